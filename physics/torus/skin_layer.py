"""The fluid that a rolling skin carries round with it, however fast the stream.

Under a heavy load that layer is too thin for a grid, so it is measured along the surface's normals.
Outwards along a normal, the flux that goes the skin's way rises to a peak, where the flow turns
back. Round the section, the minima of that peak are saddles, and eddies lie between two of them.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.trapped import SkinLayer
from tanktread.physics.base.arrays import TURN, Floats, Mask

_ANGLES, _FIRST_ANGLES, _TERMS, _HALVINGS = 1024, 32, 24, 40
_LONGEST_NORMAL = 1.0


def thin_skin_layer(plane: StreamHalfPlane) -> SkinLayer | None:
    """Return the layer, or None if it is thick, or the stroke reverses so that there is none."""
    senses = np.sign(plane.surface_speed(np.arange(_ANGLES) * (TURN / _ANGLES)))
    if not plane.domain.is_one_convex_part or abs(senses.sum()) < _ANGLES:
        return None
    if (_Normals(plane, _FIRST_ANGLES, senses[0]).peaks == 1).all():
        return None
    normals = _Normals(plane, _ANGLES, senses[0])
    peaks, ends = normals.peaks, np.ones(_ANGLES)
    highest = normals.flux(peaks)
    least = highest.min()
    if peaks[highest.argmin()] == 1:
        return None
    volume = normals.volume(_last_true(lambda at: normals.flux(at) < least, 0 * ends, peaks))

    # A streamline round a peak is closed if the peak falls below it on both sides.
    ridge = np.where(peaks < 1, highest, np.inf)
    rims = _rims(ridge)
    is_eddy = ridge > rims
    if (is_eddy & (normals.flux(ends) > rims)).any():
        return None
    inner = _last_true(lambda at: normals.flux(at) < rims, 0 * ends, peaks)
    outer = _last_true(lambda at: normals.flux(at) > rims, peaks, ends)
    volume += normals.volume(is_eddy * outer) - normals.volume(is_eddy * inner)
    return SkinLayer(np.unique([least, *rims[is_eddy]]), volume)


def _rims(ridge: Floats) -> Floats:
    """Return the higher of the least values on each side, as far as the ridge runs out."""
    start = int(ridge.argmax() if np.isinf(ridge).any() else ridge.argmin())
    turned = np.append(np.roll(ridge, -start), ridge[start])
    rims = np.full(len(turned), np.inf)
    for run in np.split(np.arange(len(turned)), np.flatnonzero(np.diff(np.isinf(turned))) + 1):
        before, after = (np.minimum.accumulate(turned[each]) for each in (run, run[::-1]))
        rims[run] = np.maximum(before, after[::-1])
    return np.roll(rims[:-1], start)


class _Normals:
    """The flow across evenly spaced normals, as Chebyshev series in a place from 0 to 1 on each.

    The height is the normal's length times the square of the place.
    """

    def __init__(self, plane: StreamHalfPlane, count: int, sense: float) -> None:
        domain = plane.domain
        self._curve = curve = domain.section.at(np.arange(count) * (TURN / count))
        self._feet, outward = 1j * domain.height + curve.points, curve.normals
        self._lengths = np.full(count, _LONGEST_NORMAL)
        for inward, offset in ((1j, 0.0), *domain.space.surroundings.edges):
            gaps = (self._feet * np.conj(inward)).real + offset
            nearing = np.maximum(-(outward * np.conj(inward)).real, 1e-9)
            self._lengths = np.minimum(self._lengths, 0.99 * gaps / nearing)

        nodes = chebyshev.chebpts2(_TERMS)
        places = (nodes[:, None] + 1) / 2
        points = self._feet + self._lengths * places**2 * outward
        velocity = plane.velocity_at(points.ravel(), 0.0).reshape(points.shape) + plane.stream
        rates = sense * (velocity * curve.tangents.conj()).real * points.imag * self._lengths
        speeds = chebyshev.chebfit(nodes, rates, _TERMS - 1)
        self._fluxes = chebyshev.chebint(
            chebyshev.chebfit(nodes, rates * places, _TERMS - 1), lbnd=-1
        )

        turned = np.maximum.accumulate(rates <= 0)
        first = turned.argmax(axis=0)
        peaks = _last_true(
            lambda at: _value(speeds, at) > 0, places[first - 1, 0], places[first, 0]
        )
        self.peaks: Floats = np.where(turned[-1], peaks, 1.0)
        """The flow first turns back at these places. They are 1 where it does not."""

    def flux(self, places: Floats) -> Floats:
        """Return how far ψ has changed from the surface up to these places."""
        return _value(self._fluxes, places)

    def volume(self, places: Floats) -> float:
        """Return the volume between the surface and these places."""
        h, r, curve = self._lengths * places**2, self._feet.imag, self._curve
        outward, bend = curve.normals.imag, curve.curvatures
        swept = h * (r + h * (outward + bend * r) / 2 + h * h * bend * outward / 3)
        return TURN**2 * float(np.mean(swept * curve.stretches))


def _value(series: Floats, places: Floats) -> Floats:
    return np.asarray(chebyshev.chebval(2 * places - 1, series, tensor=False))


def _last_true(holds: Callable[[Floats], Mask], low: Floats, high: Floats) -> Floats:
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_below = holds(middle)
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    return (low + high) / 2
