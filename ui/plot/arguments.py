"""Checks what a script hands to a plot, before anything is drawn."""

from collections.abc import Collection, Hashable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import quote
from tanktread.physics.core.swimmer import AnySwimmer, Swimmer
from tanktread.viewmodels.document.model.figure import Limit


def one_of(name: str, value: Any, choices: Collection[str]) -> Any:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {quote(value)}")
    return value


def some_of(name: str, values: object, choices: Collection[str]) -> frozenset[Any]:
    listed = values if isinstance(values, Collection) and not isinstance(values, str) else [values]
    return frozenset(one_of(f"each of {name}", value, choices) for value in listed)


def a_solution(solution: object) -> Solution:
    if not isinstance(solution, Solution):
        raise InputError(f"solution must be what solve() gives, not {quote(solution)}")
    return solution


def a_swimmer(swimmer: object) -> AnySwimmer:
    if not isinstance(swimmer, Swimmer):
        raise InputError(f"swimmer must be a Torus, a Necklace or Disks, not {quote(swimmer)}")
    # Plots look swimmers up by their hash, which a callable such as a NumPy polynomial lacks.
    stroke: Any = getattr(swimmer, "stroke", None)
    return swimmer if isinstance(stroke, Hashable) else swimmer.varied("stroke", partial(stroke))


def swept_values(swimmer: AnySwimmer, name: str, values: object) -> Floats:
    """Check the values of a parameter, and return them sorted and without repeats."""
    numbers = {each.name: each for each in swimmer.numbers}
    parameter = numbers[one_of("the parameter", name, numbers)]
    try:
        array = np.asarray(values, float)
    except (TypeError, ValueError):
        array = np.empty(0)
    if array.ndim != 1 or len(np.unique(array)) < 2:
        raise InputError(f"{name} needs a list of two or more numbers, not {quote(values)}")
    return np.array([parameter.check(value) for value in np.unique(array).tolist()], float)


def a_range(name: str, ends: object) -> tuple[Limit, Limit]:
    if ends is None:
        return None, None
    with suppress(TypeError, ValueError):
        low, high = np.asarray(ends, float).tolist()
        if -np.inf < low < high < np.inf:
            return low, high
    raise InputError(f"{name} must be two finite numbers that rise, not {quote(ends)}")
