"""Outlines, for drawing, of the fluid that lies on closed streamlines and so travels along."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np
from scipy.ndimage import label

from tanktread.physics.analysis.planes.channels import beside_hidden_channels
from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.marching import contours_of
from tanktread.physics.analysis.planes.stagnation import StagnationPoints
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.triangulation import EDGE, FLUID, FlowMesh
from tanktread.physics.base.arrays import Complexes, Floats, Integers, Mask, direction

_STRAIGHT, _SURFACE, _STREAMLINE = range(3)
_NECK = 1.6  # in cells
_NEIGHBOURS = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]], bool)


@dataclass(frozen=True, eq=False)
class TrappedOutline:
    """A closed polygon round trapped fluid, which is bounded by the streamline ψ = `level`."""

    plane: StreamHalfPlane
    level: float
    points: Complexes
    edges: Integers
    """This says whether each edge is straight, follows the surface, or follows the streamline."""
    passes: int
    """Newton's method takes this many steps to put a point on the streamline."""
    is_hole: bool = False
    """This says whether it goes round a solid within the trapped fluid of another outline."""

    def halved(self, wanted: Callable[[Complexes, Complexes], Mask] | None = None) -> Self:
        """Return a copy with a new exact point in each curved edge, or in the `wanted` ones."""
        first, second = self.points, np.roll(self.points, -1)
        split = (self.edges != _STRAIGHT) & (first != second)
        if wanted is not None:
            split &= wanted(first, second)
        chosen = np.flatnonzero(split)
        if not len(chosen):
            return self
        middle, edges = (first + second)[chosen] / 2, self.edges[chosen]
        free = edges == _STREAMLINE
        middle[~free] = self.plane.domain.nearest_surface(middle[~free])
        length = np.abs(second - first)[chosen]
        middle[free] = self._onto_streamline(middle[free], length[free] / 4)
        return replace(
            self,
            points=np.insert(self.points, chosen + 1, middle),
            edges=np.insert(self.edges, chosen + 1, edges),
        )

    def streamlines(self) -> list[Complexes]:
        """Return the parts of the outline that lie in the fluid."""
        is_free = self.edges == _STREAMLINE
        first = int(np.argmin(is_free))
        points, is_free = np.roll(self.points, -first), np.roll(is_free, -first)
        points = np.append(points, points[0])
        changes = np.flatnonzero(np.diff(is_free, prepend=False, append=False)).reshape(-1, 2)
        return [points[start : stop + 1] for start, stop in changes if stop - start > 2]

    def volume(self) -> float:
        """Return the volume that the polygon sweeps out when it is revolved about the axis."""
        y, next_y = self.points.imag, np.roll(self.points.imag, -1)
        advance = np.roll(self.points.real, -1) - self.points.real
        swept = abs(float(advance @ (y * y + y * next_y + next_y * next_y))) * np.pi / 3
        return -swept if self.is_hole else swept

    def _onto_streamline(self, points: Complexes, longest_step: Floats) -> Complexes:
        plane = self.plane
        for _ in range(self.passes):
            points = plane.domain.nearest_fluid(points.real + 1j * np.abs(points.imag))
            fields = plane.meridian(points)
            gradient = 1j * plane.flux_weight(points.imag) * (fields.velocity + plane.stream)
            distance = (self.level - plane.body_psi(points, fields)) / (np.abs(gradient) + 1e-300)
            points = points + direction(gradient) * np.clip(distance, -longest_step, longest_step)
        return points


def dividing_levels(table: VelocityTable, points: StagnationPoints) -> dict[float, Complexes]:
    """Return each value of ψ on a dividing streamline, with the stagnation points on it."""
    plane = table.plane
    assert isinstance(plane, StreamHalfPlane)
    levels = {0.0: points.on_axis} if len(points.on_axis) else {}
    parts = plane.domain.nearest_part(points.on_surface)
    groups = [
        (float(table.surface_psi[k]), points.on_surface[parts == k]) for k in np.unique(parts)
    ]
    if len(points.saddles):
        groups += zip(plane.psi_at(points.saddles).tolist(), points.saddles[:, None], strict=True)
    for level, passed in groups:
        same = (known for known in levels if abs(known - level) <= _psi_resolution(table, level))
        level = next(same, level)
        levels[level] = np.concatenate([levels.get(level, []), passed])
    return levels


def trapped_outlines(
    table: VelocityTable, points: StagnationPoints, passes: int = 3
) -> list[TrappedOutline]:
    """Outline the outermost regions that dividing streamlines shut off from the far fluid."""
    plane, psi = table.plane, table.psi
    assert isinstance(plane, StreamHalfPlane)
    assert psi is not None
    if not table.has_one_grid:
        return _on_a_mesh(table, plane, points, passes)
    psi = psi.copy()
    # On the axis and on a boundary, only the far stream has a ψ.
    on_edge = plane.stream * plane.uniform_stream_function(table.grid.nodes[0].imag)
    psi[0], psi[-1] = (
        on_edge if plane.domain.space.surroundings.has_boundary else 0,
        table.surface_psi[0],
    )
    outlines = []
    for region, excess, level, passed in _outermost(table, points, psi, partial(_bounded, table)):
        depth = np.where(region, 1, -1) * np.abs(excess)
        outlines += _trace(table, plane, depth, level, passed, passes)
    return outlines


def _on_a_mesh(
    table: VelocityTable, plane: StreamHalfPlane, points: StagnationPoints, passes: int
) -> list[TrappedOutline]:
    if not len(points.dividing):
        return []
    mesh, outlines = FlowMesh(table, points), []
    regions = _outermost(table, points, mesh.psi, lambda excess, _: mesh.bounded(excess))
    for region, excess, level, passed in regions:
        for loop, places, cells, is_hole in mesh.loops(region, excess, passed):
            after = np.roll(places, -1)
            # A sphere's pole lies on the axis as well.
            on_axis = (loop.imag == 0) & (np.roll(loop.imag, -1) == 0)
            edges = np.full(len(loop), _STREAMLINE)
            edges[(places >= 0) & (after >= 0)] = _SURFACE
            edges[on_axis | ((places == EDGE) & (after == EDGE))] = _STRAIGHT
            outline = TrappedOutline(plane, level, loop, edges, passes, is_hole)
            free = (places == FLUID) & ~np.isin(loop, passed)
            loop[free] = outline._onto_streamline(loop[free], cells[free] / 2)
            outlines.append(outline)
    return outlines


def _outermost(
    table: VelocityTable,
    points: StagnationPoints,
    psi: Floats,
    bounded: Callable[[Floats, Complexes], list[Mask]],
) -> Iterator[tuple[Mask, Floats, float, Complexes]]:
    """Yield each shut-off region within no other, with ψ less its level, that, and its corners."""
    regions = []
    for level, passed in dividing_levels(table, points).items():
        excess = psi - level
        excess[np.abs(excess) <= _psi_resolution(table, level)] = 0
        regions += [(region, excess, level, passed) for region in bounded(excess, passed)]
    covered = np.zeros(psi.shape, bool)
    for entry in sorted(regions, key=lambda entry: -entry[0].sum()):
        if covered[entry[0]].mean() < 0.5:
            covered |= entry[0]
            yield entry


def _psi_resolution(table: VelocityTable, level: float) -> float:
    """Return the difference from `level` below which a value of ψ cannot be told from it."""
    domain = table.plane.domain
    hole = domain.height * domain.space.body.hole_radius
    return 1e-6 * abs(level) + 1e-13 * hole * float(np.abs(table.velocity).max())


def _bounded(table: VelocityTable, excess: Floats, passed: Complexes) -> list[Mask]:
    """Return the parts of the grid that the zero contour of `excess` shuts off from infinity."""
    # Two sides of a saddle touch in a point, and on a grid would leak into each other.
    necks = np.zeros(excess.shape, bool)
    rows, columns = np.indices(excess.shape)
    for point, row, column in zip(passed, *table.grid.index(passed), strict=True):
        if 0.01 < row < len(excess) - 1.01:
            necks |= _cells_apart(rows - row, columns - column, excess.shape[1]) < _NECK
            necks |= np.abs(table.grid.nodes - point) < _NECK * _sliver_length(table, row, column)
    far = np.abs(table.grid.nodes) > table.grid.reach / 2
    if table.plane.domain.space.surroundings.has_boundary:
        necks |= beside_hidden_channels(table, excess)
        if table.plane.stream:  # the boundary moves on, and takes its fluid along
            far[0] |= table.grid.nodes[0].imag > 0
    enclosed = np.zeros(excess.shape, bool)
    for side in (excess > 0, excess < 0):
        patches = _patches(side & ~necks)
        is_shut_off = np.arange(patches.max() + 1) > 0
        is_shut_off[patches[far]] = False
        enclosed |= is_shut_off[patches]
    patches = _patches(enclosed)
    sizes = np.bincount(patches.ravel())
    return [patches == number for number in np.flatnonzero(sizes[1:] >= 6) + 1]


def _sliver_length(table: VelocityTable, row: float, column: float) -> float:
    """Return the length of the cell at a saddle if it is long and thin, or else 0.

    The patch that is blocked round the saddle must then be that wide, which takes many cells.
    """
    if not 1 < row < len(table.grid.nodes) - 2:
        return 0.0
    ends = table.grid.point(row + np.array([-0.5, 0.5, 0, 0]), column + np.array([0, 0, -0.5, 0.5]))
    short, long = sorted(np.abs(ends[::2] - ends[1::2]).tolist())
    # In a narrow gap, so wide a neck would cut off the fluid that goes round the body.
    is_in_a_gap = table.plane.domain.space.surroundings.has_boundary and (
        table.plane.domain.body_clearance(ends).min() < 4 * long
    )
    return long if long > 2 * short and not is_in_a_gap else 0.0


def _patches(mask: Mask) -> Integers:
    """Label the connected parts of `mask`, whose first and last columns are the same."""
    patches, count = label(mask, _NEIGHBOURS)
    numbers = np.arange(count + 1)
    for first, last in set(zip(patches[:, 0].tolist(), patches[:, -1].tolist(), strict=True)):
        if first and last:
            numbers[numbers == numbers[last]] = numbers[first]
    return numbers[patches]


def _cells_apart(rows: Floats, columns: Floats, width: int) -> Floats:
    around = np.abs(columns)
    return np.maximum(np.abs(rows), np.minimum(around, width - 1 - around))


def _trace(
    table: VelocityTable,
    plane: StreamHalfPlane,
    depth: Floats,
    level: float,
    passed: Complexes,
    passes: int,
) -> list[TrappedOutline]:
    """Outline where `depth` is positive, and move the points onto the exact streamline."""
    last_row, last_column = depth.shape[0] - 1, depth.shape[1] - 1
    cells = np.arange(last_column + 1) + 1j * np.arange(last_row + 1)[:, None]
    filled = contours_of(cells, depth).filled(0, np.inf)
    outlines = []
    for polygon, offsets in zip(filled[0], filled[1], strict=True):
        column, row = np.asarray(polygon)[: np.asarray(offsets)[1] - 1].T
        on_axis, on_surface = row < 1e-9, row > last_row - 1e-9
        on_seam = (column < 1e-9) | (column > last_column - 1e-9)
        edges = np.full(len(row), _STREAMLINE)
        edges[(on_axis & np.roll(on_axis, -1)) | (on_seam & np.roll(on_seam, -1))] = _STRAIGHT
        edges[on_surface & np.roll(on_surface, -1)] = _SURFACE

        points = table.grid.point(row, column)
        follows = (edges == _STREAMLINE) | (np.roll(edges, 1) == _STREAMLINE)
        free = follows & ~on_axis & ~on_surface
        cell = np.abs(table.grid.point(row[free] + 0.5, column[free] + 0.5) - points[free])
        outline = TrappedOutline(plane, level, points, edges, passes)
        points[free] = outline._onto_streamline(points[free], cell)
        # The grid rounds off the corner at a stagnation point, so put it back.
        for corner, at_row, at_column in zip(passed, *table.grid.index(passed), strict=True):
            near = _cells_apart(row - at_row, column - at_column, depth.shape[1]) < _NECK + 1.1
            near |= np.abs(points - corner) < (_NECK + 1.1) * _sliver_length(
                table, at_row, at_column
            )
            points[near & (free | (np.abs(row - at_row) < 0.01))] = corner
        outlines.append(outline)
    return outlines
