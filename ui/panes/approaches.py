"""A fan of approaches to a plane, with the tilts to start from."""

from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.plot_controls import Progress
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit
from tanktread.ui.widgets.labels import label, say
from tanktread.viewmodels.document.model.views import ApproachOptions
from tanktread.viewmodels.document.numbers.report import setting_text
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.approaches import ApproachesViewModel
from tanktread.viewmodels.scenes.graphs.approaches import NEEDS_A_PLANE, starts_of


class ApproachPane(Pane):
    def __init__(
        self, model: PanelViewModel, approaches: ApproachesViewModel, appearance: Appearance
    ) -> None:
        self._approaches = approaches
        self.graph = GraphView(appearance, "Approaches", Annotator(model, appearance))
        self.tilts = line_edit("Tilts, in degrees")
        super().__init__(model, appearance, "", self.graph, (label("Tilts", "muted"), self.tilts))
        self._progress = Progress(self.graph, approaches.sweeps)
        self.tilts.editingFinished.connect(self._enter)
        approaches.changed.connect(self._redraw)
        model.changed.connect(self._refresh)
        self._refresh()

    def _enter(self) -> None:
        if self.tilts.isModified():
            say(self.remark, self._approaches.enter_tilts(self.model.key, self.tilts.text()))

    def _refresh(self) -> None:
        assert isinstance(self.model.panel.view, ApproachOptions)
        self.tilts.setText(setting_text(self.model.panel.view.tilts))
        self._redraw()

    def _redraw(self) -> None:
        subject, panel, sweeps = self.model.subject, self.model.panel, self._approaches.sweeps
        graphs = self._approaches.graphs(subject, panel)
        self.graph.show_graphs(graphs)
        self._progress.show_share(sweeps.progress(starts_of(subject, panel)))
        say(self.remark, sweeps.problem if graphs else NEEDS_A_PLANE)
