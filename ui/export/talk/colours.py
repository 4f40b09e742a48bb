"""The colours of a slide's fields and maps, and where their bars go."""

from dataclasses import replace

import matplotlib as mpl

from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.ui.export.axes.colour_bars import Colouring, clipped_in, colouring
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.axes.plots import draw_shading
from tanktread.ui.export.talk.plots import Plot
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, colour_scales
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, key_entries

_ROUGH = replace(DRAFT, cell=6.0)


class SlideColours:
    """A flow is built for the room that the bars and the key leave, so those follow rough flows."""

    def __init__(
        self,
        slide: Slide,
        plots: list[Plot],
        painter: MatplotlibPainter,
        like: "SlideColours | None",
    ) -> None:
        self._plots, self._painter = plots, painter
        scales, entries = (like.scales, like.entries) if like else _rough_look(slide, plots)
        self.scales: dict[str, ColourScale] = scales
        self.entries: list[KeyEntry] = entries
        self._fields = {key: colouring(each, painter.theme) for key, each in self.scales.items()}
        is_one = len({_legend_of(scale) for scale in self.scales.values()}) == 1
        self.common: Colouring | None = next(iter(self._fields.values())) if is_one else None
        """If one bar serves all the fields."""
        self.own: dict[str, Colouring] = {} if is_one else dict(self._fields)
        """By the keys of the panels that have a bar to themselves."""
        for plot in plots:
            if plot.graph and (shading := plot.graph.graph.shading):
                self.own[plot.panel.key] = shown = colouring(shading.scale, painter.theme)
                draw_shading(plot.axes, shading, painter, shown.colours)

    def draw(self) -> None:
        """Once the layout is settled."""
        for plot in self._plots:
            if picture := plot.flow or plot.space:
                picture.draw(*self._fields.get(plot.panel.key, (None, mpl.colormaps["Greys"])))

    def clips(self, key: str | None) -> tuple[bool, bool]:
        """Find where a panel's own bar clips, or with None the common one. Call it after `draw`."""
        plots = (plot for plot in self._plots if key in (None, plot.panel.key))
        return clipped_in(filter(None, (plot.flow or plot.space for plot in plots)), self._fields)


def _rough_look(slide: Slide, plots: list[Plot]) -> tuple[dict[str, ColourScale], list[KeyEntry]]:
    planes = [(plot.panel.key, plot.flow.build(_ROUGH)) for plot in plots if plot.flow]
    peaks = {plot.panel.key: plot.space.scene.field_peak for plot in plots if plot.space}
    for key, plane in planes:
        peaks[key] = max(peaks.get(key) or 0.0, plane.field_peak)
    known = {key: peak for key, peak in peaks.items() if peak is not None}
    return colour_scales(slide, known), key_entries(plane for _, plane in planes)


def _legend_of(scale: ColourScale) -> tuple[str, str, str]:
    return scale.label, scale.unit, f"{scale.factor * scale.high:.6g}"
