"""The layers of one plane. The still ones are cached, so a frame repaints only what moves."""

from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsItem

from tanktread.ui.plot2d.painting import Brush
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import Glyphs
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame

_TAIL_BANDS = 3


class Layer(pg.GraphicsObject):  # type: ignore[misc]
    """Fills its view box, and paints by calling `draw` with a painter in data coordinates."""

    def __init__(self, draw: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._draw = draw
        self._bounds = QRectF()

    def redraw(self) -> None:
        """Repaint without caching, which would only slow a picture that is about to change."""
        self.setCacheMode(QGraphicsItem.CacheMode.NoCache)
        self.update()

    def keep(self) -> None:
        """Cache the layer until the next `redraw`."""
        if self.cacheMode() == QGraphicsItem.CacheMode.NoCache:
            self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def cover(self, bounds: QRectF) -> None:
        if bounds != self._bounds:
            self.prepareGeometryChange()
            self._bounds = bounds

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, *_: object) -> None:
        self._draw(painter)


def paint_fluid(brush: Brush, frame: PlaneFrame) -> None:
    """Paint the landmarks, the tracers and the dye."""
    brush.draw(Glyphs("cross", frame.landmarks, styles.LANDMARK, 9.0))
    span = max(1, (len(frame.tails) - 1) // _TAIL_BANDS)
    # A draft leaves out the faintest band, and the tails of the fading tracers.
    for lowest, highest, bands_in_draft in ((0.15, 0.65, 0), (0.65, 1.0, _TAIL_BANDS - 1)):
        tails = frame.tails[:, (frame.opacity > lowest) & (frame.opacity <= highest)].T
        strength = 0.85 * highest**2
        for band in range(bands_in_draft if brush.draft else _TAIL_BANDS):
            faded = styles.TRACER._replace(opacity=strength * (1 - band / _TAIL_BANDS) ** 1.6)
            brush.hairlines(tails[:, band * span : (band + 1) * span + 1], faded)
        brush.specks(tails[:, 0], styles.TRACER._replace(opacity=strength))
    brush.specks(frame.dye, styles.DYE)


def paint_marks(brush: Brush, frame: PlaneFrame) -> None:
    brush.strokes(frame.marks, styles.MARK)
