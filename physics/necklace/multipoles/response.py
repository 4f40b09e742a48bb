"""Solves the waves that some spins contain, at an order that meets a tolerance."""

from collections.abc import Iterator
from threading import Lock
from typing import NamedTuple

from cachetools import LRUCache, cached

from tanktread.physics.necklace.multipoles import orders, system
from tanktread.physics.necklace.multipoles.system import Resistance, WaveSolution
from tanktread.physics.necklace.ring import Ring
from tanktread.physics.necklace.spins import Spectrum, mean_square


class WaveResponses(NamedTuple):
    spectrum: Spectrum
    order: int
    solved: dict[int, WaveSolution]
    """This maps each wave's number to its solution."""
    power: float
    """This is the power per sphere, for spins of unit size."""
    error: float


def respond(ring: Ring, spectrum: Spectrum, order: int) -> WaveResponses:
    """Solve all the waves at a fixed order."""
    orders.check_cost(ring, spectrum.waves, order)
    solved = {wave: solve_wave(ring, order, wave) for wave in spectrum.waves}
    return _estimated(ring, spectrum, order, solved)


def converge(ring: Ring, spectrum: Spectrum, tolerance: float) -> WaveResponses:
    """Return the response within `tolerance`, or else the most accurate one."""
    *_, response = refine(ring, spectrum, tolerance)
    assert isinstance(response, WaveResponses)
    return response


def refine(ring: Ring, spectrum: Spectrum, tolerance: float) -> Iterator[float | WaveResponses]:
    """Do `converge` in steps. Yield the share done after each wave, and finally the response."""
    waves = spectrum.waves
    order = min(orders.first(ring, waves, tolerance), orders.MAX_ORDER)
    orders.check_cost(ring, waves, order)
    remaining = 1.0
    while True:
        solved = {}
        # The last step's share is held back, in case another order follows.
        step = remaining / (len(waves) + 1)
        for wave in waves:
            solved[wave] = solve_wave(ring, order, wave)
            remaining -= step
            yield 1 - remaining
        response = _estimated(ring, spectrum, order, solved)
        order = min(orders.raised(ring, waves, order, response.error, tolerance), orders.MAX_ORDER)
        if order == response.order:
            yield response
            return


@cached(
    LRUCache(orders.MAX_BYTES, lambda solved: solved.multipoles.nbytes + orders.BYTES_PER_WAVE),
    lock=Lock(),
)
def solve_wave(ring: Ring, order: int, wave: int) -> WaveSolution:
    return system.solve(ring, order, wave)


def _estimated(
    ring: Ring, spectrum: Spectrum, order: int, solved: dict[int, WaveSolution]
) -> WaveResponses:
    """Return the response, with an error estimated from the change since two orders before.

    It looks back two orders because large rings converge in steps of two.
    """
    fine = _numbers(ring, spectrum, {wave: each.resistance for wave, each in solved.items()})
    coarse = _numbers(ring, spectrum, {wave: each.coarser for wave, each in solved.items()})
    change = max(abs(old / new - 1) for old, new in zip(coarse, fine, strict=True))
    error = orders.remainder(ring, change) + orders.rounding(ring, solved)
    return WaveResponses(spectrum, order, solved, fine[0], error)


def _numbers(ring: Ring, spectrum: Spectrum, by_wave: dict[int, Resistance]) -> tuple[float, ...]:
    """Return the power and a nonzero multiple of every other result, to judge convergence by."""
    axial = by_wave[0]
    if len(by_wave) == 1:
        return axial.torque, *axial.numbers
    power = sum(
        mean_square(ring.spheres, wave) * abs(amplitude) ** 2 * by_wave[wave].torque
        for wave, amplitude in spectrum.waves.items()
    )
    turning = by_wave[1].numbers if 1 in by_wave else ()
    return power, axial.tow * axial.speed**2 / power, *axial.numbers, *turning
