"""Drawings of the swimmers and their coordinates, made from the real geometry."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from contourpy import contour_generator

from tanktread.physics import Necklace
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.arrays import TURN, Complexes, Floats, Mask, direction
from tanktread.physics.geometry.bodies import SphereRing
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.necklace.problem import GAP
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.document.views import Sketch, SketchOptions
from tanktread.viewmodels.scenes.polylines import runs
from tanktread.viewmodels.scenes.primitives import (
    Drawing,
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.request import SceneRequest, Size
from tanktread.viewmodels.scenes.solved import SolutionCache
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.scenes.space.shapes import necklace_beads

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
            return _coordinates(body.radius)
        if self.sketch == "purcell":
            return _purcell(min(body.radius, _THINNEST))
        count = body.count if isinstance(body, SphereRing) else Necklace.spheres
        gap = getattr(swimmer, GAP.name) if GAP in swimmer.parameters else Necklace.gap
        return _necklaces([Necklace(count, gap), Necklace(12 if count != 12 else 4, gap)])


def _arrow(path: Complexes, style: Style, size: float = 8.0) -> list[Primitive]:
    head = Glyphs("arrowhead", path[-1:], style, size, direction(path[-1:] - path[-2:-1]))
    return [Lines([path], style), head]


def _flat(points: Floats) -> Complexes:
    return points @ (_EYE[0] + 1j * _EYE[1])


def _purcell(aspect: float) -> Drawing:
    size = aspect + 1
    cell, centre = 0.45 * size, 2.15 * size
    parts = _torus(aspect)
    for side in (1, -1):
        outline = centre + side * 1j * cell + cell * _CIRCLE
        parts += [Fills([outline], _FILL), Lines([outline], _INK)]
        for start in (0.75, 2.85):
            arc = 0.75 * cell * np.exp(1j * side * (start + 1.5 - np.linspace(0, 1.3, 20)))
            parts += _arrow(centre + side * 1j * cell + arc, _MOTION)
    for letter, x, front in (("A", 0.0, -0.85 * size), ("B", centre, centre - 0.35 * size)):
        parts += _arrow(front - np.array([0j, 0.5 * size]), _SWIM, 14.0)
        parts.append(Text(letter, x - 1.2j * size, _INK))
    return Drawing(parts, size * (-1.5 - 1.35j), size * (2.7 + 1.1j))


def _torus(aspect: float) -> list[Primitive]:
    def surface(theta: Floats, azimuth: Floats) -> Floats:
        radius = aspect + np.cos(theta)
        along = np.sin(theta) + 0 * azimuth
        return np.column_stack([along, radius * np.cos(azimuth), radius * np.sin(azimuth)])

    def seen(points: Floats) -> Mask:
        rays = points[:, None] + np.linspace(0.02, 2 * aspect + 2, 300)[:, None] * _EYE[2]
        from_core = np.hypot(np.hypot(rays[..., 1], rays[..., 2]) - aspect, rays[..., 0])
        return from_core.min(axis=1) > 0.9995

    angles = np.linspace(0, TURN, 361)
    core = _flat(surface(np.full(361, np.pi / 2), angles) * [0, 1, 1])
    grid = np.linspace(-1.05, 1.05, 160) * (aspect + 1)
    distance = np.abs((grid + 1j * grid[:, None])[..., None] - core[::2]).min(axis=-1)
    rims = [np.asarray(rim) @ [1, 1j] for rim in contour_generator(grid, grid, distance).lines(1.0)]
    parts: list[Primitive] = [Fills([np.concatenate([*rims, rims[0][:1]])], _FILL)]
    for azimuth in np.arange(24) * TURN / 24:
        ring = surface(angles, np.full(361, azimuth))
        parts.append(Lines(runs(_flat(ring), seen(ring)), _FAINT))
    # The outline is where the surface's normal is square to the line of sight.
    grazing = np.arctan2(-(_EYE[2, 1] * np.cos(angles) + _EYE[2, 2] * np.sin(angles)), _EYE[2, 0])
    for turn in (0, np.pi):
        edge = surface(grazing + turn, angles)
        parts.append(Lines(runs(_flat(edge), seen(edge)), _INK))
    for azimuth in (np.arange(8) + 1 / 6) * TURN / 8:
        arc = surface(np.linspace(-2.3, -0.5, 40), np.full(40, azimuth))
        for run in runs(_flat(arc), seen(arc))[:1]:
            parts += _arrow(run, _MOTION)
    return parts


def _coordinates(aspect: float) -> Drawing:
    """Lengths are in the focus c, so that any aspect fills the frame."""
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


def _clearest(line: Complexes, others: list[Complexes], bounds: ViewBounds) -> complex:
    """The point of `line` that has most room for a label, away from `others` and the frame."""
    room = np.abs(line[:, None] - np.concatenate(others)).min(axis=1)
    to_frame = np.minimum(bounds.right - np.abs(line.real), line.imag - bounds.bottom)
    return complex(line[np.minimum(room, to_frame).argmax()])


def _necklaces(necklaces: list[Necklace]) -> Drawing:
    """Side by side, each scaled to the same height."""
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
    """Along the part of the sphere's equator that faces the eye."""
    facing = _EYE[2] - (_EYE[2] @ axis) * axis
    facing /= np.linalg.norm(facing)
    angle = np.linspace(-np.pi / 2, np.pi / 2, 41)[:, None]
    equator = centre + scale * _flat(
        bead + np.cos(angle) * facing + np.sin(angle) * np.cross(axis, facing)
    )
    return [Lines([equator], _FAINT), *_arrow(equator[11:30], _MOTION, 7.0)]
