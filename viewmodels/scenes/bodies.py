"""How each kind of swimmer is drawn."""

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.arrays import TURN, Complexes, Floats
from tanktread.physics.flow import Flow
from tanktread.physics.necklace.flow import NecklaceFlow
from tanktread.physics.necklace.medium import NecklaceMedium
from tanktread.physics.necklace.plane import NecklaceHalfPlane
from tanktread.physics.planes.half_plane import HalfPlane
from tanktread.physics.planes.table import VelocityTable
from tanktread.physics.planes.whole import WholePlane
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.tracing.medium import Medium
from tanktread.physics.tracing.planar import PlaneMedium, RevolvedMedium
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.document import Plane
from tanktread.viewmodels.scenes.motion.flight import Drive
from tanktread.viewmodels.scenes.space.shapes import (
    Beads,
    Skin,
    necklace_beads,
    ring_skin,
    roller_skin,
)

_LINE_PLANES = 6


class Body(ABC):
    axes: tuple[str, ...] = ("z", "x", "y")
    """The names of the axial, the upward and the third coordinate."""
    dimensions = 3
    has_two_planes = False
    pusher = "its outer surface pushes"

    def __init__(self, swimmer: Any) -> None:
        self.swimmer = swimmer
        self.radius: float = swimmer.aspect

    @property
    def extent(self) -> float:
        """The radius of a ball that holds the body."""
        return self.radius + 1

    @property
    def companion(self) -> Torus | None:
        """The torus to compare with."""
        return None

    def half_planes(self, flow: Flow, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        """Above the axis and below it: one object twice, if they mirror each other."""
        assert isinstance(flow, HalfPlane)
        return flow, flow

    def girth(self, theta: Floats) -> Floats:
        """In proportion to the length of the skin across the plane."""
        return self.radius + np.cos(theta)

    def drive(self, flow: Flow) -> Drive:
        return Drive.of(np.array([0, 0, -flow.stream]), np.zeros(3), np.empty(0))

    def tilt(self, plane: Plane) -> float:
        """The angle by which `plane` is turned about the axis, from upright."""
        return 0.0

    def behind(self, plane: Plane) -> list[float]:
        """The heights of the spheres that stand just behind the plane."""
        return []

    def copies(self, line: Complexes, plane: Plane) -> list[Floats]:
        """A streamline of the upper half-plane, in all the places where space shows it."""
        return [_turned(line, angle) for angle in np.arange(_LINE_PLANES) * TURN / _LINE_PLANES]

    @property
    def is_symmetric(self) -> bool:
        """Whether the lines of the upper half-plane stand for all."""
        return bool(getattr(self.swimmer, "has_equal_spins", True))

    @abstractmethod
    def shape(self) -> Skin | Beads: ...

    @abstractmethod
    def medium(self, flow: Flow, table: VelocityTable, density: float) -> Medium:
        """The flow in space, given the `table` of the upper half-plane."""


class TorusBody(Body):
    def shape(self) -> Skin:
        return ring_skin(self.radius)

    def medium(self, flow: Flow, table: VelocityTable, density: float) -> Medium:
        return RevolvedMedium(table)


class DisksBody(Body):
    axes = ("x", "y", "z")
    dimensions = 2
    pusher = "the outer sides of its disks push"

    @property
    def extent(self) -> float:
        return math.hypot(self.radius + 1, self._half_length)

    def girth(self, theta: Floats) -> Floats:
        return np.ones_like(theta)

    def copies(self, line: Complexes, plane: Plane) -> list[Floats]:
        halves = _turned(line, 0), _turned(line, np.pi)
        depths = 0.7 * self._half_length * np.array([[0, 0, -1], [0, 0, 1]])
        return [half + depth for half in halves for depth in depths]

    def shape(self) -> Skin:
        return roller_skin(self.radius, self._half_length)

    def medium(self, flow: Flow, table: VelocityTable, density: float) -> Medium:
        return PlaneMedium(WholePlane(table, table))

    @property
    def _half_length(self) -> float:
        return 1.1 * (self.radius + 1)


class NecklaceBody(Body):
    swimmer: Necklace
    has_two_planes = True
    pusher = "the outer sides of its spheres push"

    @property
    def companion(self) -> Torus | None:
        fits = ASPECT.low <= self.radius <= ASPECT.high
        return Torus(self.radius) if fits and self.swimmer.spins is None else None

    def half_planes(self, flow: Flow, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        assert isinstance(flow, NecklaceFlow)
        upper = NecklaceHalfPlane(flow, through_sphere=plane == "spheres")
        if self.swimmer.spheres % 2 == 0 and self.swimmer.has_equal_spins:
            return upper, upper
        return upper, NecklaceHalfPlane(flow, upper.cuts_body, opposite=True)

    def tilt(self, plane: Plane) -> float:
        return self.swimmer.ring.step / 2 if plane == "gaps" else 0.0

    def behind(self, plane: Plane) -> list[float]:
        height = self.radius * math.cos(self.swimmer.ring.step / 2)
        above = plane == "gaps"
        below = above != bool(self.swimmer.spheres % 2)
        return [height] * above + [-height] * below

    def copies(self, line: Complexes, plane: Plane) -> list[Floats]:
        count = self.swimmer.spheres
        if not self.swimmer.has_equal_spins:  # only the plane itself, as no other is like it
            return [_turned(line, self.tilt(plane))]
        chosen = np.unique(np.arange(_LINE_PLANES) * count // _LINE_PLANES)
        return [_turned(line, self.tilt(plane) + TURN * index / count) for index in chosen]

    def drive(self, flow: Flow) -> Drive:
        assert isinstance(flow, NecklaceFlow)
        return Drive.of(np.array([0, 0, -flow.stream]), flow.rotation, flow.spins)

    def shape(self) -> Beads:
        return necklace_beads(self.swimmer.spheres, self.radius)

    def medium(self, flow: Flow, table: VelocityTable, density: float) -> Medium:
        assert isinstance(flow, NecklaceFlow)
        return NecklaceMedium(flow, density, 10 * table.tolerance)


_BODIES: dict[type[AnySwimmer], type[Body]] = {
    Torus: TorusBody,
    Necklace: NecklaceBody,
    Disks: DisksBody,
}


def body_of(swimmer: AnySwimmer) -> Body:
    return _BODIES[type(swimmer)](swimmer)


def _turned(line: Complexes, angle: float) -> Floats:
    return np.column_stack([line.real, line.imag * math.cos(angle), line.imag * math.sin(angle)])
