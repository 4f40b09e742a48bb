"""Streamlines in space, traced from given points."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats

_LONGEST = 20.0  # radians of bending, which is three times round a cell
_CLOSES_WITHIN = 0.3  # of a step


class SpaceLine(NamedTuple):
    points: Floats
    """These have the shape (count, 3), and are in order downstream."""
    is_loop: bool
    """This says whether the line comes round again. In a spiral it does so without closing."""


def trace_lines(
    velocity: Callable[[Floats], Floats],
    clearance: Callable[[Floats], Floats],
    bend_radius: Callable[[Floats], Floats],
    seeds: Floats,
    ball: tuple[Floats, float],
    turn: float,
) -> list[SpaceLine]:
    """Trace a line from each seed until it leaves `ball`, stagnates, hits a surface or loops.

    A step is `turn` radians round the nearest part of the body.
    """
    count, (centre, radius) = len(seeds), ball
    starts, signs = np.concatenate([seeds, seeds]), np.repeat([1.0, -1.0], count)[:, None]

    def heading(points: Floats, chosen: Floats) -> Floats:
        flow = velocity(points)
        return chosen * flow / np.maximum(np.linalg.norm(flow, axis=1, keepdims=True), 1e-300)

    first = heading(starts, signs)
    history, lengths = [starts], np.ones(2 * count, int)
    looped, active = np.zeros(2 * count, bool), np.flatnonzero(clearance(starts) > 0)
    for _ in range(round(_LONGEST / turn)):
        if not len(active):
            break
        here, way = history[-1][active], signs[active]
        step = turn * np.minimum(bend_radius(here), 0.35 * radius)[:, None]
        one = heading(here, way)
        two = heading(here + step / 2 * one, way)
        three = heading(here + step / 2 * two, way)
        four = heading(here + step * three, way)
        there = here + step * (one + 2 * (two + three) + four) / 6

        before, after = (np.sum((p - starts[active]) * first[active], 1) for p in (here, there))
        is_back = (before < 0) & (after >= 0)
        share = (before / np.where(is_back, before - after, 1))[:, None]
        crossing = here + share * (there - here)
        closes = np.linalg.norm(crossing - starts[active], axis=1) < _CLOSES_WITHIN * step[:, 0]
        there[is_back] = np.where(closes[:, None], starts[active], crossing)[is_back]
        flows_on = (np.sum(one * four, axis=1) > 0) & (clearance(there) > 0)
        history.append(history[-1].copy())
        history[-1][active] = there
        lengths[active[flows_on]] += 1
        looped[active[is_back & flows_on]] = True
        active = active[flows_on & ~is_back & (np.linalg.norm(there - centre, axis=1) < radius)]

    paths, lines = np.stack(history, axis=1), []
    for index in range(count):
        down, up = paths[index, : lengths[index]], paths[count + index, 1 : lengths[count + index]]
        points = down if looped[index] else np.concatenate([up[::-1], down])
        lines.append(SpaceLine(points, bool(looped[index])))
    return lines
