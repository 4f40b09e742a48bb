"""The fields for how a slide and each of its panels are printed."""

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
from tanktread.ui.widgets.layout import framed, row
from tanktread.viewmodels.document.figure import (
    SIZES,
    Background,
    ColourMap,
    FigureOptions,
    PrintOptions,
)
from tanktread.viewmodels.document.naming import panel_name
from tanktread.viewmodels.document.numbers.text import read_number
from tanktread.viewmodels.document.slide import Slide

_SIZES = {
    "auto": "To suit the views",
    "column": "One column (89 mm)",
    "double": "Two columns (183 mm)",
    "slide": "Slide (16:9)",
    "free": "Free",
}
_NUMBERS = {"width": "Width", "height": "Height", "dpi": "Dots per inch", "density": "Line density"}


class FigureForm(QWidget):
    edited = Signal()

    def __init__(self, slide: Slide) -> None:
        super().__init__()
        self.sizes, self.panels = ComboBox("Size"), ComboBox("Panel")
        self.choices = {"background": ComboBox("Background"), "colour_map": ComboBox("Colour map")}
        self.numbers = {key: line_edit(name, hint="auto") for key, name in _NUMBERS.items()}
        self.switches = {
            "legend": QCheckBox("Legend"),
            "embed": QCheckBox("Keep the slide in the file"),
        }
        self.switches["embed"].setToolTip(
            "So that the figure can be opened here again. Notes are never kept."
        )
        self.title, self.shown = line_edit("Title"), QCheckBox("Include")
        self.labels = {f"{axis}_label": line_edit(f"Label of {axis}", hint="auto") for axis in "xy"}
        self.labels["title"] = line_edit("Title of the panel", hint="auto")
        self.limits = {
            f"{axis}_limits": [line_edit(f"{end} {axis}", hint="auto") for end in ("Least", "Most")]
            for axis in "xy"
        }
        self._lay_out()

        self.sizes.activated.connect(self._choose_size)
        self.panels.activated.connect(lambda: self.show_slide(self._slide))
        for box in self.choices.values():
            box.activated.connect(self.edited)
        for switch in (*self.switches.values(), self.shown):
            switch.clicked.connect(self.edited)
        for field in self.findChildren(QLineEdit):
            field.editingFinished.connect(self.edited)
        flat = [panel for panel in slide.in_reading_order if panel.view.is_printable]
        names = {panel.key: panel_name(slide, panel) for panel in flat}
        self.panels.offer(names, next(iter(names), ""))
        self._per_panel.setVisible(bool(flat))
        self.show_slide(slide)

    def show_slide(self, slide: Slide) -> None:
        self._slide, figure, panel = slide, slide.figure, slide.panel(self.panels.currentData())
        printing = panel.printing if panel else PrintOptions()
        known: dict[object, str] = {size: key for key, size in SIZES.items()}
        known[None, None] = "auto"
        self.sizes.offer(_SIZES, known.get((figure.width, figure.height), "free"))
        for name, kind in (("background", Background), ("colour_map", ColourMap)):
            self.choices[name].offer({each: each for each in get_args(kind)}, getattr(figure, name))
        for name, field in self.numbers.items():
            field.setText(_text(getattr(figure, name)))
        for name, switch in self.switches.items():
            switch.setChecked(getattr(figure, name))
        self.title.setText(figure.title)
        self.shown.setChecked(printing.shown)
        for name, field in self.labels.items():
            field.setText(getattr(printing, name))
        for name, fields in self.limits.items():
            for field, limit in zip(fields, getattr(printing, name), strict=True):
                field.setText(_text(limit))

    def read(self) -> Slide:
        """The slide, with what the fields say."""
        own: dict[str, Any] = {name: field.text() for name, field in self.labels.items()}
        for name, fields in self.limits.items():
            own[name] = tuple(_number(field, "a limit") for field in fields)
        slide = self._slide
        if panel := slide.panel(self.panels.currentData()):
            printing = PrintOptions(self.shown.isChecked(), **own)
            slide = slide.with_panels(replace(panel, printing=printing))
        shared: dict[str, Any] = {name: box.currentData() for name, box in self.choices.items()}
        shared |= {name: switch.isChecked() for name, switch in self.switches.items()}
        for name, field in self.numbers.items():
            value = _number(field, name)
            shared[name] = getattr(FigureOptions, name) if value is None else value
        return replace(slide, figure=FigureOptions(title=self.title.text(), **shared))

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
        panel_form = QFormLayout()
        panel_form.setContentsMargins(0, 6, 0, 0)
        panel_form.setSpacing(6)
        self._per_panel = framed(panel_form)
        form.addRow(self._per_panel)
        panel_form.addRow(label("EACH PANEL", "heading"))
        panel_form.addRow("Panel", row(self.panels, self.shown))
        panel_form.addRow("Title", self.labels["title"])
        for axis in "xy":
            low, high = self.limits[f"{axis}_limits"]
            panel_form.addRow(f"{axis} label", self.labels[f"{axis}_label"])
            panel_form.addRow(f"{axis} limits", row(low, label("to"), high))


def _text(value: float | None) -> str:
    return "" if value is None else f"{value:.9g}"


def _number(field: QLineEdit, name: str) -> float | None:
    return read_number(field.text(), name) if field.text().strip() else None
