"""Shows a necklace's paths near a plane, with a field for their starting tilts."""

from functools import partial

from tanktread.ui.panes.plot import PlotPane
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit
from tanktread.ui.widgets.labels import label
from tanktread.viewmodels.document.model.views import ApproachOptions
from tanktread.viewmodels.document.numbers.report import setting_text
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.approaches import ApproachPlan, read_tilts


class ApproachPane(PlotPane):
    def __init__(
        self, model: PanelViewModel, plots: PlotsViewModel[ApproachPlan], appearance: Appearance
    ) -> None:
        self.tilts = line_edit("Tilts, in degrees")
        super().__init__(model, plots, appearance, (label("Tilts", "muted"), self.tilts))
        self.tilts.editingFinished.connect(self._enter)
        model.changed.connect(self._show_tilts)
        self._show_tilts()

    def _enter(self) -> None:
        if self.tilts.isModified():
            self._plots.enter(self.model.key, partial(read_tilts, self.tilts.text()))

    def _show_tilts(self) -> None:
        assert isinstance(self.model.panel.view, ApproachOptions)
        self.tilts.setText(setting_text(self.model.panel.view.tilts))
