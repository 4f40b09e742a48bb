"""Finishes a figure, with a preview of just what will be written."""

from dataclasses import replace
from typing import Any, get_args

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFormLayout,
    QLabel,
    QLineEdit,
    QSizePolicy,
    QWidget,
)

from tanktread.physics import InputError
from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.export.jobs import STILLS, export_by_name, previews
from tanktread.ui.widgets.basic import (
    STRETCH,
    ComboBox,
    column,
    framed,
    label,
    line_edit,
    push_button,
    row,
    say,
)
from tanktread.viewmodels.document.finish import SIZES, Background, ColourMap, Finish, ViewFinish
from tanktread.viewmodels.document.numbers import read_number
from tanktread.viewmodels.document.options import PANES
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.film import Film

_SIZES = {
    "auto": "To suit the views",
    "column": "One column (89 mm)",
    "double": "Two columns (183 mm)",
    "slide": "Slide (16:9)",
    "free": "Free",
}
_PREVIEW_PIXELS = 1400


class FigureDialog(QDialog):
    """Its choices are part of the document, so they are saved and can be undone."""

    def __init__(self, parent: QWidget, laboratory: Laboratory) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export Figure")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1100, 660)
        self._laboratory, self._workspace = laboratory, laboratory.workspace
        self._open = True
        self.picture = QPixmap()
        self.sizes, self.panes = ComboBox("Size"), ComboBox("View")
        self.choices = {"background": ComboBox("Background"), "colour_map": ComboBox("Colour map")}
        self.numbers = {
            name: line_edit(name, hint="auto") for name in ("width", "height", "dpi", "density")
        }
        self.switches = {
            "legend": QCheckBox("Legend"),
            "embed": QCheckBox("Keep the document in the file"),
        }
        self.switches["embed"].setToolTip(
            "So that the figure can be opened here again. Notes are never kept."
        )
        self.title, self.shown = line_edit("Title"), QCheckBox("Include")
        self.labels = {name: line_edit(name, hint="auto") for name in ("x_label", "y_label")}
        self.limits = {
            name: [line_edit(f"{name} {end}", hint="auto") for end in ("from", "to")]
            for name in ("x_limits", "y_limits")
        }
        self.problem, self._size = label(role="problem", wrap=True), label("Drawing…", "muted")
        self._preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self._preview.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._lay_out()

        self.sizes.activated.connect(self._choose_size)
        self.panes.activated.connect(self._show_finish)
        for box in self.choices.values():
            box.activated.connect(self._apply)
        for switch in (*self.switches.values(), self.shown):
            switch.clicked.connect(self._apply)
        for field in self.findChildren(QLineEdit):
            field.editingFinished.connect(self._apply)
        names = {each.value: each.label for each in PANES.options}
        flat = [
            pane for pane in self._workspace.document.panes if pane not in ("space", "steering")
        ] or ["meridian"]
        self.panes.offer({pane: names[pane] for pane in flat}, flat[0])
        self._show_finish()
        self._draw()

    def done(self, result: int) -> None:
        self._open = False
        super().done(result)

    def _lay_out(self) -> None:
        form = QFormLayout()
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
        buttons = row(
            STRETCH, push_button("Close", self.reject), push_button("Export…", self._export)
        )
        side = framed(column(form, self.problem, STRETCH, buttons))
        side.setFixedWidth(330)
        picture = column(self._preview, self._size)
        picture.setStretch(0, 1)
        self.setLayout(row(side, picture, margin=12, spacing=16))

    @property
    def _finish(self) -> Finish:
        return self._workspace.document.finish

    def _show_finish(self) -> None:
        finish, view = self._finish, self._finish.of(self.panes.currentData())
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

    def _choose_size(self) -> None:
        if self.sizes.currentData() != "free":
            width, height = SIZES.get(self.sizes.currentData(), (None, None))
            self.numbers["width"].setText(_text(width))
            self.numbers["height"].setText(_text(height))
            self._apply()

    def _apply(self) -> bool:
        try:
            finish = self._read_finish()
        except InputError as error:
            say(self.problem, str(error))
            return False
        say(self.problem, "")
        if finish != self._finish and self._open:
            self._workspace.edit("Finish the figure", finish=finish)
            self._show_finish()
            self._draw()
        return True

    def _read_finish(self) -> Finish:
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

    def _draw(self) -> None:
        self._size.setText("Drawing…")
        documents = [self._workspace.document]
        self._laboratory.exports.preview(
            self._take, self._refuse, previews, documents, _PREVIEW_PIXELS
        )

    def _take(self, result: tuple[int, bytes, float, float]) -> None:
        if not self._open:
            return
        _, image, width, height = result
        self.picture.loadFromData(image)
        ratio = self.devicePixelRatioF()
        keep, smooth = (
            Qt.AspectRatioMode.KeepAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        scaled = self.picture.scaled(self._preview.size() * ratio, keep, smooth)
        scaled.setDevicePixelRatio(ratio)
        self._preview.setPixmap(scaled)
        dots = self._finish.dpi / 25.4
        self._size.setText(
            f"{width:.4g} × {height:.4g} mm, or {width * dots:.0f} × {height * dots:.0f} pixels"
        )

    def _refuse(self, reason: str) -> None:
        if self._open:
            say(self.problem, reason)
            self._size.clear()

    def _export(self) -> None:
        if self._apply():
            ask_to_save(self, "Export Figure", "figure", STILLS, self._write)

    def _write(self, path: str) -> None:
        self._laboratory.exports.start(path, export_by_name, self._workspace.document, path, Film())
        self.accept()


def _text(value: float | None) -> str:
    return "" if value is None else f"{value:.9g}"


def _number(field: QLineEdit, name: str) -> float | None:
    return read_number(field.text(), name) if field.text().strip() else None
