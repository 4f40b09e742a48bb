"""What a tube of radius R reflects of a ring's flow: Re ∫ (αP + βS) exp(ik(z − z₀)) dk/4π².

P is a potential flow and S one with pressure, both regular on the axis. α and β cancel the ring's
velocity on the wall. Points and rings separate, so the integral is a matrix product. The Bessel
functions are scaled, so that each factor carries its own decay away from the wall.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import factorial, i0e, i1e, ive, k0e, k1e, kve

from tanktread.physics.base.arrays import Complexes, Floats, gauss_legendre

Wavenumbers: TypeAlias = NDArray[Any]
"""Wavenumbers are real, or lie on a ray in the complex plane."""

_BLOCK = 256
_DECAY = 34.0
"""exp(−34) is below rounding."""
_TERMS = np.arange(9)
_I2_SERIES = 1 / (factorial(_TERMS) * factorial(_TERMS + 2))


def wavenumbers(
    longest: float, gap: float, span: float, decay: float = _DECAY, growth: float = 3.0
) -> tuple[Floats, Floats]:
    """Return Gauss nodes and weights, in panels that grow by `growth` and resolve exp(ik·`span`).

    The integrand has a logarithm below 1/`longest`, and is dropped beyond exp(−k·`gap`) =
    exp(−`decay`). A lesser `decay` also takes fewer nodes.
    """
    nodes, weights = gauss_legendre(math.ceil(0.36 * decay))
    edges = [0.03 / longest]
    while edges[-1] < decay / gap:
        edges.append(edges[-1] + min((growth - 1) * edges[-1], len(nodes) / span))
    widths = np.diff(edges)[:, None]
    # The substitution k = t⁶ smooths the logarithm.
    t, t_weights = gauss_legendre(math.ceil(0.45 * decay))
    return (
        np.append(edges[0] * t**6, np.array(edges[:-1])[:, None] + widths * nodes),
        np.append(edges[0] * 6 * t**5 * t_weights, widths * weights),
    )


def amplitudes(k: Wavenumbers, radii: Floats, tube: float) -> Complexes:
    """Return α and β over 4π², for radial and axial rings, in the shape (2, k, 2, rings)."""
    wall, x = tube * k[:, None], k[:, None] * radii
    (w0, w1, w2), (k0, k1), (i0, i1, i2) = _bessel_i(wall), _bessel_k(wall), _bessel_i(x)
    a = np.stack([1j * (x * k1 * i2 - wall * k0 * i1), x * k1 * i1 - wall * k0 * i0], axis=1)
    b = np.stack(
        [1j * (x * k0 * i0 - wall * k1 * i1), (2 * k0 - wall * k1) * i0 + x * k0 * i1], axis=1
    )
    # Written with I₀ and I₁ alone, this determinant would cancel to zero at small k.
    scale = np.exp((x - wall).real) / (4 * np.pi**2 * (w1 * w1 - w0 * w2))
    w0, w1, w2, scale = w0[:, None], w1[:, None], w2[:, None], scale[:, None]
    return np.array([(a * w1 + b * w2) * scale, (a * w0 + b * w1) * (-scale / wall[:, None])])


def shapes(k: Wavenumbers, radii: Floats, tube: float) -> Complexes:
    """Return the fields of P and S, in the shape (5, points, 2, k)."""
    r = radii[:, None]
    x = r * k
    i0, i1, i2 = np.exp((x - tube * k).real) * _bessel_i(x)
    fields = np.zeros((5, len(radii), 2, len(k)), complex)
    fields[0, :, 0], fields[1, :, 0], fields[3, :, 0] = -1j * i1, i0, -r * i1 / k
    for row, values in enumerate((-1j * x * i2, x * i1, -2 * k * i1, -r * r * i2, -2j * k * i0)):
        fields[row, :, 1] = values
    return fields


def add_reflection(fields: Floats, points: Complexes, rings: Complexes, tube: float) -> None:
    """Add the tube's reflection to `fields`, of shape (4, 2, points, rings) with no pressure."""
    point_gaps, ring_gaps = tube - points.imag, tube - rings.imag
    gap = float(point_gaps.min() + ring_gaps.min())
    span = float(np.abs(points.real).max() + np.abs(rings.real).max())
    all_k, all_weights = wavenumbers(max(tube, span), gap, span)
    for start in range(0, len(all_k), _BLOCK):
        k, weights = all_k[start : start + _BLOCK], all_weights[start : start + _BLOCK]
        # Short waves reach only what is near the wall.
        reach = max(_DECAY / k[0], gap)
        rows = np.flatnonzero(point_gaps + ring_gaps.min() <= reach)
        columns = np.flatnonzero(ring_gaps + point_gaps.min() <= reach)
        here, sources = points[rows], rings[columns]
        left = shapes(k, here.imag, tube)[:4] * np.exp(1j * np.outer(here.real, k))[:, None]
        phases = weights[:, None] * np.exp(-1j * np.outer(k, sources.real))
        right = amplitudes(k, sources.imag, tube) * phases[:, None]
        right = np.stack([right.real, -right.imag], axis=2).reshape(4 * len(k), -1)
        block = left.view(float).reshape(4 * len(rows), -1) @ right
        block = block.reshape(4, len(rows), 2, -1).swapaxes(1, 2)
        if start:
            fields[:, :, rows[:, None], columns] += block
        else:
            fields += block


def end_pressure(rings: Complexes, axial: Floats, tube: float) -> float:
    """Return the pressure far behind the rings. Far ahead it has the opposite sign."""
    return float(axial @ (1 - (rings.imag / tube) ** 2)) / (np.pi * tube**2)


def _bessel_i(x: Wavenumbers) -> Wavenumbers:
    """Return I₀, I₁ and I₂, times exp(−Re x)."""
    i0, i1 = (ive(0, x), ive(1, x)) if np.iscomplexobj(x) else (i0e(x), i1e(x))
    is_small = np.abs(x) < 1
    i2 = i0 - 2 * i1 / np.where(is_small, 1, x)
    small = x[is_small]
    square = small * small / 4
    series = np.polynomial.polynomial.polyval(square, _I2_SERIES)
    i2[is_small] = square * series * np.exp(-small.real)
    return np.array([i0, i1, i2])


def _bessel_k(x: Wavenumbers) -> Wavenumbers:
    """Return K₀ and K₁, times exp(Re x)."""
    if np.iscomplexobj(x):
        return np.array([kve(0, x), kve(1, x)]) * np.exp(-1j * x.imag)
    return np.array([k0e(x), k1e(x)])
