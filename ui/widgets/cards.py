"""Lists whose items are chosen by their pictures."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap, QResizeEvent
from PySide6.QtWidgets import (
    QListView,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from tanktread.ui.widgets.picture import fitted

_Index = QModelIndex | QPersistentModelIndex
_Align, _Data = Qt.AlignmentFlag, Qt.ItemDataRole
_PADDING, _HEADING_HEIGHT = 7, 34
_ICON, _ROW_HEIGHT = 24, 56


class IconList(QListWidget):
    """A column of choices, each with an icon, a name and a line about it."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_IconRows(self))
        self.setSpacing(3)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def add(self, icon: QIcon, name: str, summary: str, drawback: str = "") -> None:
        """Add a choice. One with a `drawback` is faint, and gives that as its tooltip."""
        item = QListWidgetItem(icon, name, self)
        item.setData(_Data.AccessibleDescriptionRole, summary)
        item.setToolTip(drawback)
        item.setSizeHint(QSize(0, _ROW_HEIGHT))


class CardList(QListWidget):
    """Pictures of one size with a title under each, in rows that headings may part."""

    def __init__(self, name: str, picture: QSize, lines: int) -> None:
        """Each title has room for this many `lines`."""
        super().__init__()
        self.setAccessibleName(name)
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setMovement(QListView.Movement.Static)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSpacing(3)
        self.setIconSize(picture)
        self.setItemDelegate(_Cards(self, picture))
        words = lines * self.fontMetrics().lineSpacing()
        self.card_size = picture + QSize(2 * _PADDING, 3 * _PADDING + words)
        self._headings: list[QListWidgetItem] = []

    def add_heading(self, text: str) -> None:
        item = QListWidgetItem(text, self)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        self._headings.append(item)

    def add(self, picture: QPixmap, title: str) -> QListWidgetItem:
        item = QListWidgetItem(title, self)
        item.setData(_Data.UserRole, picture)
        item.setSizeHint(self.card_size)
        return item

    def resizeEvent(self, event: QResizeEvent) -> None:
        for item in self._headings:  # as wide as a row, so that each has one to itself
            item.setSizeHint(QSize(self.viewport().width() - 4 * _PADDING, _HEADING_HEIGHT))
        super().resizeEvent(event)


class _Painted(QStyledItemDelegate):
    """Paints an item's background as the style sheet says, and leaves the rest to `fill`."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        if index.flags() & Qt.ItemFlag.ItemIsEnabled:
            panel = QStyle.PrimitiveElement.PE_PanelItemViewItem
            option.widget.style().drawPrimitive(panel, option, painter, option.widget)
        painter.save()
        self.fill(painter, option.rect, option.widget.palette(), index)
        painter.restore()

    def fill(self, painter: QPainter, box: QRect, palette: QPalette, index: _Index) -> None:
        raise NotImplementedError


class _IconRows(_Painted):
    def fill(self, painter: QPainter, box: QRect, palette: QPalette, index: _Index) -> None:
        painter.setOpacity(0.55 if index.data(_Data.ToolTipRole) else 1)
        icon = QRect(box.left() + 12, box.center().y() - _ICON // 2, _ICON, _ICON)
        index.data(_Data.DecorationRole).paint(painter, icon)
        upper = box.adjusted(_ICON + 24, 0, 0, -box.height() // 2)
        _use_font(painter, palette.text().color(), 14, bold=True)
        painter.drawText(upper, _Align.AlignBottom, index.data())
        _use_font(painter, palette.placeholderText().color(), 12)
        lower = upper.translated(0, upper.height() + 2)
        painter.drawText(lower, _Align.AlignTop, index.data(_Data.AccessibleDescriptionRole))


class _Cards(_Painted):
    def __init__(self, parent: QListWidget, picture: QSize) -> None:
        super().__init__(parent)
        self._picture = picture

    def fill(self, painter: QPainter, box: QRect, palette: QPalette, index: _Index) -> None:
        box = box.adjusted(_PADDING, _PADDING, -_PADDING, 0)
        picture = index.data(_Data.UserRole)
        if picture is None:
            _use_font(painter, palette.text().color(), 15, bold=True)
            painter.drawText(box, _Align.AlignBottom, index.data())
            return
        frame, ratio = QRect(box.topLeft(), self._picture), painter.device().devicePixelRatioF()
        if not picture.isNull():
            painter.drawPixmap(frame, fitted(picture, frame.size() * ratio))
        painter.setPen(QColor(128, 128, 128, 110))
        painter.drawRect(frame.adjusted(0, 0, -1, -1))
        painter.setPen(palette.text().color())
        box.setTop(frame.bottom() + _PADDING)
        painter.drawText(box, _Align.AlignHCenter | Qt.TextFlag.TextWordWrap, index.data())


def _use_font(painter: QPainter, colour: QColor, pixels: int, *, bold: bool = False) -> None:
    font = QFont(painter.font())
    font.setPixelSize(pixels)
    font.setBold(bold)
    painter.setFont(font)
    painter.setPen(colour)
