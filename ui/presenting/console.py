"""What the speaker sees on a second display: the notes, the next slide and a clock."""

from PySide6.QtCore import QElapsedTimer, Qt, QTime, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDialog, QLabel, QWidget

from tanktread.ui.export.jobs import previews
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.ui.widgets.maths_label import MathsLabel
from tanktread.ui.widgets.picture import decoded
from tanktread.viewmodels.laboratory import Laboratory

_NEXT_PIXELS = 480


class Console(QDialog):
    def __init__(self, parent: QWidget, laboratory: Laboratory) -> None:
        super().__init__(parent)
        self.setWindowTitle("Speaker's Notes")
        self._slides, self._exports = laboratory.slides, laboratory.exports
        self.title, self.notes = MathsLabel("title", wrap=True), label(role="notes", wrap=True)
        self.upcoming, self.picture = MathsLabel("name", wrap=True), QLabel()
        self.picture.setMinimumWidth(_NEXT_PIXELS)
        self.clock = label(role="cover")
        sides = (
            column(self.title, self.notes, STRETCH, spacing=16),
            column(self.upcoming, self.picture, STRETCH, self.clock),
        )
        layout = row(*sides, margin=30, spacing=40)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._started, self._timer = QElapsedTimer(), QTimer(self, interval=1000)
        self._timer.timeout.connect(self._tell_time)
        self._slides.changed.connect(self._refresh)
        self._shown = -1

    def begin(self) -> None:
        self._started.start()
        self._timer.start()
        self._shown = -1
        self._tell_time()
        self._refresh()

    def end(self) -> None:
        self._timer.stop()
        self.hide()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.end()

    def _tell_time(self) -> None:
        minutes, seconds = divmod(self._started.elapsed() // 1000, 60)
        self.clock.setText(f"{minutes}:{seconds:02}    {QTime.currentTime().toString('HH:mm')}")

    def _refresh(self) -> None:
        slides = self._slides
        if not self._timer.isActive() or slides.index == self._shown:
            return
        self._shown, names = slides.index, slides.names
        self.title.setText(f"{slides.index + 1} of {len(names)}: {names[slides.index]}")
        self.notes.setText(slides.current.notes)
        self.upcoming.setText(
            f"Next: {names[slides.index + 1]}" if slides.upcoming else "This is the last slide."
        )
        self.picture.clear()
        if slides.upcoming and slides.upcoming.panels:
            self._exports.preview(
                self._take, self.picture.setText, previews, [slides.upcoming], _NEXT_PIXELS
            )
        self.picture.setTextFormat(Qt.TextFormat.PlainText)

    def _take(self, result: tuple[int, bytes, float, float]) -> None:
        self.picture.setPixmap(decoded(result[1]))
