"""Chooses the colours of a field on paper, and draws their colour bar."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Colormap, LinearSegmentedColormap, ListedColormap, Normalize

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.axes.painter import MatplotlibPainter, typeset
from tanktread.ui.export.axes.space_axes import SpaceAxes
from tanktread.ui.export.text.typesetting import authored
from tanktread.viewmodels.document.model.figure import ColourMap, PrintOptions
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, clipped_ends
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.graphs.graph import Label

_LEVELS = 1024
_DIVERGING = "standard", "RdBu_r", "PuOr_r"
_LONGEST, _THINNEST = 28, 0.55
"""These are a bar's greatest length and least width, in font sizes."""


class Colouring(NamedTuple):
    scale: ColourScale
    colours: Colormap

    def pointed(self, clips: tuple[bool, bool]) -> "Colouring":
        return self._replace(scale=self.scale._replace(clips=clips))

    def pointed_for(self, image: Floats) -> "Colouring":
        span = float(np.nanmin(image)), float(np.nanmax(image))
        return self.pointed(clipped_ends([(self.scale, span)]))


def colouring(
    scale: ColourScale,
    theme: Theme,
    name: ColourMap = "standard",
    printing: PrintOptions | None = None,
) -> Colouring:
    """Return the colours within the author's limits. A diverging map stays centred on zero."""
    printing = printing or PrintOptions()
    name = printing.colour_map or name
    low, high = (
        own if wanted is None else wanted / scale.factor
        for wanted, own in zip(printing.colour_limits, (scale.low, scale.high), strict=True)
    )
    if high - low <= 1e-12 * max(abs(low), abs(high)):
        shown = f"{scale.factor * low:g} ≥ {scale.factor * high:g}"
        raise InputError(f"the colours' lower limit must be below the upper, but {shown}")
    whole = (
        LinearSegmentedColormap.from_list(name, theme.colour_map(scale), _LEVELS)
        if name == "standard"
        else mpl.colormaps[name]
    )
    ends = np.array([0.0, 1.0])
    if scale.signed and name in _DIVERGING:
        ends = 0.5 + np.array([low, high]) / (2 * max(-low, high))
    colours = ListedColormap(whole(np.linspace(ends[0], ends[1], _LEVELS)), name)
    return Colouring(scale._replace(low=low, high=high), colours)


def clipped_in(
    pictures: Iterable[FlowAxes | SpaceAxes], colourings: Mapping[str, Colouring]
) -> tuple[bool, bool]:
    """Find the ends at which a bar clips these pictures, which must have been drawn."""
    scenes = [(p.panel.key, p.plane if isinstance(p, FlowAxes) else p.scene) for p in pictures]
    return clipped_ends(
        (colourings[key].scale, scene.field_span)
        for key, scene in scenes
        if scene and key in colourings
    )


def pointed_ends(scale: ColourScale) -> Literal["neither", "min", "max", "both"]:
    """Name the ends that clip, as matplotlib's `extend` does."""
    below, above = scale.clips
    if below:
        return "both" if above else "min"
    return "max" if above else "neither"


class ColourBar:
    """A colour bar, which stands beside one row of the axes that it serves."""

    def __init__(
        self,
        served: list[Axes],
        shown: Colouring,
        painter: MatplotlibPainter,
        printing: PrintOptions,
    ) -> None:
        self.scale, self._painter = (scale := shown.scale), painter
        self.beside = max(served, key=lambda each: _cell(each)[2:])
        row = [each for each in served if _cell(each)[1::2] == _cell(self.beside)[1::2]]
        self._colours = ScalarMappable(
            Normalize(scale.factor * scale.low, scale.factor * scale.high), shown.colours
        )
        self._label = printing.colour_label
        rough = self._length(self.beside.get_position(original=True).height)
        self._aspect = min(rough / self._length_of(_THINNEST), _LONGEST)
        self.axes = self._draw(ax=row, pad=0.02, aspect=self._aspect)

    def point_ends(self, clips: tuple[bool, bool]) -> None:
        """Draw it again in the same place, once it is known where the scale clips."""
        if clips != self.scale.clips:
            self.scale = self.scale._replace(clips=clips)
            self.axes.cla()
            self._draw(cax=self.axes)

    def align(self) -> None:
        """Align the bar with the final position of its neighbour, once the layout is settled."""
        cell, beside = self.beside.get_position(original=True), self.beside.get_position()
        height, page = self._length(beside.height), self.axes.figure.bbox
        width = height / self._aspect * page.height / page.width
        left = self.axes.get_position().x0 - (cell.x1 - beside.x1)
        self.axes.set_position((left, beside.y0 + (beside.height - height) / 2, width, height))

    def _draw(self, **place: Any) -> Axes:
        bar = self.beside.figure.colorbar(self._colours, extend=pointed_ends(self.scale), **place)
        if self._label:
            text, options = authored(self._label)
            bar.set_label(text, **options)
        else:
            bar.set_label(typeset(Label(self.scale.label, "", self.scale.unit)))
        return bar.ax

    def _length(self, room: float) -> float:
        return min(room, self._length_of(_LONGEST))

    def _length_of(self, type_sizes: float) -> float:
        """Convert a length in font sizes to a fraction of the page's height."""
        figure = self.beside.figure
        return type_sizes * self._painter.font / 72 * figure.dpi / figure.bbox.height


def _cell(axes: Axes) -> tuple[float, ...]:
    """Return the left, bottom, right and top, rounded so that neighbours' edges are equal."""
    return tuple(round(edge, 9) for edge in axes.get_position(original=True).extents)
