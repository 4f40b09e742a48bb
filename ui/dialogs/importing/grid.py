"""The first rows of a table, under a role and a unit for each column."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from tanktread.ui.widgets.controls import ComboBox, line_edit
from tanktread.viewmodels.tables.choices import NONE
from tanktread.viewmodels.tables.reading import TableReading

_COLUMNS = 60
_CONTROL_ROWS = "Role", "Unit"


class TableGrid(QTableWidget):
    role_chosen = Signal(int, str)
    unit_entered = Signal(str, str)
    """This carries a role and its unit."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("The table's first rows")
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setWordWrap(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # a number's exponent must show
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.roles: list[ComboBox] = []
        self.units: list[QLineEdit] = []
        self._lines: list[int] = []

    @property
    def controls(self) -> list[QWidget]:
        return [each for pair in zip(self.roles, self.units, strict=True) for each in pair]

    @property
    def selected_lines(self) -> list[int]:
        rows = {index.row() - len(_CONTROL_ROWS) for index in self.selectedIndexes()}
        return [self._lines[row] for row in sorted(rows) if row >= 0]

    def show_reading(self, reading: TableReading | None, roles: dict[str, str]) -> None:
        """Show the rows, reusing the controls so that the one in use keeps the focus."""
        width = min(reading.sheet.width, _COLUMNS) if reading else 0
        rows = reading.sheet.shown if reading else []
        self._lines = [row.line for row in rows]
        del self.roles[width:], self.units[width:]
        self.setColumnCount(width)
        self.setRowCount(len(_CONTROL_ROWS) + len(rows) if reading else 0)
        if reading is None:
            return
        reasons = reading.reasons(rows)
        lines = [f"{line}  {why}".strip() for line, why in zip(self._lines, reasons, strict=True)]
        self.setVerticalHeaderLabels([*_CONTROL_ROWS, *lines])
        self.setHorizontalHeaderLabels([reading.sheet.title(k)[:60] for k in range(width)])
        muted = self.palette().brush(QPalette.ColorRole.PlaceholderText)
        for index in range(width):
            self._show_controls(index, reading, roles)
            for position, (row, why) in enumerate(zip(rows, reasons, strict=True)):
                item = QTableWidgetItem(row.cell(index)[:60])
                if why or index not in reading.roles:
                    item.setForeground(muted)
                self.setItem(len(_CONTROL_ROWS) + position, index, item)

    def _show_controls(self, index: int, reading: TableReading, roles: dict[str, str]) -> None:
        if index == len(self.roles):
            self._add_controls(index)
        role, unit = self.roles[index], self.units[index]
        role.offer({NONE: "Not used"} | roles, reading.roles.get(index, NONE))
        unit.setEnabled(index in reading.roles)
        if not (unit.hasFocus() and unit.isModified()):
            unit.setText(reading.units.get(index, ""))
        widths = (
            self.fontMetrics().horizontalAdvance(role.currentText()) + 48,
            self.horizontalHeader().sectionSizeHint(index),
        )
        self.setColumnWidth(index, max(116, *widths))

    def _add_controls(self, index: int) -> None:
        role, unit = (
            ComboBox(f"Role of column {index + 1}"),
            line_edit(f"Unit of column {index + 1}"),
        )
        role.view().setMinimumWidth(200)
        role.activated.connect(partial(self._choose, index))
        unit.editingFinished.connect(partial(self._enter, index))
        self.roles.append(role)
        self.units.append(unit)
        for row, control in enumerate((role, unit)):
            self.setCellWidget(row, index, control)
            control.removeEventFilter(self)  # or the view would take Tab as the end of an edit
            self.setRowHeight(row, control.sizeHint().height() + 2)

    def _choose(self, index: int, _: int) -> None:
        self.role_chosen.emit(index, self.roles[index].currentData())

    def _enter(self, index: int) -> None:
        if index < len(self.units) and self.units[index].isModified():
            self.units[index].setModified(False)
            self.unit_entered.emit(
                self.roles[index].currentData(), self.units[index].text().strip()
            )
