"""Paints what moves in a meridian view onto its still picture, for each frame of a movie."""

import math
from collections.abc import Iterable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Annotation

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.export.axes.flow_axes import MARK_DEPTH, FlowAxes
from tanktread.ui.export.axes.painter import xy
from tanktread.ui.export.axes.plots import BODY_DEPTH
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import Style
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame

_SHADES = 48
_STRONGEST_TAIL = 0.85


class MovingFlow:
    """Paints the tracers and the dye, and then the bodies, marks and annotations over them.

    Create it before the page is drawn, because it leaves those artists out of the still picture.
    """

    def __init__(self, flow: FlowAxes) -> None:
        self._axes, self._painter = flow.axes, flow.painter
        crosses = flow.let_cross()
        flow.remove_marks()
        self._travelling = self._exclude_from_still(-math.inf, math.inf) if crosses else []
        """If the swimmer crosses the view, its whole picture is drawn afresh for each frame."""
        for artist in self._travelling:
            artist.set(clip_on=True, clip_box=self._axes.bbox)
        self._bodies = _Foreground(self._exclude_from_still(BODY_DEPTH, MARK_DEPTH))
        self._annotations = _Foreground(self._exclude_from_still(MARK_DEPTH, math.inf))
        self._landmarks = self._line(styles.LANDMARK, "+", 9.0)
        self._heads = self._line(styles.TRACER, "o", 2.4)
        self._dye = self._line(styles.DYE, "o", 2.6)
        self._marks = self._line(styles.MARK)
        self._marks.set_visible(flow.panel.printing.marks)

    def paint(self, frame: PlaneFrame, renderer: RendererAgg) -> None:
        axial, _ = self._painter.turn.ordered(self._axes.xaxis, self._axes.yaxis)
        first, last = axial.get_view_interval()
        axial.set_view_interval(first - frame.shift, last - frame.shift, ignore=True)
        self._paint_travelling(-math.inf, BODY_DEPTH, renderer)
        self._paint_tails(frame, renderer)
        _draw(self._landmarks, frame.landmarks, renderer)
        _draw(self._heads, frame.tails[0][frame.opacity > 0.6], renderer)
        _draw(self._dye, frame.dye, renderer)
        self._bodies.paint(renderer)
        self._paint_travelling(BODY_DEPTH, math.inf, renderer)
        marks = np.pad(frame.marks, ((0, 0), (0, 1)), constant_values=np.nan)
        _draw(self._marks, marks.ravel(), renderer)
        axial.set_view_interval(first, last, ignore=True)
        for spine in self._axes.spines.values() if self._travelling else ():
            spine.draw(renderer)
        self._annotations.paint(renderer)

    def _paint_travelling(self, lowest: float, above: float, renderer: RendererAgg) -> None:
        for artist in self._travelling:
            if lowest <= artist.zorder < above:
                artist.draw(renderer)

    def _exclude_from_still(self, lowest: float, above: float) -> list[Artist]:
        """Return the artists at these depths that are still in the picture, from the lowest up."""
        axes = self._axes
        inside = {*axes.images, *axes.collections, *axes.lines, *axes.patches, *axes.texts}
        inside = {
            each for each in inside if not (each.get_animated() or isinstance(each, Annotation))
        }
        taken = [a for a in axes.get_children() if a in inside and lowest <= a.zorder < above]
        for artist in taken:
            artist.set_animated(True)
        return sorted(taken, key=lambda artist: artist.zorder)

    def _line(self, style: Style, marker: str = "none", size: float = 0.0) -> Line2D:
        pixel = self._painter.pixel
        line = Line2D(
            [],
            [],
            color=self._painter.colour(style.colour, 1.0 if marker == "o" else style.opacity),
            linewidth=style.width * pixel,
            linestyle="solid" if marker == "none" else "none",
            solid_capstyle="butt",
            marker=marker,
            markersize=size * pixel,
            markeredgewidth=0 if marker == "o" else style.width * pixel,
        )
        from_data = self._painter.from_data(self._axes)
        line.set(figure=self._axes.figure, transform=from_data, clip_box=self._axes.bbox)
        return line

    def _paint_tails(self, frame: PlaneFrame, renderer: RendererAgg) -> None:
        """Paint the tails as one path per shade, since matplotlib is slow with thousands."""
        pieces = xy(np.stack([frame.tails[:-1], frame.tails[1:]], axis=-1)).reshape(-1, 2, 2)
        fading = np.linspace(1, 0, len(frame.tails))[:-1] ** 1.5
        shades = np.rint(_SHADES * np.outer(fading, frame.opacity).ravel()).astype(int)
        ends = np.split(pieces[np.argsort(shades)], np.cumsum(np.bincount(shades))[:-1])
        codes = np.tile(np.array([Path.MOVETO, Path.LINETO]), len(pieces))
        red, green, blue = self._painter.theme.rgb(styles.TRACER.colour).tolist()
        to_pixels = self._painter.from_data(self._axes).get_affine()
        pen = renderer.new_gc()
        pen.set_linewidth(1.3 * self._painter.pixel)
        pen.set_clip_rectangle(self._axes.bbox.frozen())
        pen.set_snap(False)
        for shade, own in enumerate(ends[1:], 1):
            pen.set_foreground((red, green, blue, _STRONGEST_TAIL * shade / _SHADES), isRGBA=True)
            path = Path(own.reshape(-1, 2), codes[: 2 * len(own)])
            renderer.draw_path(pen, path, to_pixels)  # type: ignore[no-untyped-call]


def _draw(line: Line2D, points: Complexes, renderer: RendererAgg) -> None:
    if len(points):
        line.set_data(points.real, points.imag)
        line.draw(renderer)


class _Foreground:
    """Still artists, which are drawn once and kept as the pixels that they cover."""

    def __init__(self, artists: Iterable[Artist]) -> None:
        self._undrawn = sorted(artists, key=lambda artist: artist.zorder)
        self._solid = self._faint = np.empty(0, int)
        self._colours = np.empty((0, 4), np.uint8)

    def paint(self, renderer: RendererAgg) -> None:
        if self._undrawn:
            size = renderer.width, renderer.height, renderer.dpi
            self._draw_once(RendererAgg(*size))  # type: ignore[no-untyped-call]
        pixels = _pixels(renderer)
        pixels.view(np.uint32)[self._solid] = self._colours.view(np.uint32)[self._solid]
        over, under = self._colours[self._faint], pixels[self._faint, :3]
        opacity = over[:, 3:] / np.float32(255)
        pixels[self._faint, :3] = np.rint(opacity * over[:, :3] + (1 - opacity) * under)

    def _draw_once(self, blank: RendererAgg) -> None:
        for artist in self._undrawn:
            artist.draw(blank)
        self._undrawn, self._colours = [], _pixels(blank)
        opacity = self._colours[:, 3]
        self._solid = np.flatnonzero(opacity == 255)
        self._faint = np.flatnonzero((opacity > 0) & (opacity < 255))


def _pixels(renderer: RendererAgg) -> np.ndarray:
    """Return a view of the renderer's buffer, in shape (pixels, RGBA)."""
    return np.asarray(renderer.buffer_rgba()).reshape(-1, 4)  # type: ignore[no-untyped-call]
