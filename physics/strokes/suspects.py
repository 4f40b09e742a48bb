"""Finds the angles at which a stroke may have detail that evenly spaced samples would miss."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats

Steps: TypeAlias = list[tuple[np.ufunc, list[Floats | float]]]
"""This lists each function that a formula calls, with its arguments."""

_SCAN = np.linspace(0, TURN, 4097)
_MOST_PLACES = 64
_WINDOW = np.linspace(-1, 1, 65)
_LEVELS = 6
_DISTANCES = np.geomspace(1e-12, 2 * _SCAN[1], 48)
_GENTLE = 0.3  # a smooth function hides nothing if its argument takes steps under this
_SMOOTH = (np.exp, np.sin, np.cos, np.tanh, np.cosh, np.arctan)
_SHARP = (np.abs, np.sign, np.sqrt, np.log, np.log10, np.minimum, np.maximum)


class _Trigger(NamedTuple):
    """A sign of fine detail: `value` nears zero by more than `pace` a sample, and `veto` not."""

    value: Floats
    pace: float = 0.0
    veto: Floats | float = 1.0


def between_samples(theta: Floats) -> Floats:
    """Return a spline's knots and their midpoints, where they are too close for a scan to see."""
    steps = np.diff(theta, append=theta[0] + TURN)
    close = steps < 2 * _SCAN[1]
    return np.concatenate([theta[close], (theta + steps / 2)[close]]) % TURN


def in_formula(steps_at: Callable[[Floats], Steps]) -> Floats:
    """Return angles that close in on each place where a part of the formula changes sharply.

    However narrow the spike of exp(−((θ − 1)/w)²), a scan sees its exponent rush towards zero.
    """
    found = [
        (size, part, index)
        for part, trigger in enumerate(_triggers(steps_at(_SCAN)))
        for size, index in _near_zero(trigger)
    ]
    if not found:
        return np.empty(0)
    _, parts, indices = zip(*sorted(found)[-_MOST_PLACES:], strict=True)
    centres, reach, rows = _SCAN[list(indices)], _SCAN[1], np.arange(len(parts))
    for _ in range(_LEVELS):
        angles = np.clip(centres[:, None] + reach * _WINDOW, 0, TURN)
        triggers = _triggers(steps_at(angles))
        sizes = np.abs([triggers[part].value[row] for row, part in enumerate(parts)])
        centres = angles[rows, np.nan_to_num(sizes, nan=np.inf).argmin(axis=1)]
        reach *= _WINDOW[1] - _WINDOW[0]
    return (centres[:, None] + np.concatenate([-_DISTANCES, _DISTANCES])).ravel() % TURN


def _triggers(steps: Steps) -> list[_Trigger]:
    with np.errstate(all="ignore"):
        triggers = [each for function, given in steps for each in _triggers_of(function, *given)]
    return [each for each in triggers if each.value.ndim]


def _triggers_of(
    function: np.ufunc, first: Floats | float, second: Floats | float = 0.0
) -> Iterator[_Trigger]:
    first, second = np.asarray(first), np.asarray(second)
    if function in _SMOOTH:
        yield _Trigger(first, _GENTLE)
    elif function in _SHARP:
        yield _Trigger(first - second)
    elif function is np.divide:
        yield _Trigger(second, veto=first)  # close to 0/0 there is only rounding to be seen
    elif function is np.power:
        if second.ndim or abs(second) > 100:
            yield _Trigger(second * np.log(np.abs(first)), _GENTLE)
        if not second.ndim and (second < 0 or second % 1):
            yield _Trigger(first)


def _near_zero(trigger: _Trigger) -> list[tuple[float, int]]:
    """Return the change per sample and the index, wherever the trigger's value nears zero."""
    value, least_pace, veto = trigger
    with np.errstate(all="ignore"):
        if np.abs(np.diff(value)).max() <= least_pace:
            return []
        paces, sizes = _paces(value), np.pad(np.abs(value), 1, constant_values=np.inf)
        near = (sizes[1:-1] < sizes[:-2]) & (sizes[1:-1] <= sizes[2:])
        near &= (sizes[1:-1] <= 2 * paces + 30 * least_pace) & (paces > least_pace)
        near &= np.abs(veto) >= 2 * _paces(veto + np.zeros_like(value))
    return list(zip(paces[near].tolist(), np.flatnonzero(near).tolist(), strict=True))


def _paces(value: Floats) -> Floats:
    """Return the larger of the changes from each sample to its two neighbours."""
    changes = np.pad(np.abs(np.diff(value)), 1)
    return np.fmax(changes[1:], changes[:-1])
