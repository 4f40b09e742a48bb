"""The paper's figures and our examples. Their pictures are made by scripts/make_gallery.py."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files

from PySide6.QtCore import QSize
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QWidget

from tanktread.ui.widgets.cards import CardList
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import column, resize_within_screen, row
from tanktread.ui.widgets.picture import decoded
from tanktread.viewmodels.document.examples.gallery import (
    FIGURES,
    PICTURE_SIZE,
    SECTIONS,
    TALK,
    picture_name,
)
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.project.paper import PaperViewModel


class GalleryDialog(QDialog):
    def __init__(self, parent: QWidget, paper: PaperViewModel) -> None:
        super().__init__(parent)
        self.setWindowTitle("Gallery")
        resize_within_screen(self, 1190, 700)
        self.list = CardList("Figures and examples", QSize(*PICTURE_SIZE) / 2, lines=2)
        self._rows: dict[int, tuple[str, Callable[[], None]]] = {}
        """Each row of the list that is no heading has its caption, and what opens it."""
        for section, slides in SECTIONS.items():
            self.list.add_heading(section)
            for number, slide in enumerate(slides, 1):
                prefix = f"Fig. {number}: " if slides is FIGURES else ""
                self._add(slide, prefix, partial(paper.show, slide))
        self._add(TALK, "", paper.show_talk)
        self._caption = label(wrap=True)
        self._caption.setMinimumHeight(2 * self._caption.fontMetrics().lineSpacing())
        buttons = push_button("Close", self.reject), push_button("Open", self._open, default=True)
        bottom = row(self._caption, row(*buttons), spacing=20)
        bottom.setStretch(0, 1)
        self.setLayout(column(self.list, bottom, margin=12, spacing=10))
        self.list.currentRowChanged.connect(self._describe)
        self.list.itemDoubleClicked.connect(self._open)
        self.list.setCurrentRow(min(self._rows))

    def _add(self, slide: Slide, prefix: str, open_it: Callable[[], None]) -> None:
        file = files("tanktread.resources") / "gallery" / picture_name(slide)
        picture = decoded(file.read_bytes()) if file.is_file() else QPixmap()
        self._rows[self.list.count()] = slide.caption, open_it
        self.list.add(picture, prefix + slide.title)

    def _describe(self, index: int) -> None:
        self._caption.setText(self._rows[index][0] if index in self._rows else "")

    def _open(self) -> None:
        if chosen := self._rows.get(self.list.currentRow()):
            self.accept()
            chosen[1]()
