"""Draws a scene's primitives with a QPainter.

Qt strokes a wide, antialiased path in a time that grows faster than its length: a picture's
streamlines as one path take half a second. So wide lines go one by one; drafts use hairlines.
"""

import numpy as np
from pyqtgraph.functions import arrayToQPath, create_qpolygonf, ndarray_from_qpolygonf
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QImage, QPainter, QPainterPath, QPen, QTransform

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.plot2d.hatching import hatching
from tanktread.ui.theme import Appearance, qt_colour
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.polylines import Chain
from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Raster,
    Style,
    Text,
)

_SMOOTH = QPainter.RenderHint.Antialiasing
_LARGEST_SQUARE, _MOST_DOTS = 3.5, 1500


class Brush:
    """Maps points to pixels itself, so that widths and glyphs keep their size at any zoom."""

    def __init__(self, painter: QPainter, appearance: Appearance, *, draft: bool = False) -> None:
        self.painter = painter
        self._appearance, self._theme, self.draft = appearance, appearance.theme, draft
        mapping = painter.worldTransform()
        self._scale, self._origin = (mapping.m11(), mapping.m22()), mapping.dx() + 1j * mapping.dy()
        painter.setWorldTransform(QTransform())
        painter.setRenderHint(_SMOOTH)

    def pixels(self, points: Complexes) -> Complexes:
        return points.real * self._scale[0] + points.imag * (1j * self._scale[1]) + self._origin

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

    def ticks(self, ends: Complexes, style: Style) -> None:
        """Straight strokes at their full width, one for each row."""
        self.painter.setPen(self._pen(style, style.width))
        self._segments(*self.pixels(ends).T)

    def hairlines(self, lines: Complexes, style: Style) -> None:
        """Many short lines of equal length at once: one for each row."""
        if lines.size:
            self.painter.setPen(self._pen(style, 0))
            pixels = self.pixels(lines[:, :: lines.shape[1] - 1] if self.draft else lines)
            self._segments(pixels[:, :-1], pixels[:, 1:])

    def specks(self, points: Complexes, style: Style) -> None:
        """Squares where they pass for dots or are very many, because they are far quicker."""
        if not len(points):
            return
        painter, pixels = self.painter, self.pixels(points)
        size = style.width * self._appearance.weight
        is_large = size * painter.device().devicePixelRatioF() > _LARGEST_SQUARE
        if is_large and len(points) <= _MOST_DOTS:
            pen = self._pen(style, style.width)
            pen.setCapStyle(Qt.PenCapStyle.RoundCap)
            painter.setPen(pen)
            painter.drawPointsNp(pixels.real.copy(), pixels.imag.copy())  # type: ignore[arg-type]
        else:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(qt_colour(self._theme, style.colour, style.opacity))
            corner = size * (1 + 1j)
            squares = _pairs(QRectF, pixels - corner / 2, corner)
            painter.drawRects(*squares.drawargs())

    def _lines(self, lines: Lines) -> None:
        if not lines.paths:
            return
        points, joined = Chain.of(lines.paths)
        chain, style = Chain(self.pixels(points), joined), lines.style
        if style.dash or not self.draft:
            pen = self._pen(style, 0 if self.draft else style.width)
            for path in chain.lines():
                self.painter.strokePath(_path(path), pen)
        else:
            self.painter.setPen(self._pen(style, 0))
            self._segments(chain.points[:-1][joined], chain.points[1:][joined])

    def _segments(self, starts: Complexes, ends: Complexes) -> None:
        if starts.size:
            segments = _pairs(QLineF, starts.ravel(), ends.ravel())
            self.painter.drawLines(*segments.drawargs())

    def _fills(self, fills: Fills) -> None:
        # Translucent pieces meet edge to edge, where antialiasing would leave a seam.
        self.painter.setRenderHint(_SMOOTH, fills.style.opacity == 1)
        colour = qt_colour(self._theme, fills.style.colour, fills.style.opacity)
        brush = QBrush(colour)
        if fills.style.hatch:
            scale, ratio = self._appearance.weight, self.painter.device().devicePixelRatioF()
            brush = hatching(colour, scale * fills.style.hatch, scale * fills.style.width, ratio)
        for polygon in fills.polygons:
            self.painter.fillPath(_path(self.pixels(polygon)), brush)
        self.painter.setRenderHint(_SMOOTH)

    def _glyphs(self, glyphs: Glyphs) -> None:
        painter, style, radius = self.painter, glyphs.style, glyphs.size / 2
        points = self.pixels(glyphs.points)
        seen = (np.abs(points.real) < 1e5) & (np.abs(points.imag) < 1e5)
        if not seen.any():
            return
        if glyphs.glyph == "arrowhead":
            assert glyphs.headings is not None
            turns = glyphs.size * glyphs.headings[seen, None].conj()
            corners = points[seen, None] + turns * np.array(ARROWHEAD)
            joined = np.arange(1, corners.size + 1) % len(ARROWHEAD) > 0
            heads = arrayToQPath(corners.real.ravel(), corners.imag.ravel(), joined, False)
            heads.setFillRule(Qt.FillRule.WindingFill)
            painter.fillPath(heads, qt_colour(self._theme, style.colour))
        elif glyphs.glyph == "cross":
            arms = radius * np.array([[1], [1j]])
            painter.setPen(self._pen(style, 0))
            self._segments(points[seen] - arms, points[seen] + arms)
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

    def _pen(self, style: Style, width: float) -> QPen:
        pen = QPen(
            qt_colour(self._theme, style.colour, style.opacity), width * self._appearance.weight
        )
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if style.dash:
            pen.setDashPattern([length / (width or 1) for length in style.dash])
        return pen


def _point(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)


def _pairs(kind: type, first: Complexes, second: Complexes | complex) -> PrimitiveArray:
    """Lines by their two ends, or rectangles by a corner and a size, with no loop in Python."""
    primitives = PrimitiveArray(kind, 4)
    primitives.resize(len(first))
    pairs = primitives.ndarray().view(complex)
    pairs[:, 0], pairs[:, 1] = first, second
    return primitives


def _path(points: Complexes) -> QPainterPath:
    polygon, path = create_qpolygonf(len(points)), QPainterPath()
    ndarray_from_qpolygonf(polygon).view(complex)[:, 0] = points
    path.addPolygon(polygon)
    return path
