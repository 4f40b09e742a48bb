"""Builds the 3D view's cut plane, and the surface round the trapped fluid."""

from dataclasses import replace

import numpy as np

from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.planes.trapped import TrappedOutline
from tanktread.physics.base.arrays import Floats, direction
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.common.primitives import Glyphs, Lines
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.meridian.scene import build_plane
from tanktread.viewmodels.scenes.space.parts import Cones, Cut, Paths, Skin, ThinLines
from tanktread.viewmodels.scenes.space.shapes import (
    apart,
    cut_faces,
    outward_at,
    placed,
    revolved,
    swelling,
)

_PIXELS = 900
_LINE_SPACING = 34
_MOST_BUBBLE_POINTS = 80


def cut_plane(
    solved: SolutionCache,
    subject: Subject,
    options: SpaceOptions,
    focus: Focus,
    resolution: Resolution,
) -> Cut:
    (x, y, _), reach, mode = focus.target, 0.84 * focus.reach, subject.modes[-1]
    bounds = ViewBounds(x - 1.2 * reach, x + 1.2 * reach, y - reach, y + reach, 2 * reach / _PIXELS)
    bounds = solved.swimmer.domain.clipped_to_fluid(bounds)
    flat = build_plane(
        solved,
        replace(subject, mode=mode, survey=None),
        MeridianOptions(options.field, options.plane, frozenset({"streamlines"})),
        mode,
        bounds,
        resolution,
        _LINE_SPACING,
    )
    tilt = solved.body.azimuth(options.plane)
    up: Floats = outward_at(np.array(tilt))
    threads, heads = [], []
    for each in flat.under:
        if isinstance(each, Lines):
            threads.append(
                ThinLines(Paths.of([placed(path, up) for path in each.paths]), each.style)
            )
        elif isinstance(each, Glyphs) and each.headings is not None:
            points, headings = each.points[::2], 0.02 * reach * each.headings[::2]
            ends = placed(points - headings, up), placed(points + headings, up)
            heads.append(Cones(*ends, 0.013 * reach, each.style.colour))
    if raster := flat.raster:  # blank the field beyond a tilted boundary, which nothing hides
        rows, columns = np.indices(raster.values.shape)
        places = np.asarray(raster.step * (columns + 1j * rows) + raster.left + 1j * raster.bottom)
        depths = solved.swimmer.domain.surroundings.clearance(solved.body.in_space(places, tilt))
        raster = raster._replace(values=np.where(depths > -2 * raster.step, raster.values, 0))
    is_mirrored = solved.slice(mode, options.plane).tables.is_symmetric
    return Cut(
        up=up,
        box=(bounds.left, bounds.right, bounds.bottom, bounds.top),
        raster=raster,
        threads=threads,
        heads=heads,
        faces=[
            cut_faces(each, tilt, swelling(each, focus.reach), is_quartered=is_mirrored)
            for each in apart(solved.body)
        ],
        peak=flat.field_peak,
        span=flat.field_span,
        is_mirrored=is_mirrored,
    )


def bubbles(outlines: list[TrappedOutline]) -> list[Skin]:
    """Revolve the streamlines that bound the trapped fluid about the axis."""
    skins = []
    for line in (line for outline in outlines for line in outline.streamlines()):
        count = min(len(line), _MOST_BUBBLE_POINTS)
        kept = line[np.linspace(0, len(line) - 1, count).astype(int)]
        skins.append(revolved(kept, 1j * direction(np.gradient(kept)), np.ones(count)))
    return skins
