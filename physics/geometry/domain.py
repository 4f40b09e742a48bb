"""The region that the fluid fills, outside a body and within its surroundings."""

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
        """Return the least distance between the body and a boundary that shares its axis."""
        section = self.body.section
        corner = complex(-section.half_length, self.body.radius + section.half_height)
        edges = self.surroundings.edges
        return min(((corner * n.conjugate()).real + offset for n, offset in edges), default=np.inf)

    def clipped_to_fluid(self, bounds: ViewBounds) -> ViewBounds:
        """Clip a plane's view to the boundary. Return it whole if under a pixel would be left."""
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
        """Return the distance to the nearest surface or boundary, negative outside the fluid."""
        return np.minimum(self.body.clearance(points), self.surroundings.clearance(points))

    def nearest_fluid(self, points: Floats, lift: float = 0.0) -> Floats:
        """Move points to at least `lift` above the body, and back from beyond the boundary."""
        moved, inside = points.copy(), self.body.is_within(points, lift)
        if inside.any():
            moved[inside] = self.body.nearest_surface(points[inside], lift)
        return self.surroundings.nearest_fluid(moved)


@dataclass(frozen=True)
class HalfPlaneDomain:
    """The fluid in half of a plane, from the axis outwards. Points are axial + i·radial."""

    space: Domain
    height: float
    """The body crosses or passes the plane at this distance from the axis."""
    azimuth: float = 0.0
    cuts_body: bool = True
    """This is False for a plane between two spheres, which has no section at that height."""

    @property
    def section(self) -> Section:
        return self.space.body.section

    @property
    def symmetry(self) -> Symmetry:
        """Return the symmetries of the fluid's shape. The surface's motion may break some."""
        shape = Symmetry(self.section.is_fore_aft_symmetric, in_plane=True, along_axis=True)
        return shape & self.space.surroundings.symmetry(self.azimuth)

    def in_space(self, points: Complexes) -> Floats:
        return self.space.body.in_space(points, self.azimuth)

    def surface_point(self, theta: Floats) -> Complexes:
        return 1j * self.height + self.section.point(theta)

    def surface_angle(self, points: Complexes) -> Floats:
        """Return θ of the nearest point of the section."""
        return self.section.nearest_angle(points - 1j * self.height)

    def nearest_surface(self, points: Complexes) -> Complexes:
        return 1j * self.height + self.section.nearest_point(points - 1j * self.height)

    def body_clearance(self, points: Complexes) -> Floats:
        """Return the signed distance to the section, or, with no section, to where it would be."""
        offsets = points - 1j * self.height
        return self.section.distance(offsets) if self.cuts_body else np.abs(offsets)

    def clearance(self, points: Complexes) -> Floats:
        """Return `body_clearance`, or the distance to the boundary where that is less."""
        return self.bounded(self.body_clearance(points), points)

    def bounded(self, body_clearance: Floats, points: Complexes) -> Floats:
        """Return the `clearance` of points whose `body_clearance` is already known."""
        if not self.space.surroundings.has_boundary:
            return body_clearance
        return np.minimum(body_clearance, self.space.surroundings.clearance(self.in_space(points)))

    def is_fluid(self, points: Complexes, margin: float) -> Mask:
        """Return which points are in the fluid, to within `margin`. The plane must cut the body."""
        is_outside = ~self.section.is_within(points - 1j * self.height, -margin)
        if (surroundings := self.space.surroundings).has_boundary:
            # A wide tube's radius has its own rounding.
            slack = margin + 1e-15 * points.imag
            is_outside &= surroundings.clearance(self.in_space(points)) >= -slack
        return is_outside

    def nearest_fluid(self, points: Complexes, lift: float = 0.0) -> Complexes:
        """Move points to at least `lift` above the body, and back from beyond the boundary."""
        moved = points.astype(complex)
        inside = self.section.is_within(points - 1j * self.height, lift)
        if self.cuts_body and inside.any():
            moved[inside] = self.nearest_surface(points[inside])
            if lift:
                moved[inside] += lift * self.section.normal(self.surface_angle(points[inside]))
        if (surroundings := self.space.surroundings).has_boundary:
            beyond = surroundings.clearance(self.in_space(moved)) < 0
            if beyond.any():
                # Move twice: after a long move, rounding may leave a point still beyond.
                moved[beyond] = self._onto_boundary(self._onto_boundary(moved[beyond]))
        return moved

    def _onto_boundary(self, points: Complexes) -> Complexes:
        """Move points within the half-plane onto the boundary's nearest tangent plane."""
        surroundings, places = self.space.surroundings, self.in_space(points)
        axial, radial = self.in_space(np.array([1, 1j]))
        # A boundary that meets the plane at a slant is further off within it than in space.
        slope = surroundings.inward(places) @ (axial + 1j * radial)
        return points - surroundings.clearance(places) / slope.conj()
