"""A label for an author's text, which may have mathematics."""

import math

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel

from tanktread.ui.widgets.maths_text import MathsText
from tanktread.viewmodels.document.text.maths import as_typed, has_maths

HOW_TO_TYPE = r"Mathematics goes between dollars, as in $s_0 = \sqrt{2}$. Type \$ for a dollar."


class MathsLabel(QLabel):
    """A label that sets the formulas in its text. Its `text` method gives them as typed."""

    def __init__(self, role: str = "", *, wrap: bool = False) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
        self.setProperty("role", role)
        self._with_maths = ""

    def setText(self, text: str) -> None:
        self._with_maths = text if has_maths(text) else ""
        super().setText(as_typed(text))
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return self._size(None) if self._with_maths else super().sizeHint()

    def minimumSizeHint(self) -> QSize:
        if not self._with_maths:
            return super().minimumSizeHint()
        return QSize(0, self.sizeHint().height()) if self.wordWrap() else self.sizeHint()

    def heightForWidth(self, width: int) -> int:
        return self._size(width).height() if self._with_maths else super().heightForWidth(width)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._with_maths:
            super().paintEvent(event)
            return
        with QPainter(self) as painter:
            area = QRectF(self.contentsRect())
            self._laid_out(self.width()).paint_in(painter, area, self.alignment())

    def _laid_out(self, width: int | None) -> MathsText:
        self.ensurePolished()
        margins = self.width() - self.contentsRect().width()
        room = max(width - margins, 1) if width is not None and self.wordWrap() else None
        return MathsText(self._with_maths, self.font(), room, self.alignment())

    def _size(self, width: int | None) -> QSize:
        size = self._laid_out(width).size
        whole = QSize(math.ceil(size.width()), math.ceil(size.height()))
        return whole.grownBy(self.contentsMargins())
