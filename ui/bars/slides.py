"""The strip of slides, with the title, caption and notes of the present one."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QDropEvent, QFocusEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QListView, QPlainTextEdit, QWidget

from tanktread.ui.bars.slide_list import SlideList
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit, tool_button
from tanktread.ui.widgets.layout import column, row
from tanktread.ui.widgets.maths_label import MathsHint
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel


class _Strip(SlideList):
    dropped_at = Signal(int)

    def __init__(
        self, slides: SlidesViewModel, thumbnails: ThumbnailsViewModel, appearance: Appearance
    ) -> None:
        super().__init__(slides, thumbnails, appearance, "Slides")
        self.set_card_size(128, 11)
        self.setDragDropMode(QListView.DragDropMode.InternalMove)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def dropEvent(self, event: QDropEvent) -> None:
        """Only report the drop. The model moves the slide, and the strip then follows."""
        place = self.indexAt(event.position().toPoint())
        event.setDropAction(Qt.DropAction.IgnoreAction)
        event.accept()
        self.dropped_at.emit(place.row() if place.isValid() else self.count() - 1)


class _Notes(QPlainTextEdit):
    left = Signal()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()


class SlidesBar(QWidget):
    def __init__(
        self,
        slides: SlidesViewModel,
        thumbnails: ThumbnailsViewModel,
        appearance: Appearance,
        *tools: QAction,
    ) -> None:
        super().__init__()
        self.setFixedHeight(98)
        self._model = slides
        self.strip, self.notes = (
            _Strip(slides, thumbnails, appearance),
            _Notes(placeholderText="Notes, for the speaker only", tabChangesFocus=True),
        )
        self.notes.setAccessibleName("Notes")
        self.notes.setMinimumHeight(24)
        self.title, self.caption = (
            line_edit("Title", hint="Title"),
            line_edit("Caption", hint="Caption"),
        )
        buttons = QGridLayout()
        buttons.setSpacing(0)
        for index, action in enumerate(tools):
            button = tool_button(action)
            button.setPopupMode(button.ToolButtonPopupMode.InstantPopup)
            buttons.addWidget(button, *divmod(index, 2))
        self.hint = MathsHint(self.title, self.caption)
        words = column(row(self.title, self.caption), self.hint, self.notes, spacing=4)
        layout = row(buttons, self.strip, words)
        layout.setStretch(1, 3)
        layout.setStretch(2, 2)
        self.setLayout(layout)

        self._showing = False
        self.strip.currentRowChanged.connect(self._select)
        self.strip.dropped_at.connect(slides.move)
        self.strip.doubleClicked.connect(self._rename)
        for part, field in (("title", self.title), ("caption", self.caption)):
            field.textEdited.connect(partial(slides.write, part))
            field.editingFinished.connect(slides.stop_writing)
        self.notes.textChanged.connect(self._write_notes)
        self.notes.left.connect(slides.stop_writing)
        slides.changed.connect(self._refresh)

    def _select(self, index: int) -> None:
        if not self.strip.is_refreshing:
            self._model.select(index)

    def _rename(self) -> None:
        self.title.setFocus()
        self.title.selectAll()

    def _write_notes(self) -> None:
        if not self._showing:
            self._model.write("notes", self.notes.toPlainText())

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self._showing = True
        slide = self._model.current
        for field, text in ((self.title, slide.title), (self.caption, slide.caption)):
            if field.text() != text:
                field.setText(text)
                field.setCursorPosition(0)
        if self.notes.toPlainText() != slide.notes:
            self.notes.setPlainText(slide.notes)
        self._showing = False
