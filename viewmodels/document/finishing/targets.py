"""The things on a page that can be chosen, and where a slide keeps the settings of each."""

from dataclasses import replace
from typing import Any, Literal, NamedTuple, TypeAlias

from tanktread.physics import InputError
from tanktread.viewmodels.document.edits.anchors import anchored, dimensionless
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import CurveStyle, FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import FlowOptions, MeridianOptions

TargetKind: TypeAlias = Literal[
    "figure", "panel", "x", "y", "colours", "legend", "curve", "annotation"
]
Holder: TypeAlias = FigureOptions | PrintOptions | CurveStyle | Annotation


class Target(NamedTuple):
    kind: TargetKind = "figure"
    panel: str = ""
    """This is the panel's key."""
    curve: str = ""
    number: int = 0
    """This is the index of an annotation within its panel."""


def exists(slide: Slide, target: Target) -> bool:
    if panel := slide.panel(target.panel):
        return target.kind != "annotation" or target.number < len(panel.annotations)
    return target.kind == "figure"


def panel_of(slide: Slide, target: Target) -> Panel:
    if panel := slide.panel(target.panel):
        return panel
    raise InputError("that panel is no longer on the slide")


def holder_of(slide: Slide, target: Target) -> Holder:
    if target.kind == "figure":
        return slide.figure
    panel = panel_of(slide, target)
    if target.kind == "annotation":
        annotation = panel.annotations[target.number]
        return dimensionless(annotation, panel.view, slide.lead_of(panel)) or annotation
    return panel.printing.style_of(target.curve) if target.kind == "curve" else panel.printing


def with_changes(slide: Slide, target: Target, **changes: Any) -> Slide:
    """Change a target's settings, in every panel that shares them on the page."""
    changed = replace(holder_of(slide, target), **changes)
    if isinstance(changed, FigureOptions):
        return replace(slide, figure=changed)
    panel = panel_of(slide, target)
    if isinstance(changed, Annotation):
        return with_annotations(slide, target, changed)
    if isinstance(changed, CurveStyle):
        others = [each for each in panel.printing.curves if each.curve != changed.curve]
        is_automatic = changed == CurveStyle(changed.curve)
        changes = {"curves": tuple(others) if is_automatic else (*others, changed)}
    # both axes need one unit, so that circles stay round
    if isinstance(panel.view, MeridianOptions):
        units = (changes[name] for name in ("x_unit", "y_unit") if name in changes)
        changes |= {name: unit for unit in list(units) for name in ("x_unit", "y_unit")}
    panels = _sharing(slide, panel, target.kind, changes)
    return slide.with_panels(*(replace(p, printing=replace(p.printing, **changes)) for p in panels))


def with_annotations(slide: Slide, target: Target, *annotations: Annotation) -> Slide:
    """Replace the target annotation by these. A target past the panel's last appends them."""
    panel, number = panel_of(slide, target), target.number
    held = (anchored(each, panel.view, slide.lead_of(panel)) for each in annotations)
    own = (*panel.annotations[:number], *held, *panel.annotations[number + 1 :])
    return slide.with_panels(replace(panel, annotations=own))


def _sharing(slide: Slide, panel: Panel, kind: TargetKind, changes: dict[str, Any]) -> list[Panel]:
    view = panel.view
    if isinstance(view, FlowOptions) and kind == "colours":
        group = slide.sharing(panel, "colour_group")
        return [each for each in group if getattr(each.view, "field", None) == view.field]
    if isinstance(view, MeridianOptions) and (
        kind in ("x", "y") or {"upper_half", "marks", "course_arrow"} & {*changes}
    ):
        return slide.sharing(panel, "look_group")
    return [panel]
