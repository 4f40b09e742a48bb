"""The arrows that say which way the body goes and which way is down, in a meridian plane."""

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.base.arrays import Complexes
from tanktread.physics.base.modes import Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.down_arrow import DOWN_REACH, down_arrow
from tanktread.viewmodels.scenes.common.primitives import Fills, Lines, Primitive, Text

_LENGTH, _GAP, _MARGIN = 32.0, 10.0, 4.0  # pixels
_HALF = np.array([2j, _LENGTH - 11 + 2j, _LENGTH - 13 + 6.5j])
_ARROW = np.concatenate([_HALF, [_LENGTH], _HALF[::-1].conj()])
"""This is its outline in pixels, from its tail along +x."""
_NAME_AT, _END = _LENGTH + 9, _LENGTH + 15
LEAST_IN_PLANE = 0.2
"""Down has no arrow if less of it than this lies in the plane."""


def course_arrow(
    solution: Solution, mode: Mode, gain: float, bounds: ViewBounds, azimuth: float
) -> list[Primitive]:
    """Draw an arrow ahead of the body, or as near there as the view and the boundary allow.

    `gain` multiplies the flow of `mode`. A body that stays where it is has no arrow.
    """
    domain, pixel = solution.swimmer.domain, bounds.pixel
    axial, upward = domain.body.in_space(np.array([1, 1j]), azimuth)
    translation = gain * solution.rigid_motion(mode).translation
    velocity = complex(translation @ axial, translation @ upward)
    is_roomy = min(bounds.width, bounds.height) > 1.5 * _END * pixel
    if abs(velocity) <= solution.uncertainty("speed") or not is_roomy:
        return []
    way = velocity / abs(velocity)
    # The fluid that a ring carries reaches about as far ahead as the ring is wide.
    nose = max(domain.body.section.half_length, 0.85 * domain.body.radius)
    for section, centre in domain.body.company:
        ahead, radius = (centre.real * way.conjugate()).real, section.half_length
        is_in_the_way = ahead - radius < nose + (_GAP + _END) * pixel
        if centre.imag < radius + _GAP * pixel and is_in_the_way:
            nose = max(nose, ahead + radius)
    shape = pixel * way * np.append(_ARROW, [_NAME_AT, _END])
    for distance in np.linspace(nose + _GAP * pixel, -_END * pixel, 24).tolist():
        points = _moved_into_view(way * distance + shape, bounds)
        if (domain.surroundings.clearance(domain.body.in_space(points, azimuth)) > 0).all():
            break
    outline, label = points[:-2], points[-2]
    name = "vₛ" if mode == "glider" and gain == 1 else "U"
    return [
        Lines([np.concatenate([outline, outline[:2]])], styles.COURSE_EDGE),
        Fills([outline], styles.COURSE),
        Text(name, complex(label), styles.COURSE_NAME, is_math=True),
    ]


def gravity_arrow(
    swimmer: AnySwimmer, bounds: ViewBounds, azimuth: float, *, travels: bool
) -> list[Primitive]:
    """Draw which way is down in a corner, or beside the body if the picture travels with it."""
    down = down_in_plane(swimmer, azimuth)
    is_roomy = min(bounds.width, bounds.height) > 2 * _END * bounds.pixel
    if not (swimmer.feels_gravity and is_roomy) or abs(down) < LEAST_IN_PLANE:
        return []
    inner = bounds.grown(-DOWN_REACH - _MARGIN)
    centre = complex(0 if travels else inner.left, inner.top)
    return down_arrow(centre, bounds.pixel * down / abs(down))


def down_in_plane(swimmer: AnySwimmer, azimuth: float) -> complex:
    """Return the part of the unit vector down that lies in the plane."""
    axial, upward = swimmer.domain.body.in_space(np.array([1, 1j]), azimuth)
    return complex(swimmer.weighing.down @ axial, swimmer.weighing.down @ upward)


def _moved_into_view(outline: Complexes, bounds: ViewBounds) -> Complexes:
    left, right, bottom, top, _ = bounds.grown(-_MARGIN)
    across = max(left - outline.real.min(), 0) + min(right - outline.real.max(), 0)
    up = max(bottom - outline.imag.min(), 0) + min(top - outline.imag.max(), 0)
    return outline + complex(across, up)
