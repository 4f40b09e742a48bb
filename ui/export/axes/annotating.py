"""Draws a panel's notes, arrows, dimension lines and scale bars on matplotlib axes."""

from functools import cache
from typing import Any

from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from tanktread.ui.export.axes.painter import xy
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.ui.export.text.typesetting import authored
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.scenes.annotations import HALO, PADDING, Drawn, laid_out

_DEPTH = 8.0


class AxesAnnotations:
    """Those of one plot. They keep their size in points, so draw them once the axes have theirs."""

    def __init__(self, frame: PixelFrame, panel: Panel, subject: Subject, part: int) -> None:
        self._frame, self._shown = frame, (panel, subject, part)
        self._measure = cache(lambda text: frame.measure(self._text(text)))

    def laid_out(self) -> list[Drawn]:
        return laid_out(*self._shown, self._frame.map, self._measure)

    def draw(self) -> None:
        axes, painter, size = self._frame.axes, self._frame.painter, self._frame.size
        transform = Affine2D().scale(1 / size.real, 1 / size.imag) + axes.transAxes
        for drawn in self.laid_out():
            colour = drawn.colour or painter.colour("text")
            artists = self._lines(drawn, painter.colour("canvas"), HALO)
            artists += self._lines(drawn, colour, 0)
            if drawn.text:
                text = self._text(drawn.text)
                backing = {"facecolor": painter.colour("canvas", 0.9), "linewidth": 0}
                text.set(position=(drawn.centre.real, drawn.centre.imag), color=colour)
                text.set_bbox(backing | {"pad": PADDING * painter.pixel})
                artists.append(text)
            for artist in artists:
                artist.set(transform=transform, zorder=_DEPTH, in_layout=False)
                axes.add_artist(artist)

    def _text(self, words: str) -> Text:
        text, options = authored(words)
        made = Text(text=text, ha="center", va="center", size=self._frame.painter.font, **options)
        made.set_figure(self._frame.axes.figure)
        return made

    def _lines(self, drawn: Drawn, colour: Any, extra: float) -> list[Artist]:
        pixel = self._frame.painter.pixel
        lines = [
            Line2D(*xy(points).T, color=colour, lw=(width + extra) * pixel, solid_capstyle="butt")
            for points, width in drawn.strokes
        ]
        heads = [
            Polygon(xy(head), color=colour, linewidth=extra * pixel, joinstyle="round")
            for head in drawn.heads
        ]
        return [*lines, *heads]
