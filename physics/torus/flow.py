"""Sums the toroidal series at any points."""

import math
from itertools import accumulate

import numpy as np

from tanktread.physics.analysis.planes.grid import BipolarGrid, FittedGrid
from tanktread.physics.analysis.planes.half_plane import MeridianFields
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.legendre import ring_functions
from tanktread.physics.torus.revolved import RevolvedFlow
from tanktread.physics.torus.series import vorticity_coefficients
from tanktread.physics.treading.fourier import SeriesProfile, phase_blocks
from tanktread.physics.treading.series_flow import SeriesFlow


class TorusFlow(SeriesFlow, RevolvedFlow):
    """The torus's flow. With w = (s − t)^½, c the focus and G as in `series`, the lab frame has

    v_z = −2wG − (r²w³/c²) [(1 − st) G_s − sin η G_η − tG/2]
    v_r = (rw/c) [(st − 1) G_η − sin η ((s² − 1) G_s + sG/2)]
    ω   = (rw³/c²) Re Σ Ωₙ P′ᵥ exp(inη)
    p   = w Re Σ Πₙ Pᵥ exp(inη)
    """

    def __init__(
        self,
        domain: Domain,
        coefficients: Complexes,
        stream: float,
        stroke: StrokeFunction | None,
        resolved: SeriesProfile,
        is_slow: bool = False,
    ) -> None:
        super().__init__(domain, stream, stroke, resolved)
        self._is_slow = is_slow
        self._decay = decay = math.exp(-self.circle.xi)
        omega = vorticity_coefficients(coefficients, self.circle.xi)
        n = np.arange(len(omega))
        b = np.append(coefficients[1], 0)
        # Aₙ₊₁ goes with degree ν, so it is summed in place n and then turned by exp(iη).
        a = np.append(coefficients[0, 1:] * decay, [0, 0])
        a_turning = 1j * (n + 1) * a
        self._lowest = coefficients[0, 0].real / decay
        self._of_value = np.array([b, 1j * n * b, (n * n - 0.25) * a, self._pressure_terms(omega)])
        self._of_slope = np.array([b, a, a_turning, omega])
        self._sizes = self._term_sizes(np.abs(b), np.abs(a))

    def grid(self, density: float) -> FittedGrid:
        return BipolarGrid(self.domain, density, self._least_reach)

    def _pressure_terms(self, omega: Complexes) -> Complexes:
        """Return Πₙ = (i/c) [(½ − n) Ωₙ + Σ Ωₖ over k > n], with Π₀ = −Im Σ Ωₖ/(2c)."""
        running = accumulate(omega[:0:-1].tolist(), lambda total, term: term + self._decay * total)
        later = self._decay * np.array([*list(running)[::-1], 0])
        terms = 1j * ((0.5 - np.arange(len(omega))) * omega + later)
        terms[0] = -later[0].imag / 2
        return terms / self.circle.focus

    def _term_sizes(self, b: Floats, a: Floats) -> Floats:
        """Return bounds on what each term adds to the velocity on the surface."""
        s, c = self.circle.aspect, self.circle.focus
        n = np.arange(len(b)) + 1
        return 4 * s / math.sqrt(s + 1) * n * (b + a * n / c) * max(1, c / math.sqrt(s + 1) / 2)

    def _sum_series(self, points: Complexes, tolerance: float) -> MeridianFields:
        c = self.circle.focus
        xi, phase, metric = self.circle.bipolar(points)
        s, sinh, w = np.cosh(xi), np.sinh(xi), np.sqrt(metric)
        of_value, of_slope, lowest_value, lowest_slope = self._sums(s, xi, phase, tolerance)
        a_part = (of_slope[1] * phase).real + self._lowest * lowest_slope
        g = of_value[0].real + a_part
        g_eta = of_value[1].real + (of_slope[2] * phase).real
        # (s² − 1) G_s, with P″ taken from Legendre's equation, so nothing is divided on the axis.
        g_s = (of_value[2] * phase).real + 0.75 * self._lowest * lowest_value - 2 * s * a_part
        g_s += sinh**2 * of_slope[0].real

        r, t, sine = points.imag, phase.real, phase.imag
        bend = points.real / c * sine - t  # (1 − st)/(s − t), which stays finite far away
        spread = r * w / c
        axial = spread * sinh * (sine * g_eta + t * g / 2) - w * (2 * g + bend * g_s)
        radial = -spread * (bend * metric * g_eta + sine * (g_s + s * g / 2))
        vorticity = spread * metric / c * of_slope[3].real
        return MeridianFields(axial + 1j * radial, w * of_value[3].real, vorticity, r * r * w * g)

    def _sums(
        self, s: Floats, xi: Floats, phase: Complexes, tolerance: float
    ) -> tuple[Complexes, Complexes, Floats, Floats]:
        """Return the sums in Pᵥ and P′ᵥ, and those functions at n = 1, which A₀ multiplies."""
        of_value, of_slope = np.zeros((2, 4, len(s)), complex)
        functions = ring_functions(s, self._decay)
        for terms, table in phase_blocks(phase, self.circle.xi - xi, self._sizes, tolerance):
            count = table.shape[1]
            values, slopes = np.empty((2, *table.shape))
            for row in range(len(table)):
                value, slope = next(functions)
                values[row], slopes[row] = value[:count], slope[:count]
            if terms.start == 0:
                lowest_value, lowest_slope = values[1], slopes[1]
            of_value[:, :count] += self._of_value[:, terms] @ (table * values)
            of_slope[:, :count] += self._of_slope[:, terms] @ (table * slopes)
        return of_value, of_slope, lowest_value, lowest_slope
