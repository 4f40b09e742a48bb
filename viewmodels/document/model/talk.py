"""How a slide appears in a talk, beyond its panels."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError

MAX_RESULTS, MAX_SLIDERS = 6, 4

TalkTheme: TypeAlias = Literal["window", "light", "dark"]


@dataclass(frozen=True)
class TalkOptions:
    """A slide's footer and theme in a talk. Names that a swimmer lacks are kept but not shown."""

    results: tuple[str, ...] = ()
    """These name the results that are shown for each subject."""
    sliders: tuple[str, ...] = ()
    """These name the parameters of the chosen subject that have a slider."""
    sentence: bool = False
    """If True, the sentence about the swimmer's direction is shown."""
    theme: TalkTheme = "window"

    def __post_init__(self) -> None:
        if len(self.results) > MAX_RESULTS or len(self.sliders) > MAX_SLIDERS:
            raise InputError(f"a slide may show {MAX_RESULTS} results and {MAX_SLIDERS} sliders")
