"""The path that a swimmer flies."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.geometry.pose import Pose

LONGEST_FLIGHT = 1e12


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

    @classmethod
    def through(
        cls,
        times: Floats,
        poses: list[Pose],
        placing: Floats,
        stops: tuple[float, ...],
        error: float,
    ) -> Self:
        """Not public. Build a path. `placing` has each pose's clearance, tilt and twist."""
        stopped = np.zeros(len(times), bool)
        for stop in stops:
            stopped |= (np.abs(times) >= abs(stop)) & (np.sign(times) == np.copysign(1, stop))
        position = np.reshape([pose.position for pose in poses], (-1, 3))
        orientation = np.reshape([pose.orientation for pose in poses], (-1, 3, 3))
        clearance, tilt, twist = placing.T.copy()
        return cls(times, position, orientation, clearance, tilt, twist, stopped, stops, error)

    @classmethod
    def steady(cls, times: Floats, translation: Floats, rotation: Floats, error: float) -> Self:
        """Not public. Build the exact path of a motion that never changes."""
        poses = [Pose().advanced(translation, rotation, time) for time in times.tolist()]
        placing = np.tile([np.inf, np.nan, np.nan], (len(times), 1))
        return cls.through(times, poses, placing, (), error)

    def log(self) -> Floats:
        """Not public. Return a `Flight`'s log up to any stop. The times must lead away from 0."""
        times = np.where(self.stopped, sum(self.stop_times), self.times)
        columns = (
            times,
            self.position,
            -self.orientation[:, :, 2],
            self.clearance,
            self.tilt,
            self.twist,
        )
        return np.column_stack(columns)[: (~self.stopped).sum() + 1]
