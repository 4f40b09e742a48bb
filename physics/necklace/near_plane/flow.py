"""The fields of the spheres, and of their image in the plane.

Let v, p and ω be the spheres' own fields at the mirror image of a point that is y from the plane,
and q = n·v. A free surface adds their mirror image. A wall, by Lorentz's reflection, adds that of

    velocity = −v + 2qn + 2y∇q + y²∇p
    pressure = p − 2y n·∇p − 4n·∇q
    vorticity = −ω − 4n × ∇q − 2y n × ∇p
"""

from collections.abc import Callable
from copy import copy

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.base.flow import surface_margin
from tanktread.physics.geometry.pose import RigidMotion
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.fields.flow import NecklaceFlow, SphereField
from tanktread.physics.necklace.multipoles.lamb import LambField, MirroredField
from tanktread.physics.necklace.ring import Ring, turned


class ReflectedFlow(NecklaceFlow):
    def __init__(
        self, ring: Ring, plane: TiltedHalfSpace, spheres: list[Complexes], motion: RigidMotion
    ) -> None:
        """Build the flow from the coefficients of each of the `spheres`, in the ring's axes."""
        translation, rotation, spins = motion
        super().__init__(ring, spheres[0].shape[1] - 3, -float(translation[2]), rotation, spins)
        self.drift = translation * [1, 1, 0]
        self._plane, self._normal, self._ends_at_plane = plane, np.array(plane.normal), True
        self._fields = [MirroredField(each, self._normal) for each in spheres]
        places = ring.radius * np.exp(1j * ring.azimuths)
        self._centres = np.column_stack([places.real, places.imag, 0 * places.real])

    def extended_past_boundary(self) -> NecklaceFlow:
        flow = copy(self)
        flow._ends_at_plane = False
        return flow

    def slip(self) -> float:
        """Return the largest slip round every gap and each sphere's nearest point to the plane."""
        quarter = self._beside_gap()[::3]
        mirrors = [1, 1, 1], [1, -1, 1], [1, 1, -1], [1, -1, -1]
        at_gaps = np.concatenate([quarter * mirror for mirror in mirrors])
        first, second = np.linalg.svd(self._normal[None])[2][1:]
        around = np.arange(9)[:, None] * (TURN / 9)
        polar = (np.pi * np.linspace(0, 1, 24) ** 2)[:, None, None]
        sideways = np.cos(around) * first + np.sin(around) * second
        facing = (np.sin(polar) * sideways - np.cos(polar) * self._normal).reshape(-1, 3)
        surface = [turned(at_gaps, turn) for turn in np.exp(1j * self.ring.azimuths)]
        return self._slip_at(np.concatenate([*surface, *(self._centres[:, None] + facing)]))

    def _sum(self, field: SphereField, points: Floats, tolerance: float) -> Floats:
        heights, images = self._plane.clearance(points), self._plane.mirrored(points)
        if (beyond := heights < 0).any():  # Beyond the plane, an image may fall within a sphere.
            centres, normals = self.ring.nearest_surface(images[beyond])
            distances = np.linalg.norm(images[beyond] - centres, axis=1, keepdims=True)
            images[beyond] = centres + normals * np.maximum(distances, 1)
        tolerance /= 8
        own, image = np.split(self._own(field, np.concatenate([points, images]), tolerance), 2, 1)
        if not self._plane.is_free:
            image = self._by_a_wall(image, images, heights, tolerance)
        image[:3] -= 2 * np.outer(self._normal, self._normal @ image[:3])
        total = (own + image if field is LambField.motion else own - image).T
        if self._ends_at_plane:
            rounding = surface_margin(4 * self._plane.height) + 2e-15 * np.abs(points).max(axis=1)
            total[heights < -rounding] = np.nan
        return total

    def _by_a_wall(self, own: Floats, images: Floats, y: Floats, tolerance: float) -> Floats:
        """Apply Lorentz's reflection to the `own` motion (four rows) or vorticity (three)."""
        n, is_motion = self._normal, len(own) == 4
        pressure = own[3] if is_motion else self._own(LambField.motion, images, tolerance)[3]
        of_q, of_p = np.split(self._own(MirroredField.slopes, images, tolerance / 2), 2)
        of_q += np.outer(n / 2, pressure)
        if not is_motion:
            return -own - np.cross(n, 4 * of_q + 2 * y * of_p, axis=0)
        velocity = np.outer(2 * n, n @ own[:3]) - own[:3] + y * (2 * of_q + y * of_p)
        return np.vstack([velocity, pressure - n @ (2 * y * of_p + 4 * of_q)])

    def _own(
        self, field: Callable[[MirroredField, Floats, float], Floats], at: Floats, tolerance: float
    ) -> Floats:
        pairs = zip(self._fields, self._centres, strict=True)
        return np.sum([field(each, (at - centre).T, tolerance) for each, centre in pairs], axis=0)
