"""The perspective camera of the 3D view."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.viewmodels.document.model.looks import Focus

_DISTANCE = 4.2  # in units of the view's reach; far enough that spheres near the edge look round


class Camera(NamedTuple):
    """Holds the view and projection matrices, which act on column vectors."""

    view: Floats
    projection: Floats
    pixel: float
    """This is the length that a pixel covers at unit distance from the eye."""

    @property
    def position(self) -> Floats:
        return np.linalg.inv(self.view)[:3, 3]

    def placed(self, placement: Floats) -> "Camera":
        """Return the camera for points given in the axes of a body at this `placement`."""
        return self._replace(view=self.view @ placement)

    def project(self, points: Floats, width: float, height: float) -> Complexes:
        """Project points to pixels from the top left. Points behind the eye land far outside."""
        x, y, z = self._in_eye_axes(points).T
        return complex(width, height) / 2 + (x - 1j * y) / (self.pixel * np.maximum(-z, 1e-9))

    def pick(self, centres: Floats, radius: float, right: float, up: float) -> int | None:
        """Return the index of the nearest sphere under the pixel (`right`, `up`) from centre."""
        ray = np.array([right * self.pixel, up * self.pixel, -1.0])
        ray /= np.linalg.norm(ray)
        seen = self._in_eye_axes(centres)
        along = seen @ ray
        miss = np.linalg.norm(seen - along[:, None] * ray, axis=1)
        radii = np.maximum(radius, 3 * self.pixel * along)
        hit = np.flatnonzero((miss < radii) & (along > 0))
        entry = along[hit] - np.sqrt(radii[hit] ** 2 - miss[hit] ** 2)
        return int(hit[entry.argmin()]) if len(hit) else None

    def point_beside(self, anchor: Floats, right: float, up: float) -> Floats:
        """Return the point under the pixel (`right`, `up`) at the same depth as `anchor`."""
        depth = -self._in_eye_axes(anchor[None])[0, 2]
        seen = [right * self.pixel * depth, up * self.pixel * depth, -depth, 1.0]
        return np.linalg.solve(self.view, seen)[:3]

    def _in_eye_axes(self, points: Floats) -> Floats:
        return points @ self.view[:3, :3].T + self.view[:3, 3]


def camera_axes(azimuth: float, elevation: float) -> Floats:
    """Return the rows right, up and towards the eye. Zero angles give a view from the side."""
    turn, lift = math.radians(azimuth), math.radians(elevation)
    right = [math.cos(turn), 0, -math.sin(turn)]
    back = [math.sin(turn) * math.cos(lift), math.sin(lift), math.cos(turn) * math.cos(lift)]
    up = [-math.sin(turn) * math.sin(lift), math.cos(lift), -math.cos(turn) * math.sin(lift)]
    return np.array([right, up, back])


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
