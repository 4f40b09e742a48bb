"""A solved necklace: the sum of the waves that its spins contain."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.flow import Mode
from tanktread.physics.necklace.flow import EqualFlow, NecklaceFlow
from tanktread.physics.necklace.response import Response
from tanktread.physics.necklace.sources import Sources
from tanktread.physics.necklace.steering import angular_velocity
from tanktread.physics.necklace.unequal_flow import UnequalFlow
from tanktread.physics.solution import Solution
from tanktread.physics.treading.solution import judging_scales

if TYPE_CHECKING:
    from tanktread.physics.necklace.swimmer import Necklace


@dataclass(frozen=True, eq=False, kw_only=True)
class NecklaceSolution(Solution):
    """`drag`, `pump_force` and `power` are totals, and `torque` is the mean over the spheres.

    `speed`, `pump_force` and `torque` go as the mean spin, and take its sign. Vectors are in the
    ring's own axes, where they are constant: the path is a line, a circle or a turn on the spot.
    """

    swimmer: "Necklace"
    drag: float
    pump_force: float
    torque: float
    _response: Response = field(repr=False)

    @property
    def translation(self) -> Floats:
        """The velocity of the ring's centre."""
        return np.array([0.0, 0.0, 0.0 - self.speed])

    @property
    def rotation(self) -> Floats:
        """The ring's angular velocity."""
        size, waves = self._response.spectrum
        if 1 not in waves:
            return np.zeros(3)
        return angular_velocity(size * waves[1] * self._response.solved[1].resistance.speed)

    @property
    def turning_rate(self) -> float:
        """The size of `rotation`."""
        return math.hypot(*self.rotation)

    @property
    def turning_radius(self) -> float:
        """The radius of the centre's path, which is infinite if the ring does not turn."""
        rate = self.turning_rate
        return abs(self.speed) / rate if rate else math.inf

    def scale(self, name: str) -> float:
        """A natural scale is what all spheres would give at the fastest spin."""
        if self.swimmer.has_equal_spins:
            return super().scale(name)
        size, axial = self._response.spectrum.size, self._response.solved[0].resistance
        natural = {
            "speed": size * axial.speed,
            "translation": size * axial.speed,
            "rotation": size * axial.speed / self.swimmer.aspect,
            "pump_force": size * axial.pump * self.swimmer.spheres,
            "torque": size * axial.torque,
        }
        own_size = super().scale
        scales = judging_scales({each: own_size(each) for each in natural}, natural)
        return scales.get(name) or own_size(name)

    def _make_flow(self, mode: Mode) -> NecklaceFlow:
        ring, solved = self.swimmer.ring, self._response.solved
        size, waves = self._response.spectrum
        stream, spinning = self._mixture(mode)
        mean_spin = spinning * size * waves[0].real
        axial = solved[0].multipoles @ np.array([-stream, mean_spin])
        if mode == "glider" or self.swimmer.has_equal_spins:
            return EqualFlow(ring, axial, self.order, stream, mean_spin)
        is_free = mode == "swimmer"
        unknowns = {
            wave: size * waves[wave] * (each.multipoles @ [-each.resistance.speed * is_free, 1])
            for wave, each in solved.items()
            if wave
        }
        rotation = self.rotation if is_free else np.zeros(3)
        sources = Sources(ring, self.order, axial, unknowns)
        return UnequalFlow(sources, stream, rotation, self.swimmer.spin_rates)


def superpose(necklace: "Necklace", response: Response) -> NecklaceSolution:
    size, waves = response.spectrum
    axial, mean = response.solved[0].resistance, waves[0].real
    return NecklaceSolution(
        swimmer=necklace,
        speed=size * mean * axial.speed,
        power=necklace.spheres * size**2 * response.power,
        efficiency=axial.tow * (mean * axial.speed) ** 2 / response.power if size else 0.0,
        drag=necklace.spheres * axial.tow,
        pump_force=necklace.spheres * size * mean * axial.pump,
        torque=size * mean * axial.torque,
        order=response.order,
        error=response.error,
        _response=response,
    )
