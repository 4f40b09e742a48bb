"""A tube, a wall or a free surface, where a plane through the axis cuts it."""

import numpy as np

from tanktread.physics.analysis.planes.sample import multiples
from tanktread.physics.base.arrays import Complexes
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.surroundings import (
    Cylinder,
    HalfSpace,
    Surroundings,
    TiltedHalfSpace,
)
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import Fills, Lines, Primitive

_THICKNESS, _MARK_LENGTH, _BETWEEN_MARKS = 10.0, 6.5, 36.0  # pixels


def boundary_primitives(
    surroundings: Surroundings, bounds: ViewBounds, azimuth: float
) -> list[Primitive]:
    """Draw the boundary, and cover everything beyond it. A solid one looks like the body."""
    is_free = isinstance(surroundings, HalfSpace | TiltedHalfSpace) and surroundings.is_free
    parts: list[Primitive] = []
    for line, outward, room in _in_view(surroundings, bounds, azimuth):
        parts.append(Fills([_strip(line, room * outward)], styles.BEYOND))
        if not is_free:
            thickness = min(_THICKNESS * bounds.pixel, room)
            parts.append(Fills([_strip(line, thickness * outward)], styles.BODY))
        parts.append(Lines([line], styles.FREE_SURFACE if is_free else styles.BODY_EDGE))
    return parts


def is_in_view(surroundings: Surroundings, bounds: ViewBounds, azimuth: float) -> bool:
    return bool(_in_view(surroundings, bounds, azimuth))


def tube_marks(surroundings: Surroundings, bounds: ViewBounds, travelled: float) -> Complexes:
    """Return ticks, in shape (marks, 2), that rest in the lab and so slide past the swimmer."""
    if not isinstance(surroundings, Cylinder):
        return np.empty((0, 2), complex)
    apart = round_up(_BETWEEN_MARKS * bounds.pixel, (1, 2, 5, 10))
    shift = travelled % apart
    along = multiples(bounds.left - shift, bounds.right - shift, apart) + shift
    across = surroundings.radius + bounds.pixel * np.array([1.5, _MARK_LENGTH])
    upper = along[:, None] + 1j * across
    return np.concatenate([upper, upper.conj()])


def _in_view(
    surroundings: Surroundings, bounds: ViewBounds, azimuth: float
) -> list[tuple[Complexes, complex, float]]:
    """List each visible edge's ends, its outward direction, and the depth of view beyond it."""
    left, right, bottom, top, _ = bounds
    edges: list[tuple[Complexes, complex, float]] = []
    if isinstance(surroundings, Cylinder):
        along = np.array([left, right])
        upper, lower = max(surroundings.radius, bottom), min(-surroundings.radius, top)
        edges = [(along + 1j * upper, 1j, top - upper), (along + 1j * lower, -1j, lower - bottom)]
    elif isinstance(surroundings, HalfSpace):
        level = min(surroundings.level, right)
        edges = [(level + 1j * np.array([bottom, top]), -1, level - left)]
    elif isinstance(surroundings, TiltedHalfSpace):
        edges = _slanting(surroundings, bounds, azimuth)
    return [edge for edge in edges if edge[2] > 0]


def _slanting(
    plane: TiltedHalfSpace, bounds: ViewBounds, azimuth: float
) -> list[tuple[Complexes, complex, float]]:
    x, y, z = plane.normal
    slope = complex(z, x * np.cos(azimuth) + y * np.sin(azimuth))
    if abs(slope) < 1e-9:
        return []
    inward, half = slope / abs(slope), complex(bounds.width, bounds.height) / 2
    distance = (bounds.centre / inward).real + plane.height / abs(slope)
    reach = abs(inward.real) * half.real + abs(inward.imag) * half.imag
    middle = bounds.centre - max(distance, -reach) * inward
    return [
        (
            middle + 1j * inward * abs(half) * np.array([-1, 1]),
            -inward,
            reach - max(distance, -reach),
        )
    ]


def _strip(line: Complexes, shift: complex) -> Complexes:
    return np.concatenate([line, line[::-1] + shift])
