"""One dial: a sphere on its axle, with an arrow that shows how the side that we see moves."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF, QRadialGradient

from tanktread.physics.arrays import Complexes
from tanktread.ui.theme import Appearance

_LEAST_FOR_ARROW, _LEAST_FOR_NUMBER = 6, 19  # radii in pixels


class Dial(NamedTuple):
    centre: complex
    outward: complex
    """From the middle of the ring. A positive spin carries the front of the sphere this way."""
    radius: float
    spin: float
    has_focus: bool


def paint_dial(painter: QPainter, appearance: Appearance, dial: Dial) -> None:
    centre, outward, radius, spin, has_focus = dial
    tint = appearance.colour("solid" if spin > 0 else "reversed" if spin < 0 else "stopped")
    painter.setPen(QPen(appearance.colour("metal"), radius / 5, c=Qt.PenCapStyle.RoundCap))
    painter.drawLine(*_points(centre + 1.12j * outward * radius * np.array([-1, 1])))
    middle, highlight = _points(centre + radius * np.array([0, -0.35 - 0.45j]))
    shading = QRadialGradient(highlight, 1.6 * radius)
    shading.setColorAt(0, tint.lighter(118))
    shading.setColorAt(1, tint.darker(210))
    painter.setBrush(shading)
    painter.setPen(QPen(appearance.colour("text"), 2) if has_focus else Qt.PenStyle.NoPen)
    painter.drawEllipse(middle, radius, radius)

    has_number = radius >= _LEAST_FOR_NUMBER
    # The arrow stands aside for the number, to whichever side is higher.
    aside = 1j * outward * (-1 if (1j * outward).imag + 1e-3 * (1j * outward).real > 0 else 1)
    if radius >= _LEAST_FOR_ARROW:
        shape = (
            _arrow(min(abs(spin), 2))
            if spin
            else 0.2 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])
        )
        along = outward * (np.sign(spin) or 1)
        outline = shape.real * along + (shape.imag + 0.3 * has_number) * aside
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(Qt.GlobalColor.white)
        painter.drawPolygon(QPolygonF(_points(centre + radius * outline)))
    if has_number:
        text = f"{round(spin, 2) + 0:g}".replace("-", "−")
        font, box = painter.font(), QRectF(0, 0, 2 * radius, radius)
        font.setPixelSize(round(min(radius * min(0.42, 1.35 / len(text)), 20 * appearance.weight)))
        box.moveCenter(*_points(np.array([centre - 0.42 * radius * aside])))
        painter.setFont(font)
        painter.setPen(Qt.GlobalColor.white)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _arrow(spin: float) -> Complexes:
    """Along +x in a unit sphere. It bows as the surface does, and grows with the spin."""
    half = 0.3 + 0.5 * np.tanh(0.8 * spin)
    shaft = np.linspace(-half, half - 0.36, 12) + 0j
    widths = 0.085j * np.linspace(0.15, 1, len(shaft))
    head = [shaft[-1] + 0.23j, half, shaft[-1] - 0.23j]
    flat = np.concatenate([shaft + widths, head, (shaft - widths)[::-1]])
    return flat + 0.1j - 0.32j * flat.real**2


def _points(places: Complexes) -> list[QPointF]:
    return [QPointF(place.real, place.imag) for place in places.tolist()]
