"""Chooses and builds a few 3D streamlines: past the body, through the hole and round the eddies."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.tracing.interpolator import FlowInterpolator
from tanktread.physics.analysis.tracing.space_lines import SpaceLine, trace_lines
from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bodies import SphereRing
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.primitives import CLOSED, OPEN
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Cones, Paths, Tubes
from tanktread.viewmodels.scenes.space.shapes import DEPTH, half_depth, outward_at, placed

_RADIUS = 0.0085  # as a fraction of the view's reach
_BALL = 1.12  # lines end at this radius, in units of the view's reach
_OUTSIDE = np.geomspace(0.06, 1, 12)
_INSIDE = np.array([0.3, 0.55])
_CLOSE_BY = 0.3


class Streamtubes(NamedTuple):
    parts: list[Tubes | Cones]
    scale: ColourScale | None
    """This is None if the colours do not show the speed."""


class LineTracer:
    """Traces streamlines in 3D. It takes and returns points in the scene's axes."""

    def __init__(
        self,
        model: SwimmerModel,
        interpolator: FlowInterpolator,
        frame: Frame,
        focus: Focus,
        resolution: Resolution,
    ) -> None:
        self._model, self._interpolator, self._focus = model, interpolator, focus
        self._in_lab, self._turn = frame == "lab", max(resolution.turn, 0.11)
        self._axes = list(model.body.axes)

    def velocity(self, points: Floats) -> Floats:
        places, motion = self._cartesian(points), self._model.motion
        flow = self._interpolator.velocity(places)
        if self._in_lab:
            flow = flow + motion.translation + np.cross(motion.rotation, places)
        return flow[:, self._axes]

    def through(self, seeds: Floats) -> list[SpaceLine]:
        def clearance(points: Floats) -> Floats:
            return self._interpolator.clearance(self._cartesian(points))

        def bend_radius(points: Floats) -> Floats:
            return self._interpolator.bend_radius(self._cartesian(points))

        ball = np.array(self._focus.target), _BALL * self._focus.reach
        return trace_lines(self.velocity, clearance, bend_radius, seeds, ball, self._turn)

    def representative(self, tilt: float, eddies: Complexes) -> list[SpaceLine]:
        """Choose a few typical lines in the plane at `tilt`, given the centres of `eddies`."""
        body, focus = self._model.body, self._focus
        *_, innermost, outer = (self._model.swell * each for each in body.section.extent)
        half = (outer - innermost) / 2
        room = max(focus.target[1] + 0.82 * focus.reach - body.radius - outer, 0.3 * half)
        if isinstance(tube := self._model.surroundings, Cylinder):
            room = min(room, 0.85 * (tube.radius - body.outer_radius))
        outside = 1j * (body.radius + outer + room * _OUTSIDE)
        inside = 1j * max(body.radius + innermost, 0) * _INSIDE
        beside = eddies[:2] + 0.5j * np.abs(body.section.distance(eddies[:2] - 1j * body.radius))
        seeds = np.concatenate([outside, inside, beside])
        outward, shift = self._planes(tilt)
        lines = self.through((placed(seeds, outward[:, None]) + shift).reshape(-1, 3))
        chosen = []
        for plane in range(len(outward)):
            own = lines[plane * len(seeds) : (plane + 1) * len(seeds)]
            passing, threading = own[: len(outside)], own[len(outside) :][: len(inside)]
            chosen += _some([line for line in passing if not line.is_loop], (0.6, 1.0))
            chosen += [line for line in threading if not line.is_loop][-1:]
            # The longest loop, and one within it if there is room between that and the body.
            loops = sorted((line for line in own if line.is_loop), key=_axial_extent)
            inner = [
                each
                for each in loops
                if 2.8 * half < _axial_extent(each) < 0.75 * _axial_extent(loops[-1])
            ]
            chosen += loops[-1:] + _some(inner, (0.5,))
        return chosen + self._beside_company(outward)

    def _beside_company(self, outward: Floats) -> list[SpaceLine]:
        """Return a line that passes close outside any company, in each of these half-planes."""
        if not (company := self._model.body.company):
            return []
        seeds = np.array([at + 1j * (each.half_height + _CLOSE_BY) for each, at in company])
        return self.through(placed(seeds, outward[:, None]).reshape(-1, 3))

    def _planes(self, tilt: float) -> tuple[Floats, Floats]:
        """Return the outward directions of an upper and a lower half-plane, and a depth offset."""
        body = self._model.body
        lower = body.count // 2 / body.count if isinstance(body, SphereRing) else 0.5
        return outward_at(tilt + TURN * np.array([0, lower])), 0.45 * half_depth(body) * DEPTH

    def _cartesian(self, points: Floats) -> Floats:
        return points[:, np.argsort(self._axes)]


def streamtubes(
    lines: list[SpaceLine],
    velocity: Callable[[Floats], Floats],
    reach: float,
    units: Units | None,
    *,
    is_plain: bool = False,
) -> Streamtubes | None:
    """Make tubes with arrowheads. They are coloured by speed, or if plain, as open or closed."""
    lines = [line for line in lines if len(line.points) > 3]
    if not lines:
        return None
    radius = _RADIUS * reach
    if is_plain:
        parts: list[Tubes | Cones] = []
        for is_loop, style in ((False, OPEN), (True, CLOSED)):
            if own := [line for line in lines if line.is_loop == is_loop]:
                paths = Paths.of([line.points for line in own])
                heads = _arrowheads(*_all_waypoints(own), radius, style.colour)
                parts += [Tubes(paths, radius, style.colour), heads]
        return Streamtubes(parts, None)
    paths = Paths.of([line.points for line in lines])
    speeds = np.linalg.norm(velocity(paths.points), axis=1)
    factor, unit = fitting(units, "vₛ", float(speeds.max()))
    scale = ColourScale("Speed", unit, 0.0, round_up(factor * speeds.max()) / factor, factor)
    places, headings = _all_waypoints(lines)
    shades = np.linalg.norm(velocity(places), axis=1) / scale.high
    heads = _arrowheads(places, headings, radius, shades)
    return Streamtubes([Tubes(paths, radius, speeds / scale.high), heads], scale)


def _arrowheads(places: Floats, headings: Floats, radius: float, colour: str | Floats) -> Cones:
    bases, tips = places - 3.8 * radius * headings, places + 5 * radius * headings
    return Cones(bases, tips, 3.3 * radius, colour)


def _all_waypoints(lines: list[SpaceLine]) -> tuple[Floats, Floats]:
    places, headings = zip(*map(_waypoints, lines), strict=True)
    return np.concatenate(places), np.concatenate(headings)


def _axial_extent(line: SpaceLine) -> float:
    """Return the line's extent along the axis."""
    return float(np.ptp(line.points[:, 0]))


def _some(lines: list[SpaceLine], shares: tuple[float, ...]) -> list[SpaceLine]:
    """Pick the lines at these fractions of the way through the list."""
    indices = {round(share * (len(lines) - 1)) for share in shares}
    return [lines[index] for index in sorted(indices) if lines]


def _waypoints(line: SpaceLine) -> tuple[Floats, Floats]:
    """Return the positions and directions of the line's arrowheads."""
    steps = np.diff(line.points, axis=0)
    lengths = np.maximum(np.linalg.norm(steps, axis=1), 1e-300)
    shares = np.array([0.13, 0.63] if line.is_loop else [0.24, 0.74])
    index = np.searchsorted(np.cumsum(lengths), shares * lengths.sum())
    return line.points[index] + steps[index] / 2, steps[index] / lengths[index, None]
