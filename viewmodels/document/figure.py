"""How an author wants a slide printed."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError

Background: TypeAlias = Literal["white", "dark", "transparent"]
ColourMap: TypeAlias = Literal["standard", "viridis", "cividis", "magma", "Greys", "RdBu_r"]
Limit: TypeAlias = float | None

MAX_PIXELS = 8192
SIZES: dict[str, tuple[float, float | None]] = {
    "column": (89.0, None),
    "double": (183.0, None),
    "slide": (338.667, 190.5),
}
"""In millimetres. With no height, one is chosen that suits the views."""


@dataclass(frozen=True)
class PrintOptions:
    """Of one panel. Empty texts and None limits are automatic."""

    shown: bool = True
    title: str = ""
    x_label: str = ""
    y_label: str = ""
    x_limits: tuple[Limit, Limit] = (None, None)
    y_limits: tuple[Limit, Limit] = (None, None)

    def __post_init__(self) -> None:
        for low, high in (self.x_limits, self.y_limits):
            if low is not None and high is not None and low >= high:
                raise InputError(f"a lower limit must be below the upper, but {low:g} ≥ {high:g}")


@dataclass(frozen=True)
class FigureOptions:
    """With no width, one view takes one column of a journal, and more views take two."""

    width: float | None = None
    height: float | None = None
    dpi: float = 300.0
    background: Background = "white"
    title: str = ""
    legend: bool = True
    density: float = 1.0
    colour_map: ColourMap = "standard"
    embed: bool = True

    def __post_init__(self) -> None:
        for name, low, high in (
            ("width", 40, 1200),
            ("height", 30, 1200),
            ("dpi", 30, 2400),
            ("density", 0.25, 4),
        ):
            value = getattr(self, name)
            if value is not None and not low <= value <= high:
                raise InputError(f"{name} must be from {low:g} to {high:g}, not {value:g}")
