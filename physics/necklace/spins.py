"""A spin for each sphere: how it is checked, and how it splits into waves round the ring."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import Parameter, real_number

# A wave this much weaker than the fastest spin is rounding error, and not worth a solve.
_NOISE = 2e-15


@dataclass(frozen=True, kw_only=True)
class SpinsParameter(Parameter):
    """One number per sphere, within ±`limit`. None stands for all ones."""

    limit: float

    def check(self, value: object) -> tuple[float, ...] | None:
        """Check the spins, whatever their number."""
        return self.check_for(None, value)

    def check_for(self, spheres: int | None, value: object) -> tuple[float, ...] | None:
        if value is None:
            return None
        items = value.tolist() if isinstance(value, np.ndarray) else value
        if not isinstance(items, Sequence) or isinstance(items, str | bytes) or not items:
            raise InputError(
                f"{self.name} must be a list of one number for each sphere, not {quote(value)}"
            )
        if spheres is not None and len(items) != spheres:
            raise InputError(
                f"{self.name} must be {spheres} numbers, one for each sphere, not {len(items)}"
            )
        spins = tuple(item if type(item) is float else real_number(item) for item in items)
        for index, spin in enumerate(spins):
            if not abs(spin) <= self.limit:
                raise InputError(
                    f"{self.name} must be numbers from {-self.limit:g} to {self.limit:g}, "
                    f"but that of sphere {index} is {quote(items[index])}"
                )
        return None if spins.count(1.0) == len(spins) else spins


SPINS = SpinsParameter(
    name="spins",
    label="Spins",
    symbol="s",
    help="How fast each sphere spins, relative to the ring. A failed motor has spin 0.",
    limit=1e6,
)


class Spectrum(NamedTuple):
    """The spins sⱼ = `size` Re Σ ŝ_w exp(iwθⱼ).

    Their size is kept apart, so that the squares of tiny spins cannot underflow.
    """

    size: float
    waves: dict[int, complex]
    """These are ŝ_w of wave 0, and of every other wave that the spins contain."""


def spectrum(spins: Sequence[float] | None) -> Spectrum:
    if spins is None or min(spins) == max(spins):
        return Spectrum(1.0 if spins is None else spins[0], {0: 1.0})
    size = max(max(spins), -min(spins))
    listed = amplitudes(np.array(spins) / size).tolist()
    return Spectrum(size, {wave: value for wave, value in enumerate(listed) if value or not wave})


def amplitudes(spins: Floats) -> Complexes:
    """Return ŝ_w for w = 0…N/2. Parts that are only rounding error are set to zero."""
    values = np.fft.rfft(spins, norm="forward")
    values[1 : (len(spins) + 1) // 2] *= 2
    parts = values.view(float)
    parts[np.abs(parts) <= _NOISE * np.abs(spins).max()] = 0
    return values


def mean_square(spheres: int, wave: int) -> float:
    """Return the mean of sⱼ² over the ring, for a wave of unit amplitude."""
    return 0.5 if 0 < 2 * wave < spheres else 1.0
