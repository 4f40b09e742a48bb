"""Draws one part of a page on matplotlib axes, whatever its content and the page's style."""

import io

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from PIL import Image, ImageOps

from tanktread.ui.export.axes.annotating import AxesAnnotations
from tanktread.ui.export.axes.colour_bars import Colouring
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.axes.graph_axes import GraphAxes
from tanktread.ui.export.axes.painter import MatplotlibPainter, worded
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.ui.export.axes.plots import draw_drawing
from tanktread.ui.export.axes.space_axes import SpaceAxes
from tanktread.ui.export.text.drawing import PAPER, draw_text_boxes
from tanktread.ui.export.text.typesetting import authored, printable
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.common.dials import dial_ring
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.page.boxes import PartBox, PartTitle
from tanktread.viewmodels.scenes.solved_slide import Dials, InSpace, PanelText, SolvedSlide
from tanktread.viewmodels.scenes.text.box import TextBox


class PartAxes:
    """A part on its axes. What depends on the size of those is drawn later, by `finish`."""

    def __init__(
        self, axes: Axes, box: PartBox, solved: SolvedSlide, painter: MatplotlibPainter
    ) -> None:
        self.axes, self.box, self.panel, self._painter = axes, box, box.panel, painter
        self.graph: GraphAxes | None = None
        self.flow: FlowAxes | None = None
        self.space: SpaceAxes | None = None
        self.frame = PixelFrame(axes, painter)
        slide, panel = solved.slide, box.panel
        match box.content:
            case Graph() as graph:
                self.graph = GraphAxes(axes, graph, painter, panel.printing, slide.figure.legend)
                self.frame = self.graph.frame
            case str(mode):
                self.flow = FlowAxes(axes, solved, panel, mode, painter)
                self.frame = self.frame._replace(painter=self.flow.painter)
            case Drawing() as drawing:
                draw_drawing(axes, drawing, painter)
            case InSpace():
                self.space = SpaceAxes(axes, solved, panel, painter)
                self.frame = self.frame._replace(factors=None)
            case _:
                axes.set_axis_off()
                self.frame = self.frame._replace(factors=None)
        self.annotations = AxesAnnotations(self.frame, panel, slide.lead_of(panel), box.number)
        if self.graph:
            self.graph.annotations = self.annotations.laid_out
        self._write_labels()
        self._write_title(box.title)

    @property
    def has_coordinates(self) -> bool:
        """Return False for a picture, a text or a 3D view, which fills its axes to their edges."""
        return self.frame.factors is not None

    def finish(self, colouring: Colouring | None) -> None:
        """Draw the rest, once the axes have their final size."""
        axes, painter = self.axes, self._painter
        if field := self.flow or self.space:
            field.draw(*(colouring or (None, mpl.colormaps["Greys"])))
        match self.box.content:
            case PanelText(blocks, is_centred) if not self.box.text:
                area = Area(0, 0, *self._size)
                text = TextBox(PAPER, blocks, area, painter.font, "text", is_centred=is_centred)
                draw_text_boxes(axes, [text], painter.theme)
            case PictureOptions() as options:
                self._draw_picture(options)
            case Dials(spins, torques):
                ring = dial_ring(spins, torques, complex(*self._size), painter.theme, painter.font)
                painter.draw_flat(axes, ring, 1j, 1.0)
        self.annotations.draw()

    @property
    def _size(self) -> Size:
        """Return the size of the axes in points."""
        return Size(*np.array(self.axes.bbox.size) * (72 / self.axes.figure.dpi))

    def _draw_picture(self, options: PictureOptions) -> None:
        if not options.picture:
            return
        image: Image.Image = Image.open(io.BytesIO(options.picture.content))
        if options.fills:
            width, height = self._size
            scale = min(image.width / width, image.height / height)
            pixels = max(round(scale * width), 1), max(round(scale * height), 1)
            image = ImageOps.fit(image, pixels)
        self.axes.imshow(
            np.asarray(image.convert("RGBA" if image.has_transparency_data else "RGB"))
        )

    def _write_labels(self) -> None:
        """Replace the labels of the axes with the author's, where there are any."""
        plot, printing = self.flow or self.graph, self.panel.printing
        labels = plot.labels if plot else (printing.x_label, printing.y_label)
        for label, axis in zip(labels, self.frame.axis_pair, strict=True):
            if label:
                text, options = authored(label)
                axis.set_label_text(text, **options)

    def _write_title(self, title: PartTitle) -> None:
        words = printable(title.text)
        text, options = authored(words) if title.is_authored else worded(as_typed(words))
        if title.bold_letter:
            words = text if options.get("parse_math", True) else text.replace("$", r"\$")
            text, options = rf"$\mathbf{{{title.bold_letter}}}$  {words}".strip(), {}
        # Only a graph can have a power of ten above it. To look for one takes matplotlib long.
        height = None if self.graph else 1.0
        self.axes.set_title(text, loc="left", y=height, fontsize=self._painter.font, **options)
