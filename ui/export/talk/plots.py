"""The plots of a slide, each with all its ticks and labels inside its own box."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
from matplotlib.axes import Axes

from tanktread.physics.base.arrays import Floats
from tanktread.ui.export.axes.annotating import AxesAnnotations
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.axes.graph_axes import MOST_CHANGES, GraphAxes
from tanktread.ui.export.axes.painter import MatplotlibPainter, worded
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.ui.export.axes.plots import draw_drawing
from tanktread.ui.export.axes.space_axes import SpaceAxes
from tanktread.ui.export.page.words import PageWords
from tanktread.ui.export.talk.sheet import LEAST_TYPE, position_of, size_of
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.pages import Content, InSpace, SolvedSlide

_RESIDUAL_SHARE = 0.3
_MOST_FOR_A_LEGEND = 0.45  # of the height of its axes
_MOST_FOR_LABELS = 0.75  # of a box
_PADDING, _MOST_ROUNDS = 2.0, 4
_ROOMY = 200.0, 210.0  # the least width and height of a panel whose type has its full size
_SMALLEST_TYPE = 0.5 * LEAST_TYPE


@dataclass(eq=False)
class Plot:
    panel: Panel
    axes: Axes
    annotations: AxesAnnotations
    box: Area
    graph: GraphAxes | None = None
    flow: FlowAxes | None = None
    space: SpaceAxes | None = None


def type_size(cells: list[Area]) -> float:
    """Of the plots in these panels. On a crowded slide, large words would hide the plots."""
    share = min((np.divide(size_of(cell), _ROOMY).min() for cell in cells), default=1.0)
    return float(np.clip(share * LEAST_TYPE, _SMALLEST_TYPE, LEAST_TYPE))


def new_plot(
    axes: Axes,
    solved: SolvedSlide,
    panel: Panel,
    content: Content,
    number: int,
    box: Area,
    painter: MatplotlibPainter,
) -> Plot:
    """`number` counts within the panel. A flow and a 3D view are only prepared."""
    frame, title = PixelFrame(axes, painter), ""
    graph = flow = space = None
    if isinstance(content, Graph):
        graph = GraphAxes(axes, content, painter, panel.printing)
        graph.room_below, frame, title = _MOST_FOR_A_LEGEND, graph.frame, content.title
        _mark_subjects(axes, content, painter)
    elif isinstance(content, Drawing):
        draw_drawing(axes, content, painter)
    elif isinstance(content, InSpace):
        space, frame = SpaceAxes(axes, solved, panel, painter), frame._replace(factors=None)
    else:
        assert isinstance(content, str)
        flow = FlowAxes(axes, solved, panel, content, painter)
        title = flow.title
    text, options = worded(title)
    axes.set_title(text, loc="left", fontsize=painter.font, **options)
    plotted, printing = flow or graph, panel.printing
    PageWords.write_labels(
        axes, *plotted.labels if plotted else (printing.x_label, printing.y_label)
    )
    annotations = AxesAnnotations(frame, panel, solved.slide.lead_of(panel), number)
    if graph:
        graph.annotations = annotations.laid_out
    return Plot(panel, axes, annotations, box, graph, flow, space)


def _mark_subjects(axes: Axes, graph: Graph, painter: MatplotlibPainter) -> None:
    """A figure leaves out a lone swimmer's place on its curve, but the audience saw it."""
    for handle in graph.handles:
        if handle.subject and not handle.label:
            colour, size = painter.colour("text"), 7 * painter.pixel
            axes.plot(handle.x, handle.y, "o", color=colour, markersize=size, zorder=5)


def shares_within_panel(contents: list[Content], room: Area) -> list[Area]:
    """Side by side, or one above the other in a tall panel. Residuals go below their plot."""
    is_residual = [isinstance(each, Graph) and each.is_residual for each in contents]
    count, (width, height) = is_residual.count(False), size_of(room)
    is_stacked = not any(is_residual) and height > width
    ends = [(index / count, (index + 1) / count) for index in range(count)]
    shares = [Area(0, a, 1, b) if is_stacked else Area(a, 0, b, 1) for a, b in ends]
    if not any(is_residual):
        return shares
    line = 1 - _RESIDUAL_SHARE
    return [*(each._replace(bottom=line) for each in shares), Area(0, line, 1, 1)]


def fit_plots(plots: list[Plot]) -> None:
    """Until no graph asks for a change."""
    graphs = [plot.graph for plot in plots if plot.graph]
    for plot in plots:
        _place(plot, np.zeros(4))
    for _ in range(MOST_CHANGES):
        _make_room_for_labels(plots)
        if not sum(graph.arrange() for graph in graphs):
            return
    _make_room_for_labels(plots)
    for graph in graphs:
        graph.place_words()


def _make_room_for_labels(plots: list[Plot]) -> None:
    """In rounds, because ticks change with the size. Neighbours of a kind stay level and equal."""

    def kind(plot: Plot) -> tuple[float, ...]:
        return bool(plot.flow), bool(plot.graph), round(plot.box.top), round(plot.box.bottom)

    for _, group in groupby(sorted((each for each in plots if not each.space), key=kind), kind):
        alike = list(group)
        insets = np.zeros((len(alike), 4))
        for _ in range(_MOST_ROUNDS):
            needed = np.array([_overhang(plot.axes) for plot in alike])
            if (needed < insets).all():
                break
            insets = np.maximum(insets, needed + _PADDING)
            shared = slice(None) if alike[0].flow else slice(1, None, 2)
            insets[:, shared] = insets[:, shared].max(axis=0)
            for plot, own in zip(alike, insets, strict=True):
                _place(plot, own)
                if plot.graph:
                    _thin_ticks(plot.axes)


def _thin_ticks(axes: Axes) -> None:
    """Such as those of an angle, which are fixed, however narrow the plot."""
    low, high = sorted(axes.get_xlim())
    shown = [each for each in axes.get_xticklabels() if low <= each.get_position()[0] <= high]
    boxes = [each.get_window_extent().padded(_PADDING) for each in shown]
    if len(shown) > 2 and any(one.overlaps(other) for one, other in pairwise(boxes)):
        axes.set_xticks([each.get_position()[0] for each in shown[::2]])


def _overhang(axes: Axes) -> Floats:
    """Of its words beyond its left, top, right and bottom, in points."""
    supply_fonts(axes)
    outer, inner = axes.get_tightbbox(for_layout_only=True), axes.bbox
    assert outer is not None
    dots = inner.x0 - outer.x0, outer.y1 - inner.y1, outer.x1 - inner.x1, inner.y0 - outer.y0
    return np.maximum(dots, 0) * 72 / axes.figure.dpi


def _place(plot: Plot, insets: Floats) -> None:
    taken = (insets[:2] + insets[2:]) / size_of(plot.box)
    insets = insets * np.tile(_MOST_FOR_LABELS / np.maximum(taken, _MOST_FOR_LABELS), 2)
    plot.axes.set_position(position_of(Area(*(plot.box + insets * (1, 1, -1, -1)))))
    if plot.flow:
        plot.flow.fit()
