"""The fields for a figure's finish."""

from dataclasses import replace
from typing import Any, get_args

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from tanktread.ui.widgets.controls import ComboBox, line_edit
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.viewmodels.document.document import Pane
from tanktread.viewmodels.document.finish import SIZES, Background, ColourMap, Finish, ViewFinish
from tanktread.viewmodels.document.numbers.text import read_number
from tanktread.viewmodels.document.options import PANES

_SIZES = {
    "auto": "To suit the views",
    "column": "One column (89 mm)",
    "double": "Two columns (183 mm)",
    "slide": "Slide (16:9)",
    "free": "Free",
}
_NUMBERS = {"width": "Width", "height": "Height", "dpi": "Dots per inch", "density": "Line density"}


class FinishForm(QWidget):
    edited = Signal()

    def __init__(self, panes: tuple[Pane, ...], finish: Finish) -> None:
        super().__init__()
        self.sizes, self.panes = ComboBox("Size"), ComboBox("View")
        self.choices = {"background": ComboBox("Background"), "colour_map": ComboBox("Colour map")}
        self.numbers = {key: line_edit(name, hint="auto") for key, name in _NUMBERS.items()}
        self.switches = {
            "legend": QCheckBox("Legend"),
            "embed": QCheckBox("Keep the document in the file"),
        }
        self.switches["embed"].setToolTip(
            "So that the figure can be opened here again. Notes are never kept."
        )
        self.title, self.shown = line_edit("Title"), QCheckBox("Include")
        self.labels = {f"{axis}_label": line_edit(f"Label of {axis}", hint="auto") for axis in "xy"}
        self.limits = {
            f"{axis}_limits": [line_edit(f"{end} {axis}", hint="auto") for end in ("Least", "Most")]
            for axis in "xy"
        }
        self._lay_out()

        self.sizes.activated.connect(self._choose_size)
        self.panes.activated.connect(lambda: self.show_finish(self._finish))
        for box in self.choices.values():
            box.activated.connect(self.edited)
        for switch in (*self.switches.values(), self.shown):
            switch.clicked.connect(self.edited)
        for field in self.findChildren(QLineEdit):
            field.editingFinished.connect(self.edited)
        names = {each.value: each.label for each in PANES.options}
        self.panes.offer({pane: names[pane] for pane in panes}, panes[0])
        self.show_finish(finish)

    def show_finish(self, finish: Finish) -> None:
        self._finish, view = finish, finish.of(self.panes.currentData())
        known: dict[object, str] = {size: key for key, size in SIZES.items()}
        known[None, None] = "auto"
        self.sizes.offer(_SIZES, known.get((finish.width, finish.height), "free"))
        for name, kind in (("background", Background), ("colour_map", ColourMap)):
            self.choices[name].offer({each: each for each in get_args(kind)}, getattr(finish, name))
        for name, field in self.numbers.items():
            field.setText(_text(getattr(finish, name)))
        for name, switch in self.switches.items():
            switch.setChecked(getattr(finish, name))
        self.title.setText(finish.title)
        self.shown.setChecked(view.shown)
        for name, field in self.labels.items():
            field.setText(getattr(view, name))
        for name, fields in self.limits.items():
            for field, limit in zip(fields, getattr(view, name), strict=True):
                field.setText(_text(limit))

    def read(self) -> Finish:
        pane = self.panes.currentData()
        own: dict[str, Any] = {name: field.text() for name, field in self.labels.items()}
        own |= {
            name: tuple(_number(f, "a limit") for f in fields)
            for name, fields in self.limits.items()
        }
        view = ViewFinish(pane, self.shown.isChecked(), **own)
        views = [view if each.pane == pane else each for each in self._finish.views]
        views += [view] * (view not in views and view != ViewFinish(pane))
        shared: dict[str, Any] = {name: box.currentData() for name, box in self.choices.items()}
        shared |= {name: switch.isChecked() for name, switch in self.switches.items()}
        for name, field in self.numbers.items():
            value = _number(field, name)
            shared[name] = getattr(Finish, name) if value is None else value
        return replace(self._finish, title=self.title.text(), views=tuple(views), **shared)

    def _choose_size(self) -> None:
        if self.sizes.currentData() != "free":
            width, height = SIZES.get(self.sizes.currentData(), (None, None))
            self.numbers["width"].setText(_text(width))
            self.numbers["height"].setText(_text(height))
            self.edited.emit()

    def _lay_out(self) -> None:
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setSpacing(6)
        numbers = self.numbers
        form.addRow("Size", self.sizes)
        form.addRow("Millimetres", row(numbers["width"], label("×"), numbers["height"]))
        form.addRow("Dots per inch", numbers["dpi"])
        form.addRow("Background", self.choices["background"])
        form.addRow("Title", self.title)
        form.addRow("Line density", numbers["density"])
        form.addRow("Colour map", self.choices["colour_map"])
        for switch in self.switches.values():
            form.addRow(switch)
        form.addRow(label("EACH OPEN VIEW IS A PANEL", "heading"))
        form.addRow("View", row(self.panes, self.shown))
        for axis in "xy":
            low, high = self.limits[f"{axis}_limits"]
            form.addRow(f"{axis} label", self.labels[f"{axis}_label"])
            form.addRow(f"{axis} limits", row(low, label("to"), high))


def _text(value: float | None) -> str:
    return "" if value is None else f"{value:.9g}"


def _number(field: QLineEdit, name: str) -> float | None:
    return read_number(field.text(), name) if field.text().strip() else None
