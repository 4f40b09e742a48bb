"""The profiles, with what to plot."""

from PySide6.QtWidgets import QCheckBox

from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import ComboBox
from tanktread.ui.widgets.labels import ShrinkingLabel, say
from tanktread.ui.widgets.layout import STRETCH
from tanktread.viewmodels.document.model.subject import common_units
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.profiles import ProfilesViewModel
from tanktread.viewmodels.scenes.graphs.profiles import LINE_FIELDS, ProfileScene, profile_graphs

_PLOTS = {
    "thrust": "Share of the thrust",
    "stroke": "Stroke",
    "traction": "Traction",
    "line": "Along a line",
}


class ProfilePane(Pane):
    def __init__(
        self, model: PanelViewModel, profiles: ProfilesViewModel, appearance: Appearance
    ) -> None:
        self.graph = GraphView(appearance, "Profiles", Annotator(model, appearance))
        self.plot, self.field = ComboBox("Profile"), ComboBox("Field along the line")
        self._hint = ShrinkingLabel("muted")
        self._hint.setToolTip("The line runs from the ring to the dot")
        self._apart = QCheckBox("A graph for each stroke")
        plotted, more = (self.plot, self.field, STRETCH), (self._hint, self._apart)
        super().__init__(model, appearance, "", self.graph, plotted, more)
        for box in (self.plot, self.field):
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
            box.setMinimumWidth(70)
        change = profiles.change
        self.plot.activated.connect(lambda: change(model.key, plot=self.plot.currentData()))
        self.field.activated.connect(lambda: change(model.key, line_field=self.field.currentData()))
        self._apart.clicked.connect(lambda on: change(model.key, by_stroke=on))
        model.redrawn.connect(self._refresh)
        model.renamed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        scenes = {
            k: each for k, each in self.model.scenes.items() if isinstance(each, ProfileScene)
        }
        if not scenes:
            self.graph.show_graphs([])
            return
        first = next(iter(scenes.values()))
        options, is_line = first.options, first.options.plot == "line"
        self.plot.offer(_PLOTS, options.plot)
        self.field.offer({key: each.name for key, each in LINE_FIELDS.items()}, options.line_field)
        self.field.setVisible(is_line)
        self._hint.setText("Drag it in the meridian view" if is_line else "")
        self._apart.setChecked(options.by_stroke)
        self._apart.setVisible(len(scenes) + len(first.pinned) > 1 and not is_line)
        # Each subject is built on its own, so some may still show what was plotted before.
        current = {letter: scene for letter, scene in scenes.items() if scene.options == options}
        lettered = {
            letter: f"{letter}: {name}" for letter, name in self.model.names.items() if name
        }
        names = [lettered.get(letter, "") for letter in current]
        graphs = profile_graphs(list(current.values()), names, common_units(self.model.subjects))
        self.graph.show_graphs(graphs)
        say(self.remark, graphs[0].remark)
