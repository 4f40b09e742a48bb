"""Lists everything that can be selected on a page, so that no mouse is needed to reach it."""

from collections.abc import Mapping
from typing import NamedTuple

from tanktread.viewmodels.document.finishing.targets import Target
from tanktread.viewmodels.document.model.annotations import NAMES
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.document.naming import panel_name
from tanktread.viewmodels.document.text.maths import as_typed

_PLOT_AXES = "Horizontal axis", "Vertical axis"
_MERIDIAN_AXES = "Lengthwise axis", "Crosswise axis"  # either of which may be the vertical one


class Item(NamedTuple):
    target: Target
    name: str


def outline(slide: Slide, curves: Mapping[Target, str]) -> list[Item]:
    """List each panel followed by its parts. `curves` names the curves that were drawn."""
    items = [Item(Target(), "Whole figure")]
    for panel in slide.in_reading_order:
        if panel.view.is_printable:
            name = panel_name(slide, panel) + ("" if panel.printing.shown else " (left out)")
            items.append(Item(Target("panel", panel.key), name))
            items += _parts(panel, curves) if panel.printing.shown else []
    return items


def _parts(panel: Panel, curves: Mapping[Target, str]) -> list[Item]:
    view, key, parts = panel.view, panel.key, []
    if view.has_axes:
        names = _MERIDIAN_AXES if isinstance(view, MeridianOptions) else _PLOT_AXES
        parts += [Item(Target("x", key), names[0]), Item(Target("y", key), names[1])]
    if view.has_colour_bar:
        parts.append(Item(Target("colours", key), "Colour bar"))
    if own := [Item(target, name) for target, name in curves.items() if target.panel == key]:
        parts += [*own, Item(Target("legend", key), "Legend")]
    for number, each in enumerate(panel.annotations):
        name = ": ".join(filter(None, (NAMES[each.kind], " ".join(as_typed(each.text).split()))))
        parts.append(Item(Target("annotation", key, number=number), name))
    return parts
