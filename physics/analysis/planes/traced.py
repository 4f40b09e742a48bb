"""Streamlines by integration, for a flow with no stream function.

If the flow ahead mirrors the flow behind, only the half x ≥ 0 is traced, and then mirrored. So a
closed line closes, and cannot spiral. Otherwise the whole plane is traced: a line is closed if it
comes back to its start, and a dividing line ends where it runs into a stagnation point.
"""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.paths import MOST_TURNING, TracedPath, follow
from tanktread.physics.analysis.planes.sample import multiples
from tanktread.physics.analysis.planes.stagnation import StagnationPoints, jacobian
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.whole import WholePlane
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bounds import ViewBounds

# With no mirror to cancel the errors of longer steps, a loop would miss its start and spiral. Where
# fluid crosses the axis, lines spiral anyway.
_UNMIRRORED_TURN = 0.06
_ARRIVAL_STEPS, _ARRIVAL_ANGLE = 15, 0.4


class Streamlines(NamedTuple):
    open: list[Complexes]
    closed: list[Complexes]
    dividing: list[Complexes]
    trapped: list[Complexes]
    """These polygons surround the trapped fluid, in the body frame whatever the lines' frame."""


def traced_lines(
    plane: WholePlane,
    bounds: ViewBounds,
    frame: Frame,
    points: tuple[StagnationPoints, StagnationPoints],
    spacing: float,
    turn: float,
) -> Streamlines:
    """Trace lines about `spacing` apart, in steps that bend by about `turn` radians.

    `points` has each half's stagnation points. A symmetric plane is traced above the axis only.
    """
    mirrored = plane.symmetry.fore_aft
    if mirrored:
        left, right = max(bounds.left, -bounds.right, 0), max(bounds.right, -bounds.left)
        bounds = bounds._replace(left=left, right=right)
    elif plane.symmetry.along_axis:
        turn = min(turn, _UNMIRRORED_TURN)
    seeds = _seeds(plane, bounds, spacing)
    origins, starts, senses = _separatrix_starts(plane, points)
    in_lab = frame == "lab" and bool(plane.to_lab(np.array([0, 1j])).any())
    paths = follow(
        plane,
        bounds,
        turn,
        starts=np.concatenate([seeds, seeds, starts]),
        senses=np.concatenate([np.ones(len(seeds)), -np.ones(len(seeds)), senses]),
        in_lab=np.repeat([in_lab, False], [2 * len(seeds), len(starts)]),
    )
    complete = _mirrored_dividing if mirrored else _joined_dividing
    dividing, polygons = complete(origins, paths[2 * len(seeds) :])
    # Fluid that crosses the plane is not held by any line in it.
    trapped = polygons if plane.symmetry.in_plane else []
    lines = Streamlines([], [], [] if in_lab else dividing, trapped)
    free = np.ones(len(seeds), bool)
    for line in lines.dividing[:: 2 if mirrored else 1]:
        free &= _distance(seeds, line) > 0.4 * spacing

    for index in range(len(seeds)):
        ahead, behind = paths[index], paths[len(seeds) + index]
        if not free[index] or len(ahead.points) + len(behind.points) < 6:
            continue
        line = _whole(ahead, behind, mirrored)
        free[free] = _distance(seeds[free], line[::2]) > 0.8 * spacing
        is_closed = (
            ahead.is_loop or behind.is_loop or (ahead.reaches_mirror and behind.reaches_mirror)
        )
        # In the lab frame the pattern moves, so a loop is no path and holds nothing.
        group = lines.closed if is_closed and not in_lab else lines.open
        group.extend(_completed(line, ahead, behind) if mirrored else [line])
    return lines


def _mirrored_dividing(
    origins: Complexes, paths: list[TracedPath]
) -> tuple[list[Complexes], list[Complexes]]:
    """Return each dividing line followed by its mirror image, and the polygons that they close."""
    dividing, polygons = [], []
    for origin, path in zip(origins, paths, strict=True):
        line = np.append(origin, path.points)
        dividing += [line, -line.conj()]
        on_a_mirror = min(origin.real, abs(origin.imag)) < 1e-3 * abs(origin)
        if path.reaches_mirror and on_a_mirror:
            polygons.append(_with_mirror_image(line))
    return dividing, polygons


def _joined_dividing(
    origins: Complexes, paths: list[TracedPath]
) -> tuple[list[Complexes], list[Complexes]]:
    """Return the dividing lines, and those of them that close by themselves or along the axis."""
    radii = _ARRIVAL_STEPS * np.abs([path.points[0] for path in paths] - origins)
    lines = [
        _until_arrival(np.append(origin, path.points), origins, radii)
        for origin, path in zip(origins, paths, strict=True)
    ]
    # A line between two stagnation points is traced from both. One trace may miss its goal, and go
    # on or return to its start, so prefer those that arrive at another point.
    dividing: list[Complexes] = []
    for line in sorted(lines, key=lambda line: (line[-1] not in origins, line[-1] == line[0])):
        if not any(_goes_back_along(line, kept) for kept in dividing):
            dividing.append(line)
    polygons = [
        line for line in dividing if line[0] == line[-1] or line[0].imag == line[-1].imag == 0
    ]
    return dividing, polygons


def _goes_back_along(line: Complexes, other: Complexes) -> bool:
    """Return whether `line` starts where `other` ends, and retraces it."""
    angle = np.angle((line[1] - line[0]) * (other[-2] - other[-1]).conjugate())
    return bool(line[0] == other[-1] and abs(angle) < 2 * _ARRIVAL_ANGLE)


def _until_arrival(line: Complexes, goals: Complexes, radii: Floats) -> Complexes:
    """End `line` at the first goal that it heads for within its radius, before it veers off."""
    line = line[np.append(True, np.diff(line) != 0)]  # a step that was tried again has no heading
    ahead, steps = goals - line[1:, None], np.diff(line)[:, None]
    arrives = (np.abs(ahead) < radii) & (np.abs(np.angle(ahead * steps.conj())) < _ARRIVAL_ANGLE)
    if not arrives.any():
        return _unwound(line)
    first, goal = np.argwhere(arrives)[0]
    veers = first + np.append(arrives[first:, goal], False).argmin()
    return np.append(line[: veers + 1], goals[goal])


def _whole(ahead: TracedPath, behind: TracedPath, mirrored: bool) -> Complexes:
    """Join a seed's two paths into one line along the flow. Either may be a whole loop."""
    if ahead.is_loop:
        return ahead.points
    if behind.is_loop:
        return behind.points[::-1]
    back, forth = (path.points if mirrored else _unwound(path.points) for path in (behind, ahead))
    return np.append(back[:0:-1], forth)


def _unwound(line: Complexes) -> Complexes:
    """Cut a spiral short. Lines spiral where fluid leaves the plane, and would blot the view."""
    steps = np.diff(line)
    moves = np.flatnonzero(steps)
    turned = np.cumsum(np.angle(steps[moves[1:]] * steps[moves[:-1]].conj()))
    beyond = moves[1:][np.abs(turned) > MOST_TURNING]
    return line[: beyond[0] + 1] if len(beyond) else line


def _completed(half: Complexes, ahead: TracedPath, behind: TracedPath) -> list[Complexes]:
    """Return a line in x ≥ 0 and its mirror image, joined into one if they meet."""
    if ahead.reaches_mirror:
        return [_with_mirror_image(half)]
    image = -half[::-1].conj()
    return [_with_mirror_image(image)] if behind.reaches_mirror else [half, image]


def _with_mirror_image(half: Complexes) -> Complexes:
    """Continue a line that ends on x = 0 by its mirror image."""
    return np.concatenate([half, -half[-2::-1].conj()])


def _seeds(plane: WholePlane, bounds: ViewBounds, spacing: float) -> Complexes:
    """Return seeds across the body, and then across the middle and the edges of the view."""
    heights = multiples(bounds.bottom, bounds.top, spacing) + spacing / 2
    nearest_body = min(max(bounds.left, 0), bounds.right)
    places = list(dict.fromkeys([nearest_body, bounds.centre.real, bounds.right, bounds.left]))
    seeds: Complexes = (np.array(places)[:, None] + 1j * heights).ravel()
    return seeds[plane.clearance(seeds) > 0.25 * min(spacing, 1)]


def _separatrix_starts(
    plane: WholePlane, points: tuple[StagnationPoints, StagnationPoints]
) -> tuple[Complexes, Complexes, Floats]:
    """Return stagnation points, starts beside them on dividing lines, and the senses away."""
    origins, starts, senses = _starts_in_half(plane.upper, points[0])
    if not plane.is_symmetric:
        below = _starts_in_half(plane.lower, points[1])
        origins, starts = np.append(origins, below[0].conj()), np.append(starts, below[1].conj())
        senses = np.append(senses, below[2])
    keep = (starts.real > 0) | (not plane.symmetry.fore_aft)
    return origins[keep], starts[keep], senses[keep]


def _starts_in_half(
    table: VelocityTable, points: StagnationPoints
) -> tuple[Complexes, Complexes, Floats]:
    # Fluid may leave the plane all round a point on the axis. Then no line there divides anything.
    domain, on_axis = table.plane.domain, points.on_axis
    ahead, above = table(np.concatenate([on_axis + 0.02, on_axis + 0.02j])).reshape(2, -1)
    on_axis = on_axis[ahead.real * above.imag < 0]
    origins = [*on_axis, *points.on_surface]
    normals = domain.section.normal(domain.surface_angle(points.on_surface))
    away = [*np.full(len(on_axis), 1j), *normals]
    for saddle, by_x, by_y in zip(points.saddles, *jacobian(table, points.saddles), strict=True):
        vectors = np.linalg.eig([[by_x.real, by_y.real], [by_x.imag, by_y.imag]])[1].real
        origins += [saddle] * 4
        away += [*(vectors[0] + 1j * vectors[1]), *-(vectors[0] + 1j * vectors[1])]
    origin, heading = np.array(origins, complex), np.array(away, complex)
    starts = origin + heading * 0.02 * np.maximum(domain.clearance(origin), 1)
    return origin, starts, np.where((table(starts) * heading.conj()).real < 0, -1.0, 1.0)


def _distance(points: Complexes, line: Complexes) -> Floats:
    """Return the distance from each point to a polyline."""
    edges, offsets = line[1:] - line[:-1], points[:, None] - line[:-1]
    along = (offsets * (edges.conj() / (np.abs(edges) ** 2 + 1e-300))).real
    return np.abs(offsets - along.clip(0, 1) * edges).min(axis=1)
