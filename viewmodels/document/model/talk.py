"""How a slide appears in a talk, beyond its panels."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError

MAX_RESULTS, MAX_SLIDERS = 6, 4

TalkTheme: TypeAlias = Literal["window", "light", "dark"]


@dataclass(frozen=True)
class TalkOptions:
    """A name that a swimmer lacks is passed over, so that changing the swimmer loses nothing."""

    results: tuple[str, ...] = ()
    """The names of those that are shown, for each subject."""
    sliders: tuple[str, ...] = ()
    """The names of the numbers that can be changed, of the chosen subject."""
    sentence: bool = False
    """Whether the sentence about direction shows."""
    theme: TalkTheme = "window"

    def __post_init__(self) -> None:
        if len(self.results) > MAX_RESULTS or len(self.sliders) > MAX_SLIDERS:
            raise InputError(f"a slide may show {MAX_RESULTS} results and {MAX_SLIDERS} sliders")
