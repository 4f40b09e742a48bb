"""A solved torus, by whichever method."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.analysis.tracing.planar import RevolvedInterpolator
from tanktread.physics.analysis.trapping.volume import trapped_volume
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.errors import AccuracyWarning, InputError
from tanktread.physics.base.flow import Flow
from tanktread.physics.base.modes import Mode
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.boundaries import OPEN_FLUID, Tube
from tanktread.physics.core.problem import AXIAL_SYMMETRY, OPEN_AND_AXIAL, Problem
from tanktread.physics.core.quantities import ROTATION, TRANSLATION, TURNING_RADIUS, TURNING_RATE
from tanktread.physics.core.turning import TurningSolution
from tanktread.physics.geometry.pose import RigidMotion
from tanktread.physics.torus.company import COMPANY, HELD_CARGO
from tanktread.physics.torus.revolved import Mixture, RevolvedFlow
from tanktread.physics.treading.solution import TreadingSolution
from tanktread.physics.treading.swimmer import TreadingSwimmer

_TRAPPED_ERROR = 1e-5
# These are fractions of the natural speed. Below the first, a speed is only rounding. Below the
# second, the trapped fluid is too large to trace.
_STALLED = 1e-14
_SLOWEST = 1e-9
_SLOWEST_LOADED, _SLOWEST_LOADED_NEAR_A_BOUNDARY = 1e-5, 3e-3
"""These take its place under a load, whose eddies reach much farther, or hug a boundary."""
_SLOW = 0.01
"""This is a fraction of the surface's top speed. A faster swimmer keeps its trapped fluid close."""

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
    needs=(AXIAL_SYMMETRY,),
)
STALL_CURRENT = Quantity(
    "stall_current",
    "Stall current",
    "vₛ",
    "The speed on the axis of the oncoming Poiseuille flow that holds the swimmer still.",
    needs=(Tube.name,),
    column_group=1,
)
STRESSLET = Quantity(
    "stresslet",
    "Stresslet",
    "μa²vₛ",
    "The strength of the far flow. It is positive for a pusher, and negative for a puller.",
    needs=(OPEN_AND_AXIAL,),
    listed="unless zero",  # It is zero for every stroke that is even fore and aft.
    column_group=1,
)
VOLUME = Quantity(
    "volume",
    "Volume",
    "a³",
    "The volume of the torus itself, by which to compare shapes fairly.",
    column_group=4,
)
OTHER_SPEED = Quantity(
    "other_speed",
    "Other's speed",
    "vₛ",
    "How fast the other body goes, towards −z.",
    symbol="U′",
    needs=(COMPANY.name,),
    column_group=4,
)
LINK_FORCE = Quantity(
    "link_force",
    "Link force",
    "μavₛ",
    "The link's push on the cargo, positive towards −z.",
    needs=(HELD_CARGO,),
    column_group=4,
)
MOTION = tuple(
    replace(each, needs=(OPEN_FLUID,), listed="if steered", column_group=5)
    for each in (TRANSLATION, ROTATION, TURNING_RATE, TURNING_RADIUS)
)


@dataclass(frozen=True, eq=False, kw_only=True)
class TorusSolution(TreadingSolution, TurningSolution):
    """A solved torus. It has all that a `Solution` has, and these.

    Attributes
    ----------
    drag : float
        The force that tows the frozen torus at unit speed, with any held cargo, in μavₛ. With free
        company it is NaN, as the `efficiency` is.
    pump_force : float
        The force that holds it and any company still while they tread, in μavₛ. With no weight, it
        is `speed` times `drag`.
    hole_flux : float
        The flux through the hole towards −z, seen from the free swimmer, in a²vₛ.

    Examples
    --------
    >>> solution = Torus(aspect=2).solve()
    >>> print(f"{solution.drag:.2f} {solution.pump_force:.2f} {solution.hole_flux:.3f}")
    51.30 27.43 3.193
    """

    swimmer: TreadingSwimmer[Any]
    drag: float
    pump_force: float
    hole_flux: float
    _further: dict[str, float] = field(repr=False)
    _top_speed: float = field(repr=False)
    _towed: dict[str, tuple[float, float]] = field(repr=False)
    """These are what the glider adds to a result at unit speed, and the natural size of that."""
    _pulled: tuple[float, float] = field(repr=False)
    """With the torus alone pulled at unit speed, these are the company's lead and the force."""
    _mix: Callable[[Mixture], RevolvedFlow] = field(repr=False)

    @property
    def volume(self) -> float:
        """The volume of the torus itself, without any company, in a³.

        Examples
        --------
        >>> round(Torus(aspect=2).solve().volume / np.pi**2, 9)
        4.0
        """
        return self.swimmer.domain.body.volume

    @property
    def other_speed(self) -> float:
        """With company, the other body's speed towards −z, in vₛ. A held cargo's is `speed`.

        Examples
        --------
        The jet in the hole carries a free bead through:

        >>> round(Torus(aspect=2, company=Cargo(0.5, held=False)).solve().other_speed, 4)
        1.4673
        """
        return self._only(OTHER_SPEED, "with a second body")

    @property
    def link_force(self) -> float:
        """With a held cargo, the push of the link on the cargo towards −z, in μavₛ.

        Examples
        --------
        In the hole, the link holds the cargo back:

        >>> round(Torus(aspect=2, company=Cargo(0.5)).solve().link_force, 3)
        -13.489
        """
        return self._only(LINK_FORCE, "with a held cargo")

    @property
    def stall_current(self) -> float:
        """In a tube, the speed on the axis of the oncoming Poiseuille flow that holds it still.

        It is in vₛ, and negative if the torus swims backwards.

        Examples
        --------
        >>> round(Torus(aspect=2, surroundings=Tube(clearance=1)).solve().stall_current, 4)
        0.3068
        """
        return self._only(STALL_CURRENT, "in a tube")

    @property
    def stresslet(self) -> float:
        """In open fluid, the strength S of the far flow, in μa²vₛ. A pusher's is positive.

        At a distance ρ and an angle ϑ from the axis, that flow is radial: S(3cos²ϑ − 1)/(8πρ²).

        Examples
        --------
        >>> round(Torus(aspect=2, stroke="1 + 0.5 sin θ").solve().stresslet, 3)
        60.618
        """
        return self._only(STRESSLET, "in open fluid")

    def _only(self, quantity: Quantity, where: str) -> float:
        if quantity.name not in self._further:
            raise InputError(f"the torus has its {quantity.name} only {where}")
        return self._further[quantity.name]

    @property
    def trapped_volume(self) -> float:
        """The volume of the fluid that travels with the swimmer, in a³. Worked out on first use.

        It is found from the streamlines, to about five digits, and `error` does not cover it.
        As a swimmer stalls or hovers, the volume grows without bound and loses digits.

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
                f"the swimmer {'hovers' if self._is_loaded else 'stalls'}, and the speed is "
                f"{self.speed:.1e} ± "
                f"{self.uncertainty('speed'):.0e}",
                AccuracyWarning,
                stacklevel=2,
            )
        return self._trapped_volume

    @cached_property
    def _trapped_volume(self) -> float:
        flow, natural = self._flow("swimmer"), self.scale("speed")
        least = max(self._slowest, 3 * self.uncertainty("speed"))
        if abs(self.speed) >= min(least, natural):
            return trapped_volume(flow)
        # At rest, a stroke like sin θ sends its far fluid away for good. With fore-and-aft symmetry
        # all of it comes back.
        if self.swimmer.boundary or self._is_loaded:
            return math.nan
        body = self.swimmer.domain.body
        is_stalled = abs(self.speed) <= _STALLED * natural * (body.radius + 1 / body.hole_radius)
        return trapped_volume(flow) if is_stalled and not flow.symmetry.fore_aft else math.nan

    @property
    def _is_loaded(self) -> bool:
        return axial_load(self.swimmer) != 0

    @property
    def _slowest(self) -> float:
        """Return the least speed at which the trapped fluid can be traced."""
        loaded = _SLOWEST_LOADED_NEAR_A_BOUNDARY if self.swimmer.boundary else _SLOWEST_LOADED
        return (loaded if self._is_loaded else _SLOWEST) * self.scale("speed")

    def quietly(self, name: str) -> float:
        return self._trapped_volume if name == TRAPPED_VOLUME.name else super().quietly(name)

    def results(self) -> dict[str, float | list[float]]:
        # The speed says all about a straight swim, whose results stay plain numbers.
        results, is_steered = super().results(), self.swimmer.is_steered
        return {name: each for name, each in results.items() if is_steered or np.isscalar(each)}

    def uncertainty(self, name: str) -> float:
        if name == TRAPPED_VOLUME.name:
            # Near a stall the volume goes as the speed to the power −3/2 or −1; if loaded, −3.
            doubt, power = self.uncertainty("speed"), 3 if self._is_loaded else 1.5
            by_speed = power * doubt / abs(self.speed) if abs(self.speed) > 3 * doubt else 0.0
            return max(self.error, by_speed, _TRAPPED_ERROR) * self._trapped_volume
        return super().uncertainty(name)

    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        return RevolvedInterpolator(table)

    def thrust_density(self, theta: Floats) -> Floats:
        lead, force = self._pulled
        glider = self._mix(Mixture(1.0, 0.0, lead)) if lead else self._flow("glider")
        surface = glider.domain.surface_point(theta)
        shear = -glider.meridian(surface).vorticity
        speeds = self.half_planes("pump", "spheres")[0].surface_speed(theta)
        areas = TURN * surface.imag * glider.domain.section.stretch(theta)
        return speeds * shear * areas / force

    def scale(self, name: str) -> float:
        is_speed = name == TRANSLATION.name and name not in self._scales
        return super().scale("speed" if is_speed else name)

    def rigid_motion(self, mode: Mode) -> RigidMotion:
        if mode != "swimmer":
            return super().rigid_motion(mode)
        return RigidMotion(self.translation, self.rotation, np.empty(0))

    def towed_at(self, speed: float) -> RevolvedFlow:
        """Not public. Return the flow of the torus that treads, and is made to go at `speed`."""
        return self._mix(Mixture(speed, 1.0))

    def _motion(self) -> Floats:
        return np.array([0, 0, 0.0 - self.speed, 0, 0, 0])

    def _make_flow(self, mode: Mode) -> Flow:
        towing, treading = self._mixture(mode)
        has_far_reach = self._is_loaded and mode == "swimmer" and not self.swimmer.boundary
        fast = math.inf if has_far_reach else _SLOW * self._top_speed
        is_slow = 0 < self._slowest < abs(towing) < fast
        lead = self._further.get(OTHER_SPEED.name, self.speed) - self.speed
        return self._mix(Mixture(towing, treading, lead if mode == "swimmer" else 0.0, is_slow))


def axial_load(swimmer: Problem) -> float:
    """Return the weight of the torus and its cargo that pulls towards +z."""
    return swimmer.total_weight * float(swimmer.weighing.down[2])
