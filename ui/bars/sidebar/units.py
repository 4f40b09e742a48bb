"""The swimmer's real size, speed and fluid."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from tanktread.ui.widgets.controls import ComboBox, line_edit, mark_invalid
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column, framed
from tanktread.viewmodels.controls.units import UnitsViewModel
from tanktread.viewmodels.document.numbers.unit_text import FIELDS
from tanktread.viewmodels.document.numbers.units import PRESETS
from tanktread.viewmodels.panels.display import DisplayViewModel

_NAMES = {
    "radius": "Radius",
    "motion": "Speed or spin",
    "viscosity": "Viscosity",
    "density": "Density",
}


class UnitsForm(QWidget):
    def __init__(self, units: UnitsViewModel, display: DisplayViewModel, switch: QAction) -> None:
        super().__init__()
        self._model = units
        self._switch = QCheckBox("Real units")
        self._switch.setToolTip("Give the swimmer a size, a speed and a fluid")
        self._switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._switch.clicked.connect(switch.trigger)
        self.presets = ComboBox("Preset")
        self.presets.setPlaceholderText("Choose a preset")
        self.presets.activated.connect(self._use_preset)
        self.problem = label(role="problem", wrap=True)
        form = QFormLayout()
        form.setSpacing(4)
        self.fields = {}
        for name, (symbol, _, example) in FIELDS.items():
            field = self.fields[name] = line_edit(_NAMES[name])
            field.setToolTip(f"{symbol}, such as {example}")
            field.editingFinished.connect(partial(self._enter, name))
            form.addRow(label(_NAMES[name]), field)
        self._details = framed(column(self.presets, form, self.problem, spacing=4))
        self.setLayout(column(self._switch, self._details))
        self._shown: object = ()
        display.changed.connect(self._refresh)
        self._model.refused.connect(self._complain)
        self._refresh()

    def _use_preset(self) -> None:
        self._model.use_preset(self.presets.currentData())
        self._show_preset()  # in case it was refused

    def _show_preset(self) -> None:
        preset = next((name for name, each in PRESETS.items() if each == self._model.units), "")
        self.presets.offer({name: name for name in PRESETS}, preset)

    def _enter(self, name: str) -> None:
        self._complain("", "")
        self.fields[name].setModified(False)
        self._model.enter(name, self.fields[name].text())

    def _complain(self, culprit: str, reason: str) -> None:
        say(self.problem, reason)
        for name, field in self.fields.items():
            mark_invalid(field, name == culprit)

    def _refresh(self) -> None:
        units = self._model.units
        if units == self._shown:
            return
        self._shown = units
        self._switch.setChecked(units is not None)
        self._details.setVisible(units is not None)
        self._complain("", "")
        if units is not None:
            self._model.get_ready()
            self._show_preset()
            for name, field in self.fields.items():
                if not (field.hasFocus() and field.isModified()):
                    field.setText(getattr(units, name).text)
