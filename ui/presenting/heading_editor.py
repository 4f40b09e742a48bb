"""The field in which a slide's title or caption is typed, in its own place on the slide."""

import math

from PySide6.QtCore import QEvent, QRect, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QTextOption
from PySide6.QtWidgets import QTextEdit, QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.maths_label import HOW_TO_TYPE
from tanktread.viewmodels.project.slides import Heading, SlidesViewModel
from tanktread.viewmodels.scenes.text.box import TextBox

_PADDING = 3
_LEAST_FONT = 12


class HeadingEditor(QTextEdit):
    """Enter or Esc ends the typing, Tab goes to the other heading, Shift+Enter breaks a line."""

    moved_on = Signal()
    """The typing has started or ended, or gone to the other heading."""

    def __init__(self, slides: SlidesViewModel, appearance: Appearance, parent: QWidget) -> None:
        super().__init__(parent, acceptRichText=False)
        self.setToolTip(HOW_TO_TYPE)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(_PADDING - 1)
        self.part: Heading | None = None
        self._slides, self._appearance, self._slide_key = slides, appearance, ""
        self.hide()
        self.textChanged.connect(self._write)
        slides.changed.connect(self._follow_slide)

    def start(self, part: Heading) -> None:
        self._slides.stop_writing()
        self.part, self._slide_key = None, self._slides.current.key
        self.setPlainText(getattr(self._slides.current, part))
        self.selectAll()
        self.part = part
        self.setAccessibleName(part.capitalize())
        self.setPlaceholderText(part.capitalize())
        self.moved_on.emit()
        self.show()
        self.raise_()
        self.setFocus()

    def stop(self) -> None:
        if self.part:
            self.part = None
            self.clearFocus()
            self.hide()
            self._slides.stop_writing()
            self.moved_on.emit()

    def cover(self, text: TextBox, box: QRect, scale: float) -> None:
        """Take the place and the font of `text`, and grow downwards if the source is longer."""
        font, colours = self.font(), self._appearance.theme.colours
        font.setPixelSize(max(round(scale * text.layout.size), _LEAST_FONT))
        font.setBold(text.role == "title")
        sides, document = Qt.AlignmentFlag, self.document()
        self.blockSignals(True)  # a new font counts as a change of the text
        document.setDefaultFont(font)
        document.setDefaultTextOption(
            QTextOption(sides.AlignHCenter if text.is_centred else sides.AlignLeft)
        )
        self.blockSignals(False)
        self.setStyleSheet(
            f"QTextEdit {{ background: {colours['canvas']}; color: {colours[text.colour]}; "
            f"border: 1px solid {colours['accent']}; }}"
        )
        document.setTextWidth(box.width() + 2 * _PADDING - 2)
        height = max(box.height(), min(math.ceil(document.size().height()) + 2, 3 * box.height()))
        self.setGeometry(box.left() - _PADDING, box.top(), box.width() + 2 * _PADDING, height)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            key, keys = event.key(), Qt.Key
            breaks_line = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            if key in (keys.Key_Tab, keys.Key_Backtab):
                self.start("caption" if self.part == "title" else "title")
            elif key in (keys.Key_Return, keys.Key_Enter) and breaks_line:
                self.insertPlainText("\n")
            elif key in (keys.Key_Return, keys.Key_Enter, keys.Key_Escape):
                self.stop()
            else:
                return super().event(event)
            return True
        return super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        reasons = Qt.FocusReason
        if event.reason() not in (reasons.PopupFocusReason, reasons.ActiveWindowFocusReason):
            self.stop()

    def _write(self) -> None:
        if self.part:
            self._slides.write(self.part, self.toPlainText())

    def _follow_slide(self) -> None:
        """Stop if the heading has changed under the typing, by an undo or with another slide."""
        slide = self._slides.current
        if self.part and (slide.key, getattr(slide, self.part)) != (
            self._slide_key,
            self.toPlainText(),
        ):
            self.stop()
