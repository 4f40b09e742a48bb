"""Draws a scene's primitives with a QPainter.

Qt strokes a wide, antialiased path in a time that grows faster than its length: a picture's
streamlines as one path take half a second. So wide lines go one by one; drafts use hairlines.
"""

import numpy as np
from pyqtgraph import arrayToQPath
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPen, QTransform

from tanktread.physics.arrays import Complexes
from tanktread.ui.theme import Appearance, qt_colour
from tanktread.viewmodels.scenes.colouring import ColourScale
from tanktread.viewmodels.scenes.primitives import (
    ARROWHEAD,
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Raster,
    Style,
    Text,
)


class Brush:
    """Maps points to pixels itself, so that widths and glyphs keep their size at any zoom."""

    def __init__(self, painter: QPainter, appearance: Appearance, *, draft: bool = False) -> None:
        self.painter = painter
        self._appearance, self._theme, self._draft = appearance, appearance.theme, draft
        self._to_pixels = painter.worldTransform()
        painter.setWorldTransform(QTransform())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def pixels(self, points: Complexes) -> Complexes:
        t = self._to_pixels
        return points.real * t.m11() + t.dx() + 1j * (points.imag * t.m22() + t.dy())

    def draw(self, primitive: Primitive) -> None:
        if isinstance(primitive, Lines):
            self._lines(primitive)
        elif isinstance(primitive, Fills):
            self._fills(primitive)
        elif isinstance(primitive, Glyphs):
            self._glyphs(primitive._replace(size=primitive.size * self._appearance.weight))
        else:
            self._text(primitive)

    def raster(self, raster: Raster, scale: ColourScale) -> None:
        colours = self._theme.paint(raster.values[::-1], scale)
        rows, columns = raster.values.shape
        image = QImage(colours.data, columns, rows, QImage.Format.Format_RGBX8888)
        corners = np.array([-0.5 + 1j * (rows - 0.5), columns - 0.5 - 0.5j])
        first, last = self.pixels(complex(raster.left, raster.bottom) + raster.step * corners)
        self.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        self.painter.drawImage(
            QRectF(_point(first), _point(last)), image.convertToFormat(QImage.Format.Format_RGB32)
        )

    def hairlines(self, lines: Complexes, style: Style) -> None:
        """Many short lines of equal length at once: one for each row."""
        if lines.size:
            joined = np.ones(lines.shape, bool)
            joined[:, -1] = False
            self.painter.strokePath(
                _path(self.pixels(lines.ravel()), joined.ravel()), self._pen(style, 0)
            )

    def specks(self, points: Complexes, style: Style) -> None:
        """Squares so small that they pass for dots, and are far quicker."""
        if len(points):
            pixels = self.pixels(points)
            self.painter.setPen(self._pen(style, style.width, Qt.PenCapStyle.SquareCap))
            self.painter.drawPointsNp(pixels.real.copy(), pixels.imag.copy())  # type: ignore[arg-type]

    def _lines(self, lines: Lines) -> None:
        if not lines.paths:
            return
        paths = [self.pixels(path) for path in lines.paths]
        if self._draft:
            joined = np.ones(sum(map(len, paths)), bool)
            joined[np.cumsum([len(path) for path in paths]) - 1] = False
            self.painter.strokePath(_path(np.concatenate(paths), joined), self._pen(lines.style, 0))
            return
        pen = self._pen(lines.style, lines.style.width)
        for path in paths:
            self.painter.strokePath(_path(path), pen)

    def _fills(self, fills: Fills) -> None:
        # Translucent pieces meet edge to edge, where antialiasing would leave a seam.
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, fills.style.opacity == 1)
        colour = qt_colour(self._theme, fills.style.colour, fills.style.opacity)
        for polygon in fills.polygons:
            self.painter.fillPath(_path(self.pixels(polygon)), colour)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _glyphs(self, glyphs: Glyphs) -> None:
        painter, style, radius = self.painter, glyphs.style, glyphs.size / 2
        points = self.pixels(glyphs.points)
        seen = (np.abs(points.real) < 1e5) & (np.abs(points.imag) < 1e5)
        if not seen.any():
            return
        if glyphs.glyph == "arrowhead":
            assert glyphs.headings is not None
            turns = glyphs.size * glyphs.headings[seen, None].conj()
            for corners in points[seen, None] + turns * np.array(ARROWHEAD):
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(qt_colour(self._theme, style.colour))
                painter.drawPolygon([_point(corner) for corner in corners.tolist()])
        elif glyphs.glyph == "cross":
            arms = points[seen, None] + radius * np.array([-1, 1, -1j, 1j])
            painter.strokePath(_path(arms.ravel(), "pairs"), self._pen(style, 0))
        else:
            fills = {"ring": "canvas", "dot": "body", "disc": style.colour}
            painter.setPen(self._pen(style, style.width))
            painter.setBrush(qt_colour(self._theme, fills[glyphs.glyph]))
            for point in points[seen].tolist():
                painter.drawEllipse(_point(point), radius, radius)

    def _text(self, text: Text) -> None:
        font = self._appearance.font(15 if text.is_math else 12)
        font.setItalic(text.is_math)
        self.painter.setFont(font)
        self.painter.setPen(qt_colour(self._theme, text.style.colour))
        place = QRectF(self.painter.fontMetrics().boundingRect(text.text)).adjusted(-3, 0, 3, 0)
        place.moveCenter(_point(self.pixels(np.array([text.point]))[0]))
        if text.is_backed:
            self.painter.fillRect(place, qt_colour(self._theme, "canvas"))
        self.painter.drawText(place, Qt.AlignmentFlag.AlignCenter, text.text)

    def _pen(
        self, style: Style, width: float, cap: Qt.PenCapStyle = Qt.PenCapStyle.FlatCap
    ) -> QPen:
        pen = QPen(
            qt_colour(self._theme, style.colour, style.opacity), width * self._appearance.weight
        )
        pen.setCapStyle(cap)
        if style.dash:
            pen.setDashPattern([length / (width or 1) for length in style.dash])
        return pen


def _point(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)


def _path(points: Complexes, connect: object = "all") -> QPainterPath:
    return arrayToQPath(points.real, points.imag, connect=connect, finiteCheck=False)
