"""What surrounds a slide that is being edited: the strip of all slides, and this one's notes."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QContextMenuEvent,
    QDropEvent,
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QShowEvent,
)
from PySide6.QtWidgets import (
    QGridLayout,
    QListView,
    QMenu,
    QPlainTextEdit,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from tanktread.ui.bars.slide_list import SlideList
from tanktread.ui.menus.slides import SlidesMenu
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import attach_menu, tool_button
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel

_CARD_WIDTH, _NOTES_HEIGHT = 140, 48
_FRAME_AND_SCROLL_BAR = 11


class _Strip(SlideList):
    dropped_at = Signal(int)

    def __init__(
        self, slides: SlidesViewModel, thumbnails: ThumbnailsViewModel, appearance: Appearance
    ) -> None:
        super().__init__(slides, thumbnails, appearance, "Slides")
        self.menu = QMenu(self)
        self.setFixedWidth(_CARD_WIDTH + _FRAME_AND_SCROLL_BAR)
        self.setFlow(QListView.Flow.TopToBottom)
        self.set_card_size(_CARD_WIDTH, 11)
        self.setDragDropMode(QListView.DragDropMode.InternalMove)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def scrollTo(
        self,
        index: QModelIndex | QPersistentModelIndex,
        hint: QListView.ScrollHint = QListView.ScrollHint.EnsureVisible,
    ) -> None:
        """Hold still if the slide is under the pointer, so that a second click lands on it too."""
        pointer = self.viewport().mapFromGlobal(self.cursor().pos())
        if not (self.visualRect(index) & self.viewport().rect()).contains(pointer):
            super().scrollTo(index, hint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Delete):
            self._model.delete()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == event.Reason.Mouse and (item := self.itemAt(event.pos())):
            self.setCurrentItem(item)
        self.menu.popup(event.globalPos())

    def dropEvent(self, event: QDropEvent) -> None:
        """Only report the drop. The model moves the slide, and the strip then follows."""
        place = self.indexAt(event.position().toPoint())
        event.setDropAction(Qt.DropAction.IgnoreAction)
        event.accept()
        self.dropped_at.emit(place.row() if place.isValid() else self.count() - 1)


class SlidesBar(QWidget):
    """A column at the window's edge, which stays put whatever the slide shows or hides."""

    def __init__(
        self,
        slides: SlidesViewModel,
        thumbnails: ThumbnailsViewModel,
        appearance: Appearance,
        commands: SlidesMenu,
        present: QAction,
    ) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self._model, self.strip = slides, _Strip(slides, thumbnails, appearance)
        buttons = tool_button(commands.add_slide), STRETCH, tool_button(present, with_text=True)
        self.setLayout(column(row(*buttons), self.strip))
        menu = self.strip.menu
        menu.addActions([commands.add_slide, *commands.this_slide.actions()])
        menu.addSeparator()
        menu.addActions([commands.footer.menuAction(), commands.themes.menuAction(), present])
        self.strip.currentRowChanged.connect(self._select)
        self.strip.dropped_at.connect(slides.move)

    def _select(self, index: int) -> None:
        if not self.strip.is_refreshing:
            self._model.select(index)


class _Notes(QPlainTextEdit):
    left = Signal()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()


class NotesBar(QWidget):
    """The speaker's notes, and buttons for the parts that a slide may have."""

    heading_wanted = Signal(str)

    def __init__(self, slides: SlidesViewModel, commands: SlidesMenu) -> None:
        super().__init__()
        self.setFixedHeight(_NOTES_HEIGHT)
        self._model, self._showing = slides, False
        self.notes = _Notes(placeholderText="Notes, for the speaker only", tabChangesFocus=True)
        self.notes.setAccessibleName("Notes")
        self.notes.document().setDocumentMargin(1)
        title, caption = _button("Title", "Type the title"), _button("Caption", "Type a caption")
        title.clicked.connect(lambda: self.heading_wanted.emit("title"))
        caption.clicked.connect(lambda: self.heading_wanted.emit("caption"))
        footer = _button("Footer", "Choose results, sliders and buttons", commands.footer)
        theme = _button("Theme", "Make this slide light or dark", commands.themes)
        buttons = QGridLayout()
        buttons.setSpacing(0)
        for index, button in enumerate((title, footer, caption, theme)):
            buttons.addWidget(button, *divmod(index, 2))
        layout = row(buttons, self.notes)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.notes.textChanged.connect(self._write)
        self.notes.left.connect(slides.stop_writing)
        slides.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _write(self) -> None:
        if not self._showing:
            self._model.write("notes", self.notes.toPlainText())

    def _refresh(self) -> None:
        if self.isVisible() and self.notes.toPlainText() != self._model.current.notes:
            self._showing = True
            self.notes.setPlainText(self._model.current.notes)
            self._showing = False


def _button(text: str, tip: str, menu: QMenu | None = None) -> QToolButton:
    button = QToolButton()
    button.setToolTip(tip)
    button.setObjectName("link")
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.setText(text)
    if menu:
        attach_menu(button, menu)
    return button
