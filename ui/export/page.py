"""Draws a slide's panels on a matplotlib figure of an exact size."""

import math
import warnings
from dataclasses import replace

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Colormap, LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure

from tanktread.physics import InputError
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.curves import Curve, Sweep
from tanktread.ui.export.flow_axes import FlowAxes
from tanktread.ui.export.fonts import supply_fonts
from tanktread.ui.export.page_grid import add_axes, is_composed, page_height, page_width, part_areas
from tanktread.ui.export.page_style import font_size, rc_parameters
from tanktread.ui.export.page_words import PageWords
from tanktread.ui.export.painter import MatplotlibPainter, typeset
from tanktread.ui.export.plots import (
    draw_drawing,
    draw_graph,
    draw_shading,
    key_handle,
    limit_axes,
    name_entries,
)
from tanktread.ui.export.space_axes import SpaceAxes, as_renderable
from tanktread.viewmodels.document.figure import MAX_PIXELS
from tanktread.viewmodels.document.printing import printed
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.colour_scales import ColourScale, colour_groups, colour_scales
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.graphs.graph import Graph, Label
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, key_entries
from tanktread.viewmodels.scenes.pages import InSpace, PagePart, SolvedSlide
from tanktread.viewmodels.scenes.primitives import Drawing
from tanktread.viewmodels.scenes.theme import load_theme

_INCH = 25.4
_ROUGH = replace(DRAFT, cell=6.0)  # fine enough to choose the colour scale by


class Page:
    """One figure. Make it and save it inside `house_style`."""

    def __init__(
        self,
        slide: Slide,
        curves: dict[Sweep, Curve],
        *,
        as_slide: bool = False,
        scales: dict[str, ColourScale] | None = None,
    ) -> None:
        """`scales` replace our own, and are by the keys of panels."""
        if slide.panels or not as_slide:
            slide = framed(printed(as_renderable(slide, as_slide)))
        self.slide, self._solved = slide, SolvedSlide(slide, curves)
        parts = page_parts(self._solved)
        areas, width = part_areas(slide, parts), page_width(slide, parts)
        theme = load_theme("dark" if slide.figure.background == "dark" else "light")
        self.painter = MatplotlibPainter(theme, font_size(width))
        mpl.rcParams.update(rc_parameters(self.painter))  # type: ignore[arg-type]
        size = width / _INCH, page_height(slide, parts, areas) / _INCH
        self.figure = Figure(size, 100, layout="constrained")
        FigureCanvasAgg(self.figure)
        self._words = PageWords(self.figure, slide, parts, self.painter.font, as_slide)
        self._words.write_headings(self._solved)

        self.flows: list[FlowAxes] = []
        self.spaces: list[SpaceAxes] = []
        for index, axes in enumerate(add_axes(self.figure, areas)):
            title = self._fill(axes, parts[index])
            self._words.write_part(axes, index, title, areas[index].right - areas[index].left)
        self.scales = self._draw_flows(scales)
        supply_fonts(self.figure)

    def use_whole_pixels(self, dpi: float, multiple: int = 1) -> tuple[int, int]:
        """matplotlib would round down, and make the image a pixel short."""
        width, height = (
            multiple * round(side * dpi / multiple) for side in self.figure.get_size_inches()
        )
        if max(width, height) > MAX_PIXELS:
            raise InputError(
                f"an image may be {MAX_PIXELS} pixels wide or high, not {width} × {height}"
            )
        self.figure.set_dpi(dpi)
        self.figure.set_size_inches((width + 1e-6) / dpi, (height + 1e-6) / dpi)
        return width, height

    def _fill(self, axes: Axes, part: PagePart) -> str:
        """Gives the title that the part has of itself. A flow is only prepared."""
        content = part.content
        if isinstance(content, Graph):
            graph = self._words.with_named_handles(content)
            draw_graph(axes, graph, self.painter, self.slide.figure.legend)
            if (legend := axes.get_legend()) and is_composed(self.slide):
                legend.set_in_layout(False)  # a long one would squeeze every panel in its column
            if shading := graph.shading:
                draw_shading(axes, shading, self.painter, self._colours(shading.scale))
                self._add_colour_bar(shading.scale, [axes])
            limit_axes(axes, part.panel.printing)
            return content.title
        if isinstance(content, Drawing):
            draw_drawing(axes, content, self.painter)
        elif isinstance(content, InSpace):
            self.spaces.append(SpaceAxes(axes, self._solved, part.panel, self.painter))
        else:
            flow = FlowAxes(axes, self._solved, part.panel, content, self.painter)
            if self.flows and flow.continues(self.flows[-1]):
                axes.set_ylabel("")
                axes.tick_params(labelleft=False)
            self.flows.append(flow)
            return flow.title
        return ""

    def _draw_flows(self, scales: dict[str, ColourScale] | None) -> dict[str, ColourScale]:
        """A flow is built for the size of its axes, which depends on the colour bars and the key.

        Those depend on the flows in turn. So they are chosen from rough flows first.
        """
        rough = [flow.build(_ROUGH) for flow in self.flows]
        peaks: dict[str, float] = {}
        for flow, plane in zip(self.flows, rough, strict=True):
            peaks[flow.panel.key] = max(peaks.get(flow.panel.key, 0.0), plane.field_peak)
        cuts = [space for space in self.spaces if space.scene.field_peak is not None]
        peaks |= {space.panel.key: space.scene.field_peak or 0.0 for space in cuts}
        scales = scales or colour_scales(self.slide, peaks)
        coloured: list[FlowAxes | SpaceAxes] = [*self.flows, *cuts]
        for group in colour_groups(self.slide):
            if served := [flow for flow in coloured if flow.panel.key in group.units]:
                self._add_colour_bar(scales[served[0].panel.key], [flow.axes for flow in served])
        self._add_key(key_entries(rough))
        self._settle_layout()
        pictures: list[FlowAxes | SpaceAxes] = [*self.flows, *self.spaces]
        for picture in pictures:
            scale = scales.get(picture.panel.key)
            picture.draw(scale, self._colours(scale))
        return scales

    def _settle_layout(self) -> None:
        """Twice, because the ticks of a flow change when it is fitted to its axes."""
        supply_fonts(self.figure)
        with warnings.catch_warnings():
            if is_composed(self.slide):
                warnings.filterwarnings("error", "constrained_layout not applied")
            try:
                for _ in range(2):
                    self.figure.draw_without_rendering()
                    for flow in self.flows:
                        flow.fit()
            except UserWarning:
                raise InputError(
                    "the page is too small for these panels: enlarge it, choose another layout, "
                    "or leave some out"
                ) from None
        self.figure.set_layout_engine("none")

    def _add_colour_bar(self, scale: ColourScale, served: list[Axes]) -> None:
        shown = Normalize(scale.factor * scale.low, scale.factor * scale.high)
        mapping = ScalarMappable(shown, self._colours(scale))
        bar = self.figure.colorbar(mapping, ax=served, pad=0.02, aspect=28)
        bar.set_label(typeset(Label(scale.label, "", scale.unit)))

    def _add_key(self, entries: list[KeyEntry]) -> None:
        # A slide has its caption where the key would stand.
        if len(entries) > 1 and self.slide.figure.legend and not self.figure.get_supxlabel():
            across = max(2, int(self.figure.get_figwidth() * 72 / (9 * self.painter.font)))
            legend = self.figure.legend(
                [key_handle(entry, self.painter) for entry in entries],
                ["-"] * len(entries),
                loc="outside lower center",
                ncols=math.ceil(len(entries) / math.ceil(len(entries) / across)),
            )
            name_entries(legend, [entry.label for entry in entries])

    def _colours(self, scale: ColourScale | None) -> Colormap:
        name = self.slide.figure.colour_map
        if name == "standard" and scale:
            return LinearSegmentedColormap.from_list(name, self.painter.theme.colour_map(scale))
        return mpl.colormaps["viridis" if name == "standard" else name]
