"""The play buttons of the chosen subject's sliders, with their ranges and periods."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.units import Unit
from tanktread.viewmodels.document.model.plays import MAX_PLAYS, Play
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.ranges import slider_span
from tanktread.viewmodels.document.numbers.text import read_number, read_span
from tanktread.viewmodels.workspace import Workspace

_FIRST_SWING = 0.15  # fraction of the usual range, on each side of the value


class SliderRangesViewModel(QObject):
    changed = Signal()
    started = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._announced = self._state()
        workspace.changed.connect(self._follow)

    def play_of(self, parameter: Number) -> Play | None:
        name = self._workspace.subject.letter, parameter.name
        return next(
            (p for p in self._workspace.slide.plays if (p.subject, p.parameter) == name), None
        )

    def is_playing(self, parameter: Number) -> bool:
        return bool((play := self.play_of(parameter)) and play.playing)

    def texts(self, parameter: Number) -> tuple[str, ...]:
        """Return the ends and the period of a slider's play, or nothing if it has none."""
        if not (play := self.play_of(parameter)):
            return ()
        factor, symbol = self._unit(parameter)
        ends = (f"{factor * end:.10g} {symbol}".strip() for end in (play.low, play.high))
        return *ends, f"{play.period:.12g}"

    def toggle(self, parameter: Number) -> None:
        starts = not self.is_playing(parameter)
        play = replace(self.play_of(parameter) or self._first_play(parameter), playing=starts)
        self._workspace.end_gesture()
        self._workspace.put(f"{'Play' if starts else 'Stop'} the slider", self._with(play))
        if starts:
            self.started.emit()

    def enter(self, parameter: Number, low: str, high: str, period: str) -> str:
        """Apply a typed range and period. Return the reason if they are refused, or else ""."""
        if play := self.play_of(parameter):
            try:
                first, last = read_span(parameter, low, high, self._unit(parameter).factor)
                play = replace(play, low=first, high=last, period=read_number(period, "the period"))
            except InputError as error:
                return str(error)
            self._workspace.put("Change how the slider plays", self._with(play))
        return ""

    def stopped(self, parameter: Number) -> Slide:
        """Return the slide with this slider no longer playing."""
        play = self.play_of(parameter)
        return self._with(replace(play, playing=False)) if play else self._workspace.slide

    def _with(self, play: Play) -> Slide:
        slide = self._workspace.slide
        plays = {(each.subject, each.parameter): each for each in (*slide.plays, play)}
        return replace(slide, plays=tuple(plays.values())[-MAX_PLAYS:])

    def _first_play(self, parameter: Number) -> Play:
        subject = self._workspace.subject
        value = subject.experiment.value_of(parameter.name)
        usual = parameter.usual or slider_span(subject.experiment, parameter, [value])
        first, last = map(parameter.to_scale, usual)
        place, reach = parameter.to_scale(value), _FIRST_SWING * (last - first)
        if not parameter.is_logarithmic:
            reach = max(reach, _FIRST_SWING * abs(value))
        low, high = (parameter.from_scale(place + side * reach) for side in (-1, 1))
        if parameter.whole:
            low, high = min(round(low), value - 1), max(round(high), value + 1)
        else:
            low, high = (
                _rounded(parameter, end, self._unit(parameter).factor) for end in (low, high)
            )
        low, high = max(low, parameter.low), min(high, parameter.high)
        return Play(parameter.name, float(low), float(high), subject=subject.letter)

    def _unit(self, parameter: Number) -> Unit:
        return self._workspace.subject.experiment.unit_for(parameter)

    def _state(self) -> object:
        return self._workspace.slide.plays, self._workspace.subject.letter

    def _follow(self) -> None:
        if (state := self._state()) != self._announced:
            self._announced = state
            self.changed.emit()


def _rounded(parameter: Number, value: float, factor: float) -> float:
    return (
        round(parameter.origin + float(f"{factor * (value - parameter.origin):.2g}"), 12) / factor
    )
