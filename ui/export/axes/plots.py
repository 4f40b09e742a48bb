"""Draws a map, a drawing, a meridian plane or its key on matplotlib axes."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.colors import Colormap, Normalize
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.legend_handler import HandlerTuple
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.primitives import Drawing, Fills, Lines
from tanktread.viewmodels.scenes.graphs.graph import Shading
from tanktread.viewmodels.scenes.meridian.key import KeyEntry
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene

BODY_DEPTH = 3
"""The z-order at which all that lies over the fluid begins."""


def draw_shading(
    axes: Axes, shading: Shading, painter: MatplotlibPainter, colours: Colormap
) -> None:
    """The image is even in the axes' scales, which may be logarithmic, and is placed in those."""
    limits = axes.get_xlim(), axes.get_ylim()
    (left, bottom), (right, top) = axes.transScale.transform(shading.corners)
    image = AxesImage(
        axes,
        cmap=colours,
        norm=Normalize(shading.scale.low, shading.scale.high),
        origin="lower",
        extent=(left, right, bottom, top),
        transform=axes.transLimits + axes.transAxes,
        interpolation="bilinear",
        interpolation_stage="data",
    )
    image.set_data(shading.image)
    axes.add_image(image)
    image.set_clip_path(axes.patch)
    for contour in shading.contours:
        axes.plot(
            contour.x,
            contour.y,
            color=painter.colour("text", 0.55),
            lw=0.8 * painter.pixel,
            zorder=1.5,
        )
    axes.set(xlim=limits[0], ylim=limits[1])


def draw_drawing(axes: Axes, drawing: Drawing, painter: MatplotlibPainter) -> None:
    axes.set(xlim=(drawing.low.real, drawing.high.real), ylim=(drawing.low.imag, drawing.high.imag))
    axes.set_aspect("equal")
    axes.set_axis_off()
    painter.draw(axes, drawing.primitives)


def draw_plane(
    axes: Axes,
    plane: PlaneScene,
    painter: MatplotlibPainter,
    scale: ColourScale | None,
    colours: Colormap,
) -> None:
    if plane.raster and scale:
        raster = plane.raster
        rows, columns = raster.values.shape
        left, bottom = raster.left - raster.step / 2, raster.bottom - raster.step / 2
        axes.imshow(
            raster.values,
            cmap=colours,
            norm=Normalize(scale.low, scale.high),
            origin="lower",
            extent=(left, left + columns * raster.step, bottom, bottom + rows * raster.step),
            interpolation="bilinear",
            interpolation_stage="data",  # or the edge of a saturated patch would show its cells
            aspect=axes.get_aspect(),
        )
    painter.draw(axes, plane.under, 1)
    painter.draw(axes, plane.over, BODY_DEPTH)


def draw_key(figure: Figure, entries: list[KeyEntry], painter: MatplotlibPainter) -> None:
    """At the foot of a page. Lines of one meaning that are drawn in two ways share an entry."""
    samples: dict[str, tuple[Line2D | Patch, ...]] = {}
    for entry in entries:
        samples[entry.label] = *samples.get(entry.label, ()), _key_sample(entry, painter)
    across = max(2, int(figure.get_figwidth() * 72 / (9 * painter.font)))
    figure.legend(  # type: ignore[call-overload]
        list(samples.values()),
        list(samples),
        loc="outside lower center",
        ncols=math.ceil(len(samples) / math.ceil(len(samples) / across)),
        handler_map={tuple: HandlerTuple(ndivide=None)},
    )


def _key_sample(entry: KeyEntry, painter: MatplotlibPainter) -> Line2D | Patch:
    style = entry.style
    colour, width = painter.colour(style.colour), style.width * painter.pixel
    if entry.kind is Fills:
        return Patch(**painter.filling(style))
    if entry.kind is Lines:
        return Line2D([], [], color=colour, linewidth=width, linestyle=painter.pattern(style))
    ring: dict[str, Any] = {"mec": colour, "mfc": painter.colour("canvas"), "mew": width}
    return Line2D([], [], linestyle="none", marker="o", markersize=7 * painter.pixel, **ring)
