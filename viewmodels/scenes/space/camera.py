"""The perspective camera of the 3D view."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.viewmodels.document.looks import Focus

_DISTANCE = 4.2  # in reaches; far enough that spheres near the edge still look round


class Camera(NamedTuple):
    """Matrices for column vectors."""

    view: Floats
    projection: Floats
    pixel: float
    """The length that a pixel covers, at unit distance from the eye."""

    def turned(self, orientation: Floats) -> "Camera":
        """For things that are given in the axes of a body which has turned."""
        model = np.eye(4)
        model[:3, :3] = orientation
        return self._replace(view=self.view @ model)

    def pick(self, centres: Floats, right: float, up: float) -> int | None:
        """The nearest unit sphere under the pixel that is `right` and `up` from the middle."""
        ray = np.array([right * self.pixel, up * self.pixel, -1.0])
        ray /= np.linalg.norm(ray)
        seen = centres @ self.view[:3, :3].T + self.view[:3, 3]
        along = seen @ ray
        miss = np.linalg.norm(seen - along[:, None] * ray, axis=1)
        radius = np.maximum(1, 3 * self.pixel * along)
        hit = np.flatnonzero((miss < radius) & (along > 0))
        entry = along[hit] - np.sqrt(radius[hit] ** 2 - miss[hit] ** 2)
        return int(hit[entry.argmin()]) if len(hit) else None


def camera_axes(azimuth: float, elevation: float) -> Floats:
    """Rows: to the right, up, and towards the eye. With both angles zero the eye is on the side."""
    turn, lift = math.radians(azimuth), math.radians(elevation)
    right = np.array([math.cos(turn), 0, -math.sin(turn)])
    back = np.array(
        [math.sin(turn) * math.cos(lift), math.sin(lift), math.cos(turn) * math.cos(lift)]
    )
    return np.array([right, np.cross(back, right), back])


def camera(focus: Focus, azimuth: float, elevation: float, width: float, height: float) -> Camera:
    axes, distance = camera_axes(azimuth, elevation), _DISTANCE * focus.reach
    view = np.eye(4)
    view[:3, :3] = axes
    view[:3, 3] = -axes @ focus.target - [0, 0, distance]
    near, far, side = distance / 20, distance * 200, min(width, height)
    projection = np.diag([_DISTANCE * side / width, _DISTANCE * side / height, 0, 0])
    projection[2, 2:] = (far + near) / (near - far), 2 * far * near / (near - far)
    projection[3, 2] = -1
    return Camera(view, projection, 2 / (_DISTANCE * side))
