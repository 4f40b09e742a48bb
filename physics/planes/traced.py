"""Streamlines by integration, for a flow with no stream function but with fore-and-aft symmetry.

Only the half x ≥ 0 is traced, and then mirrored. So a closed line closes, and cannot spiral.
"""

from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, Mask
from tanktread.physics.flow import Frame
from tanktread.physics.planes.sample import multiples
from tanktread.physics.planes.stagnation import StagnationPoints, jacobian
from tanktread.physics.planes.table import VelocityTable
from tanktread.physics.planes.whole import WholePlane
from tanktread.physics.planes.window import Window

_MAX_STEPS = 500


class TracedLines(NamedTuple):
    open: list[Complexes]
    closed: list[Complexes]
    dividing: list[Complexes]
    trapped: list[Complexes]
    """Polygons, in the body frame whatever the frame of the lines."""


class _Path(NamedTuple):
    points: Complexes
    reaches_mirror: bool


def traced_lines(
    plane: WholePlane,
    window: Window,
    frame: Frame,
    points: tuple[StagnationPoints, StagnationPoints],
    spacing: float,
    turn: float,
) -> TracedLines:
    """Lines about `spacing` apart, in steps that bend by about `turn` radians.

    `points` are those of each half. A symmetric plane is traced above the axis only.
    """
    window = window._replace(
        left=max(window.left, -window.right, 0), right=max(window.right, -window.left)
    )
    seeds = _seeds(plane, window, spacing)
    origins, starts, senses = _separatrix_starts(plane.upper, points[0])
    if not plane.is_symmetric:
        below = _separatrix_starts(plane.lower, points[1])
        origins, starts = np.append(origins, below[0].conj()), np.append(starts, below[1].conj())
        senses = np.append(senses, below[2])
    in_lab = frame == "lab" and bool(plane.to_lab(np.array([0, 1j])).any())
    paths = _integrate(
        plane,
        window,
        turn,
        starts=np.concatenate([seeds, seeds, starts]),
        senses=np.concatenate([np.ones(len(seeds)), -np.ones(len(seeds)), senses]),
        in_lab=np.repeat([in_lab, False], [2 * len(seeds), len(starts)]),
    )

    lines = TracedLines([], [], [], [])
    free = np.ones(len(seeds), bool)
    for origin, path in zip(origins, paths[2 * len(seeds) :], strict=True):
        half = np.append(origin, path.points)
        if not in_lab:
            lines.dividing.extend([half, -half.conj()])
            free &= _distance(seeds, half) > 0.4 * spacing
        if (
            path.reaches_mirror
            and min(origin.real, abs(origin.imag)) < 1e-3 * abs(origin)
            and plane.upper.plane.is_mirror
        ):
            lines.trapped.append(_with_mirror_image(half))
    for index in range(len(seeds)):
        ahead, behind = paths[index], paths[len(seeds) + index]
        if not free[index] or len(ahead.points) + len(behind.points) < 6:
            continue
        half = np.concatenate([behind.points[:0:-1], ahead.points])
        free[free] = _distance(seeds[free], half[::2]) > 0.8 * spacing
        if ahead.reaches_mirror and behind.reaches_mirror:
            (lines.open if in_lab else lines.closed).append(_with_mirror_image(half))
        elif ahead.reaches_mirror:
            lines.open.append(_with_mirror_image(half))
        elif behind.reaches_mirror:
            lines.open.append(_with_mirror_image(-half[::-1].conj()))
        else:
            lines.open.extend([half, -half[::-1].conj()])
    return lines


def _with_mirror_image(half: Complexes) -> Complexes:
    """A line that ends on x = 0, carried on beyond."""
    return np.concatenate([half, -half[-2::-1].conj()])


def _seeds(plane: WholePlane, window: Window, spacing: float) -> Complexes:
    """Across the mirror line first; then across the window's middle and edge, to fill voids."""
    heights = multiples(window.bottom, window.top, spacing) + spacing / 2
    places = [window.left, window.centre.real, window.right]
    seeds: Complexes = (np.array(places)[:, None] + 1j * heights).ravel()
    return seeds[plane.clearance(seeds) > 0.25 * min(spacing, 1)]


def _separatrix_starts(
    table: VelocityTable, points: StagnationPoints
) -> tuple[Complexes, Complexes, Floats]:
    """Stagnation points, a place beside each on a dividing line, and the sense that leads off."""
    # Fluid may leave the plane all round a point on the axis. Then no line there divides anything.
    on_axis = points.on_axis
    ahead, above = table(np.concatenate([on_axis + 0.02, on_axis + 0.02j])).reshape(2, -1)
    on_axis = on_axis[ahead.real * above.imag < 0]
    origins = [*on_axis, *points.on_surface]
    away = [*np.full(len(on_axis), 1j), *(points.on_surface - 1j * table.plane.height)]
    for saddle, by_x, by_y in zip(points.saddles, *jacobian(table, points.saddles), strict=True):
        vectors = np.linalg.eig([[by_x.real, by_y.real], [by_x.imag, by_y.imag]])[1].real
        origins += [saddle] * 4
        away += [*(vectors[0] + 1j * vectors[1]), *-(vectors[0] + 1j * vectors[1])]
    origin, heading = np.array(origins, complex), np.array(away, complex)
    starts = origin + heading * 0.02 * np.maximum(table.plane.clearance(origin), 1)
    keep = starts.real > 0
    senses = np.where((table(starts) * heading.conj()).real < 0, -1.0, 1.0)
    return origin[keep], starts[keep], senses[keep]


def _integrate(
    plane: WholePlane,
    window: Window,
    turn: float,
    starts: Complexes,
    senses: Floats,
    in_lab: Mask,
) -> list[_Path]:
    """All paths at once, in circular arcs, until they meet x = 0 or leave.

    The last arc's curvature predicts where the next ends, so a step looks the flow up only once.
    """
    beyond = 1.02 * max(
        window.right, window.top, -window.bottom, 4 * (plane.upper.plane.height + 1)
    )
    longest, any_in_lab = 2000 * turn**2 * window.pixel, in_lab.any()
    history = np.empty((_MAX_STEPS, 2, len(starts)), complex)  # the middle and the end of each arc
    history[0] = starts
    lengths = np.full(len(starts), _MAX_STEPS)
    mirrored: Mask = np.zeros(len(starts), bool)
    middle_of_view, corner = window.centre, abs(complex(window.width, window.height)) / 2
    active, here = np.arange(len(starts)), starts

    def along(points: Complexes) -> Complexes:
        velocity = plane.velocity(points)
        if any_in_lab:
            velocity += in_lab[active] * plane.to_lab(points)
        return velocity * (senses[active] / (np.abs(velocity) + 1e-300))

    heading, clearance, curvature = along(here), plane.clearance(here), np.zeros(len(here))
    step = np.full(len(here), 150 * turn**2 * window.pixel)
    for count in range(1, _MAX_STEPS):
        outside = np.maximum(np.abs(here - middle_of_view) - corner, 0)
        room = 2 * turn * (np.abs(clearance) + 0.5)
        step = np.minimum(step, np.minimum(room, longest + outside / 2))
        arrival = along(here + step * heading * np.exp(0.5j * curvature * step))
        bend = np.angle(arrival * heading.conj())
        sharpness = np.abs(bend)
        is_taken = sharpness < 2.5 * turn  # or else it is tried again, shorter
        lean = np.exp(0.25j * bend)
        half = heading * lean * (step * is_taken / 2)
        history[count, 0, active] = middle = here + half
        history[count, 1, active] = there = middle + half * lean * lean
        heading, curvature = np.where(is_taken, arrival, heading), bend / step * is_taken
        step = step * np.minimum(np.maximum(turn / (sharpness + 1e-9), 0.3), 3)

        clearance, crossed = plane.clearance(there), (there.real <= 0) & is_taken
        done = crossed | (step < 0.02 * min(window.pixel, 0.02)) | (clearance < 0)
        done |= np.maximum(there.real, np.abs(there.imag)) > beyond
        if done.any():
            mirrored[active[crossed]] = True
            lengths[active[done]] = count + 1 - (crossed & (here.real == 0))[done]
            state = active, there, step, clearance, heading, curvature
            active, there, step, clearance, heading, curvature = (each[~done] for each in state)
        here = there
        if not len(active):
            break
    cut = np.flatnonzero(mirrored & (lengths > 1))
    last = lengths[cut] - 1
    history[last, :, cut] = _arc_to_mirror(history[last - 1, 1, cut], history[last, 1, cut])
    return [
        _Path(history[:length, :, k].ravel()[1:], reaches)
        for k, (length, reaches) in enumerate(zip(lengths.tolist(), mirrored.tolist(), strict=True))
    ]


def _arc_to_mirror(before: Complexes, beyond: Complexes) -> Complexes:
    """The middle and the end of a step that is cut off at x = 0."""
    share = before.real / (before.real - beyond.real + 1e-300)
    end = 1j * (before + (beyond - before) * share).imag
    return np.column_stack([(before + end) / 2, end])


def _distance(points: Complexes, line: Complexes) -> Floats:
    """From each point to a polyline."""
    edges, offsets = line[1:] - line[:-1], points[:, None] - line[:-1]
    along = (offsets * (edges.conj() / (np.abs(edges) ** 2 + 1e-300))).real
    return np.abs(offsets - along.clip(0, 1) * edges).min(axis=1)
