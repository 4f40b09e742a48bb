"""Fits the toroidal series to the surface.

With s = cosh ξ, t = cos η and ν = n − ½, the stream function in the lab frame is

    ψ = r² (s − t)^½ G,    G = Re Σ [Aₙ P′ᵥ₋₁(s) + Bₙ Pᵥ(s)] exp(inη).

This spans the same functions as the pair s P′ᵥ and Pᵥ of Leshansky and Kenneth, but does not cancel
for a thin ring. G and ∂G/∂s on the surface give a 2 × 2 system for each n. All coefficients are
stored times exp(nξ₀), to match the scaling of the Legendre functions.
"""

import math
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.torus.legendre import ring_functions
from tanktread.physics.treading.fourier import analyse, sample_count, synthesise


class ToroidalSeries(NamedTuple):
    """The series of one flow, or of one for each index of the leading axes."""

    coefficients: Complexes
    """These are Aₙ and Bₙ, in the shape (..., 2, order + 1)."""
    surface_value: Floats
    """This is χ, the value of ψ on the surface in the body frame."""
    force: Floats
    """This is the fluid's force on the torus, towards +z."""


class SampledSurface:
    """The torus's surface, sampled evenly in η, with the series cut at `order`."""

    def __init__(self, circle: BipolarCircle, order: int) -> None:
        self.circle = circle
        self.order = order
        self.theta, self.metric = circle.sample(sample_count(order))
        self._root = np.sqrt(self.metric)
        self.area = TURN**2 / len(self.theta) * circle.focus**3 / self.metric**2
        """This is the area of the band round each sample."""

        s, c2, decay = circle.aspect, circle.focus**2, math.exp(-circle.xi)
        table = chain.from_iterable(islice(ring_functions(s, decay), order + 2))
        value, self._slope = np.fromiter(table, float, 2 * order + 4).reshape(-1, 2).T
        n = np.arange(order + 1)
        lower = np.abs(n - 1)  # degree −3/2 is the same function as degree ½
        rescale = np.where(n == 0, 1 / decay, decay)
        factor = (n - 0.5) * (n - 1.5)
        first = self._slope[lower] * rescale
        first_slope = (factor * value[lower] * rescale - 2 * s * first) / c2
        second, second_slope = value[:-1], self._slope[:-1]
        determinant = first * second_slope - second * first_slope
        self._from_value = np.array([second_slope, -first_slope]) / determinant
        self._from_slope = np.array([-second, first]) / determinant
        self._unscale = np.exp(-circle.xi * n)
        self._force_weight = 8 * math.sqrt(2) * math.pi * circle.focus * self._unscale
        self._force_factor = factor / 2
        self._fit_frozen_surface()

    def _fit_frozen_surface(self) -> None:
        s, c2, d, root = self.circle.aspect, self.circle.focus**2, self.metric, self._root
        towed = (0.5 / root, -0.25 / (d * root))
        through_hole = (d * root / c2**2, root * (1.5 - 2 * s / c2 * d) / c2**2)
        data = analyse(np.array([towed, through_hole]), self.order).real
        # Beyond this the true terms are below rounding, and the vorticity would amplify the noise.
        data[..., math.ceil(50 / self.circle.xi) + 1 :] = 0
        fitted = data[:, :1] * self._from_value + data[:, 1:] * self._from_slope
        self._hole = fitted[1] / (fitted[1, 0] @ self._unscale)
        self._hole_value = 1 / (fitted[1, 0] @ self._unscale)
        self.glider = self._complete(fitted[0])

    def stroke_spectrum(self, speeds: Floats) -> Complexes:
        """Return the Fourier coefficients of u (s₀ − t)^−½, from u at the samples."""
        return analyse(speeds / self._root, self.order)

    def pump(self, spectrum: Complexes) -> ToroidalSeries:
        return self._complete(spectrum[..., None, :] * (self._from_slope / self.circle.focus**2))

    def swim(self, pump: ToroidalSeries) -> tuple[Floats, ToroidalSeries]:
        """Return the speed at which the glider's drag cancels the pump's force, and that flow."""
        speed = -pump.force / self.glider.force
        coefficients = pump.coefficients + speed[..., None, None] * self.glider.coefficients
        surface_value = pump.surface_value + speed * self.glider.surface_value
        return speed, ToroidalSeries(coefficients, surface_value, 0 * speed)

    def vorticity(self, series: ToroidalSeries) -> Floats:
        """Return the vorticity at the surface's samples."""
        harmonics = vorticity_coefficients(series.coefficients, self.circle.xi) * self._slope
        return self._root * synthesise(harmonics, len(self.theta))

    def stresslet(self, series: ToroidalSeries) -> float:
        """Return the stresslet, which follows from ∂G/∂η at infinity as the force does from G."""
        a, b = series.coefficients.imag
        moments = np.arange(self.order + 1) * (a * self._force_factor + b)
        return 2 * self.circle.focus * float(moments @ self._force_weight)

    def _complete(self, coefficients: Complexes) -> ToroidalSeries:
        """Add the flow through the hole that makes the pressure single-valued: Re Σ Aₙ = 0."""
        excess = coefficients[..., 0, :].real @ self._unscale
        coefficients = coefficients - excess[..., None, None] * self._hole
        real = coefficients.real
        force = (real[..., 0, :] * self._force_factor + real[..., 1, :]) @ self._force_weight
        return ToroidalSeries(coefficients, -excess * self._hole_value, force)


def vorticity_coefficients(coefficients: Complexes, xi: float) -> Complexes:
    """Return Ωₙ = 2Bₙ − Bₙ₋₁ − Bₙ₊₁ + (3 − 2n)Aₙ + 2(n + 1)Aₙ₊₁, one term longer than A and B."""
    a, b = coefficients[..., 0, :], coefficients[..., 1, :]
    n, decay = np.arange(a.shape[-1]), math.exp(-xi)
    omega = np.zeros((*a.shape[:-1], len(n) + 1), complex)
    omega[..., :-1] = 2 * b + (3 - 2 * n) * a
    omega[..., :-2] += decay * (2 * n[1:] * a[..., 1:] - b[..., 1:])
    omega[..., 1:] -= b / decay
    omega[..., 1] -= b[..., 0] / decay
    omega[..., 0] = omega[..., 0].real
    return omega
