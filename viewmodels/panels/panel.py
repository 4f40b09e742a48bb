"""One panel, as the widget that shows it needs it."""

from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import lead_among
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.motion.animation import PanelFrame
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class PanelViewModel(QObject):
    """The state of one panel. Its signals fire only for changes to this panel.

    It can be turned to another panel of the same kind, and is then blank until that has scenes.
    """

    changed = Signal()
    """The panel or its subjects have changed."""
    renamed = Signal()
    """The `names` have changed."""
    redrawn = Signal()
    """The `scenes` or the `scale` have changed."""
    moved = Signal()
    """There is a new animation `frame`."""

    def __init__(
        self,
        panel: Panel,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self.panel = panel
        self.subjects: list[Subject] = []
        self.names: dict[str, str] = {}
        """These tell each subject from the slide's others, and are "" for a lone subject."""
        self.scenes: dict[str, object] = {}
        """These are indexed by the letters of their subjects."""
        self.scale: ColourScale | None = None
        self.frame: PanelFrame | None = None
        self._workspace, self._flow, self._playback = workspace, flow, playback
        self._is_shown = False
        self._slide_key = ""
        self.show(panel)
        flow.changed.connect(self._take_scenes)
        playback.moved.connect(self._take_frame)

    @property
    def key(self) -> str:
        return self.panel.key

    @property
    def subject(self) -> Subject:
        """Return the panel's first subject."""
        return self.subjects[0]

    @property
    def lead(self) -> Subject:
        """Return the subject whose units set the panel's axes."""
        return lead_among(self.subjects, self.panel.view)

    @property
    def scene(self) -> object:
        return next(iter(self.scenes.values()), None)

    def show(self, panel: Panel) -> None:
        """Show `panel`. Call this whenever the slide has changed."""
        slide, before = self._workspace.slide, self._state()
        if (slide.key, panel.key) != (self._slide_key, self.key) and self.scenes:
            self.hide()
        self._slide_key = slide.key
        names = subject_names(slide) if panel.view.shows_subject else {panel.subjects[0]: ""}
        self.panel, self.subjects, self._is_shown = panel, slide.subjects_of(panel), True
        if (own := {letter: names[letter] for letter in panel.subjects}) != self.names:
            self.names = own
            self.renamed.emit()
        if self._state() != before:
            self.changed.emit()
            self._take_scenes()
            self._take_frame()

    def hide(self) -> None:
        self._is_shown, self.scenes, self.scale, self.frame = False, {}, None, None
        self.redrawn.emit()

    def resize(self, width: float, height: float) -> None:
        if self._is_shown:
            self._flow.resize(self.key, Size(max(width, 16), max(height, 16)))

    def _state(self) -> object:
        return self._slide_key, self.key, self.panel, self.subjects, self._is_shown

    def _take_scenes(self) -> None:
        pictures = self._flow.pictures if self._is_shown else {}
        scenes = {
            letter: pictures[letter].scenes[self.key]
            for letter in self.panel.subjects
            if letter in pictures and self.key in pictures[letter].scenes
        }
        scale = self._flow.scales.get(self.key)
        is_same = [*map(id, scenes.values())] == [*map(id, self.scenes.values())]
        if scenes and not (is_same and scale == self.scale and scenes.keys() == self.scenes.keys()):
            self.scenes, self.scale = scenes, scale
            self.redrawn.emit()

    def _take_frame(self) -> None:
        frame = self._playback.frames.get(self.key) if self._is_shown else None
        if frame is not None and frame is not self.frame:
            self.frame = frame
            self.moved.emit()
