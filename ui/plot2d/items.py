"""The layers of one plane. The still ones are cached, so a frame repaints only what moves."""

from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap, QTransform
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
        self._travels = False
        self._picture: QPixmap | None = None
        """This caches a layer that travels, of which Qt would paint each new strip afresh."""

    def redraw(self) -> None:
        """Repaint without caching, which would only slow a picture that is about to change."""
        self._picture = None
        self.setCacheMode(QGraphicsItem.CacheMode.NoCache)
        self.update()

    def keep(self) -> None:
        """Cache the layer until the next `redraw`."""
        if self._travels:
            self._picture = QPixmap() if self._picture is None else self._picture
        elif self.cacheMode() == QGraphicsItem.CacheMode.NoCache:
            self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def cover(self, bounds: QRectF, passage: float = 0.0) -> None:
        """Fill these bounds, wherever the layer stands within `passage` to either side."""
        bounds = bounds.adjusted(-passage, 0, passage, 0)
        if bounds != self._bounds:
            self.prepareGeometryChange()
            self.redraw()  # or Qt would show the cached picture of the old bounds, off its axes
            self._bounds, self._travels = bounds, passage > 0

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, *_: object) -> None:
        if self._picture is None:
            self._draw(painter)
            return
        mapping, ratio = painter.worldTransform(), painter.device().devicePixelRatioF()
        area = mapping.mapRect(self._bounds)
        if self._picture.size() != (size := (area.size() * ratio).toSize()):
            self._picture = QPixmap(size)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as own:
                own.setWorldTransform(mapping * QTransform.fromTranslate(-area.x(), -area.y()))
                self._draw(own)
        painter.setWorldTransform(QTransform())
        painter.drawPixmap(area.topLeft(), self._picture)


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
