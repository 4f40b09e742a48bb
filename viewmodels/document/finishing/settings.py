"""Lists the settings that the figure editor offers for each part of a figure."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, get_args

from tanktread.viewmodels.document.finishing.axis_units import AXES, AxisUnits, offered_units
from tanktread.viewmodels.document.finishing.targets import Target, holder_of, panel_of
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import CurveMarker, Dashes, MaximumLabel
from tanktread.viewmodels.document.model.layout import presets
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import MeridianOptions


class Setting(NamedTuple):
    name: str
    label: str
    kind: Literal[
        "text", "lines", "number", "range", "point", "sizes", "switch", "choice", "colour", "font"
    ]
    help: str = ""
    choices: Mapping[str, str] = {}
    """This maps each value to its label."""


def _capitalised(words: object) -> dict[str, str]:
    """Return a label for each value of the `Literal` type `words`."""
    return {each: "Automatic" if each == "auto" else each.capitalize() for each in get_args(words)}


AUTOMATIC_LAYOUT, OWN_LAYOUT = "Automatic", "As in the window"
_MAPS = {
    "standard": "Standard",
    "viridis": "Viridis",
    "cividis": "Cividis",
    "magma": "Magma",
    "Greys": "Greys",
    "Blues": "Blues",
    "YlOrBr": "Yellow to brown",
    "RdBu_r": "Blue, white, red",
    "PuOr_r": "Purple, white, orange",
}
_SIZES = {
    "auto": "To suit the views",
    "column": "One column (89 mm)",
    "double": "Two columns (183 mm)",
    "slide": "Slide (16:9)",
    "free": "Free",
}
_LETTERS = {"(a)": "(a), (b), (c)", "a": "Bold a, b, c", "A": "Bold A, B, C", "none": "None"}
_BACKGROUNDS = {"white": "White", "dark": "Dark", "transparent": "Transparent"}
_COLOUR = Setting("colour", "Colour", "colour")
_PAGE = (
    Setting("size", "Size", "choice", choices=_SIZES),
    Setting("width", "Width / mm", "number"),
    Setting("height", "Height / mm", "number"),
)
_GRID = (
    Setting("heights", "Rows", "sizes", "Their relative heights, such as 1 1.5"),
    Setting("widths", "Columns", "sizes", "Their relative widths, such as 2 1"),
)
_FIGURE = (
    Setting("title", "Title", "text"),
    Setting("font", "Font", "font"),
    Setting("font_size", "Type / pt", "number", "Lines and symbols keep in proportion"),
    Setting("letters", "Letters", "choice", choices=_LETTERS),
    Setting("background", "Background", "choice", choices=_BACKGROUNDS),
    Setting("colour_map", "Colour map", "choice", choices=_MAPS),
    Setting("density", "Line density", "number", "Of the streamlines, from 0.25 to 4"),
    Setting("dpi", "Dots per inch", "number"),
    Setting("legend", "Legends", "switch"),
    Setting("key", "Key to the streamlines", "switch"),
    Setting("share_axes", "Neighbours share their axes", "switch"),
    Setting(
        "embed",
        "Keep the slide in the file",
        "switch",
        "So that the figure can be opened here again. The speaker's notes are never kept.",
    ),
)
_UPPER_HALF = Setting("upper_half", "Upper half alone", "switch", "From the axis upwards")
_MOTION = (
    Setting("marks", "Marks on the skin", "switch"),
    Setting("course_arrow", "Arrow of its motion", "switch"),
)
_COLOUR_MAP = Setting("colour_map", "Colour map", "choice", choices={"": "As the figure"} | _MAPS)
_LEGEND = (
    Setting("legend", "Show the legend", "switch"),
    Setting("legend_at", "Place", "point", "Of its centre, from 0 to 1 across and up the axes"),
)
_CURVE = (
    Setting("label", "In the legend", "text"),
    _COLOUR,
    Setting("width", "Width / pt", "number"),
    Setting("dashes", "Line", "choice", choices=_capitalised(Dashes)),
    Setting("marker", "Marker", "choice", choices=_capitalised(CurveMarker)),
    Setting("maximum", "Its maximum", "choice", choices=_capitalised(MaximumLabel)),
    Setting("in_legend", "List it in the legend", "switch"),
)


_UNIT_HELP = "A typed label or limit fixes it, so that the numbers stay true to them"


def settings_of(
    slide: Slide, target: Target, units: AxisUnits | None = None
) -> tuple[Setting, ...]:
    """Return the settings of `target`, which is the part of the figure that the user has chosen.

    If it is an axis that has been drawn, `units` are the units of that axis.
    """
    if target.kind == "figure":
        return (*_PAGE, *_layout_settings(slide), *_FIGURE)
    view, holder = panel_of(slide, target).view, holder_of(slide, target)
    if isinstance(holder, Annotation):
        return _annotation_settings(holder)
    half = [_UPPER_HALF] if isinstance(view, MeridianOptions) else []
    if target.kind == "panel":
        own = [*half, *_MOTION] if half else []
        if view.has_fit:
            own.append(Setting("residuals", "Residuals of the fit", "switch"))
        title = Setting("title", "Title", "text")
        return title, Setting("shown", "Include this panel", "switch"), *own
    if axis := AXES.get(target.kind):
        choices = offered_units(panel_of(slide, target).printing, axis, units) if units else {}
        unit = [Setting(f"{axis}_unit", "Unit", "choice", _UNIT_HELP, choices)] if choices else []
        return (
            Setting(f"{axis}_label", "Label", "text"),
            Setting(f"{axis}_limits", "Limits", "range"),
            *unit,
            *{"x": [], "y": half, "colour": [_COLOUR_MAP]}[axis],
        )
    return _LEGEND if target.kind == "legend" else _CURVE


def _layout_settings(slide: Slide) -> list[Setting]:
    if len(slide.panels) < 2:
        return []
    names = [AUTOMATIC_LAYOUT, *presets(len(slide.panels)), *([OWN_LAYOUT] if slide.layout else [])]
    choice = Setting("layout", "Layout", "choice", choices={name: name for name in names})
    return [choice, *(each for each in _GRID if len(getattr(slide.layout, each.name, ())) > 1)]


def _annotation_settings(annotation: Annotation) -> tuple[Setting, ...]:
    own = {
        "arrow": [Setting("at", "Place", "point"), Setting("to", "Points to", "point")],
        "length": [Setting("at", "From", "point"), Setting("to", "To", "point")],
        "scale": [
            Setting("length", "Length", "number", "In the unit of the axes"),
            Setting("at", "Place", "point", "From 0 to 1 across and up the panel"),
        ],
    }.get(annotation.kind, [Setting("at", "Place", "point")])
    return (Setting("text", "Text", "lines", "Shift+Enter starts a new line"), _COLOUR, *own)
