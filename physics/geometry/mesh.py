"""A body's surface as a mesh, for other programs."""

from functools import singledispatch
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers
from tanktread.physics.geometry.bodies import Body, RollerPair, SphereRing
from tanktread.physics.geometry.section import PlacedSection

_AROUND = 96
_MOST_POINTS = 40_000


class SurfaceMesh(NamedTuple):
    points: Floats
    cells: Integers
    """These are triangles, anticlockwise seen from the fluid, or segments in two dimensions."""


@singledispatch
def surface_mesh(body: Body) -> SurfaceMesh:
    """Return a closed mesh of each part, whose points lie on the true surface."""
    meshes = [_revolved(body, part) for part in body.parts]
    firsts = np.cumsum([0] + [len(each.points) for each in meshes])
    return SurfaceMesh(
        np.concatenate([each.points for each in meshes]),
        np.concatenate([each.cells + first for each, first in zip(meshes, firsts, strict=False)]),
    )


@surface_mesh.register
def _outlines(body: RollerPair) -> SurfaceMesh:
    index = np.arange(2 * _AROUND).reshape(2, _AROUND)
    segments = np.stack([index, np.roll(index, -1, axis=1)], axis=-1).reshape(-1, 2)
    outline = _outline(body.parts[0])
    return SurfaceMesh(body.in_space(np.append(outline, outline.conj())), segments)


@surface_mesh.register
def _spheres(body: SphereRing) -> SurfaceMesh:
    rows = int(np.clip(np.sqrt(_MOST_POINTS / (2 * body.count)), 6, _AROUND // 2))
    ball, triangles = _unit_sphere(rows)
    firsts = len(ball) * np.arange(body.count)[:, None, None]
    return SurfaceMesh(
        (body.centres[:, None] + ball).reshape(-1, 3), (firsts + triangles).reshape(-1, 3)
    )


def _revolved(body: Body, part: PlacedSection) -> SurfaceMesh:
    if part.is_sphere:
        ball, triangles = _unit_sphere(_AROUND // 2)
        return SurfaceMesh(part.section.half_length * ball + [0, 0, part.centre.real], triangles)
    azimuths, outline = np.arange(2 * _AROUND) * (TURN / (2 * _AROUND)), _outline(part)
    rings = [body.in_space(outline, -azimuth) for azimuth in azimuths]
    index = np.arange(len(rings) * len(outline)).reshape(len(rings), -1)
    return SurfaceMesh(np.concatenate(rings), _triangles(np.pad(index, (0, 1), "wrap")))


def _unit_sphere(rows: int) -> SurfaceMesh:
    polar, azimuth = (
        np.arange(1, rows)[:, None] * (np.pi / rows),
        np.arange(2 * rows) * np.pi / rows,
    )
    parts = np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)
    belts = np.stack(np.broadcast_arrays(*parts), axis=-1).reshape(-1, 3)
    index = np.pad(np.arange(len(belts)).reshape(rows - 1, -1), ((0, 0), (0, 1)), "wrap")
    poles = (len(belts), len(belts) + 1)
    triangles = _triangles(np.pad(index, ((1, 1), (0, 0)), constant_values=(poles, (0, 0))).T)
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    return SurfaceMesh(np.vstack([belts, [0, 0, 1], [0, 0, -1]]), triangles)


def _outline(part: PlacedSection) -> Complexes:
    count = min(3 * part.section.sample_count // 4, 4 * _AROUND)
    return part.point(np.arange(count) * (TURN / count))


def _triangles(index: Integers) -> Integers:
    """Split each square of a grid of point indices into two triangles."""
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    return np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
