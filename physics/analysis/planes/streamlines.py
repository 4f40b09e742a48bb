"""The streamlines and the trapped fluid that a view of a plane shows."""

import numpy as np

from tanktread.physics.analysis.planes.contours import level_lines
from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.marching import contains
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.slices import HalfPlaneCache, PlaneSlice
from tanktread.physics.analysis.planes.traced import Streamlines, traced_lines
from tanktread.physics.analysis.planes.trapped import TrappedOutline
from tanktread.physics.base.arrays import Complexes, Mask
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bounds import ViewBounds

_PROBES = 24
"""A line is judged by the farthest from the body of about this many of its points."""


def streamlines(
    plane: PlaneSlice,
    sample: FieldGrid,
    bounds: ViewBounds,
    frame: Frame,
    spacing: float,
    resolution: Resolution,
) -> Streamlines:
    """Return lines about `spacing` apart; for a symmetric plane, only those above the axis.

    They are level sets of the stream function in `sample`, or are traced if the flow has none.
    """
    if isinstance(plane.upper.plane, StreamHalfPlane) and plane.tables.is_symmetric:
        return _level_sets(plane.upper, sample, bounds, frame, spacing, resolution)
    points = plane.upper.stagnation, plane.lower.stagnation
    return traced_lines(plane.tables, bounds, frame, points, spacing, resolution.turn)


def _level_sets(
    half: HalfPlaneCache,
    sample: FieldGrid,
    bounds: ViewBounds,
    frame: Frame,
    spacing: float,
    resolution: Resolution,
) -> Streamlines:
    lines, dividing = level_lines(sample, half.table, frame, half.stagnation, spacing)
    trapped = [_sharpened(outline, bounds, resolution) for outline in half.trapped]
    is_closed = np.zeros(len(lines), bool)
    if frame == "body" or not half.plane.stream:
        clearance = half.plane.domain.body_clearance
        probes = [line[:: 1 + len(line) // _PROBES] for line in lines]
        ends = np.cumsum([len(line) for line in probes], dtype=int)
        heights = np.split(clearance(np.concatenate([np.empty(0, complex), *probes])), ends)
        pairs = zip(probes, heights, strict=False)
        farthest = np.array([line[height.argmax()] for line, height in pairs], complex)
        for polygon in trapped:
            # Test just off x = 0, where a polygon that goes round the body has its seam.
            is_closed |= contains(polygon, farthest + 1e-3 * bounds.pixel)
    return Streamlines(_chosen(lines, ~is_closed), _chosen(lines, is_closed), dividing, trapped)


def _chosen(lines: list[Complexes], mask: Mask) -> list[Complexes]:
    return [line for line, wanted in zip(lines, mask, strict=True) if wanted]


def _sharpened(outline: TrappedOutline, bounds: ViewBounds, resolution: Resolution) -> Complexes:
    def coarse_and_seen(first: Complexes, second: Complexes) -> Mask:
        length = np.abs(second - first)
        is_coarse = length > 4 * resolution.cell * bounds.pixel
        return is_coarse & (bounds.distance(first) < 2 * length)

    for _ in range(16):
        outline, before = outline.halved(coarse_and_seen), outline
        if outline is before:
            break
    return outline.points
