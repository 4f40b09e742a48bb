"""The still picture of a mirror plane."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.arrays import TURN, Complexes, Mask, direction
from tanktread.physics.flow import Mode
from tanktread.physics.planes.half_plane import HalfPlane
from tanktread.physics.planes.sample import Sample, multiples
from tanktread.physics.planes.traced import TracedLines
from tanktread.physics.planes.whole import WholePlane
from tanktread.physics.planes.window import Window
from tanktread.physics.tracing.planar import PlaneMedium
from tanktread.physics.tracing.tread import Tread
from tanktread.viewmodels.document.document import Document, Field
from tanktread.viewmodels.document.numbers import significant
from tanktread.viewmodels.document.units import fitting
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.colouring import field_values, typical_peak
from tanktread.viewmodels.scenes.polylines import clamped, waypoints
from tanktread.viewmodels.scenes.primitives import Fills, Glyphs, Lines, Primitive, Raster
from tanktread.viewmodels.scenes.profiles import line_ends
from tanktread.viewmodels.scenes.solved import FINE, Atlas, Quality, Section, Solved
from tanktread.viewmodels.scenes.streamlines import streamlines
from tanktread.viewmodels.scenes.survey import survey_glyphs

SPACING = 21.0
"""Pixels between streamlines."""
SMALLEST_BODY = 3.0
"""In pixels of radius. A smaller cross-section is drawn as a dot of this size."""
_MARKS = 14
_ROUND = np.linspace(-np.pi, np.pi, 97)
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


@dataclass(frozen=True, eq=False)
class _Half:
    """What was worked out above the axis for one side, which is 1 above the axis and −1 below."""

    atlas: Atlas
    side: int
    sample: Sample

    def placed(self, points: Complexes) -> Complexes:
        return points if self.side > 0 else points.conj()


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
    over = _bodies(bodies, solved.body.behind(document.plane), margin)
    is_mirror = halves[0].atlas.plane.is_mirror
    notes = [] if is_mirror else ["This is no mirror plane, so lines and tracers are projections."]
    if "trapped" in document.layers:
        under.append(Fills([clamped(polygon, margin) for polygon in lines.trapped], styles.TRAPPED))
        if is_mirror and (document.frame == "body" or mode == "pump"):
            over.append(_stagnation_points(halves))
    if "streamlines" in document.layers:
        under += _streamlines(lines, section.tables, document, gain, window)
    if "traction" in document.layers and bodies and window.pixel < 1 / 8:
        arrows, longest = _traction(bodies, gain, window)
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
            (half.side * half.atlas.plane.height, half.atlas.tread(_mark_count(window)))
            for half in bodies
        ],
        field_peak=field_peak,
        fluid_speed=abs(gain) * typical_peak(np.concatenate(speeds)),
    )


def _halves(section: Section, window: Window, quality: Quality, field: Field) -> list[_Half]:
    halves: list[_Half] = []
    for atlas, side, seen in ((section.upper, 1, window.top), (section.lower, -1, -window.bottom)):
        if seen <= 0:
            continue
        if halves and atlas is halves[0].atlas:
            sample = halves[0].sample
        else:
            sample = atlas.sample(window.folded(), quality, field)
        halves.append(_Half(atlas, side, sample))
    return halves


def _in_fluid(sample: Sample) -> Mask:
    return sample.evenly(sample.clearance) > 0


def _raster(
    halves: list[_Half], document: Document, gain: float, window: Window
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


def _stagnation_points(halves: list[_Half]) -> Glyphs:
    points = [half.placed(np.concatenate(half.atlas.stagnation)) for half in halves]
    return Glyphs("ring", np.unique(np.concatenate(points)), styles.STAGNATION, 7.0)


def _bodies(halves: list[_Half], behind: list[float], window: Window) -> list[Primitive]:
    heights = [half.side * half.atlas.plane.height for half in halves]
    if window.pixel > 1 / SMALLEST_BODY:
        return [Glyphs("dot", 1j * np.array(heights), styles.BODY_EDGE, 2 * SMALLEST_BODY)]
    circles = [_circle(height, window) for height in heights]
    return [
        Lines([_circle(height, window) for height in behind], styles.BEHIND),
        Fills(circles, styles.BODY),
        Lines(circles, styles.BODY_EDGE),
    ]


def _circle(height: float, window: Window) -> Complexes:
    """A polygon, because a painter's own circles are visibly off when they are very large."""
    share = (window.width + window.height) / np.pi
    theta = _ROUND if share >= 1 else np.union1d(_ROUND, share * _ROUND)
    towards_window = np.angle(window.centre - 1j * height)
    return clamped(1j * height + np.exp(1j * (towards_window + theta)), window)


def _mark_count(window: Window) -> int:
    """Doubles with the zoom, so that a few are always in view."""
    return _MARKS * 2 ** int(np.clip(np.log2(TURN / _MARKS / (45 * window.pixel)), 0, 11))


def _traction(halves: list[_Half], gain: float, window: Window) -> tuple[list[Primitive], float]:
    count = 2 * _mark_count(window)
    theta = np.arange(count) * (TURN / count)
    roots, forces = [], []
    for half in halves:
        plane: HalfPlane = half.atlas.plane
        seen = theta[window.distance(half.placed(plane.surface_point(theta))) == 0]
        roots.append(half.placed(plane.surface_point(seen)))
        forces.append(half.placed(gain * plane.surface_traction(seen)))
    root, force = np.concatenate(roots), np.concatenate(forces)
    longest = float(np.abs(force).max(initial=0))
    arrow = force * (min(0.9, 60 * window.pixel) / (longest or 1))
    shown = np.abs(arrow) > 4 * window.pixel
    root, arrow = root[shown], arrow[shown]
    return [
        Lines(list(np.column_stack([root, root + arrow])), styles.TRACTION),
        Glyphs("arrowhead", root + arrow, styles.TRACTION, 7.0, direction(arrow)),
    ], longest
