"""What the physics raises and warns of."""

import reprlib


class InputError(ValueError):
    """A value that cannot be used. The message names it and says what is allowed."""


class AccuracyWarning(UserWarning):
    """A solution misses the tolerance that was asked for. Its `error` says by how much."""


def quote(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, int) and abs(value) > 10**18:
        return "a number of that size"
    return reprlib.repr(value)
