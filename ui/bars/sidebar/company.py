"""The choice of a second body on the axis."""

from tanktread.physics.base.parameters import Parameter
from tanktread.physics.torus.company import company_of
from tanktread.ui.bars.sidebar.rows import Row
from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column
from tanktread.viewmodels.controls.parameters import ParametersViewModel

_CHOICES = {"": "None", "cargo": "Held cargo", "bead": "Free bead", "torus": "Second torus"}
_FREE, _HELD = "It is kept on the axis.", "The link does not disturb the flow."
_LIMITS = "With a second body the torus cannot steer, and has no boundary."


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
        kept = _FREE if company and company.is_free else _HELD
        say(self.hint, f"Drag it in the meridian view. {kept} {_LIMITS}" if company else "")
        super().refresh()

    def _complain(self, reason: str, position: int = -1) -> None:
        """Show the company that there is, which after a refusal is not the one that was chosen."""
        super()._complain(reason)
        company = company_of(self._model.swimmer)
        self.names.offer(_CHOICES, company.name if company else "")
