"""What the Export dialog needs of each kind of thing that it writes."""

from collections.abc import Callable, Iterable
from typing import ClassVar, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QFormLayout, QToolButton, QWidget

from tanktread.ui.dialogs.exporting.fields import Field, edits_of, fill, text_of
from tanktread.ui.dialogs.exporting.preview import Preview
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import segments
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.project.figure import FigureViewModel
from tanktread.viewmodels.project.file import ProjectViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

NO_SWIMMER = "This slide shows no swimmer. Go to a slide that does."


class ExportSources(NamedTuple):
    """Everything from which a kind of export picks what it needs."""

    workspace: Workspace
    exports: ExportsViewModel
    project: ProjectViewModel
    figure: FigureViewModel
    flow: FlowViewModel
    playback: PlaybackViewModel
    space: SpaceViewModel
    thumbnails: ThumbnailsViewModel
    appearance: Appearance
    can_render: Callable[[], bool]
    """This says whether 3D can be drawn."""


class Format(NamedTuple):
    ending: str
    label: str
    purpose: str


class ExportKind(QWidget):
    """The options of one kind of export. It is made when first chosen, if it is available."""

    name: ClassVar[str]
    icon: ClassVar[str]
    summary: ClassVar[str]
    formats: ClassVar[tuple[Format, ...]]

    changed = Signal()
    """The preview is out of date."""
    export_wanted = Signal()

    def __init__(self, sources: ExportSources, preview: Preview, stem: str) -> None:
        """`stem` is the name that is suggested for the file."""
        super().__init__()
        self.sources, self.preview, self.stem = sources, preview, stem
        self.form, self._purpose = QFormLayout(verticalSpacing=8), label(role="muted", wrap=True)
        self._kept: dict[str, Field] = {}
        self._group = QActionGroup(self)
        self._formats: dict[str, QAction] = {}
        for each in self.formats:
            action = QAction(each.label, self._group, checkable=True, toolTip=each.purpose)
            self._formats[each.ending] = action
        self._group.triggered.connect(self.refresh)
        self._strip = segments(self._formats.values())
        self._formats[self.formats[0].ending].setChecked(True)
        self._purpose.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._purpose.setMinimumHeight(2 * self._purpose.fontMetrics().lineSpacing())
        self.top = column(spacing=8)
        """What decides which formats are offered goes here, above them."""
        parts = self.top, label("FORMAT", "heading"), self._strip, self._purpose, self.form
        self.setLayout(column(*parts, STRETCH, spacing=8))

    @staticmethod
    def why_not(sources: ExportSources) -> str:
        """Return why this kind cannot be exported now, or "" if it can."""
        return ""

    def show_preview(self) -> None:
        """Start the preview of the present options, which have passed `check`."""
        raise NotImplementedError

    def check(self) -> None:
        """Raise an `InputError` if the options cannot be used."""

    def write(self, path: str) -> None:
        raise NotImplementedError

    def follow(self) -> None:
        """Show the rows that apply to the present options."""

    @property
    def ending(self) -> str:
        return next(ending for ending, action in self._formats.items() if action.isChecked())

    @property
    def endings(self) -> tuple[str, ...]:
        """Return the endings that the file may have, the chosen one first."""
        offered = (ending for ending, action in self._formats.items() if action.isEnabled())
        return tuple(dict.fromkeys([self.ending, *offered]))

    def set_ending(self, ending: str) -> None:
        self._formats[ending].setChecked(True)

    def offer_only(self, endings: Iterable[str]) -> None:
        wanted = list(endings)
        if self.ending not in wanted:
            self.set_ending(wanted[0])
        buttons = self._strip.findChildren(QToolButton)
        for button, (ending, action) in zip(buttons, self._formats.items(), strict=True):
            action.setEnabled(ending in wanted)
            button.setVisible(ending in wanted)

    def watch(self, *fields: Field, **kept: Field) -> None:
        """Renew the preview when any of these fields changes, and remember the named ones."""
        self._kept |= kept
        for field in (*fields, *kept.values()):
            edits_of(field).connect(self.refresh)

    @property
    def choices(self) -> dict[str, str]:
        return {"format": self.ending} | {key: text_of(each) for key, each in self._kept.items()}

    def restore(self, choices: dict[str, str]) -> None:
        if choices.get("format") in self._formats:
            self.set_ending(choices["format"])
        for key in self._kept.keys() & choices.keys():
            fill(self._kept[key], choices[key])
        self.refresh()

    def refresh(self) -> None:
        self.follow()
        self._purpose.setText(self._formats[self.ending].toolTip())
        self.changed.emit()
