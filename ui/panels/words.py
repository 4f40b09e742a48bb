"""A slide's title and caption: above the views, or alone on a title slide."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, framed
from tanktread.viewmodels.document.document import Document


class Headline(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.caption = label(role="title", wrap=True), label(role="name", wrap=True)
        self.setLayout(column(self.title, self.caption, spacing=1))
        self.setContentsMargins(4, 0, 4, 0)

    def show_words(self, document: Document) -> None:
        for target, text in ((self.title, document.title), (self.caption, document.caption)):
            target.setText(text[:400])
            target.setVisible(bool(text))
        self.setVisible(bool(document.panes and (document.title or document.caption)))


class Cover(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.title, self._caption = label(role="cover", wrap=True), label(role="value", wrap=True)
        for text in (self.title, self._caption):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        words = column(STRETCH, self.title, self._caption, STRETCH, spacing=20, margin=40)
        self.setLayout(column(framed(words, "pane")))

    def show_words(self, document: Document) -> None:
        self.title.setText(document.title[:200])
        self._caption.setText(document.caption[:600])
        self.setVisible(not document.panes)
