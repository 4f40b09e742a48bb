"""The swimmers' surfaces in space, as (axial, upward, towards the viewer)."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import TURN, Floats, Integers

_AROUND = 48


class Skin(NamedTuple):
    """Triangles. A vertex lies at centre + offset, so a thin body can be drawn thicker."""

    centres: Floats
    offsets: Floats
    normals: Floats
    theta: Floats
    triangles: Integers


class Beads(NamedTuple):
    """Unit spheres that spin about `axes`."""

    centres: Floats
    axes: Floats


def ring_skin(radius: float) -> Skin:
    # Crowded round the top, where a close-up looks at a thin ring.
    fine = np.geomspace(1e-4, 0.04, 10) if radius > 10 else np.empty(0)
    azimuth = np.unique(np.concatenate([np.linspace(-np.pi, np.pi, 97), -fine, fine]))
    outward = np.column_stack([0 * azimuth, np.cos(azimuth), np.sin(azimuth)])
    return _tube(radius * outward, outward)


def roller_skin(height: float, half_length: float) -> Skin:
    """Two rollers with flat ends, mirror images of each other."""
    depth = half_length * np.array([-1, -1, -1, 1, 1, 1])
    radius = np.array([0, 1, 1, 1, 1, 0])
    is_end = np.repeat([True, True, False, False, True, True], _AROUND + 1)
    rollers = []
    for side in (1, -1):
        centres = np.column_stack([0 * depth, np.full(6, side * height), depth])
        tube = _tube(centres, np.tile([0.0, side, 0.0], (6, 1)))
        normals = tube.normals.copy()
        normals[is_end] = np.sign(tube.centres[is_end]) * [0, 0, 1]
        offsets = tube.offsets * np.repeat(radius, _AROUND + 1)[:, None]
        rollers.append(tube._replace(offsets=offsets, normals=normals))
    upper, lower = rollers
    lower = lower._replace(triangles=lower.triangles + len(upper.theta))
    return Skin._make(map(np.concatenate, zip(upper, lower, strict=True)))


def necklace_beads(spheres: int, radius: float) -> Beads:
    azimuth = np.arange(spheres) * (TURN / spheres)
    outward = np.column_stack([0 * azimuth, np.cos(azimuth), np.sin(azimuth)])
    return Beads(radius * outward, np.cross(outward, [1, 0, 0]))


def _tube(centres: Floats, outward: Floats) -> Skin:
    theta = np.linspace(0, TURN, _AROUND + 1)
    normals = np.cos(theta)[:, None] * outward[:, None] + np.sin(theta)[:, None] * [1, 0, 0]
    index = np.arange(normals.size // 3).reshape(normals.shape[:2])
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    return Skin(
        centres=np.repeat(centres, len(theta), axis=0),
        offsets=normals.reshape(-1, 3),
        normals=normals.reshape(-1, 3),
        theta=np.tile(theta, len(centres)),
        triangles=np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3),
    )
