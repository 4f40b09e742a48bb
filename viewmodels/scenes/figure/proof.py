"""A proof is the figure editor's picture of a page, with the position of everything on it.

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


class ProofBox(NamedTuple):
    first: complex
    """This is the top left corner, and `last` is the bottom right."""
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
    """The region in which a target can be clicked: a box, or some lines."""

    target: Target
    box: ProofBox | None = None
    lines: tuple[Complexes, ...] = ()
    setting: str = ""
    """This names the setting that a double click here edits."""
    part: int = 0
    """This is the index of the plot within its panel."""

    def distance(self, place: complex) -> float:
        distances = [abs(self.box.nearest(place) - place) if self.box else np.inf]
        for line in self.lines:
            starts, steps = line, np.diff(line, append=line[-1])
            along = ((place - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-12)
            misses = np.abs(starts + np.clip(along, 0, 1) * steps - place)
            distances.append(misses.min())
        return float(min(distances))


class ProofPlot(NamedTuple):
    """The place on the page of one plot. A panel may have several, numbered by `part`."""

    panel: str
    part: int
    box: ProofBox
    axes: AxesMap
    factors: Point
    """These convert the dimensionless data to the numbers on the axes."""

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
    plots: list[ProofPlot]
    spots: list[Spot]
    """The uppermost spot comes first."""
    curves: dict[Target, str]
    """This gives a name to each curve."""
    automatic: Mapping[tuple[Target, str], Entry]
    """These are the values that were chosen for the settings left empty."""
    units: Mapping[Target, str]
    """This gives the unit in which each axis and colour bar is shown."""
    remarks: list[str]

    def spot_at(self, place: complex, reach: float) -> Spot:
        """Return the uppermost spot at a place. Of lines within `reach`, take the nearest."""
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

    def plot_of(self, panel: str, part: int = 0) -> ProofPlot | None:
        return next((plot for plot in self.plots if plot[:2] == (panel, part)), None)
