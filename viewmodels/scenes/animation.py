"""All that moves. A timer drives it in the window, and a loop in a movie."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import TURN, Complexes, Floats
from tanktread.physics.planes.sample import multiples
from tanktread.physics.tracing.tracers import Box, Tracers
from tanktread.physics.tracing.tread import Tread
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.colouring import round_up
from tanktread.viewmodels.scenes.flight import Flight
from tanktread.viewmodels.scenes.meridian import Panel
from tanktread.viewmodels.scenes.space import SpaceScene

MAX_DYE = 5000
PIXELS_PER_TRACER = 620
SPACE_TRACERS = 900
_STRIPE_TEXELS = 512


class PanelFrame(NamedTuple):
    tails: Complexes
    """In shape (points of a tail, tracers), from the head back."""
    opacity: Floats
    dye: Complexes
    marks: Complexes
    """The two ends of each mark on the surface."""
    landmarks: Complexes


class SpaceFrame(NamedTuple):
    tails: Floats
    opacity: Floats
    stripes: Floats
    """How much the skin is marked, from 0 to 1, at even steps of θ."""
    angles: Floats
    """How far each sphere has spun."""
    position: Floats
    orientation: Floats
    trail: Floats
    """Where the centre has been, from where it is now."""
    ghost_lead: float


class AnimationFrame(NamedTuple):
    panels: list[PanelFrame]
    space: SpaceFrame | None


class _PanelAnimation:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.dye: Floats = np.empty((0, 2))
        self._laps = np.zeros(2)
        self._travelled = 0.0
        self._tracers: Tracers | None = None
        self._in_lab = False

    def show(self, panel: Panel, with_tracers: bool, in_lab: bool) -> None:
        self.panel, self._in_lab = panel, in_lab
        self.dye = panel.medium.expel(self.dye)
        window = panel.window.grown(25)
        count = 50 * max(
            1, round(window.width * window.height / window.pixel**2 / PIXELS_PER_TRACER / 50)
        )
        if not with_tracers:
            self._tracers = None
            return
        if self._tracers is None or self._tracers.count != count:
            self._tracers = Tracers(count, tail_points=7, tail_seconds=0.45)
        self._tracers.settle(
            panel.medium, Box((window.left, window.bottom), (window.right, window.top))
        )

    def advance(self, time: float, seconds: float) -> None:
        medium, time = self.panel.medium, time * self.panel.gain
        for index, (_, tread) in enumerate(self.panel.treads):
            self._laps[index] += tread.laps(time)
        self._travelled += medium.stream * time
        self.dye = medium.advect(self.dye, time, exactly=True)
        if self._tracers:
            shift = np.array([medium.stream * time * self._in_lab, 0])
            self._tracers.advance(medium, time, seconds, lambda tails: tails + shift)

    def frame(self) -> PanelFrame:
        tails = self._tracers.tails() if self._tracers else np.empty((2, 0, 2))
        return PanelFrame(
            tails=tails[..., 0] + 1j * tails[..., 1],
            opacity=self._tracers.opacity if self._tracers else np.empty(0),
            dye=self.dye[:, 0] + 1j * self.dye[:, 1],
            marks=surface_marks(self.panel, self._laps),
            landmarks=self._landmarks() if self._in_lab else np.empty(0, complex),
        )

    def _landmarks(self) -> Complexes:
        window = self.panel.window
        apart = round_up(70 * window.pixel, (1, 2, 5, 10))
        shift = self._travelled % apart
        across = multiples(window.left - shift, window.right - shift, apart) + shift
        return (across + 1j * multiples(window.bottom, window.top, apart)[:, None]).ravel()


class _SpaceAnimation:
    def __init__(self, scene: SpaceScene, tracer_count: int, flight: Flight) -> None:
        self.scene = scene
        self._flight = flight
        self._laps = 0.0
        self._tracer_count = tracer_count
        self._tracers: Tracers | None = None
        self._in_lab = False
        self._lead = 0.0

    def show(self, scene: SpaceScene, with_tracers: bool, in_lab: bool) -> None:
        self.scene, self._in_lab = scene, in_lab
        if not with_tracers:
            self._tracers = None
            return
        self._tracers = self._tracers or Tracers(
            self._tracer_count, tail_points=4, tail_seconds=0.5
        )
        half = scene.focus.reach * np.array([1.1, 0.85, 0.85])
        box = Box(tuple(scene.focus.target - half), tuple(scene.focus.target + half))
        self._tracers.settle(scene.medium, box)

    def advance(self, time: float, seconds: float) -> None:
        scene = self.scene
        self._laps += scene.tread.laps(time)
        if self._tracers:
            step = self._flight.drive.step(time)
            carry = (
                (lambda tails: (tails - step.position) @ step.orientation) if self._in_lab else None
            )
            self._tracers.advance(scene.medium, time, seconds, carry)
        # In the lab frame the two race, and start again when the ghost is about to leave the view.
        racing = scene.ghost is not None and self._in_lab
        self._lead += (scene.ghost.speed - scene.ghost.own_speed) * time if scene.ghost else 0.0
        if not racing or abs(self._lead) > 0.9 * scene.focus.reach:
            self._lead = 0.0

    def frame(self) -> SpaceFrame:
        return SpaceFrame(
            tails=self._tracers.tails() if self._tracers else np.empty((2, 0, 3)),
            opacity=self._tracers.opacity if self._tracers else np.empty(0),
            stripes=_stripes(self.scene.tread, self._laps),
            angles=self._flight.angles,
            position=self._flight.pose.position,
            orientation=self._flight.pose.orientation,
            trail=self._flight.trail(),
            ghost_lead=self._lead,
        )


class Animation:
    """Owns the tracers and the dye, and carries them over from one picture to the next."""

    def __init__(self, space_tracers: int = SPACE_TRACERS) -> None:
        self._panels: dict[object, _PanelAnimation] = {}
        self._space: _SpaceAnimation | None = None
        self.flight = Flight()
        self._kind = ""
        self._space_tracers = space_tracers
        self._random = np.random.default_rng(0)

    def show(self, document: Document, panels: list[Panel], space: SpaceScene | None) -> None:
        settings = "tracers" in document.layers, document.frame == "lab"
        earlier, self._panels = self._panels, {}
        for panel in panels:
            key = document.swimmer.name, document.plane, panel.mode
            self._panels[key] = earlier.get(key) or _PanelAnimation(panel)
            self._panels[key].show(panel, *settings)
        if document.swimmer.name != self._kind:
            self._kind = document.swimmer.name
            self.flight.restart()
        if space is None:
            self._space = None
        else:
            self._space = self._space or _SpaceAnimation(space, self._space_tracers, self.flight)
            self.flight.drive = space.drive
            self._space.show(space, *settings)

    def advance(self, time: float, seconds: float) -> AnimationFrame:
        """Move on by `time` of the flow, which may be negative, in `seconds` of the viewer's."""
        for panel in self._panels.values():
            panel.advance(time, seconds)
        if self._space:
            self.flight.advance(time)
            self._space.advance(time, seconds)
        return self.frame()

    def frame(self) -> AnimationFrame:
        panels = [panel.frame() for panel in self._panels.values()]
        return AnimationFrame(panels, self._space.frame() if self._space else None)

    def drop_dye(self, start: complex, end: complex) -> None:
        """A round drop if the two are the same, and otherwise a stroke. Every panel gets it."""
        for animation in self._panels.values():
            pixel = animation.panel.window.pixel
            is_drop = start == end
            count = 420 if is_drop else 1 + min(int(7 * abs(end - start) / pixel), MAX_DYE)
            along, radius, angle = self._random.random((3, count))
            spread = (13 if is_drop else 4) * pixel * np.sqrt(radius) * np.exp(1j * TURN * angle)
            points = start + (end - start) * along + spread
            fresh = np.column_stack([points.real, points.imag])
            fresh = fresh[~animation.panel.medium.inside(fresh)]
            animation.dye = np.concatenate([animation.dye, fresh])[-MAX_DYE // len(self._panels) :]

    def clear_dye(self) -> None:
        for animation in self._panels.values():
            animation.dye = np.empty((0, 2))


def surface_marks(panel: Panel, laps: Iterable[float] = (0.0, 0.0)) -> Complexes:
    """Ticks on the inside of each cross-section, in shape (marks, 2). A fading one is shorter."""
    pixel, groups = panel.window.pixel, [np.empty((0, 2), complex)]
    for (centre, tread), lap in zip(panel.treads if pixel < 1 / 7 else [], laps, strict=False):
        theta, visible = tread.marks(lap * tread.period)
        theta, visible = theta[visible > 0.1], visible[visible > 0.1]
        depth = np.column_stack([np.zeros(len(theta)), min(0.26, 14 * pixel) * visible])
        ticks = (1 - 0.6 * pixel - depth) * 1j * np.exp(-1j * theta[:, None])
        groups.append(1j * centre + (ticks if centre > 0 else ticks.conj()))
    marks = np.concatenate(groups)
    return marks[panel.window.distance(marks[:, 0]) < 20 * pixel]


def _stripes(tread: Tread, laps: float) -> Floats:
    """Each stripe is the skin between two marks, so it widens where the skin stretches."""
    theta = (np.arange(_STRIPE_TEXELS) + 0.5) * (TURN / _STRIPE_TEXELS)
    marks, visible = tread.marks(laps * tread.period)
    ascending = np.argsort(marks)
    marks, visible = marks[ascending], visible[ascending]
    count = np.interp(
        theta, np.concatenate([marks - TURN, marks, marks + TURN]), np.arange(3 * len(marks))
    )
    nearest = np.rint(count).astype(int)
    edge = (0.2 - np.abs(count - nearest)) / (np.abs(np.gradient(count)) + 1e-9) + 0.5
    return np.clip(edge, 0, 1) * visible[nearest % len(marks)]
