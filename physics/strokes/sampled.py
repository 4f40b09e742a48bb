"""A stroke given by points."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import TURN, Floats, Mask
from tanktread.physics.base.errors import InputError, quote

MAX_SAMPLES = 100_000
_SAME_ANGLE = 1e-9
_ROUNDED_TURN = 5e-3  # a whole turn is often typed as 6.28


@dataclass(frozen=True, init=False, repr=False)
class SampledStroke:
    """A stroke that is given by samples: the periodic cubic spline through them.

    The samples may come in any order and at any spacing, within one turn that starts anywhere.
    The first may be repeated a turn later.

    Parameters
    ----------
    theta : array_like, shape (count,)
        From 3 to 100,000 angles round the cross-section, in radians from the outer equator.
    u : array_like, shape (count,)
        The speed of the surface towards increasing θ at each, in vₛ.

    Attributes
    ----------
    theta, u : tuple of float
        The samples in ascending order of angle, with each angle once.

    Raises
    ------
    InputError
        If the angles span more than a turn, or one angle has two speeds.

    Examples
    --------
    >>> theta = np.linspace(0, 2 * np.pi, 65)
    >>> stroke = SampledStroke(theta, 1 + 0.5 * np.cos(2 * theta))
    >>> round(Torus(aspect=2, stroke=stroke).solve(1e-6).speed, 4)
    0.6122
    """

    theta: tuple[float, ...]
    u: tuple[float, ...]

    def __init__(self, theta: ArrayLike, u: ArrayLike) -> None:
        angles, speeds = checked_samples(theta, u)
        ascending = np.argsort(angles, kind="stable")
        angles, speeds = _without_repeats(angles[ascending], speeds[ascending])
        if len(angles) < 3:
            raise InputError("stroke: theta must have at least 3 different angles")
        object.__setattr__(self, "theta", tuple(angles.tolist()))
        object.__setattr__(self, "u", tuple(speeds.tolist()))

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
        >>> SampledStroke([0, 2, 4], [1, 0.5, 2])([2, 4 + 2 * np.pi]).round(9)
        array([0.5, 2. ])
        """
        return self._spline(theta)

    def __repr__(self) -> str:
        return f"SampledStroke(<{len(self.theta)} samples>)"

    @cached_property
    def _spline(self) -> Callable[[ArrayLike], Floats]:
        from scipy.interpolate import CubicSpline  # slow to import, and seldom needed

        knots = [*self.theta, self.theta[0] + TURN]
        return CubicSpline(knots, [*self.u, self.u[0]], bc_type="periodic")


def checked_samples(theta: ArrayLike, u: ArrayLike) -> tuple[Floats, Floats]:
    """Return arrays that are finite, equally long and within a turn, or raise an `InputError`."""
    angles, speeds = checked_column("theta", theta), checked_column("u", u)
    if len(angles) != len(speeds):
        raise InputError(f"stroke: theta has {len(angles)} samples, but u has {len(speeds)}")
    if (span := np.ptp(angles)) > TURN + _ROUNDED_TURN:
        raise InputError(
            f"stroke: theta must lie within one turn (2π), but it spans {span:g}. "
            "If these are degrees, convert them to radians"
        )
    return angles, speeds


def repeats(angles: Floats) -> Mask:
    """Return which of the ascending angles equal the next one, which may be a turn later."""
    steps = np.diff(angles, append=angles[0] + TURN)
    repeated = steps <= _SAME_ANGLE
    repeated[-1] |= steps[-1] <= min(_ROUNDED_TURN, 0.1 * steps[-2], 0.1 * steps[0])
    return repeated


def checked_column(name: str, values: ArrayLike) -> Floats:
    wanted = f"stroke: {name} must be a flat list of 3 to {MAX_SAMPLES} real numbers"
    try:
        column = np.asarray(values)
    except (TypeError, ValueError):
        raise InputError(wanted) from None
    if column.dtype.kind not in "iuf" or column.ndim != 1 or not 3 <= len(column) <= MAX_SAMPLES:
        raise InputError(f"{wanted}, not {quote(values)}")
    column = column.astype(float)
    unusable = ~(np.abs(column) <= 1e100)
    if unusable.any():
        index = int(unusable.argmax())
        raise InputError(f"stroke: {name} must be finite, but {name}[{index}] is {column[index]:g}")
    return column


def _without_repeats(angles: Floats, speeds: Floats) -> tuple[Floats, Floats]:
    """Drop repeated angles, even a turn apart. Raise an `InputError` if their speeds differ."""
    steps, repeated = np.diff(angles, append=angles[0] + TURN), repeats(angles)
    following = np.roll(speeds, -1)
    # The two ends of a turn may differ by what rounding the angle does to the speed.
    slope = 0.0 if repeated[-2] else abs(speeds[-1] - speeds[-2]) / max(steps[-2], _SAME_ANGLE)
    slack = np.full(len(angles), 1e-6 * np.abs(speeds).max())
    slack[-1] += 3 * slope * abs(steps[-1])
    jumps = repeated & (np.abs(following - speeds) > slack)
    if jumps.any():
        index = int(jumps.argmax())
        raise InputError(
            f"stroke: u jumps from {speeds[index]:g} to {following[index]:g} at theta = "
            f"{angles[index]:g}, which would take infinite power. Give one speed for each angle"
        )
    return angles[~repeated], speeds[~repeated]
