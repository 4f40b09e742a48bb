"""What a slide does by itself, and at the press of a button in its footer."""

from PySide6.QtCore import QObject, Signal

from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.torus.company import PARTNER_STROKE
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.controls.groups import has_partner_stroke
from tanktread.viewmodels.document.model.moments import at_time
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import BUTTONS, FLAP_GAIN, FLAP_SECONDS, Button
from tanktread.viewmodels.playback.clock import RATES, PlaybackViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_SECONDS_TO_GO_BACK = 6.0  # the clock hurries if it would otherwise take longer


class DemonstrationViewModel(QObject):
    """Drops a slide's dye, flaps its swimmers, and carries out the commands of its buttons.

    Stokes flow has no memory, so a stroke that is retraced at any speed is the clock run back.
    """

    changed = Signal()
    """The label of a button may have changed."""

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._playback = workspace, flow, playback
        self._is_on = False
        self._begun_for: object = None
        self._start: float | None = None
        """This is the clock's flow time when the slide began, or None if it has not."""
        self._usual_rate: float | None = None
        """This is the user's own rate, while the slide has set another."""
        self._rests_at_start = False
        self._before_stop: dict[str, tuple[Subject, ...]] = {}
        """These are the subjects that were stopped, by the keys of their slides."""
        workspace.changed.connect(self._follow_slide)
        flow.changed.connect(self._follow_slide)
        playback.moved.connect(self._follow_clock)
        playback.changed.connect(self.changed)

    def set_on(self, is_on: bool) -> None:
        """Say whether the slide is shown as a slide. In ordinary work it does nothing by itself."""
        self._is_on = is_on
        self._follow_slide()

    def label(self, button: Button) -> str:
        """Return the second of the button's labels while a press would undo its effect."""
        has_turned = self._playback.reversed or (
            self._rests_at_start and not self._playback.playing
        )
        is_pressed = {"stop": self._is_stopped, "reverse": has_turned}.get(button, False)
        return BUTTONS[button][is_pressed]

    def press(self, button: Button) -> None:
        if button == "answer":
            self._workspace.select(self._workspace.index + 1)
            return
        if button == "stop":
            self._stop_or_go()
        elif self.label(button) == BUTTONS[button][0]:
            least = max(self._time / self._flow.pace / _SECONDS_TO_GO_BACK, self._playback.rate)
            self._run(next((rate for rate in RATES if rate >= least), RATES[-1]), backwards=True)
        else:
            self._run_as_usual()
        self._playback.play()

    @property
    def _time(self) -> float:
        return 0.0 if self._start is None else self._playback.elapsed - self._start

    @property
    def _is_stopped(self) -> bool:
        slide = self._workspace.slide
        stopped = map(_stopped, self._before_stop.get(slide.key, ()))
        return [(each.swimmer, each.mode) for each in slide.subjects] == [
            (each.swimmer, each.mode) for each in stopped
        ]

    def _stop_or_go(self) -> None:
        slide = self._workspace.slide
        if self._is_stopped:
            self._workspace.edit("Start the swimmer", subjects=self._before_stop[slide.key])
        else:
            self._before_stop[slide.key] = slide.subjects
            self._workspace.edit("Stop the swimmer", subjects=tuple(map(_stopped, slide.subjects)))

    def _follow_slide(self) -> None:
        """Begin afresh with each slide or swimmer, once its flow is exact enough to retrace."""
        slide, talk = self._workspace.slide, self._workspace.slide.talk
        is_timed = self._is_on and (talk.flaps or talk.dye or "reverse" in talk.buttons)
        wanted = (slide.key, at_time(slide, 0).subjects, talk.flaps, talk.dye) if is_timed else None
        if wanted != self._begun_for:
            self._end()
            self._begun_for = wanted
        pictures = self._flow.pictures.values()
        is_exact = not (self._flow.drafting or any(each.is_draft for each in pictures))
        if is_timed and self._start is None and is_exact and len(pictures) == len(slide.subjects):
            self._begin()
        self.changed.emit()

    def _begin(self) -> None:
        slide, playback = self._workspace.slide, self._playback
        self._start = playback.elapsed
        if slide.talk.flaps:
            playback.restart_flight()
            self._run(FLAP_GAIN, backwards=False)
        if slide.talk.dye:
            playback.start_with_dye()

    def _end(self) -> None:
        if self._start is not None:
            self._start, was_resting = None, self._rests_at_start
            self._run_as_usual()
            if was_resting:
                self._playback.play()

    def _follow_clock(self) -> None:
        if self._start is None:
            return
        playback, flaps = self._playback, self._workspace.slide.talk.flaps
        if playback.reversed and self._time < 0:
            self._run_as_usual()
            playback.advance(-self._time / (self._flow.pace * playback.rate))  # to the very start
            if flaps:
                self._run(FLAP_GAIN, backwards=False)
            else:
                self._rests_at_start = True
                playback.set_playing(False)
        elif flaps and not playback.reversed and self._time > FLAP_SECONDS * self._flow.pace:
            self._run(1.0, backwards=True)
        elif self._rests_at_start and playback.playing:
            self._rests_at_start = False

    def _run(self, rate: float, *, backwards: bool) -> None:
        self._usual_rate = self._usual_rate or self._playback.rate
        self._playback.set_rate(rate)
        self._playback.set_reversed(backwards)

    def _run_as_usual(self) -> None:
        rate, self._usual_rate, self._rests_at_start = self._usual_rate, None, False
        self._playback.set_rate(rate or self._playback.rate)
        self._playback.set_reversed(False)


def _stopped(subject: Subject) -> Subject:
    """Return the subject free of any tow, with its surface at rest."""
    swimmer: AnySwimmer = subject.swimmer
    if STROKE in swimmer.parameters:
        swimmer = swimmer.varied(STROKE.name, "0")
    elif SPINS in swimmer.parameters:
        swimmer = swimmer.varied(SPINS.name, (0,) * int(swimmer.value_of("spheres")))
    if has_partner_stroke(swimmer):
        swimmer = swimmer.varied(PARTNER_STROKE.name, "0")
    return subject.changed(swimmer=swimmer, mode="swimmer")
