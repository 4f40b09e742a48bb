"""Streamlines as level sets of ψ, which close exactly where they should."""

import numpy as np

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.marching import contours_of
from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.stagnation import StagnationPoints
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.trapped import dividing_levels
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.modes import Frame

_BANDS = 48


def level_lines(
    sample: FieldGrid, table: VelocityTable, frame: Frame, points: StagnationPoints, spacing: float
) -> tuple[list[Complexes], list[Complexes]]:
    """Return streamlines about `spacing` apart, and the dividing streamlines."""
    plane = sample.plane
    assert isinstance(plane, StreamHalfPlane)
    psi, velocity = sample.psi, sample.body_velocity
    special = dividing_levels(table, points)
    if frame == "lab" and plane.stream:
        psi = psi - plane.stream * plane.uniform_stream_function(sample.nodes.imag)
        velocity, special = sample.lab_velocity, {}

    # A node on the axis stands for half a cell. Its zero gradient would make the band infinitely
    # wide.
    gradient = np.abs(plane.flux_weight(np.maximum(sample.nodes.imag, sample.step / 2)) * velocity)
    # Put lines closer together near the body, where the flow has its detail.
    gradient *= np.clip(0.35 + sample.clearance / (6 * spacing), 0.35, 1)
    fluid = sample.evenly(sample.clearance) > 0
    levels = _spaced_levels(
        sample.evenly(psi)[fluid], sample.evenly(gradient)[fluid], spacing, list(special)
    )
    dividing = [
        line
        for level, passed in special.items()
        for line in _dividing_lines(sample, level, passed, points)
    ]
    return _contours(sample, psi, levels), dividing


def _spaced_levels(psi: Floats, gradient: Floats, spacing: float, special: list[float]) -> Floats:
    """Return levels of ψ whose lines average `spacing` apart and avoid the `special` levels.

    A band of ψ is as wide as its range over its mean gradient. The levels move smoothly with the
    flow, so lines glide while a slider is dragged.
    """
    if len(psi) < 4 * _BANDS or not gradient.any():
        return np.empty(0)
    ascending = np.argsort(psi)
    # Use narrow bands at both ends, where a small core can hold most of the range.
    cuts = np.unique((np.sin(np.linspace(0, np.pi / 2, _BANDS)) ** 2 * (len(psi) - 1)).astype(int))
    edges = psi[ascending][cuts]
    steepness = np.add.reduceat(gradient[ascending][:-1], cuts[:-1]) / np.diff(cuts)
    widths = np.diff(edges) / (steepness + 1e-300)
    place = np.concatenate([[0], np.cumsum(np.minimum(widths / spacing, 20))])
    avoided = np.interp([0.0, *special], edges, place)
    origin = avoided[1] if special else avoided[0]
    wanted = origin + np.arange(np.ceil(-origin), place[-1] - origin)
    wanted = wanted[np.abs(wanted[:, None] - avoided).min(axis=1, initial=1) > 0.4]
    return np.interp(wanted, place, edges)


def _dividing_lines(
    sample: FieldGrid, level: float, passed: Complexes, points: StagnationPoints
) -> list[Complexes]:
    """Return the contours at `level`, after dividing out the axis or surface if they share it."""
    plane = sample.plane
    assert isinstance(plane, StreamHalfPlane)
    excess = sample.psi - level
    on_surfaces, domain = passed[np.isin(passed, points.on_surface)], plane.domain
    touched = [plane.surfaces[index] for index in np.unique(domain.nearest_part(on_surfaces))]
    is_close = (sample.body_clearance < 0.3 * min(sample.step, 0.1)) & np.isfinite(excess)
    for surface, close in sample.by_surface(is_close) if touched else []:
        if surface in touched:
            excess[close] = sample.rise(surface, close) * _nonzero(sample.body_clearance[close])
    for surface in touched:
        is_alone = len(domain.parts) == 1
        heights = sample.body_clearance if is_alone else surface.part.distance(sample.nodes)
        excess /= _nonzero(heights) ** (2 if surface.is_frozen else 1)
    if (passed.imag == 0).any():
        off_axis = sample.y > 0
        excess[off_axis] /= plane.uniform_stream_function(sample.y[off_axis, None])
        excess[~off_axis] = 2 * excess[off_axis][:1] - excess[off_axis][1:2]
    return _contours(sample, excess, np.zeros(1))


def _nonzero(heights: Floats) -> Floats:
    return np.where(heights == 0, 1e-12, heights)


def _contours(sample: FieldGrid, values: Floats, levels: Floats) -> list[Complexes]:
    generator = contours_of(sample.nodes, values)
    # Go level by level, because contourpy holds the interpreter's lock during a call.
    lines = [np.asarray(line) for level in levels.tolist() for line in generator.lines(level)]
    return [line.view(complex)[:, 0] for line in lines]
