"""What a movie is to show."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.parameters import Number
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.framing import reframed

_LIMITS = {"seconds": (0.04, 600), "fps": (1, 60), "width": (160, 3840), "height": (120, 2160)}


@dataclass(frozen=True)
class Film:
    """`vary` takes a parameter from one value to another, on its logarithmic scale."""

    seconds: float = 8.0
    fps: int = 25
    width: int = 1280
    height: int = 720
    rate: float = 1.0
    vary: tuple[Number, float, float] | None = None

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

    def documents(self, document: Document) -> Iterator[Document]:
        """One for each frame, all in a view that holds the largest swimmer."""
        if self.vary is None:
            yield from [document] * self.frames
            return
        parameter, *ends = self.vary

        def at(value: float) -> Document:
            value = round(value) if parameter.whole else value
            return replace(document, swimmer=document.swimmer.varied(parameter.name, value))

        largest = max((body_of(at(end).swimmer) for end in ends), key=lambda body: body.radius)
        view = reframed(document.view, largest)
        first, last = np.subtract(ends, parameter.origin)
        for value in parameter.origin + np.geomspace(first, last, self.frames):
            yield replace(
                at(min(max(float(f"{value:.5g}"), parameter.low), parameter.high)), view=view
            )
