"""The sentence and the numbers under the pictures."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QSizePolicy, QWidget

from tanktread.ui.bars.comparison import ComparisonTable
from tanktread.ui.settings import Settings
from tanktread.ui.widgets.controls import tool_button
from tanktread.ui.widgets.fold import FoldButton
from tanktread.ui.widgets.labels import NumberLabel, OptionalLabel, ShrinkingLabel, label, say
from tanktread.ui.widgets.layout import column, framed, row
from tanktread.viewmodels.document.numbers.report import FormattedResult
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.panels.results import (
    ResultRow,
    ResultsViewModel,
    listed_results,
    named_with_symbol,
)

_MAIN_RESULTS = 3
_PER_ROW = 6
_LEAST_NUMBER_WIDTH = 92  # pixels, so that an explanation stays put as the digits change


class ReadingCell(QWidget):
    """A result's name over its value. One that is `explained` says what it is beside them."""

    def __init__(self, *, explained: bool) -> None:
        super().__init__()
        self.name = ShrinkingLabel("name")
        self.pinned = NumberLabel("pinned")
        self.value = NumberLabel("value" if explained else "number")
        # A long number takes the room of its explanation before it gives up any of its own.
        self.value.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.value.setText(" ")  # a label that has never had text is a pixel lower
        self.meaning = OptionalLabel("muted")
        layout = row(
            column(self.name, self.value, self.pinned, spacing=0), self.meaning, spacing=10
        )
        layout.setStretch(int(explained), 1)
        self.setLayout(layout)
        self.meaning.setVisible(explained)
        self.pinned.hide()

    def show_reading(
        self, reading: FormattedResult, pinned: FormattedResult | None, comparing: bool
    ) -> None:
        quantity, percent = reading.quantity, reading.unit == "%"
        name = named_with_symbol(quantity)
        self.name.setText(name if percent else over(name, reading.unit))
        other_unit = (
            f" {pinned.unit}" if pinned and (percent or pinned.unit != reading.unit) else ""
        )
        self.pinned.setText(f"{pinned.short}{other_unit}" if pinned else "–")
        self.pinned.setVisible(comparing)
        self.value.setText(f"{reading.short} %" if percent and reading.short else reading.short)
        self.value.setAccessibleName(quantity.label)
        self.meaning.setText(quantity.help)
        if not self.meaning.isHidden():
            self.name.setMinimumWidth(max(self.name.sizeHint().width(), _LEAST_NUMBER_WIDTH))
        self.setToolTip(
            f"<p><b>{name}: {reading.full} {reading.unit}</b></p><p>{quantity.help}</p>"
        )


class ResultsBar(QFrame):
    """The buttons are on its last line, which stays where it is as the bar grows upwards."""

    def __init__(
        self,
        model: ResultsViewModel,
        settings: Settings,
        pin: QAction,
        unpin: QAction,
        copy: QAction,
    ) -> None:
        super().__init__()
        self.setObjectName("card")
        self._model = model
        self._arrow = label(role="arrow")
        self._arrow.setFixedSize(24, 24)
        self.sentence = ShrinkingLabel("sentence")
        self.cells: list[ReadingCell] = []
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(14)
        self._grid.setVerticalSpacing(6)
        for place in range(_PER_ROW):
            self._grid.setColumnStretch(place, 1)
        self._numbers, self.table = framed(self._grid), ComparisonTable()
        # So that the numbers can never push the window wider.
        self._numbers.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._pinned, self.inertia = label(role="pinned"), label(role="problem", wrap=True)
        self.validity, self.symbols = label(role="name", wrap=True), ShrinkingLabel("muted")
        self.fold = FoldButton(
            "results",
            "More results",
            "The other results, and buttons to pin and to copy them.",
            settings,
        )
        self.fold.setProperty("small", True)
        self._unpin = tool_button(unpin, with_text=True)
        self._tools = framed(row(*(tool_button(each, with_text=True) for each in (pin, copy))))

        headline = row(self._arrow, self.sentence)
        last_line = row()
        for words in (self.symbols, self.validity):
            last_line.addWidget(words, 1)
        for buttons in (self._unpin, self._tools, self.fold):
            last_line.addWidget(buttons, 0, Qt.AlignmentFlag.AlignBottom)
        remarks = self._pinned, self.inertia
        layout = column(headline, self._numbers, self.table, *remarks, last_line, spacing=3)
        layout.setContentsMargins(14, 7, 12, 3)
        self.setLayout(layout)
        model.changed.connect(self._refresh)
        self.fold.toggled.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        model = self._model
        is_comparing, (inertia, is_warning) = len(model.rows) > 1, model.inertia
        pinned = f"Pinned: {model.pinned_name[:70]}" if model.pinned_name else ""
        sentence = f"{model.letter}: {model.sentence}" if is_comparing else model.sentence
        self._arrow.setText(model.arrow)
        for target, text in ((self.sentence, sentence), (self.symbols, model.symbols)):
            target.setText(text)
            target.setToolTip(text and f"<p>{escape(text)}</p>")
        say(self._pinned, "" if is_comparing else pinned)
        say(self.inertia, inertia if is_warning else "")
        say(self.validity, "" if is_warning else inertia)
        self.symbols.setVisible(self.validity.isHidden())
        self._unpin.setVisible(bool(pinned))
        self._tools.setVisible(self.fold.isChecked())
        self._numbers.setVisible(not is_comparing)
        self.table.setVisible(is_comparing)
        readings = model.readings if self.fold.isChecked() else model.readings[:_MAIN_RESULTS]
        if is_comparing:
            rows = [*model.rows, ResultRow("", pinned, model.pinned)] if pinned else model.rows
            first = [each.quantity.name for each in readings]
            names = list(listed_results(rows)) if self.fold.isChecked() else first
            self.table.show_rows(rows, names, model.letter)
        else:
            self._show_cells(readings)

    def _show_cells(self, readings: list[FormattedResult]) -> None:
        # The first numbers find their places ready, or their coming would resize the pictures.
        count = len(readings) or _MAIN_RESULTS
        while len(self.cells) < count:
            self._add_cell()
        for cell, reading in zip(self.cells, readings, strict=False):
            pinned = self._model.pinned.get(reading.quantity.name)
            cell.show_reading(reading, pinned, bool(self._model.pinned_name))
        for index, cell in enumerate(self.cells):
            cell.setVisible(index < count)

    def _add_cell(self) -> None:
        index, span = len(self.cells), _PER_ROW // _MAIN_RESULTS
        self.cells.append(cell := ReadingCell(explained=index < _MAIN_RESULTS))
        cell.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        if index < _MAIN_RESULTS:
            self._grid.addWidget(cell, 0, index * span, 1, span)
        else:
            line, place = divmod(index - _MAIN_RESULTS, _PER_ROW)
            self._grid.addWidget(cell, 1 + line, place)
