"""The streamlines of a plane, cut to a view and given arrowheads."""

import numpy as np

from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.analysis.planes.streamlines import streamlines
from tanktread.physics.analysis.planes.traced import Streamlines
from tanktread.physics.analysis.planes.whole import WholePlane
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.polylines import trimmed, waypoints
from tanktread.viewmodels.scenes.common.primitives import Glyphs, Lines, Primitive

_STYLES = {
    "dividing": (styles.OPEN, styles.CLOSED, styles.DIVIDING),
    "closed": (styles.OPEN, styles.CLOSED_DASHED, styles.DIVIDING_SOLID),
}


def lines_in_view(
    plane: PlaneSlice,
    sample: FieldGrid,
    bounds: ViewBounds,
    frame: Frame,
    spacing: float,
    resolution: Resolution,
) -> Streamlines:
    """Trace lines that are about `spacing` pixels apart, on both sides of the axis."""
    is_symmetric = plane.tables.is_symmetric
    traced = bounds.folded() if is_symmetric else bounds
    lines = streamlines(plane, sample, traced, frame, spacing * bounds.pixel, resolution)
    allowed = 0.025 * resolution.cell * bounds.pixel
    opened, shut, dividing = (trimmed(group, traced, allowed) for group in lines[:3])
    lines = Streamlines(opened, shut, dividing, lines.trapped)
    if not is_symmetric:
        return lines
    seen = (np.positive, bounds.top), (np.conj, -bounds.bottom)
    sides = [side for side, height in seen if height > 0]
    return Streamlines(*([side(line) for side in sides for line in group] for group in lines))


def line_primitives(
    lines: Streamlines, plane: WholePlane, frame: Frame, dashed: str, gain: float, pixel: float
) -> list[Primitive]:
    """Draw the lines, with arrowheads that point along `gain` times the flow."""
    primitives: list[Primitive] = []
    for paths, style in zip(lines, _STYLES[dashed], strict=False):
        primitives.append(Lines(paths, style))
        if paths is lines.dividing or not paths:
            continue
        points, tangents = waypoints(paths, 260 * pixel, 45 * pixel)
        velocity = plane.velocity(points) + (plane.to_lab(points) if frame == "lab" else 0)
        headings = tangents * np.sign(gain * (velocity * tangents.conj()).real)
        clear = (plane.clearance(points) > 3 * pixel) & (headings != 0)
        primitives.append(Glyphs("arrowhead", points[clear], style, 7.5, headings[clear]))
    return primitives
