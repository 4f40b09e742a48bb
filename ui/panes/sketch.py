"""The drawings of the geometry."""

from functools import partial

from PySide6.QtGui import QAction

from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.drawing import DrawingView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import segments
from tanktread.viewmodels.document.model.choices import SKETCH, Option
from tanktread.viewmodels.panels.display import DisplayViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.common.primitives import Drawing


class SketchPane(Pane):
    def __init__(
        self, model: PanelViewModel, display: DisplayViewModel, appearance: Appearance
    ) -> None:
        self._display, self._drawing = (
            display,
            DrawingView(appearance, Annotator(model, appearance)),
        )
        self._choices = {
            option.value: QAction(option.label, self._drawing, checkable=True, toolTip=option.help)
            for option in SKETCH.options
        }
        super().__init__(
            model, appearance, "Drawing", self._drawing, [segments(self._choices.values())]
        )
        for option in SKETCH.options:
            self._choices[option.value].triggered.connect(partial(self._pick, option))
        model.changed.connect(self._refresh)
        model.redrawn.connect(self._refresh)
        self._refresh()

    def _pick(self, option: Option, _checked: bool = False) -> None:
        self.setFocus()  # which chooses this panel
        self._display.pick(SKETCH, option)
        self._refresh()

    def _refresh(self) -> None:
        scene = self.model.scene
        self._drawing.show_drawing(scene if isinstance(scene, Drawing) else None)
        for value, action in self._choices.items():
            action.setChecked(value == getattr(self.model.panel.view, SKETCH.name))
