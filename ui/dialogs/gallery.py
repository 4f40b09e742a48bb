"""The paper's figures and our examples. The thumbnails are worked out as it opens."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap, QShowEvent
from PySide6.QtWidgets import QDialog, QListView, QListWidget, QListWidgetItem, QWidget

from tanktread.ui.export.jobs import previews
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, resize_within_screen, row
from tanktread.ui.widgets.picture import decoded, fitted
from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.project.paper import PaperViewModel

_ALL = FIGURES + EXAMPLES
_THUMBNAIL = QSize(176, 116)


class GalleryDialog(QDialog):
    def __init__(self, parent: QWidget, paper: PaperViewModel, exports: ExportsViewModel) -> None:
        super().__init__(parent)
        self.setWindowTitle("Gallery")
        resize_within_screen(self, 1230, 640)
        self._paper, self._exports = paper, exports
        self.missing = list(range(len(_ALL)))
        self.list = QListWidget()
        self.list.setAccessibleName("Figures and examples")
        self.list.setViewMode(QListView.ViewMode.IconMode)
        self.list.setMovement(QListView.Movement.Static)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setIconSize(_THUMBNAIL)
        self.list.setGridSize(QSize(196, 178))
        self.list.setWordWrap(True)
        for index, slide in enumerate(_ALL):
            number = f"Fig. {index + 1}: " if index < len(FIGURES) else ""
            item = QListWidgetItem(_framed(QPixmap()), number + slide.title, self.list)
            item.setSizeHint(QSize(190, 170))
        self._caption = label(role="muted", wrap=True)
        buttons = row(
            STRETCH,
            push_button("Close", self.reject),
            push_button("Open", self._open, default=True),
        )
        bottom = row(self._caption, buttons, spacing=20)
        bottom.setStretch(0, 1)
        self.setLayout(column(self.list, bottom, margin=12, spacing=10))
        self.list.currentRowChanged.connect(
            lambda index: self._caption.setText(_ALL[index].caption)
        )
        self.list.itemDoubleClicked.connect(self._open)
        self.list.setCurrentRow(0)

    def showEvent(self, event: QShowEvent) -> None:
        wanted = list(self.missing)
        bare = [replace(_ALL[k], figure=replace(_ALL[k].figure, legend=False)) for k in wanted]

        def take(result: tuple[int, bytes, float, float]) -> None:
            index = wanted[result[0]]
            self.list.item(index).setIcon(_framed(decoded(result[1])))
            self.missing = [each for each in self.missing if each != index]

        if wanted:
            self._exports.preview(take, self._caption.setText, previews, bare, 420)

    def _open(self) -> None:
        self._paper.show(_ALL[self.list.currentRow()])
        self.accept()


def _framed(picture: QPixmap) -> QIcon:
    """Return the picture on a white card of fixed size, which selecting does not tint."""
    card = QPixmap(_THUMBNAIL * 2)
    card.fill(QColor(128, 128, 128, 40) if picture.isNull() else Qt.GlobalColor.white)
    if not picture.isNull():
        scaled = fitted(picture, card.size())
        with QPainter(card) as painter:
            painter.drawPixmap(card.rect().center() - scaled.rect().center(), scaled)
    icon = QIcon(card)
    icon.addPixmap(card, QIcon.Mode.Selected)
    return icon
