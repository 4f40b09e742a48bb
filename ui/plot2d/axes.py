"""A pyqtgraph axis in the colours and fonts of the theme."""

import math

import pyqtgraph as pg
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.numbers.text import plain, round_up

_NUMBER_OFFSET = 4


class StyledAxis(pg.AxisItem):  # type: ignore[misc]
    """An axis of fixed thickness, so that longer numbers never resize the picture."""

    def __init__(self, orientation: str) -> None:
        super().__init__(orientation, maxTickLength=4)
        self.setStyle(maxTickLevel=0, tickTextOffset=_NUMBER_OFFSET)
        self.enableAutoSIPrefix(False)
        self.setCacheMode(self.CacheMode.DeviceCoordinateCache)
        self._number_font = QFont()

    def dress(self, appearance: Appearance, title: str) -> None:
        """Apply the theme and a `title` in HTML. An axis with no title is thinner."""
        self._number_font = appearance.font(11)
        self.setStyle(tickFont=self._number_font)
        if self.orientation == "left":
            self.setWidth(round((58 if title else 44) * appearance.weight))
        else:
            self.setHeight(round((36 if title else 20) * appearance.weight))
        size = f"{appearance.font(12).pixelSize()}px"
        self.setPen(appearance.colour("muted", 0.6))
        self.setTextPen(appearance.colour("muted"))
        self.setLabel(title, color=appearance.theme.colours["muted"], **{"font-size": size})
        self.resizeEvent()  # pyqtgraph places the title only then

    def generateDrawSpecs(self, painter: QPainter) -> object:
        if self.orientation == "left":
            self.style["tickFont"] = self._font_that_fits()
        return super().generateDrawSpecs(painter)

    def setRange(self, low: float, high: float) -> None:
        super().setRange(low, high)
        self.resizeEvent()

    def resizeEvent(self, event: object = None) -> None:
        """Stand the title of a vertical axis beside its numbers, however short those are."""
        super().resizeEvent(event)
        if self.orientation == "left" and self.labelText:
            numbers = self._widest_number() + _NUMBER_OFFSET + self.style["tickLength"]
            beside = self.size().width() - numbers - self.label.boundingRect().height()
            self.label.setX(max(self.label.x(), beside))

    def _widest_number(self) -> float:
        metrics, (low, high) = QFontMetricsF(self._number_font), self.range
        ticks = self.tickValues(low, high, max(self.size().height(), 1))[:1]
        texts = (t for spacing, at in ticks for t in self.tickStrings(at, self.scale, spacing))
        return max(map(metrics.horizontalAdvance, texts), default=0.0)

    def _font_that_fits(self) -> QFont:
        """Shrink the tick font to fit, as pyqtgraph drops numbers that are wider than the axis."""
        font, widest = QFont(self._number_font), self._widest_number()
        title = font.pixelSize() if self.labelText else 1
        room = self.size().width() - _NUMBER_OFFSET - self.style["tickLength"] - title
        if widest > max(room, 0):
            font.setPixelSize(max(1, math.floor(font.pixelSize() * room / widest)))
        return font

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        """Keep the numbers of a short axis a line apart."""
        levels: list[tuple[float, float]] = super().tickSpacing(low, high, size)
        least = QFontMetricsF(self._number_font).height() * abs(high - low) / max(size, 1)
        if levels and levels[0][0] < least:
            return [(round_up(least, (1, 2, 5, 10)), 0)]
        return levels

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.logMode:
            return [plain(float(f"{10.0**value:.3g}")) for value in values]
        rounded = [round(value / spacing) * spacing * scale for value in values]
        return [f"{value:.9g}".replace("-", "−") for value in rounded]

    def logTickValues(self, low: float, high: float, size: float, _: object) -> list[object]:
        """Put ticks at every digit, at 1, 2 and 5, or at whole decades, as room allows."""
        decades = range(math.floor(low), math.ceil(high) + 1)
        room = size / max(high - low, 1e-9)
        steps = range(1, 10) if room > 500 else (1, 2, 5) if room > 130 else (1,)
        every = math.ceil(45 / room)
        ticks = [d + math.log10(step) for d in decades if d % every == 0 for step in steps]
        return [(None, [tick for tick in ticks if low <= tick <= high])]

    def wheelEvent(self, event: object) -> None:
        pass

    def mouseDragEvent(self, event: object) -> None:
        pass
