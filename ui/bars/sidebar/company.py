"""The choice of a second body on the axis."""

from tanktread.physics.base.parameters import Parameter
from tanktread.physics.torus.company import company_of
from tanktread.ui.bars.sidebar.rows import Row
from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column
from tanktread.viewmodels.controls.parameters import ParametersViewModel

_CHOICES = {"": "None", "cargo": "Held cargo", "bead": "Free bead", "torus": "Second torus"}
_LIMITS = "With company the torus cannot steer, and has no boundary."


class CompanyRow(Row):
    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__(model, parameter)
        self.names = ComboBox(parameter.label)
        self.names.activated.connect(lambda: model.accompany(self.names.currentData() or None))
        self.hint = label(role="muted", wrap=True)
        self._name.addWidget(self.names)
        self.setLayout(column(self._name, self.problem, self.hint, spacing=8))

    def refresh(self) -> None:
        company = company_of(self._model.swimmer)
        self.names.offer(_CHOICES, company.name if company else "")
        if company:
            held = "It is free, but kept on the axis" if company.is_free else "Its link has no drag"
            say(self.hint, f"{held}. Drag it in the meridian view. {_LIMITS}")
        else:
            say(self.hint, "")
        super().refresh()

    def _complain(self, reason: str, position: int = -1) -> None:
        super()._complain(reason)
        if reason:  # the box goes back to what there still is
            company = company_of(self._model.swimmer)
            self.names.offer(_CHOICES, company.name if company else "")
