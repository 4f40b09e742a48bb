"""Evaluates a function at thousands of places from a few calls, about as exactly as it is known."""

from collections.abc import Callable, Generator, Iterator

import numpy as np
from numpy.polynomial import Chebyshev

from tanktread.physics.analysis.sampling.span import SampledRange
from tanktread.physics.base.arrays import Floats

_DEGREES = 16, 32, 64
_ERROR = 1e-9  # of the largest value

Function = Callable[[float], tuple[float, float]]


def fill_in(
    function: Function, places: Floats, origin: float | None, values: Floats
) -> Iterator[None]:
    """Write the function at the rising `places` into `values`, and yield after each call of it.

    `origin` sets the natural scale, as for a `SampledRange`. The places are halved until a
    polynomial fits them, or until they are so few that calling the function for each is cheaper.
    """
    if len(places) <= 2 * _DEGREES[1]:
        yield from call_for_each(function, places, values)
        return
    span = SampledRange(places[0], places[-1], origin)
    if (polynomial := (yield from _converged(function, span))) is not None:
        values[:] = polynomial(span.share(places))
        return
    for half in slice(len(places) // 2), slice(len(places) // 2, None):
        yield from fill_in(function, places[half], origin, values[half])


def call_for_each(function: Function, places: Floats, values: Floats) -> Iterator[None]:
    for index, place in enumerate(places.tolist()):
        values[index] = function(place)[0]
        yield


def _converged(function: Function, span: SampledRange) -> Generator[None, None, Chebyshev | None]:
    """Return a polynomial in the span's shares, or None if there is a kink, a pole or a blank."""
    nodes = np.sin(np.linspace(0, np.pi / 2, _DEGREES[-1] + 1)) ** 2
    known: dict[float, tuple[float, float]] = {}
    for degree in _DEGREES:
        for node in nodes[:: _DEGREES[-1] // degree].tolist():
            if node not in known:
                known[node] = function(float(span.at(node)))
                yield
            if not np.isfinite(known[node][0]):
                return None
        values, errors = np.array(list(known.values())).T
        polynomial = Chebyshev.fit(list(known), values, degree, domain=(0, 1))
        allowed = max(_ERROR * np.abs(values).max(), float(np.median(errors)) / 3)
        if np.abs(polynomial.coef[-4:]).sum() <= allowed:
            return polynomial
    return None
