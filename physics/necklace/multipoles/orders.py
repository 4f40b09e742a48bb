"""Chooses the order of multipoles for the spins' Fourier waves, and estimates the cost."""

import cmath
import math
from collections.abc import Collection

from tanktread.physics.base.errors import InputError
from tanktread.physics.necklace.multipoles.coupling import multipole_count
from tanktread.physics.necklace.ring import Ring

LOWEST_ESTIMATED = 5
"""Below this order, the change from two orders less says too little of the error."""
MAX_ORDER = 220
"""At this order, even the narrowest gap has only rounding errors."""
MAX_SECONDS = 60
MAX_BYTES = 32_000_000
"""This limits the multipoles of all the waves of a solve."""
BYTES_PER_WAVE = 1000
"""A solved wave holds about this much beside its multipoles."""
_LEAST_ITERATING = 4e-3  # seconds


def rounding(ring: Ring, waves: Collection[int]) -> float:
    """Return the rounding error that no order removes. A narrow gap or several waves raise it."""
    return max(1e-14 if len(waves) == 1 else 1e-13, 1e-14 * math.pow(0.05 / ring.gap, 1.5))


def remainder(ring: Ring, change: float) -> float:
    """Return the error that is left after the last two orders made a relative `change`.

    The changes end as a geometric series, but fall more slowly at first. The factor for that is the
    largest that was needed over all rings and orders, with a margin.
    """
    ratio = math.exp(-4 * ring.xi)
    return (3.4 + ring.xi / 2) * change * ratio / (1 - ratio)


def first(ring: Ring, waves: Collection[int], tolerance: float) -> int:
    """Return the order to try first. The formula is fitted so that it nearly always suffices.

    It is the same for all spins that have waves above the first, so that they share their solves.
    """
    xi = ring.xi
    tolerance = max(tolerance, 1.1 * rounding(ring, waves))
    shearing = -1.3 * math.log(xi) - 1.25
    if max(waves) <= 1:
        # Neighbours in a large ring then spin nearly alike, and so hardly shear the gap.
        shearing -= 2.0 * math.log(max(ring.spheres, 6) / 6)
    head_start = max(shearing, min(1.6 * math.log(xi) - 1.3, -1.2))
    order = math.ceil((head_start - math.log(tolerance)) / (1.63 * xi))
    order = max(order, 8 if xi < 0.3 else LOWEST_ESTIMATED)
    return order if len(waves) == 1 else order + 1


def raised(ring: Ring, waves: Collection[int], order: int, error: float, tolerance: float) -> int:
    """Return the order to try after `order` left `error`, or `order` itself if it suffices."""
    floor = rounding(ring, waves)
    tolerance = max(tolerance, 1.1 * floor)
    if error <= tolerance:
        return order
    excess = (error - floor) / (tolerance - floor)
    return order + math.ceil(math.log(excess) / (1.5 * ring.xi))


def negligible(ring: Ring, order: int) -> float:
    """Return an error of the multipoles that is far below what `order` leaves in any field."""
    return min(max(1e-4 * math.exp(-ring.xi * order), 1e-15), 1e-8)


def reach(ring: Ring, order: int) -> int:
    """Return the degree beyond which only neighbours couple, and the μ beyond which they do not.

    The first falls with the distance from a gap to the next sphere along. The second falls with the
    angle between a sphere's two gaps, and even with three spheres as fast as 2.2^−μ.
    """
    distance = abs(1 + ring.gap + cmath.rect(2 + ring.gap, ring.step))
    rate = math.log(max(distance, 2.2))
    return min(math.ceil((7 - math.log(negligible(ring, order))) / rate), order)


def iterates(ring: Ring, order: int, folded: bool) -> bool:
    """Return whether iterating is quicker than factorising."""
    factorising = _factorising_seconds(order, folded)
    return factorising > _LEAST_ITERATING and factorising > _iterating_seconds(ring, order, folded)


def seconds(ring: Ring, waves: Collection[int], order: int) -> float:
    """Estimate the time on one core."""
    folded, unfolded = (
        min(_factorising_seconds(order, each), _iterating_seconds(ring, order, each))
        for each in (True, False)
    )
    return folded + (len(waves) - 1) * unfolded


def check_cost(ring: Ring, waves: Collection[int], order: int) -> None:
    cost = seconds(ring, waves, order)
    size = len(waves) * (48 * multipole_count(order, folded=False) + BYTES_PER_WAVE)
    if cost > MAX_SECONDS or size > MAX_BYTES:
        raise InputError(
            f"spins that make {len(waves)} waves round the ring would take about {cost:.0f} s "
            f"and keep {size / 1e6:.0f} MB at order {order}, and the limit is {MAX_SECONDS} s "
            f"and {MAX_BYTES / 1e6:.0f} MB: use fewer spheres, a wider gap, a looser tolerance or "
            "smoother spins"
        )


def _factorising_seconds(order: int, folded: bool) -> float:
    """Estimate the time of assembly, which grows as size², and of factorising, as size³."""
    size = 2 * multipole_count(order, folded)
    return 3e-4 + 3e-8 * size**2 + 1.2e-11 * size**3


def _iterating_seconds(ring: Ring, order: int, folded: bool) -> float:
    """Estimate the time of the neighbours' couplings, and of the other spheres'."""
    low = reach(ring, order)
    near, far = order**2 * (low + order / 4), multipole_count(low, folded) ** 2
    return _LEAST_ITERATING + (2e-7 if folded else 4e-7) * near + 3e-7 * far * (ring.spheres > 3)
