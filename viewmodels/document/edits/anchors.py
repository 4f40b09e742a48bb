"""Keeps an annotation on what it was drawn to when the swimmer's real units change.

The theory stays put in dimensionless numbers, and measurements stay put in SI. So each coordinate
of an annotation is held in one or the other, as its `in_si` says.
"""

from dataclasses import replace

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.fitting.track import TIME, TRACKED
from tanktread.physics.studies.real_quantities import REALS
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.data_set import PREDICTED
from tanktread.viewmodels.document.model.figure import Point
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, ViewOptions

_NEAR = 0.06
"""A point within this fraction of the data's range of a measurement is attached to it."""


def dimensionless(annotation: Annotation, view: ViewOptions, lead: Subject) -> Annotation | None:
    """Return the annotation with nothing in SI, or None if the real units for that are lacking."""
    if not any(annotation.in_si):
        return annotation
    sizes = _sizes_in_si(annotation, view, lead)
    if sizes is None:
        return (
            replace(annotation, length=None, in_si=(False, False)) if _is_bar(annotation) else None
        )
    across, up = (
        1 / size if held else 1.0 for size, held in zip(sizes, annotation.in_si, strict=True)
    )
    return _scaled(annotation, (across, up), (False, False))


def anchored(annotation: Annotation, view: ViewOptions, lead: Subject) -> Annotation:
    """Return the annotation in SI along each axis on which what it is drawn to stays put in SI."""
    sizes = _sizes_in_si(annotation, view, lead)
    if sizes is None or any(annotation.in_si):
        return annotation
    in_si = _axes_to_hold(annotation, view, sizes)
    across, up = (size if held else 1.0 for size, held in zip(sizes, in_si, strict=True))
    return _scaled(annotation, (across, up), in_si) if any(in_si) else annotation


def with_anchors(panel: Panel, lead: Subject) -> Panel:
    annotations = (anchored(each, panel.view, lead) for each in panel.annotations)
    return replace(panel, annotations=tuple(annotations))


def _is_bar(annotation: Annotation) -> bool:
    return annotation.kind == "scale"


def _sizes_in_si(annotation: Annotation, view: ViewOptions, lead: Subject) -> Point | None:
    """Return the SI size of one dimensionless unit on each axis, or None if there is none."""
    if lead.units is None:
        return None
    if _is_bar(annotation):
        return lead.units.radius.value, 1.0
    if not isinstance(view, CurvesOptions) or annotation.plot != view.plotted:
        return None
    units = {each.name: each.unit for each in (*lead.swimmer.quantities, *TRACKED)}
    height = lead.units.si(unit).factor if (unit := units.get(view.result)) else 1.0
    widths = {PREDICTED: height, TIME.name: lead.units.si(TIME.unit).factor}
    width = 1.0 if view.parameter in REALS else widths.get(view.parameter, lead.units.radius.value)
    return width, height


def _axes_to_hold(annotation: Annotation, view: ViewOptions, sizes: Point) -> tuple[bool, bool]:
    if not isinstance(view, CurvesOptions):
        return annotation.length is not None, False
    if view.parameter in REALS:  # the whole curve stays put as the swimmer moves along it
        return False, True
    if view.parameter == PREDICTED:
        is_real = any(table.is_physical(view.result) for table in view.plotted_tables)
        return is_real, is_real
    names = view.parameter, view.result
    for table in view.plotted_tables:
        x_is_real, y_is_real = map(table.is_physical, names)
        places = [
            table.scaled(name) / (size if table.is_physical(name) else 1)
            for name, size in zip(names, sizes, strict=True)
        ]
        bars = table.error_bars("error") / (sizes[1] if y_is_real else 1)
        # A strip of residuals shows nothing but measurements.
        if annotation.part or _is_near(annotation.to or annotation.at, places[0], places[1], bars):
            return x_is_real, y_is_real
    return False, False


def _is_near(point: Point, xs: Floats, ys: Floats, bars: Floats) -> bool:
    width = np.nanmax(xs) - np.nanmin(xs) or np.nanmax(np.abs(xs))
    is_beside = np.abs(xs - point[0]) <= _NEAR * width
    is_level = np.abs(ys - point[1]) <= _NEAR * np.nanmax(np.abs(ys)) + bars
    return bool((is_beside & is_level).any())


def _scaled(annotation: Annotation, factors: Point, in_si: tuple[bool, bool]) -> Annotation:
    """Scale an annotation's points, or only the length of a scale bar, whose place is relative."""

    def times(value: float, factor: float) -> float:
        return float(f"{value * factor:.12g}")

    def moved(point: Point) -> Point:
        return times(point[0], factors[0]), times(point[1], factors[1])

    if _is_bar(annotation):
        length = annotation.length and times(annotation.length, factors[0])
        return replace(annotation, length=length, in_si=in_si)
    to = annotation.to and moved(annotation.to)
    return replace(annotation, at=moved(annotation.at), to=to, in_si=in_si)
