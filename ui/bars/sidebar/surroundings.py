"""The choice of what bounds the fluid, and the real diameter of a tank."""

from PySide6.QtCore import Qt

from tanktread.physics.base.parameters import Parameter
from tanktread.physics.boundaries import BOUNDARIES, OPEN_FLUID, TILT, Tube
from tanktread.ui.bars.sidebar.rows import FIELD_WIDTH, Row
from tanktread.ui.widgets.controls import ComboBox, line_edit, mark_invalid
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, row
from tanktread.viewmodels.controls.parameters import ParametersViewModel

_CHOICES = {OPEN_FLUID: "Open fluid"} | {name: kind.label for name, kind in BOUNDARIES.items()}
_PLANES = {name: label for name, label in _CHOICES.items() if name != Tube.name}


class SurroundingsRow(Row):
    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__(model, parameter)
        self.names = ComboBox(parameter.label)
        self.names.activated.connect(lambda: model.surround(self.names.currentData()))
        self.diameter = line_edit("Tank diameter", FIELD_WIDTH)
        self.diameter.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.diameter.editingFinished.connect(self._enter_diameter)
        self.kept_length = label(role="muted", wrap=True)
        self._tank = framed(row(label("Tank diameter"), STRETCH, self.diameter))
        self._name.addWidget(self.names)
        self.setLayout(column(self._name, self._tank, self.kept_length, self.problem, spacing=8))
        model.played.connect(self.refresh)

    def refresh(self) -> None:
        swimmer = self._model.swimmer
        choices = _PLANES if TILT in swimmer.placing else _CHOICES
        self.names.offer(choices, swimmer.boundary.name if swimmer.boundary else OPEN_FLUID)
        self.diameter.setText(self._model.tank_diameter)
        set_shown(self._tank, bool(self.diameter.text()))
        say(self.kept_length, self._model.kept_length)
        self._complain("")

    def _enter_diameter(self) -> None:
        """Fix the tank at a typed diameter, even if that equals the one already shown."""
        known, text = self._model.tank_diameter, self.diameter.text()
        is_typed = self.diameter.isModified() or text != known
        if known and (not is_typed or self._model.enter_tank_diameter(text)):
            self.refresh()

    def _complain(self, reason: str, position: int = -1) -> None:
        super()._complain(reason)
        mark_invalid(self.diameter, bool(reason))
