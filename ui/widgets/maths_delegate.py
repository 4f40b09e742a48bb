"""Draws the items of a list whose texts an author typed."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, Qt
from PySide6.QtGui import QPainter, QPalette
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from tanktread.ui.widgets.maths_text import MathsText
from tanktread.viewmodels.document.maths import has_maths

MATHS_ROLE = Qt.ItemDataRole.UserRole
_MARGIN = 4


class MathsDelegate(QStyledItemDelegate):
    """If the text under `MATHS_ROLE` has a formula, it is drawn in place of the item's own."""

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        text = index.data(MATHS_ROLE) or ""
        if not has_maths(text):
            super().paint(painter, option, index)
            return
        bare = QStyleOptionViewItem(option)
        self.initStyleOption(bare, index)
        bare.text = ""
        bare.widget.style().drawControl(
            QStyle.ControlElement.CE_ItemViewItem, bare, painter, bare.widget
        )
        area = QRectF(bare.rect).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        words = MathsText(text, bare.font, area.width())
        fits = words.size.height() <= area.height()
        painter.save()
        painter.setClipRect(area)
        painter.setPen(bare.palette.color(QPalette.ColorRole.Text))
        flags = Qt.AlignmentFlag
        words.paint_in(painter, area, flags.AlignVCenter if fits else flags.AlignTop)
        painter.restore()
