"""Lays a document's views out on a matplotlib figure of an exact size."""

import math
import textwrap
from dataclasses import replace
from typing import Any, TypeAlias

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Colormap, LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from numpy.typing import NDArray

from tanktread.physics import InputError
from tanktread.ui.export.flow_axes import FlowAxes
from tanktread.ui.export.ink import Ink, printable, typeset, worded
from tanktread.ui.export.page_style import (
    column_count,
    font_size,
    page_size,
    rc_parameters,
)
from tanktread.ui.export.plots import draw_drawing, draw_graph, key_handle, name_entries
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.finish import MAX_PIXELS, ViewFinish
from tanktread.viewmodels.document.numbers.report import readings
from tanktread.viewmodels.scenes.graphs.graph import Graph, Label
from tanktread.viewmodels.scenes.graphs.sweeps import Curve, Sweep
from tanktread.viewmodels.scenes.meridian.colouring import ColourScale, colour_scale
from tanktread.viewmodels.scenes.meridian.key import key_entries
from tanktread.viewmodels.scenes.pages import PageView, page_views
from tanktread.viewmodels.scenes.primitives import Drawing
from tanktread.viewmodels.scenes.solved import DRAFT, FINE, Solved
from tanktread.viewmodels.scenes.theme import load_theme

Image: TypeAlias = NDArray[np.uint8]
MAX_VIEWS = 4
_INCH = 25.4
_LAYOUT = replace(DRAFT, cell=6.0)  # fine enough to choose the colour scale by


class Page:
    """One figure. Make it and save it inside `house_style`."""

    def __init__(
        self,
        document: Document,
        curves: dict[Sweep, Curve],
        *,
        as_slide: bool = False,
        space: Image | None = None,
        scale: ColourScale | None = None,
    ) -> None:
        """A slide has its title, caption and numbers, and perhaps an image of `space`."""
        self.document, finish = document, document.finish
        self.solved = Solved(document.swimmer, FINE)
        only_space = space is not None and not document.flat_panes
        has_views = (document.panes or not as_slide) and not only_space
        views = page_views(document, self.solved, curves) if has_views else []
        if len(views) > MAX_VIEWS and not as_slide:
            raise InputError(f"a figure may have {MAX_VIEWS} panels, and this has {len(views)}")
        count = len(views) + (space is not None)
        width, height = page_size(finish, views)
        self.ink = Ink(
            load_theme("dark" if finish.background == "dark" else "light"), font_size(width)
        )
        mpl.rcParams.update(rc_parameters(self.ink))  # type: ignore[arg-type]
        self.figure = Figure((width / _INCH, height / _INCH), 100, layout="constrained")
        FigureCanvasAgg(self.figure)
        self._headings(as_slide, count)

        columns = column_count(count, width)
        cells = [
            self.figure.add_subplot(math.ceil(count / columns), columns, index + 1)
            for index in range(count)
        ]
        self.flows: list[FlowAxes] = []
        for index, (axes, view) in enumerate(zip(cells, views, strict=False)):
            self._fill(axes, view, f"({chr(97 + index)})" if count > 1 and not as_slide else "")
        if space is not None:
            cells[-1].imshow(space)
            cells[-1].set_axis_off()
        self.scale = self._finish_flows(scale)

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

    def _headings(self, as_slide: bool, count: int) -> None:
        document, font = self.document, self.ink.font
        letters = int(self.figure.get_figwidth() * 72 / (0.56 * font))

        def wrapped(text: str, size: float) -> str:
            lines = printable(text).splitlines()
            return "\n".join(textwrap.fill(line, int(letters / size)) for line in lines)

        title = document.title if as_slide else document.finish.title
        if not count:
            words: dict[str, Any] = {"ha": "center", "parse_math": False}
            self.figure.text(0.5, 0.55, wrapped(title, 3), va="bottom", size=2.4 * font, **words)
            self.figure.text(
                0.5, 0.48, wrapped(document.caption, 1.7), va="top", size=1.2 * font, **words
            )
            return
        if title:
            size = 1.6 if as_slide else 1.15
            self.figure.suptitle(wrapped(title, size), fontsize=size * font, parse_math=False)
        if as_slide:
            rows = readings(self.solved.solution, document.units)[:2]
            numbers = "      ".join(f"{row.quantity.label} {row.short} {row.unit}" for row in rows)
            text = f"{wrapped(document.caption, 1.0)}\n{numbers}".strip()
            self.figure.supxlabel(text, fontsize=font, parse_math=False)

    def _fill(self, axes: Axes, view: PageView, letter: str) -> None:
        content, wishes, title = view.content, self.document.finish.of(view.pane), ""
        if isinstance(content, Graph):
            draw_graph(axes, content, self.ink, self.document.finish.legend)
            _limit(axes, wishes)
            title = content.title
        elif isinstance(content, Drawing):
            draw_drawing(axes, content, self.ink)
        else:
            self.flows.append(FlowAxes(axes, self.solved, self.document, content, self.ink))
            title = self.flows[-1].build(_LAYOUT).title
        for text, write in ((wishes.x_label, axes.set_xlabel), (wishes.y_label, axes.set_ylabel)):
            if text:
                write(printable(text), parse_math=False)
        text, options = worded(f"{letter} {title}".strip())
        axes.set_title(text, loc="left", fontsize=self.ink.font, **options)

    def _finish_flows(self, scale: ColourScale | None) -> ColourScale | None:
        """The drafts settle the scale and the key, those the layout, and that the true panels."""
        document, drafts = self.document, [flow.build(_LAYOUT) for flow in self.flows]
        peak = max((panel.field_peak for panel in drafts), default=0.0)
        scale = (scale or colour_scale(document.field, peak, document.units)) if drafts else None
        colours = self._colours(scale)
        if scale:
            shown = Normalize(scale.factor * scale.low, scale.factor * scale.high)
            bar = self.figure.colorbar(
                ScalarMappable(shown, colours),
                ax=[flow.axes for flow in self.flows],
                pad=0.02,
                aspect=28,
            )
            bar.set_label(typeset(Label(scale.label, "", scale.unit)))
        entries = key_entries(drafts)
        # A slide has its caption where the key would stand.
        if len(entries) > 1 and document.finish.legend and not self.figure.get_supxlabel():
            across = max(2, int(self.figure.get_figwidth() * 72 / (9 * self.ink.font)))
            legend = self.figure.legend(
                [key_handle(entry, self.ink) for entry in entries],
                ["-"] * len(entries),
                loc="outside lower center",
                ncols=math.ceil(len(entries) / math.ceil(len(entries) / across)),
            )
            name_entries(legend, [entry.label for entry in entries])
        for _ in range(2):
            self.figure.draw_without_rendering()
            for flow in self.flows:
                flow.fit()
        self.figure.set_layout_engine("none")
        for flow in self.flows:
            flow.draw(scale, colours)
        return scale

    def _colours(self, scale: ColourScale | None) -> Colormap:
        name = self.document.finish.colour_map
        if name == "standard" and scale:
            return LinearSegmentedColormap.from_list(name, self.ink.theme.colour_map(scale))
        return mpl.colormaps["viridis" if name == "standard" else name]


def _limit(axes: Axes, wishes: ViewFinish) -> None:
    for axis, (low, high), limit in (
        (axes.xaxis, wishes.x_limits, axes.set_xlim),
        (axes.yaxis, wishes.y_limits, axes.set_ylim),
    ):
        if axis.get_scale() == "log" and any(end is not None and end <= 0 for end in (low, high)):
            raise InputError("the limits of a logarithmic axis must be above zero")
        first, last = axis.get_view_interval()
        low, high = first if low is None else low, last if high is None else high
        if low >= high:
            raise InputError(f"a lower limit must be below the upper, but {low:g} ≥ {high:g}")
        limit(low, high)
