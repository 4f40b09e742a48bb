"""What the speaker sees on a second display: the notes, the next slide and a clock."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.ui.widgets.maths_label import MathsLabel
from tanktread.ui.widgets.picture import FittedPicture, decoded
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel


class Console(QDialog):
    def __init__(
        self,
        parent: QWidget,
        slides: SlidesViewModel,
        thumbnails: ThumbnailsViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Speaker's Notes")
        self.setObjectName("console")
        self._slides, self._thumbnails, self._appearance = slides, thumbnails, appearance
        self.title, self.notes = MathsLabel("title", wrap=True), label(role="notes", wrap=True)
        self.upcoming, self.picture = MathsLabel("name", wrap=True), FittedPicture()
        self.clock, self.problem = label(role="cover"), label(role="problem", wrap=True)
        ahead = column(self.upcoming, self.picture, STRETCH, self.clock)
        ahead.setStretchFactor(self.picture, 1)
        layout = row(
            column(self.title, self.notes, STRETCH, self.problem, spacing=16), ahead, margin=30
        )
        layout.setSpacing(40)
        layout.setStretch(0, 3)
        layout.setStretch(1, 2)
        self.setLayout(layout)
        self._thumbnail = b""
        for change in (slides.changed, thumbnails.changed):
            change.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if self.isHidden():
            return
        slides = self._slides
        slide, upcoming, count = slides.current, slides.upcoming, len(slides.all)
        self.title.setText(f"{slides.index + 1} of {count}: {slide_name(slide)}")
        self.notes.setText(slide.notes)
        self.upcoming.setText(
            f"Next: {slide_name(upcoming)}" if upcoming else "This is the last slide."
        )
        theme = self._appearance.theme.name
        thumbnail = self._thumbnails.of(upcoming, theme) if upcoming else b""
        if thumbnail is not self._thumbnail:
            self._thumbnail = thumbnail
            self.picture.show_pixmap(decoded(thumbnail))
