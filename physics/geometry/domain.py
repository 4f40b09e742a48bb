"""The region that the fluid fills, outside a body and within its surroundings."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, Integers, Mask
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.section import CurvePoints, PlacedSection, Section, Shape
from tanktread.physics.geometry.surroundings import OpenFluid, Surroundings
from tanktread.physics.geometry.symmetry import Symmetry


@dataclass(frozen=True)
class Domain:
    """The fluid in space. Points are Cartesian, in shape (count, 3)."""

    body: Body
    surroundings: Surroundings = OpenFluid()

    @cached_property
    def gap(self) -> float:
        """Return the least distance from the body to its company or to a coaxial boundary."""
        own, *company = self.body.parts
        corner = complex(own.section.extent.front, self.body.outer_radius)
        gaps = [(corner * n.conjugate()).real + offset for n, offset in self.surroundings.edges]
        return min([*gaps, *map(own.gap_to, company)], default=np.inf)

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
        """Return the swimmer's own section, to which θ belongs."""
        return self.space.body.section

    @cached_property
    def parts(self) -> tuple[PlacedSection, ...]:
        """Return the swimmer's own section and then its company's, each with its place."""
        return PlacedSection(self.section, 1j * self.height), *self.space.body.company

    @cached_property
    def is_one_convex_part(self) -> bool:
        """Return whether the section's normals cover the fluid once, and meet no solid."""
        return self.section.is_convex and not self.space.body.company

    @property
    def _shape(self) -> Shape:
        return self.space.body.shape

    @cached_property
    def symmetry(self) -> Symmetry:
        """Return the symmetries of the fluid's shape. The surface's motion may break some."""
        shape = Symmetry(self.space.body.is_fore_aft_symmetric, in_plane=True, along_axis=True)
        return shape & self.space.surroundings.symmetry(self.azimuth)

    def gaps_from(self, part: PlacedSection, curve: CurvePoints) -> list[tuple[Floats, Floats]]:
        """Return the gaps from points of one part to the axis, the boundary and each other part.

        With each gap comes the sum of the sizes of the curvatures on its two sides.
        """
        points, bends = part.centre + curve.points, np.abs(curve.curvatures)
        points = points.real + 1j * np.abs(points.imag)
        gaps = [
            ((points * inward.conjugate()).real + offset, bends)
            for inward, offset in self.edges_round(part)
        ]
        for section, centre in (other for other in self.parts if other != part):
            theta, distances = section.nearest(points - centre)
            gaps.append((distances, bends + np.abs(section.curvature(theta))))
        return gaps

    def edges_round(self, part: PlacedSection) -> tuple[tuple[complex, float], ...]:
        """Return the axis and the boundary, as in `Surroundings.edges`. A sphere has no axis."""
        axis = () if part.is_sphere else ((1j, 0.0),)
        return *axis, *self.space.surroundings.edges

    def in_space(self, points: Complexes) -> Floats:
        return self.space.body.in_space(points, self.azimuth)

    def surface_point(self, theta: Floats) -> Complexes:
        return 1j * self.height + self.section.point(theta)

    def surface_angle(self, points: Complexes) -> Floats:
        """Return θ of the nearest point of the section."""
        return self.section.nearest_angle(points - 1j * self.height)

    def nearest_surface(self, points: Complexes, lift: float = 0.0) -> Complexes:
        """Return the nearest point of any part, raised by `lift` into the fluid."""
        return 1j * self.height + self._shape.nearest_point(points - 1j * self.height, lift)

    def nearest_part(self, points: Complexes) -> Integers:
        """Return the index among `parts` of the one that is nearest to each point."""
        if len(self.parts) == 1:
            return np.zeros(points.shape, int)
        return np.argmin([part.distance(points) for part in self.parts], axis=0)

    def bend_radius(self, points: Complexes) -> Floats:
        return self._shape.bend_radius(points - 1j * self.height)

    def body_clearance(self, points: Complexes) -> Floats:
        """Return the signed distance to the parts, or, if none is cut, to where one would be."""
        offsets = points - 1j * self.height
        return self._shape.distance(offsets) if self.cuts_body else np.abs(offsets)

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
        is_outside = ~self._shape.is_within(points - 1j * self.height, -margin)
        if (surroundings := self.space.surroundings).has_boundary:
            # A wide tube's radius has its own rounding.
            slack = margin + 1e-15 * points.imag
            is_outside &= surroundings.clearance(self.in_space(points)) >= -slack
        return is_outside

    def nearest_fluid(self, points: Complexes, lift: float = 0.0) -> Complexes:
        """Move points to at least `lift` above the body, and back from beyond the boundary."""
        moved = points.astype(complex)
        inside = self._shape.is_within(points - 1j * self.height, lift)
        if self.cuts_body and inside.any():
            moved[inside] = self.nearest_surface(points[inside], lift)
        if (surroundings := self.space.surroundings).has_boundary:
            beyond = surroundings.clearance(self.in_space(moved)) < 0
            if beyond.any():
                moved[beyond] = self._onto_boundary(moved[beyond])
        return moved

    def _onto_boundary(self, points: Complexes) -> Complexes:
        """Move points that are beyond the boundary back onto it, within the half-plane."""
        surroundings, (axial, radial) = self.space.surroundings, self.in_space(np.array([1, 1j]))
        points = surroundings.nearest_fluid(self.in_space(points)) @ (axial + 1j * radial)
        # A boundary that meets the plane at a slant is further off within it than in space.
        while (way_back := surroundings.way_back(places := self.in_space(points))).any():
            slope = surroundings.inward(places) @ (axial + 1j * radial)
            points += way_back / slope.conj()
        return points
