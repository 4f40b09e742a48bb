"""Sums the bipolar series at any points."""

import math

import numpy as np

from tanktread.physics.analysis.planes.half_plane import MeridianFields
from tanktread.physics.base.arrays import Complexes, Floats, direction
from tanktread.physics.base.modes import Frame
from tanktread.physics.disks.series import numbers, response
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.treading.fourier import SeriesProfile, phase_blocks
from tanktread.physics.treading.series_flow import SeriesFlow


class DisksFlow(SeriesFlow):
    """The flow of the disks. With β the focus and ζ = ξ + iη, its body-frame fields are

        ψ = βΦ/(cosh ξ − cos η) − torque ξ/(4π)
        Φ = Re Σ [aₙ sinh (n + 1)ξ + bₙ sinh (n − 1)ξ] exp(inη) + side_force ξ sin η/(4π)
        ω + ip = −(1/β) Σ [Re Wₙ sinh nζ + i Im Wₙ (cosh nζ − 1)]

    The coefficient of each sinh kξ or sinh kζ is stored times exp(kξ₀).
    """

    def __init__(self, domain: Domain, stroke: StrokeFunction, resolved: SeriesProfile) -> None:
        circle, spectrum = resolved.circle, resolved.coefficients
        results = numbers(circle, spectrum)
        super().__init__(domain, results["speed"], stroke, resolved)
        self._torque = results["torque"] / (4 * math.pi)
        self._side = results["side_force"] / (4 * math.pi)

        s, beta, xi, decay = circle.aspect, circle.focus, circle.xi, math.exp(-circle.xi)
        harmonics = response(circle, len(spectrum) - 1)
        h = (spectrum[0].real + s * spectrum[1].real) / (2 * beta)
        first = [h * s / beta / decay, (1j * self._side * xi - h) / (2 * s * beta) / decay**2]
        higher = spectrum[2:] / harmonics.determinant
        # Both are indexed by k, the multiple of ξ.
        a = np.concatenate([[0], first, -higher * harmonics.low])
        b = np.concatenate([[0], higher * harmonics.high, [0, 0]])
        k = np.arange(len(a))
        w = 2 * (k + 1) * (np.append(a[1:], 0) * decay + b)
        w -= 2 * (k - 1) * (a + np.append(0, b[:-1]) / decay)
        w[0] = 0
        w[1] += 2j * self._side / decay
        self._of_sinh = np.array([a, b, 1j * (k - 1) * a, 1j * (k + 1) * b, w])
        self._of_cosh = np.array([k * a, k * b, w])
        self._far_pressure = float(w.imag @ np.exp(-xi * k))
        self._sizes = 4 * (k + 1) * (np.abs(a) + np.abs(b)) * (1 + 1 / beta)

    def _sum_series(self, points: Complexes, tolerance: float) -> MeridianFields:
        beta = self.circle.focus
        xi, phase, metric = self.circle.bipolar(points)
        of_sinh, of_cosh = self._sums(xi, phase, tolerance)
        back = phase.conj()
        phi = (of_sinh[0] * back + of_sinh[1] * phase).real + self._side * xi * phase.imag
        phi_eta = (of_sinh[2] * back + of_sinh[3] * phase).real + self._side * xi * phase.real
        phi_xi = (of_cosh[0] * back + of_cosh[1] * phase).real + self._side * phase.imag

        # The derivatives of ψ along the coordinate lines, per unit length.
        along_xi = phi_xi - (phi * points.imag + self._torque * metric) / beta
        along_eta = phi_eta - phi * points.real / beta
        turn = direction(points - 1j * beta) * direction(points + 1j * beta)
        return MeridianFields(
            velocity=turn * (along_xi + 1j * along_eta) - self.stream,
            pressure=(self._far_pressure - of_cosh[2].imag) / beta,
            vorticity=-of_sinh[4].real / beta,
            stream_function=beta * phi / metric - self._torque * xi - self.stream * points.imag,
        )

    def _sums(self, xi: Floats, phase: Complexes, tolerance: float) -> tuple[Complexes, Complexes]:
        """Return the sums of the series in sinh kξ exp(ikη) and in cosh kξ exp(ikη)."""
        of_sinh, of_cosh = np.zeros((5, len(xi)), complex), np.zeros((3, len(xi)), complex)
        depth = self.circle.xi - xi
        for terms, table in phase_blocks(phase, depth, self._sizes, tolerance):
            count = table.shape[1]
            k = np.arange(terms.start, terms.stop)[:, None]
            growth = np.exp(-k * depth[:count])
            # Far away Φ is multiplied by the distance, so sinh kξ needs its relative accuracy.
            sinh = growth * np.expm1(-2 * k * xi[:count]) / -2
            of_sinh[:, :count] += self._of_sinh[:, terms] @ (table * sinh)
            of_cosh[:, :count] += self._of_cosh[:, terms] @ (table * (growth - sinh))
        return of_sinh, of_cosh

    def _to_meridian(self, points: Floats) -> tuple[Complexes, Floats]:
        return points[:, 0] + 1j * np.abs(points[:, 1]), _side(points)

    def _from_meridian(self, vectors: Complexes, radial: Floats) -> Floats:
        return np.column_stack([vectors.real, vectors.imag * radial])

    def _hoop_strain(self, points: Complexes, velocity: Complexes) -> Floats:
        return np.zeros(len(points))

    def flux_weight(self, radial: Floats) -> Floats:
        return np.ones_like(radial)

    def uniform_stream_function(self, radial: Floats) -> Floats:
        return radial

    def vorticity(self, points: Floats) -> Floats:
        meridian, side = self._to_meridian(points)
        return side * self.meridian(meridian).vorticity

    def stream_function(self, points: Floats, frame: Frame) -> Floats:
        return _side(points) * super().stream_function(points, frame)


def _side(points: Floats) -> Floats:
    return np.where(points[:, 1] < 0, -1.0, 1.0)
