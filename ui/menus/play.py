"""The clock, and the dye."""

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.menu import Menu
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.playback.clock import PlaybackViewModel


class PlayMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        playback: PlaybackViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("&Play", window.menuBar(), appearance)
        self._playback = playback
        self.play = self.add(
            "Pause",
            lambda: playback.set_playing(not playback.playing),
            "Space",
            tip="Play or pause",
        )
        self.play.setData("Play or Pause")  # its lasting name, for the list of shortcuts
        self.reverse = self.add(
            "&Reverse",
            lambda: playback.set_reversed(not playback.reversed),
            "R",
            icon="reverse",
            tip="Run time backwards. With no inertia, the fluid retraces its path exactly",
            checkable=True,
        )
        self.step = self.add("&Step", playback.step, ".", tip="Move on one step")
        self.restart = self.add(
            "Reset the Fl&ight",
            playback.restart_flight,
            "0",
            icon="restart",
            tip="Go back to the start, steered as it is now",
        )
        self.restart.setIconText("Reset")
        # On many keyboards the brackets need AltGr, with which they are no shortcuts.
        self.add("&Faster", lambda: playback.set_rate(playback.rate * 2), ("]", ">"))
        self.add("S&lower", lambda: playback.set_rate(playback.rate / 2), ("[", "<"))
        self.addSeparator()
        self.dye = self.add(
            "Drag Drops &Dye",
            lambda: None,
            "D",
            icon="dye",
            tip="On: click or drag to drop dye, and right-drag to pan. Off: drag to pan",
            checkable=True,
        )
        self.dye.setIconText("Dye")
        self.clear_dye = self.add("&Clear Dye", playback.clear_dye, "X", icon="clear-dye")
        playback.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.play.setText("&Pause" if self._playback.playing else "&Play")
        self.set_icon(self.play, "pause" if self._playback.playing else "play")
        self.reverse.setChecked(self._playback.reversed)
