"""The strip above the pictures: what to add to them, the clock, the gallery and the slides."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QWidget

from tanktread.ui.menus.bar import Menus
from tanktread.ui.widgets.controls import ComboBox, tool_button, unlight_after
from tanktread.ui.widgets.layout import STRETCH, row
from tanktread.viewmodels.playback.clock import RATES, PlaybackViewModel

_LEAST_WIDTH = 560
_ROOM_FOR_FIRST_WORDS, _ROOM_FOR_ALL_WORDS = 690, 880


class Toolbar(QWidget):
    def __init__(self, playback: PlaybackViewModel, menus: Menus) -> None:
        super().__init__()
        self._playback = playback
        self._rate = ComboBox("Rate of playback")
        self._rate.setToolTip("How fast time runs")
        self._rate.addItems([f"{rate:g}×" for rate in RATES])
        self._rate.setFixedWidth(76)
        self._rate.activated.connect(self._choose_rate)
        views = tool_button(menus.view.views.menuAction())
        views.defaultAction().setIconText("Views  ▾")
        views.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        unlight_after(menus.view.views, views)
        plots = [action for action in menus.view.kinds.values() if not action.icon().isNull()]
        self._first = [views, *map(tool_button, [*plots, menus.panel.compare])]
        menus.slides.strip.setIconText("Slides")
        others = menus.play.reverse, menus.file.gallery, menus.slides.strip
        self._others = reverse, *places = [tool_button(action) for action in others]
        clock = reverse, tool_button(menus.play.play), self._rate
        self.setLayout(row(*self._first, STRETCH, *clock, STRETCH, *places, spacing=4))
        playback.changed.connect(self._refresh)
        self._refresh()

    def minimumSizeHint(self) -> QSize:
        return QSize(_LEAST_WIDTH, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        styles = Qt.ToolButtonStyle
        for buttons, room in (
            (self._first, _ROOM_FOR_FIRST_WORDS),
            (self._others, _ROOM_FOR_ALL_WORDS),
        ):
            has_room = self.width() >= room
            for button in buttons:
                button.setToolButtonStyle(
                    styles.ToolButtonTextBesideIcon if has_room else styles.ToolButtonIconOnly
                )

    def _choose_rate(self, index: int) -> None:
        self._playback.set_rate(RATES[index])

    def _refresh(self) -> None:
        self._rate.setCurrentIndex(RATES.index(self._playback.rate))
