"""The flow in half of a plane, from the axis outwards."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.grid import BipolarGrid, FittedGrid
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.section import PlacedSection
from tanktread.physics.geometry.symmetry import Symmetry

_NEWTON_STEPS = 3


class MeridianFields(NamedTuple):
    """The fields at points of a half-plane, in the lab frame."""

    velocity: Complexes
    pressure: Floats
    vorticity: Floats
    """This is positive anticlockwise in the plane."""
    stream_function: Floats
    """This is NaN if the flow has no stream function."""


class MovingSurface(NamedTuple):
    """The surface of one part, with its motion in the swimmer's frame."""

    part: PlacedSection
    speed: Callable[[Floats], Floats]
    """This gives the speed along the outline at θ."""
    is_frozen: bool
    drift: float = 0.0
    """This is the velocity of the whole part towards +z."""


class HalfPlane(ABC):
    domain: HalfPlaneDomain
    symmetry: Symmetry
    stream: float
    """This is the speed of the far fluid along the axis, seen from the body."""
    frozen: bool
    """This says whether the surface is at rest in the body frame."""
    densest = 4.0
    """Its grids gain nothing from a higher density."""
    drafts_from_table = False
    """This is set if every field is costly to sum, so that a draft should look them all up."""

    @property
    def surfaces(self) -> tuple[MovingSurface, ...]:
        """Return the surface of each of the domain's parts."""
        return (MovingSurface(self.domain.parts[0], self.surface_speed, self.frozen),)

    def traction_on(self, surface: MovingSurface, theta: Floats) -> Complexes:
        """Return the traction on one of the `surfaces`."""
        return self.surface_traction(theta)

    def grid(self, density: float) -> FittedGrid:
        """Return a grid that fits the domain. This default is for a circle in open fluid."""
        return BipolarGrid(self.domain, density)

    def company_grids(self, density: float) -> list[FittedGrid]:
        """Return a grid round each of the domain's other parts."""
        return []

    def extended_past_boundary(self) -> "HalfPlane":
        """Return the flow to tabulate: continued past the boundary, if the grid goes past it."""
        return self

    @abstractmethod
    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        """Return the fields at a flat array of points on or above the axis.

        Unless it is asked for, the vorticity may be NaN.
        """

    @abstractmethod
    def surface_speed(self, theta: Floats) -> Floats: ...

    @abstractmethod
    def surface_traction(self, theta: Floats) -> Complexes: ...

    def velocity_at(self, points: Complexes, tolerance: float) -> Complexes:
        """Return the lab-frame velocity alone."""
        return self.meridian(points, tolerance, with_vorticity=False).velocity

    def on_grid(
        self, fields_at: Callable[[Complexes], MeridianFields], nodes: Complexes, columns: Floats
    ) -> MeridianFields:
        """Return the fields at rows of nodes, whose columns have the coordinates `columns`.

        With fore-and-aft symmetry, only one of two opposite columns is worked out.
        """
        side = np.sign(columns) if self.symmetry.fore_aft else np.ones(len(columns))
        _, summed, restore = np.unique(side * columns, return_index=True, return_inverse=True)
        places = nodes[:, summed]
        places.real[:, side[summed] < 0] *= -1
        fields = fields_at(places.ravel())
        fields = MeridianFields._make(field.reshape(places.shape)[:, restore] for field in fields)
        fields.velocity.imag *= side
        return fields._replace(pressure=side * fields.pressure)

    def frame_velocity(self, points: Complexes) -> Complexes:
        """Return the velocity of a turning body's own frame, which `meridian` has subtracted."""
        return np.zeros_like(points)

    def to_lab(self, points: Complexes) -> Complexes:
        """Return what to add to a velocity in the body frame to get it in the lab frame."""
        return self.frame_velocity(points) - self.stream


class StreamHalfPlane(HalfPlane):
    """A flow that has a stream function."""

    @abstractmethod
    def flux_weight(self, radial: Floats) -> Floats:
        """Return the weight w for which the gradient of ψ is i·w·velocity."""

    @abstractmethod
    def uniform_stream_function(self, radial: Floats) -> Floats:
        """Return ψ of a unit stream along the axis."""

    def body_psi(self, points: Complexes, fields: MeridianFields) -> Floats:
        """Return ψ in the body frame, from the `fields` at those `points`."""
        return fields.stream_function + self.stream * self.uniform_stream_function(points.imag)

    def psi_at(self, points: Complexes) -> Floats:
        return self.body_psi(points, self.meridian(points))

    def onto_level(
        self, points: Complexes, level: Floats | float | None, frame: Frame, longest: float
    ) -> Complexes:
        """Move points by Newton's method to where ψ is `level`, or their median ψ if it is None.

        A point that needs a step over `longest` stays, as it is in the body or in fluid at rest.
        """
        moved = self.domain.nearest_fluid(points, 1e-12)
        for _ in range(_NEWTON_STEPS):
            fields = self.meridian(moved)
            psi, velocity = fields.stream_function, fields.velocity
            if frame == "body":
                psi, velocity = self.body_psi(moved, fields), velocity + self.stream
            level = float(np.median(psi)) if level is None else level
            gradient = 1j * self.flux_weight(moved.imag) * velocity
            step = (level - psi) / (np.abs(gradient) ** 2 + 1e-300) * gradient
            moved = np.where(np.abs(step) < longest, moved + step, points)
        return moved
