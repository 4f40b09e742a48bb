"""A picture of a page, with where everything lies on it, for the editor.

Places are x + iy in millimetres from the top left corner.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes
from tanktread.viewmodels.document.finishing.targets import Target
from tanktread.viewmodels.document.finishing.values import Entry
from tanktread.viewmodels.document.model.figure import Point
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.axes_map import AxesMap


class Box(NamedTuple):
    first: complex
    """Its top left corner."""
    last: complex

    @property
    def centre(self) -> complex:
        return (self.first + self.last) / 2

    @property
    def size(self) -> complex:
        return self.last - self.first

    def nearest(self, place: complex) -> complex:
        across = min(max(place.real, self.first.real), self.last.real)
        return complex(across, min(max(place.imag, self.first.imag), self.last.imag))


class Spot(NamedTuple):
    """Where a target can be clicked: in a box, or on some lines."""

    target: Target
    box: Box | None = None
    lines: tuple[Complexes, ...] = ()
    setting: str = ""
    """The one that a double click there edits."""
    part: int = 0
    """Of its panel."""

    def distance(self, place: complex) -> float:
        distances = [abs(self.box.nearest(place) - place) if self.box else np.inf]
        for line in self.lines:
            starts, steps = line, np.diff(line, append=line[-1])
            along = ((place - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-12)
            misses = np.abs(starts + np.clip(along, 0, 1) * steps - place)
            distances.append(misses.min())
        return float(min(distances))


class Plot(NamedTuple):
    """One part of a panel."""

    panel: str
    part: int
    box: Box
    axes: AxesMap
    factors: Point
    """From its dimensionless data to the numbers on its axes."""

    def place(self, pixel: complex) -> complex:
        return complex(self.box.first.real, self.box.last.imag) + self._scale * pixel.conjugate()

    def pixel(self, place: complex) -> complex:
        return (place - complex(self.box.first.real, self.box.last.imag)).conjugate() / self._scale

    @property
    def _scale(self) -> float:
        return self.box.size.real / self.axes.width


@dataclass(frozen=True, eq=False)
class Proof:
    slide: Slide
    png: bytes
    size: complex
    plots: list[Plot]
    spots: list[Spot]
    """The uppermost first."""
    curves: dict[Target, str]
    """A name for each."""
    automatic: Mapping[tuple[Target, str], Entry]
    """What the settings that are left empty have come to."""
    units: Mapping[Target, str]
    """The unit in which each axis and colour bar is shown."""
    remarks: list[str]

    def spot_at(self, place: complex, reach: float) -> Spot:
        """Lines can be missed by `reach`, and of several the nearest is taken."""
        near = [
            (spot, distance)
            for spot in self.spots
            if (distance := spot.distance(place)) <= (reach if spot.lines else 0)
        ]
        if not near:
            return Spot(Target())
        rivals = [pair for pair in near if pair[0].target.kind == near[0][0].target.kind]
        return min(rivals, key=lambda pair: pair[1])[0]

    def spots_of(self, target: Target) -> list[Spot]:
        return [spot for spot in self.spots if spot.target == target]

    def plot_of(self, panel: str, part: int = 0) -> Plot | None:
        return next((plot for plot in self.plots if plot[:2] == (panel, part)), None)
