"""The path that a swimmer flies."""

from dataclasses import dataclass, field

import numpy as np

from tanktread.physics.base.arrays import Floats, Mask


def _empty() -> Floats:
    return np.empty(0)


@dataclass(frozen=True, eq=False)
class FlightPath:
    """Where a swimmer is at some times. Its `fly` makes this.

    The lab's axes are the swimmer's own at time 0, when its centre is at the origin.

    Attributes
    ----------
    times : ndarray, shape (count,)
        As they were asked for, in a/vₛ.
    position : ndarray, shape (count, 3)
        Of the centre, in units of a.
    orientation : ndarray, shape (count, 3, 3)
        Rotation matrices, whose columns are the swimmer's axes in the lab.
    clearance : ndarray, shape (count,)
        From the plane, in units of a. It is infinite where there is no plane.
    tilt, twist : ndarray, shape (count,)
        In degrees, as `Wall` takes them. They are NaN where there is no plane.
    stopped : ndarray of bool, shape (count,)
        Whether the flight had stopped at the solver's limit by then. It stays where it stopped.
    stop_times : tuple of float
        When it stopped: one time for each of the past and the future in which it did.
    error : float
        The estimated relative error of the motion, at the worst pose.
    lean, roll : ndarray, shape (count,)
        In degrees, as `Gravity` takes them. They are NaN where there is no gravity.
    distance : ndarray, shape (count,)
        From the centre to that of free company, along +z and in units of a. Otherwise it is NaN.

    Examples
    --------
    >>> path = Necklace(spheres=4, gap=0.5).fly([0, 10])
    >>> path.position[-1].round(3)
    array([ 0.   ,  0.   , -2.725])
    """

    times: Floats
    position: Floats
    orientation: Floats
    clearance: Floats
    tilt: Floats
    twist: Floats
    stopped: Mask
    stop_times: tuple[float, ...]
    error: float
    lean: Floats = field(default_factory=_empty)
    roll: Floats = field(default_factory=_empty)
    distance: Floats = field(default_factory=_empty)
