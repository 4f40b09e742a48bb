"""Shows what was understood of a table. Each correction reads it again, in the background."""

import re
from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog, QFormLayout, QLineEdit, QWidget

from tanktread.physics import InputError
from tanktread.ui.dialogs.importing.grid import TableGrid
from tanktread.ui.dialogs.importing.picture import PlacementPicture
from tanktread.ui.widgets.controls import ComboBox, line_edit, push_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, resize_within_screen, row
from tanktread.viewmodels.document.numbers.text import counted, read_number
from tanktread.viewmodels.project.table_import import TablesViewModel
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.tables.choices import (
    AXES,
    ColumnChoices,
    SheetLayout,
    UnclearError,
    read_lines,
)
from tanktread.viewmodels.tables.outlines import CLOSINGS
from tanktread.viewmodels.tables.preview import ImportPreview, ImportRequest, with_role

_USES = {
    "measurements": "Measurements",
    "stroke": "A stroke",
    "survey": "Points and velocities",
    "outline": "An outline",
}
_PICTURED = "survey", "outline"
_MARKS = {"": "As the file shows", ".": "Point", ",": "Comma"}
_CONTROLS = {
    "--skip-lines": "Mend the file, or leave out the lines that are named.",
    "--columns(?! none=)": "Choose the roles at the top of the columns.",
    "--column-units": "Enter the unit at the top of its column.",
    "--columns none=": "Confirm that the column is to be ignored, by choosing “Not used” again.",
    "--length-unit": "Enter the unit of length, under the picture.",
    "--velocity-unit": "Enter the unit of velocity, under the picture.",
    "--axis": "Choose it under the picture.",
    "--outline-axis": "Click the picture where the axis is, or enter its r.",
    "--outline-ends": "Say under the picture how to complete it.",
    "--decimal-mark": "Choose the decimal mark.",
    "--sheet": "Choose one.",
}


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, tables: TablesViewModel, theme: Theme, preview: ImportPreview
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {preview.request.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._tables, self._preview, self._request = tables, preview, preview.request
        self._is_valid = True
        """This is False while a field holds text that cannot be parsed."""
        axis_name = preview.request.swimmer.domain.body.axis_names[0]

        self.use, self.worksheet = ComboBox("What the table holds"), ComboBox("Sheet")
        self.mark, self.axis = ComboBox("Decimal mark"), ComboBox("The swimmer's axis")
        self.skipped = line_edit("Lines to leave out", hint="Such as 8, 20-30")
        self.origin = line_edit(
            "The swimmer's centre", hint="Such as 12  7.5, or click the picture"
        )
        self.length_unit = line_edit("Unit of length", hint="Such as m, or 0.05 mm for a pixel")
        self.velocity_unit = line_edit("Unit of velocity", hint="Such as m/s, or 2 mm/s")
        self.closing = ComboBox("How to complete an open trace")
        self.closing.offer({"": "It is a whole section"} | CLOSINGS, "")
        self.axis_place = line_edit("The r of the axis", hint="0, or click the picture")
        self.grid, self.picture = TableGrid(), PlacementPicture(theme, axis_name)
        self.account, self.problem = label(role="muted", wrap=True), label("", "problem", wrap=True)
        self.doubts = label(wrap=True)
        self._leave_out = push_button("Leave Out Selected Rows", self._skip_selected)
        self._cancel = push_button("Cancel", self.reject)
        self.go = push_button("Import", self._load, default=True)
        self.mark.offer(_MARKS, "")
        directions = {axis: f"The file's {axis.replace('-', '−')}" for axis in AXES}
        self.axis.offer({"": "As the file shows"} | directions, "")
        self._lay_out(axis_name)

        for box in (self.use, self.worksheet, self.mark, self.axis, self.closing):
            box.activated.connect(self._read_fields)
        for field in (
            self.skipped,
            self.origin,
            self.axis_place,
            self.length_unit,
            self.velocity_unit,
        ):
            field.editingFinished.connect(self._read_fields)
        self.grid.role_chosen.connect(self._choose_role)
        self.grid.unit_entered.connect(self._enter_unit)
        self.grid.itemSelectionChanged.connect(self._follow_selection)
        self.picture.origin_chosen.connect(self._move_origin)
        tables.revised.connect(self._show)
        self._show(preview)
        is_wide = preview.use in _PICTURED or (preview.reading and preview.reading.sheet.width > 5)
        resize_within_screen(self, 1180 if is_wide else 860, 620)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Let Return in a field apply that field, rather than import without a preview."""
        is_return = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (is_return and isinstance(QApplication.focusWidget(), QLineEdit)):
            super().keyPressEvent(event)

    def _lay_out(self, axis_name: str) -> None:
        self._worksheet_label = label("Sheet")
        kinds = label("It holds"), self.use, self._worksheet_label, self.worksheet
        top = row(*kinds, STRETCH, label("Decimal mark"), self.mark, spacing=8)
        bottom = row(label("Leave out lines"), self.skipped, self._leave_out, spacing=8)
        self._form = form = QFormLayout()
        form.addRow(f"Its tail, +{axis_name}, is along", self.axis)
        form.addRow("Its centre", self.origin)
        form.addRow("Unit of length", self.length_unit)
        form.addRow("Unit of velocity", self.velocity_unit)
        form.addRow("The axis is at r =", self.axis_place)
        form.addRow("The trace", self.closing)
        side = column(self.picture, form, spacing=10)
        side.setStretch(0, 1)
        self._placing = framed(side)
        self._placing.setFixedWidth(390)
        middle = row(column(top, self.grid, bottom, spacing=10), self._placing, spacing=14)
        words = self.account, self.doubts, self.problem
        layout = column(middle, *words, row(STRETCH, self._cancel, self.go), margin=14, spacing=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def _show(self, preview: ImportPreview) -> None:
        if preview.request is not self._request:
            return  # a later correction is still being read
        self._preview, reading, problem = preview, preview.reading, preview.problem
        self.use.offer(_USES, preview.use)
        self._placing.setVisible(preview.use in _PICTURED)
        for use, fields in self._placing_fields.items():
            for field in fields:
                self._form.setRowVisible(field, use == preview.use)
        read = preview.request.layout.worksheet or (preview.worksheets[:1] if reading else [])
        if not self.worksheet.count():
            self.worksheet.offer({name: name for name in preview.worksheets}, "".join(read))
        for widget in (self.worksheet, self._worksheet_label):
            widget.setVisible(self.worksheet.count() > 1)
        self.grid.show_reading(reading, preview.roles)
        self.picture.show_placement(preview.placement)
        self._follow_selection()
        self._order_tabs()
        facts, doubts = [], []
        if reading and preview.result is not None:
            source = f" from {reading.sheet.program}" if reading.sheet.program else ""
            facts = [counted(reading.rows, "row") + source, *reading.remarks()]
            doubts = [doubt for doubt, _ in reading.doubts]
        say(self.account, _sentences(facts))
        say(self.doubts, _sentences(doubts))
        if self._is_valid:
            say(self.problem, _advice(problem) if problem else "")
            self.go.setEnabled(preview.result is not None)

    @property
    def _placing_fields(self) -> dict[str, tuple[QWidget, ...]]:
        return {
            "survey": (self.axis, self.origin, self.length_unit, self.velocity_unit),
            "outline": (self.axis_place, self.closing),
        }

    def _order_tabs(self) -> None:
        placing = [field for fields in self._placing_fields.values() for field in fields]
        order = [self.use, self.worksheet, self.mark, *self.grid.controls, self.grid, self.skipped]
        for first, second in pairwise([*order, self._leave_out, *placing, self._cancel, self.go]):
            self.setTabOrder(first, second)

    def _read_fields(self) -> None:
        try:
            lines = read_lines(self.skipped.text())
            texts = self.origin.text().strip("() ").replace(";", " ").replace(", ", " ").split()
            origin = tuple(read_number(text, "each coordinate of the centre") for text in texts)
            if self.use.currentData() == "outline":
                text = self.axis_place.text().strip()
                origin = (read_number(text, "the r of the axis"),) if text else ()
        except InputError as error:
            self._is_valid = False
            say(self.problem, str(error))
            self.go.setEnabled(False)
            return
        layout = SheetLayout(self.worksheet.currentData() or "", lines, self.mark.currentData())
        request, use = self._request, self.use.currentData()
        is_same_kind = use == self._preview.use
        is_same_sheet = layout.worksheet == request.layout.worksheet
        choices = replace(
            request.choices if is_same_kind and is_same_sheet else ColumnChoices(),
            axis=self.axis.currentData(),
            origin=origin,
            closing=self.closing.currentData(),
            length_unit=self.length_unit.text().strip(),
            velocity_unit=self.velocity_unit.text().strip(),
        )
        # If the sheet could not be read yet, let its headings decide the use once it can.
        use = request.use if is_same_kind and self._preview.reading is None else use
        if not self._is_valid or (layout, choices, is_same_kind) != (
            request.layout,
            request.choices,
            True,
        ):
            self._is_valid = True
            self._revise(replace(request, use=use, layout=layout, choices=choices))

    def _choose_role(self, index: int, role: str) -> None:
        choices = with_role(self._request.choices, self._preview, index, role)
        self._revise(replace(self._request, choices=choices))

    def _enter_unit(self, role: str, unit: str) -> None:
        choices = self._request.choices
        units = tuple(pair for pair in (dict(choices.units) | {role: unit}).items() if pair[1])
        self._revise(replace(self._request, choices=replace(choices, units=units)))

    def _move_origin(self, origin: tuple[float, ...]) -> None:
        texts = [f"{value + 0.0:.12g}" for value in origin]
        if self._preview.use == "outline":
            self.axis_place.setText(texts[-1])
        else:
            self.origin.setText("  ".join(texts))
        self._read_fields()

    def _skip_selected(self) -> None:
        lines = [self.skipped.text().strip(), *map(str, self.grid.selected_lines)]
        self.skipped.setText(", ".join(filter(None, lines)))
        self.grid.clearSelection()
        self._read_fields()

    def _follow_selection(self) -> None:
        self._leave_out.setEnabled(bool(self.grid.selected_lines))

    def _revise(self, request: ImportRequest) -> None:
        self._request = request
        self.go.setEnabled(False)
        self._tables.revise(request)

    def _load(self) -> None:
        self.go.setFocus()  # this ends any typing, which may read the table again
        if self.go.isEnabled():
            self._tables.load(self._preview)
            self.accept()


def _advice(problem: InputError) -> str:
    """Word a problem for the dialog, naming the control that settles it and not the flag."""
    if not isinstance(problem, UnclearError):
        return str(problem)
    controls = [text for flag, text in _CONTROLS.items() if re.search(flag, problem.remedy)]
    others = [f"Or {text[0].lower()}{text[1:]}" for text in controls[1:]]
    return " ".join([f"{problem.cause}.", *controls[:1], *others])


def _sentences(parts: list[str]) -> str:
    return " ".join(f"{part[:1].upper()}{part[1:]}." for part in parts)
