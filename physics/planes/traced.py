"""Streamlines by integration, for a flow with no stream function but with fore-and-aft symmetry.

Only the half x ≥ 0 is traced, and then mirrored. So a closed line closes, and cannot spiral.
"""

from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, Mask, direction
from tanktread.physics.flow import Frame
from tanktread.physics.planes.sample import multiples
from tanktread.physics.planes.stagnation import StagnationPoints, jacobian
from tanktread.physics.planes.table import VelocityTable
from tanktread.physics.planes.window import Window

_MAX_STEPS = 400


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
    table: VelocityTable,
    window: Window,
    frame: Frame,
    points: StagnationPoints,
    spacing: float,
    turn: float,
) -> TracedLines:
    """Lines about `spacing` apart, in steps that bend by about `turn` radians."""
    window = window._replace(
        left=max(window.left, -window.right, 0), right=max(window.right, -window.left)
    )
    seeds = _seeds(table, window, spacing)
    origins, starts, senses = _separatrix_starts(table, points)
    in_lab = frame == "lab" and table.plane.stream != 0
    paths = _integrate(
        table,
        window,
        turn,
        starts=np.concatenate([seeds, seeds, starts]),
        senses=np.concatenate([np.ones(len(seeds)), -np.ones(len(seeds)), senses]),
        drift=np.repeat([table.plane.stream * in_lab, 0], [2 * len(seeds), len(starts)]),
    )

    lines = TracedLines([], [], [], [])
    free = np.ones(len(seeds), bool)
    for origin, path in zip(origins, paths[2 * len(seeds) :], strict=True):
        half = np.append(origin, path.points)
        if not in_lab:
            lines.dividing.extend([half, -half.conj()])
            free &= _distance(seeds, half) > 0.4 * spacing
        if path.reaches_mirror and min(origin.real, origin.imag) < 1e-3 * abs(origin):
            lines.trapped.append(_with_mirror_image(half))
    for index in range(len(seeds)):
        ahead, behind = paths[index], paths[len(seeds) + index]
        half = np.concatenate([behind.points[:0:-1], ahead.points])
        if not free[index] or len(half) < 3:
            continue
        free &= _distance(seeds, half) > 0.8 * spacing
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


def _seeds(table: VelocityTable, window: Window, spacing: float) -> Complexes:
    """Across the mirror line first; then across the window's middle and edge, to fill voids."""
    heights = multiples(window.bottom, window.top, spacing) + spacing / 2
    places = [window.left, window.centre.real, window.right]
    seeds: Complexes = (np.array(places)[:, None] + 1j * heights).ravel()
    return seeds[table.plane.clearance(seeds) > 0.25 * min(spacing, 1)]


def _separatrix_starts(
    table: VelocityTable, points: StagnationPoints
) -> tuple[Complexes, Complexes, Floats]:
    """Stagnation points, a place beside each on a dividing line, and the sense that leads off."""
    origins = [*points.on_axis, *points.on_surface]
    away = [*np.full(len(points.on_axis), 1j), *(points.on_surface - 1j * table.plane.height)]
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
    table: VelocityTable,
    window: Window,
    turn: float,
    starts: Complexes,
    senses: Floats,
    drift: Floats,
) -> list[_Path]:
    """All paths at once, by the midpoint rule in arc length, until they meet x = 0 or leave."""
    plane = table.plane
    beyond = 1.1 * max(window.right, window.top, 4 * (plane.height + 1))
    longest = 160 * turn * window.pixel
    history = np.empty((_MAX_STEPS, len(starts)), complex)
    history[0] = starts
    lengths = np.full(len(starts), _MAX_STEPS)
    mirrored: Mask = np.zeros(len(starts), bool)

    active, here, step = np.arange(len(starts)), starts, np.full(len(starts), 2 * window.pixel)
    for count in range(1, _MAX_STEPS):
        room = 4 * turn * (np.abs(plane.clearance(here)) + 0.25)
        step = np.minimum(step, np.minimum(room, longest + window.distance(here) / 2))
        first = direction(table(here) - drift[active]) * senses[active]
        heading = direction(table(here + first * step / 2) - drift[active]) * senses[active]
        there = here + heading * step
        crossed = there.real <= 0
        share = here.real[crossed] / (here.real - there.real + 1e-300)[crossed]
        there[crossed] = 1j * (here[crossed] + (there - here)[crossed] * share).imag
        history[count, active] = there

        bend = 2 * np.abs(heading - first)
        step = step * np.clip(turn / (bend + 1e-9), 0.3, 2)
        stalled = step < 0.02 * min(window.pixel, 0.02)
        done = crossed | stalled | (plane.clearance(there) < 0)
        done |= np.maximum(there.real, there.imag) > beyond
        mirrored[active[crossed]] = True
        lengths[active[done]] = count + 1 - (crossed & (here.real == 0))[done]
        active, here, step = active[~done], there[~done], step[~done]
        if not len(active):
            break
    return [_Path(history[:length, k], bool(mirrored[k])) for k, length in enumerate(lengths)]


def _distance(points: Complexes, line: Complexes) -> Floats:
    """From each point to a polyline."""
    edges, offsets = np.diff(line), points[:, None] - line[:-1]
    along = np.clip((offsets * edges.conj()).real / (np.abs(edges) ** 2 + 1e-300), 0, 1)
    return np.abs(offsets - along * edges).min(axis=1)
