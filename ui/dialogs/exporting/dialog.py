"""The one dialog for every export: its kind on the left, its options on the right."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QLineEdit, QStackedWidget, QWidget

from tanktread.physics import InputError
from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.dialogs.exporting.data import DataExport
from tanktread.ui.dialogs.exporting.figure import FigureExport
from tanktread.ui.dialogs.exporting.kind import ExportKind, ExportSources
from tanktread.ui.dialogs.exporting.movie import MovieExport
from tanktread.ui.dialogs.exporting.preview import Preview
from tanktread.ui.dialogs.exporting.space_image import SpaceImageExport
from tanktread.ui.dialogs.exporting.talk import TalkExport
from tanktread.ui.export.jobs import kind_of
from tanktread.ui.settings import settings_of
from tanktread.ui.widgets.cards import IconList
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.focus import tab_in_layout_order
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column, framed, resize_within_screen, row

KINDS = FigureExport, MovieExport, SpaceImageExport, DataExport, TalkExport
_TITLE = "Export"
_OPTIONS_WIDTH = 316
_AFTER_TYPING_MS = 250


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, sources: ExportSources, name: str = "") -> None:
        """Open at the kind of this `name`, or else at the last that was exported."""
        super().__init__(parent)
        self.setWindowTitle(_TITLE)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        resize_within_screen(self, 1230, 620)
        self._sources, self._settings = sources, settings_of(parent)
        self._reasons = [kind.why_not(sources) for kind in KINDS]
        self._made: dict[int, ExportKind] = {}
        self._refusal = ""
        self.kinds, self.preview = IconList("What to export"), Preview(sources.exports)
        for kind, reason in zip(KINDS, self._reasons, strict=True):
            icon = sources.appearance.icon(kind.icon)
            self.kinds.add(icon, kind.name, "Not available" if reason else kind.summary, reason)
        self._options = QStackedWidget()
        self._options.addWidget(QWidget())
        self.note, self.problem = label(role="muted", wrap=True), label(role="problem", wrap=True)
        self.go = push_button("Export…", self._ask_for_file, default=True)
        self._lay_out()
        self.stale = QTimer(self, singleShot=True, interval=_AFTER_TYPING_MS)
        self.stale.timeout.connect(self._show_preview)
        self.preview.changed.connect(self._refresh)
        sources.exports.changed.connect(self._refresh)
        self.kinds.currentRowChanged.connect(self._show_kind)
        self.kinds.setCurrentRow(self._first_row(name))
        self.kinds.setFocus()

    @property
    def kind(self) -> ExportKind | None:
        """Return the options of the chosen kind, unless it is not available."""
        return self._made.get(self.kinds.currentRow())

    def done(self, result: int) -> None:
        self.stale.stop()
        self.preview.stop()
        super().done(result)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Let Return in a field show its effect, rather than export what was never seen."""
        is_return = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (is_return and isinstance(self.focusWidget(), QLineEdit)):
            super().keyPressEvent(event)

    def _first_row(self, name: str) -> int:
        names = [kind.name for kind in KINDS]
        if name:
            return names.index(name)
        usable = [each for each, reason in zip(names, self._reasons, strict=True) if not reason]
        last = self._settings.choices(_TITLE).get("kind", "")
        return names.index(last if last in usable else usable[0])

    def _lay_out(self) -> None:
        self.kinds.setFixedWidth(216)
        self.note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.note.setMinimumHeight(self.go.sizeHint().height())
        middle = column(self.preview, self.note, spacing=10)
        middle.setStretch(0, 1)
        options = framed(column(self._options, self.problem, margin=12), "card")
        options.setFixedWidth(_OPTIONS_WIDTH)
        right = column(options, row(push_button("Cancel", self.reject), self.go), spacing=10)
        whole = row(self.kinds, middle, right, margin=14, spacing=14)
        whole.setStretch(1, 1)
        self.setLayout(whole)

    def _show_kind(self, index: int) -> None:
        self.preview.say(self._reasons[index])
        if index not in self._made and not self._reasons[index]:
            self._made[index] = kind = KINDS[index](self._sources, self.preview)
            kind.restore(self._settings.choices(f"{_TITLE} {kind.name}"))
            kind.changed.connect(self._follow_options)
            kind.export_wanted.connect(self._ask_for_file)
            self._options.addWidget(kind)
        self._options.setCurrentIndex(self._options.indexOf(self.kind) if self.kind else 0)
        tab_in_layout_order(self)  # the options are made after the buttons
        self._follow_options()

    def _follow_options(self) -> None:
        self._refusal = ""
        self.preview.stop()
        self.stale.stop()
        try:
            if self.kind:
                self.kind.check()
                self.stale.start()
        except InputError as error:
            self._refusal = str(error)
        self._refresh()

    def _show_preview(self) -> None:
        if self.kind and not self._sources.figure.is_open:
            self.kind.show_preview()
        self._refresh()

    def _refresh(self) -> None:
        activity = self._sources.exports.activity
        waiting = f"{activity}. The next export can start when that is done." if activity else ""
        problem = self._refusal or self.preview.failure or waiting
        is_drawing = self.stale.isActive() or self.preview.is_drawing
        say(self.problem, problem or self.preview.caution)
        self.note.setText(self.preview.note or ("Drawing…" if is_drawing else ""))
        self.go.setEnabled(self.kind is not None and not problem)

    def _ask_for_file(self) -> None:
        if (kind := self.kind) and self.go.isEnabled():
            title = f"{_TITLE} {kind.name}"
            ask_to_save(self, title, kind.stem, kind.endings, partial(self._write, kind))

    def _write(self, kind: ExportKind, path: str) -> None:
        """Start the export, in the format that the file's name asks for."""
        kind.set_ending(kind_of(path, kind.endings))
        self._settings.set_choices(_TITLE, {"kind": kind.name})
        self._settings.set_choices(f"{_TITLE} {kind.name}", kind.choices)
        self.accept()
        kind.write(path)
