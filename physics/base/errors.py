"""The errors and warnings of the physics."""

import reprlib


class InputError(ValueError):
    """A value that cannot be used. The message names it and says what is allowed.

    Examples
    --------
    >>> Disks(aspect=0.5)
    Traceback (most recent call last):
    tanktread.physics.base.errors.InputError: aspect must be a number from 1.001 to 10000, not 0.5
    """


class ShapeError(InputError):
    """A section or an arrangement of bodies that cannot be solved. It says where, and why.

    Attributes
    ----------
    reason : str
        A few words, fit to stand beside a mark in a picture.
    place : tuple of two floats
        The point of the torus's section that is at fault, as r − aspect and z.

    Examples
    --------
    >>> try:
    ...     Torus(aspect=2, company=Cargo(radius=1.5, distance=0))
    ... except ShapeError as error:
    ...     print(error.reason, error.place)
    the cargo overlaps the torus (-1.0, 0.0)
    """

    def __init__(self, text: str, reason: str = "", place: tuple[float, float] = (0, 0)) -> None:
        super().__init__(text)
        self.reason, self.place = reason, place


class AccuracyWarning(UserWarning):
    """A solution misses the tolerance that was asked for. Its `error` says by how much.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     best = Torus().solve(tolerance=1e-30)
    >>> caught[0].category
    <class 'tanktread.physics.base.errors.AccuracyWarning'>
    """


class ClearanceWarning(UserWarning):
    """A flight has reached the least clearance that can be solved, and has stopped there.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     path = Necklace(3, 1, surroundings=FreeSurface(0.06, tilt=30)).fly([50], 1e-2)
    >>> caught[0].category.__name__, round(float(path.clearance[0]), 6)
    ('ClearanceWarning', 0.05)
    """


class FitWarning(UserWarning):
    """A fit's values and errors do not tell all, as when the data cannot determine a quantity.

    Examples
    --------
    >>> import warnings
    >>> disks = Experiment(Disks(), radius="1 mm", spin_rate="1 Hz")
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     fit = disks.fit({"aspect": [2, 4], "speed": [2e-3, 1e-3]}, free=["viscosity"])
    >>> print(caught[0].message, fit.errors)
    these measurements do not depend on viscosity {'viscosity': inf}
    """


def quote(value: object) -> str:
    """Return a user's value as text that is short enough for a message."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, int) and abs(value) > 10**18:
        return "a number of that size"
    return reprlib.repr(value)
