"""How each kind of body is drawn in space, in the axes (axial, upward, towards the viewer)."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import TURN, Complexes, Floats, Integers
from tanktread.physics.geometry.bodies import Body, RollerPair, SphereRing
from tanktread.physics.geometry.section import Section

_AROUND = 48
_LINE_PLANES = 6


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


def shape_of(body: Body) -> Skin | Beads:
    if isinstance(body, SphereRing):
        return necklace_beads(body)
    return roller_skin(body) if isinstance(body, RollerPair) else ring_skin(body)


def extent_of(body: Body) -> float:
    """The radius of a ball that holds the body as it is drawn."""
    length = _roller_half_length(body) if isinstance(body, RollerPair) else 0.0
    return math.hypot(body.half_size, length)


def copies_of(line: Complexes, body: Body, azimuth: float) -> list[Floats]:
    """A streamline above the axis, in a few of the planes that the body's symmetry makes alike."""
    if isinstance(body, RollerPair):
        depths = 0.7 * _roller_half_length(body) * np.array([[0, 0, -1], [0, 0, 1]])
        return [turned(line, angle) + depth for angle in (0, np.pi) for depth in depths]
    count = body.count if isinstance(body, SphereRing) else _LINE_PLANES
    chosen = np.unique(np.arange(_LINE_PLANES) * count // _LINE_PLANES)
    return [turned(line, azimuth + TURN * index / count) for index in chosen]


def turned(line: Complexes, angle: float) -> Floats:
    """A line of the upright plane, turned about the axis."""
    return np.column_stack([line.real, line.imag * math.cos(angle), line.imag * math.sin(angle)])


def ring_skin(body: Body) -> Skin:
    # Crowded round the top, where a close-up looks at a thin ring.
    fine = np.geomspace(1e-4, 0.04, 10) if body.radius > 10 else np.empty(0)
    azimuth = np.unique(np.concatenate([np.linspace(-np.pi, np.pi, 97), -fine, fine]))
    outward = np.column_stack([0 * azimuth, np.cos(azimuth), np.sin(azimuth)])
    return _tube(body.section, body.radius * outward, outward)


def roller_skin(body: RollerPair) -> Skin:
    """Two rollers with flat ends, mirror images of each other."""
    depth = _roller_half_length(body) * np.array([-1, -1, -1, 1, 1, 1])
    radius = np.array([0, 1, 1, 1, 1, 0])
    is_end = np.repeat([True, True, False, False, True, True], _AROUND + 1)
    rollers = []
    for side in (1, -1):
        centres = np.column_stack([0 * depth, np.full(6, side * body.radius), depth])
        tube = _tube(body.section, centres, np.tile([0.0, side, 0.0], (6, 1)))
        normals = tube.normals.copy()
        normals[is_end] = np.sign(tube.centres[is_end]) * [0, 0, 1]
        offsets = tube.offsets * np.repeat(radius, _AROUND + 1)[:, None]
        rollers.append(tube._replace(offsets=offsets, normals=normals))
    upper, lower = rollers
    lower = lower._replace(triangles=lower.triangles + len(upper.theta))
    return Skin._make(map(np.concatenate, zip(upper, lower, strict=True)))


def necklace_beads(body: SphereRing) -> Beads:
    centres = body.centres[:, body.axes]
    return Beads(centres, np.cross(centres / body.radius, [1, 0, 0]))


def _roller_half_length(body: Body) -> float:
    """The rollers have no ends, but their picture must."""
    return 1.1 * body.half_size


def _tube(section: Section, centres: Floats, outward: Floats) -> Skin:
    theta = np.linspace(0, TURN, _AROUND + 1)

    def at_each_centre(vectors: Complexes) -> Floats:
        placed = vectors.imag[:, None] * outward[:, None] + vectors.real[:, None] * [1, 0, 0]
        return placed.reshape(-1, 3)

    index = np.arange(len(centres) * len(theta)).reshape(len(centres), len(theta))
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    return Skin(
        centres=np.repeat(centres, len(theta), axis=0),
        offsets=at_each_centre(section.point(theta)),
        normals=at_each_centre(section.normal(theta)),
        theta=np.tile(theta, len(centres)),
        triangles=np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3),
    )
