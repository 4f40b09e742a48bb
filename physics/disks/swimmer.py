"""The two disks and their solution."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.analysis.tracing.planar import ExtrudedInterpolator
from tanktread.physics.base.accuracy import amplification, error_scales
from tanktread.physics.base.arrays import EPSILON, TURN, Complexes, Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.modes import Mode
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.boundaries import Boundary, refuse_boundary
from tanktread.physics.core.gravity import GRAVITY, Gravity, refuse_weight
from tanktread.physics.core.quantities import EFFICIENCY, POWER, SPEED
from tanktread.physics.disks import series
from tanktread.physics.disks.flow import DisksFlow
from tanktread.physics.geometry.bodies import RollerPair
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.treading.fourier import SeriesProfile, analyse, sample_count, tail
from tanktread.physics.treading.solution import TreadingSolution
from tanktread.physics.treading.swimmer import TreadingSwimmer


@dataclass(frozen=True, eq=False, kw_only=True)
class DisksSolution(TreadingSolution):
    """Two solved disks. They have all that a `Solution` has, and these, per unit length.

    With no towing force to compare with, `efficiency` is 4πμU² over the power.

    Attributes
    ----------
    torque : float
        The upper disk's clockwise torque on the fluid, in μavₛ.
    side_force : float
        The fluid's force along y on the upper disk, in μvₛ.

    Examples
    --------
    >>> solution = Disks(aspect=2).solve()
    >>> print(f"{solution.speed:.4f} {solution.torque:.4f}")
    0.2500 12.6966
    """

    dimensions = 2
    axis = 0

    swimmer: "Disks"
    torque: float
    side_force: float
    _stroke_spectrum: Complexes = field(repr=False)

    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        return ExtrudedInterpolator(table)

    def thrust_density(self, theta: Floats) -> Floats:
        # The disks have no glider, but the speed of each harmonic gives the same weight.
        circle = self.swimmer.circle
        speeds = series.response(circle, int(40 / circle.xi) + 3).speed
        weights = np.concatenate([[0.5 / circle.aspect, 1], 2 * speeds]) / (TURN * circle.focus)
        weight = SeriesProfile(circle, weights.astype(complex), exponent=1)
        return self.swimmer.profile(theta) * weight(theta)

    def _make_flow(self, mode: Mode) -> DisksFlow:
        if mode != "swimmer":
            raise InputError(
                f"mode must be swimmer: the disks have no {mode}, because in two dimensions a "
                "body that feels a force has no steady Stokes flow (Stokes' paradox)"
            )
        resolved = SeriesProfile(self.swimmer.circle, self._stroke_spectrum)
        return DisksFlow(self.swimmer.domain, self.swimmer.profile, resolved)


@dataclass(frozen=True, repr=False)
class Disks(TreadingSwimmer[DisksSolution]):
    """Two unit disks at (0, ±aspect), mirror images of each other, in a plane flow.

    The surface of the upper disk is at (sin θ, aspect + cos θ). A positive stroke swims towards −x.

    Parameters
    ----------
    aspect : float
        The distance from the x axis to each centre, from 1.001 to 10,000.
    stroke : str, callable or SampledStroke
        The speed of the surface towards increasing θ, in vₛ, given as for `Torus`.
    constants : mapping of str to float, optional
        The values of the formula's constants, as for `Torus`.
    surroundings : None
        Open fluid. Anything else is refused, with a message that says what is possible.
    gravity : None
        Anything else is refused, as in two dimensions a weight has no steady flow.

    Examples
    --------
    >>> round(Disks(aspect=4).solve().speed, 9)
    0.125
    """

    name = "disks"
    summary = "Two long rollers that turn against each other"
    units_in_words = "a is the radius of a disk, vₛ the speed of its rim where u = 1"
    propulsion = "the outer sides of its disks push"
    modes = ("swimmer",)
    quantities = (
        replace(SPEED, help="How fast they swim, counted positive towards −x (to the left)."),
        replace(EFFICIENCY, help="4πμU² over the power: there is no towing force to compare with."),
        replace(POWER, unit="μvₛ²", help="What both disks dissipate, per unit length."),
        Quantity(
            "torque",
            "Torque",
            "μavₛ",
            "The upper disk's clockwise torque on the fluid.",
            symbol="T",
        ),
        Quantity("side_force", "Side force", "μvₛ", "The fluid's force along y on the upper disk."),
    )
    further_parameters = (GRAVITY,)

    surroundings: Boundary | None = None
    gravity: Gravity | None = None

    def __post_init__(self) -> None:
        refuse_boundary(self.name, self.surroundings)
        super().__post_init__()
        if self.has_gravity:
            refuse_weight("the disks")

    @property
    def fixed_numbers(self) -> tuple[Number, ...]:
        return GRAVITY.numbers

    @cached_property
    def domain(self) -> Domain:
        return Domain(RollerPair(self.aspect))

    @property
    def _path_length(self) -> float:
        return 2.0

    def _best_profile(self) -> StrokeFunction:
        return series.best_profile(self.circle)

    def _attempt(self, order: int) -> tuple[DisksSolution, float]:
        theta, _ = self.circle.sample(sample_count(order))
        speeds = self.profile(theta)
        spectrum = analyse(speeds, order)
        numbers = series.numbers(self.circle, spectrum)

        s, beta = self.aspect, self.circle.focus
        typical = float(np.mean(np.abs(speeds)))
        natural = {
            "speed": typical / (2 * s),
            "torque": 4 * math.pi * typical * s / beta,
            "side_force": 4 * math.pi * typical * (s / beta) ** 2 / (1 + self.circle.xi),
        }
        scales = error_scales(numbers, natural)
        gain = amplification({**natural, "speed": typical}, scales)
        truncation = gain * float(tail(spectrum))
        rounding = gain * EPSILON * (16 + 1 / (s - 1))
        solution = DisksSolution(
            swimmer=self,
            order=order,
            error=truncation + rounding,
            _scales=scales,
            _stroke_spectrum=spectrum,
            **numbers,
        )
        return solution, truncation
