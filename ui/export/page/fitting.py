"""Settles the layout of a page, and finds room on it for every label and legend."""

import math
import warnings

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tanktread.physics import InputError
from tanktread.ui.export.axes.graph_axes import MOST_CHANGES
from tanktread.ui.export.page.grid import JOURNAL_HEIGHT, is_composed
from tanktread.ui.export.page.parts import PrintedPart
from tanktread.ui.export.page.rows import space_rows_evenly
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.model.slide import Slide

_TOO_SMALL = (
    "the page is too small for these panels: enlarge it, choose another layout, or leave some out"
)
_MOST_FOR_A_LEGEND = 0.35
"""Of the height of its axes, on a page that cannot grow."""


def fit_page(
    figure: Figure, slide: Slide, parts: list[PrintedPart], beside_bars: list[Axes]
) -> None:
    """Until no graph asks for a change. A page with no given height grows for legends below."""
    graphs = [(part.area.bottom, part.graph) for part in parts if part.graph]
    height, can_grow = figure.get_figheight(), slide.figure.height is None
    highest = max(height, JOURNAL_HEIGHT / 25.4)
    for _, graph in graphs:
        graph.room_below = math.inf if can_grow else _MOST_FOR_A_LEGEND
    _lay_out(figure, slide, parts, beside_bars)  # after which the ticks of a flow change
    for _ in range(MOST_CHANGES):
        _lay_out(figure, slide, parts, beside_bars)
        if not sum(graph.arrange() for _, graph in graphs):
            break
        below: dict[float, float] = {}
        for row, graph in graphs:
            below[row] = max(below.get(row, 0.0), graph.inches_below)
        figure.set_figheight(min(height + can_grow * sum(below.values()), highest))
    else:
        _lay_out(figure, slide, parts, beside_bars)
        for _, graph in graphs:
            graph.place_words()
    figure.set_layout_engine(None)


def _lay_out(
    figure: Figure, slide: Slide, parts: list[PrintedPart], beside_bars: list[Axes]
) -> None:
    supply_fonts(figure)
    engine = figure.get_layout_engine()
    assert engine is not None
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("error", "constrained_layout not applied")
            engine.execute(figure)
    except UserWarning as warning:
        if "constrained_layout" not in str(warning):
            raise
        if is_composed(slide):
            raise InputError(_TOO_SMALL) from None
        warnings.warn(_TOO_SMALL, stacklevel=1)
    space_rows_evenly(parts, beside_bars)
    for part in parts:
        if part.flow:
            part.flow.fit()
