"""A swimmer that the program has never heard of, with a parameter of its own."""

from dataclasses import dataclass
from functools import cached_property

from tanktread.physics import Torus
from tanktread.physics.base.parameters import Number
from tanktread.physics.strokes.stroke import make_profile
from tanktread.physics.treading.swimmer import ASPECT

TOP_GEAR = Number(name="top_gear", label="Gear", symbol="g", help="Of the tread.", low=-2, high=2)


@dataclass(frozen=True)
class Geared(Torus):
    """A torus whose tread runs at `top_gear`, so its speed is that times the plain torus's."""

    name = "geared"
    summary = "A torus with a gearbox"
    parameters = (ASPECT, TOP_GEAR)

    top_gear: float = 0.5

    @cached_property
    def profile(self):
        return make_profile(repr(self.top_gear), self.aspect)
