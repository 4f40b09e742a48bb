"""The controls that go beyond the paper: the section's elongation, and the surroundings."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QWidget

from tanktread.physics.boundaries import (
    BOUNDARIES,
    CLEARANCE,
    OPEN_FLUID,
    SURROUNDINGS,
    TILT,
    TWIST,
    Tube,
)
from tanktread.physics.torus.swimmer import ELONGATION
from tanktread.ui.bars.parameters import NumberRow
from tanktread.ui.widgets.controls import ComboBox, line_edit, mark_invalid
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, row
from tanktread.viewmodels.controls.parameters import ParametersViewModel

_TITLE = "Shape and surroundings"
_CHOICES = {OPEN_FLUID: "Open fluid"} | {name: kind.label for name, kind in BOUNDARIES.items()}
_PLANES = {name: label for name, label in _CHOICES.items() if name != Tube.name}


class FurtherForm(QWidget):
    """A folded form, which opens by itself for a swimmer that uses one of its settings."""

    def __init__(self, model: ParametersViewModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._was_used = model, False
        self.fold = QToolButton()
        self.fold.setObjectName("fold")
        self.fold.setCheckable(True)
        self.fold.setAccessibleName(_TITLE)
        self.fold.setToolTip("Stretch the cross-section, or add a tube, a wall or a free surface")
        self.fold.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.fold.toggled.connect(self._unfold)
        self.elongation, self.clearance = NumberRow(model, ELONGATION), NumberRow(model, CLEARANCE)
        self.tilt, self.twist = NumberRow(model, TILT), NumberRow(model, TWIST)
        self.surroundings = ComboBox(SURROUNDINGS.label)
        self.surroundings.setToolTip(f"<p>{SURROUNDINGS.help}</p>")
        self.surroundings.activated.connect(lambda: model.surround(self.surroundings.currentData()))
        self.diameter = line_edit("Tank diameter", 88)
        self.diameter.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.diameter.editingFinished.connect(self._enter_diameter)
        self.problem = label(role="problem", wrap=True)
        self.kept_length = label(role="muted", wrap=True)
        self._tank = framed(row(label("Tank diameter"), STRETCH, self.diameter))
        choice = row(label(SURROUNDINGS.label), STRETCH, self.surroundings)
        parts = (
            self.elongation,
            choice,
            self.clearance,
            self.tilt,
            self.twist,
            self._tank,
            self.kept_length,
            self.problem,
        )
        self._details = framed(column(*parts, spacing=8))
        self.setLayout(column(row(self.fold, STRETCH), self._details, spacing=4))
        model.changed.connect(self._refresh)
        model.played.connect(self._refresh)
        model.refused.connect(self._refuse)
        self._unfold(False)
        self._refresh()

    def _unfold(self, is_open: bool) -> None:
        title = _TITLE if self._model.has(ELONGATION) else SURROUNDINGS.label
        self.fold.setText(f"{'▾' if is_open else '▸'}  {title}")
        set_shown(self._details, is_open)

    def _enter_diameter(self) -> None:
        """Fix the tank at a typed diameter, even if that equals the one already shown."""
        known, text = self._model.tank_diameter, self.diameter.text()
        is_typed = self.diameter.isModified() or text != known
        if known and (not is_typed or self._model.enter_tank_diameter(text)):
            self._refresh()

    def _refuse(self, name: str, reason: str) -> None:
        if name == SURROUNDINGS.name:
            say(self.problem, reason)
            mark_invalid(self.diameter, bool(reason))

    def _refresh(self) -> None:
        swimmer = self._model.swimmer
        set_shown(self, self._model.has(SURROUNDINGS))
        self._unfold(self.fold.isChecked())
        is_used = bool(swimmer.further_settings)
        if is_used and not self._was_used:
            self.fold.setChecked(True)
        self._was_used = is_used
        choices = _PLANES if TILT in swimmer.placing else _CHOICES
        self.surroundings.offer(choices, swimmer.boundary.name if swimmer.boundary else OPEN_FLUID)
        for control in (self.elongation, self.clearance, self.tilt, self.twist):
            set_shown(control, self._model.has(control.parameter))
            if self._model.has(control.parameter):
                control.refresh()
        self.diameter.setText(self._model.tank_diameter)
        set_shown(self._tank, bool(self.diameter.text()))
        say(self.kept_length, self._model.kept_length)
        self._refuse(SURROUNDINGS.name, "")
