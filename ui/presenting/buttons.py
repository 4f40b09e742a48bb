"""The live buttons in the footer of a slide."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QObject, QRect, Qt
from PySide6.QtWidgets import QWidget

from tanktread.ui.widgets.controls import push_button
from tanktread.viewmodels.document.model.talk import BUTTONS, Button
from tanktread.viewmodels.playback.demonstration import DemonstrationViewModel


class FooterButtons(QObject):
    """They never take the focus, so that Space and the arrow keys keep their meanings."""

    def __init__(self, model: DemonstrationViewModel, slide: QWidget) -> None:
        super().__init__(slide)
        self._model = model
        self._buttons = {name: push_button("", partial(model.press, name)) for name in BUTTONS}
        for button in self._buttons.values():
            button.setObjectName("footer")
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setCursor(Qt.CursorShape.PointingHandCursor)
            button.setParent(slide)
        model.changed.connect(self._relabel)
        self._relabel()

    def show_in(self, boxes: Mapping[Button, QRect]) -> None:
        for name, button in self._buttons.items():
            if name in boxes:
                button.setGeometry(boxes[name])
            button.setVisible(name in boxes)

    def _relabel(self) -> None:
        for name, button in self._buttons.items():
            button.setText(self._model.label(name))
