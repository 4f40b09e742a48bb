"""Where dye starts: each shape of it in the 3D view, and the drops of a slide."""

from typing import Literal, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.surroundings import HalfSpace, TiltedHalfSpace
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.shapes import AXIS, apart, outward_at

DyeShape: TypeAlias = Literal["blob", "ring", "sheet"]
SPECKS = 2600
_DROP_HEIGHTS, _DROP_RADIUS = np.array([-0.8, -0.4, 0.4, 0.8]), 0.16  # of the room for them
_LEAST_HOLE, _SPECKS_IN_A_DROP = 0.5, 900
_GOLDEN_ANGLE = TURN * (1 - 0.618034)


def fresh_dye(shape: DyeShape, model: SwimmerModel) -> Floats:
    """Return Cartesian points just ahead of the swimmer, in the path of its ring."""
    body, random = model.body, np.random.default_rng(0)
    size, index = apart(body)[0].half_size, np.arange(SPECKS) + 0.5
    scatter = random.standard_normal((SPECKS, 3))
    scatter *= random.random((SPECKS, 1)) ** (1 / 3) / np.linalg.norm(scatter, axis=1)[:, None]
    if shape == "blob":
        points = np.array([0, 0.45 * body.radius, 0]) + 0.24 * size * scatter
    elif shape == "ring":
        points = 0.7 * body.radius * outward_at(index * (TURN / SPECKS)) + 0.03 * size * scatter
    else:  # a sunflower spiral covers the disk evenly, with no visible rows
        points = 1.15 * size * np.sqrt(index / SPECKS)[:, None] * outward_at(_GOLDEN_ANGLE * index)
    way = 1 if model.course[0] > 0 else -1
    points += way * (body.section.half_length + 0.95 * size) * AXIS
    points = points[:, np.argsort(body.axes)]
    has_plane = isinstance(model.surroundings, HalfSpace | TiltedHalfSpace)
    if has_plane and model.surroundings.clearance(points).min() < 0:
        points[:, body.axes[0]] *= -1  # there is no room ahead
    return points[np.minimum(model.surroundings.clearance(points), body.clearance(points)) > 0]


def starting_drops(body: Body) -> tuple[Complexes, float]:
    """Return the centres and the radius of drops across the hole, or ahead if that is small."""
    room, ahead = body.hole_radius, 0.0
    if room < _LEAST_HOLE:
        room, ahead = body.radius, body.section.half_length + _LEAST_HOLE
    return 1j * room * _DROP_HEIGHTS - ahead, _DROP_RADIUS * room


def starting_specks(body: Body) -> Floats:
    """Fill the `starting_drops` evenly with points, in shape (specks, 2)."""
    (centres, radius), index = starting_drops(body), np.arange(_SPECKS_IN_A_DROP) + 0.5
    spiral = radius * np.sqrt(index / len(index)) * np.exp(1j * _GOLDEN_ANGLE * index)
    specks = np.add.outer(centres, spiral).ravel()
    return np.column_stack([specks.real, specks.imag])
