"""The sign of a pause and the clock, which stand in the margins of a slide in a talk."""

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.common.slide_sizes import BOTTOM_MARGIN, SIDE_MARGIN, TOP_MARGIN


class _PauseSign(QWidget):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName("Paused")
        self._appearance = appearance

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.scale(self.width(), self.height())
            for left in (0.15, 0.6):
                painter.fillRect(QRectF(left, 0.1, 0.25, 0.8), self._appearance.colour("accent"))


class Corners(QObject):
    def __init__(self, slide: QWidget, playback: PlaybackViewModel, appearance: Appearance) -> None:
        super().__init__(slide)
        self._slide, self._playback, self._appearance = slide, playback, appearance
        self.clock, self.pause = label(), _PauseSign(appearance)
        self.clock.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom)
        self._shows_clock = False
        for part in (self.clock, self.pause):
            part.setObjectName("corner")
            part.setParent(slide)
            part.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            part.hide()
        for change in (playback.changed, appearance.changed):
            change.connect(self._refresh)
        slide.installEventFilter(self)

    def toggle_clock(self) -> None:
        self._shows_clock = not self._shows_clock
        self._refresh()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._refresh()
        return False

    def _refresh(self) -> None:
        height = self._appearance.slide_height if self._appearance.has_audience else 0
        wanted = self._shows_clock, not self._playback.playing
        for part, is_wanted in zip((self.clock, self.pause), wanted, strict=True):
            if part.isHidden() and height and is_wanted:
                part.raise_()
            part.setVisible(bool(height) and is_wanted)
        if not height:
            return
        margin, line = round(SIDE_MARGIN * height), self._appearance.font(12).pixelSize() * 6 // 5
        right = self._slide.width() - margin // 4
        top = self._slide.height() - round(BOTTOM_MARGIN * height) - line
        self.pause.setGeometry((margin - line) // 2, top, line, line)
        self.clock.setGeometry(0, 0, right, round(TOP_MARGIN * height))
