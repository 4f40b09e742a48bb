"""The profiles, the stroke editor and the drawings."""

from collections.abc import Iterable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox

from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.drawing import DrawingView
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import ComboBox, segments, tool_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, framed, row
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.graphs.profiles import LINE_FIELDS

_KINDS = {
    "thrust": "Share of the thrust",
    "stroke": "Stroke",
    "traction": "Traction",
    "line": "Along a line",
}


class ProfilePane(Pane):
    def __init__(self, laboratory: Laboratory, appearance: Appearance) -> None:
        self._flow, self._study = laboratory.flow, laboratory.study
        self.graph = GraphView(appearance, "Profiles")
        self.kind, self.field = ComboBox("Profile"), ComboBox("Field along the line")
        self._hint = label("Drag it in the meridian view", "muted")
        self._hint.setToolTip("The line runs from the ring to the dot")
        self._hint.setMinimumWidth(1)
        self._apart = QCheckBox("A panel for each stroke")
        super().__init__("", self.graph, self.kind, self.field, self._hint, STRETCH, self._apart)
        change = self._study.change_profile
        for box in (self.kind, self.field):
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.kind.activated.connect(lambda: change(kind=self.kind.currentData()))
        self.field.activated.connect(lambda: change(field=self.field.currentData()))
        self._apart.clicked.connect(lambda on: change(by_stroke=on))
        self._flow.changed.connect(self._refresh)

    def _refresh(self) -> None:
        picture, profile = self._flow.picture, self._study.profile
        if picture and "profile" in picture.graphs:
            self.kind.offer(_KINDS, profile.kind)
            self.field.offer({key: name for key, (name, _) in LINE_FIELDS.items()}, profile.field)
            self.field.setVisible(profile.kind == "line")
            self._apart.setChecked(profile.by_stroke)
            self._apart.setVisible(bool(picture.pinned) and profile.kind != "line")
            self.graph.show_graphs(picture.graphs["profile"])
            self._hint.setVisible(profile.kind == "line")
            say(self.remark, picture.graphs["profile"][0].remark)


class StrokePane(Pane):
    def __init__(self, laboratory: Laboratory, appearance: Appearance, load: QAction) -> None:
        self._flow, study = laboratory.flow, laboratory.study
        self.graph, self._section = GraphView(appearance, "Stroke"), DrawingView(appearance)
        self._section.setMaximumWidth(260)
        both = row(self.graph, self._section, spacing=0)
        both.setStretch(0, 5)
        both.setStretch(1, 2)
        super().__init__("Stroke: drag the points", framed(both), tool_button(load))
        self.graph.drag_began.connect(study.begin_stroke)
        self.graph.dragged.connect(lambda index, _, speed: study.drag_knot(index, speed))
        self.graph.drag_ended.connect(study.end_drag)
        self._flow.changed.connect(self._refresh)

    def _refresh(self) -> None:
        picture = self._flow.picture
        if picture and "stroke" in picture.document.panes:
            graphs = picture.graphs.get("stroke", [])
            self.graph.show_graphs(graphs)
            self._section.show_drawing(picture.drawings.get("stroke"))
            say(
                self.remark, graphs[0].remark if graphs else "Rigid spheres have no stroke to edit."
            )


class SketchPane(Pane):
    def __init__(
        self, laboratory: Laboratory, appearance: Appearance, kinds: Iterable[QAction]
    ) -> None:
        self._flow, self._drawing = laboratory.flow, DrawingView(appearance)
        super().__init__("Drawing", self._drawing, segments(kinds))
        self._flow.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if self._flow.picture and "sketch" in self._flow.picture.drawings:
            self._drawing.show_drawing(self._flow.picture.drawings["sketch"])
