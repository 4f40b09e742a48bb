"""The style of a journal's figure: axes aligned on one grid, with colour bars beside them."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby, pairwise
from operator import gt

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from tanktread.physics import InputError
from tanktread.ui.export.axes.colour_bars import ColourBar
from tanktread.ui.export.axes.graph_axes import MOST_CHANGES
from tanktread.ui.export.axes.plots import draw_key
from tanktread.ui.export.axes.space_axes import as_renderable
from tanktread.ui.export.page.figure import PageFigure
from tanktread.ui.export.page.parts import PartAxes
from tanktread.ui.export.page.shared_axes import share_axes
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.ui.export.text.typesetting import authored
from tanktread.viewmodels.document.edits.printing import printed
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.page.boxes import PartBox
from tanktread.viewmodels.scenes.page.journal import TITLE_GAIN, journal_page
from tanktread.viewmodels.scenes.page.journal_grid import JOURNAL_HEIGHT, is_composed
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

_TOO_SMALL = (
    "the page is too small for these panels: enlarge it, choose another layout, or leave some out"
)
_MOST_FOR_A_LEGEND = 0.35  # of the height of its axes, on a page that cannot grow
_GAP_IN_A_ROW = 1.6  # ems between what neighbours have drawn


class JournalFigure(PageFigure):
    def __init__(
        self,
        slide: Slide,
        scales: dict[str, ColourScale] | None = None,
        places: list[Bbox] | None = None,
    ) -> None:
        """`scales` replace the automatic colour scales, and are by the keys of panels.

        A frame of a movie takes the `places` of the first, so that its axes hold still.
        """
        self.places = places or []
        self.bars: dict[tuple[str, ...], ColourBar] = {}
        """The colour bars, by the keys of the panels that each serves."""
        solved = SolvedSlide(framed(printed(as_renderable(slide))))
        super().__init__(journal_page(solved), solved, 100, scales)

    def _new_axes(self) -> list[Axes]:
        """Put all the axes on one grid, which a colour bar that serves several of them needs."""
        figure, areas = self.figure, list(map(self._shares, self.page.parts))
        if areas:
            figure.set_layout_engine("constrained")
        if self.page.figure_title:
            text, options = authored(self.page.figure_title)
            title = figure.suptitle(text, fontsize=TITLE_GAIN * self.page.font, **options)
            if self.places:  # where the layout would have put it
                title.set_y(
                    1 - mpl.rcParams["figure.constrained_layout.h_pad"] / figure.get_figheight()
                )
        across = sorted({0.0, 1.0, *(edge for area in areas for edge in (area.left, area.right))})
        down = sorted({0.0, 1.0, *(edge for area in areas for edge in (area.top, area.bottom))})
        widths, heights = ([b - a for a, b in pairwise(lines)] for lines in (across, down))
        grid = figure.add_gridspec(
            len(heights), len(widths), width_ratios=widths, height_ratios=heights
        )
        return [
            figure.add_subplot(
                grid[down.index(top) : down.index(bottom), across.index(left) : across.index(right)]
            )
            for left, top, right, bottom in areas
        ]

    def _fit(self) -> None:
        options, colours = self.slide.figure, self.colours
        share_axes(self.parts, options.share_axes)
        has_key = options.legend and options.key and len(colours.entries) > 1
        for bar in (*colours.maps, *colours.fields):
            served = [part.axes for part in bar.parts]
            self.bars[bar.keys] = ColourBar(served, bar.colouring, self.painter, bar.printing)
        if has_key:
            draw_key(self.figure, colours.entries, self.painter)
        if self.parts:
            self._arrange_graphs()
        self.figure.set_layout_engine(None)
        self.places = [axes.get_position(original=True) for axes in self.figure.axes]
        for drawn in self.bars.values():
            drawn.align()

    def _finish_keys(self) -> None:
        for bar in self.colours.fields:
            self.bars[bar.keys].point_ends(self.colours.clips(bar.parts))

    def _arrange_graphs(self) -> None:
        """Lay out until no graph asks for a change. With no given height, the page may grow."""
        graphs = [(self._shares(part.box).bottom, part.graph) for part in self.parts if part.graph]
        height, can_grow = self.figure.get_figheight(), self.slide.figure.height is None
        highest = max(height, JOURNAL_HEIGHT / 25.4) if can_grow else height
        for _, graph in graphs:
            graph.room_below = math.inf if can_grow else _MOST_FOR_A_LEGEND
        self._lay_out()  # after which the ticks of a flow change
        for _ in range(MOST_CHANGES):
            had_room_for = [flow.longest_number for flow in self.flows]
            self._lay_out()
            has_grown = any(map(gt, (flow.longest_number for flow in self.flows), had_room_for))
            if not sum(graph.arrange() for _, graph in graphs) and not has_grown:
                return
            legends: dict[float, float] = {}
            for row, graph in graphs:
                legends[row] = max(legends.get(row, 0.0), graph.inches_below)
            self.figure.set_figheight(min(height + sum(legends.values()), highest))
        self._lay_out()
        for _, graph in graphs:
            graph.place_words()

    def _lay_out(self) -> None:
        supply_fonts(self.figure)
        if len(self.places) == len(self.figure.axes):
            for axes, place in zip(self.figure.axes, self.places, strict=True):
                axes.set_position(place)
        else:
            self._find_places()
        for flow in self.flows:
            flow.fit()

    def _find_places(self) -> None:
        engine = self.figure.get_layout_engine()
        assert engine is not None
        try:
            with warnings.catch_warnings(), _filling([part.axes for part in self.parts]):
                warnings.filterwarnings("error", "constrained_layout not applied")
                engine.execute(self.figure)
        except UserWarning as warning:
            if "constrained_layout" not in str(warning):
                raise
            if is_composed(self.slide):
                raise InputError(_TOO_SMALL) from None
            warnings.warn(_TOO_SMALL, stacklevel=1)
        for _, row in groupby(self.parts, lambda part: self._shares(part.box)[1::2]):
            if self._needs_own_spacing(members := list(row)):
                self._space_evenly(members)

    def _needs_own_spacing(self, row: list[PartAxes]) -> bool:
        """Return whether this is a whole row, and the other rows are divided differently.

        matplotlib gives all rows the same margins, so a label in one would open a gap in another.
        """
        columns = [self._shares(part.box)[::2] for part in row]
        edges = [edge for column in columns for edge in column]
        is_whole = edges[0] == 0 and edges[-1] == 1 and edges[1:-1:2] == edges[2::2]
        differs = any(self._shares(part.box)[::2] not in columns for part in self.parts)
        has_bar = any(bar.beside is part.axes for bar in self.bars.values() for part in row[:-1])
        return is_whole and differs and not has_bar

    def _space_evenly(self, row: list[PartAxes]) -> None:
        """Even out the gaps in a row. Its ends stay, and so stay aligned with the other rows'."""
        cells = [part.axes.get_position(original=True) for part in row]
        drawn = [part.axes.get_tightbbox(for_layout_only=True) or part.axes.bbox for part in row]
        overhangs = [
            (part.axes.bbox.x0 - box.x0, box.x1 - part.axes.bbox.x1)
            for part, box in zip(row, drawn, strict=True)
        ]
        space, whole = _GAP_IN_A_ROW * self.page.font / 72 * self.figure.dpi, self.figure.bbox.width
        gaps = [(one[1] + space + other[0]) / whole for one, other in pairwise(overhangs)]
        left, room = cells[0].x0, cells[-1].x1 - cells[0].x0 - sum(gaps)
        if room <= 0:
            return
        for part, cell, gap in zip(row, cells, [*gaps, 0.0], strict=True):
            shares = self._shares(part.box)
            width = room * (shares.right - shares.left)
            part.axes.set_position((left, cell.y0, width, cell.height))
            part.axes.set_in_layout(True)  # which setting a position turns off
            left += width + gap

    def _shares(self, box: PartBox) -> Area:
        """Return a part's shares of the page, rounded so that neighbours have equal edges."""
        return Area(*(round(edge, 9) for edge in self.page.shares_of(box.area)))


@contextmanager
def _filling(plots: list[Axes]) -> Iterator[None]:
    """Let axes of a fixed shape fill their cells, so that their titles and labels get margins.

    Otherwise those count on spare room in the cell, which is gone once the axes are widened.
    """
    aspects = [axes.get_aspect() for axes in plots]
    for axes in plots:
        axes.set_aspect("auto")
    try:
        yield
    finally:
        for axes, aspect in zip(plots, aspects, strict=True):
            axes.set_aspect(aspect)
