"""What is painted flat over the 3D view: the axis marker, and the race with the ghost."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from tanktread.ui.theme import qt_colour
from tanktread.viewmodels.document.looks import Viewpoint
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.scenes.space.scene import Ghost
from tanktread.viewmodels.scenes.theme import Theme

MARKER_SIZE = 76
RACE_SIZE = (250, 48)


def paint_axis_marker(
    painter: QPainter, theme: Theme, view: Viewpoint, names: tuple[str, ...]
) -> None:
    """In a square of `MARKER_SIZE`. The swimming axis has the accent colour."""
    axes = camera_axes(view.azimuth, view.elevation)
    centre = QPointF(MARKER_SIZE / 2, MARKER_SIZE / 2)
    for index in np.argsort(axes[2]):
        arm = QPointF(axes[0, index], -axes[1, index])
        painter.setPen(QPen(qt_colour(theme, "accent" if index == 0 else "muted"), 1.6))
        painter.drawLine(centre, centre + arm * 21)
        if np.hypot(arm.x(), arm.y()) > 0.2:
            place = QRectF(centre + arm * 30 - QPointF(8, 9), centre + arm * 30 + QPointF(8, 8))
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter, names[index])


def paint_race(painter: QPainter, theme: Theme, ghost: Ghost) -> None:
    """Both speeds as bars, in a box of `RACE_SIZE`."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qt_colour(theme, "canvas", 0.8))
    painter.drawRoundedRect(QRectF(0, 0, *RACE_SIZE), 5, 5)
    rows = ("Necklace", ghost.own_speed, "stripe"), ("Torus", ghost.speed, "ghost")
    for index, (name, speed, colour) in enumerate(rows):
        line = QRectF(6, 4 + 20 * index, RACE_SIZE[0] - 12, 20)
        painter.setPen(qt_colour(theme, "text"))
        painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, name)
        right = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight
        painter.drawText(line, right, f"{significant(speed, 4)} vₛ")
        length = 70 * speed / max(ghost.speed, ghost.own_speed)
        painter.fillRect(QRectF(72, line.top() + 6, length, 9), qt_colour(theme, colour))
