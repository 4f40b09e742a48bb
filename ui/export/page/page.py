"""Draws a slide's panels on a matplotlib figure of an exact size."""

from itertools import pairwise

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from tanktread.physics import InputError
from tanktread.ui.export.axes.annotating import AxesAnnotations
from tanktread.ui.export.axes.flow_axes import ROUGH, FlowAxes
from tanktread.ui.export.axes.graph_axes import GraphAxes
from tanktread.ui.export.axes.matter_axes import draw_picture, draw_text
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.ui.export.axes.plots import draw_drawing, draw_key
from tanktread.ui.export.axes.space_axes import SpaceAxes, as_renderable
from tanktread.ui.export.page.colours import PageColours
from tanktread.ui.export.page.fitting import fit_page
from tanktread.ui.export.page.grid import (
    add_axes,
    page_height,
    page_width,
    part_areas,
    with_residuals,
)
from tanktread.ui.export.page.parts import PrintedPart
from tanktread.ui.export.page.shared_axes import share_axes
from tanktread.ui.export.page.style import font_parameters, font_size, rc_parameters
from tanktread.ui.export.page.words import PageWords
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.edits.printing import printed
from tanktread.viewmodels.document.model.figure import MAX_PIXELS
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, colour_scales
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.common.theme import load_theme
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.meridian.key import key_entries
from tanktread.viewmodels.scenes.pages import InSpace, PagePart, SolvedSlide, Wording

_INCH = 25.4


class Page:
    """One figure. Make it and save it inside `house_style`."""

    def __init__(
        self,
        slide: Slide,
        *,
        scales: dict[str, ColourScale] | None = None,
    ) -> None:
        """`scales` replace our own, and are by the keys of panels."""
        slide = framed(printed(as_renderable(slide)))
        self.slide, self._solved = slide, SolvedSlide(slide)
        contents = page_parts(self._solved)
        lettered = [each for each in contents if not _is_residual(each)]
        residuals = {
            each.panel.key: each
            for each in contents
            if _is_residual(each) and each.panel.printing.residuals
        }
        areas, width = part_areas(slide, lettered), page_width(slide, lettered)
        theme = load_theme("dark" if slide.figure.background == "dark" else "light")
        self.painter = MatplotlibPainter(theme, font_size(slide.figure, width))
        mpl.rcParams.update(rc_parameters(self.painter) | font_parameters(slide.figure.font))  # type: ignore[arg-type]
        size = width / _INCH, page_height(slide, lettered, areas, bool(residuals)) / _INCH
        self.figure = Figure(size, 100, layout="constrained" if lettered else None)
        FigureCanvasAgg(self.figure)
        self._words = PageWords(self.figure, slide, lettered, self.painter.font)
        self._words.write_heading()

        self.parts: list[PrintedPart] = []
        self.spaces: list[SpaceAxes] = []
        self._matter: list[tuple[Axes, Wording | PictureOptions]] = []
        self.colours = PageColours(slide, self.painter)
        self._add_parts(lettered, areas, residuals)
        self.flows = [part.flow for part in self.parts if part.flow]
        share_axes(self.parts, slide.figure.share_axes)
        self.scales = self._add_bars_and_key(scales)
        if self.parts:
            beside_bars = [bar.beside for bar in self.colours.bars.values()]
            fit_page(self.figure, slide, self.parts, beside_bars)
        self.colours.draw([*self.flows, *self.spaces])
        for axes, matter in self._matter:
            if isinstance(matter, Wording):
                draw_text(axes, matter, self.painter, self.painter.font)
            else:
                draw_picture(axes, matter)
        for part in self.parts:
            part.annotations.draw()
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

    def _add_parts(
        self, lettered: list[PagePart], areas: list[Area], residuals: dict[str, PagePart]
    ) -> None:
        placed: list[tuple[PagePart, Area]] = []
        for content, area in zip(lettered, areas, strict=True):
            if residual := residuals.get(content.panel.key):
                placed += zip((content, residual), with_residuals(area), strict=True)
            else:
                placed.append((content, area))
        all_axes = add_axes(self.figure, [area for _, area in placed])
        for axes, (content, area) in zip(all_axes, placed, strict=True):
            self.parts.append(part := self._fill(axes, content, area))
            printing, plotted = content.panel.printing, part.flow or part.graph
            labels = plotted.labels if plotted else (printing.x_label, printing.y_label)
            self._words.write_labels(axes, *labels)
            if not _is_residual(content):
                title = (
                    part.flow.title if part.flow else part.graph.graph.title if part.graph else ""
                )
                self._words.write_title(
                    axes, lettered.index(content), title, area.right - area.left
                )
        for before, after in reversed(list(pairwise(self.parts))):
            if before.panel.key == after.panel.key and before.graph and after.graph:
                after.graph.drop_legend_like(before.graph)

    def _fill(self, axes: Axes, part: PagePart, area: Area) -> PrintedPart:
        """A flow is only prepared."""
        panel, content, graph, flow = part.panel, part.content, None, None
        frame = PixelFrame(axes, self.painter)
        if isinstance(content, Graph):
            graph = self._draw_graph(axes, panel, self._words.with_named_handles(content))
            frame = graph.frame
        elif isinstance(content, Drawing):
            draw_drawing(axes, content, self.painter)
        elif isinstance(content, Wording | PictureOptions):
            axes.set_axis_off()
            self._matter.append((axes, content))
            frame = frame._replace(factors=None)
        elif isinstance(content, InSpace):
            self.spaces.append(SpaceAxes(axes, self._solved, panel, self.painter))
            frame = frame._replace(factors=None)
        else:
            flow = FlowAxes(axes, self._solved, panel, content, self.painter)
        number = sum(each.panel.key == panel.key for each in self.parts)
        annotations = AxesAnnotations(frame, panel, self.slide.lead_of(panel), number)
        if graph:
            graph.annotations = annotations.laid_out
        return PrintedPart(panel, number, area, frame, annotations, graph, flow)

    def _draw_graph(self, axes: Axes, panel: Panel, graph: Graph) -> GraphAxes:
        drawn = GraphAxes(axes, graph, self.painter, panel.printing, self.slide.figure.legend)
        if graph.shading:
            self.colours.add_map(axes, panel, graph.shading)
        return drawn

    def _add_bars_and_key(self, scales: dict[str, ColourScale] | None) -> dict[str, ColourScale]:
        """A flow is built for the size of its axes, which depends on the colour bars and the key.

        Those depend on the flows in turn. So they are chosen from rough flows first.
        """
        rough = [flow.build(ROUGH) for flow in self.flows]
        peaks: dict[str, float] = {}
        for flow, plane in zip(self.flows, rough, strict=True):
            if plane.raster:
                key = flow.panel.key
                peaks[key] = max(peaks.get(key, 0.0), plane.field_peak)
        for space in self.spaces:
            if (peak := space.scene.field_peak) is not None:
                peaks[space.panel.key] = peak
        scales = scales or colour_scales(self.slide, peaks)
        self.colours.add_fields([*self.flows, *self.spaces], scales)
        entries, options = key_entries(rough), self.slide.figure
        if len(entries) > 1 and options.legend and options.key:
            draw_key(self.figure, entries, self.painter)
        return scales


def _is_residual(part: PagePart) -> bool:
    return isinstance(part.content, Graph) and part.content.is_residual
