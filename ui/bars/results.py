"""The sentence and the numbers under the pictures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from tanktread.physics.catalogue import SWIMMERS
from tanktread.ui.bars.comparison import ComparisonTable
from tanktread.ui.widgets.controls import tool_button
from tanktread.ui.widgets.labels import NumberLabel, ShrinkingLabel, label, say
from tanktread.ui.widgets.layout import column, framed, row
from tanktread.viewmodels.document.numbers.report import FormattedResult
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.panels.results import ResultRow, ResultsViewModel

_ROOM_FOR_A_UNIT = 14  # letters


class ReadingCell(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.name = ShrinkingLabel("name")
        self.pinned = NumberLabel("pinned")
        self.value = NumberLabel("value")
        # A long number takes room from the other cells before it gives up any of its own.
        self.value.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(column(self.name, self.value, self.pinned, spacing=0))

    def show_reading(
        self, reading: FormattedResult, pinned: FormattedResult | None, comparing: bool
    ) -> None:
        quantity, percent = reading.quantity, reading.unit == "%"
        self.name.setText(quantity.label if percent else over(quantity.label, reading.unit))
        other_unit = (
            f" {pinned.unit}" if pinned and (percent or pinned.unit != reading.unit) else ""
        )
        self.pinned.setText(f"{pinned.short}{other_unit}" if pinned else "–")
        self.pinned.setVisible(comparing)
        self.value.setText(f"{reading.short} %" if percent else reading.short)
        self.value.setAccessibleName(quantity.label)
        self.setToolTip(
            f"<p><b>{quantity.label}: {reading.full} {reading.unit}</b></p><p>{quantity.help}</p>"
        )


class ResultsBar(QFrame):
    def __init__(self, model: ResultsViewModel, *tools: QAction) -> None:
        super().__init__()
        self.setObjectName("card")
        self._model = model
        self._arrow = label(role="arrow")
        self._arrow.setFixedSize(24, 24)
        self.sentence = ShrinkingLabel("sentence")
        most = max(len(kind.quantities) for kind in SWIMMERS.values())
        self.cells = [ReadingCell() for _ in range(most)]
        self._pinned, self.inertia = label(role="pinned"), label(role="problem", wrap=True)
        self.validity = label(role="name", wrap=True)
        headline = row(self._arrow, self.sentence, row(*map(tool_button, tools), spacing=0))
        headline.setStretchFactor(self.sentence, 1)
        self._strip = row(*self.cells, spacing=12)
        self._numbers, self.table = framed(self._strip), ComparisonTable()
        # So that the numbers can never push the window wider.
        self._numbers.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        remarks = self._pinned, self.inertia, self.validity
        layout = column(headline, self._numbers, self.table, *remarks, spacing=4)
        layout.setContentsMargins(14, 7, 8, 9)
        self.setLayout(layout)
        model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        model = self._model
        is_comparing, (inertia, is_warning) = len(model.rows) > 1, model.inertia
        pinned = f"Pinned: {model.pinned_name[:70]}" if model.pinned_name else ""
        sentence = f"{model.letter}: {model.sentence}" if is_comparing else model.sentence
        self._arrow.setText(model.arrow)
        self.sentence.setText(sentence)
        self.sentence.setToolTip(sentence)
        say(self._pinned, "" if is_comparing else pinned)
        say(self.inertia, inertia if is_warning else "")
        say(self.validity, "" if is_warning else inertia)
        self._numbers.setVisible(not is_comparing)
        self.table.setVisible(is_comparing)
        if is_comparing:
            rows = [*model.rows, ResultRow("", pinned, model.pinned)] if pinned else model.rows
            self.table.show_rows(rows, model.letter)
            return
        for cell, reading in zip(self.cells, model.readings, strict=False):
            cell.show_reading(reading, model.pinned.get(reading.quantity.name), bool(pinned))
            # Size a cell by its name without the unit, whose prefix may change during a drag.
            self._strip.setStretchFactor(cell, _ROOM_FOR_A_UNIT + len(reading.quantity.label))
        for index, cell in enumerate(self.cells):
            cell.setVisible(index < len(model.readings))
