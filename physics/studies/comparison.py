"""Compares a user's measurements with the theory."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats, Mask, direction
from tanktread.physics.base.errors import InputError


class Deviation(NamedTuple):
    """The differences from the theory, over the measurements for which it has a value."""

    points: int
    rms: float
    """This is the r.m.s. difference, as a fraction of the theory's own r.m.s."""
    largest: float
    """This is the largest difference, as a fraction of the theory's r.m.s."""
    chi2_per_point: float | None
    """This counts only the points that have an error bar, and is None if none has."""


class PointComparison(NamedTuple):
    """The exact velocity at a user's points, beside the user's own."""

    points: Floats
    exact: Floats
    inside: Mask
    errors: Floats
    """These are the lengths of the differences in the measured components, or NaN if none."""
    measured: Floats
    expected: Floats
    """These two are the user's velocity and the exact one, in the measured components alone."""


def component(name: str, points: Floats, velocity: Floats) -> Floats:
    """Return the component of Cartesian velocities that is named v_x, v_y, v_z, v_r or v_phi."""
    if name in ("v_r", "v_phi"):
        outward = direction(np.nan_to_num(points[:, 0] + 1j * points[:, 1]))
        turned = (velocity[:, 0] + 1j * velocity[:, 1]) * outward.conj()
        return turned.real if name == "v_r" else turned.imag
    if name not in ("v_x", "v_y", "v_z"):
        raise InputError(f"{name} is no component of a velocity")
    index = "xyz".index(name[-1])
    return velocity[:, index] if index < velocity.shape[1] else np.zeros(len(points))


def deviation(measured: Floats, errors: Floats, theory: Floats) -> Deviation | None:
    """Return None if the theory is nowhere known, or is all zero. `errors` may have NaN."""
    usable = np.isfinite(theory)
    scale = np.sqrt(np.mean(theory[usable] ** 2)) if usable.any() else 0
    if not scale:
        return None
    misses, errors = (measured - theory)[usable], errors[usable]
    weighted = errors > 0
    chi2 = float(np.mean((misses[weighted] / errors[weighted]) ** 2)) if weighted.any() else None
    rms, largest = np.sqrt(np.mean(misses**2)), np.abs(misses).max()
    return Deviation(len(misses), float(rms / scale), float(largest / scale), chi2)
