"""Drawings of the swimmers and their coordinates, made from the real geometry."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from contourpy import contour_generator
from scipy.ndimage import map_coordinates

from tanktread.physics import Necklace
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.base.arrays import TURN, Complexes, Floats, Mask, direction
from tanktread.physics.geometry.bodies import SphereRing
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.section import Circle, Section
from tanktread.physics.necklace.problem import GAP
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import Sketch, SketchOptions
from tanktread.viewmodels.scenes.common.polylines import runs
from tanktread.viewmodels.scenes.common.primitives import (
    Drawing,
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.common.request import SceneRequest, Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.scenes.space.shapes import necklace_beads, outward_at, placed

_INK, _FAINT, _MOTION = Style("text", 1.2), Style("muted", 0.8), Style("uniform", 1.6)
_FILL, _SWIM = Style("sketch"), Style("accent", 3.0)
_POINTER = _FAINT._replace(colour="text")
_EYE = camera_axes(-42, 8)
_CIRCLE = np.exp(1j * np.linspace(0, TURN, 121))
_THINNEST = 30.0  # thinner rings are drawn at this aspect, or their skin could not be seen


@dataclass(frozen=True)
class SketchRequest(SceneRequest):
    sketch: Sketch

    @classmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        assert isinstance(panel.view, SketchOptions)
        return cls(panel.view.sketch)

    def build(self, solved: SolutionCache, resolution: Resolution) -> Drawing:
        swimmer, body = solved.swimmer, solved.body
        if self.sketch == "coordinates":
            is_round = isinstance(body.section, Circle)
            return _coordinates(body.radius) if is_round else _section(body.radius, body.section)
        if self.sketch == "purcell":
            return _purcell(min(body.radius, _THINNEST), body.section)
        count = body.count if isinstance(body, SphereRing) else Necklace.spheres
        gap = getattr(swimmer, GAP.name) if GAP in swimmer.parameters else Necklace.gap
        return _necklaces([Necklace(count, gap), Necklace(12 if count != 12 else 4, gap)])


def _arrow(path: Complexes, style: Style, size: float = 8.0) -> list[Primitive]:
    head = Glyphs("arrowhead", path[-1:], style, size, direction(path[-1:] - path[-2:-1]))
    return [Lines([path], style), head]


def _flat(points: Floats) -> Complexes:
    return points @ (_EYE[0] + 1j * _EYE[1])


def _purcell(aspect: float, section: Section) -> Drawing:
    seen = _projected(aspect, section)
    size = max(aspect + section.extent.outer, float(np.abs(seen.imag).max()))
    as_a_circle = _projected(size - 1, Circle()).real.max()
    extra = max(float(np.abs(seen.real).max() - as_a_circle), 0)
    cell, centre = 0.45 * size, 2.15 * size + extra
    parts = _torus(aspect, section)
    for side in (1, -1):
        outline = centre + side * 1j * cell + cell * _CIRCLE
        parts += [Fills([outline], _FILL), Lines([outline], _INK)]
        for start in (0.75, 2.85):
            arc = 0.75 * cell * np.exp(1j * side * (start + 1.5 - np.linspace(0, 1.3, 20)))
            parts += _arrow(centre + side * 1j * cell + arc, _MOTION)
    for letter, x, front in (("A", 0.0, -0.85 * size - extra), ("B", centre, centre - 0.35 * size)):
        parts += _arrow(front - np.array([0j, 0.5 * size]), _SWIM, 14.0)
        parts.append(Text(letter, x - 1.2j * size, _INK))
    return Drawing(parts, size * (-1.5 - 1.35j) - extra, size * (2.7 + 1.1j) + extra)


def _projected(aspect: float, section: Section) -> Complexes:
    """Return points all over a ring, as they lie on the page."""
    angles = np.linspace(0, TURN, 121)
    return _flat(placed(1j * aspect + section.point(angles[:, None]), outward_at(angles[::2])))


def _torus(aspect: float, section: Section) -> list[Primitive]:
    """Draw a ring with its hidden lines left out."""
    depths_along = _sight_lines(aspect, section)

    def surface(theta: Floats, azimuth: Floats) -> Floats:
        points = 1j * aspect + section.point(theta)
        return placed(points, outward_at(azimuth))

    def seen(points: Floats) -> Mask:
        return depths_along(points, np.linspace(0.002, 2, 240)) > -5e-4

    angles = np.linspace(0, TURN, 361)
    rim = _projected(aspect, section)
    across, up = (
        np.linspace(-1.05, 1.05, 140) * np.abs(each).max() for each in (rim.real, rim.imag)
    )
    page = across[:, None] * _EYE[0] + up[:, None, None] * _EYE[1]
    depths = depths_along(page.reshape(-1, 3), np.linspace(-1, 1, 120)).reshape(page.shape[:2])
    rims = [np.asarray(each) @ [1, 1j] for each in contour_generator(across, up, depths).lines(0.0)]
    parts: list[Primitive] = [Fills([np.concatenate([*rims, rims[0][:1]])], _FILL)]
    for azimuth in np.arange(24) * TURN / 24:
        ring = surface(angles, np.full(361, azimuth))
        parts.append(Lines(runs(_flat(ring), seen(ring)), _FAINT))
    # The outline is where the surface's normal is square to the line of sight.
    facing = placed(section.normal(angles), outward_at(angles[::2, None])) @ _EYE[2]
    for grazing in contour_generator(angles, angles[::2], facing).lines(0.0):
        edge = surface(*np.asarray(grazing).T)
        parts.append(Lines(runs(_flat(edge), seen(edge)), _INK))
    for azimuth in (np.arange(8) + 1 / 6) * TURN / 8:
        arc = surface(np.linspace(-2.3, -0.5, 40), np.full(40, azimuth))
        for run in runs(_flat(arc), seen(arc))[:1]:
            parts += _arrow(run, _MOTION)
    return parts


def _sight_lines(aspect: float, section: Section) -> Callable[[Floats, Floats], Floats]:
    """Return a function that gives the least signed distance to the ring on lines to the eye.

    It takes their starts, and places along them in radii of a ball that holds the ring.
    """
    front, back, inner, outer = np.add(section.extent, [-0.5, 0.5, -0.5, 0.5])
    along, across = np.linspace(front, back, 200), np.linspace(inner, outer, 150)
    table = section.distance(along + 1j * across[:, None])
    radius = math.hypot(aspect + section.extent.outer, section.half_length)

    def least_distances(starts: Floats, places: Floats) -> Floats:
        steps, eye = (radius * places).astype(np.float32), _EYE[2].astype(np.float32)
        z, x, y = (starts[:, k, None].astype(np.float32) + steps * eye[k] for k in range(3))
        r = np.sqrt(x * x + y * y) - np.float32(aspect)
        is_near = (front < z) & (z < back) & (inner < r) & (r < outer)
        rows = (r[is_near] - inner) / (across[1] - inner)
        columns = (z[is_near] - front) / (along[1] - front)
        distances = np.full(z.shape, 0.5)
        distances[is_near] = map_coordinates(table, [rows, columns], order=1, mode="nearest")
        return distances.min(axis=1)

    return least_distances


def _coordinates(aspect: float) -> Drawing:
    """Draw toroidal coordinates in units of the focal distance c, so any aspect fills the frame."""
    focus = math.sqrt(aspect**2 - 1)
    radius, height, xi = 1 / focus, aspect / focus, math.acosh(aspect)
    top = max(2.5, 1.2 * (height + radius))
    bounds = ViewBounds(-0.8 * top, 0.8 * top, 0.0, top, 0.0)
    fine = np.exp(1j * np.linspace(0, TURN, 721))
    rings = [1j / math.tanh(k * xi) + fine / math.sinh(k * xi) for k in (0.25, 0.45, 0.7, 1.5, 2.2)]
    arcs = [1 / math.tan(eta) + fine / math.sin(eta) for eta in np.arange(1, 6) * np.pi / 6]
    lines = [run for line in rings + arcs for run in runs(line, bounds.distance(line) == 0)]
    centre, aside = 1j * height, np.exp(1.9j)
    parts: list[Primitive] = [
        Fills([centre + radius * _CIRCLE], _FILL),
        Lines(lines, _FAINT),
        Lines([centre + radius * _CIRCLE], Style("text", 1.6, dash=(6, 3.5))),
        *_arrow(np.array([bounds.left, 1.06 * bounds.right + 0j]), _INK),
        *_arrow(np.array([0, 1.06j * top]), _INK),
        *_arrow(centre + radius * np.array([0, 0.93 * np.exp(0.55j)]), _MOTION),
        *_arrow(centre + 0.55 * radius * np.exp(1j * np.linspace(np.pi / 2, 0.7, 12)), _POINTER, 5),
        Lines([np.array([0, centre])], _MOTION),
        *_arrow(centre + aside * (radius + top * np.array([0.11, 0.015])), _POINTER, 5.0),
    ]
    labels = {
        "z": 1.13 * bounds.right + 0j,
        "r": 1.12j * top,
        "a": centre + radius * (0.6 + 0.05j),
        "θ": centre + radius * (0.3 + 0.7j),
        "b": -0.05 * top + 0.45j * (height - radius),
        "ξ = ξ₀": centre + aside * (radius + 0.14 * top),
        "η = π/6": _clearest(arcs[0], [*rings, centre + radius * fine], bounds),
        "ξ = 0": -0.55 * top - 0.06j * top,
    }
    parts += [Text(text, place, _INK, True, text not in "aθrz") for text, place in labels.items()]
    return Drawing(parts, top * (-0.85 - 0.13j), top * (0.97 + 1.19j))


def _section(aspect: float, section: Section) -> Drawing:
    """Draw a section that is no circle with its sizes alone, since ξ and η do not fit it."""
    centre, length = 1j * min(aspect, _THINNEST), section.half_length
    _, back, inner, outer = section.extent
    top = max(1.25 * (centre.imag + outer), 0.5 * length)
    side = max(0.8 * top, 1.15 * length)
    outline, gap = centre + section.point(np.linspace(0, TURN, 361)), 0.05 * side
    parts: list[Primitive] = [
        Fills([outline], _FILL),
        Lines([outline], Style("text", 1.6, dash=(6, 3.5))),
        *_arrow(np.array([-side, 1.06 * side + 0j]), _INK),
        *_arrow(np.array([0, 1.06j * top]), _INK),
        *_arrow(centre + np.array([0, 1j * outer]), _MOTION),
        *_arrow(centre + np.array([0j, back]), _MOTION),
        Lines([np.array([0, centre])], _MOTION),
    ]
    labels = {
        "z": 1.14 * side + 0j,
        "r": 1j * (1.06 * top + 1.5 * gap),
        "b": 0.45j * max(centre.imag + inner, gap) - gap,
    }
    height = "a", centre + 0.5j - min(gap, length / 2)
    if outer != 1:
        height = f"{outer:.3g} a", centre + 1j * (outer + gap) - 2.6 * gap
    texts = [*labels.items(), height, (f"{back:.4g} a", centre + back + 2.6 * gap)]
    parts += [Text(text, place, _INK, True, len(text) > 1) for text, place in texts]
    return Drawing(
        parts, complex(-1.06 * side, -2 * gap), complex(1.25 * side, 1.06 * top + 3 * gap)
    )


def _clearest(line: Complexes, others: list[Complexes], bounds: ViewBounds) -> complex:
    """Return the point of `line` furthest from `others` and the frame, for a label."""
    room = np.abs(line[:, None] - np.concatenate(others)).min(axis=1)
    to_frame = np.minimum(bounds.right - np.abs(line.real), line.imag - bounds.bottom)
    return complex(line[np.minimum(room, to_frame).argmax()])


def _necklaces(necklaces: list[Necklace]) -> Drawing:
    """Draw the necklaces side by side, each scaled to the same height."""
    parts: list[Primitive] = []
    for index, necklace in enumerate(necklaces):
        scale, centre = 1 / (necklace.aspect + 1), 2.5 * index
        beads = necklace_beads(
            SphereRing(necklace.aspect, count=necklace.spheres), necklace.spin_rates, 1.0
        )
        for bead in np.argsort(beads.centres @ _EYE[2]):
            outline = centre + scale * (_flat(beads.centres[bead]) + _CIRCLE[::2])
            parts += [Fills([outline], _FILL), Lines([outline], _INK)]
            if necklace.spheres <= _THINNEST:
                parts += _spin_arrow(beads.centres[bead], beads.axes[bead], centre, scale)
        parts += _arrow(centre - np.array([0.85 + 0j, 1.25]), _SWIM, 14.0)
        parts.append(Text(f"N = {necklace.spheres}", centre - 1.2j, _INK, is_math=True))
    return Drawing(parts, -1.4 - 1.35j, 3.4 + 1.1j)


def _spin_arrow(bead: Floats, axis: Floats, centre: float, scale: float) -> list[Primitive]:
    """Draw an arrow along the part of a sphere's equator that faces the eye."""
    facing = _EYE[2] - (_EYE[2] @ axis) * axis
    facing /= np.linalg.norm(facing)
    angle = np.linspace(-np.pi / 2, np.pi / 2, 41)[:, None]
    equator = centre + scale * _flat(
        bead + np.cos(angle) * facing + np.sin(angle) * np.cross(axis, facing)
    )
    return [Lines([equator], _FAINT), *_arrow(equator[11:30], _MOTION, 7.0)]
