"""The width and the height of an image."""

from PySide6.QtWidgets import QWidget

from tanktread.physics.base.parameters import Number
from tanktread.ui.widgets.controls import line_edit
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.viewmodels.document.model.figure import MAX_PIXELS
from tanktread.viewmodels.document.numbers.text import read_parameter

_PIXELS = Number(
    name="a size in pixels", label="", symbol="", help="", low=64, high=MAX_PIXELS, whole=True
)


class PixelFields(QWidget):
    def __init__(self, width: int, height: int) -> None:
        super().__init__()
        self.fields = line_edit("Width in pixels"), line_edit("Height in pixels")
        for field, value in zip(self.fields, (width, height), strict=True):
            field.setText(str(value))
        self.setLayout(row(self.fields[0], label("×"), self.fields[1]))

    def read(self) -> tuple[int, int]:
        width, height = (int(read_parameter(_PIXELS, field.text())) for field in self.fields)
        return width, height
