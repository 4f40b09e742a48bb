"""The path that a necklace flies."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics.arrays import Floats, Mask
from tanktread.physics.errors import InputError
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near.flying import Course
from tanktread.physics.necklace.problem import LEAST_CLEARANCE, NecklaceProblem
from tanktread.physics.necklace.steering import Steering

MOST_STEPS = 3000


@dataclass(frozen=True, eq=False)
class FlightPath:
    """Where a necklace is at some times. `Necklace.fly` makes it.

    The lab's axes are the necklace's own at time 0, when its centre is at the origin.

    Attributes
    ----------
    times : ndarray, shape (count,)
        As they were asked for, in a/vₛ.
    position : ndarray, shape (count, 3)
        Of the centre, in a.
    orientation : ndarray, shape (count, 3, 3)
        Rotation matrices, whose columns are the necklace's axes in the lab.
    clearance : ndarray, shape (count,)
        From the plane, in a. It is infinite in open fluid.
    tilt, twist : ndarray, shape (count,)
        In degrees, as `Wall` takes them. They are NaN in open fluid.
    stopped : ndarray of bool, shape (count,)
        Whether the flight had stopped at the least clearance by then. It stays where it stopped.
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

    def log(self) -> Floats:
        """Not public. For times that lead away from 0, as a `Flight` keeps it, up to any stop."""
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


def in_open_fluid(necklace: NecklaceProblem, times: Floats, steering: Steering) -> FlightPath:
    """The motion is steady, so each pose is exact."""
    motion = steering.motion(necklace.spins)
    poses = [Pose().advanced(*motion, time) for time in times.tolist()]
    placing = np.tile([np.inf, np.nan, np.nan], (len(times), 1))
    return _path(times, poses, placing, (), steering.error)


def near_plane(
    necklace: NecklaceProblem, plane: TiltedHalfSpace, times: Floats, tolerance: float
) -> FlightPath:
    course = Course(necklace.ring, necklace.spin_rates, plane, tolerance)
    poses, stops, error = [Pose()] * len(times), [], 0.0
    for sense in (-1, 1):
        waiting = [k for k in np.argsort(-sense * times).tolist() if sense * times[k] > 0]
        stretches = course.stretches(Pose(), float(times[waiting[0]])) if waiting else ()
        for count, (end, pose_at, is_stop, error) in enumerate(stretches, 1):  # noqa: B007
            while waiting and (is_stop or sense * times[waiting[-1]] <= sense * end):
                index = waiting.pop()
                poses[index] = pose_at(min(float(times[index]), end, key=abs))
            stops += [end] * is_stop
            if count == MOST_STEPS and waiting:
                raise InputError(
                    f"a flight near a plane may take {MOST_STEPS} steps, which reach the time "
                    f"{end:.4g}: ask for less time, or a looser tolerance"
                )
    placing = [
        (max(course.clearance(pose), LEAST_CLEARANCE), *plane.seen_from(pose).angles)
        for pose in poses
    ]
    return _path(times, poses, np.reshape(placing, (-1, 3)), tuple(stops), error)


def _path(
    times: Floats, poses: list[Pose], placing: Floats, stops: tuple[float, ...], error: float
) -> FlightPath:
    stopped = np.zeros(len(times), bool)
    for stop in stops:
        stopped |= (np.abs(times) >= abs(stop)) & (np.sign(times) == np.copysign(1, stop))
    position = np.reshape([pose.position for pose in poses], (-1, 3))
    orientation = np.reshape([pose.orientation for pose in poses], (-1, 3, 3))
    clearance, tilt, twist = placing.T.copy()
    return FlightPath(times, position, orientation, clearance, tilt, twist, stopped, stops, error)
