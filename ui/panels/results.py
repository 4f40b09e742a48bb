"""The sentence and the numbers under the pictures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QWidget

from tanktread.ui.widgets.controls import tool_button
from tanktread.ui.widgets.labels import ShrinkingLabel, label, say
from tanktread.ui.widgets.layout import column, framed, row
from tanktread.viewmodels.document.numbers.report import Reading
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.results import ResultsViewModel

_MOST_READINGS = 8
_ARROWS = {-1: "←", 0: "•", 1: "→"}


class ReadingCell(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.name = ShrinkingLabel("name")
        self.pinned = ShrinkingLabel("pinned")
        self.value = label(role="value")
        self.value.setSizePolicy(self.name.sizePolicy())
        self.value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(column(self.name, self.value, self.pinned, spacing=0))

    def show_reading(self, reading: Reading, pinned: Reading | None, comparing: bool) -> None:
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


class ResultsPanel(QFrame):
    def __init__(self, model: ResultsViewModel, *tools: QAction) -> None:
        super().__init__()
        self.setObjectName("card")
        self._model = model
        self._arrow = label(role="arrow")
        self._arrow.setFixedSize(24, 24)
        self.sentence = ShrinkingLabel("sentence")
        self.cells = [ReadingCell() for _ in range(_MOST_READINGS)]
        self._pinned, self.inertia = label(role="pinned"), label(role="problem", wrap=True)
        self.validity = label(role="name", wrap=True)
        self._tools = framed(row(*map(tool_button, tools), spacing=0))
        self._most = _MOST_READINGS
        headline = row(self._arrow, self.sentence, self._tools)
        headline.setStretchFactor(self.sentence, 1)
        layout = column(
            headline, row(*self.cells), self._pinned, self.inertia, self.validity, spacing=4
        )
        layout.setContentsMargins(14, 7, 8, 9)
        self.setLayout(layout)
        model.changed.connect(self._refresh)

    def set_presenting(self, presenting: bool) -> None:
        """An audience gets the main numbers only."""
        self._most = 3 if presenting else _MOST_READINGS
        self._tools.setVisible(not presenting)
        self._refresh()

    def _refresh(self) -> None:
        self._arrow.setText(_ARROWS[self._model.heading])
        self.sentence.setText(self._model.sentence)
        self.sentence.setToolTip(self._model.sentence)
        pinned, (inertia, is_warning) = self._model.pinned_name, self._model.inertia
        say(self._pinned, f"Pinned: {pinned[:70]}" if pinned else "")
        say(self.inertia, inertia * is_warning)
        say(self.validity, inertia * (not is_warning))
        for cell, reading in zip(self.cells, self._model.readings, strict=False):
            cell.show_reading(reading, self._model.pinned.get(reading.quantity.name), bool(pinned))
        for index, cell in enumerate(self.cells):
            cell.setVisible(index < min(len(self._model.readings), self._most))
