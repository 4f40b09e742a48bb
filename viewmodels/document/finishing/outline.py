"""Lists everything that can be selected on a page, so that no mouse is needed to reach it."""

from collections.abc import Mapping
from typing import NamedTuple

from tanktread.viewmodels.document.finishing.targets import Target
from tanktread.viewmodels.document.model.annotations import NAMES
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import panel_name
from tanktread.viewmodels.document.text.maths import as_typed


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
            items += _parts(slide, panel, curves) if panel.printing.shown else []
    return items


def _parts(slide: Slide, panel: Panel, curves: Mapping[Target, str]) -> list[Item]:
    view, key, parts = panel.view, panel.key, []
    if view.has_axes:
        is_upright = view.is_upright(slide.lead_of(panel).swimmer)
        parts += [
            Item(Target("y" if is_upright else "x", key), "Horizontal axis"),
            Item(Target("x" if is_upright else "y", key), "Vertical axis"),
        ]
    if view.has_colour_bar:
        parts.append(Item(Target("colours", key), "Colour bar"))
    if own := [Item(target, name) for target, name in curves.items() if target.panel == key]:
        parts += [*own, Item(Target("legend", key), "Legend")]
    for number, each in enumerate(panel.annotations):
        name = ": ".join(filter(None, (NAMES[each.kind], " ".join(as_typed(each.text).split()))))
        parts.append(Item(Target("annotation", key, number=number), name))
    return parts
