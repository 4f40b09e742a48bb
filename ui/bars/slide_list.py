"""The slides as thumbnails with their names. Only those in sight are ever drawn."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPen, QPixmap, QPixmapCache, QShowEvent
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.maths_text import MathsText
from tanktread.ui.widgets.picture import decoded, fitted
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.document.text.maths import as_typed, has_maths
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel

_Index = QModelIndex | QPersistentModelIndex
_MARGIN, _LINE = 5, 1.45


class SlideList(QListWidget):
    def __init__(
        self,
        slides: SlidesViewModel,
        thumbnails: ThumbnailsViewModel,
        appearance: Appearance,
        name: str,
    ) -> None:
        super().__init__()
        self.setObjectName("slides")
        self.setAccessibleName(name)
        self.setFlow(QListWidget.Flow.LeftToRight)
        self.setUniformItemSizes(True)
        self.setHorizontalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.slides: tuple[Slide, ...] = ()
        self.is_refreshing = False
        self._model = slides
        self._cards = _Cards(self, thumbnails, appearance)
        self.setItemDelegate(self._cards)
        self._model.changed.connect(self._refresh)
        thumbnails.changed.connect(self._redraw)

    def set_card_size(self, width: int, type_size: int) -> None:
        picture = round((width - 2 * _MARGIN) * 9 / 16)
        self._cards.size = QSize(width, picture + _MARGIN + round(_LINE * type_size))
        self._cards.type_size = type_size
        self.doItemsLayout()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _redraw(self) -> None:
        self._refresh()
        self.viewport().update()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self.is_refreshing = True
        before, self.slides = self.slides, self._model.all
        while self.count() > len(self.slides):
            self.takeItem(len(self.slides))
        self.addItems([""] * (len(self.slides) - self.count()))
        for index, slide in enumerate(self.slides):
            if index >= len(before) or slide is not before[index]:
                self.item(index).setText(f"{index + 1}. {as_typed(slide_name(slide))[:80]}")
        if self._cards.shown != self._model.index or len(before) != len(self.slides):
            self._cards.shown = self._model.index
            self.setCurrentRow(self._model.index)
        self.is_refreshing = False


class _Cards(QStyledItemDelegate):
    def __init__(
        self, view: SlideList, thumbnails: ThumbnailsViewModel, appearance: Appearance
    ) -> None:
        super().__init__(view)
        self.size, self.type_size, self.shown = QSize(), 11, -1
        self._view, self._thumbnails, self._appearance = view, thumbnails, appearance

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return self.size

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        slide, colour = self._view.slides[index.row()], self._appearance.colour
        is_chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        card = QRectF(option.rect.topLeft(), self.size).adjusted(_MARGIN, _MARGIN, -_MARGIN, 0)
        frame = card.adjusted(0, 0, 0, -round(_LINE * self.type_size))
        painter.save()
        if thumbnail := self._thumbnails.of(slide, self._appearance.theme.name):
            size = (frame.size() * self._view.devicePixelRatioF()).toSize()
            painter.drawPixmap(frame.toRect(), _scaled(thumbnail, size))
        else:
            painter.fillRect(frame, colour("control"))
        width = max(self.type_size // 5, 2) if is_chosen else 1
        painter.setPen(QPen(colour("accent" if is_chosen else "border"), width))
        painter.drawRect(frame)
        painter.setPen(colour("text" if is_chosen else "muted"))
        card.setTop(frame.bottom() + 1)
        self._write(painter, card, f"{index.row() + 1}  {slide_name(slide)[:200]}")
        painter.restore()

    def _write(self, painter: QPainter, room: QRectF, name: str) -> None:
        font, middle = painter.font(), Qt.AlignmentFlag.AlignVCenter
        font.setPixelSize(self.type_size)
        painter.setFont(font)
        if has_maths(name):
            text = MathsText(name, font, None)
            if text.size.width() > room.width():
                painter.drawText(room, middle | Qt.AlignmentFlag.AlignRight, "…")
                room = room.adjusted(0, 0, -painter.fontMetrics().horizontalAdvance("…"), 0)
            painter.setClipRect(room)
            text.paint_in(painter, room, middle)
        else:
            elision = Qt.TextElideMode.ElideRight, int(room.width())
            painter.drawText(
                room, middle, painter.fontMetrics().elidedText(as_typed(name), *elision)
            )


def _scaled(thumbnail: bytes, size: QSize) -> QPixmap:
    key, pixmap = f"thumbnail {hash(thumbnail)} {size.width()}", QPixmap()
    if not QPixmapCache.find(key, pixmap):
        pixmap = fitted(decoded(thumbnail), size)
        QPixmapCache.insert(key, pixmap)
    return pixmap
