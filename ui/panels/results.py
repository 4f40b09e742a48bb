"""The sentence and the numbers under the pictures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QWidget

from tanktread.ui.widgets.basic import column, label, row, shrinkable, tool_button
from tanktread.viewmodels.document.report import Reading
from tanktread.viewmodels.results import ResultsViewModel

_MOST_READINGS = 7
_ARROWS = {-1: "←", 0: "•", 1: "→"}


class ReadingCell(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.name = shrinkable(label(role="muted"))
        self.value = shrinkable(label(role="value"))
        self.value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(column(self.name, self.value, spacing=0))

    def show_reading(self, reading: Reading) -> None:
        quantity, percent = reading.quantity, reading.unit == "%"
        self.name.setText(quantity.label if percent else f"{quantity.label} / {reading.unit}")
        self.value.setText(f"{reading.short} %" if percent else reading.short)
        self.value.setAccessibleName(quantity.label)
        self.setToolTip(f"<p><b>{reading.full} {reading.unit}</b></p><p>{quantity.help}</p>")


class ResultsPanel(QFrame):
    def __init__(self, model: ResultsViewModel, copy: QAction) -> None:
        super().__init__()
        self.setObjectName("card")
        self._model = model
        self._arrow = label(role="arrow")
        self._arrow.setFixedSize(24, 24)
        self.sentence = shrinkable(label(role="sentence"))
        self.cells = [ReadingCell() for _ in range(_MOST_READINGS)]
        headline = row(self._arrow, self.sentence, tool_button(copy))
        headline.setStretchFactor(self.sentence, 1)
        layout = column(headline, row(*self.cells), spacing=4)
        layout.setContentsMargins(14, 7, 8, 9)
        self.setLayout(layout)
        model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self._arrow.setText(_ARROWS[self._model.heading])
        self.sentence.setText(self._model.sentence)
        for cell, reading in zip(self.cells, self._model.readings, strict=False):
            cell.show_reading(reading)
        for index, cell in enumerate(self.cells):
            cell.setVisible(index < len(self._model.readings))
