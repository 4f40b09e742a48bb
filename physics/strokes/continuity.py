"""Refuses strokes that no swimmer can make: those with a jump, a pole or a gap."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.errors import InputError

StrokeFunction: TypeAlias = Callable[[Floats], Floats]
"""This returns the surface speed u at each of an array of angles θ in [0, 2π)."""

MAX_SPEED = 1e100
MAX_WAVES = 1000

_SCAN = 8192
_SUSPECTS = 24
_WINDOW = np.linspace(-4, 4, 65)  # in steps of the level before, so each level is 8 times finer
_LEVELS = 11
_SMALLEST_JUMP = 1e-8


def finite_speeds(profile: StrokeFunction, theta: Floats) -> Floats:
    """Return ``profile(theta)``, or raise an `InputError` if a speed is NaN or too large."""
    speeds = profile(theta)
    unusable = ~(np.abs(speeds) <= MAX_SPEED)
    if unusable.any():
        angle, value = theta[unusable][0], speeds[unusable][0]
        problem = "is not a real number" if np.isnan(value) else "has a pole, or is too large,"
        raise InputError(f"stroke {problem} at theta = {angle:.4g}: u must be finite all round")
    return speeds


def check_continuous(profile: StrokeFunction) -> Floats:
    """Raise an `InputError` if the stroke has a jump, a pole or too many waves.

    On zooming in, a kink flattens out, a jump stays, and a pole grows. Return the angles that
    were tried near the places that are far rougher than the rest.
    """
    speeds = finite_speeds(profile, np.arange(_SCAN) * (TURN / _SCAN))
    peak = np.abs(speeds).max()
    if 0 < peak < 1 / MAX_SPEED:
        raise InputError(f"stroke must be zero or reach at least {1 / MAX_SPEED:g}, not {peak:g}")

    roughness = np.abs(np.diff(np.pad(speeds, 2, mode="wrap"), 4))
    # A jump adds three times its size to the roughness.
    is_smooth = roughness.max() <= _SMALLEST_JUMP * peak
    tried = np.empty(0) if is_smooth else _zoom_in(profile, roughness, peak)
    _check_slow_enough(profile, speeds)
    return tried


def _zoom_in(profile: StrokeFunction, roughness: Floats, peak: float) -> Floats:
    step = TURN / _SCAN
    is_peak = (roughness >= np.roll(roughness, 1)) & (roughness >= np.roll(roughness, -1))
    roughest = np.argsort(roughness * is_peak)[-_SUSPECTS:]
    is_rough = roughness[roughest] > max(_SMALLEST_JUMP * peak, 30 * roughness.mean())
    centres, spreads, tried = roughest * step, [], []
    for _ in range(_LEVELS):
        angles = centres[:, None] + step * _WINDOW
        window = finite_speeds(profile, angles.ravel() % TURN).reshape(angles.shape)
        tried.append(angles[is_rough])
        spreads.append(np.ptp(window, axis=1))
        centres = angles[np.arange(_SUSPECTS), 2 + np.abs(np.diff(window, 4)).argmax(axis=1)]
        step /= 8

    earlier, last = spreads[-4], spreads[-1]
    broken = (last > _SMALLEST_JUMP * peak) & (last > 0.5 * earlier)
    if broken.any():
        worst = np.argmax(last * broken)
        is_pole = np.abs(window[worst]).max() > 2 * peak
        raise InputError(_break_message(centres[worst] % TURN, last[worst], is_pole))
    return np.ravel(tried) % TURN


def _break_message(angle: float, size: float, is_pole: bool) -> str:
    at_seam = min(angle, TURN - angle) < 1e-9
    place = "between theta = 2π and 0" if at_seam else f"at theta = {angle:.4g}"
    fault = "has a pole" if is_pole else f"jumps by {size:.3g}"
    return f"stroke {fault} {place}, which would take infinite power: u must be continuous"


def _check_slow_enough(profile: StrokeFunction, speeds: Floats) -> None:
    """Refuse waves so short that the solver's grid would mistake them for longer ones."""
    shift = 0.381966 * TURN / _SCAN  # An irrational fraction of a step exposes every aliased wave.
    spectrum = np.fft.rfft(speeds)[: MAX_WAVES + 1]
    predicted = np.fft.irfft(spectrum * np.exp(1j * shift * np.arange(len(spectrum))), _SCAN)
    actual = finite_speeds(profile, np.arange(_SCAN) * TURN / _SCAN + shift)
    if np.median(np.abs(actual - predicted)) > 0.02 * np.abs(speeds).max():
        raise InputError(f"stroke varies too fast: it may have up to {MAX_WAVES} waves in a turn")
