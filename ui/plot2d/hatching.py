"""A brush of diagonal lines. Qt's own patterns are jagged, and ignore the screen's resolution."""

import math

from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPen


def hatching(colour: QColor, spacing: float, width: float, pixel_ratio: float) -> QBrush:
    """Return a tiled brush, which fills as quickly as a plain colour."""
    period = max(round(math.sqrt(2) * spacing * pixel_ratio), 2)
    side = 8 * period
    tile = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    tile.fill(Qt.GlobalColor.transparent)
    with QPainter(tile) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(colour, width * pixel_ratio))
        for start in range(0, 2 * side + 1, period):
            painter.drawLine(QLineF(-period, start + period, start + period, -period))
    tile.setDevicePixelRatio(pixel_ratio)
    return QBrush(tile)
