"""Text and pictures on matplotlib axes, whose size must be settled before they are drawn."""

import io

import numpy as np
from matplotlib.axes import Axes
from PIL import Image, ImageOps

from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.text.drawing import PAPER, draw_text_boxes
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.pages import Wording
from tanktread.viewmodels.scenes.text.box import TextBox


def draw_text(axes: Axes, wording: Wording, painter: MatplotlibPainter, largest: float) -> None:
    """Fill `axes` with a text panel, in a font of at most `largest` points."""
    area = Area(0, 0, *_points_of(axes))
    box = TextBox(PAPER, wording.blocks, area, largest, "text", is_centred=wording.is_centred)
    draw_text_boxes(axes, [box], painter.theme)


def draw_picture(axes: Axes, options: PictureOptions) -> None:
    if options.picture:
        image: Image.Image = Image.open(io.BytesIO(options.picture.content))
        if options.fills:
            width, height = _points_of(axes)
            scale = min(image.width / width, image.height / height)
            image = ImageOps.fit(
                image, (max(round(scale * width), 1), max(round(scale * height), 1))
            )
        axes.imshow(np.asarray(image.convert("RGBA" if image.has_transparency_data else "RGB")))


def _points_of(axes: Axes) -> Size:
    return Size(*np.array(axes.bbox.size) * (72 / axes.figure.dpi))
