"""The results of several subjects, one under the other."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from tanktread.ui.widgets.controls import set_state
from tanktread.ui.widgets.labels import NumberLabel, ShrinkingLabel, label
from tanktread.viewmodels.document.numbers.report import FormattedResult
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.panels.results import ResultRow, named_with_symbol

_NAME_STRETCH, _NUMBER_STRETCH = 5, 4


class ComparisonTable(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Results side by side")
        self.cells: dict[tuple[int, int], QLabel] = {}
        """Keys are (row, column). Row 0 has the headings, and columns 0 and 1 the letters and
        names.
        """
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(10)
        self._grid.setVerticalSpacing(2)
        self._used: set[tuple[int, int]] = set()

    def show_rows(self, rows: list[ResultRow], names: list[str], chosen: str) -> None:
        """Show the results of these `names`, with the row of the letter `chosen` marked."""
        self._used = set()
        names = [name for name in names if any(name in row.readings for row in rows)]
        for line, row in enumerate(rows, 1):
            letter = self._cell(line, 0, row.letter, "letter" if row.letter else "")
            set_state(letter, "state", "chosen" if row.letter == chosen else "")
            self._cell(line, 1, row.name, "number" if row.letter else "pinned", row.name)
        for place, name in enumerate(names, 2):
            self._show_column(place, [row.readings.get(name) for row in rows], rows)
        for place in range(1, self._grid.columnCount()):
            stretch = _NAME_STRETCH if place == 1 else _NUMBER_STRETCH
            self._grid.setColumnStretch(place, stretch if place < 2 + len(names) else 0)
        for square, cell in self.cells.items():
            cell.setVisible(square in self._used)

    def _show_column(
        self, place: int, readings: list[FormattedResult | None], rows: list[ResultRow]
    ) -> None:
        """Fill a column. A unit common to all goes in the heading, and others by their numbers."""
        known = [reading for reading in readings if reading]
        units, quantity = {reading.unit for reading in known}, known[0].quantity
        common = units.pop() if len(units) == 1 else ""
        self._cell(0, place, over(named_with_symbol(quantity), common), "name", quantity.help)
        for line, (reading, row) in enumerate(zip(readings, rows, strict=True), 1):
            text = f"{reading.short} {'' if common else reading.unit}".strip() if reading else "–"
            tip = f"{reading.full} {reading.unit}" if reading else ""
            cell = self._cell(line, place, text, "number" if row.letter else "pinned", tip)
            cell.setAccessibleName(f"{quantity.label} of {row.letter or 'the pinned swimmer'}")

    def _cell(self, line: int, place: int, text: str, role: str, tip: str = "") -> QLabel:
        if (line, place) not in self.cells:
            kind = NumberLabel if line > 0 and place > 1 else ShrinkingLabel
            cell = self.cells[line, place] = kind(role) if place else label(role=role)
            cell.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            self._grid.addWidget(cell, line, place)
        cell = self.cells[line, place]
        cell.setText(text)
        cell.setToolTip(tip and f"<p>{escape(tip)}</p>")
        set_state(cell, "role", role)
        self._used.add((line, place))
        return cell
