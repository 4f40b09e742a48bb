"""Chooses the order of multipoles for the spins' Fourier waves, and estimates the cost."""

import math
from collections.abc import Collection

from tanktread.physics.base.errors import InputError
from tanktread.physics.necklace.multipoles.coupling import multipole_count
from tanktread.physics.necklace.ring import Ring

LOWEST_ESTIMATED = 4
"""Below this order, the change from two orders less says nothing of the error."""
MAX_UNFOLDED = 104
"""At this order, a wave other than 0 fills the memory allowed."""
MAX_SECONDS = 60


def rounding(waves: Collection[int]) -> float:
    """Return the rounding error that no order removes. It is larger for several waves."""
    return 1e-14 if len(waves) == 1 else 1e-13


def first(ring: Ring, waves: Collection[int], tolerance: float) -> int:
    """Return the order to try first. The formula is fitted so that it nearly always suffices.

    It is the same for all spins that have waves above the first, so that they share their solves.
    """
    xi = ring.xi
    tolerance = max(tolerance, 1.1 * rounding(waves))
    shearing = -1.3 * math.log(xi) - 1.25
    if max(waves) <= 1:
        # Neighbours in a large ring then spin nearly alike, and so hardly shear the gap.
        shearing -= 2.0 * math.log(max(ring.spheres, 6) / 6)
    head_start = max(shearing, min(1.6 * math.log(xi) - 1.3, -1.2))
    order = math.ceil((head_start - math.log(tolerance)) / (1.63 * xi))
    order = max(order, LOWEST_ESTIMATED + (4 if xi < 0.3 else 0))
    return order if len(waves) == 1 else order + 1


def raised(ring: Ring, waves: Collection[int], order: int, error: float, tolerance: float) -> int:
    """Return the order to try after `order` left `error`, or `order` itself if it suffices."""
    floor = rounding(waves)
    tolerance = max(tolerance, 1.1 * floor)
    if error <= tolerance:
        return order
    excess = (error - floor) / (tolerance - floor)
    return order + math.ceil(math.log(excess) / (1.5 * ring.xi))


def seconds(waves: Collection[int], order: int) -> float:
    """Estimate the time on one core. Assembly grows as size², and factorising as size³."""

    def one_wave(folded: bool) -> float:
        size = 2 * multipole_count(order, folded)
        return 3e-4 + 3e-8 * size**2 + 1.2e-11 * size**3

    return one_wave(folded=True) + (len(waves) - 1) * one_wave(folded=False)


def check_cost(waves: Collection[int], order: int) -> None:
    if (cost := seconds(waves, order)) > MAX_SECONDS:
        raise InputError(
            f"spins that make {len(waves)} waves round the ring would take about {cost:.0f} s "
            f"at order {order}, and the limit is {MAX_SECONDS} s: use fewer spheres, a wider gap, "
            "a looser tolerance or smoother spins"
        )
