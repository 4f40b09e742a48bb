"""The colour bar and the key to the lines, which serve both views."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.scenes.meridian.colouring import ColourScale
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, key_entries, key_sample

_BAR_WIDTH = 150
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class Legend(QWidget):
    def __init__(self, flow: FlowViewModel, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName("Legend")
        self._flow, self._appearance = flow, appearance
        self.scale: ColourScale | None = None
        self.entries: list[KeyEntry] = []
        flow.changed.connect(self._refresh)
        appearance.changed.connect(self._resize)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(round(20 * self._appearance.weight))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(self._appearance.font(12))
            left = self._paint_bar(painter, self.scale) + 22 if self.scale else 4.0
            brush = Brush(painter, self._appearance)
            for entry in self.entries:
                if left + 28 + painter.fontMetrics().horizontalAdvance(entry.label) > self.width():
                    break
                for primitive in key_sample(entry, complex(left + 11, self.height() / 2), 11):
                    brush.draw(primitive)
                left = self._write(painter, left + 28, entry.label) + 16

    def _refresh(self) -> None:
        picture = self._flow.picture
        assert picture is not None
        coloured = bool(picture.panels) or (picture.space is not None and picture.space.cut)
        shown = self._flow.scale if coloured else None, key_entries(picture.panels)
        if shown != (self.scale, self.entries):
            self.scale, self.entries = shown
            self.update()
        self.setVisible(bool(self.scale or self.entries))

    def _paint_bar(self, painter: QPainter, scale: ColourScale) -> float:
        left = self._write(painter, 4, over(scale.label, scale.unit), "text") + 10
        left = self._write(painter, left, plain(scale.factor * scale.low)) + 6
        gradient = QLinearGradient(QPointF(left, 0), QPointF(left + _BAR_WIDTH, 0))
        colours = self._appearance.theme.colour_map(scale)
        for place, colour in zip(np.linspace(0, 1, len(colours)), colours, strict=True):
            gradient.setColorAt(place, QColor(colour))
        painter.setBrush(gradient)
        painter.setPen(self._appearance.colour("border"))
        painter.drawRect(QRectF(left, 0.22 * self.height(), _BAR_WIDTH, 0.56 * self.height()))
        return self._write(painter, left + _BAR_WIDTH + 6, plain(scale.factor * scale.high))

    def _write(self, painter: QPainter, left: float, text: str, colour: str = "muted") -> float:
        painter.setPen(self._appearance.colour(colour))
        painter.drawText(QRectF(left, 0, 400, self.height()), _MIDDLE, text)
        return left + painter.fontMetrics().horizontalAdvance(text)
