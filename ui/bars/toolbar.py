"""The strip above the pictures: which views, the clock, and the framing."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QWidget

from tanktread.ui.menus.bar import Menus
from tanktread.ui.widgets.controls import ComboBox, segments, tool_button
from tanktread.ui.widgets.layout import STRETCH, row
from tanktread.viewmodels.playback.clock import RATES, PlaybackViewModel

_LEAST_WIDTH, _ROOM_FOR_WORDS = 630, 780


class Toolbar(QWidget):
    def __init__(self, playback: PlaybackViewModel, menus: Menus) -> None:
        super().__init__()
        self._playback = playback
        self._rate = ComboBox("Rate of playback")
        self._rate.setToolTip("How fast time runs")
        self._rate.addItems([f"{rate:g}×" for rate in RATES])
        self._rate.setFixedWidth(76)
        self._rate.activated.connect(self._choose_rate)
        clock = [
            tool_button(action) for action in (menus.play.reverse, menus.play.play, menus.play.step)
        ]
        framing = [
            tool_button(action, with_text=True) for action in (menus.view.fit, menus.view.close_up)
        ]
        self._worded = list(framing)
        views = segments(action for kind, action in menus.view.kinds.items() if kind.is_on_toolbar)
        framing += [tool_button(action) for action in (menus.paper.gallery, menus.slides.strip)]
        self.setLayout(row(views, STRETCH, *clock, self._rate, STRETCH, *framing, spacing=4))
        # Only one of the stroke and the steering applies to any swimmer.
        for button in views.findChildren(QToolButton):
            button.defaultAction().enabledChanged.connect(button.setVisible)
            button.setVisible(button.defaultAction().isEnabled())
        playback.changed.connect(self._refresh)
        self._refresh()

    def minimumSizeHint(self) -> QSize:
        return QSize(_LEAST_WIDTH, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        styles = Qt.ToolButtonStyle
        has_room = self.width() >= _ROOM_FOR_WORDS
        for button in self._worded:
            button.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if has_room else styles.ToolButtonIconOnly
            )

    def _choose_rate(self, index: int) -> None:
        self._playback.set_rate(RATES[index])

    def _refresh(self) -> None:
        self._rate.setCurrentIndex(RATES.index(self._playback.rate))
