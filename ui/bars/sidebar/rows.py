"""A row of controls for one declared parameter."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QSizePolicy, QWidget

from tanktread.physics.base.parameters import Number, Parameter
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.treading.swimmer import STROKE
from tanktread.ui.bars.slider_play import PlayButton, PlayRange
from tanktread.ui.widgets.controls import ComboBox, LineEdit, mark_invalid, set_state
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, row
from tanktread.ui.widgets.slider import Slider
from tanktread.viewmodels.controls.parameters import NOSES, SLIDER_STEPS, ParametersViewModel

FIELD_WIDTH = 88
_SMALL_PLAY = 16
_STROKE_MEANING = "How fast each part of the skin moves."
_ANGLE_MEANING = "The angle θ is 0 on the outside, and π in the hole."


class Row(QWidget):
    """A parameter's name, and room to say why a value is refused. A subclass lays them out."""

    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__()
        self.parameter = parameter
        self.problem = label(role="problem", wrap=True)
        self.meaning = label(parameter.help, "muted", wrap=True)
        self.meaning.setParent(self)
        self.meaning.hide()
        self._model = model
        self._name = row(
            label(parameter.label),
            label("" if parameter.symbol == parameter.label else parameter.symbol, "muted"),
            STRETCH,
        )
        self.setToolTip(f"<p>{parameter.help}</p>")
        model.refused.connect(self._refuse)

    def refresh(self) -> None:
        """Show the parameter's present value, or what was typed for it and still waits."""
        self._complain(self._model.problem(self.parameter))

    def explain(self) -> None:
        """Say under the controls what the parameter is, which otherwise only the tooltip does."""
        if layout := self.layout():
            layout.addWidget(self.meaning)
            self.meaning.show()

    def _refuse(self, name: str, reason: str, position: int) -> None:
        if name == self.parameter.name:
            self._complain(reason, position)

    def _complain(self, reason: str, position: int = -1) -> None:
        say(self.problem, reason)


class FieldRow(Row):
    """A row with a field for the exact value."""

    field: QLineEdit
    _outlined: QWidget

    def refresh(self) -> None:
        self.field.setText(self._model.text(self.parameter))
        self.field.setCursorPosition(0)
        if self.field.hasFocus():
            self.field.selectAll()  # so that the next value can be typed straight away
        super().refresh()

    def _enter(self) -> None:
        if not self._model.has(self.parameter):
            return  # it lost the focus because its swimmer has gone
        unchanged = self.field.text() == self._model.text(self.parameter)
        if unchanged or self._model.enter(self.parameter, self.field.text()):
            self.refresh()

    def _complain(self, reason: str, position: int = -1) -> None:
        super()._complain(reason)
        mark_invalid(self._outlined, bool(reason))
        if position >= 0 and self.field.text():
            self.field.setSelection(min(position, len(self.field.text()) - 1), 1)


class NumberRow(FieldRow):
    def __init__(self, model: ParametersViewModel, parameter: Number) -> None:
        super().__init__(model, parameter)
        self._number = parameter
        self.field = LineEdit()
        self.field.setAccessibleName(parameter.label)
        self.field.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._outlined = self._new_control()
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
        self._name.addWidget(self.control)
        self._lines = column(self._name, self.slider, self.range, self.problem, spacing=3)
        self.setLayout(self._lines)

    @property
    def control(self) -> QWidget:
        """Return the field, or the box of choices that holds it."""
        return self._outlined

    def stack(self) -> None:
        """Put the name over the field, to need half the width. The owner then places `remarks`."""
        for name in filter(lambda each: not each.property("role"), self.findChildren(QLabel)):
            name.setProperty("role", "name")
        self._name.removeWidget(self.control)
        self._name.setSpacing(3)
        self._lines.insertWidget(1, self.control)
        self.remarks = framed(column(self.range, self.problem, spacing=3))
        self._lines.setSpacing(0)
        self.control.setMinimumWidth(0)
        self.control.setMaximumWidth(self.maximumWidth())
        self.field.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self.play.setFixedSize(_SMALL_PLAY, _SMALL_PLAY)
        self.slider.setProperty("slim", True)
        self.problem.setContentsMargins(0, 0, 0, 6)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for control in (self.slider, self.play):  # so that no field moves as a slider comes
            policy = control.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            control.setSizePolicy(policy)

    def refresh(self) -> None:
        super().refresh()
        set_state(self.field, "source", "derived" if self._model.is_derived(self._number) else "")
        self.slider.show_value(self._model.position(self._number))
        self.range.refresh()

    def _new_control(self) -> QWidget:
        self.field.setFixedWidth(FIELD_WIDTH)
        return self.field

    def _follow_play(self) -> None:
        """Follow a playing slider, which may move this one too, as a ring does in a fixed tank."""
        if self._model.has(self._number) and self.field.text() != self._model.text(self._number):
            self.slider.show_value(self._model.position(self._number))
            if not self.field.isModified():  # or what is being typed would be lost
                super().refresh()


class LeanRow(NumberRow):
    """The lean is chosen as nose up or nose down. Where any has a solver, it has a slider too."""

    def _new_control(self) -> QWidget:
        self.names = _editable_box(self.parameter.label, self.field)
        self.names.addItems(list(NOSES))
        self.names.setFixedWidth(FIELD_WIDTH + 24)
        self.names.activated.connect(self._enter)
        return self.names

    def refresh(self) -> None:
        self.names.setCurrentIndex(self.names.findText(self._model.text(self.parameter)))
        for control in (self.slider, self.play):
            set_shown(control, self._number in self._model.experiment.numbers)
        super().refresh()


class StrokeRow(FieldRow):
    def __init__(self, model: ParametersViewModel, parameter: Parameter) -> None:
        super().__init__(model, parameter)
        self.field = LineEdit(placeholderText="a name, or a formula in θ")
        self.names = self._outlined = _editable_box(parameter.label, self.field)
        examples = {"1 + 0.5cos(2θ)": "An example. Type any formula in θ and aspect."}
        if parameter == STROKE:  # a partner's has no constants
            examples["1 + A cos θ"] = "Each letter in a formula gets a slider."
        for index, (name, meaning) in enumerate((STROKE_NAMES | examples).items()):
            self.names.addItem(name)
            self.names.setItemData(index, meaning, Qt.ItemDataRole.ToolTipRole)
        self.names.activated.connect(self._enter)
        self.field.editingFinished.connect(self._enter)
        self.setLayout(column(self._name, self.names, self.problem, spacing=5))

    def refresh(self) -> None:
        text = self._model.text(self.parameter)
        self.names.setCurrentIndex(self.names.findText(text))
        self.meaning.setText(f"{_STROKE_MEANING} {STROKE_NAMES.get(text, _ANGLE_MEANING)}")
        super().refresh()


def _editable_box(name: str, field: QLineEdit) -> ComboBox:
    box = ComboBox(name)
    box.setLineEdit(field)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    box.setCompleter(None)  # type: ignore[arg-type]
    return box
