"""A widget that knows where the cells of a layout lie, and whose gutters can be dragged."""

from bisect import bisect

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from tanktread.viewmodels.document.model.layout import Cell, Direction, Square
from tanktread.viewmodels.panels.layout import LayoutViewModel

GUTTER = 8
_CURSORS = {"across": Qt.CursorShape.SplitHCursor, "down": Qt.CursorShape.SplitVCursor}


class Grid(QWidget):
    def __init__(self, model: LayoutViewModel) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.gutter = GUTTER
        self._layout_model = model
        self._held: tuple[Direction, int] | None = None

    def rectangle(self, cell: Cell) -> QRect:
        across, down = self._lines("across"), self._lines("down")
        left, top = across[cell.column], down[cell.row]
        right, bottom = across[cell.column + cell.columns], down[cell.row + cell.rows]
        return QRect(left, top, right - left - self.gutter, bottom - top - self.gutter)

    def square_at(self, place: QPoint) -> Square | None:
        if not self.rect().contains(place):
            return None
        row = bisect(self._lines("down"), place.y()) - 1
        return row, bisect(self._lines("across"), place.x()) - 1

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._held = self._gutter_at(event.position().toPoint())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place = event.position().toPoint()
        if self._held:
            direction, line = self._held
            along = place.x() if direction == "across" else place.y()
            share = (along + self.gutter / 2) / self._length(direction)
            self._layout_model.drag_line(direction, line, share)
        else:
            gutter = self._gutter_at(place)
            self.setCursor(_CURSORS[gutter[0]] if gutter else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held:
            self._held = None
            self._layout_model.end_drag()

    def _length(self, direction: Direction) -> int:
        """Return the width or height with a gutter added, so that every cell has one after it."""
        return (self.width() if direction == "across" else self.height()) + self.gutter

    def _lines(self, direction: Direction) -> list[int]:
        shares = self._layout_model.grid.lines(direction)
        return [round(share * self._length(direction)) for share in shares]

    def _gutter_at(self, place: QPoint) -> tuple[Direction, int] | None:
        if self.childAt(place):  # a pane has passed on a click that it had no use for
            return None
        places: dict[Direction, int] = {"across": place.x(), "down": place.y()}
        for direction, along in places.items():
            for line, start in enumerate(self._lines(direction)[1:-1], 1):
                if start - self.gutter <= along < start:
                    return direction, line
        return None
