"""What a movie is to show."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, repeat

from tanktread.physics import InputError
from tanktread.physics.base.parameters import Number
from tanktread.viewmodels.document.model.moments import can_fly, rates_of
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import FlightOptions
from tanktread.viewmodels.document.numbers.times import horizon, time_unit
from tanktread.viewmodels.scenes.common.flights import unflown
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.motion.dye import DyeShape

_MOST_FADING = 16  # frames, which are kept until the end
_LIMITS = {"seconds": (0.04, 600), "fps": (1, 60), "width": (160, 3840), "height": (120, 2160)}


@dataclass(frozen=True)
class MovieOptions:
    """The settings of a movie. `vary` sweeps a parameter between two values, on its scale.

    Otherwise a flight is flown from its start to the slide's moment, or, if that is 0, at the usual
    pace. A slide that is held stays at its moment.
    """

    seconds: float = 8.0
    fps: int = 25
    width: int = 1280
    height: int = 720
    rate: float = 1.0
    vary: tuple[Number, float, float] | None = None
    subject: str | None = None
    """This is the letter of the subject that is varied. None means the first."""
    orbits: bool = False
    """If True, the 3D camera goes once round."""
    loops: bool = False
    dye: DyeShape | None = None
    """This shape of dye is released in 3D at the start."""
    outward_share: float = 1.0
    """Time runs forwards for this share of the frames, and the others retrace it."""

    def __post_init__(self) -> None:
        for name, (low, high) in _LIMITS.items():
            if not low <= getattr(self, name) <= high:
                raise InputError(
                    f"a movie's {name} must be from {low} to {high}, not {getattr(self, name):g}"
                )
        if self.width % 2 or self.height % 2:
            raise InputError("a movie's width and height must be even numbers of pixels")

    @property
    def frames(self) -> int:
        return max(1, round(self.seconds * self.fps))

    @property
    def outward_frames(self) -> float:
        return max(self.outward_share * (self.frames - 1), 1)

    @property
    def fading_frames(self) -> int:
        """Return how many of the last frames of a loop fade into its beginning."""
        return min(self.fps // 2, self.frames // 3, _MOST_FADING) if self.loops else 0

    @property
    def flight_frames(self) -> float:
        """Return the number of the frame in which a flight reaches its end."""
        return max(self.outward_frames - self.fading_frames, 1)

    def frames_ahead(self, number: int) -> float:
        """Return how far from the start the time of a frame is, in frames that run forwards."""
        if number <= self.outward_frames:
            return number
        return (
            self.outward_frames
            * (self.frames - 1 - number)
            / (self.frames - 1 - self.outward_frames)
        )

    def steps(self, slide: Slide) -> Iterator[Slide]:
        """Return a slide for each frame. An unchanged slide is the same object as before."""
        slide, letter = unflown(slide), self.subject or slide.letters[0]
        if letter not in slide.letters:
            raise InputError(f"swimmer {letter} is in none of the panels that the movie shows")
        if self.vary:
            return self._varied(slide, letter, *self.vary)
        return self._played(slide) if slide.playing else repeat(framed(slide), self.frames)

    def _played(self, slide: Slide) -> Iterator[Slide]:
        """Play each slider from its low end. In a loop, it makes a whole number of swings."""
        swings = {play: self.rate * self.frames / self.fps / play.period for play in slide.playing}
        if self.loops:
            swings = {play: max(1, round(count)) for play, count in swings.items()}
        for number in range(self.frames):
            phases = {play: n * number / self.frames for play, n in swings.items()}
            at_frame = slide.at_phases(phases)
            if number == 0 or at_frame != slide:
                slide = framed(at_frame, changed=slide.letters)
            yield slide

    def _varied(
        self, slide: Slide, letter: str, parameter: Number, first: float, last: float
    ) -> Iterator[Slide]:
        """Sweep the parameter, zoomed for the largest swimmer. A loop goes there and back."""
        experiment = slide.subject(letter).experiment
        if parameter not in experiment.numbers:
            raise InputError(f"the {experiment.swimmer.name} has no {parameter.name} to vary")
        factor = experiment.unit_for(parameter, last).factor

        def at(value: float) -> Slide:
            value = min(max(float(f"{factor * value:.5g}") / factor, parameter.low), parameter.high)
            changes = {parameter.name: round(value) if parameter.whole else value}
            return slide.with_shared(letter, experiment.changed(changes))

        def size(end: Slide) -> tuple[float, float]:
            swimmer = end.subject(letter).swimmer
            clearance = swimmer.boundary.clearance if swimmer.boundary else 0.0
            return swimmer.domain.body.half_size, clearance

        looks = framed(max(at(first), at(last), key=size), changed=letter)
        values = list(
            parameter.spaced(first, last, self.frames // 2 + 1 if self.loops else self.frames)
        )
        for _, same in groupby(
            map(at, (values + values[::-1][1 - self.frames % 2 :])[: self.frames])
        ):
            equal = list(same)
            yield from [equal[0].with_looks_of(looks)] * len(equal)


def shows_time(slide: Slide) -> bool:
    """Return whether a page changes with the moment, even while its swimmers do not."""
    return any(panel.view.plots_flight for panel in slide.panels)


def changes_in_flight(slide: Slide, panel: Panel | None = None) -> bool:
    """Return whether a movie must draw this panel, or any, afresh as the flight goes on."""
    slide = unflown(slide)
    changing = (
        subject.letter
        for subject in slide.subjects
        if subject.steering or (subject.swimmer.flown_numbers and not subject.swimmer.keeps_course)
    )
    letters, panels = {*changing}, [panel] if panel else slide.panels
    return can_fly(slide) and any(
        each.view.plots_flight or (each.view.shows_subject and letters & {*each.subjects})
        for each in panels
    )


def with_time_axes(slide: Slide, until: float) -> Slide:
    """Fix the axes of time that would grow, for a movie up to the first subject's `until`."""
    for panel in slide.panels:
        if isinstance(panel.view, FlightOptions) and panel.view.until is None:
            lead = slide.subjects_of(panel)[0]
            end = horizon(rates_of(slide)[lead.letter] * until, time_unit(lead.units).factor)
            slide = slide.with_panels(panel.with_options(until=end))
    return slide
