"""The arrows that say which way each part turns, and which way the whole goes."""

from functools import lru_cache

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.bodies import RollerPair
from tanktread.physics.geometry.surroundings import HalfSpace, TiltedHalfSpace
from tanktread.viewmodels.scenes.space.model import STROKE_ANGLES, SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Beads, Cones, Paths, Tubes
from tanktread.viewmodels.scenes.space.shapes import apart, extent_of, placed, sections

_MOST_ARROWS = 32
_LIFT = 0.17  # height above the surface, in radii of the cross-section
_SMALLEST_LOOP = 0.075  # as a fraction of the view's reach
_SLOWEST = 0.1  # a side that steering slows to less than this has no arrow
_LONG = 4  # length over width
_HALF_ARC = 0.95  # radians, at the unit spin


@lru_cache(maxsize=16)
def arrows(model: SwimmerModel, eye: tuple[float, float, float]) -> list[Tubes | Cones]:
    """Build all the arrows. `eye` is the direction towards the viewer, in the swimmer's axes."""
    return [*_spin_arrows(model, np.array(eye)), *_course_arrow(model)]


def _spin_arrows(model: SwimmerModel, eye: Floats) -> list[Tubes | Cones]:
    """Build an arc over the visible side of each section, longer where the spin is faster."""
    centres, outward, speeds = _moving_sections(model)
    if not len(centres):
        return []
    section = model.body.section
    normals = section.normal(STROKE_ANGLES)
    # The arrows of a long section would crowd at its nose, so they keep more to its outside.
    front, back, inner, outer = section.extent
    outwardness = 0.3 * min(max((back - front) / (outer - inner), 1), _LONG) ** 2
    facing = placed(normals, outward[:, None]) @ eye + outwardness * normals.imag
    middle = np.argmax(np.abs(speeds) * (1.5 + facing) ** 3, axis=1)
    rows, steps = np.arange(len(middle))[:, None], np.arange(len(STROKE_ANGLES) // 3)
    speed = speeds[rows, middle[:, None]]
    way, wanted = np.sign(speed), _HALF_ARC * np.clip(np.abs(speed), 0.5, 1.7)
    stretch = np.maximum(section.stretch(STROKE_ANGLES[middle, None]), 1)
    wanted /= np.sqrt(stretch)

    def room(side: int, share: float) -> Floats:
        """Return the arc's angle to one side, cut short where the stroke reverses."""
        onward = (middle[:, None] + side * way.astype(int) * steps) % len(STROKE_ANGLES)
        same = np.cumprod(speeds[rows, onward] * way > 0, axis=1).sum(axis=1, keepdims=True)
        return np.minimum(share * wanted, same * STROKE_ANGLES[1])

    size = max(model.swell, _SMALLEST_LOOP * model.reach / max(section.half_length, 1))
    behind, ahead = room(-1, 1.25), room(1, 0.65)  # so that the head is seen from its side
    neck = ahead - np.minimum(0.44 / stretch, 0.6 * (behind + ahead))
    arc = np.column_stack([-behind + (neck + behind) * np.linspace(0, 1, 14), ahead])
    theta = STROKE_ANGLES[middle, None] + way * arc
    loop: Complexes = section.point(theta) + _LIFT * section.normal(theta)
    points = centres[:, None] + size * placed(loop, outward[:, None])
    return [
        Tubes(Paths.of(points[:, :-1]), 0.068 * size, "arrow", np.linspace(0.05, 1, 14) ** 0.6),
        Cones(points[:, -2], points[:, -1], 0.18 * size, "arrow"),
    ]


def _moving_sections(model: SwimmerModel) -> tuple[Floats, Floats, Floats]:
    """Return the sections' centres, outward directions and speeds at the `STROKE_ANGLES`."""
    if isinstance(model.shape, Beads):
        spins = model.shape.spins
        count = len(spins) if len(spins) <= _MOST_ARROWS else _MOST_ARROWS // 2
        if model.reach < model.body.radius:  # a close-up has room for all that it shows
            count = len(spins)
        chosen = np.arange(count) * len(spins) // count
        chosen = chosen[spins[chosen] != 0]
        centres, speeds = model.shape.centres[chosen], spins[chosen, None]
        return centres, centres / model.body.radius, speeds + 0 * STROKE_ANGLES
    count = 6 if isinstance(model.body, RollerPair) else 8 if model.body.radius < 6 else 12
    centres, outward = sections(model.body, count, 0.5)  # between the streamlines
    peak = np.abs(model.stroke).max()
    gains = model.gain(np.arctan2(outward[:, 2], outward[:, 1]))
    kept = (np.abs(gains) > _SLOWEST) & (peak > 0)
    return centres[kept], outward[kept], np.outer(gains[kept], model.stroke / (peak or 1))


def _course_arrow(model: SwimmerModel) -> list[Tubes | Cones]:
    if not model.course.any():
        return []
    body, extent = model.body, extent_of(apart(model.body)[0])
    size = min(extent, model.reach)
    nose = model.swell * body.section.half_length
    threads_the_hole = body.radius + model.swell * body.section.extent.inner > 0.12 * size
    tip = min(nose + 0.82 * extent, 1.4 * extent)  # a long tread would push it out of view
    start, neck = 0 if threads_the_hole else 0.8 * nose, tip - 0.27 * size
    for section, centre in body.company:
        ahead, radius = centre.real * model.course[0], section.half_length
        is_on_axis = centre.imag - radius < 0.12 * size
        if is_on_axis and start - radius < ahead < tip + radius:  # it must not look like a link
            start = ahead + radius + 0.05 * size
            tip = max(tip, start + 0.45 * size)
            neck = tip - 0.27 * size
    room = np.inf
    if isinstance(plane := model.surroundings, HalfSpace) and model.course[0] < 0:
        room = -plane.level
    elif isinstance(plane, TiltedHalfSpace):
        room = plane.height / max(-model.course @ np.take(plane.normal, body.axes), 1e-9)
    overshoot = max(tip - room, 0)  # it ends at the plane
    start, neck, tip = start - overshoot, neck - overshoot, tip - overshoot
    shaft = np.outer([start, neck], model.course)
    return [
        Tubes(Paths.of([shaft]), 0.036 * size, "course"),
        Cones(shaft[1:], tip * model.course[None], 0.105 * size, "course"),
    ]
