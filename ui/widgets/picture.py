"""A picture that is as large as its place allows, and sharp at any scale."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget


class FittedPicture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.pixmap = QPixmap()

    def show_pixmap(self, pixmap: QPixmap) -> None:
        self.pixmap = pixmap
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.pixmap.isNull():
            ratio = self.devicePixelRatioF()
            scaled = fitted(self.pixmap, self.size() * ratio)
            scaled.setDevicePixelRatio(ratio)
            spare = self.size() - scaled.deviceIndependentSize().toSize()
            with QPainter(self) as painter:
                painter.drawPixmap(spare.width() // 2, spare.height() // 2, scaled)


def fitted(pixmap: QPixmap, size: QSize) -> QPixmap:
    return pixmap.scaled(
        size, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    )


def decoded(data: bytes) -> QPixmap:
    pixmap = QPixmap()
    pixmap.loadFromData(data)
    return pixmap
