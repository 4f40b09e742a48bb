"""Estimates the part of a stroke that a truncated series misses, which its tail cannot show."""

import math

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.strokes.stroke import UserStroke
from tanktread.physics.treading.fourier import analyse, synthesise

_NOISE = 1e-14  # of the largest coefficient
_NODES = np.arange(-2, 4)
_LAGRANGE = np.linalg.inv(np.vander(_NODES.astype(float)))


class StrokeSpectrum:
    """The stroke's spectrum from many samples, and the energy of detail between the samples.

    An energy is Σ n|cₙ|². Short waves dissipate 2π times that, for each unit of the section's
    path round the axis, so a spike takes the same power however narrow it is.
    """

    def __init__(self, profile: UserStroke, circle: BipolarCircle, least_count: int) -> None:
        self.count = 2 ** math.ceil(math.log2(max(least_count, 2048 * circle.stretch)))
        spectrum = analyse(profile(circle.sample(self.count)[0]), self.count // 2)
        sizes = np.abs(spectrum)
        self._peak = float(sizes.max())
        self._sizes = sizes[: 1 + np.flatnonzero(sizes > _NOISE * self._peak).max(initial=0)]
        self._hidden = 0.0
        if len(profile.suspects):
            eta = circle.eta(profile.suspects)
            self._hidden = self._energy_of(eta, profile.suspect_speeds - _between(spectrum, eta))

    def bandwidth(self, tolerance: float) -> int:
        """Return an order at which no harmonic above `tolerance` is aliased to a lower one."""
        visible = np.flatnonzero(self._sizes > tolerance * self._peak)
        return 4 * int(visible.max(initial=0)) // 3 + 4

    def missed(self, order: int) -> tuple[float, float]:
        """Return the largest coefficient beyond `order`, and the energy of all those beyond it."""
        beyond = self._sizes[order + 1 :]
        largest = max(float(beyond.max(initial=0)), math.sqrt(self._hidden) / self.count)
        return largest, float(beyond**2 @ np.arange(order + 1, len(self._sizes))) + self._hidden

    def _energy_of(self, eta: Floats, misses: Floats) -> float:
        """Estimate the energy of `misses`. A bump or a noisy sample of size A has about A²/π."""
        ascending = np.argsort(eta)
        cells, misses = np.floor(eta[ascending] * (self.count / TURN)), misses[ascending]
        starts = np.flatnonzero(np.diff(cells, prepend=-1))
        heights = np.maximum.reduceat(np.abs(misses), starts)
        return max(float(heights @ heights), float(np.sum(np.diff(misses) ** 2)) / 2) / 2


def _between(spectrum: Complexes, eta: Floats) -> Floats:
    """Evaluate the series at any angles from a finer table, which is quicker than summing it."""
    count = 8 * (len(spectrum) - 1)
    table = synthesise(np.append(spectrum[:-1], spectrum[-1] / 2), count)
    share, cell = np.modf(eta * (count / TURN))
    near = table.take(cell.astype(int)[:, None] + _NODES, mode="wrap")
    return (near * (np.vander(share, len(_NODES)) @ _LAGRANGE)).sum(axis=1)
