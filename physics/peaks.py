"""Finds where a result is largest."""

import math
from collections.abc import Callable


def peak(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """The place and the height of the one maximum between `low` and `high`, which are positive."""
    from scipy.optimize import minimize_scalar  # slow to import

    best = minimize_scalar(
        lambda log: -function(math.exp(log)),
        bounds=(math.log(low), math.log(high)),
        method="bounded",
        options={"xatol": 1e-5},
    )
    return math.exp(best.x), -float(best.fun)
