"""Builds the parts of the 3D view that do not move."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tanktread.physics import Torus
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.tracing.interpolator import FlowInterpolator
from tanktread.physics.geometry.bodies import SolidRing
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.scenes.common.colour_scales import Span
from tanktread.viewmodels.scenes.common.request import FlowScene, SceneRequest, Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache, solution_of
from tanktread.viewmodels.scenes.meridian.colouring import typical_peak
from tanktread.viewmodels.scenes.space.cutaway import bubbles, cut_plane
from tanktread.viewmodels.scenes.space.glass import glass_of
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Cut, Glass, Skin
from tanktread.viewmodels.scenes.space.shapes import extent_of
from tanktread.viewmodels.scenes.space.streamlines import LineTracer, Streamtubes, streamtubes

_RACERS_REACH = 2.0  # in units of the body's extent
_RACE_TIME = 18.0  # in a/vₛ, which lets the eye follow the spin


@dataclass(frozen=True, eq=False)
class Fluid:
    interpolator: FlowInterpolator
    """The interpolator works in Cartesian axes, whereas the shapes are in the scene's."""
    speed: float
    """This is a typical high speed of the fluid in view."""
    tubes: Streamtubes | None
    cut: Cut | None
    bubbles: list[Skin]
    glass: Glass | None


@dataclass(frozen=True, eq=False)
class SpaceScene(FlowScene):
    """One swimmer and its fluid in 3D, in the axes (axial, upward, towards the viewer)."""

    subject: Subject
    options: SpaceOptions
    focus: Focus
    model: SwimmerModel
    fluid: Fluid | None
    """This is None in a race, because each racer has a fluid of its own."""
    rival: SwimmerModel | None
    """This is the torus that a necklace races against."""
    leads: bool
    """True if the subject is the panel's first, whose clock times the race."""

    @property
    def shows_earlier_poses(self) -> bool:
        return "poses" in self.options.layers

    @property
    def field_peak(self) -> float | None:
        cut = self.fluid and self.fluid.cut
        return cut.peak if cut and cut.raster else None

    @property
    def field_span(self) -> Span | None:
        return self.fluid.cut.span if self.fluid and self.fluid.cut else None

    @property
    def crossing_time(self) -> float:
        if self.fluid is None:
            return _RACE_TIME / (self.model.tread.peak or 1)
        return 2 * self.focus.reach / self.fluid.speed if self.fluid.speed > 0 else math.inf


@dataclass(frozen=True)
class SpaceRequest(SceneRequest):
    subject: Subject
    options: SpaceOptions
    is_race: bool = False
    leads: bool = True
    has_plain_lines: bool = False
    """True if a cut plane of the slide shows the speed, so streamlines need no second scale."""

    @classmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        """Leave out the camera's angles and the scenery, so changing them rebuilds nothing."""
        view = panel.view
        assert isinstance(view, SpaceOptions)
        look = Viewpoint(view.look.focus, follows=view.look.follows, orbits=view.look.orbits)
        options = replace(view, look=look, scenery=frozenset())
        has_lines = "lines3d" in view.layers or bool(view.seeds)
        return cls(
            subject,
            options,
            is_race=len(panel.subjects) > 1,
            leads=subject.letter == panel.subjects[0],
            has_plain_lines=has_lines and any(map(_cuts_through_speed, slide.panels)),
        )

    @property
    def look(self) -> Focus:
        assert self.options.look.focus is not None, "the slide must be framed first"
        return self.options.look.focus

    def build(self, solved: SolutionCache, resolution: Resolution) -> SpaceScene:
        mode, racers_reach = self.subject.modes[-1], _RACERS_REACH * extent_of(solved.body)
        torus = _matching_torus(solved) if "rival" in self.options.layers and self.leads else None
        is_race = self.is_race or torus is not None
        model = SwimmerModel.of(solved.solution, mode, racers_reach if is_race else self.look.reach)
        return SpaceScene(
            subject=self.subject,
            options=self.options,
            focus=self.look,
            model=model,
            fluid=None if is_race else self._fluid(solved, model, resolution),
            rival=SwimmerModel.of(solution_of(torus), mode, racers_reach) if torus else None,
            leads=self.leads,
        )

    def _fluid(self, solved: SolutionCache, model: SwimmerModel, resolution: Resolution) -> Fluid:
        subject, options, focus, body = self.subject, self.options, self.look, solved.body
        mode, layers = subject.modes[-1], options.layers
        half, interpolator = (
            solved.slice(mode, options.plane).upper,
            solved.interpolator(mode, options.plane),
        )
        tracer, lines = LineTracer(model, interpolator, subject.frame, focus, resolution), []
        if "lines3d" in layers:
            eddies = half.stagnation.centres if subject.frame == "body" else np.empty(0, complex)
            lines += tracer.representative(body.azimuth(options.plane), eddies)
        if options.seeds:
            lines += tracer.through(np.array(options.seeds))
        cut = None
        if "cut" in layers:
            cut = cut_plane(solved, subject, options, focus, resolution)

        probes = np.empty((600, 3))
        spread = np.random.default_rng(0).uniform(-1, 1, probes.shape)
        probes[:, body.axes] = focus.target + focus.reach * spread
        velocities = interpolator.velocity(probes[~interpolator.is_outside_fluid(probes)])
        has_bubble = "bubble" in layers and isinstance(body, SolidRing)
        return Fluid(
            interpolator=interpolator,
            speed=typical_peak(np.linalg.norm(velocities, axis=1)),
            tubes=streamtubes(
                lines, tracer.velocity, focus.reach, subject.units, is_plain=self.has_plain_lines
            ),
            cut=cut,
            bubbles=bubbles(half.trapped) if has_bubble else [],
            glass=glass_of(model.surroundings, focus),
        )


def _cuts_through_speed(panel: Panel) -> bool:
    view = panel.view
    is_cut = isinstance(view, SpaceOptions) and "cut" in view.layers and view.field == "speed"
    return is_cut and len(panel.subjects) == 1


def _matching_torus(solved: SolutionCache) -> Torus | None:
    """Return the torus of equal aspect, or None unless all spheres spin at the unit rate."""
    spins, radius = solved.solution.rigid_motion("swimmer").spins, solved.body.radius
    is_match = {*spins.tolist()} == {1.0} and ASPECT.low <= radius <= ASPECT.high
    return Torus(radius) if is_match else None
