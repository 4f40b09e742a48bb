"""What moves in a panel of the meridian view."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Complexes, Floats
from tanktread.physics.planes.sample import multiples
from tanktread.physics.tracing.tracers import Box, Tracers
from tanktread.viewmodels.scenes.meridian.colouring import round_up
from tanktread.viewmodels.scenes.meridian.panel import Panel

PIXELS_PER_TRACER = 620


class PanelFrame(NamedTuple):
    tails: Complexes
    """In shape (points of a tail, tracers), from the head back."""
    opacity: Floats
    dye: Complexes
    marks: Complexes
    """The two ends of each mark on the surface."""
    landmarks: Complexes


class PanelAnimation:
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
