"""Places new annotations in the figure editor, and moves annotations and legends."""

import cmath
from typing import Literal, TypeAlias

from tanktread.viewmodels.document.finishing.targets import (
    Target,
    holder_of,
    panel_of,
    with_changes,
)
from tanktread.viewmodels.document.model.annotations import Annotation, AnnotationKind
from tanktread.viewmodels.document.model.figure import Point
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.axes_map import AxesMap
from tanktread.viewmodels.scenes.figure.proof import Proof, ProofBox, ProofPlot

Grip: TypeAlias = Literal["at", "to", "both"]


def new_annotation(slide: Slide, plot: ProofPlot, kind: AnnotationKind) -> Annotation:
    """Create an annotation that is in view, and offset from the last one of its kind."""
    panel, axes = panel_of(slide, Target("panel", plot.panel)), plot.axes
    body = slide.subjects_of(panel)[0].swimmer.domain.body
    drop = 0.12 * (sum(each.kind == kind for each in panel.annotations) % 4)

    def at(across: float, up: float) -> Point:
        return _tidy(axes.point(complex(across * axes.width, (up - drop) * axes.height)))

    beside = 1.5 * body.section.half_length
    places: dict[AnnotationKind, tuple[Point, Point | None]] = {
        "note": (at(0.5, 0.88), None),
        "arrow": (at(0.7, 0.8), at(0.5, 0.55)),
        "length": (at(0.3, 0.6), at(0.7, 0.6)),
        "a": ((1.0, body.radius + 1.0), None),
        "b": ((-beside, 0.0), None),
        "gap": ((beside, 0.0), None),
        "scale": ((0.8, 0.07 + drop), None),
    }
    text = "Note" if kind in ("note", "arrow") else ""
    return Annotation(kind, *places[kind], text, part=plot.part, plot=panel.view.plotted)


def plot_of(slide: Slide, proof: Proof, target: Target) -> ProofPlot | None:
    """Return the plot that a target lies on."""
    holder = holder_of(slide, target)
    if isinstance(holder, Annotation):
        return proof.plot_of(target.panel, holder.part)
    return proof.plot_of(target.panel, next((spot.part for spot in proof.spots_of(target)), 0))


def grips_of(slide: Slide, proof: Proof, target: Target) -> dict[Grip, complex]:
    """Return the points on the page by which a target is dragged. Most targets have none."""
    holder, plot = holder_of(slide, target), plot_of(slide, proof, target)
    boxes = [spot.box for spot in proof.spots_of(target) if spot.box]
    if plot and isinstance(holder, Annotation):
        axes, points = _axes_for(holder, plot), {"at": holder.at, "to": holder.to}
        places = {grip: plot.place(axes.pixel(at)) for grip, at in points.items() if at}
        return {grip: place for grip, place in places.items() if cmath.isfinite(place)}  # type: ignore[misc]
    if plot and target.kind == "legend" and boxes:
        at = panel_of(slide, target).printing.legend_at
        return {"at": plot.place(plot.axes.in_shares.pixel(at)) if at else boxes[0].centre}
    return {}


def moved(slide: Slide, proof: Proof, target: Target, grip: Grip, by: complex) -> Slide:
    """Move a target, keeping an annotation on its plot and a legend on the page."""
    holder, plot = holder_of(slide, target), plot_of(slide, proof, target)
    grips = grips_of(slide, proof, target)
    held = {name: place for name, place in grips.items() if grip in (name, "both")}
    if not (plot and held):
        return slide
    if not isinstance(holder, Annotation):
        half = next(spot.box for spot in proof.spots_of(target) if spot.box).size / 2
        centre = ProofBox(half, proof.size - half).nearest(held["at"] + by)
        place = plot.axes.in_shares.point(plot.pixel(centre))
        return with_changes(slide, target, legend_at=_tidy(place))
    for place_now in held.values():
        by = plot.box.nearest(place_now + by) - place_now
    axes = _axes_for(holder, plot)
    points = {str(name): _tidy(axes.point(plot.pixel(at + by))) for name, at in held.items()}
    return with_changes(slide, target, **points)


def _axes_for(annotation: Annotation, plot: ProofPlot) -> AxesMap:
    return plot.axes.in_shares if annotation.kind == "scale" else plot.axes


def _tidy(point: Point) -> Point:
    """Round a point to ten digits, which is enough for the deepest zoom."""
    return float(f"{point[0]:.10g}"), float(f"{point[1]:.10g}")
