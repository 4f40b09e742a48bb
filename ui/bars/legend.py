"""The colour bar, and the key to the lines."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, bar_outline
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, key_entries, key_sample
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.solving.flow import FlowViewModel

_BAR_WIDTH, _LEAST_BAR_WIDTH = 150, 24
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class ColourBar(QWidget):
    def __init__(self, appearance: Appearance, name: str = "Colour bar") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._appearance = appearance
        self.scale: ColourScale | None = None
        appearance.changed.connect(self._resize)
        self._resize()

    def show_scale(self, scale: ColourScale | None) -> None:
        if scale != self.scale:
            self.scale = scale
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(self._appearance.font(12))
            self._paint_beside(
                painter, self._paint_bar(painter, self.scale) + 22 if self.scale else 4.0
            )

    def _paint_beside(self, painter: QPainter, left: float) -> None:
        """Whatever follows the bar, from `left` on."""

    def _resize(self) -> None:
        self.setFixedHeight(round(20 * self._appearance.weight))

    def _paint_bar(self, painter: QPainter, scale: ColourScale) -> float:
        highest = plain(scale.factor * scale.high)
        left = self._write(painter, 4, over(scale.label, scale.unit), "text") + 10
        left = self._write(painter, left, plain(scale.factor * scale.low)) + 6
        room = self.width() - left - painter.fontMetrics().horizontalAdvance(highest) - 10
        width = max(min(_BAR_WIDTH, room), _LEAST_BAR_WIDTH)
        height = 0.56 * self.height()
        outline, start, end = bar_outline(scale, width, height)
        gradient = QLinearGradient(QPointF(left + start, 0), QPointF(left + end, 0))
        colours = self._appearance.theme.colour_map(scale)
        for place, colour in zip(np.linspace(0, 1, len(colours)), colours, strict=True):
            gradient.setColorAt(place, QColor(colour))
        painter.setBrush(gradient)
        painter.setPen(self._appearance.colour("border"))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        corner = complex(left, 0.22 * self.height())
        painter.drawPolygon([QPointF(each.real, each.imag) for each in outline + corner])
        return self._write(painter, left + width + 6, highest)

    def _write(self, painter: QPainter, left: float, text: str, colour: str = "muted") -> float:
        painter.setPen(self._appearance.colour(colour))
        painter.drawText(QRectF(left, 0, 400, self.height()), _MIDDLE, text)
        return left + painter.fontMetrics().horizontalAdvance(text)


class Legend(ColourBar):
    """For the whole slide. It has a bar only while one scale serves all the panels."""

    def __init__(self, flow: FlowViewModel, appearance: Appearance) -> None:
        super().__init__(appearance, "Legend")
        self._flow = flow
        self.entries: list[KeyEntry] = []
        flow.changed.connect(self._refresh)

    def _paint_beside(self, painter: QPainter, left: float) -> None:
        brush = Brush(painter, self._appearance)
        words = sum(painter.fontMetrics().horizontalAdvance(each.label) for each in self.entries)
        room = (self.width() - left - words) / max(len(self.entries), 1) - 10
        # The large samples of a talk shrink before an entry is left out.
        weight = min(max(room / 34, 1), self._appearance.weight)
        reach, gap = 11 * weight, 6 * weight
        for entry in self.entries:
            start = left + 2 * reach + gap
            if start + painter.fontMetrics().horizontalAdvance(entry.label) > self.width():
                break
            for primitive in key_sample(entry, complex(left + reach, self.height() / 2), reach):
                brush.draw(primitive)
            left = self._write(painter, start, entry.label) + 10 + gap

    def _refresh(self) -> None:
        if not (pictures := self._flow.pictures.values()):
            return
        scenes = [scene for picture in pictures for scene in picture.scenes.values()]
        entries = key_entries(
            plane for scene in scenes if isinstance(scene, MeridianScene) for plane in scene.planes
        )
        if entries != self.entries:
            self.entries = entries
            self.update()
        scales = self._flow.distinct_scales
        self.show_scale(scales[0] if len(scales) == 1 else None)
        self.setVisible(bool(self.scale or self.entries))
