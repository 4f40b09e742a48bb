"""The switch of real units, their presets and their sharing, and the row of a real quantity."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QCheckBox, QSizePolicy, QWidget

from tanktread.physics.studies.real_quantities import Real
from tanktread.ui.bars.sidebar.rows import FieldRow, NumberRow
from tanktread.ui.widgets.controls import ComboBox, mark_invalid, set_state
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column, row
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.controls.units import UnitsViewModel
from tanktread.viewmodels.document.numbers.units import PRESETS

_FIELD_WIDTH = 112  # a number with its unit


class UnitsForm(QWidget):
    def __init__(self, units: UnitsViewModel, switch: QAction) -> None:
        super().__init__()
        self._model = units
        self._switch, self.sharing = QCheckBox("Real units"), QCheckBox("The same for all swimmers")
        self._switch.setToolTip("Give the swimmer a size, a speed and a fluid")
        self._switch.clicked.connect(switch.trigger)
        self.sharing.setToolTip("They share the fluid, and every amount that they have in common")
        self.sharing.clicked.connect(self._share)
        for box in (self._switch, self.sharing):
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.presets = ComboBox("Preset")
        self.presets.setPlaceholderText("Choose a preset")
        self.presets.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.presets.activated.connect(self._use_preset)
        self.problem = label(role="problem", wrap=True)
        first_line = row(self._switch, self.presets, spacing=12)
        first_line.setStretch(1, 1)
        self.setLayout(column(first_line, self.sharing, self.problem))
        self._had_units = False
        units.changed.connect(self._refresh)
        units.refused.connect(self._complain)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.presets.ensurePolished()
        self._switch.setMinimumHeight(self.presets.sizeHint().height())  # so that it never moves
        self.presets.view().setMinimumWidth(self.presets.view().sizeHintForColumn(0) + 12)

    def _use_preset(self) -> None:
        self._model.use_preset(self.presets.currentData())
        self._show_choices()  # in case it was refused

    def _share(self, on: bool) -> None:
        self._model.share(on)
        self._show_choices()

    def _complain(self, reason: str) -> None:
        say(self.problem, reason)

    def _show_choices(self) -> None:
        self.presets.offer({name: name for name in PRESETS}, self._model.preset)
        self.sharing.setChecked(self._model.is_sharing)

    def _refresh(self) -> None:
        has_units = self._model.units is not None
        if has_units and not self._had_units:
            self._model.get_ready()
        self._had_units = has_units
        self._switch.setChecked(has_units)
        set_shown(self.presets, has_units)
        set_shown(self.sharing, self._model.can_share)
        self._show_choices()
        self._complain("")


class RealRow(NumberRow):
    """A real quantity. One that was not typed is an empty field, which says what follows for it."""

    def __init__(self, model: ParametersViewModel, parameter: Real) -> None:
        self._real = parameter
        super().__init__(model, parameter)
        self.field.setFixedWidth(_FIELD_WIDTH)
        self.field.setToolTip(f"<p>{parameter.help}</p><p>Such as {parameter.example}.</p>")
        model.refused.connect(self._show_source)

    def refresh(self) -> None:
        for control in (self.slider, self.play):
            set_shown(control, self._real.name in self._model.experiment.amounts)
        if self._model.implied(self._real):
            super().refresh()
        else:
            FieldRow.refresh(self)
            self.range.hide()
        self._show_source()

    def _show_source(self) -> None:
        model, real = self._model, self._real
        implied, is_needed = model.implied(real), real in model.asked_for
        if real.role == "fluid":
            implied = "needed" if is_needed else "water's"
        self.field.setPlaceholderText(implied or "none")
        source = "needed" if is_needed else "" if model.text(real) else "implied"
        set_state(self.field, "source", source)

    def _complain(self, reason: str, position: int = -1) -> None:
        """Show a weight that only waits for its fluid as a request, and not as a mistake."""
        super()._complain(reason, position)
        is_waiting = bool(reason) and reason == self._model.problem(self._real)
        asks = is_waiting and self._real.role == "weight" and bool(self._model.asked_for)
        set_state(self.problem, "role", "summary" if asks else "problem")
        if asks:
            mark_invalid(self.field, False)

    def _follow_play(self) -> None:
        if self._model.has(self._real) and not self.field.isModified():
            self._show_source()
            super()._follow_play()
