"""The inverse question: which spins give a motion for the least power?

The motion fixes waves 0 and 1 of the spins. Every other wave only adds to the power, so it is
zero, unless it is needed to hold a failed motor still.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import real_number
from tanktread.physics.necklace.multipoles.response import converge
from tanktread.physics.necklace.ring import Ring
from tanktread.physics.necklace.spins import SPINS, Spectrum
from tanktread.physics.necklace.steering.motion_map import Steering

_ROUNDING = 1e-12
# A motion that was read from a solution is only this exact, and must still count as reached.
_REACHED = 1e-6
_LARGEST = 1e6


class TargetMotion(NamedTuple):
    """The arguments of `Necklace.cheapest_spins`."""

    speed: float
    turning_rate: float
    towards: float
    failed: frozenset[int]

    @classmethod
    def checked(
        cls, spheres: int, speed: object, turning_rate: object, towards: object, failed: object
    ) -> Self:
        return cls(
            _check_number("speed", speed),
            _check_number("turning_rate", turning_rate),
            _check_number("towards", towards),
            _check_failed(spheres, failed),
        )


def spins(ring: Ring, target: TargetMotion, tolerance: float) -> tuple[float, ...]:
    if not (target.speed or target.turning_rate):
        return (0.0,) * ring.spheres
    if ring.spheres == 2 and target.turning_rate and abs(math.sin(target.towards)) > _ROUNDING:
        raise InputError(
            "two spheres cannot turn about the line that joins them: towards must be 0 or π"
        )
    steering = Steering.solve(ring, tolerance)
    # The ring swings away from its fastest side.
    swing = target.turning_rate / steering.turning_gain * np.cos(ring.azimuths - target.towards)
    best = target.speed / steering.speed_gain - swing
    if target.failed:
        best = _without_failed(ring, best, target.failed, tolerance)
    if (fastest := np.abs(best).max()) > SPINS.limit:
        raise InputError(
            f"that speed and turning_rate need a spin of {fastest:.3g}, "
            f"and the limit is {SPINS.limit:g}"
        )
    return tuple(best.tolist())


def _without_failed(ring: Ring, ideal: Floats, failed: frozenset[int], tolerance: float) -> Floats:
    """Return the cheapest spins that have waves 0 and 1 of `ideal`, and are 0 where `failed`."""
    working = np.setdiff1d(np.arange(ring.spheres), list(failed))
    moments = np.array([np.ones(ring.spheres), np.cos(ring.azimuths), np.sin(ring.azimuths)])
    wanted, available = moments @ ideal, moments[:, working]
    # Any three points of a circle are independent, so only one or two motors can fall short.
    if len(working) < 3:
        chosen = np.linalg.lstsq(available, wanted)[0]
        if np.abs(available @ chosen - wanted).max() > _REACHED * np.abs(wanted).max():
            raise InputError(
                f"too few motors are left for that motion: failed leaves {len(working)} of "
                f"{ring.spheres}, and it takes {min(ring.spheres, 3)} to choose the speed and the "
                "turn freely"
            )
    else:
        # With power = |Fᵀs|², the cheapest spins come from the shortest solution for Fᵀs.
        factor = np.linalg.cholesky(_power_matrix(ring, tolerance)[np.ix_(working, working)])
        shortest = np.linalg.lstsq(np.linalg.solve(factor, available.T).T, wanted)[0]
        chosen = np.linalg.solve(factor.T, shortest)
    best = np.zeros(ring.spheres)
    best[working] = chosen
    return best


def _power_matrix(ring: Ring, tolerance: float) -> Floats:
    """Return the circulant P for which the power is sᵀPs. Its eigenvalues are waves' torques."""
    every_wave = Spectrum(1.0, dict.fromkeys(range(ring.spheres // 2 + 1), 1.0))
    solved = converge(ring, every_wave, tolerance).solved
    torques = [each.resistance.torque for each in solved.values()]
    spheres = np.arange(ring.spheres)
    return np.fft.irfft(torques, ring.spheres)[spheres[:, None] - spheres]


def _check_number(name: str, value: object) -> float:
    number = real_number(value)
    if not abs(number) <= _LARGEST:
        raise InputError(f"{name} must be a number within ±{_LARGEST:g}, not {quote(value)}")
    return number


def _check_failed(spheres: int, failed: object) -> frozenset[int]:
    wanted = f"failed must be a list of whole numbers from 0 to {spheres - 1}"
    if not isinstance(failed, Iterable) or getattr(failed, "ndim", 1) != 1:
        raise InputError(f"{wanted}, not {quote(failed)}")
    indices = set()
    for item in failed:
        number = real_number(item)
        if not (0 <= number < spheres and number.is_integer()):
            raise InputError(f"{wanted}, but it holds {quote(item)}")
        indices.add(int(number))
    return frozenset(indices)
