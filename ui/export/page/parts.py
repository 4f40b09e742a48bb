"""One set of axes on a page, with what has been drawn on them."""

from dataclasses import dataclass

from matplotlib.axes import Axes

from tanktread.ui.export.axes.annotating import AxesAnnotations
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.axes.graph_axes import GraphAxes
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel


@dataclass(frozen=True, eq=False)
class PrintedPart:
    panel: Panel
    number: int
    """Among the parts of its panel."""
    area: Area
    frame: PixelFrame
    annotations: AxesAnnotations
    graph: GraphAxes | None = None
    flow: FlowAxes | None = None

    @property
    def axes(self) -> Axes:
        return self.frame.axes
