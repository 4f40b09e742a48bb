"""Shows the blocks of a text panel, fitted to its size."""

from functools import lru_cache

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import (
    QFont,
    QFontDatabase,
    QFontMetricsF,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.maths_text import formula_shape
from tanktread.viewmodels.document.text.markdown import Block, Run
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.slide_sizes import LEAST_SIZE, TEXT_SIZE
from tanktread.viewmodels.scenes.prose import Extent, Prose, fitted

_EM = 100  # all is measured at this size and then scaled, so that lines break as on paper


class ProseView(QWidget):
    clicked = Signal()
    refitted = Signal()

    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName("Text")
        self.blocks: tuple[Block, ...] = ()
        self.prose, self.fault = Prose([], 1.0), ""
        self._appearance, self._is_centred, self._slide_height = appearance, False, 600.0

    @property
    def is_small(self) -> bool:
        return self.prose.size < LEAST_SIZE * self._slide_height

    def show_blocks(self, blocks: tuple[Block, ...], is_centred: bool) -> None:
        if (blocks, is_centred) != (self.blocks, self._is_centred) or not blocks:
            self.blocks, self._is_centred = blocks, is_centred
            self.setAccessibleDescription(" ".join(run.text for b in blocks for run in b.runs))
            self._fit()

    def set_slide_height(self, height: float) -> None:
        if height != self._slide_height:
            self._slide_height = height
            self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for run, left, baseline, size, colour in self.prose.runs:
                painter.resetTransform()
                painter.translate(left, baseline)
                painter.scale(size / _EM, size / _EM)
                if run.is_maths:
                    painter.fillPath(
                        formula_shape(run.text, _EM).outline, self._appearance.colour(colour)
                    )
                else:
                    painter.setFont(_font(run))
                    painter.setPen(self._appearance.colour(colour))
                    painter.drawText(QPointF(), run.text)

    def _fit(self) -> None:
        blocks, self.fault = self.blocks, ""
        if any(run.is_maths for block in blocks for run in block.runs):
            from tanktread.ui.export.text.formulas import (
                settable_blocks,  # matplotlib is slow to load
            )

            blocks, self.fault = settable_blocks(blocks)
        room = Size(max(self.width(), 16), max(self.height(), 16))
        self.prose = fitted(
            blocks, self._is_centred, room, TEXT_SIZE * self._slide_height, _measure
        )
        self.update()
        self.refitted.emit()


def _font(run: Run) -> QFont:
    fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font = fixed if run.is_code else QApplication.font()
    font.setPixelSize(_EM)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setBold(run.is_bold)
    font.setItalic(run.is_italic)
    return font


@lru_cache(4096)
def _measure(run: Run) -> Extent:
    if run.is_maths:
        outline, width = formula_shape(run.text, _EM)
        box = outline.boundingRect()
        return Extent(width / _EM, -box.top() / _EM, box.bottom() / _EM)
    return Extent(QFontMetricsF(_font(run)).horizontalAdvance(run.text) / _EM)
