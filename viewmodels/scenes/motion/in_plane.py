"""Animates tracers, dye and surface marks in one plane of a meridian view."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.sample import multiples
from tanktread.physics.analysis.tracing.tracers import TracerBox, Tracers
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.arrays import TURN, Complexes, Floats, direction
from tanktread.physics.geometry.section import Section
from tanktread.physics.geometry.surroundings import HalfSpace, TiltedHalfSpace
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.meridian.boundary import tube_marks
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene

PIXELS_PER_TRACER = 620
_MOST_TREADS = 4  # two tori, each cut twice
MAX_DYE = 5000
_ALONG_SHAFT = np.linspace(-1, 0, 5)
_BARBS = np.array([-0.95 + 0.5j, 0, -0.95 - 0.5j])
"""These make an arrowhead of unit width, with its tip at 0, that points along +x."""
_MARK_POINTS = len(_ALONG_SHAFT) + len(_BARBS)


class PlaneFrame(NamedTuple):
    tails: Complexes
    """The shape is (points of a tail, tracers), and each tail starts at its head."""
    opacity: Floats
    dye: Complexes
    marks: Complexes
    """Each row holds the points of one mark on the surface."""
    landmarks: Complexes
    shift: float = 0.0
    """The swimmer, with all of its picture, stands this far to the right of its usual place."""
    is_reversed: bool = False


class PlaneAnimation:
    def __init__(self, plane: PlaneScene, dye: Floats | None = None) -> None:
        self.plane = plane
        self.dye: Floats = np.empty((0, 2)) if dye is None else dye
        self._laps = np.zeros(_MOST_TREADS)
        self._travelled = 0.0
        """This is how far the swimmer has gone to the left."""
        self._tracers: Tracers | None = None
        self._in_lab = False
        self._random = np.random.default_rng(0)

    def show(self, plane: PlaneScene, with_tracers: bool, in_lab: bool) -> None:
        self.plane, self._in_lab = plane, in_lab
        self.dye = plane.interpolator.nearest_fluid(self.dye)
        if not with_tracers:
            self._tracers = None
            return
        bounds = plane.domain.clipped_to_fluid(plane.bounds.grown(25))
        pixels = bounds.width * bounds.height / bounds.pixel**2
        count = 50 * max(1, round(pixels / PIXELS_PER_TRACER / 50))
        if self._tracers is None or self._tracers.count != count:
            self._tracers = Tracers(count, tail_points=7, tail_seconds=0.45)
        box = TracerBox((bounds.left, bounds.bottom), (bounds.right, bounds.top))
        self._tracers.settle(plane.interpolator, box)

    def drop_dye(self, start: complex, end: complex, pixel: float, most: int) -> None:
        """Add a line of dye from `start` to `end`, or a round drop if they are the same."""
        is_drop = start == end
        count = 420 if is_drop else 1 + min(int(7 * abs(end - start) / pixel), most)
        along, radius, angle = self._random.random((3, count))
        spread = (13 if is_drop else 4) * pixel * np.sqrt(radius) * np.exp(1j * TURN * angle)
        points = start + (end - start) * along + spread
        fresh = np.column_stack([points.real, points.imag])
        fresh = fresh[~self.plane.interpolator.is_outside_fluid(fresh)]
        self.dye = np.concatenate([self.dye, fresh])[-most:]

    def restart(self) -> None:
        self._travelled = 0.0

    def advance(self, time: float, seconds: float, swum: float | None = None) -> None:
        """Advance the flow. If the swimmer has a flight, that says how far it has `swum`."""
        interpolator, time = self.plane.interpolator, time * self.plane.gain
        for index, (*_, tread) in enumerate(self.plane.treads):
            self._laps[index] += tread.laps(time)
        if swum is None:
            self._travelled += interpolator.stream * time
        else:
            self._travelled = swum if self.plane.mode != "pump" else 0.0
        self.dye = interpolator.advect(self.dye, time, method="runge-kutta")
        if self._tracers:
            shift = np.array([interpolator.stream * time * self._in_lab, 0])
            self._tracers.advance(interpolator, time, seconds, lambda tails: tails + shift)

    def frame(self, is_reversed: bool = False) -> PlaneFrame:
        tails = self._tracers.tails() if self._tracers else np.empty((2, 0, 2))
        return PlaneFrame(
            tails=tails[..., 0] + 1j * tails[..., 1],
            opacity=self._tracers.opacity if self._tracers else np.empty(0),
            dye=self.dye[:, 0] + 1j * self.dye[:, 1],
            marks=surface_marks(
                self.plane, self._laps, -self._shift() or self._travelled, is_reversed
            ),
            landmarks=self._landmarks() if self._in_lab else np.empty(0, complex),
            shift=self._shift(),
            is_reversed=is_reversed,
        )

    def _place(self) -> float:
        """Return the swimmer's place in the lab. A plane ahead stands at the left of the view."""
        surroundings = self.plane.domain.surroundings
        if self.plane.passage and isinstance(surroundings, HalfSpace | TiltedHalfSpace):
            return float(surroundings.clearance(np.zeros(3))) - self.plane.passage
        return -self._travelled

    def _shift(self) -> float:
        """Return the swimmer's place in the view. If it leaves, it comes in on the other side."""
        passage = self.plane.passage
        return math.remainder(self._place(), 2 * passage) if passage else 0.0

    def _landmarks(self) -> Complexes:
        bounds = self.plane.bounds
        apart = round_up(70 * bounds.pixel, (1, 2, 5, 10))
        shift = -(self._shift() if self.plane.passage else self._place()) % apart
        across = multiples(bounds.left - shift, bounds.right - shift, apart) + shift
        return (across + 1j * multiples(bounds.bottom, bounds.top, apart)[:, None]).ravel()


def surface_marks(
    plane: PlaneScene,
    laps: Iterable[float] = (0.0,) * _MOST_TREADS,
    travelled: float = 0.0,
    is_reversed: bool = False,
) -> Complexes:
    """Return the arrows on the body and the ticks on a tube, in shape (marks, points)."""
    pixel, treads = plane.bounds.pixel, plane.treads if plane.bounds.pixel < 1 / 7 else []
    ticks = tube_marks(plane.domain.surroundings, plane.bounds, travelled)
    groups = [np.pad(ticks, ((0, 0), (0, _MARK_POINTS - ticks.shape[1])), "edge")]
    fastest = max((tread.peak for *_, tread in treads), default=0.0) or 1.0
    for (side, (section, centre), tread), lap in zip(treads, laps, strict=False):
        share = (-1 if is_reversed else 1) * tread.peak / fastest
        arrows = _skin_arrows(section, tread, lap * tread.period, pixel, share)
        groups.append(centre + arrows if side > 0 else (centre + arrows).conj())
    marks = np.concatenate(groups)
    return marks[plane.bounds.distance(marks[:, 0]) < 50 * pixel]


def _skin_arrows(
    section: Section, tread: Tread, time: float, pixel: float, share: float
) -> Complexes:
    """Return arrows that ride just under the skin. They are longer where it moves faster.

    `share` is this skin's top speed over the fastest in the picture, and is negative in reverse.
    """
    tips, visible = tread.marks(time)
    shares = share * tread.share_of_peak(tips)
    shown = (visible > 0.1) & (shares != 0)
    tips, shares, visible = tips[shown, None], shares[shown, None], visible[shown, None]
    width = np.minimum(np.minimum(0.3, 0.5 * section.thickness(tips)), 9 * pixel) * visible
    longest = np.minimum(0.62 * TURN / tread.count, 42 * pixel / section.stretch(tips))
    theta = (
        tips + np.sign(shares) * np.clip(np.abs(shares), 0.5, 1) * visible * longest * _ALONG_SHAFT
    )
    shaft = section.point(theta) - (2.2 * pixel + width / 2) * section.normal(theta)
    heading = direction(shaft[:, -1:] - shaft[:, -3:-2])
    return np.hstack([shaft, shaft[:, -1:] + width * heading * _BARBS])
