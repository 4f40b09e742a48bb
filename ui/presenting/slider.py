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
        self.slider.ended.connect(self._move_to_box)
        self.setLayout(row(self.slider, self.play))
        self._box = QRect()

    def show_in(self, box: QRect) -> None:
        self._box = box
        self._move_to_box()
        self.slider.show_value(self._model.position(self._parameter))

    def _move_to_box(self) -> None:
        """Wait while the mouse holds the slider, whose value would leap if it moved away."""
        if not self.slider.is_held:
            self.play.setFixedSize(self._box.height(), self._box.height())
            self.setGeometry(self._box)
