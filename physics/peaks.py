"""Finds where a result is largest."""

from collections.abc import Callable


def peak(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """The place and the height of the one maximum between `low` and `high`."""
    from scipy.optimize import minimize_scalar  # slow to import

    best = minimize_scalar(
        lambda place: -function(place),
        bounds=(low, high),
        method="bounded",
        options={"xatol": 1e-6 * max(abs(low), abs(high))},
    )
    return float(best.x), -float(best.fun)
