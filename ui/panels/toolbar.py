"""The strip above the pictures: which views, the clock, and the framing."""

from PySide6.QtWidgets import QToolButton, QWidget

from tanktread.ui.actions import Actions
from tanktread.ui.widgets.basic import STRETCH, ComboBox, row, segments, tool_button
from tanktread.viewmodels.playback import RATES, PlaybackViewModel


class Toolbar(QWidget):
    def __init__(self, playback: PlaybackViewModel, actions: Actions) -> None:
        super().__init__()
        self._playback = playback
        self._rate = ComboBox("Rate of playback")
        self._rate.setToolTip("How fast time runs")
        self._rate.addItems([f"{rate:g}×" for rate in RATES])
        self._rate.activated.connect(self._choose_rate)
        clock = [tool_button(action) for action in (actions.reverse, actions.play, actions.step)]
        framing = [
            tool_button(action, with_text=True) for action in (actions.fit, actions.close_up)
        ]
        panes = segments(list(actions.options["panes"].values())[:-1])  # drawings are in the menu
        framing += [tool_button(action) for action in (actions.gallery, actions.slides)]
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
