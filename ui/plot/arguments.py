"""Checks what a script hands to a plot, before anything is drawn."""

from collections.abc import Collection, Hashable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from tanktread.physics import Experiment, InputError, Solution
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import quote
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.swimmer import AnySwimmer, Swimmer
from tanktread.physics.studies.real_quantities import Real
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


def an_experiment(given: object) -> Experiment:
    if isinstance(given, Experiment):
        return given.restated(a_swimmer(given.swimmer))
    return Experiment(a_swimmer(given))


def swept_number(experiment: Experiment, name: object) -> Number:
    """Find a number by the name that scripts use. With real amounts, a clearance is a length."""
    numbers = {n.argument if isinstance(n, Real) else n.name: n for n in experiment.numbers}
    return numbers[one_of("the parameter", name, numbers)]


def swept_values(experiment: Experiment, parameter: Number, values: object) -> Floats:
    """Check the values of a parameter, and return them sorted and without repeats."""
    if isinstance(parameter, Real) and isinstance(values, list | tuple):
        values = [experiment.amount_of(parameter, each).value for each in values]
    try:
        array = np.asarray(values, float)
    except (TypeError, ValueError):
        array = np.empty(0)
    if array.ndim != 1 or len(np.unique(array)) < 2:
        raise InputError(
            f"{parameter.name} needs a list of two or more numbers, not {quote(values)}"
        )
    return np.array([parameter.check(value) for value in np.unique(array).tolist()], float)


def a_range(name: str, ends: object) -> tuple[Limit, Limit]:
    if ends is None:
        return None, None
    with suppress(TypeError, ValueError):
        low, high = np.asarray(ends, float).tolist()
        if -np.inf < low < high < np.inf:
            return low, high
    raise InputError(f"{name} must be two finite numbers that rise, not {quote(ends)}")
