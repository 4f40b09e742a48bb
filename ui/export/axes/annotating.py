"""Draws a panel's notes, arrows, dimension lines and scale bars on matplotlib axes."""

from functools import cache

from matplotlib.transforms import Affine2D

from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.scenes.annotations import Drawn, laid_out
from tanktread.viewmodels.scenes.common.primitives import Text

_DEPTH = 8.0


class AxesAnnotations:
    """Holds the annotations of one plot. Draw them once its axes have their final size."""

    def __init__(self, frame: PixelFrame, panel: Panel, subject: Subject, part: int) -> None:
        self._frame, self._shown = frame, (panel, subject, part)
        self._measure = cache(self._size_of)

    def laid_out(self) -> list[Drawn]:
        return laid_out(*self._shown, self._frame.map, self._measure)

    def draw(self) -> None:
        axes, size = self._frame.axes, self._frame.size
        transform = Affine2D().scale(1 / size.real, 1 / size.imag) + axes.transAxes
        primitives = [each for drawn in self.laid_out() for each in drawn.primitives()]
        self._frame.painter.draw(axes, primitives, _DEPTH, transform)

    def _size_of(self, text: Text) -> complex:
        frame = self._frame
        return frame.measure(*frame.painter.artists(frame.axes.figure, [text], Affine2D()))
