"""The handle by which a ring is steered: a knob on a stalk, which stands on its faster side.

The further the knob is pulled out from the ring, the faster that side is. Places in the plane of
the ring are upward + i·towards the viewer, in the swimmer's own axes.
"""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Paths, Tubes

# These lengths are shares of the ring's outer radius.
_AT_REST, _PER_STEER = 0.12, 0.25
_KNOB, _STALK = 0.06, 0.016
_MOST_STEER = 2.0
_STEER_STEP, _SIDE_STEP, _SNAP = 0.02, 5, 8  # the last two in degrees
_NEWTON_STEPS = 3
_EDGE_ON = 0.2
"""Where the ring's plane is foreshortened by more than this, a drag moves the knob less."""


class Handle(NamedTuple):
    outer: float
    """This is the outer radius of the ring as it is drawn."""
    steering: complex

    @classmethod
    def of(cls, model: SwimmerModel, steering: complex) -> Self:
        outermost = model.body.outer_radius - model.body.radius
        return cls(model.body.radius + model.swell * outermost, steering)

    @property
    def place(self) -> complex:
        pulled = 1 + _AT_REST + _PER_STEER * min(abs(self.steering), _MOST_STEER)
        return cmath.rect(self.outer * pulled, cmath.phase(self.steering) if self.steering else 0)

    def is_under(self, eye: Camera, right: float, up: float) -> bool:
        """Return whether the knob is at or beside the pixel (`right`, `up`) from the middle."""
        return eye.pick(_in_space([self.place]), 2 * _KNOB * self.outer, right, up) is not None

    def dragged(self, eye: Camera, size: Size, shift: complex) -> complex:
        """Return the steering after a drag of the knob by `shift` pixels, right + i·down."""
        place, nudge = self.place, 0.01 * self.outer
        goal = eye.project(_in_space([place]), *size)[0] + shift
        for _ in range(_NEWTON_STEPS):
            pixels = eye.project(_in_space(place + nudge * np.array([0, 1, 1j])), *size)
            slopes, miss = (pixels[1:] - pixels[0]) / nudge, goal - pixels[0]
            left, gains, right = np.linalg.svd([slopes.real, slopes.imag])
            damped = gains / np.maximum(gains, _EDGE_ON * gains[0]) ** 2
            place += complex(*([miss.real, miss.imag] @ left * damped) @ right)
        steer = min(max((abs(place) / self.outer - 1 - _AT_REST) / _PER_STEER, 0), _MOST_STEER)
        side = math.degrees(cmath.phase(place))
        step = 90 if abs(math.remainder(side, 90)) < _SNAP else _SIDE_STEP
        return cmath.rect(
            _STEER_STEP * round(steer / _STEER_STEP), math.radians(step * round(side / step))
        )


@lru_cache(maxsize=4)
def handle_parts(handle: Handle) -> list[Tubes]:
    knob = handle.place
    stalk = _in_space([0.97 * handle.outer * knob / abs(knob), knob])
    ball = _in_space([0.999 * knob, knob])  # a tube has round ends
    return [
        Tubes(Paths.of([ball]), _KNOB * handle.outer, "faster"),
        Tubes(Paths.of([stalk]), _STALK * handle.outer, "metal"),
    ]


def _in_space(places: ArrayLike) -> Floats:
    places = np.asarray(places, complex)
    return np.column_stack([0 * places.real, places.real, places.imag])
