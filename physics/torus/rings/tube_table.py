"""A tube's reflection of a solved flow, as Chebyshev series on tiles, so that a point is cheap."""

import math

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, Integers
from tanktread.physics.torus.rings import tube
from tanktread.physics.torus.rings.chebyshev import (
    AXIS_POWERS,
    nodes_and_transform,
    polynomials,
    summed,
)
from tanktread.physics.torus.rings.kernel import PRESSURE

NEGLIGIBLE_BEYOND = 8.0
"""The flow, which dies as exp(−4.47 |z|/R), is negligible this many tube radii from the rings."""

_RAY = math.radians(36)
"""This angle is half way from the real axis to the first pole of the integrand."""


class ReflectionTable:
    """A table of the reflection, which is singular only at the rings' images beyond the wall.

    Each tile is no wider than its distance from those, so that all converge alike.
    """

    def __init__(self, rings: Complexes, strengths: Floats, radius: float, digits: int) -> None:
        self._rings, self._strengths, self._radius = rings, strengths, radius
        self._terms, self._decay = math.ceil(1.5 * digits), math.log(10) * digits + 3
        self._gap = gap = radius - float(rings.imag.max())
        self._half_length = half = float(np.abs(rings.real).max())
        self.reach = half + NEGLIGIBLE_BEYOND * radius
        self._r_edges = radius - _doubling(gap, radius)[::-1]
        beside = np.linspace(-half, half, math.ceil(2 * half / gap) + 1)
        beyond = half + _doubling(gap, self.reach - half)
        self._z_edges = np.concatenate([-beyond[:0:-1], beside, beyond[1:]])

        nodes, to_series = nodes_and_transform(self._terms)
        r = _on_tiles(self._r_edges, nodes)
        ahead, behind = self._beyond_the_rings(r, _on_tiles(beyond, nodes))
        values = [ahead[..., ::-1], self._beside_the_rings(r, _on_tiles(beside, nodes)), behind]
        scaled = np.concatenate(values, axis=-1) / (r**AXIS_POWERS)[..., None]
        tiles = scaled.reshape(5, -1, self._terms, len(self._z_edges) - 1, self._terms)
        self._series = to_series @ tiles.transpose(1, 3, 0, 2, 4) @ to_series.T

    def __call__(self, points: Complexes) -> Floats:
        """Return the five fields, at points in the tube and within `reach`."""
        rows, across = self._locate(self._r_edges, points.imag)
        columns, along = self._locate(self._z_edges, points.real)
        tiles = rows * len(self._z_edges) + columns
        order = np.argsort(tiles)
        fields = np.empty((len(points), 5))
        for chosen in np.split(order, np.flatnonzero(np.diff(tiles[order])) + 1):
            series = self._series[rows[chosen[0]], columns[chosen[0]]]
            fields[chosen] = summed(series, across[chosen], along[chosen])
        return fields.T * points.imag**AXIS_POWERS

    def _locate(self, edges: Floats, places: Floats) -> tuple[Integers, Floats]:
        """Return the tile of each place, and the Chebyshev polynomials there."""
        index = np.searchsorted(edges[1:-1], places)
        share = (places - edges[index]) / np.diff(edges)[index]
        return index, polynomials(share, self._terms)

    def _beside_the_rings(self, r: Floats, z: Floats) -> Floats:
        span = 2 * self._half_length
        k, weights = tube.wavenumbers(max(self._radius, span), self._gap, span, self._decay)
        phases = np.exp(-1j * np.outer(k, self._rings.real))[:, None]
        spectrum = (self._amplitudes(k) * phases).reshape(2, len(k), -1) @ self._strengths.ravel()
        profiles = (tube.shapes(k, r, self._radius) * (spectrum * weights)).sum(axis=2)
        return (profiles @ np.exp(1j * np.outer(k, z))).real

    def _beyond_the_rings(self, r: Floats, z: Floats) -> tuple[Floats, Floats]:
        """Return the fields at −z and at z, integrating along a complex ray where waves decay."""
        gap, half = self._gap * math.sin(_RAY), self._half_length
        t, weights = tube.wavenumbers(self.reach + half, gap, 1e-300, self._decay, growth=2.2)
        k, weights = t * np.exp(1j * _RAY), weights * np.exp(1j * _RAY)
        amplitudes, shapes = self._amplitudes(k), tube.shapes(k, r, self._radius)
        waves = np.exp(1j * np.outer(k, z - half))
        # The pressure has a pole at k = 0, round which the path has turned.
        turned = tube.end_pressure(self._rings, self._strengths[1], self._radius) * _RAY * 2 / np.pi
        sides = []
        for side in (-1, 1):  # what lies ahead is the mirror image of what mirrored rings leave
            phases = np.exp(1j * np.outer(k, half - side * self._rings.real))[:, None]
            strengths = self._strengths * [[side], [1]]
            spectrum = (amplitudes * phases).reshape(2, len(k), -1) @ strengths.ravel()
            fields = ((shapes * (spectrum * weights)).sum(axis=2) @ waves).real
            fields[PRESSURE] += turned
            sides.append(fields * np.array([side, 1, 1, 1, side])[:, None, None])
        return sides[0], sides[1]

    def _amplitudes(self, k: tube.Wavenumbers) -> Complexes:
        """Return the rings' amplitudes, from half of them if they lie in mirror pairs."""
        radii = self._rings.imag
        if not np.allclose(radii, radii[::-1], rtol=1e-13, atol=0):
            return tube.amplitudes(k, radii, self._radius)
        half = tube.amplitudes(k, radii[: len(radii) // 2], self._radius)
        return np.concatenate([half, half[..., ::-1]], axis=-1)


def _doubling(first: float, length: float) -> Floats:
    """Return edges from 0 to `length`, of tiles that double in width from at most `first`."""
    count = max(math.ceil(math.log2(length / first + 1)), 1)
    return length * (2.0 ** np.arange(count + 1) - 1) / (2**count - 1)


def _on_tiles(edges: Floats, nodes: Floats) -> Floats:
    return (edges[:-1, None] + np.diff(edges)[:, None] * nodes).ravel()
