"""The list of all that is on the page."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from tanktread.viewmodels.document.finishing.outline import Item
from tanktread.viewmodels.project.figure import FigureViewModel

_PLACE = Qt.ItemDataRole.UserRole


class OutlineTree(QTreeWidget):
    def __init__(self, model: FigureViewModel) -> None:
        super().__init__()
        self.setAccessibleName("Parts of the figure")
        self.setHeaderHidden(True)
        self.setIndentation(14)
        self._model = model
        self._items: list[Item] = []
        self._rows: list[QTreeWidgetItem] = []
        self.currentItemChanged.connect(self._choose)
        model.changed.connect(self._refresh)

    def _choose(self, row: QTreeWidgetItem | None) -> None:
        if row is not None:
            self._model.choose(self._items[row.data(0, _PLACE)].target)

    def _refresh(self) -> None:
        items, chosen = self._model.outline, self._model.target
        with QSignalBlocker(self):
            if [each.target for each in items] != [each.target for each in self._items]:
                self._rebuild(items)
            self._items = items
            for item, row in zip(items, self._rows, strict=True):
                row.setText(0, item.name)
                if item.target == chosen and row is not self.currentItem():
                    self.setCurrentItem(row)
                    self.scrollToItem(row)

    def _rebuild(self, items: list[Item]) -> None:
        self.clear()
        self._rows = []
        for place, item in enumerate(items):
            is_top = item.target.kind in ("figure", "panel")
            parent = self if is_top else self.topLevelItem(self.topLevelItemCount() - 1)
            assert parent is not None
            self._rows.append(QTreeWidgetItem(parent))
            self._rows[-1].setData(0, _PLACE, place)
            self._rows[-1].setSizeHint(0, QSize(0, self.fontMetrics().height() + 6))
        self.expandAll()
