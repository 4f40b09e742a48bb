"""Outlines closed streamlines on a mesh of triangles, where no one grid covers the fluid once.

The mesh joins the nodes that each part's grid has nearest to that part, and the stagnation points.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.channels import dips_to_zero
from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.stagnation import StagnationPoints, jacobian
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.base.arrays import Complexes, Floats, Integers, Mask

FLUID, EDGE = -1, -2
"""A node lies in the fluid, on the axis or the boundary, or else on the part with its index."""
_DIP_SLACK = 0.1
"""An edge across a thin wedge at a saddle may only seem to come this near to the saddle's ψ."""
_FEWEST_NODES = 60
"""A smaller patch with no known centre and no torus in it is only part of a thin wedge."""
_LOOKS_ALONG_AN_EDGE = 33
_CLOSING_IN = 0.6 * 0.7 ** np.arange(16)  # of the distance to a body or to the axis


class MeshLoop(NamedTuple):
    """A closed polygon along the edge of a region."""

    points: Complexes
    places: Integers
    """These say where each point lies, as for the nodes."""
    cells: Floats
    """These are the lengths of the mesh's edges on which the points lie."""
    is_hole: bool


class FlowMesh:
    def __init__(self, table: VelocityTable, points: StagnationPoints) -> None:
        plane = table.plane
        assert isinstance(plane, StreamHalfPlane)
        self._plane, domain = plane, plane.domain
        poles = [at.point(np.array(at.angles)).real + 0j for at in domain.parts if at.is_sphere]
        on_surface: Complexes = np.unique(np.concatenate([points.on_surface, *poles]))
        on_parts = domain.nearest_part(on_surface)
        inner = np.concatenate([_along_axes(table, points), points.saddles, points.centres])
        beside = table.axis_beside_spheres()
        on_axis = np.append(points.on_axis, beside[domain.nearest_part(beside) > 0])
        extra = np.concatenate([on_surface, on_axis, inner])
        psi = np.concatenate([table.surface_psi[on_parts], np.zeros(len(on_axis))])
        places = np.concatenate([on_parts, np.repeat([EDGE, FLUID], [len(on_axis), len(inner)])])
        groups = [(extra, np.append(psi, plane.psi_at(inner)), table(extra), places)]
        groups += [_nodes_of(table, index) for index in range(len(table.charts))]
        self.nodes, self.psi, velocity, self._places = map(
            np.concatenate, zip(*groups, strict=True)
        )
        self._gradient = 1j * plane.flux_weight(self.nodes.imag) * velocity
        self._is_far = np.abs(self.nodes) > table.grid.reach / 2
        self._is_near = np.abs(self.nodes) < table.grid.reach / 4
        if plane.stream:  # a boundary moves on, and takes its fluid along
            self._is_far |= (self._places == EDGE) & (self.nodes.imag > 0)
        tori = [index for index, part in enumerate(domain.parts) if not part.is_sphere]
        self._is_core = np.isin(self._places, tori)
        self._is_core[len(extra) - len(points.centres) : len(extra)] = True
        self._triangles, self._edges, self._rim = self._triangulated()

    def bounded(self, excess: Floats) -> list[Mask]:
        """Return the parts of the mesh that the zero contour of `excess` shuts off from afar."""
        one, other = self._edges
        side = np.sign(excess)
        along = (self.nodes[other] - self.nodes[one]).conj()
        slopes = (self._gradient[one] * along).real, (self._gradient[other] * along).real
        is_cut = dips_to_zero(excess[one], excess[other], *slopes, _DIP_SLACK)
        is_cut &= self._is_near[one] & self._is_near[other]
        # A part that drifts carries the streamlines on through itself.
        solid = np.flatnonzero(self._places >= 0)
        solid = solid[np.lexsort([side[solid], self._places[solid]])]
        through = np.array([solid[:-1], solid[1:]])[:, np.diff(self._places[solid]) == 0]
        links = np.hstack([self._edges[:, ~is_cut], through])
        patches = self._patches(links[:, side[links[0]] * side[links[1]] > 0])
        is_shut_off = np.bincount(patches) >= _FEWEST_NODES
        is_shut_off[patches[self._is_core]] = True
        is_shut_off[patches[self._is_far]] = False
        enclosed = is_shut_off[patches] & (side != 0)
        patches = self._patches(self._edges[:, enclosed[one] & enclosed[other]])
        return [patches == number for number in np.unique(patches[enclosed])]

    def loops(self, region: Mask, excess: Floats, corners: Complexes) -> Iterator[MeshLoop]:
        """Yield the polygons round a `region`, where `excess` vanishes or the fluid ends.

        A streamline meets a surface or the axis at one of the `corners`.
        """
        beyond = len(self.nodes)  # This stands for all that is not fluid.
        rim = np.column_stack([self._rim[:, ::-1], np.full(len(self._rim), beyond)])
        triangles = np.vstack([self._triangles, rim])
        is_in = np.append(region, False)[triangles]
        following, is_next_in = np.roll(triangles, -1, axis=1), np.roll(is_in, -1, axis=1)
        leaving, entering = is_in & ~is_next_in, ~is_in & is_next_in
        inside, outside = triangles[leaving], following[leaving]
        keys = (inside * (beyond + 1) + outside).tolist()
        ends = (following[entering] * (beyond + 1) + triangles[entering]).tolist()
        successors = dict(zip(keys, zip(range(len(keys)), ends, strict=True), strict=True))

        outside = np.where(outside == beyond, inside, outside)
        far, steps = excess[outside], self.nodes[outside] - self.nodes[inside]
        slopes = ((self._gradient[at] * steps.conj()).real for at in (inside, outside))
        crossings = self.nodes[inside] + steps * _first_zero(excess[inside], far, *slopes)
        is_at_node = (far == 0) | (inside == outside)
        points = np.where(is_at_node, self.nodes[outside], crossings)
        places = np.where(is_at_node, self._places[outside], FLUID)
        along_rim = self._places[inside] == self._places[outside]
        places[along_rim] = self._places[inside[along_rim]]
        while successors:
            key, order = next(iter(successors)), []
            while key in successors:
                index, key = successors.pop(key)
                order.append(index)
            loop, where, cells = points[order], places[order], np.abs(steps[order])
            meets = (np.roll(where, 1) == FLUID) | (np.roll(where, -1) == FLUID)
            for index in np.flatnonzero(meets & (where != FLUID) & (far[order] == 0)):
                apart = np.abs(corners - loop[index])
                if apart.min(initial=np.inf) < 4 * cells[index]:
                    loop[index] = corners[apart.argmin()]
            is_hole = bool((loop.conj() * np.roll(loop, -1)).imag.sum() < 0)
            # A hole that is no solid is only a patch that was too small to count.
            if len(loop) > 2 and not (is_hole and where.min() < 0):
                yield MeshLoop(loop, where, cells, is_hole)

    def _triangulated(self) -> tuple[Integers, Integers, Integers]:
        """Return the fluid's triangles anticlockwise, all their edges, and those with one side."""
        from scipy.spatial import Delaunay  # slow to load

        # This map keeps Delaunay's triangles, and brings far nodes in, so no digits are lost.
        centres = np.array([part.centre for part in self._plane.domain.parts])
        height = max(self._plane.domain.space.body.outer_radius, np.ptp(centres.real) / 2)
        offsets = self.nodes - centres.real.mean()
        in_disc = (offsets - 1j * height) / (offsets + 1j * height)
        triangles = Delaunay(in_disc.view(float).reshape(-1, 2)).simplices.astype(int)
        places = self._places[triangles]
        is_solid = (places[:, 0] != FLUID) & (places == places[:, :1]).all(axis=1)
        triangles = triangles[~is_solid]
        first, second = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
        keys = np.minimum(first, second) * len(self.nodes) + np.maximum(first, second)
        _, chosen, sides = np.unique(keys, return_index=True, return_counts=True)
        edges = np.array([first[chosen], second[chosen]])
        return triangles, edges, edges.T[sides == 1]

    def _patches(self, links: Integers) -> Integers:
        from scipy.sparse import coo_array, csgraph  # slow to load

        graph = coo_array((np.ones(links.shape[1]), tuple(links)), (len(self.nodes),) * 2)
        labels: Integers = csgraph.connected_components(graph, directed=False)[1]
        return labels


def _first_zero(first: Floats, last: Floats, first_slope: Floats, last_slope: Floats) -> Floats:
    """Return where the cubic with these ends first vanishes from 0 to 1, or comes nearest to it.

    An edge that crosses a thin channel has two zeros, and a straight line would suit neither.
    """
    t = np.linspace(0, 1, _LOOKS_ALONG_AN_EDGE)[:, None]
    cubics = first + t * t * (3 - 2 * t) * (last - first)
    cubics = np.sign(first) * (cubics + t * (1 - t) * ((1 - t) * first_slope - t * last_slope))
    has_zero, edges = (cubics <= 0).any(axis=0), np.arange(len(first))
    after = np.maximum(np.where(has_zero, (cubics <= 0).argmax(axis=0), cubics.argmin(axis=0)), 1)
    above, below = cubics[after - 1, edges], cubics[after, edges]
    return (after + np.where(has_zero, below / (above - below + 1e-300), 0)) * t[1, 0]


def _along_axes(table: VelocityTable, points: StagnationPoints) -> Complexes:
    """Return nodes that close in on each saddle and centre, along the principal axes of ψ.

    They put nodes into each wedge at a saddle, and into an eddy, however thin these are.
    """
    domain, inner = table.plane.domain, np.append(points.saddles, points.centres)
    # The gradient of ψ is the velocity turned by a right angle, times a constant here.
    by_x, by_y = (1j * each for each in jacobian(table, inner))
    axes = np.exp(0.5j * np.arctan2(by_x.imag + by_y.real, by_x.real - by_y.imag))
    reaches = np.minimum(domain.body_clearance(inner), inner.imag) * axes
    steps = _CLOSING_IN if table.density >= 1 else _CLOSING_IN[:6:2]
    nodes = (inner + np.outer(np.outer([1, 1j, -1, -1j], steps), reaches)).ravel()
    return nodes[domain.clearance(nodes) > 0]


def _nodes_of(table: VelocityTable, index: int) -> tuple[Complexes, Floats, Complexes, Integers]:
    """Return the nodes that one part's chart owns, with their ψ, velocities and places."""
    chart, plane = table.charts[index], table.plane
    assert chart.psi is not None
    assert isinstance(plane, StreamHalfPlane)
    nodes, psi = chart.grid.nodes, chart.psi.copy()
    places, surface = np.full(nodes.shape, FLUID), plane.surfaces[index]
    to_edge = np.minimum(
        nodes[0].imag, plane.domain.space.surroundings.clearance(plane.domain.in_space(nodes[0]))
    )
    places[0, to_edge <= 1e-12 * np.abs(nodes[0])], places[-1] = EDGE, index
    # On the axis and on a boundary, only the far stream has a ψ.
    psi[places == EDGE] = plane.stream * plane.uniform_stream_function(nodes[places == EDGE].imag)
    if not surface.drift:
        psi[-1] = table.surface_psi[index]
    kept = table.owned[index] & (np.abs(nodes) < 1.5 * table.grid.reach)
    kept &= (nodes.imag > 1e-9 * np.abs(nodes - surface.part.centre)) | (places == EDGE)
    kept[:, -1] = False
    return nodes[kept], psi[kept], chart.velocity[kept], places[kept]
