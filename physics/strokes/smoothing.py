"""A stroke given by noisy points, and the choice between smoothing and interpolating a table."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import real_number
from tanktread.physics.strokes.noise import clash_is_noise, is_noisy
from tanktread.physics.strokes.penalised import PenalisedFit
from tanktread.physics.strokes.sampled import (
    SampledStroke,
    checked_column,
    checked_samples,
    repeats,
)

MAX_AMOUNT = 180.0
_CHANCE = 1e-4  # the probability that random angles leave a gap that counts as missing
_NARROWEST_GAP = np.radians(5)
_FEWEST_STEPS = 3.5


@dataclass(frozen=True, init=False, repr=False)
class SmoothedStroke:
    """A stroke that is given by noisy samples: a smooth curve that passes among them.

    The samples may come in any order and at any spacing, within one turn that starts anywhere.
    An angle may be repeated with another speed. The curve is a periodic smoothing spline.

    Parameters
    ----------
    theta : array_like, shape (count,)
        From 3 to 100,000 angles round the cross-section, in radians from the outer equator.
    u : array_like, shape (count,)
        The speed of the surface towards increasing θ at each, in vₛ.
    amount : float, optional
        The half-width of the smoothing in degrees, above 0 and up to 180. Each sample is spread
        about that far to either side, so a wave that fits 100/`amount` times into a turn is
        halved. By default it is the likeliest, given the samples.

    Attributes
    ----------
    theta, u : tuple of float
        The samples as they were given.
    amount : float
        The one that was used.

    Raises
    ------
    InputError
        If the angles span more than a turn, or fewer than three differ.

    Examples
    --------
    >>> theta = np.radians(np.arange(0, 361, 5))
    >>> u = 1 + 0.5 * np.cos(2 * theta) + np.random.default_rng(1).normal(0, 0.01, len(theta))
    >>> round(Torus(aspect=2, stroke=SmoothedStroke(theta, u)).solve().speed, 2)
    0.61
    >>> SmoothedStroke(theta, u, amount=10)
    SmoothedStroke(<73 samples>, amount=10)
    """

    theta: tuple[float, ...]
    u: tuple[float, ...]
    amount: float
    _coefficients: Complexes = field(compare=False)

    def __init__(self, theta: ArrayLike, u: ArrayLike, amount: float | None = None) -> None:
        angles, speeds = checked_samples(theta, u)
        if len(_distinct(angles)) < 3:
            raise InputError("stroke: theta must have at least 3 different angles")
        if amount is not None and not 0 < real_number(amount) <= MAX_AMOUNT:
            raise InputError(
                f"stroke: the amount of smoothing must be above 0 and up to {MAX_AMOUNT:g} "
                f"degrees, not {quote(amount)}"
            )
        fit = PenalisedFit(angles, speeds)
        object.__setattr__(self, "theta", tuple(angles.tolist()))
        object.__setattr__(self, "u", tuple(speeds.tolist()))
        object.__setattr__(self, "amount", fit.likeliest_width if amount is None else float(amount))
        object.__setattr__(self, "_coefficients", fit.coefficients(self.amount))

    def __call__(self, theta: ArrayLike) -> Floats:
        """The speed of the surface.

        Parameters
        ----------
        theta : array_like, shape (...)
            Any angles, in radians.

        Returns
        -------
        ndarray, shaped like `theta`
            In vₛ.

        Examples
        --------
        >>> SmoothedStroke([0, 0, 2, 4], [0.9, 1.1, 1, 1])([0, 3]).round(9)
        array([1., 1.])
        """
        phase = np.exp(1j * np.asarray(theta, float))
        return np.polynomial.polynomial.polyval(phase, self._coefficients).real

    def __repr__(self) -> str:
        return f"SmoothedStroke(<{len(self.theta)} samples>, amount={self.amount:g})"

    @cached_property
    def noise(self) -> float:
        """The r.m.s. distance of the samples from the curve, in vₛ.

        Examples
        --------
        >>> round(SmoothedStroke([0, 0, 2, 4], [0.9, 1.1, 1, 1]).noise, 4)
        0.0707
        """
        return float(np.sqrt(np.mean((self(self.theta) - np.array(self.u)) ** 2)))


TabledStroke: TypeAlias = SampledStroke | SmoothedStroke


def stroke_through(theta: ArrayLike, u: ArrayLike, amount: float | None = None) -> TabledStroke:
    """Interpolate the samples if `amount` is 0, or else smooth them. None smooths only noise."""
    if amount is not None:
        is_zero = real_number(amount) == 0
        return SampledStroke(theta, u) if is_zero else SmoothedStroke(theta, u, amount)
    samples = checked_samples(theta, u)
    if not is_noisy(*samples):
        try:
            return SampledStroke(theta, u)
        except InputError:
            if not clash_is_noise(*samples):
                raise
    return SmoothedStroke(theta, u)


def missing_angles(theta: ArrayLike) -> list[tuple[float, float]]:
    """Return the gaps that are far wider than the spacing of the rest would leave by chance.

    Each runs from a sample up to the next, so the last may end a turn after the first sample.
    """
    angles = _distinct(checked_column("theta", theta))
    if not len(angles):
        return []
    edges = np.append(angles, angles[0] + TURN)
    gaps = np.diff(edges)
    descending = np.sort(gaps)[::-1]
    # Several gaps would hide each other, so judge each against the narrower ones alone.
    narrowest = np.inf
    for rank in range(min(1 + len(gaps) // 8, 16)):
        if descending[rank] > _widest_by_chance(descending[rank + 1 :], rank):
            narrowest = descending[rank]
    return [
        (float(edges[index]), float(edges[index + 1]))
        for index in np.flatnonzero(gaps >= narrowest).tolist()
        if _stands_out(gaps, index)
    ]


def _distinct(theta: Floats) -> Floats:
    ascending = np.sort(theta)
    return ascending[~repeats(ascending)]


def _widest_by_chance(others: Floats, rank: int) -> float:
    """Return the widest gap that chance would leave. It is narrower if the `others` are even."""
    count = len(others)
    if not count:
        return _NARROWEST_GAP
    at_random = count * (((count + 1) / _CHANCE) ** (1 / count) - 1) * (1 + rank / count)
    unevenness = min(1.5 * float(others.std() / others.mean()), 1.0)
    return max(float(others.mean()) * max(unevenness * at_random, _FEWEST_STEPS), _NARROWEST_GAP)


def _stands_out(gaps: Floats, index: int) -> bool:
    """Return whether a gap is wide beside its neighbours, and not just in a coarse part."""
    if len(gaps) < 8:
        return True
    near = gaps.take(index + np.array([-3, -2, -1, 1, 2, 3]), mode="wrap")
    return bool(gaps[index] > 2 * np.sort(near)[-3])
