"""The two disks and their solution."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from tanktread.physics.arrays import EPSILON, Complexes
from tanktread.physics.disks import series
from tanktread.physics.disks.flow import DisksFlow
from tanktread.physics.errors import InputError
from tanktread.physics.flow import Mode
from tanktread.physics.parameters import Quantity
from tanktread.physics.quantities import EFFICIENCY, POWER, SPEED
from tanktread.physics.strokes.continuity import Profile
from tanktread.physics.treading.fourier import SeriesProfile, analyse, sample_count, tail
from tanktread.physics.treading.solution import TreadingSolution, amplification, judging_scales
from tanktread.physics.treading.swimmer import TreadingSwimmer


@dataclass(frozen=True, eq=False, kw_only=True)
class DisksSolution(TreadingSolution):
    """Forces and power are per unit length."""

    dimensions = 2
    axis = 0

    swimmer: "Disks"
    torque: float
    side_force: float
    _stroke_spectrum: Complexes = field(repr=False)

    def _make_flow(self, mode: Mode) -> DisksFlow:
        if mode != "swimmer":
            raise InputError(
                f"mode must be swimmer: the disks have no {mode}, because in two dimensions a "
                "body that feels a force has no steady Stokes flow (Stokes' paradox)"
            )
        resolved = SeriesProfile(self.swimmer.circle, self._stroke_spectrum)
        return DisksFlow(self.swimmer.profile, resolved)


@dataclass(frozen=True)
class Disks(TreadingSwimmer[DisksSolution]):
    """Two unit disks at (0, ±`aspect`), mirror images of each other.

    The point (sin θ, aspect + cos θ) of the upper disk moves at the speed `stroke`(θ) towards
    increasing θ, and a positive stroke swims towards −x. Strokes are given as for `Torus`.
    """

    name = "disks"
    summary = "Two long rollers that turn against each other"
    modes = ("swimmer",)
    quantities = (
        replace(SPEED, help="Swimming speed U, positive towards −x (to the left)."),
        replace(EFFICIENCY, help="4πμU² over the power: there is no towing force to compare with."),
        replace(POWER, unit="μvₛ²", help="What both disks dissipate, per unit length."),
        Quantity("torque", "Torque", "μavₛ", "The upper disk's clockwise torque on the fluid."),
        Quantity("side_force", "Side force", "μvₛ", "The fluid's force along y on the upper disk."),
    )

    def _best_profile(self) -> Profile:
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
        scales = judging_scales(numbers, natural)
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
