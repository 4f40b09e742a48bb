"""The choice of what bounds the fluid."""

from tanktread.physics.base.parameters import Parameter
from tanktread.physics.boundaries import BOUNDARIES, OPEN_FLUID, TILT, Tube
from tanktread.ui.bars.sidebar.rows import Row
from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column
from tanktread.viewmodels.controls.parameters import ParametersViewModel

_CHOICES = {OPEN_FLUID: "Open fluid"} | {name: kind.label for name, kind in BOUNDARIES.items()}
_PLANES = {name: label for name, label in _CHOICES.items() if name != Tube.name}


class SurroundingsRow(Row):
    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__(model, parameter)
        self.names = ComboBox(parameter.label)
        self.names.activated.connect(lambda: model.surround(self.names.currentData()))
        self.kept_length = label(role="muted", wrap=True)
        self._name.addWidget(self.names)
        self.setLayout(column(self._name, self.kept_length, self.problem, spacing=8))
        model.played.connect(self.refresh)

    def refresh(self) -> None:
        say(self.kept_length, self._model.kept_length)
        self._complain("")

    def _complain(self, reason: str, position: int = -1) -> None:
        """Show the surroundings that there are, which after a refusal are not those chosen."""
        super()._complain(reason)
        swimmer = self._model.swimmer
        choices = _PLANES if TILT in swimmer.placing else _CHOICES
        self.names.offer(choices, swimmer.boundary.name if swimmer.boundary else OPEN_FLUID)
