"""The still picture of one mode's flow in a plane through the axis."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.analysis.planes.resolution import DRAFT, Resolution
from tanktread.physics.analysis.planes.sample import FieldGrid, multiples
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.analysis.planes.traced import Streamlines
from tanktread.physics.analysis.tracing.planar import PlaneInterpolator
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.arrays import Mask
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.boundaries import CLEARANCE, TILT, PlaneBoundary
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.geometry.section import PlacedSection
from tanktread.physics.geometry.surroundings import HalfSpace, TiltedHalfSpace
from tanktread.physics.studies.units import fitting
from tanktread.physics.torus.company import COMPANY, HELD_CARGO, LEAST_GAP
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import Field, MeridianOptions
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.colour_scales import Span
from tanktread.viewmodels.scenes.common.polylines import clamped
from tanktread.viewmodels.scenes.common.primitives import Fills, Glyphs, Lines, Primitive, Raster
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.common.turn import turn_of
from tanktread.viewmodels.scenes.meridian.boundary import boundary_primitives, is_in_view
from tanktread.viewmodels.scenes.meridian.colouring import field_values, standard_peak, typical_peak
from tanktread.viewmodels.scenes.meridian.course import (
    LEAST_IN_PLANE,
    course_arrow,
    down_in_plane,
    gravity_arrow,
)
from tanktread.viewmodels.scenes.meridian.streamlines import line_primitives, lines_in_view
from tanktread.viewmodels.scenes.meridian.surface import (
    Half,
    cross_sections,
    gain_labels,
    links,
    mark_count,
    traction_arrows,
)
from tanktread.viewmodels.scenes.meridian.survey import survey_primitives
from tanktread.viewmodels.tables.velocities.survey import summary

SPACING = 21.0
"""Streamlines are about this many pixels apart."""
TRACED_LAYERS = frozenset({"streamlines", "trapped"})
_LONGEST_PASSAGE = 0.45  # of the view's width
TITLES_IN_A_SUM = {"pump": "pump", "glider": "+ U × glider", "swimmer": "= swimmer"}


@dataclass(frozen=True, eq=False)
class PlaneScene:
    """One plane's picture, painted in the order `raster`, `under`, the animation, and `over`."""

    mode: Mode
    frame: Frame
    title: str
    bounds: ViewBounds
    raster: Raster | None
    under: list[Primitive]
    over: list[Primitive]
    course: list[Primitive]
    """This is the arrow of the body's motion, which lies over the rest."""
    reversed_course: list[Primitive]
    """This takes its place while time runs backwards."""
    notes: list[str]
    interpolator: PlaneInterpolator
    gain: float
    """This multiplies the flow: it is U for the glider in a sum, and otherwise 1."""
    domain: Domain
    treads: list[tuple[int, PlacedSection, Tread]]
    """Each cross-section has a side of the axis, its place as if above it, and moving marks."""
    field_peak: float
    field_span: Span | None
    fluid_speed: float
    """This is a typical high speed of the fluid in view, in the body's frame."""
    passage: float = 0.0
    """The swimmer crosses the view by this much to either side, and `bounds` are so much wider."""


def build_plane(
    solved: SolutionCache,
    subject: Subject,
    options: MeridianOptions,
    mode: Mode,
    bounds: ViewBounds,
    resolution: Resolution,
    spacing: float = SPACING,
    probe_lines: tuple[tuple[complex, complex], ...] = (),
    may_cross: bool = False,
) -> PlaneScene:
    """Build one mode's picture. `probe_lines` are the ends of the lines of profile plots.

    With `may_cross`, a picture in the lab's frame is wide enough to travel through its view.
    """
    view, passage = (
        bounds,
        _passage(subject, mode, bounds) if may_cross and subject.survey is None else 0.0,
    )
    bounds = view._replace(left=view.left - passage, right=view.right + passage)
    in_sum, frame = subject.shown == "sum", subject.frame
    gain = solved.solution.speed if in_sum and mode == "glider" else 1.0
    margin = bounds.grown(2 * resolution.cell)
    plane = solved.slice(mode, options.plane)
    halves = _halves(plane, margin, resolution, options.field)
    lines = Streamlines([], [], [], [])
    if options.layers & TRACED_LAYERS:
        lines = lines_in_view(plane, halves[0].sample, margin, frame, spacing, resolution)
    bodies = [half for half in halves if half.domain.cuts_body]

    under: list[Primitive] = []
    domain = solved.swimmer.domain
    azimuth = solved.body.azimuth(options.plane)
    over = boundary_primitives(domain.surroundings, margin, azimuth)
    if HELD_CARGO in solved.swimmer.circumstances:
        over.append(links(halves))
    over += cross_sections(halves, margin)
    if mode != "glider" and (steering := solved.swimmer.skin_steering):
        over += gain_labels(halves, steering, bounds)
    is_mirror = plane.tables.symmetry.in_plane
    notes = [] if is_mirror else ["This is no mirror plane, so the flow is drawn in projection."]
    notes += _steering_notes(subject, mode)
    is_level = abs(down_in_plane(solved.swimmer, azimuth)) < LEAST_IN_PLANE
    if mode == subject.modes[0] and solved.swimmer.feels_gravity and is_level:
        notes.append("The plane is about level.")
    notes += boundary_notes(subject, mode, bounds, azimuth)
    notes += _company_notes(subject, mode)
    if "trapped" in options.layers:
        under.append(Fills([clamped(polygon, margin) for polygon in lines.trapped], styles.TRAPPED))
        if is_mirror and (frame == "body" or mode == "pump"):
            over.append(_stagnation_points(halves))
    if "streamlines" in options.layers:
        under += line_primitives(lines, plane.tables, frame, options.dashed, gain, bounds.pixel)
    if "traction" in options.layers and bodies and bounds.pixel < 1 / 8:
        arrows, longest = traction_arrows(bodies, gain, bounds)
        over += arrows
        factor, unit = fitting(subject.units, "μvₛ/a", longest)
        notes.append(f"Longest traction arrow: {significant(factor * longest, 3)} {unit}")
    for start, end in probe_lines:
        over += [
            Lines([np.array([start, end])], styles.PROBE_LINE),
            Glyphs("ring", np.array([start]), styles.PROBE_LINE, 9.0),
            Glyphs("disc", np.array([end]), styles.PROBE_LINE, 10.0),
        ]
    table = subject.survey
    if table is not None and mode == subject.modes[-1] and not solved.resolution.is_draft:
        try:
            survey = solved.survey(table, mode, frame, subject.units, subject.survey_centre)
            over += survey_primitives(survey, view, turn_of(options, subject), subject.units)
            notes.append(f"{table.name}: {summary(survey, subject.units)}")
            notes += _survey_fit_notes(subject)
        except InputError as error:
            notes.append(str(error))
    over += gravity_arrow(solved.swimmer, view, azimuth, travels=passage > 0)

    raster, field_peak, field_span = _raster(halves, options.field, frame, gain, margin)
    if raster and resolution != DRAFT:
        field_peak = abs(gain) * standard_peak(plane, bounds, options.field, frame)
    samples = {half.sample for half in halves}
    speeds = [field_values(sample, "speed", "body")[_in_fluid(sample)] for sample in samples]
    return PlaneScene(
        mode=mode,
        frame=frame,
        title=TITLES_IN_A_SUM[mode] if in_sum else "",
        bounds=bounds,
        raster=raster,
        under=under,
        over=over,
        course=course_arrow(solved.solution, mode, gain, view, azimuth),
        reversed_course=course_arrow(solved.solution, mode, -gain, view, azimuth),
        notes=notes,
        interpolator=PlaneInterpolator(plane.tables),
        gain=gain,
        domain=domain,
        treads=[
            (half.side, part, tread)
            for half in bodies
            for part, tread in solved.treads(half.cache, mark_count(bounds))
        ],
        field_peak=field_peak,
        field_span=field_span,
        fluid_speed=abs(gain) * typical_peak(np.concatenate(speeds)),
        passage=passage,
    )


def _survey_fit_notes(subject: Subject) -> list[str]:
    """State the fit, or if the swimmer has changed since, that the points are still moved by it."""
    if not (fit := subject.survey_fit):
        return []
    if fit.basis == subject.flow_digest:
        return [fit.statement]
    return ["The points are drawn about the centre of an earlier fit."] if any(fit.centre) else []


def _passage(subject: Subject, mode: Mode, view: ViewBounds) -> float:
    """Return how far the swimmer travels to either side. It cannot if its plane turns."""
    swimmer, half_length = subject.swimmer, subject.swimmer.domain.body.section.half_length
    is_head_on = not swimmer.flown_numbers.get(TILT.name)
    goes_straight = is_head_on and swimmer.weighing.is_axial and not swimmer.is_steered
    is_towed_at_plane = mode == "glider" and isinstance(swimmer.boundary, PlaneBoundary)
    if subject.frame != "lab" or mode == "pump" or is_towed_at_plane or not goes_straight:
        return 0.0
    return max(min(-view.left, view.right, _LONGEST_PASSAGE * view.width) - half_length / 2, 0.0)


def _steering_notes(subject: Subject, mode: Mode) -> list[str]:
    swimmer, notes = subject.swimmer, []
    if mode != "glider" and (sideways := (swimmer.skin_steering or 0j).imag):
        notes.append(f"The faster side is {'in front of' if sideways > 0 else 'behind'} the plane.")
    if subject.shown == "sum" and mode == "swimmer" and swimmer.is_steered:
        notes.append("The sum leaves out its turning and any drift across the axis.")
    return notes


def boundary_notes(subject: Subject, mode: Mode, bounds: ViewBounds, azimuth: float) -> list[str]:
    """Return the remarks on a boundary. Of a sum's three planes, only the first has them."""
    boundary, surroundings = subject.swimmer.boundary, subject.swimmer.domain.surroundings
    if boundary is None or mode != subject.modes[0]:
        return []
    name, notes = boundary.label.lower(), []
    factor, unit = fitting(subject.units, "a", boundary.clearance)
    if not is_in_view(surroundings, bounds, azimuth):
        notes.append(f"The {name} is {factor * boundary.clearance:.3g} {unit} away, out of view.")
    clearance = f"clearance {significant(factor * boundary.clearance, 3)}\xa0{unit}"
    if isinstance(surroundings, HalfSpace) and subject.shown != "pump":
        limit = ", the solver's limit" if boundary.clearance == CLEARANCE.low else ""
        notes.append(f"One instant of its swim, at {clearance}{limit}.")
    if isinstance(boundary, PlaneBoundary) and isinstance(surroundings, TiltedHalfSpace):
        notes.append(f"One instant, at {clearance}, tilt {boundary.tilt:.1f}°.")
    return notes


def _company_notes(subject: Subject, mode: Mode) -> list[str]:
    """Return the remarks on free company, which only the swimmer's own mode leaves free."""
    company = subject.swimmer.further_settings.get(COMPANY.name)
    if company is None or not company.is_free:
        return []
    if mode != "swimmer":
        return [f"The {company.noun} is held to the torus."] if mode == subject.modes[0] else []
    factor, unit = fitting(subject.units, "a", abs(company.distance) or 1)
    distance = f"distance {significant(factor * company.distance, 3)}\xa0{unit}"
    is_at_limit = subject.swimmer.domain.gap < LEAST_GAP * (1 + 1e-6)
    limit = ", the solver's limit" if is_at_limit else ""
    notes = [f"One instant, at {distance}{limit}. The {company.noun} is kept on the axis."]
    if subject.shown == "sum":
        notes.append("Its own motion adds to the sum.")
    return notes


def _halves(
    plane: PlaneSlice, bounds: ViewBounds, resolution: Resolution, field: Field
) -> list[Half]:
    halves: list[Half] = []
    for cache, side, seen in ((plane.upper, 1, bounds.top), (plane.lower, -1, -bounds.bottom)):
        if seen <= 0:
            continue
        if halves and cache is halves[0].cache:
            sample = halves[0].sample
        else:
            sample = cache.sample(bounds.folded(), resolution, field)
        halves.append(Half(cache, side, sample))
    return halves


def _in_fluid(sample: FieldGrid) -> Mask:
    return sample.evenly(sample.clearance) > 0


def _raster(
    halves: list[Half], field: Field, frame: Frame, gain: float, bounds: ViewBounds
) -> tuple[Raster | None, float, Span | None]:
    if field == "none":
        return None, 0.0, None
    first = halves[0].sample
    heights = multiples(bounds.bottom, bounds.top, first.step)
    rows = np.rint((np.abs(heights) - first.even_y[0]) / first.step).astype(int)
    image, in_fluid = np.zeros((len(rows), len(first.even_x))), []
    is_wet = np.zeros(image.shape, bool)
    for half in halves:
        values = field_values(half.sample, field, frame)
        values = values * (abs(gain) if field == "speed" else gain)
        in_fluid.append(values[_in_fluid(half.sample)])
        mine = heights * half.side >= 0
        sign = half.side if field == "vorticity" else 1
        image[mine] = sign * values.take(rows[mine], axis=0, mode="clip")
        is_wet[mine] = _in_fluid(half.sample).take(rows[mine], axis=0, mode="clip")
    seen = image[is_wet]
    span = (float(seen.min()), float(seen.max())) if seen.size else None
    raster = Raster(image, first.even_x[0], heights[0], first.step)
    return raster, typical_peak(np.concatenate(in_fluid)), span


def _stagnation_points(halves: list[Half]) -> Glyphs:
    points = [half.placed(np.concatenate(half.cache.stagnation)) for half in halves]
    return Glyphs("ring", np.unique(np.concatenate(points)), styles.STAGNATION, 7.0)
