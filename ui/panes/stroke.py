"""The stroke editor."""

from PySide6.QtGui import QAction

from tanktread.physics.strokes.smoothing import TabledStroke
from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.drawing import DrawingView
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit, tool_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import framed, row
from tanktread.viewmodels.controls.stroke import StrokeViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.graphs.stroke import StrokeScene


class StrokePane(Pane):
    def __init__(
        self, model: PanelViewModel, editor: StrokeViewModel, appearance: Appearance, load: QAction
    ) -> None:
        self._section = DrawingView(appearance, Annotator(model, appearance))
        self.graph = GraphView(appearance, "Stroke", Annotator(model, appearance, 1))
        self._section.setMaximumWidth(260)
        both = row(self.graph, self._section, spacing=0)
        both.setStretch(0, 5)
        both.setStretch(1, 2)
        self._editor, self.smoothing = editor, line_edit("Smoothing", 5)
        self.smoothing.setToolTip("In degrees. 0 passes through every point, and auto chooses.")
        self._smoothing_tools = framed(row(label("Smoothing / °", "muted"), self.smoothing))
        super().__init__(
            model,
            appearance,
            "Stroke: drag the points",
            framed(both),
            [self._smoothing_tools],
            [tool_button(load)],
        )
        self.graph.drag_began.connect(lambda: editor.begin_drag(self.graph.graphs[0].handles))
        self.graph.dragged.connect(lambda index, _, speed: editor.drag_knot(index, speed))
        self.graph.drag_ended.connect(editor.end_drag)
        self.smoothing.editingFinished.connect(self._smooth)
        model.redrawn.connect(self._refresh)
        self._refresh()

    def _smooth(self) -> None:
        if self.smoothing.isModified():
            self.smoothing.setModified(False)
            if refusal := self._editor.smooth(self.model.subject.letter, self.smoothing.text()):
                say(self.remark, refusal)

    def _refresh(self) -> None:
        stroke = getattr(self.model.subject.swimmer, "stroke", None)
        self._smoothing_tools.setVisible(isinstance(stroke, TabledStroke))
        self.smoothing.setText(f"{getattr(stroke, 'amount', 0):.3g}")
        scene = self.model.scene
        if isinstance(scene, StrokeScene):
            self.graph.show_graphs([scene.graph])
            self._section.show_drawing(scene.section)
            say(self.remark, scene.graph.remark)
        else:
            self.graph.show_graphs([])
            self._section.show_drawing(None)
            say(self.remark, "This swimmer has no stroke to edit." if self.model.scenes else "")
