"""Draws a map, a drawing, a meridian plane or its key on matplotlib axes."""

from types import SimpleNamespace

from matplotlib.axes import Axes
from matplotlib.colors import Colormap, Normalize
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.offsetbox import DrawingArea
from matplotlib.transforms import Affine2D

from tanktread.ui.export.axes.painter import MatplotlibPainter, width_of
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.primitives import TYPE_SIZE, Drawing
from tanktread.viewmodels.scenes.graphs.graph import Shading
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, KeyLayout, lay_out_key
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene

BODY_DEPTH = 3
"""Everything that lies over the fluid has at least this z-order."""


def draw_shading(
    axes: Axes, shading: Shading, painter: MatplotlibPainter, colours: Colormap
) -> None:
    """Draw a map's colours and contours. Its cells are even in the axes' scales, log or linear."""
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
            color=painter.colour("text", 1.0 if contour.is_bold else 0.55),
            lw=(1.6 if contour.is_bold else 0.8) * painter.pixel,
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
        across, up = painter.turn.ordered(
            (left, left + columns * raster.step), (bottom, bottom + rows * raster.step)
        )
        axes.imshow(
            raster.values.T if painter.turn.is_upright else raster.values,
            cmap=colours,
            norm=Normalize(scale.low, scale.high),
            origin="lower",
            extent=(*across, *up),
            interpolation="bilinear",
            interpolation_stage="data",  # or the edge of a saturated patch would show its cells
            aspect=axes.get_aspect(),
        )
    painter.draw(axes, plane.under, 1)
    painter.draw(axes, plane.over, BODY_DEPTH)


def draw_key(figure: Figure, entries: list[KeyEntry], painter: MatplotlibPainter) -> None:
    """Add the key at the foot of a page, as the one sample of a legend, which is given room."""
    size = painter.small(0.88)
    unit = size / TYPE_SIZE
    width = figure.get_figwidth() * 72 - 2 * size
    key = lay_out_key(None, entries, painter.theme, width / unit, width_of, for_journal=True)

    def fill(_legend: object, _handle: object, _size: float, box: DrawingArea) -> None:
        box.width, box.height, box.ydescent = width, unit * key.height, 0
        transform = Affine2D().scale(unit, -unit).translate(0, box.height) + box.get_transform()
        for artist in painter.with_pixel(unit).artists(figure, key.primitives, transform):
            box.add_artist(artist)

    handlers = {KeyLayout: SimpleNamespace(legend_artist=fill)}
    spacing = {"handletextpad": 0, "borderpad": 0.1}
    figure.legend([key], [""], loc="outside lower center", handler_map=handlers, **spacing)  # type: ignore[call-overload]
