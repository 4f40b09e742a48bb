"""All the slides at a glance, to jump from."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QWidget

from tanktread.ui.bars.slide_list import SlideList
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.opengl import let_cover_3d
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel

_FEW_SLIDES = 12  # they fit in four columns
_MARGIN = 24


class Overview(QFrame):
    """A grid of thumbnails that covers the whole of its window."""

    closed = Signal()

    def __init__(
        self,
        window: QWidget,
        slides: SlidesViewModel,
        thumbnails: ThumbnailsViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__(window)
        self.setObjectName("overview")
        self._slides = slides
        self.grid = SlideList(slides, thumbnails, appearance, "Overview of the slides")
        self.grid.setWrapping(True)
        self.grid.setResizeMode(SlideList.ResizeMode.Adjust)
        self.grid.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.clock = label(role="notes")
        hint = label("Arrows or a number, then Enter.  Esc goes back.", "notes")
        self.setLayout(column(self.grid, row(hint, STRETCH, self.clock), margin=_MARGIN))
        self.grid.clicked.connect(self._jump)
        self._typed = ""
        self.hide()
        for watched in (self.grid, window):
            watched.installEventFilter(self)

    def open(self) -> None:
        let_cover_3d(self)
        self._cover()
        self.show()
        self.raise_()
        self._typed = ""
        self.grid.setCurrentRow(self._slides.index)
        self.activateWindow()
        self.grid.setFocus()

    def leave(self) -> None:
        if not self.isHidden():
            self.grid.clearFocus()
            self.hide()
            self.closed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and watched is self.parent() and self.isVisible():
            self._cover()
        elif event.type() == QEvent.Type.KeyPress and watched is self.grid:
            assert isinstance(event, QKeyEvent)
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
                self._jump()
            elif event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_O):
                self.leave()
            elif event.text().isdecimal():
                self._take_digit(event.text())
                return True
            elif event.key() != Qt.Key.Key_Shift:  # some keyboards need it for each digit
                self._typed = ""
            return self.isHidden()
        return False

    def _take_digit(self, digit: str) -> None:
        """Add a digit to the typed number, or start a new one if there is no such slide."""
        for typed in (self._typed + digit, digit):
            if 1 <= int(typed) <= self.grid.count():
                self._typed = typed
                self.grid.setCurrentRow(int(typed) - 1)
                return

    def _cover(self) -> None:
        self.setGeometry(self.window().rect())
        columns = 4 if len(self._slides.all) <= _FEW_SLIDES else 5
        width = (self.width() - 3 * _MARGIN) // columns
        self.grid.set_card_size(width, max(width // 18, 13))

    def _jump(self) -> None:
        self._slides.select(self.grid.currentRow())
        self.leave()
