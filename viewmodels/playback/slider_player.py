"""Moves the sliders that play, by the one clock and as fast as pictures can follow."""

from PySide6.QtCore import QObject, QTimer

from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class SliderPlayer(QObject):
    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._playback = workspace, flow, playback
        self._phases: dict[Play, float] = {}
        self._slide_key = ""
        self._seconds = playback.seconds
        self._held = False
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._swing)
        playback.moved.connect(self._follow_clock)

    @property
    def is_running(self) -> bool:
        return self._playback.is_running and not self._held and bool(self._workspace.slide.playing)

    def set_held(self, held: bool) -> None:
        """Pause or resume the sliders, as for a dialog that previews the slide."""
        self._held = held

    def close(self) -> None:
        self._soon.stop()

    def _follow_clock(self) -> None:
        if self._held or not self._workspace.slide.playing:
            self._seconds, self._phases = self._playback.seconds, {}
        elif self._seconds != self._playback.seconds:
            # wait until every listener has seen the picture that moved the clock
            self._soon.start()

    def _swing(self) -> None:
        if self._flow.drafting:
            return
        slide, now = self._workspace.slide, self._playback.seconds
        known = self._phases if slide.key == self._slide_key else {}
        lapse, self._seconds, self._slide_key = now - self._seconds, now, slide.key
        self._phases = {
            play: lapse / play.period
            + (
                known[play]
                if play in known
                else play.phase_of(slide.subject(play.subject).experiment)
            )
            for play in slide.playing
        }
        self._workspace.drift(lambda each: each.at_phases(self._phases))
