"""The still picture of a mirror plane."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.arrays import Mask
from tanktread.physics.flow import Mode
from tanktread.physics.planes.sample import Sample, multiples
from tanktread.physics.planes.traced import TracedLines
from tanktread.physics.planes.whole import WholePlane
from tanktread.physics.planes.window import Window
from tanktread.physics.tracing.planar import PlaneMedium
from tanktread.physics.tracing.tread import Tread
from tanktread.viewmodels.document.document import Document, Field
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.document.numbers.units import fitting
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.graphs.profiles import line_ends
from tanktread.viewmodels.scenes.meridian.colouring import field_values, typical_peak
from tanktread.viewmodels.scenes.meridian.streamlines import streamlines
from tanktread.viewmodels.scenes.meridian.surface import (
    Half,
    cross_sections,
    mark_count,
    traction_arrows,
)
from tanktread.viewmodels.scenes.meridian.survey import survey_glyphs
from tanktread.viewmodels.scenes.polylines import clamped, waypoints
from tanktread.viewmodels.scenes.primitives import Fills, Glyphs, Lines, Primitive, Raster
from tanktread.viewmodels.scenes.solved import FINE, Quality, Section, Solved

SPACING = 21.0
"""Pixels between streamlines."""
_LINE_STYLES = {
    "dividing": (styles.OPEN, styles.CLOSED, styles.DIVIDING),
    "closed": (styles.OPEN, styles.CLOSED_DASHED, styles.DIVIDING_SOLID),
}
_TITLES = {"pump": "pump", "glider": "+ U × glider", "swimmer": "= swimmer"}


@dataclass(frozen=True, eq=False)
class Panel:
    """One mode. `under` lies on the `raster`, then comes all that moves, and then `over`."""

    mode: Mode
    title: str
    window: Window
    raster: Raster | None
    under: list[Primitive]
    over: list[Primitive]
    notes: list[str]
    medium: PlaneMedium
    gain: float
    """The factor on this mode's flow: U for the glider in a sum, and otherwise 1."""
    treads: list[tuple[float, Tread]]
    """For each cross-section in the plane, its height and its marks."""
    field_peak: float
    fluid_speed: float
    """Of the faster fluid in view, seen from the body."""


def build_panel(
    solved: Solved,
    document: Document,
    mode: Mode,
    window: Window,
    quality: Quality,
    spacing: float = SPACING,
) -> Panel:
    in_sum = document.shown == "sum"
    gain = solved.solution.speed if in_sum and mode == "glider" else 1.0
    margin = window.grown(2 * quality.cell)
    section = solved.section(mode, document.plane)
    halves = _halves(section, margin, quality, document.field)
    lines = streamlines(section, halves[0].sample, margin, document.frame, spacing, quality)
    bodies = [half for half in halves if half.atlas.plane.cuts_body]

    under: list[Primitive] = []
    over = cross_sections(bodies, solved.body.behind(document.plane), margin)
    is_mirror = halves[0].atlas.plane.is_mirror
    notes = [] if is_mirror else ["This is no mirror plane, so lines and tracers are projections."]
    if "trapped" in document.layers:
        under.append(Fills([clamped(polygon, margin) for polygon in lines.trapped], styles.TRAPPED))
        if is_mirror and (document.frame == "body" or mode == "pump"):
            over.append(_stagnation_points(halves))
    if "streamlines" in document.layers:
        under += _streamlines(lines, section.tables, document, gain, window)
    if "traction" in document.layers and bodies and window.pixel < 1 / 8:
        arrows, longest = traction_arrows(bodies, gain, window)
        over += arrows
        factor, unit = fitting(document.units, "μvₛ/a", longest)
        notes.append(f"Longest traction arrow: {significant(factor * longest, 3)} {unit}")
    if "profile" in document.panes and document.profile.kind == "line":
        start, end = line_ends(document)
        over += [
            Lines([np.array([start, end])], styles.PROBE_LINE),
            Glyphs("ring", np.array([start]), styles.PROBE_LINE, 9.0),
            Glyphs("disc", np.array([end]), styles.PROBE_LINE, 10.0),
        ]
    if document.survey is not None and mode == document.modes[-1] and solved.quality is FINE:
        try:
            survey = solved.survey(document.survey, mode, document.frame)
            over += survey_glyphs(survey, window)
            notes.append(f"{document.survey.name}: {survey.summary(document.units)}")
        except InputError as error:
            notes.append(str(error))

    raster, field_peak = _raster(halves, document, gain, margin)
    samples = {half.sample for half in halves}
    speeds = [field_values(sample, "speed", "body")[_in_fluid(sample)] for sample in samples]
    return Panel(
        mode=mode,
        title=_TITLES[mode] if in_sum else "",
        window=window,
        raster=raster,
        under=under,
        over=over,
        notes=notes,
        medium=PlaneMedium(section.tables),
        gain=gain,
        treads=[
            (half.side * half.atlas.plane.height, half.atlas.tread(mark_count(window)))
            for half in bodies
        ],
        field_peak=field_peak,
        fluid_speed=abs(gain) * typical_peak(np.concatenate(speeds)),
    )


def _halves(section: Section, window: Window, quality: Quality, field: Field) -> list[Half]:
    halves: list[Half] = []
    for atlas, side, seen in ((section.upper, 1, window.top), (section.lower, -1, -window.bottom)):
        if seen <= 0:
            continue
        if halves and atlas is halves[0].atlas:
            sample = halves[0].sample
        else:
            sample = atlas.sample(window.folded(), quality, field)
        halves.append(Half(atlas, side, sample))
    return halves


def _in_fluid(sample: Sample) -> Mask:
    return sample.evenly(sample.clearance) > 0


def _raster(
    halves: list[Half], document: Document, gain: float, window: Window
) -> tuple[Raster | None, float]:
    if document.field == "none":
        return None, 0.0
    first = halves[0].sample
    heights = multiples(window.bottom, window.top, first.step)
    rows = np.rint((np.abs(heights) - first.even_y[0]) / first.step).astype(int)
    image, in_fluid = np.zeros((len(rows), len(first.even_x))), []
    for half in halves:
        values = field_values(half.sample, document.field, document.frame)
        values = values * (abs(gain) if document.field == "speed" else gain)
        in_fluid.append(values[_in_fluid(half.sample)])
        mine = heights * half.side >= 0
        sign = half.side if document.field == "vorticity" else 1
        image[mine] = sign * values.take(rows[mine], axis=0, mode="clip")
    raster = Raster(image, first.even_x[0], heights[0], first.step)
    return raster, typical_peak(np.concatenate(in_fluid))


def _streamlines(
    lines: TracedLines, plane: WholePlane, document: Document, gain: float, window: Window
) -> list[Primitive]:
    primitives: list[Primitive] = []
    for paths, style in zip(lines, _LINE_STYLES[document.dashed], strict=False):
        primitives.append(Lines(paths, style))
        if paths is lines.dividing or not paths:
            continue
        points, tangents = waypoints(paths, 260 * window.pixel, 45 * window.pixel)
        velocity = plane.velocity(points) + (plane.to_lab(points) if document.frame == "lab" else 0)
        headings = tangents * np.sign(gain * (velocity * tangents.conj()).real)
        clear = (plane.clearance(points) > 3 * window.pixel) & (headings != 0)
        primitives.append(Glyphs("arrowhead", points[clear], style, 7.5, headings[clear]))
    return primitives


def _stagnation_points(halves: list[Half]) -> Glyphs:
    points = [half.placed(np.concatenate(half.atlas.stagnation)) for half in halves]
    return Glyphs("ring", np.unique(np.concatenate(points)), styles.STAGNATION, 7.0)
