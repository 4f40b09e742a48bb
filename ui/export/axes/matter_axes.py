"""Text and pictures on matplotlib axes, whose size must be settled before they are drawn."""

import io
import warnings
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from PIL import Image, ImageOps

from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.text.formulas import measured, settable_blocks
from tanktread.ui.export.text.typesetting import printable
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.document.text.markdown import Run
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.pages import Wording
from tanktread.viewmodels.scenes.prose import Extent, Placed, Prose, fitted


def set_prose(wording: Wording, room: Size, largest: float) -> Prose:
    """In points. It warns of a formula that cannot be set."""
    blocks, fault = settable_blocks(wording.blocks)
    if fault:
        warnings.warn(fault, stacklevel=2)
    return fitted(blocks, wording.is_centred, room, largest, measure)


def draw_text(axes: Axes, wording: Wording, painter: MatplotlibPainter, largest: float) -> None:
    """In type of at most `largest` points."""
    draw_runs(axes, set_prose(wording, _points_of(axes), largest).runs, painter)


def draw_runs(axes: Axes, runs: list[Placed], painter: MatplotlibPainter) -> None:
    """Their places are in points from the top left corner."""
    room = _points_of(axes)
    for run, left, baseline, size, colour in runs:
        write = partial(
            axes.text, left / room.width, 1 - baseline / room.height, transform=axes.transAxes
        )
        style: dict[str, Any] = {
            "color": painter.colour(colour),
            "va": "baseline",
            "in_layout": False,
        }
        if run.is_maths:
            write(
                f"${run.text}$", size=size, parse_math=True, math_fontfamily="dejavusans", **style
            )
        else:
            write(printable(run.text), fontproperties=_font(run, size), parse_math=False, **style)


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


def _font(run: Run, size: float) -> FontProperties:
    return FontProperties(
        family="monospace" if run.is_code else None,
        weight="bold" if run.is_bold else "normal",
        style="italic" if run.is_italic else "normal",
        size=size,
    )


def measure(run: Run) -> Extent:
    if run.is_maths:
        box = measured(run.text)
        return Extent(box.width / 100, (box.height - box.depth) / 100, box.depth / 100)
    # Between two bars, as spaces at the ends would not count. A wide script takes a square each.
    narrow = "".join(letter for letter in printable(run.text) if letter < "\u2e80")
    with warnings.catch_warnings(action="ignore"):
        with_it, without = (
            text_to_path.get_text_width_height_descent(text, _font(run, 100), False)[0]
            for text in (f"|{narrow}|", "||")
        )
    return Extent((with_it - without) / 100 + len(run.text) - len(narrow))
