"""The still parts of the 3D view."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics import Torus
from tanktread.physics.analysis.flight import RigidMotion
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.tracing.interpolator import FlowInterpolator
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.arrays import Floats
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.looks import Focus, Viewpoint
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.document.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.meridian.colouring import typical_peak
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene, build_plane
from tanktread.viewmodels.scenes.primitives import Lines, Raster, Style
from tanktread.viewmodels.scenes.request import FlowScene, SceneRequest, Size
from tanktread.viewmodels.scenes.solved import SolutionCache, solution_of
from tanktread.viewmodels.scenes.space.shapes import (
    Beads,
    Skin,
    copies_of,
    ring_skin,
    shape_of,
    turned,
)

_CUT_PIXELS = 440
_LINE_SPACING = 38
_STRIPES = 10


class Ghost(NamedTuple):
    """The torus of a necklace's aspect."""

    skin: Skin
    speed: float
    own_speed: float
    """The necklace's."""


class Cut(NamedTuple):
    """The colour field on the mirror plane, which is turned by `tilt` about the axis."""

    raster: Raster
    tilt: float
    peak: float


@dataclass(frozen=True, eq=False)
class SpaceScene(FlowScene):
    """What is drawn is in the axes (axial, upward, towards the viewer), which are `body.axes`.

    The `interpolator` and the `motion` are Cartesian.
    """

    subject: Subject
    options: SpaceOptions
    body: Body
    shape: Skin | Beads
    focus: Focus
    floor: float
    """The height of the landmarks."""
    interpolator: FlowInterpolator
    tread: Tread
    motion: RigidMotion
    lines: dict[Style, list[Floats]]
    cut: Cut | None
    ghost: Ghost | None
    fluid_speed: float

    @property
    def field_peak(self) -> float | None:
        return self.cut.peak if self.cut else None

    @property
    def crossing_time(self) -> float:
        return 2 * self.focus.reach / self.fluid_speed if self.fluid_speed > 0 else math.inf


@dataclass(frozen=True)
class SpaceRequest(SceneRequest):
    subject: Subject
    options: SpaceOptions

    @classmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        """Without the camera's angles, so that orbiting builds nothing."""
        assert isinstance(panel.view, SpaceOptions)
        return cls(subject, replace(panel.view, look=Viewpoint(panel.view.look.focus)))

    @property
    def look(self) -> Focus:
        assert self.options.look.focus is not None, "the slide must be framed first"
        return self.options.look.focus

    def build(self, solved: SolutionCache, resolution: Resolution) -> SpaceScene:
        options, focus, body = self.options, self.look, solved.body
        mode, tilt = self.subject.modes[-1], body.azimuth(options.plane)
        plane, interpolator = (
            solved.slice(mode, options.plane),
            solved.interpolator(mode, options.plane),
        )
        wants_cut = "cut" in options.layers and options.field != "none"
        cut, lines = None, {}
        if wants_cut or "lines3d" in options.layers:
            flat = self._plane_through_focus(solved, resolution)
            if wants_cut and flat.raster is not None:
                cut = Cut(flat.raster, tilt, flat.field_peak)
            if plane.tables.symmetry.in_plane:  # a projection is no streamline, and would mislead
                lines = _lines_in_space(flat, body, tilt, solved.swimmer.is_steered)

        probes = np.empty((600, 3))
        spread = np.random.default_rng(0).uniform(-1, 1, probes.shape)
        probes[:, body.axes] = focus.target + focus.reach * spread
        velocities = interpolator.velocity(probes[~interpolator.is_dry(probes)])
        motion = solved.solution.rigid_motion(mode)
        wants_ghost = "ghost" in options.layers and mode == "swimmer"
        return SpaceScene(
            subject=self.subject,
            options=options,
            body=body,
            shape=shape_of(body),
            focus=focus,
            floor=max(-1.12 * body.half_size, focus.target[1] - 0.9 * focus.reach),
            interpolator=interpolator,
            tread=solved.tread(plane.upper, _STRIPES),
            motion=motion,
            lines=lines,
            cut=cut,
            ghost=_ghost(solved, motion) if wants_ghost else None,
            fluid_speed=typical_peak(np.linalg.norm(velocities, axis=1)),
        )

    def _plane_through_focus(self, solved: SolutionCache, resolution: Resolution) -> PlaneScene:
        (x, y, _), reach, mode = self.look.target, self.look.reach, self.subject.modes[-1]
        across = 1.2 * reach
        bounds = ViewBounds(x - across, x + across, y - reach, y + reach, 2 * reach / _CUT_PIXELS)
        flat = MeridianOptions(self.options.field, self.options.plane, frozenset())
        if "lines3d" in self.options.layers:
            flat = replace(flat, layers=frozenset({"streamlines"}))
        subject = replace(self.subject, mode=mode, survey=None)
        return build_plane(solved, subject, flat, mode, bounds, resolution, _LINE_SPACING)


def _lines_in_space(
    flat: PlaneScene, body: Body, tilt: float, is_steered: bool
) -> dict[Style, list[Floats]]:
    """A steered swimmer has its lines in the plane itself only, as no other plane is like it."""
    lines = {}
    for primitive in flat.under:
        if isinstance(primitive, Lines) and is_steered:
            lines[primitive.style] = [turned(path, tilt) for path in primitive.paths]
        elif isinstance(primitive, Lines):
            above = (path for path in primitive.paths if path.imag.mean() > 0)
            lines[primitive.style] = [
                copy for path in above for copy in copies_of(path, body, tilt)
            ]
    return lines


def _ghost(solved: SolutionCache, motion: RigidMotion) -> Ghost | None:
    """Only spheres that all spin at the unit rate are a torus's match."""
    radius = solved.body.radius
    if {*motion.spins.tolist()} != {1.0} or not ASPECT.low <= radius <= ASPECT.high:
        return None
    torus = Torus(radius)
    return Ghost(ring_skin(torus.domain.body), solution_of(torus).speed, solved.solution.speed)
