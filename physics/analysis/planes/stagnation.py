"""The places where the fluid rests, seen from the body."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tanktread.physics.analysis.planes.half_plane import HalfPlane, MovingSurface
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.base.arrays import TURN, Complexes, Floats, Mask

_CLOSE_LOOKS = 257
_STENCIL = np.array([[0], [1], [-1], [1j], [-1j]])


class StagnationPoints(NamedTuple):
    on_axis: Complexes
    on_surface: Complexes
    saddles: Complexes
    centres: Complexes

    @property
    def dividing(self) -> Complexes:
        """Return the points at which streamlines part or meet."""
        return np.concatenate([self.on_axis, self.on_surface, self.saddles])


def stagnation_points(table: VelocityTable) -> StagnationPoints:
    inner, size = _in_fluid(table)
    domain = table.plane.domain
    if len(inner) and (domain.space.surroundings.has_boundary or not table.has_one_grid):
        inner, by_x, by_y = _confirmed(table.plane, inner, size)
    else:
        by_x, by_y = jacobian(table, inner)
    is_saddle = (by_x.conj() * by_y).imag < 0
    return StagnationPoints(
        _on_axis(table), _on_surfaces(table), inner[is_saddle], inner[~is_saddle]
    )


def jacobian(table: VelocityTable, points: Complexes) -> tuple[Complexes, Complexes]:
    """Return the derivatives of the velocity along the axis and away from it."""
    return _velocity_and_jacobian(table, points)[1:] if len(points) else (points, points)


def _velocity_and_jacobian(
    table: VelocityTable, points: Complexes
) -> tuple[Complexes, Complexes, Complexes]:
    step = (
        1e-4 * np.minimum(points.imag, np.abs(table.plane.domain.clearance(points)) + 0.01) + 1e-12
    )
    here, right, left, above, below = table((points + step * _STENCIL).ravel()).reshape(5, -1)
    return here, (right - left) / (2 * step), (above - below) / (2 * step)


def _noise(table: VelocityTable) -> float:
    """Return the speed below which truncation or rounding alone may change the sign."""
    return max(3 * table.tolerance, 1e-11 * np.abs(table.velocity).max())


def _on_axis(table: VelocityTable) -> Complexes:
    if not table.plane.symmetry.along_axis:
        return np.empty(0, complex)
    domain, beside = table.plane.domain, table.axis_beside_spheres()
    rims = [(chart.grid.nodes[0, :-1], chart.velocity[0, :-1]) for chart in table.charts]
    if len(beside):
        rims.append((beside, table(beside)))
    nodes, velocity = map(np.concatenate, zip(*rims, strict=True))
    x, speed = nodes.real, velocity.real
    usable = (np.abs(x) < table.grid.reach) & (np.abs(speed) > _noise(table)) & (nodes.imag == 0)
    usable &= domain.space.surroundings.clearance(domain.in_space(x + 0j)) > -1e-9
    spheres = [part for part in domain.parts if part.is_sphere]
    for sphere in spheres:
        usable &= sphere.distance(nodes) > 0
    ascending = np.argsort(x[usable])
    x, speed = x[usable][ascending], speed[usable][ascending]
    stretches = np.split(np.arange(len(x)), np.searchsorted(x, [at.real for _, at in spheres]))
    return 0j + np.concatenate(
        [_roots(lambda at: table(at + 0j).real, x[each], speed[each]) for each in stretches]
    )


def _on_surfaces(table: VelocityTable) -> Complexes:
    surfaces = table.plane.surfaces if table.plane.domain.cuts_body else ()
    found = [_on_surface(table, each) for each in surfaces if not each.drift]
    return np.concatenate([np.empty(0, complex), *found])


def _on_surface(table: VelocityTable, surface: MovingSurface) -> Complexes:
    """Return the points where the stroke reverses, or, on a frozen surface, the shear does."""
    plane, part = table.plane, surface.part

    def slide(theta: Floats) -> Floats:
        if surface.is_frozen:
            own_spin = 2 * np.diff(plane.frame_velocity(np.array([0j, 1]))).imag
            return plane.meridian(part.point(theta), table.tolerance).vorticity - own_spin
        return surface.speed(theta)

    first, last = part.angles
    count = round(360 * min(table.density, 1)) if surface.is_frozen else 360
    theta = first + (np.arange(count + 1) + 0.3) * (TURN / count)
    theta = theta[theta < last] if part.is_sphere else theta
    values = slide(theta)
    usable = np.abs(values) > (10 * _noise(table) if surface.is_frozen else 0)
    looks = 33 if surface.is_frozen and table.density < 1 else _CLOSE_LOOKS
    found = part.point(_roots(slide, theta[usable], values[usable], looks))
    return np.append(found, part.point(np.array(part.angles)).real) if part.is_sphere else found


def _roots(
    function: Callable[[Floats], Floats], at: Floats, values: Floats, looks: int = _CLOSE_LOOKS
) -> Floats:
    """Return one root for each change of sign, by sampling closely and then interpolating."""
    change = np.flatnonzero(np.diff(np.sign(values)))
    low, high = at[change], at[change + 1]
    if not len(change):
        return low
    samples = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, looks)
    found = function(samples.ravel()).reshape(samples.shape)
    each, first = np.arange(len(change)), (found[:, 1:] * np.sign(found[:, :1]) <= 0).argmax(axis=1)
    low, high = samples[each, first], samples[each, first + 1]
    before, after = np.abs(found[each, first]), np.abs(found[each, first + 1])
    return low + (high - low) * before / (before + after + 1e-300)


def _in_fluid(table: VelocityTable) -> tuple[Complexes, Floats]:
    """Return the stagnation points in the fluid, by Newton's method, and their cells' sizes."""
    cells = [_suspect_cells(table, index) for index in range(len(table.charts))]
    first, opposite = map(np.concatenate, zip(*cells, strict=True))
    start, size = (first + opposite) / 2, np.abs(opposite - first)

    points, step = start, size
    for _ in range(8 if len(start) else 0):
        move = _newton_step(*_velocity_and_jacobian(table, points))
        step = np.abs(move)
        points = points + move * np.minimum(1, size / (step + 1e-300))
        if (step < 1e-5 * size).all():  # the next would be about the square of that
            break
    found = (step < 1e-4 * size) & (np.abs(points - start) < 2 * size)
    found &= (points.imag > 0.1 * size) & (table.plane.domain.clearance(points) > -1e-9)
    points, size = points[found], size[found]
    repeats = np.tril(np.abs(points[:, None] - points) < 0.01 * size, -1).any(axis=1)
    return points[~repeats], size[~repeats]


def _suspect_cells(table: VelocityTable, index: int) -> tuple[Complexes, Complexes]:
    """Return opposite corners of one chart's cells in which both components change sign."""
    # On the axis and on the surface one component vanishes anyway, so those rows are left out.
    velocity, nodes = table.charts[index].velocity[1:-1], table.charts[index].grid.nodes[1:-1]
    corners = _corners(velocity)
    # On the seam of a flow that mirrors fore and aft, rounding may hide the change of sign.
    radial = np.where(np.abs(corners.imag) > 1e-10 * np.abs(corners), corners.imag, 0)
    suspect = _changes_sign(corners.real) & _changes_sign(radial)
    suspect &= np.abs(corners).max(axis=0) > _noise(table)
    suspect &= np.abs(nodes[:-1, :-1]) < table.grid.reach / 4
    if not table.has_one_grid:
        suspect &= _corners(table.owned[index][1:-1]).any(axis=0)
        suspect &= _corners(nodes.imag > 0).all(axis=0)
    return nodes[:-1, :-1][suspect], nodes[1:, 1:][suspect]


def _corners(values: NDArray[Any]) -> NDArray[Any]:
    return np.array([values[:-1, :-1], values[:-1, 1:], values[1:, :-1], values[1:, 1:]])


def _confirmed(
    plane: HalfPlane, points: Complexes, size: Floats
) -> tuple[Complexes, Complexes, Complexes]:
    """Refine `points` on the exact flow, and return the true ones with their Jacobians.

    Beside a boundary the flow is so nearly parallel that a table's own error makes false ones.
    """
    for _ in range(12):
        step = 1e-3 * np.clip(np.minimum(plane.domain.clearance(points), points.imag), 1e-9, 1)
        probes = points + step * _STENCIL
        velocity = plane.velocity_at(probes.ravel(), 0.0).reshape(5, -1) + plane.stream
        here, right, left, above, below = np.nan_to_num(velocity, nan=1.0)
        by_x, by_y = (right - left) / (2 * step), (above - below) / (2 * step)
        move = _newton_step(here, by_x, by_y)
        found = np.abs(move) < 1e-3 * size
        moved = points + move * np.minimum(1, 2 * size / (np.abs(move) + 1e-300))
        points = plane.domain.nearest_fluid(moved.real + 1j * np.abs(moved.imag))
        if found.all():
            break
    found &= np.isfinite(velocity).all(axis=0)
    found &= np.abs(move) < 0.1 * plane.domain.body_clearance(points)  # or it nears a frozen skin
    found &= ~np.tril(found & (np.abs(points[:, None] - points) < 0.05 * size), -1).any(axis=1)
    return points[found], by_x[found], by_y[found]


def _newton_step(velocity: Complexes, by_x: Complexes, by_y: Complexes) -> Complexes:
    determinant = (by_x.conj() * by_y).imag + 1e-300
    move: Complexes = (by_y.conj() * velocity).imag + 1j * (velocity.conj() * by_x).imag
    return move / determinant


def _changes_sign(corners: Floats) -> Mask:
    return (corners.min(axis=0) <= 0) & (corners.max(axis=0) >= 0)
