"""The still parts of the 3D view."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.planes.window import Window
from tanktread.physics.tracing.medium import Medium
from tanktread.physics.tracing.tread import Tread
from tanktread.viewmodels.document.document import Document, Focus
from tanktread.viewmodels.scenes.meridian.colouring import typical_peak
from tanktread.viewmodels.scenes.meridian.panel import Panel, build_panel
from tanktread.viewmodels.scenes.motion.flight import Drive
from tanktread.viewmodels.scenes.primitives import Lines, Raster, Style
from tanktread.viewmodels.scenes.solved import Quality, Solved
from tanktread.viewmodels.scenes.space.shapes import Beads, Skin, ring_skin

_CUT_PIXELS = 440
_STRIPES = 10


class Ghost(NamedTuple):
    skin: Skin
    speed: float
    own_speed: float
    """The necklace's."""


class Cut(NamedTuple):
    """The colour field on the mirror plane, which is turned by `tilt` about the axis."""

    raster: Raster
    tilt: float


@dataclass(frozen=True, eq=False)
class SpaceScene:
    shape: Skin | Beads
    axes: tuple[str, ...]
    focus: Focus
    floor: float
    """The height of the landmarks."""
    medium: Medium
    tread: Tread
    drive: Drive
    lines: dict[Style, list[Floats]]
    cut: Cut | None
    ghost: Ghost | None
    field_peak: float
    fluid_speed: float


def build_space(solved: Solved, document: Document, focus: Focus, quality: Quality) -> SpaceScene:
    mode, body = document.modes[-1], solved.body
    medium = solved.medium(mode, document.plane)
    wants_cut = "cut" in document.layers and document.field != "none"
    cut, lines, field_peak = None, {}, 0.0
    # A projection is no streamline, and would mislead in space.
    is_mirror = solved.section(mode, document.plane).upper.plane.is_mirror
    if wants_cut or "lines3d" in document.layers:
        panel = _plane_through(solved, document, focus, quality)
        field_peak = panel.field_peak
        if wants_cut and panel.raster is not None:
            cut = Cut(panel.raster, body.tilt(document.plane))
        for primitive in panel.under:
            if isinstance(primitive, Lines) and is_mirror:
                above = [
                    path
                    for path in primitive.paths
                    if path.imag.mean() > 0 or not body.is_symmetric
                ]
                lines[primitive.style] = [
                    copy for path in above for copy in body.copies(path, document.plane)
                ]

    ghost = None
    if "ghost" in document.layers and mode == "swimmer" and solved.companion:
        ghost = Ghost(ring_skin(body.radius), solved.companion.speed, solved.solution.speed)
    probes = np.random.default_rng(0).uniform(-1, 1, (600, 3)) * focus.reach + focus.target
    speeds = np.linalg.norm(medium.velocity(probes[~medium.inside(probes)]), axis=1)
    return SpaceScene(
        shape=body.shape(),
        axes=body.axes,
        focus=focus,
        floor=max(-1.12 * (body.radius + 1), focus.target[1] - 0.9 * focus.reach),
        medium=medium,
        tread=solved.section(mode, document.plane).upper.tread(_STRIPES),
        drive=body.drive(solved.solution.flow(mode)),
        lines=lines,
        cut=cut,
        ghost=ghost,
        field_peak=field_peak,
        fluid_speed=typical_peak(speeds),
    )


def _plane_through(solved: Solved, document: Document, focus: Focus, quality: Quality) -> Panel:
    x, y, reach = focus.target[0], focus.target[1], focus.reach
    window = Window(x - 1.2 * reach, x + 1.2 * reach, y - reach, y + reach, 2 * reach / _CUT_PIXELS)
    mode = document.modes[-1]
    flat = replace(
        document,
        mode=mode,
        dashed="dividing",
        survey=None,
        panes=("space",),
        layers=frozenset({"streamlines"} if "lines3d" in document.layers else ()),
    )
    return build_panel(solved, flat, mode, window, quality, spacing=38)
