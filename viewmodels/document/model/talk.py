"""How a slide appears in a talk, beyond its panels."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError

MAX_RESULTS, MAX_SLIDERS = 6, 4

TalkTheme: TypeAlias = Literal["window", "light", "dark"]
Button: TypeAlias = Literal["answer", "stop", "reverse"]

BUTTONS: dict[Button, tuple[str, str]] = {
    "answer": ("Show the Answer", "Show the Answer"),
    "stop": ("Stop", "Go"),
    "reverse": ("Reverse", "Forwards"),
}
"""Each button of a footer has a label, and another once it has been pressed."""
FLAP_SECONDS, FLAP_GAIN = 3.0, 2.0
"""A flap's return takes this long, and its outward stroke is so many times as fast."""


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
    buttons: frozenset[Button] = frozenset()
    """These turn to the next slide, stop every swimmer, and run time back to the slide's start."""
    flaps: bool = False
    """If True, the stroke goes quickly out and is slowly retraced, again and again."""
    dye: bool = False
    """If True, the slide starts with drops of dye in its meridian views."""

    def __post_init__(self) -> None:
        if len(self.results) > MAX_RESULTS or len(self.sliders) > MAX_SLIDERS:
            raise InputError(f"a slide may show {MAX_RESULTS} results and {MAX_SLIDERS} sliders")
