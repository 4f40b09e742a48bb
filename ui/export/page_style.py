"""A figure's size, its grid of panels, and its type."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl

from tanktread.ui.export.ink import Ink
from tanktread.viewmodels.document.finish import SIZES, Finish, ViewFinish
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.pages import PageView
from tanktread.viewmodels.scenes.primitives import Drawing

_JOURNAL_FONT = 8.0


@contextmanager
def house_style() -> Iterator[None]:
    """Whatever a user's own matplotlibrc says."""
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update({"pdf.fonttype": 42, "svg.fonttype": "none"})
        yield


def page_size(finish: Finish, views: list[PageView]) -> tuple[float, float]:
    """In millimetres."""
    width = finish.width or SIZES["column" if len(views) < 2 else "double"][0]
    if finish.height:
        return width, finish.height
    columns = column_count(len(views), width)
    shapes = [_shape(view, finish.of(view.pane), len(views)) for view in views]
    rows = math.ceil(len(views) / columns)
    return width, round(rows * max(shapes, default=0.75) * width / columns + 6 * bool(finish.title))


def _shape(view: PageView, wishes: ViewFinish, count: int) -> float:
    """The height over the width that suits a view."""
    if isinstance(view.content, Graph):
        return 0.72
    if isinstance(view.content, Drawing):
        extent = view.content.high - view.content.low
        return extent.imag / extent.real
    (left, right), (bottom, top) = wishes.x_limits, wishes.y_limits
    if left is None or right is None or bottom is None or top is None:
        return 1.25 if count == 3 else 0.92
    return min(0.22 + 0.85 * (top - bottom) / (right - left), 2)


def column_count(count: int, width: float) -> int:
    if width < 120 and count < 4:
        return 1
    return 2 if count == 4 else min(max(count, 1), 3)


def font_size(width: float) -> float:
    """A journal prints a figure as it is. Anything wider is a slide, and is seen from afar."""
    return _JOURNAL_FONT if width <= 200 else width / 23


def rc_parameters(ink: Ink) -> dict[str, Any]:
    text, canvas = ink.theme.colours["text"], ink.theme.colours["canvas"]
    parameters: dict[str, Any] = {
        "font.size": ink.font,
        "legend.fontsize": 0.88 * ink.font,
        "legend.frameon": False,
        "legend.labelspacing": 0.3,
        "legend.columnspacing": 1.2,
        "legend.handlelength": 2.2,
        "axes.linewidth": 0.9 * ink.pixel,
        "axes.formatter.useoffset": False,
        "axes.formatter.use_mathtext": True,
        "figure.constrained_layout.wspace": 0.06,
        "figure.constrained_layout.h_pad": 0.4 * ink.font / 72,
        "figure.constrained_layout.w_pad": 0.4 * ink.font / 72,
    }
    for axis in ("xtick", "ytick"):
        parameters |= {f"{axis}.color": text, f"{axis}.labelsize": 0.88 * ink.font}
        parameters |= {f"{axis}.major.size": 4 * ink.pixel, f"{axis}.major.width": 0.9 * ink.pixel}
    parameters |= dict.fromkeys(("text.color", "axes.edgecolor", "axes.labelcolor"), text)
    return parameters | dict.fromkeys(("figure.facecolor", "axes.facecolor"), canvas)
