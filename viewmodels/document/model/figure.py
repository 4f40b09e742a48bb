"""How an author wants a slide printed."""

import re
import warnings
from dataclasses import dataclass, replace
from typing import Any, Literal, Self, TypeAlias, get_args

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote

Background: TypeAlias = Literal["white", "dark", "transparent"]
ColourMap: TypeAlias = Literal[
    "standard", "viridis", "cividis", "magma", "Greys", "Blues", "YlOrBr", "RdBu_r", "PuOr_r"
]
Lettering: TypeAlias = Literal["(a)", "a", "A", "none"]
Dashes: TypeAlias = Literal[
    "auto", "solid", "dashed", "dash-dot", "dotted", "long", "dash-dot-dot", "none"
]
CurveMarker: TypeAlias = Literal["auto", "none", "circle", "square", "triangle", "diamond", "dot"]
MaximumLabel: TypeAlias = Literal["auto", "labelled", "unlabelled"]
AxisName: TypeAlias = Literal["x", "y", "colour"]
Limit: TypeAlias = float | None
Point: TypeAlias = tuple[float, float]

AXIS_NAMES: tuple[AxisName, ...] = get_args(AxisName)
PURE_NUMBER = "1"
"""This stands for the unit of an axis that has none, such as that of the aspect."""
MAX_PIXELS = 8192
MAX_CURVE_STYLES = 64
SIZES: dict[str, tuple[float, float | None]] = {
    "column": (89.0, None),
    "double": (183.0, None),
    "slide": (338.667, 190.5),
}
"""Sizes are in millimetres. With no height, one is chosen that suits the views."""


@dataclass(frozen=True)
class CurveStyle:
    """What the author has changed about one curve. The rest is automatic."""

    curve: str
    """This is the name of the curve's trace."""
    colour: str = ""
    width: float | None = None
    """The width is in points."""
    dashes: Dashes = "auto"
    marker: CurveMarker = "auto"
    label: str = ""
    in_legend: bool = True
    maximum: MaximumLabel = "auto"
    """With "auto", the maximum is labelled if the panel labels all its maxima."""

    def __post_init__(self) -> None:
        check_colour(self.colour)
        _check_range("a curve's width", self.width, 0.1, 10)


@dataclass(frozen=True)
class PrintOptions:
    """How one panel is printed. "" and None mean automatic. Limits are in their axis's unit."""

    shown: bool = True
    title: str = ""
    x_label: str = ""
    y_label: str = ""
    x_limits: tuple[Limit, Limit] = (None, None)
    y_limits: tuple[Limit, Limit] = (None, None)
    upper_half: bool = False
    """If True, a meridian view ends at the axis."""
    marks: bool = True
    """If True, a cross-section has the arrows that show which way its skin moves."""
    colour_label: str = ""
    colour_limits: tuple[Limit, Limit] = (None, None)
    colour_map: ColourMap | None = None
    """None uses the figure's colour map."""
    curves: tuple[CurveStyle, ...] = ()
    legend: bool = True
    legend_at: Point | None = None
    """This is the legend's centre, in fractions of the axes from their bottom left corner."""
    residuals: bool = True
    x_unit: str = ""
    """The label and the limits were typed for this unit, which the axis keeps if it can."""
    y_unit: str = ""
    colour_unit: str = ""
    course_arrow: bool = True
    """If True, a meridian view has the arrow that shows which way the body goes."""

    def __post_init__(self) -> None:
        for low, high in (self.x_limits, self.y_limits, self.colour_limits):
            if low is not None and high is not None and low >= high:
                raise InputError(f"a lower limit must be below the upper, but {low:g} ≥ {high:g}")
        for share in self.legend_at or ():
            _check_range("a legend's place", share, -20, 20)
        if len(self.curves) > MAX_CURVE_STYLES:
            raise InputError(f"a panel may have styles for {MAX_CURVE_STYLES} curves")

    def unit_of(self, axis: AxisName) -> str:
        return str(getattr(self, f"{axis}_unit"))

    def is_typed(self, axis: AxisName) -> bool:
        """Return whether the author has given this axis a label or a limit."""
        limits = getattr(self, f"{axis}_limits")
        return bool(getattr(self, f"{axis}_label")) or limits != (None, None)

    def for_unit(self, axis: AxisName, shown: str) -> Self:
        """Return the options that are true of an axis in the unit `shown`.

        A label and limits that were typed for another unit are set aside, with a warning.
        """
        unit = self.unit_of(axis)
        if unit in ("", shown or PURE_NUMBER) or not self.is_typed(axis):
            return self
        meant = "a pure number" if unit == PURE_NUMBER else unit
        warnings.warn(
            f"an axis no longer shows {meant}, so the label and limits typed for that are left out",
            stacklevel=1,
        )
        automatic: dict[str, Any] = {f"{axis}_label": "", f"{axis}_limits": (None, None)}
        return replace(self, **automatic)

    def style_of(self, curve: str) -> CurveStyle:
        return next((each for each in self.curves if each.curve == curve), CurveStyle(curve))


AUTOMATIC = PrintOptions()
"""A panel on the screen uses these, since what is typed for paper does not apply there."""


@dataclass(frozen=True)
class FigureOptions:
    """How a slide is printed. With no width, one view takes a journal's column, and more two."""

    width: float | None = None
    height: float | None = None
    dpi: float = 300.0
    background: Background = "white"
    title: str = ""
    legend: bool = True
    density: float = 1.0
    colour_map: ColourMap = "standard"
    embed: bool = True
    font: str = ""
    """This names a font family. If it is empty, DejaVu Sans is used."""
    font_size: float | None = None
    """The size is in points. Lines and symbols keep in proportion to it."""
    letters: Lettering = "(a)"
    share_axes: bool = True
    """If True, neighbours that plot the same thing share one axis."""
    key: bool = True
    """If True, the kinds of streamline are explained below the figure."""

    def __post_init__(self) -> None:
        _check_range("width", self.width, 40, 1200)
        _check_range("height", self.height, 30, 1200)
        _check_range("dpi", self.dpi, 30, 2400)
        _check_range("density", self.density, 0.25, 4)
        _check_range("the size of the type", self.font_size, 4, 72)


def check_colour(colour: str) -> None:
    """Raise unless the colour is #rrggbb, or empty for automatic."""
    if not re.fullmatch("(#[0-9a-fA-F]{6})?", colour):
        raise InputError(f"a colour is written as #rrggbb, not {quote(colour)}")


def _check_range(name: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not low <= value <= high:
        raise InputError(f"{name} must be from {low:g} to {high:g}, not {value:g}")
