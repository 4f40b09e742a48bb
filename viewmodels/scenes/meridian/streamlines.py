"""The streamlines and the trapped fluid of a plane, for one window."""

import numpy as np

from tanktread.physics.arrays import Complexes, Mask
from tanktread.physics.flow import Frame
from tanktread.physics.planes.contours import level_lines
from tanktread.physics.planes.half_plane import StreamHalfPlane
from tanktread.physics.planes.sample import Sample
from tanktread.physics.planes.traced import TracedLines, traced_lines
from tanktread.physics.planes.trapped import Outline
from tanktread.physics.planes.window import Window
from tanktread.viewmodels.scenes.polylines import contains, trimmed
from tanktread.viewmodels.scenes.solved import Quality, Section


def streamlines(
    section: Section, sample: Sample, window: Window, frame: Frame, spacing: float, quality: Quality
) -> TracedLines:
    """Lines that are about `spacing` pixels apart, on both sides of the axis."""
    atlas, whole = section.upper, window
    window = whole.folded() if section.tables.is_symmetric else whole
    apart = spacing * window.pixel
    if isinstance(atlas.plane, StreamHalfPlane):
        levels, dividing = level_lines(sample, atlas.table, frame, atlas.stagnation, apart)
        trapped = [_sharpened(outline, window, quality) for outline in atlas.outlines]
        closed = np.zeros(len(levels), bool)
        if frame == "body" or not atlas.plane.stream:
            centre = 1j * atlas.plane.height
            probes = [line[np.abs(line - centre).argmax()] for line in levels]
            for polygon in trapped:
                # Just off x = 0, where a polygon that goes round the body has its seam.
                closed |= contains(polygon, np.array(probes, complex) + 1e-3 * window.pixel)
        lines = TracedLines(_chosen(levels, ~closed), _chosen(levels, closed), dividing, trapped)
    else:
        points = atlas.stagnation, section.lower.stagnation
        lines = traced_lines(section.tables, window, frame, points, apart, quality.turn)
    allowed = 0.025 * quality.cell * window.pixel
    opened, shut, dividing = (trimmed(group, window, allowed) for group in lines[:3])
    lines = TracedLines(opened, shut, dividing, lines.trapped)
    if not section.tables.is_symmetric:
        return lines
    sides = [
        side for side, seen in ((np.positive, whole.top), (np.conj, -whole.bottom)) if seen > 0
    ]
    return TracedLines(*([side(line) for side in sides for line in group] for group in lines))


def _chosen(lines: list[Complexes], mask: Mask) -> list[Complexes]:
    return [line for line, wanted in zip(lines, mask, strict=True) if wanted]


def _sharpened(outline: Outline, window: Window, quality: Quality) -> Complexes:
    def coarse_and_seen(first: Complexes, second: Complexes) -> Mask:
        length = np.abs(second - first)
        return (length > 4 * quality.cell * window.pixel) & (window.distance(first) < 2 * length)

    for _ in range(16):
        outline, before = outline.halved(coarse_and_seen), outline
        if outline is before:
            break
    return outline.points
