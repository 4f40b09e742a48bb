"""Finds how far a number can go before it gives no swimmer."""

from collections.abc import Callable

_HALVINGS = 30


def last_allowed(is_allowed: Callable[[float], bool], start: float, goal: float) -> float:
    """Return the allowed value that is nearest to `goal`, on the way from the allowed `start`."""
    if is_allowed(goal):
        return goal
    for _ in range(_HALVINGS):
        middle = (start + goal) / 2
        start, goal = (middle, goal) if is_allowed(middle) else (start, middle)
    return start
