"""Finds how far a number can go before it gives no swimmer."""

from collections.abc import Callable

from tanktread.physics.base.errors import InputError

TO_ROUNDING = 52
"""This many halvings narrow a range to the last bit of its length."""


def is_accepted(make: Callable[..., object], *values: object) -> bool:
    """Return whether `make` takes these values without raising an `InputError`."""
    try:
        make(*values)
    except InputError:
        return False
    return True


def last_allowed(
    is_allowed: Callable[[float], bool], start: float, goal: float, halvings: int = 30
) -> float:
    """Return the allowed value that is nearest to `goal`, on the way from the allowed `start`."""
    if is_allowed(goal):
        return goal
    for _ in range(halvings):
        middle = (start + goal) / 2
        start, goal = (middle, goal) if is_allowed(middle) else (start, middle)
    return start
