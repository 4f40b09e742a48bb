"""Finds how far a number can go before it gives no swimmer."""

from collections.abc import Callable

from tanktread.physics.base.errors import InputError

_HALVINGS = 30


def is_accepted(make: Callable[..., object], *values: object) -> bool:
    """Return whether `make` takes these values without raising an `InputError`."""
    try:
        make(*values)
    except InputError:
        return False
    return True


def last_allowed(is_allowed: Callable[[float], bool], start: float, goal: float) -> float:
    """Return the allowed value that is nearest to `goal`, on the way from the allowed `start`."""
    if is_allowed(goal):
        return goal
    for _ in range(_HALVINGS):
        middle = (start + goal) / 2
        start, goal = (middle, goal) if is_allowed(middle) else (start, middle)
    return start
