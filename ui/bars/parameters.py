"""Controls for the swimmer's declared parameters."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from tanktread.physics.base.parameters import Number, Parameter
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.strokes.stroke import StrokeParameter
from tanktread.ui.bars.slider_play import PlayButton, PlayRange
from tanktread.ui.widgets.controls import ComboBox, LineEdit, mark_invalid
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, row
from tanktread.ui.widgets.slider import Slider
from tanktread.viewmodels.controls.parameters import SLIDER_STEPS, ParametersViewModel
from tanktread.viewmodels.document.numbers.report import constants_of


class ParameterRow(QWidget):
    """A name, a field for the exact value, and room to say what is wrong with it."""

    field: QLineEdit
    _outlined: QWidget

    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__()
        self.parameter = parameter
        self.problem = label(role="problem", wrap=True)
        self._model = model
        self._name = row(
            label(parameter.label),
            label("" if parameter.symbol == parameter.label else parameter.symbol, "muted"),
            STRETCH,
        )
        self.setToolTip(f"<p>{parameter.help}</p>")
        model.refused.connect(self._refuse)

    def refresh(self) -> None:
        self.field.setText(self._model.text(self.parameter))
        self.field.setCursorPosition(0)
        if self.field.hasFocus():
            self.field.selectAll()  # so that the next value can be typed straight away
        self._complain("")

    def _enter(self) -> None:
        if not self._model.has(self.parameter):
            return  # it lost the focus because its swimmer has gone
        unchanged = self.field.text() == self._model.text(self.parameter)
        if unchanged or self._model.enter(self.parameter, self.field.text()):
            self.refresh()

    def _refuse(self, name: str, reason: str, position: int) -> None:
        if name == self.parameter.name:
            self._complain(reason)
            if position >= 0 and self.field.text():
                self.field.setSelection(min(position, len(self.field.text()) - 1), 1)

    def _complain(self, reason: str) -> None:
        say(self.problem, reason)
        mark_invalid(self._outlined, bool(reason))


class NumberRow(ParameterRow):
    def __init__(self, model: ParametersViewModel, parameter: Number) -> None:
        super().__init__(model, parameter)
        self._number = parameter
        self.field = self._outlined = LineEdit()
        self.field.setAccessibleName(parameter.label)
        self.field.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.field.setFixedWidth(88)
        self.field.editingFinished.connect(self._enter)
        self.slider = Slider(SLIDER_STEPS, f"{parameter.label} slider")
        self.slider.began.connect(model.begin_drag)
        self.slider.ended.connect(model.end_drag)
        self.slider.dragged.connect(partial(model.slide, parameter))
        self.slider.nudged.connect(partial(model.nudge, parameter))
        self.play = PlayButton(model.plays, parameter, self)
        self.range = PlayRange(model.plays, parameter)
        model.played.connect(self._follow_play)
        self._name.addWidget(self.play)
        self._name.addWidget(self.field)
        self.setLayout(column(self._name, self.slider, self.range, self.problem, spacing=3))

    def refresh(self) -> None:
        super().refresh()
        self.slider.show_value(self._model.position(self._number))
        self.range.refresh()

    def _follow_play(self) -> None:
        if self._model.has(self._number) and self._model.plays.is_playing(self._number):
            self.slider.show_value(self._model.position(self._number))
            if not self.field.isModified():  # or what is being typed would be lost
                super().refresh()


class StrokeRow(ParameterRow):
    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__(model, parameter)
        self.names = self._outlined = ComboBox(parameter.label)
        self.field = LineEdit(placeholderText="a name, or a formula in θ")
        self.names.setLineEdit(self.field)
        self.names.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.names.setCompleter(None)  # type: ignore[arg-type]
        examples = {
            "1 + 0.5cos(2θ)": "An example. Type any formula in θ and aspect.",
            "1 + A cos θ": "Each letter in a formula gets a slider.",
        }
        for index, (name, meaning) in enumerate((STROKE_NAMES | examples).items()):
            self.names.addItem(name)
            self.names.setItemData(index, meaning, Qt.ItemDataRole.ToolTipRole)
        self.names.activated.connect(self._enter)
        self.field.editingFinished.connect(self._enter)
        self.setLayout(column(self._name, self.names, self.problem, spacing=5))

    def refresh(self) -> None:
        self.names.setCurrentIndex(self.names.findText(self._model.text(self.parameter)))
        super().refresh()


class ParametersForm(QWidget):
    def __init__(self, model: ParametersViewModel) -> None:
        super().__init__()
        self._model = model
        self._summary = label(role="muted", wrap=True)
        declared = [parameter for kind in SWIMMERS.values() for parameter in kind.parameters]
        # The spins have a panel of their own.
        self.rows: dict[Parameter, ParameterRow] = {
            parameter: NumberRow(model, parameter)
            if isinstance(parameter, Number)
            else StrokeRow(model, parameter)
            for parameter in dict.fromkeys(declared)
            if isinstance(parameter, Number | StrokeParameter)
        }
        self._column = column(self._summary, *self.rows.values(), spacing=10)
        self.setLayout(self._column)
        model.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        swimmer = self._model.swimmer
        self._summary.setText(swimmer.summary)
        for constant in (each for each in constants_of(swimmer) if each not in self.rows):
            self.rows[constant] = NumberRow(self._model, constant)
            self._column.addWidget(self.rows[constant])
        # Hide first, so that the form never holds the rows of two swimmers at once.
        for control in self.rows.values():
            if not self._model.has(control.parameter):
                set_shown(control, False)
        for control in self.rows.values():
            if self._model.has(control.parameter):
                control.refresh()
                control.show()
