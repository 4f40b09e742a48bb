"""A solved necklace: the sum of the waves that its spins contain."""

import math
from dataclasses import dataclass, field

import numpy as np

from tanktread.physics.accuracy import judging_scales
from tanktread.physics.analysis.flight import RigidMotion
from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.arrays import Floats
from tanktread.physics.modes import Mode, Plane
from tanktread.physics.necklace.flow import EqualFlow, NecklaceFlow
from tanktread.physics.necklace.interpolator import NecklaceInterpolator
from tanktread.physics.necklace.plane import NecklaceHalfPlane
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.necklace.response import WaveResponses
from tanktread.physics.necklace.sources import Sources
from tanktread.physics.necklace.steering import angular_velocity
from tanktread.physics.necklace.unequal_flow import UnequalFlow
from tanktread.physics.solution import Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class NecklaceSolution(Solution):
    """A solved necklace. It has all that a `Solution` has, and these.

    `speed`, `pump_force` and `torque` go as the mean spin, and take its sign. Vectors are in the
    ring's own axes, where they are constant: the path is a line, a circle or a turn on the spot.

    Attributes
    ----------
    drag : float
        The force that tows the whole frozen necklace at unit speed, in μavₛ.
    pump_force : float
        The force that holds it still while its spheres spin, in μavₛ.
    torque : float
        The mean of the torques that spin the spheres, in μa²vₛ.

    Examples
    --------
    >>> solution = Necklace(spheres=4, gap=0.05).solve()
    >>> round(solution.pump_force / solution.drag, 4)
    0.3707
    """

    swimmer: NecklaceProblem
    drag: float
    pump_force: float
    torque: float
    _response: WaveResponses = field(repr=False)

    @property
    def translation(self) -> Floats:
        """The velocity of the ring's centre, in vₛ, as an array of shape (3,).

        Examples
        --------
        >>> Necklace().solve().translation.round(4)
        array([ 0.    ,  0.    , -0.3707])
        """
        return np.array([0.0, 0.0, 0.0 - self.speed])

    @property
    def rotation(self) -> Floats:
        """The ring's angular velocity, in vₛ/a, as an array of shape (3,).

        Examples
        --------
        >>> Necklace(spheres=4, gap=0.5, spins=(1, 0, -1, 0)).solve().rotation.round(4)
        array([0.    , 0.2073, 0.    ])
        """
        size, waves = self._response.spectrum
        if 1 not in waves:
            return np.zeros(3)
        return angular_velocity(size * waves[1] * self._response.solved[1].resistance.speed)

    @property
    def turning_rate(self) -> float:
        """The size of `rotation`, in radians per a/vₛ.

        Examples
        --------
        >>> round(Necklace(spheres=4, gap=0.5, spins=(1, 0, -1, 0)).solve().turning_rate, 4)
        0.2073
        """
        return math.hypot(*self.rotation)

    @property
    def turning_radius(self) -> float:
        """The radius of the centre's path, in a. It is infinite if the ring does not turn.

        Examples
        --------
        >>> Necklace().solve().turning_radius
        inf
        """
        rate = self.turning_rate
        return abs(self.speed) / rate if rate else math.inf

    def scale(self, name: str) -> float:
        # A natural size is what all spheres would give at the fastest spin.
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

    def uncertainty(self, name: str) -> float:
        blur = super().uncertainty("rotation") if name.startswith("turning") else 0.0
        if name == "turning_rate":
            return blur
        if name == "turning_radius":
            if self.turning_rate <= blur:
                return math.inf
            return (super().uncertainty("speed") + self.turning_radius * blur) / self.turning_rate
        return super().uncertainty(name)

    def rigid_motion(self, mode: Mode) -> RigidMotion:
        flow = self._flow(mode)
        return super().rigid_motion(mode)._replace(rotation=flow.rotation, spins=flow.spins)

    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        flow, domain = self._flow(mode), self.swimmer.domain
        upper = NecklaceHalfPlane(flow, domain, plane)
        is_even_ring = self.swimmer.spheres % 2 == 0 and self.swimmer.has_equal_spins
        if is_even_ring and domain.surroundings.has_equal_halves(upper.domain.azimuth):
            return upper, upper
        return upper, NecklaceHalfPlane(flow, domain, plane, opposite=True)

    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        tolerance = 10 * table.tolerance
        return NecklaceInterpolator(self._flow(mode), self.swimmer.domain, density, tolerance)

    def thrust_density(self, theta: Floats) -> Floats:
        # Summed along the meridians of sphere 0, from one pole of its spin to the other.
        nodes, weights = np.polynomial.legendre.leggauss(24)
        latitude = nodes[:, None] * np.pi / 2
        across, along = np.cos(latitude), np.sin(latitude) + 0 * theta
        normals = np.stack([across * np.cos(theta), along, across * np.sin(theta)], axis=-1)
        traction = self.traction(normals + np.array([self.swimmer.aspect, 0, 0]), "glider")
        work = (traction * np.cross([0, -1, 0], normals)).sum(axis=-1) * across
        total_spin = self.swimmer.spin_rates.sum()  # the glider is the same on every sphere
        return total_spin * (np.pi / 2 * weights) @ work / self.drag

    def _flow(self, mode: Mode) -> NecklaceFlow:
        flow = self.flow(mode)
        assert isinstance(flow, NecklaceFlow)
        return flow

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


def superpose(necklace: NecklaceProblem, response: WaveResponses) -> NecklaceSolution:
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
