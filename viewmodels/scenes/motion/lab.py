"""The lab as a 3D view shows it: which way is up, and which part of the path is in view."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.boundaries import PlaneBoundary
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.geometry.pose import Pose, RigidMotion
from tanktread.physics.necklace.abilities import turns_near_plane

_ROOM_FOR_A_TURN = 4.0  # the radius of the largest loop that is framed, in the swimmer's reaches
_LEAST_POINTS = 64


class PathView(NamedTuple):
    """A ball that holds the part of the path that is in view."""

    centre: Floats
    radius: float
    lowest: float
    """This is the least height of that part."""

    def mixed(self, other: "PathView", share: float) -> "PathView":
        """Return the view that is this `share` of the way to the other."""
        return PathView(
            self.centre + share * (other.centre - self.centre),
            self.radius + share * (other.radius - self.radius),
            self.lowest + share * (other.lowest - self.lowest),
        )


def lab_to_scene(start: AnySwimmer) -> Floats:
    """Return the rotation from the lab's axes to the scene's, in which the swimmer heads left.

    A necklace's wall is the floor and its free surface is overhead. Otherwise gravity points down.
    """
    plane = start.boundary
    if turns_near_plane(start) and isinstance(plane, PlaneBoundary):
        polar, azimuth, sign = plane.tilt, plane.twist, -1 if plane.is_free else 1
    elif start.feels_gravity:
        polar, azimuth, sign = start.weighing.lean, start.weighing.roll, -1
    else:
        return np.eye(3)[list(start.domain.body.axes)]
    polar, azimuth = math.radians(polar), math.radians(azimuth)
    outward = np.array([math.cos(azimuth), math.sin(azimuth)])
    level = np.append(-math.cos(polar) * outward, math.sin(polar))
    up = sign * np.append(math.sin(polar) * outward, math.cos(polar))
    return np.array([level, up, np.cross(level, up)])


def circle_ahead(pose: Pose, motion: RigidMotion, reach: float) -> Floats:
    """Return points round the turn that a steady motion will fly, if that is small enough."""
    rate, speed = np.linalg.norm(motion.rotation), np.linalg.norm(motion.translation)
    if speed >= _ROOM_FOR_A_TURN * reach * rate:
        return np.empty((0, 3))
    return pose.position + motion.path(np.linspace(0, TURN / rate, 49)) @ pose.orientation.T


def path_view(trail: Floats, ahead: Floats, reach: float, least_room: float) -> PathView:
    """Frame the points `ahead`, and as much of the `trail`'s end as there is room for.

    A path that turns gets more room than `least_room` reaches, for a straight one tells little.
    """
    if len(trail) < _LEAST_POINTS:
        between = np.linspace(0, len(trail) - 1, (len(trail) - 1) * _LEAST_POINTS + 1)
        trail = np.column_stack([np.interp(between, range(len(trail)), each) for each in trail.T])
    points = np.concatenate([ahead[::-1], trail[::-1]])
    lows, highs = np.minimum.accumulate(points), np.maximum.accumulate(points)
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1, keepdims=True)
    is_move = lengths[:, 0] > 1e-9 * reach
    bends = np.zeros(len(points))
    headings = steps[is_move] / lengths[is_move]
    bends[1:][is_move.nonzero()[0][1:]] = np.linalg.norm(np.diff(headings, axis=0), axis=1)
    bends[bends > 1.9] = 0  # to go back along a line is no turn
    room = reach * (least_room + _ROOM_FOR_A_TURN * np.minimum(np.cumsum(bends) / np.pi, 1))
    fits = (highs - lows).max(axis=1) / 2 <= room
    last = np.flatnonzero(fits)[-1]
    if last < len(ahead):
        return path_view(trail, ahead[:0], reach, least_room)
    centre = (lows[last] + highs[last]) / 2
    radius = np.linalg.norm(points[: last + 1] - centre, axis=1).max()
    return PathView(centre, float(radius), float(lows[last, 1]))
