"""Paints one dial."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF, QRadialGradient

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.common.dials import Dial


def paint_dial(painter: QPainter, appearance: Appearance, dial: Dial) -> None:
    tint, radius = appearance.colour(dial.colour), dial.radius
    middle, highlight, place = _points(np.array([dial.centre, dial.highlight, dial.number_place]))
    painter.setPen(QPen(appearance.colour("metal"), radius / 5, c=Qt.PenCapStyle.RoundCap))
    painter.drawLine(*_points(dial.axle))
    if dial.torque:
        _paint_torque(painter, appearance, dial)
    shading = QRadialGradient(highlight, 1.6 * radius)
    shading.setColorAt(0, tint.lighter(118))
    shading.setColorAt(1, tint.darker(210))
    painter.setBrush(shading)
    painter.setPen(QPen(appearance.colour("text"), 2) if dial.has_focus else Qt.PenStyle.NoPen)
    painter.drawEllipse(middle, radius, radius)
    if (arrow := dial.arrow) is not None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(Qt.GlobalColor.white)
        painter.drawPolygon(QPolygonF(_points(arrow)))
    if dial.number:
        font, box = painter.font(), QRectF(0, 0, 2 * radius, radius)
        font.setPixelSize(round(min(dial.number_size, 20 * appearance.weight)))
        box.moveCenter(place)
        painter.setFont(font)
        painter.setPen(Qt.GlobalColor.white)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, dial.number)


def _paint_torque(painter: QPainter, appearance: Appearance, dial: Dial) -> None:
    painter.setPen(QPen(appearance.colour("closed"), dial.radius / 12, c=Qt.PenCapStyle.FlatCap))
    painter.drawPolyline(QPolygonF(_points(dial.gauge)))
    font, box = painter.font(), QRectF(0, 0, 200, 60)
    font.setPixelSize(round(min(dial.torque_size, 16 * appearance.weight)))
    box.moveCenter(QPointF(dial.torque_place.real, dial.torque_place.imag))
    painter.setFont(font)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, dial.torque_text)


def _points(places: Complexes) -> list[QPointF]:
    return [QPointF(place.real, place.imag) for place in places.tolist()]
