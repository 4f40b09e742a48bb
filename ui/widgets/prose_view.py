"""Shows the Markdown of a text panel, in type that shrinks to fit the panel."""

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.maths_text import scalable_type
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.scenes.common.slide_sizes import LEAST_SIZE, TEXT_SIZE
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.scenes.text.layout import TextLayout


class ProseView(QWidget):
    clicked = Signal(str)
    """It gives the words of the clicked run, up to the end of the word under the pointer."""
    refitted = Signal()
    """The text has been laid out again, so `fault` and `is_small` may have changed."""

    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName("Text")
        self.blocks: tuple[Block, ...] = ()
        self.prose, self.fault = TextLayout([], 1.0, 0, 0, ""), ""
        """`fault` says why a formula is shown as it was typed, and is empty if none is."""
        self._appearance, self._is_centred, self._slide_height = appearance, False, 600.0

    @property
    def is_small(self) -> bool:
        """Return whether the type has shrunk below the least size for a slide."""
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
            self.clicked.emit(self._words_up_to(event.position()))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            scalable_type().paint(painter, self.prose.runs, self._appearance.colour)

    def _words_up_to(self, place: QPointF) -> str:
        runs = (run for block in self.prose.blocks for run in block.runs)
        on_the_line = (each for each in runs if -0.3 < (each.baseline - place.y()) / each.size < 1)
        for each in reversed([*on_the_line]):
            if each.left < place.x():
                text = each.run.text
                end = text.find(" ", int(len(text) * (place.x() - each.left) / max(each.width, 1)))
                return text if end < 0 else text[:end]
        return ""

    def _fit(self) -> None:
        area = Area(0, 0, max(self.width(), 16), max(self.height(), 16))
        text = scalable_type().typesetter, self.blocks, area, TEXT_SIZE * self._slide_height
        self.prose = TextBox(*text, role="text", is_centred=self._is_centred).layout
        self.fault = self.prose.hint
        self.update()
        self.refitted.emit()
