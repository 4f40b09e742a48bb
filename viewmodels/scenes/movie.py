"""What a movie is to show."""

from collections.abc import Iterator
from dataclasses import dataclass

from tanktread.physics import InputError
from tanktread.physics.parameters import Number
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.scenes.framing import framed

_LIMITS = {"seconds": (0.04, 600), "fps": (1, 60), "width": (160, 3840), "height": (120, 2160)}


@dataclass(frozen=True)
class MovieOptions:
    """`vary` takes a parameter from one value to another, on its natural scale."""

    seconds: float = 8.0
    fps: int = 25
    width: int = 1280
    height: int = 720
    rate: float = 1.0
    vary: tuple[Number, float, float] | None = None
    subject: str | None = None
    """The letter of the subject that is varied. None is the first."""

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

    def slides(self, slide: Slide, letter: str) -> Iterator[Slide]:
        """One for each frame, with that subject varied, and looks that hold it at its largest."""
        if self.vary is None:
            yield from [framed(slide)] * self.frames
            return
        parameter, first, last = self.vary
        swimmer = slide.subject(letter).swimmer
        if parameter not in swimmer.numbers:
            raise InputError(f"the {swimmer.name} has no {parameter.name} to vary")

        def at(value: float) -> Slide:
            value = min(max(float(f"{value:.5g}"), parameter.low), parameter.high)
            varied = swimmer.varied(parameter.name, round(value) if parameter.whole else value)
            return slide.with_subject(letter, swimmer=varied)

        ends = at(first), at(last)
        largest = max(ends, key=lambda end: end.subject(letter).swimmer.domain.body.half_size)
        looks = framed(largest, changed=letter)
        for value in parameter.spaced(first, last, self.frames):
            yield at(value).with_looks_of(looks)
