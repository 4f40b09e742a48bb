"""A body's surface as a mesh, for other programs."""

from functools import singledispatch
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers
from tanktread.physics.geometry.bodies import Body, RollerPair, SphereRing

_AROUND = 96
_MOST_POINTS = 40_000


class SurfaceMesh(NamedTuple):
    points: Floats
    cells: Integers
    """These are triangles, anticlockwise seen from the fluid, or segments in two dimensions."""


@singledispatch
def surface_mesh(body: Body) -> SurfaceMesh:
    """Return a closed mesh whose points lie on the body's true surface."""
    azimuths = np.arange(2 * _AROUND) * (TURN / (2 * _AROUND))
    rings = [body.in_space(_outline(body), -azimuth) for azimuth in azimuths]
    index = np.arange(len(rings) * _AROUND).reshape(-1, _AROUND)
    return SurfaceMesh(np.concatenate(rings), _triangles(np.pad(index, (0, 1), "wrap")))


@surface_mesh.register
def _outlines(body: RollerPair) -> SurfaceMesh:
    index = np.arange(2 * _AROUND).reshape(2, _AROUND)
    segments = np.stack([index, np.roll(index, -1, axis=1)], axis=-1).reshape(-1, 2)
    return SurfaceMesh(body.in_space(np.append(_outline(body), _outline(body).conj())), segments)


@surface_mesh.register
def _spheres(body: SphereRing) -> SurfaceMesh:
    rows = int(np.clip(np.sqrt(_MOST_POINTS / (2 * body.count)), 6, _AROUND // 2))
    polar, azimuth = (
        np.arange(1, rows)[:, None] * (np.pi / rows),
        np.arange(2 * rows) * np.pi / rows,
    )
    parts = np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)
    belts = np.stack(np.broadcast_arrays(*parts), axis=-1).reshape(-1, 3)
    ball = np.vstack([belts, [0, 0, 1], [0, 0, -1]])
    index = np.pad(np.arange(len(belts)).reshape(rows - 1, -1), ((0, 0), (0, 1)), "wrap")
    poles = (len(belts), len(belts) + 1)
    triangles = _triangles(np.pad(index, ((1, 1), (0, 0)), constant_values=(poles, (0, 0))).T)
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    firsts = len(ball) * np.arange(body.count)[:, None, None]
    return SurfaceMesh(
        (body.centres[:, None] + ball).reshape(-1, 3), (firsts + triangles).reshape(-1, 3)
    )


def _outline(body: Body) -> Complexes:
    return 1j * body.radius + body.section.point(np.arange(_AROUND) * (TURN / _AROUND))


def _triangles(index: Integers) -> Integers:
    """Split each square of a grid of point indices into two triangles."""
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    return np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
