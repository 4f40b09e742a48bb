"""The torus and its solution."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from tanktread.physics.arrays import EPSILON, TURN, Complexes
from tanktread.physics.flow import Mode
from tanktread.physics.parameters import Quantity
from tanktread.physics.quantities import DRAG, EFFICIENCY, POWER, PUMP_FORCE, SPEED
from tanktread.physics.strokes.continuity import Profile
from tanktread.physics.torus.flow import TorusFlow
from tanktread.physics.torus.optimal import best_profile
from tanktread.physics.torus.series import Surface
from tanktread.physics.treading.fourier import SeriesProfile, tail
from tanktread.physics.treading.solution import TreadingSolution, amplification, judging_scales
from tanktread.physics.treading.swimmer import TreadingSwimmer

HOLE_FLUX = Quantity(
    "hole_flux",
    "Hole flux",
    "a²vₛ",
    "The volume that passes forwards through the hole in unit time, seen from the swimmer.",
)
TRAPPED_VOLUME = Quantity(
    "trapped_volume",
    "Trapped fluid",
    "a³",
    "The volume of the fluid on closed streamlines, which travels with the swimmer.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class TorusSolution(TreadingSolution):
    swimmer: "Torus"
    drag: float
    pump_force: float
    hole_flux: float
    _glider: Complexes = field(repr=False)
    _pump: Complexes = field(repr=False)
    _stroke_spectrum: Complexes = field(repr=False)

    @cached_property
    def trapped_volume(self) -> float:
        """The volume of the fluid that travels with the swimmer. Worked out on first use.

        It is found from the streamlines, to about five digits, and `error` does not cover it.
        """
        from tanktread.physics.planes.trapped import trapped_volume  # slow to import

        return trapped_volume(self._make_flow("swimmer"))

    def _make_flow(self, mode: Mode) -> TorusFlow:
        towing, treading = self._mixture(mode)
        return TorusFlow(
            towing * self._glider + treading * self._pump,
            towing,
            self.swimmer.profile if treading else None,
            SeriesProfile(self.swimmer.circle, treading * self._stroke_spectrum, exponent=0.5),
        )


@dataclass(frozen=True)
class Torus(TreadingSwimmer[TorusSolution]):
    """A torus round the z axis, whose surface moves at the speed `stroke`(θ).

    `aspect` is the ring's radius over the cross-section's. θ runs round the cross-section from the
    outer equator towards +z, and a positive stroke swims towards −z. The stroke is a name, a
    formula in theta and aspect, a function of θ or a `SampledStroke`.
    """

    name = "torus"
    summary = "A ring whose skin rolls through its hole"
    quantities = (SPEED, EFFICIENCY, POWER, DRAG, PUMP_FORCE, HOLE_FLUX, TRAPPED_VOLUME)

    def _best_profile(self) -> Profile:
        return best_profile(self.aspect)

    def _attempt(self, order: int) -> tuple[TorusSolution, float]:
        surface = Surface(self.circle, order)
        speeds = self.profile(surface.theta)
        spectrum = surface.stroke_spectrum(speeds)
        pump = surface.pump(spectrum)
        speed, free = surface.swim(pump)
        drag = float(surface.glider.force)
        power = float((speeds * (surface.vorticity(free) + 2 * speeds)) @ surface.area)
        numbers = {
            "speed": float(speed) + 0.0,
            "power": power,
            "efficiency": drag * float(speed) ** 2 / power if power else 0.0,
            "drag": drag,
            "pump_force": 0.0 - float(pump.force),
            "hole_flux": TURN * float(free.surface_value) + 0.0,
        }

        s = self.aspect
        typical = float(np.abs(speeds) @ surface.area) / (TURN**2 * s)
        natural_speed = typical * math.log(8 * s) / (2 * s)
        natural = {
            "speed": natural_speed,
            "pump_force": drag * natural_speed,
            "hole_flux": math.pi * (s - 1) ** 2 * typical / s,
        }
        scales = judging_scales(numbers, natural)
        # The harmonic cos θ moves even a thin ring at half its amplitude, so aliasing counts fully.
        exposures = {"speed": typical, "hole_flux": natural["hole_flux"] * s}
        frozen_tail = (order + 1) ** 3 * math.exp(-1.5 * order * self.circle.xi)
        truncation = amplification(exposures, scales) * float(tail(spectrum)) + frozen_tail
        # Fitted to the same series in extended precision, over the whole range of aspects.
        peakedness = math.sqrt(np.abs(speeds).max() / typical) if typical else 1.0
        lost = 30 + 2 * s + 4 * peakedness / (s - 1)
        rounding = amplification(natural, scales) * EPSILON * lost
        solution = TorusSolution(
            swimmer=self,
            order=order,
            error=truncation + rounding,
            _scales=scales,
            _glider=surface.glider.coefficients,
            _pump=pump.coefficients,
            _stroke_spectrum=spectrum,
            **numbers,
        )
        return solution, truncation
