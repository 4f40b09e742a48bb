"""The torus and its solution."""

import math
import warnings
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from tanktread.physics.accuracy import amplification, judging_scales
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.trapped import trapped_volume
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.analysis.tracing.planar import RevolvedInterpolator
from tanktread.physics.arrays import EPSILON, TURN, Complexes, Floats
from tanktread.physics.errors import AccuracyWarning
from tanktread.physics.geometry.bodies import SolidRing
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.modes import Mode
from tanktread.physics.parameters import Quantity
from tanktread.physics.quantities import DRAG, EFFICIENCY, POWER, PUMP_FORCE, SPEED
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.flow import TorusFlow
from tanktread.physics.torus.optimal import best_profile
from tanktread.physics.torus.series import Surface
from tanktread.physics.treading.fourier import SeriesProfile, tail
from tanktread.physics.treading.solution import TreadingSolution
from tanktread.physics.treading.swimmer import TreadingSwimmer

_TRAPPED_ERROR = 1e-5
# Shares of the natural speed: one that is only rounding, and the least whose bubble can be traced.
_STALLED = 1e-14
_SLOWEST = 1e-9
_SLOW = 0.01
"""Of the top speed of the surface. A faster swimmer keeps its trapped fluid close."""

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
    """A solved torus. It has all that a `Solution` has, and these.

    Attributes
    ----------
    drag : float
        The force that tows the frozen torus at unit speed, in μavₛ.
    pump_force : float
        The force that holds it still while it treads, in μavₛ. It is `speed` times `drag`.
    hole_flux : float
        The flux through the hole towards −z, seen from the free swimmer, in a²vₛ.

    Examples
    --------
    >>> solution = Torus(aspect=2).solve()
    >>> print(f"{solution.drag:.2f} {solution.pump_force:.2f} {solution.hole_flux:.3f}")
    51.30 27.43 3.193
    """

    swimmer: "Torus"
    drag: float
    pump_force: float
    hole_flux: float
    _glider: Complexes = field(repr=False)
    _pump: Complexes = field(repr=False)
    _stroke_spectrum: Complexes = field(repr=False)

    @property
    def trapped_volume(self) -> float:
        """The volume of the fluid that travels with the swimmer, in a³. Worked out on first use.

        It is found from the streamlines, to about five digits, and `error` does not cover it.
        As a swimmer stalls, the volume grows without bound and loses digits.

        Warns
        -----
        AccuracyWarning
            If the swimmer is too nearly stalled for the volume to be found. It is then NaN.

        Examples
        --------
        >>> round(Torus(aspect=2).solve().trapped_volume, 2)
        32.04
        """
        if math.isnan(self._trapped_volume):
            warnings.warn(
                f"the trapped volume of {self.swimmer} is out of reach: it grows without bound as "
                f"the swimmer stalls, and the speed is {self.speed:.1e} ± "
                f"{self.uncertainty('speed'):.0e}",
                AccuracyWarning,
                stacklevel=2,
            )
        return self._trapped_volume

    @cached_property
    def _trapped_volume(self) -> float:
        flow, natural = self._make_flow("swimmer"), self.scale("speed")
        least = max(_SLOWEST * natural, 3 * self.uncertainty("speed"))
        if abs(self.speed) >= min(least, natural):
            return trapped_volume(flow)
        # At rest, a stroke like sin θ sends its far fluid away for good. With fore-and-aft symmetry
        # all of it comes back.
        aspect = self.swimmer.aspect
        is_stalled = abs(self.speed) <= _STALLED * natural * (aspect + 1 / (aspect - 1))
        return trapped_volume(flow) if is_stalled and not flow.symmetry.fore_aft else math.nan

    def quietly(self, name: str) -> float:
        return self._trapped_volume if name == TRAPPED_VOLUME.name else super().quietly(name)

    def uncertainty(self, name: str) -> float:
        if name == TRAPPED_VOLUME.name:
            # Near a stall the volume goes as the speed to the power −3/2, or −1.
            doubt = self.uncertainty("speed")
            by_speed = 1.5 * doubt / abs(self.speed) if abs(self.speed) > 3 * doubt else 0.0
            return max(self.error, by_speed, _TRAPPED_ERROR) * self._trapped_volume
        return super().uncertainty(name)

    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        return RevolvedInterpolator(table)

    def thrust_density(self, theta: Floats) -> Floats:
        glider, _ = self.half_planes("glider", "spheres")
        surface = glider.domain.surface_point(theta)
        shear = -glider.meridian(surface).vorticity
        return self.swimmer.profile(theta) * shear * TURN * surface.imag / self.drag

    @cached_property
    def _top_speed(self) -> float:
        return float(np.abs(self.swimmer.profile(np.arange(61) * (TURN / 61))).max())

    def _make_flow(self, mode: Mode) -> TorusFlow:
        towing, treading = self._mixture(mode)
        return TorusFlow(
            self.swimmer.domain,
            towing * self._glider + treading * self._pump,
            towing,
            self.swimmer.profile if treading else None,
            SeriesProfile(self.swimmer.circle, treading * self._stroke_spectrum, exponent=0.5),
            is_slow=0 < _SLOWEST * self.scale("speed") < abs(towing) < _SLOW * self._top_speed,
        )


@dataclass(frozen=True, repr=False)
class Torus(TreadingSwimmer[TorusSolution]):
    """A torus round the z axis, whose skin rolls through its hole.

    θ runs round the cross-section from the outer equator towards +z, so the surface is at
    r = aspect + cos θ and z = sin θ. A positive stroke swims towards −z.

    Parameters
    ----------
    aspect : float
        The ring's radius over the cross-section's, from 1.001 to 10,000.
    stroke : str, callable or SampledStroke
        The speed of the surface towards increasing θ, in vₛ. It is a name ("uniform",
        "inextensible", "inextensible-outer", "extensible" or "optimal"), a formula in theta and
        aspect, or a function of θ in radians.
    constants : mapping of str to float, optional
        A value within ±10⁶ for each constant of the formula, and for no other. A constant is one
        Latin or Greek letter other than e, θ and π, and its case counts.

    Examples
    --------
    >>> round(Torus(aspect=2, stroke="1 + 0.5cos(2θ)").solve().speed, 4)
    0.6122
    >>> round(Torus(aspect=2, stroke="1 + A cos kθ", constants={"A": 0.5, "k": 2}).solve().speed, 4)
    0.6122
    """

    name = "torus"
    summary = "A ring whose skin rolls through its hole"
    quantities = (SPEED, EFFICIENCY, POWER, DRAG, PUMP_FORCE, HOLE_FLUX, TRAPPED_VOLUME)

    @cached_property
    def domain(self) -> Domain:
        return Domain(SolidRing(self.aspect))

    @property
    def _path_length(self) -> float:
        return TURN * (self.aspect + 1)

    def _best_profile(self) -> StrokeFunction:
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
