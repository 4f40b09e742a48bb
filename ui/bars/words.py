"""A slide's title and caption outside a talk: above the views, or alone on a title slide."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from tanktread.ui.widgets.layout import STRETCH, column, framed
from tanktread.ui.widgets.maths_label import MathsLabel
from tanktread.viewmodels.document.model.slide import Slide


class Headline(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.caption = MathsLabel("title", wrap=True), MathsLabel("name", wrap=True)
        self.setLayout(column(self.title, self.caption, spacing=1))
        self.setContentsMargins(4, 0, 4, 0)

    def show_words(self, slide: Slide) -> None:
        for target, text in ((self.title, slide.title), (self.caption, slide.caption)):
            target.setText(text[:400])
            target.setVisible(bool(text))


class Cover(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.title, self._caption = MathsLabel("cover", wrap=True), MathsLabel("value", wrap=True)
        for text in (self.title, self._caption):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        words = column(STRETCH, self.title, self._caption, STRETCH, spacing=20, margin=40)
        self.setLayout(column(framed(words, "pane")))

    def show_words(self, slide: Slide) -> None:
        self.title.setText(slide.title[:200])
        self._caption.setText(slide.caption[:600])
