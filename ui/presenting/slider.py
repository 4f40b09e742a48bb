"""A live slider in the footer of a talk. The page writes its name and its value."""

from functools import partial

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.parameters import Number
from tanktread.ui.bars.slider_play import PlayButton
from tanktread.ui.widgets.layout import row
from tanktread.ui.widgets.slider import Slider
from tanktread.viewmodels.controls.parameters import SLIDER_STEPS, ParametersViewModel


class TalkSlider(QWidget):
    """It never takes the focus, so that the arrow keys go on turning the slides."""

    def __init__(self, model: ParametersViewModel, parameter: Number, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._parameter = model, parameter
        self.slider = Slider(SLIDER_STEPS, f"{parameter.label} slider")
        self.play = PlayButton(model.plays, parameter)
        for control in (self.slider, self.play):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.slider.began.connect(model.begin_drag)
        self.slider.ended.connect(model.end_drag)
        self.slider.dragged.connect(partial(model.slide, parameter))
        self.setLayout(row(self.slider, self.play))

    def show_in(self, box: QRect) -> None:
        self.play.setFixedSize(box.height(), box.height())
        self.setGeometry(box)
        self.slider.show_value(self._model.position(self._parameter))
