"""Chooses the colours of a page's fields, and gives each group of panels its one colour bar."""

from collections.abc import Mapping, Sequence

import matplotlib as mpl
from matplotlib.axes import Axes

from tanktread.ui.export.axes.colour_bars import ColourBar, Colouring, clipped_in, colouring
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.axes.plots import draw_shading
from tanktread.ui.export.axes.space_axes import SpaceAxes
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, colour_groups
from tanktread.viewmodels.scenes.graphs.graph import Shading


class PageColours:
    def __init__(self, slide: Slide, painter: MatplotlibPainter) -> None:
        self.bars: dict[tuple[str, ...], ColourBar] = {}
        """By the keys of the panels that each serves. It follows the options of the first."""
        self._slide, self._painter = slide, painter
        self._colourings: dict[str, Colouring] = {}

    def add_map(self, axes: Axes, panel: Panel, shading: Shading) -> None:
        printing = panel.printing.for_unit("colour", shading.scale.unit)
        shown = self._colouring(shading.scale, printing)
        draw_shading(axes, shading._replace(scale=shown.scale), self._painter, shown.colours)
        shown = shown.pointed_for(shading.image)
        self.bars[(panel.key,)] = ColourBar([axes], shown, self._painter, printing)

    def add_fields(
        self, pictures: Sequence[FlowAxes | SpaceAxes], scales: Mapping[str, ColourScale]
    ) -> None:
        """`scales` are by the keys of the coloured panels."""
        for group in colour_groups(self._slide):
            served = [each for each in pictures if each.panel.key in scales.keys() & group.units]
            if not served:
                continue
            lead, keys = served[0].panel, [each.panel.key for each in served]
            printing = lead.printing.for_unit("colour", scales[lead.key].unit)
            self._colourings |= {key: self._colouring(scales[key], printing) for key in keys}
            axes, shown = [each.axes for each in served], self._colourings[lead.key]
            self.bars[tuple(dict.fromkeys(keys))] = ColourBar(axes, shown, self._painter, printing)

    def draw(self, pictures: Sequence[FlowAxes | SpaceAxes]) -> None:
        """Once the layout is settled."""
        for bar in self.bars.values():
            bar.align()
        for picture in pictures:
            picture.draw(*self._colourings.get(picture.panel.key, (None, mpl.colormaps["Greys"])))
        for keys, bar in self.bars.items():
            if served := [each for each in pictures if each.panel.key in keys]:
                bar.point_ends(clipped_in(served, self._colourings))

    def _colouring(self, scale: ColourScale, printing: PrintOptions) -> Colouring:
        return colouring(scale, self._painter.theme, self._slide.figure.colour_map, printing)
