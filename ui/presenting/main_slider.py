"""The one control that stays in a talk."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from tanktread.physics.parameters import Number
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.ui.widgets.slider import Slider
from tanktread.viewmodels.panels import PanelsViewModel
from tanktread.viewmodels.parameters import SLIDER_STEPS, ParametersViewModel


class MainSlider(QFrame):
    """The chosen swimmer's first number, for questions. It leaves the keys to the slides."""

    def __init__(self, model: ParametersViewModel, panels: PanelsViewModel) -> None:
        super().__init__()
        self._model, self._panels = model, panels
        self._value, self.slider = label(role="sentence"), Slider(SLIDER_STEPS, "Main slider")
        self._value.setMinimumWidth(260)
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.slider.began.connect(model.begin_drag)
        self.slider.ended.connect(model.end_drag)
        self.slider.dragged.connect(lambda position: model.slide(self._parameter, position))
        self.setLayout(row(self._value, self.slider, margin=4))
        panels.changed.connect(self._refresh)
        self._refresh()

    @property
    def _parameter(self) -> Number:
        return next(each for each in self._model.swimmer.parameters if isinstance(each, Number))

    def _refresh(self) -> None:
        parameter = self._parameter
        whose = f"{self._panels.letter}: " if len(self._panels.slide.subjects) > 1 else ""
        self._value.setText(
            f"{whose}{parameter.label} {parameter.symbol} = {self._model.text(parameter)}"
        )
        self.slider.show_value(self._model.position(parameter))
