"""The best stroke as a function of θ, from its values at the nodes of a fit."""

from functools import cached_property

import numpy as np
from numpy.fft import irfft, rfft

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.rings.layout import RingPlacement

_REFINEMENT = 8
_STENCIL = 12


class SlipProfile:
    """The `slip` over its value on the outer equator: a Fourier series in a layout's steps."""

    def __init__(self, layout: RingPlacement, slip: Floats) -> None:
        count = _REFINEMENT * len(slip)
        spectrum = rfft(slip, norm="forward")[:-1]
        # The nodes lie in the middles of their steps, which are shorter now.
        shift = np.exp(1j * np.pi * (1 / count - 1 / len(slip)) * np.arange(len(spectrum)))
        theta, fine = layout.angles(count)[0], irfft(spectrum * shift, count, norm="forward")
        self._theta = np.concatenate([theta[-_STENCIL:] - TURN, theta, theta[:_STENCIL] + TURN])
        self._slip = np.pad(fine, _STENCIL, "wrap")
        self.outer_slip = float(self._spline(np.zeros(1))[0])

    def __call__(self, theta: Floats) -> Floats:
        return self._spline(theta % TURN) / self.outer_slip

    @cached_property
    def _spline(self) -> StrokeFunction:
        from scipy.interpolate import make_interp_spline  # slow to load

        return make_interp_spline(self._theta, self._slip, k=7)
