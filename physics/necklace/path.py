"""The path that a necklace flies."""

import numpy as np

from tanktread.physics.analysis.flight_path import FlightPath
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near_plane.flying import FlightIntegrator
from tanktread.physics.necklace.problem import LEAST_CLEARANCE, NecklaceProblem
from tanktread.physics.necklace.steering.motion_map import Steering

MOST_STEPS = 3000


def in_open_fluid(necklace: NecklaceProblem, times: Floats, steering: Steering) -> FlightPath:
    translation, rotation = steering.motion(necklace.spins)
    return FlightPath.steady(times, translation, rotation, steering.error)


def near_plane(
    necklace: NecklaceProblem, plane: TiltedHalfSpace, times: Floats, tolerance: float
) -> FlightPath:
    integrator = FlightIntegrator(necklace.ring, necklace.spin_rates, plane, tolerance)
    poses, stops, error = [Pose()] * len(times), [], 0.0
    for sense in (-1, 1):
        waiting = [k for k in np.argsort(-sense * times).tolist() if sense * times[k] > 0]
        steps = integrator.steps(Pose(), float(times[waiting[0]])) if waiting else ()
        for count, (end, pose_at, is_stop, error) in enumerate(steps, 1):  # noqa: B007
            while waiting and (is_stop or sense * times[waiting[-1]] <= sense * end):
                index = waiting.pop()
                poses[index] = pose_at(min(float(times[index]), end, key=abs))
            if is_stop:
                stops.append(end)
            if count == MOST_STEPS and waiting:
                raise InputError(
                    f"a flight near a plane may take {MOST_STEPS} steps, which reach the time "
                    f"{end:.4g}: ask for less time, or a looser tolerance"
                )
    placing = [
        (max(integrator.clearance(pose), LEAST_CLEARANCE), *plane.seen_from(pose).angles)
        for pose in poses
    ]
    return FlightPath.through(times, poses, np.reshape(placing, (-1, 3)), tuple(stops), error)
