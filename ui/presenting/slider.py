"""A slider that stays in a talk."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.parameters import Number
from tanktread.ui.bars.slider_play import PlayButton
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import row
from tanktread.ui.widgets.slider import Slider
from tanktread.viewmodels.controls.parameters import SLIDER_STEPS, ParametersViewModel

_LENGTH = 7  # lines of type


class TalkSlider(QWidget):
    """It leaves the keys to the slides."""

    def __init__(self, model: ParametersViewModel, parameter: Number, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._parameter = model, parameter
        self.value, self.slider = label(), Slider(SLIDER_STEPS, f"{parameter.label} slider")
        self.play = PlayButton(model.plays, parameter)
        for control in (self.slider, self.play):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.slider.began.connect(model.begin_drag)
        self.slider.ended.connect(model.end_drag)
        self.slider.dragged.connect(partial(model.slide, parameter))
        self.setLayout(row(self.value, self.slider, self.play))

    def refresh(self, whose: str) -> None:
        parameter = self._parameter
        symbol = f" {parameter.symbol}" * (parameter.symbol != parameter.label)
        name = f"{whose}{parameter.label}{symbol} = "
        self.value.setText(name + self._model.text(parameter))
        self.value.ensurePolished()
        metrics = self.value.fontMetrics()
        # With room for any value, so that the slider stays under the hand.
        texts = self.value.text(), name + ("00" if parameter.whole else "00.0000")
        self.value.setFixedWidth(max(map(metrics.horizontalAdvance, texts)))
        self.slider.setMinimumWidth(_LENGTH * metrics.height())
        self.play.setFixedSize(metrics.height(), metrics.height())
        self.slider.show_value(self._model.position(parameter))
