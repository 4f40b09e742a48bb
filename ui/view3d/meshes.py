"""Turns each kind of part into the vertices that its shader takes."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import TURN, Floats, Integers
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.space.parts import Beads, Cones, Faces, Paths, Skin, Tubes

QUAD = np.array([0, 1, 2, 2, 1, 3])
CORNERS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]])
_PLACES = (CORNERS + 1) / 2


class Vertices(NamedTuple):
    attributes: dict[str, ArrayLike]
    triangles: Integers | None = None
    """If there are no triangles, the vertices are drawn as points."""


def of_skin(skin: Skin) -> Vertices:
    place = np.column_stack([skin.theta / TURN, skin.light])
    return Vertices(
        {"position": skin.points, "normal": skin.normals, "place": place}, skin.triangles
    )


def of_faces(faces: Faces) -> Vertices:
    """Build the bands. Their θ is weighted by the depth, so that it interpolates correctly."""
    count, corners = faces.rims.shape[:2]
    points = np.concatenate([faces.middles, faces.rims], axis=1).reshape(-1, 3)
    rim = np.column_stack([np.linspace(0, 1, corners), np.ones(corners)])
    band = np.arange(corners - 1)[:, None] + [0, corners, corners + 1, 0, corners + 1, 1]
    place = np.tile(np.concatenate([0 * rim, rim]), (count, 1))
    triangles = 2 * corners * np.arange(count)[:, None, None] + band.reshape(-1, 3)
    return Vertices({"position": points, "normal": points, "place": place}, triangles)


def of_beads(beads: Beads, theme: Theme) -> Vertices:
    """Build spheres. One that has stopped is dull, and a reversed one has its own colour."""
    paints = [
        (*theme.rgb("reversed"), 0.8),
        (*theme.rgb("stopped"), 0.15),
        (*theme.rgb("solid"), 1),
    ]
    paint = np.array(paints)[np.sign(beads.spins).astype(int) + 1]
    return _quads(centre=beads.centres, axis=beads.axes, paint=paint)


def of_cones(cones: Cones, theme: Theme) -> Vertices:
    colour = _colours(cones.colour, len(cones.bases), theme)
    return _quads(base=cones.bases, tip=cones.tips, colour=colour)


def of_tubes(tubes: Tubes, theme: Theme) -> Vertices:
    """Build tubes, repeating the first and last point of each to make its round ends."""
    points, ends = tubes.paths
    firsts, copies = np.append(0, ends + 1)[:-1], np.ones(len(points), int)
    copies[firsts] = copies[ends] = 2
    index, ends = np.repeat(np.arange(len(points)), copies), np.cumsum(copies)[ends] - 1
    end = np.zeros(len(index))
    end[np.append(0, ends + 1)[:-1]], end[ends] = -1, 1
    widths, twice = np.resize(tubes.widths, len(points))[index], np.repeat(index, 2)
    shape = np.column_stack([-np.ones(len(end)), end, widths, np.ones(len(end)), end, widths])
    attributes = {
        "position": points[twice],
        "tangent": _tangents(tubes.paths)[twice],
        "colour": _colours(tubes.colour, len(points), theme)[twice],
        "shape": shape.reshape(-1, 3),
    }
    return Vertices({**attributes}, _strip_triangles(len(index), ends))


def of_threads(paths: Paths) -> Vertices:
    shape = np.tile([[-1, 1], [1, 1]], (len(paths.points), 1))
    return _ribbons(paths, shape, _strip_triangles(len(paths.points), paths.ends))


def of_tails(tails: Floats, opacity: Floats) -> Vertices:
    """Build tapering, fading ribbons from `tails` of shape (points of a tail, tracers, 3)."""
    length, count = tails.shape[:2]
    taper = np.linspace(1, 0, length)
    widths, fading = np.tile(0.3 + 0.7 * taper, count), np.outer(opacity, taper).ravel()
    points = tails.transpose(1, 0, 2).reshape(-1, 3).astype(np.float32)
    paths = Paths(points, length * np.arange(1, count + 1) - 1)
    shape = np.column_stack([-widths, fading, widths, fading]).reshape(-1, 2)
    return _ribbons(paths, shape, _tail_triangles(length, count))


def of_rectangle(corners: Floats) -> Vertices:
    """Build a rectangle from its bottom left, bottom right, top left and top right corners."""
    return Vertices({"position": corners, "place": _PLACES}, QUAD)


def _quads(**each: Floats) -> Vertices:
    count = len(next(iter(each.values())))
    attributes: dict[str, ArrayLike] = {k: np.repeat(v, 4, axis=0) for k, v in each.items()}
    attributes["corner"] = np.tile(CORNERS, (count, 1))
    return Vertices(attributes, 4 * np.arange(count)[:, None] + QUAD)


def _ribbons(paths: Paths, shape: ArrayLike, triangles: Integers) -> Vertices:
    position, tangent = (np.repeat(each, 2, axis=0) for each in (paths.points, _tangents(paths)))
    return Vertices({"position": position, "tangent": tangent, "shape": shape}, triangles)


def _tangents(paths: Paths) -> Floats:
    steps = np.diff(paths.points, axis=0, append=paths.points[-1:])
    steps[paths.ends] = 0
    return steps + np.roll(steps, 1, axis=0)


@lru_cache(maxsize=4)
def _tail_triangles(length: int, count: int) -> Integers:
    return _strip_triangles(length * count, length * np.arange(1, count + 1) - 1)


def _strip_triangles(count: int, ends: Integers) -> Integers:
    """Join each pair of vertices to the next with two triangles, except at the `ends`."""
    return 2 * np.delete(np.arange(count), ends)[:, None] + QUAD


def _colours(colour: str | Floats, count: int, theme: Theme) -> Floats:
    if isinstance(colour, str):
        return np.tile(theme.rgb(colour), (count, 1))
    return theme.shades("tubes", colour)[:, :3] / 255
