"""Draws a scene's primitives with a QPainter.

Qt strokes a wide, antialiased path in a time that grows faster than its length: a picture's
streamlines as one path take half a second. So wide lines go one by one; drafts use hairlines.
"""

import cmath
from collections.abc import Iterable
from typing import Self, TypeVar

import numpy as np
from pyqtgraph.functions import arrayToQPath, create_qpolygonf, ndarray_from_qpolygonf
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QFont,
    QFontMetricsF,
    QImage,
    QLinearGradient,
    QPainter,
    QPainterPath,
    QPen,
    QRadialGradient,
    QTransform,
)
from PySide6.QtWidgets import QApplication

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.plot2d.hatching import hatching
from tanktread.ui.theme import Appearance, qt_colour
from tanktread.ui.widgets.maths_text import MathsText
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.polylines import Chain
from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    BASELINE,
    TYPE_SIZE,
    Fills,
    Glyphs,
    Gradient,
    Lines,
    Primitive,
    Raster,
    Style,
    Text,
)

_Points = TypeVar("_Points", complex, Complexes)
_SMOOTH = QPainter.RenderHint.Antialiasing
_CENTRED = Qt.AlignmentFlag.AlignCenter
_MATHS_SIZE, _AUTHORED_SIZE = 15, 14
_LEFT_OF_POINT = {"left": 0.0, "center": 0.5, "right": 1.0}  # the share of a text's width
_LARGEST_SQUARE, _MOST_DOTS = 3.5, 1500


class Brush:
    """It maps points to pixels itself, so that widths and glyphs keep their size at any zoom."""

    def __init__(self, painter: QPainter, appearance: Appearance, *, draft: bool = False) -> None:
        self.painter = painter
        self._appearance, self._theme, self.draft = appearance, appearance.theme, draft
        self._weight = appearance.weight
        mapping = painter.worldTransform()
        self._steps = complex(mapping.m11(), mapping.m12()), complex(mapping.m21(), mapping.m22())
        """These are the pixels of a unit step along the data's x, and along its y."""
        self._origin = complex(mapping.dx(), mapping.dy())
        painter.setWorldTransform(QTransform())
        painter.setRenderHint(_SMOOTH)

    @classmethod
    def flat(
        cls, painter: QPainter, appearance: Appearance, unit: float, corner: complex = 0j
    ) -> Self:
        """Make a brush for a layout whose pixels are `unit` long, from `corner` right and down."""
        painter.setWorldTransform(QTransform(unit, 0, 0, unit, corner.real, corner.imag))
        brush = cls(painter, appearance)
        brush._weight = unit
        return brush

    def pixels(self, points: _Points) -> _Points:
        return points.real * self._steps[0] + points.imag * self._steps[1] + self._origin

    def draw_all(self, primitives: Iterable[Primitive]) -> None:
        for primitive in primitives:
            self.draw(primitive)

    def draw(self, primitive: Primitive) -> None:
        if isinstance(primitive, Lines):
            self._lines(primitive)
        elif isinstance(primitive, Fills):
            self._fills(primitive)
        elif isinstance(primitive, Glyphs):
            self._glyphs(primitive._replace(size=primitive.size * self._weight))
        elif isinstance(primitive, Gradient):
            self._gradient(primitive)
        else:
            self._text(primitive)

    def measure(self, text: Text) -> complex:
        """Return the width + i·height of an author's text, in the pixels of an ordinary screen."""
        size = self._authored(text).size
        return complex(size.width(), size.height()) / self._weight

    def width_of(self, words: str) -> float:
        """Return the width of plain words, in sizes of the type."""
        font = self._font(TYPE_SIZE)
        return QFontMetricsF(font).horizontalAdvance(words) / font.pixelSize()

    def raster(self, raster: Raster, scale: ColourScale) -> None:
        corners = np.array([0, complex(*raster.values.shape[::-1])]) - (0.5 + 0.5j)
        first, last = self.pixels(complex(raster.left, raster.bottom) + raster.step * corners)
        # Turn the values and not the painter, which scales an image quickly only if it is level.
        values = raster.values.T if self._steps[0].imag else raster.values
        down, right = (1 if part > 0 else -1 for part in ((last - first).imag, (last - first).real))
        colours = self._theme.paint(values[::down, ::right], scale)
        rows, columns = values.shape
        image = QImage(colours.data, columns, rows, QImage.Format.Format_RGBX8888)
        self.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        self.painter.drawImage(
            QRectF(_point(first), _point(last)).normalized(),
            image.convertToFormat(QImage.Format.Format_RGB32),
        )

    def strokes(self, lines: Complexes, style: Style) -> None:
        """Draw a short line at its full width through each row of points."""
        pen, pixels = self._pen(style, style.width), self.pixels(lines)
        pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        self.painter.setPen(pen)
        self._segments(pixels[:, :-1], pixels[:, 1:])

    def hairlines(self, lines: Complexes, style: Style) -> None:
        """Draw a thin line through each row of points, all in one call to Qt."""
        if lines.size:
            self.painter.setPen(self._pen(style, 0))
            pixels = self.pixels(lines[:, :: lines.shape[1] - 1] if self.draft else lines)
            self._segments(pixels[:, :-1], pixels[:, 1:])

    def specks(self, points: Complexes, style: Style) -> None:
        """Draw dots. Small or very many ones are drawn as squares, which is far quicker."""
        if not len(points):
            return
        painter, pixels = self.painter, self.pixels(points)
        size = style.width * self._weight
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
        style = lines.style
        if style.dash or not self.draft:
            pen = self._pen(style, 0 if self.draft else style.width)
            for path in filter(len, lines.paths):
                self.painter.strokePath(_path(self.pixels(path)), pen)
        elif lines.paths:
            points, joined = Chain.of(lines.paths)
            pixels = self.pixels(points)
            self.painter.setPen(self._pen(style, 0))
            self._segments(pixels[:-1][joined], pixels[1:][joined])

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
            scale, ratio = self._weight, self.painter.device().devicePixelRatioF()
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
            along_x = cmath.rect(glyphs.size, cmath.phase(self._steps[0]))
            turns = along_x * glyphs.headings[seen, None].conj()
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

    def _gradient(self, gradient: Gradient) -> None:
        start, end = self.pixels(gradient.start), self.pixels(gradient.end)
        shading = (
            QRadialGradient(_point(start), abs(end - start))
            if gradient.is_radial
            else QLinearGradient(_point(start), _point(end))
        )
        for index, colour in enumerate(gradient.colours):
            shading.setColorAt(index / (len(gradient.colours) - 1), colour)
        self.painter.fillPath(_path(self.pixels(gradient.polygon)), shading)

    def _text(self, text: Text) -> None:
        painter, place = self.painter, self.pixels(text.point)
        painter.setPen(qt_colour(self._theme, text.style.colour))
        if text.is_authored:
            self._authored(text).paint_in(painter, QRectF(place.real, place.imag, 0, 0), _CENTRED)
            return
        font = self._font(text.size or (_MATHS_SIZE if text.is_math else TYPE_SIZE))
        font.setItalic(text.is_math)
        painter.setFont(font)
        words, metrics = over(text.text, text.unit), QFontMetricsF(font)
        width = metrics.horizontalAdvance(words)
        start = QPointF(
            place.real - _LEFT_OF_POINT[text.align] * width,
            place.imag + BASELINE * font.pixelSize(),
        )
        if text.is_backed:
            backing = metrics.boundingRect(words).translated(start).adjusted(-3, 0, 3, 0)
            painter.fillRect(backing, qt_colour(self._theme, "canvas"))
        painter.drawText(start, words)

    def _authored(self, text: Text) -> MathsText:
        return MathsText(text.text, self._font(text.size or _AUTHORED_SIZE), alignment=_CENTRED)

    def _font(self, size: float) -> QFont:
        font = QApplication.font()
        font.setPixelSize(max(round(size * self._weight), 1))
        return font

    def _pen(self, style: Style, width: float) -> QPen:
        pen = QPen(qt_colour(self._theme, style.colour, style.opacity), width * self._weight)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if style.dash:
            pen.setDashPattern([length / (width or 1) for length in style.dash])
        return pen


def _point(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)


def _pairs(kind: type, first: Complexes, second: Complexes | complex) -> PrimitiveArray:
    """Make lines from their ends, or rectangles from a corner and a size, with no Python loop."""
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
