"""The file's points with the swimmer's body over them. A click puts the swimmer's centre there."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.tables.velocities.placement import Placement

_MARGIN = 30
_Align = Qt.AlignmentFlag


class PlacementPicture(QWidget):
    origin_chosen = Signal(tuple)

    def __init__(self, theme: Theme, axis_name: str) -> None:
        super().__init__()
        self.setAccessibleName("The points and the body")
        self.setToolTip("Click to put the swimmer's centre there")
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumSize(300, 200)
        self._colours = {role: QColor(colour) for role, colour in theme.colours.items()}
        self._axis_name = axis_name
        self._placement: Placement | None = None
        self._middle, self._extent = 0j, 1 + 1j

    def show_placement(self, placement: Placement | None) -> None:
        self._placement = placement
        if placement:
            places = np.concatenate([placement.points, *placement.outlines, [placement.centre]])
            places = places[np.isfinite(places)]
            low = complex(places.real.min(), places.imag.min())
            high = complex(places.real.max(), places.imag.max())
            self._middle, self._extent = (low + high) / 2, high - low or 1 + 1j
        self.update()

    def pixel_of(self, place: complex) -> QPointF:
        offset = (place - self._middle) * self._scale
        return QPointF(self.width() / 2 + offset.real, self.height() / 2 - offset.imag)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._placement and event.button() == Qt.MouseButton.LeftButton:
            at = event.position()
            place = self._place_at(at.x(), at.y())
            self.origin_chosen.emit(self._placement.origin_at(place))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), self._colours["panel"])
            painter.setPen(self._colours["muted"])
            if self._placement is None:
                painter.drawText(self.rect(), _Align.AlignCenter, "No positions to show yet")
                return
            self._paint_ranges(painter, self._placement)
            self._paint_body(painter, self._placement)
            self._paint_points(painter, self._placement)

    @property
    def _scale(self) -> float:
        """Return the number of pixels per unit of the file."""
        rooms = self.width() - 2 * _MARGIN, self.height() - 2 * _MARGIN
        return 1 / max(self._extent.real / rooms[0], self._extent.imag / rooms[1], 1e-200)

    def _place_at(self, x: float, y: float) -> complex:
        """Return the point at a pixel, rounded to the digits that one pixel resolves."""
        place = self._middle + complex(x - self.width() / 2, self.height() / 2 - y) / self._scale
        digits = math.ceil(math.log10(self._scale))
        return complex(round(place.real, digits), round(place.imag, digits))

    def _paint_ranges(self, painter: QPainter, placement: Placement) -> None:
        points = placement.points[np.isfinite(placement.points)]
        if len(points):
            box = QRectF(self.rect()).adjusted(6, 4, -6, -4)
            corners = _Align.AlignBottom | _Align.AlignRight, _Align.AlignTop | _Align.AlignLeft
            parts = zip(placement.names, "→↑", (points.real, points.imag), corners, strict=True)
            for name, arrow, values, corner in parts:
                low, high = (plain(float(f"{end:.4g}")) for end in (values.min(), values.max()))
                painter.drawText(box, corner, f"{arrow} {name}: {low} to {high}")

    def _paint_body(self, painter: QPainter, placement: Placement) -> None:
        centre, fill = self.pixel_of(placement.centre), QColor(self._colours["text"])
        fill.setAlpha(50)
        painter.setPen(self._colours["text"])
        painter.setBrush(fill)
        for outline in placement.outlines:
            painter.drawPolygon(QPolygonF([self.pixel_of(place) for place in outline]))
        for arm in (QPointF(5, 0), QPointF(0, 5)):
            painter.drawLine(centre - arm, centre + arm)
        if placement.axis:
            along = QPointF(placement.axis.real, -placement.axis.imag)
            aside, tip = QPointF(along.y(), along.x()), centre + along * 44
            painter.drawLine(centre, tip)
            for side in (4, -4):
                painter.drawLine(tip, tip - along * 7 + aside * side)
            box = QRectF(0, 0, 30, 20)
            box.moveCenter(tip + along * 13)
            painter.drawText(box, _Align.AlignCenter, f"+{self._axis_name}")

    def _paint_points(self, painter: QPainter, placement: Placement) -> None:
        placed = np.isfinite(placement.points)
        kept = placed & ~placement.is_left_out
        size = 4 if len(placed) < 500 else 2
        for rows, role in ((placed & ~kept, "muted"), (kept, "accent")):
            painter.setPen(QPen(self._colours[role], size, c=Qt.PenCapStyle.RoundCap))
            painter.drawPoints(QPolygonF([self.pixel_of(p) for p in placement.points[rows]]))
        speeds = np.abs(placement.velocities[kept])
        if speeds.any():
            usual = float(np.percentile(speeds[speeds > 0], 90))
            pixels = min(18, 0.8 * self.height() / math.sqrt(len(speeds)))
            tails = placement.velocities[kept] / np.maximum(speeds, usual) * pixels / self._scale
            ends = zip(placement.points[kept], placement.points[kept] + tails, strict=True)
            painter.setPen(QPen(self._colours["accent"], 1))
            painter.drawLines([QLineF(self.pixel_of(a), self.pixel_of(b)) for a, b in ends])
