"""Where the fluid is: outside a body, and within its surroundings."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, Mask
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.section import Section
from tanktread.physics.geometry.surroundings import OpenFluid, Surroundings
from tanktread.physics.geometry.symmetry import Symmetry


@dataclass(frozen=True)
class Domain:
    """The fluid in space. Points are Cartesian, in shape (count, 3)."""

    body: Body
    surroundings: Surroundings = OpenFluid()

    @property
    def gap(self) -> float:
        """The least distance between the body and a boundary that shares its axis."""
        section = self.body.section
        corner = complex(-section.half_length, self.body.radius + section.half_height)
        edges = self.surroundings.edges
        return min(((corner * n.conjugate()).real + offset for n, offset in edges), default=np.inf)

    def wetted(self, bounds: ViewBounds) -> ViewBounds:
        """The part of a view of a plane that lies within the boundary, or all if none does."""
        (left, bottom), (right, top) = (
            corner[list(self.body.axes[:2])].tolist() for corner in self.surroundings.box
        )
        part = ViewBounds(
            max(bounds.left, left),
            min(bounds.right, right),
            max(bounds.bottom, bottom),
            min(bounds.top, top),
            bounds.pixel,
        )
        return part if min(part.width, part.height) > bounds.pixel else bounds

    def clearance(self, points: Floats) -> Floats:
        """The distance to the nearest surface or boundary. It is negative where no fluid is."""
        return np.minimum(self.body.clearance(points), self.surroundings.clearance(points))

    def nearest_fluid(self, points: Floats, lift: float = 0.0) -> Floats:
        """The points, with those in the body moved to `lift` above it, and none out of bounds."""
        moved, inside = points.copy(), self.body.is_within(points, lift)
        if inside.any():
            moved[inside] = self.body.nearest_surface(points[inside], lift)
        return self.surroundings.nearest_fluid(moved)


@dataclass(frozen=True)
class HalfPlaneDomain:
    """The fluid in half of a plane, from the axis outwards. Points are axial + i·radial."""

    space: Domain
    height: float
    """How far from the axis the body crosses the plane, or passes it."""
    azimuth: float = 0.0
    cuts_body: bool = True
    """Whether a section lies at that height. A plane between two spheres has none."""

    @property
    def section(self) -> Section:
        return self.space.body.section

    @property
    def symmetry(self) -> Symmetry:
        """What the shape of the fluid allows. The motion of the surface may break more."""
        shape = Symmetry(self.section.is_fore_aft_symmetric, in_plane=True, along_axis=True)
        return shape & self.space.surroundings.symmetry(self.azimuth)

    def in_space(self, points: Complexes) -> Floats:
        return self.space.body.in_space(points, self.azimuth)

    def surface_point(self, theta: Floats) -> Complexes:
        return 1j * self.height + self.section.point(theta)

    def surface_angle(self, points: Complexes) -> Floats:
        """θ of the nearest point of the section."""
        return self.section.nearest_angle(points - 1j * self.height)

    def nearest_surface(self, points: Complexes) -> Complexes:
        return 1j * self.height + self.section.nearest_point(points - 1j * self.height)

    def body_clearance(self, points: Complexes) -> Floats:
        """The distance to the section, negative inside it; with no section, to where it passes."""
        offsets = points - 1j * self.height
        return self.section.distance(offsets) if self.cuts_body else np.abs(offsets)

    def clearance(self, points: Complexes) -> Floats:
        """As `body_clearance`, or the distance to the boundary where that is less."""
        return self.bounded(self.body_clearance(points), points)

    def bounded(self, body_clearance: Floats, points: Complexes) -> Floats:
        """The `clearance` of points whose `body_clearance` is known."""
        if not self.space.surroundings.has_boundary:
            return body_clearance
        return np.minimum(body_clearance, self.space.surroundings.clearance(self.in_space(points)))

    def is_fluid(self, points: Complexes, margin: float) -> Mask:
        """Counting those that are no more than `margin` out of it, if the plane cuts a body."""
        is_outside = ~self.section.is_within(points - 1j * self.height, -margin)
        if (surroundings := self.space.surroundings).has_boundary:
            # A wide tube's radius has its own rounding.
            slack = margin + 1e-15 * points.imag
            is_outside &= surroundings.clearance(self.in_space(points)) >= -slack
        return is_outside

    def nearest_fluid(self, points: Complexes, lift: float = 0.0) -> Complexes:
        """The points, with those in the body moved to `lift` above it, and none out of bounds."""
        moved = points.astype(complex)
        inside = self.section.is_within(points - 1j * self.height, lift)
        if self.cuts_body and inside.any():
            moved[inside] = self.nearest_surface(points[inside])
            if lift:
                moved[inside] += lift * self.section.normal(self.surface_angle(points[inside]))
        if (surroundings := self.space.surroundings).has_boundary:
            beyond = surroundings.clearance(self.in_space(moved)) < 0
            if beyond.any():
                # Twice: a move from far away keeps that place's rounding, and may end still beyond.
                moved[beyond] = self._onto_boundary(self._onto_boundary(moved[beyond]))
        return moved

    def _onto_boundary(self, points: Complexes) -> Complexes:
        """Moved within the plane, as far as the boundary's nearest tangent plane."""
        surroundings, places = self.space.surroundings, self.in_space(points)
        axial, radial = self.in_space(np.array([1, 1j]))
        # A boundary that meets the plane at a slant is further off within it than in space.
        slope = surroundings.inward(places) @ (axial + 1j * radial)
        return points - surroundings.clearance(places) / slope.conj()
