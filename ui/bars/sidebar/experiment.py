"""The form of a real experiment: its quantities in pairs, beside a drawing of its sizes."""

from itertools import pairwise

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

from tanktread.ui.bars.sidebar.groups import ParameterList
from tanktread.ui.bars.sidebar.rows import NumberRow, Row
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label, say
from tanktread.viewmodels.controls.groups import why_weightless
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.sketch.sizes import sizes_drawing

_SIZES = 2
"""The first rows are this many sizes, which stand one over the other beside the drawing."""


class SizesDrawing(QWidget):
    def __init__(self, model: ParametersViewModel, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName("Drawing of the sizes")
        self.setToolTip("The swimmer, cut in half and to scale. What you typed is in colour.")
        self._model, self._appearance = model, appearance
        for signal in (model.changed, model.played, appearance.changed):
            signal.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        size = Size(self.width(), self.height() - 6)
        drawing = sizes_drawing(self._model.experiment, size, self._appearance.theme)
        with QPainter(self) as painter:
            Brush.flat(painter, self._appearance, 1.0).draw_all(drawing)


class ExperimentForm(ParameterList):
    """Has two rows on each line. What a row has to say goes under its line, at full width."""

    def __init__(self, model: ParametersViewModel, appearance: Appearance) -> None:
        self.drawing = SizesDrawing(model, appearance)
        self.weightless = label(role="muted", wrap=True)
        super().__init__(model, "experiment")

    def order_tabs(self) -> None:
        """Let Tab go from field to field, and only then to the sliders."""
        for first, second in pairwise(row.control for row in self._cells):
            QWidget.setTabOrder(first, second)

    @property
    def _cells(self) -> list[NumberRow]:
        return [row for row in self.rows.values() if isinstance(row, NumberRow)]

    def _new_layout(self) -> QLayout:
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(0)
        for place in range(2):
            self._grid.setColumnStretch(place, 1)
        self._grid.addWidget(self.drawing, 0, 0, _SIZES, 1)
        self._grid.addWidget(self.weightless, _SIZES, 0, 1, 2)
        return self._grid

    def _prepare_row(self, row: Row) -> None:
        assert isinstance(row, NumberRow)
        row.stack()

    def _place(self, gone: list[Row]) -> None:
        for row in gone:
            assert isinstance(row, NumberRow)
            row.remarks.hide()
        sizes, rest, line = self._cells[:_SIZES], self._cells[_SIZES:], 0
        for cells in (sizes, *(rest[at : at + 2] for at in range(0, len(rest), 2))):
            for index, row in enumerate(cells):
                self._put(row, *((index, 1) if cells is sizes else (line, index)))
            line += _SIZES if cells is sizes else 1
            for row in cells:
                self._put(row.remarks, line, 0, columns=2)
                line += 1
        self._put(self.weightless, line, 0, columns=2)

    def _put(self, widget: QWidget, line: int, place: int, columns: int = 1) -> None:
        self._grid.removeWidget(widget)
        self._grid.addWidget(widget, line, place, 1, columns)
        widget.show()

    def _refresh(self) -> None:
        super()._refresh()
        short, _, whole = (why_weightless(self._model.swimmer) if self.rows else "").partition(": ")
        say(self.weightless, short and f"{short}.")
        self.weightless.setToolTip(f"<p>{whole.capitalize()}.</p>")
