"""Axes in the house style."""

import pyqtgraph as pg
from PySide6.QtWidgets import QApplication

from tanktread.ui.theme import Appearance


class Axis(pg.AxisItem):  # type: ignore[misc]
    """Of fixed thickness, so that longer numbers never resize the picture."""

    def __init__(self, orientation: str) -> None:
        super().__init__(orientation, maxTickLength=4)
        font = QApplication.font()
        font.setPixelSize(11)
        self.setStyle(tickFont=font, maxTickLevel=0, tickTextOffset=4)
        self.enableAutoSIPrefix(False)
        if orientation == "left":
            self.setWidth(58)
        else:
            self.setHeight(36)

    def dress(self, appearance: Appearance, title: str) -> None:
        """`title` is HTML."""
        self.setPen(appearance.colour("muted", 0.6))
        self.setTextPen(appearance.colour("muted"))
        self.setLabel(title, color=appearance.theme.colours["muted"], **{"font-size": "12px"})

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{round(value / spacing) * spacing:.9g}".replace("-", "−") for value in values]

    def wheelEvent(self, event: object) -> None:
        pass

    def mouseDragEvent(self, event: object) -> None:
        pass
