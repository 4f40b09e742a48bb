"""The strip above the pictures: which views, the clock, and the framing."""

from PySide6.QtWidgets import QToolButton, QWidget

from tanktread.ui.menus.bar import Menus
from tanktread.ui.widgets.basic import STRETCH, ComboBox, row, segments, tool_button
from tanktread.viewmodels.document.options import PANES
from tanktread.viewmodels.playback import RATES, PlaybackViewModel


class Toolbar(QWidget):
    def __init__(self, playback: PlaybackViewModel, menus: Menus) -> None:
        super().__init__()
        self._playback = playback
        self._rate = ComboBox("Rate of playback")
        self._rate.setToolTip("How fast time runs")
        self._rate.addItems([f"{rate:g}×" for rate in RATES])
        self._rate.activated.connect(self._choose_rate)
        clock = [
            tool_button(action) for action in (menus.play.reverse, menus.play.play, menus.play.step)
        ]
        framing = [
            tool_button(action, with_text=True) for action in (menus.view.fit, menus.view.close_up)
        ]
        panes = segments(list(menus.view.options[PANES].values())[:-1])  # drawings are in the menu
        framing += [tool_button(action) for action in (menus.paper.gallery, menus.slides.strip)]
        self.setLayout(row(panes, STRETCH, *clock, self._rate, STRETCH, *framing, spacing=4))
        # Only one of the stroke and the steering applies to any swimmer.
        for button in panes.findChildren(QToolButton):
            button.defaultAction().enabledChanged.connect(button.setVisible)
            button.setVisible(button.defaultAction().isEnabled())
        playback.changed.connect(self._refresh)
        self._refresh()

    def _choose_rate(self, index: int) -> None:
        self._playback.set_rate(RATES[index])

    def _refresh(self) -> None:
        self._rate.setCurrentIndex(RATES.index(self._playback.rate))
