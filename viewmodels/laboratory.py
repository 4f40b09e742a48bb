"""Creates all the view-models of one window, and connects them."""

from typing import Any

from PySide6.QtCore import QObject

from tanktread.viewmodels.background.collector import Collector
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.controls.boundary import BoundaryViewModel
from tanktread.viewmodels.controls.company import CompanyViewModel
from tanktread.viewmodels.controls.dragging import DraggingViewModel
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.controls.pinning import PinningViewModel
from tanktread.viewmodels.controls.section import SectionViewModel
from tanktread.viewmodels.controls.stroke import StrokeViewModel
from tanktread.viewmodels.controls.units import UnitsViewModel
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    FlightOptions,
    MapOptions,
    ViewOptions,
)
from tanktread.viewmodels.panels.display import DisplayViewModel
from tanktread.viewmodels.panels.layout import LayoutViewModel
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.playback.demonstration import DemonstrationViewModel
from tanktread.viewmodels.playback.slider_player import SliderPlayer
from tanktread.viewmodels.playback.steering import SteeringViewModel
from tanktread.viewmodels.plots.curves import CurvesViewModel
from tanktread.viewmodels.plots.field_fit import FieldFitViewModel
from tanktread.viewmodels.plots.flights import FlightPlotsViewModel
from tanktread.viewmodels.plots.maps import MapsViewModel
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.plots.profiles import ProfilesViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.project.figure import FigureViewModel
from tanktread.viewmodels.project.file import ProjectViewModel
from tanktread.viewmodels.project.paper import PaperViewModel
from tanktread.viewmodels.project.recovery import RecoveryViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.table_import import TablesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel
from tanktread.viewmodels.project.tour import TourViewModel
from tanktread.viewmodels.scenes.catalogue import SCENES
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.solving.probe import ProbeViewModel
from tanktread.viewmodels.workspace import Workspace


class Laboratory(QObject):
    def __init__(self, slide: Slide | None = None) -> None:
        super().__init__()
        self.runner = Runner(self)
        self.workspace = Workspace(slide, self)
        # The flights hear of a change first, since others ask them about the changed slide.
        self.flights = FlightsViewModel(self.workspace, self.runner, self)
        self.panels = PanelsViewModel(self.workspace, self)
        self.layout = LayoutViewModel(self.workspace, self)
        self.parameters = ParametersViewModel(self.workspace, self)
        self.display = DisplayViewModel(self.workspace, self)
        self.navigation = NavigationViewModel(self.workspace, self.flights, self)
        self.flow = FlowViewModel(self.workspace, self.flights, self.runner, self)
        self.playback = PlaybackViewModel(self.workspace, self.flights, self.flow, self)
        self.player = SliderPlayer(self.workspace, self.flow, self.playback, self)
        self.parameters.plays.started.connect(self.playback.play)
        self.demonstration = DemonstrationViewModel(self.workspace, self.flow, self.playback, self)
        self.results = ResultsViewModel(self.workspace, self.flow, self.playback, self.runner, self)
        self.probe = ProbeViewModel(self.flow, self.runner, self)
        self.curves = CurvesViewModel(
            self.workspace, self.flights, self.flow, self.parameters, self.runner, self
        )
        self.maps = MapsViewModel(MapOptions, self.workspace, self.flights, self.runner, self)
        self.flight_plots = FlightPlotsViewModel(
            self.workspace, self.flights, self.curves.measurements, self.runner, self
        )
        self.plots: dict[type[ViewOptions], PlotsViewModel[Any]] = {
            CurvesOptions: self.curves,
            MapOptions: self.maps,
            FlightOptions: self.flight_plots,
        }
        """There is one for each kind of plot that is worked out in the background."""
        for kind, scenes in SCENES.items():
            if scenes.plot and kind not in self.plots:
                self.plots[kind] = PlotsViewModel(
                    kind, self.workspace, self.flights, self.runner, self
                )
        self.profiles = ProfilesViewModel(self.workspace, self)
        self.section = SectionViewModel(self.workspace, self)
        # A profile's line comes last, because it can be drawn from anywhere.
        draggables = [
            self.section,
            CompanyViewModel(self.workspace, self.flow, self),
            BoundaryViewModel(self.workspace, self.flow, self),
            self.profiles,
        ]
        self.dragging = DraggingViewModel(self.workspace, draggables, self)
        self.stroke = StrokeViewModel(self.workspace, self.parameters, self)
        self.pinning = PinningViewModel(self.workspace, self.flights, self)
        self.space = SpaceViewModel(self.workspace, self.playback, self)
        self.steering = SteeringViewModel(self.workspace, self.flow, self.runner, self)
        self.units = UnitsViewModel(self.workspace, self.runner, self)
        self.field_fit = FieldFitViewModel(self.workspace, self.flights, self.runner, self)
        self.tables = TablesViewModel(self.workspace, self.runner, self)
        self.text_and_images = TextAndImagesViewModel(self.workspace, self.flow, self.runner, self)
        self.slides = SlidesViewModel(self.workspace, self.flow, self.plots.values(), self)
        self.thumbnails = ThumbnailsViewModel(self.workspace, self)
        self.project = ProjectViewModel(self.workspace, self.runner, self)
        self.recovery = RecoveryViewModel(self.workspace, self.project, self.runner, self)
        self.exports = ExportsViewModel(self.runner, self)
        self.figure = FigureViewModel(self.workspace, self.runner, self)
        self.paper = PaperViewModel(self.workspace, self.runner, self)
        self.tour = TourViewModel(self.workspace, self.paper, self)
        self._collector = Collector(self)
        self.playback.moved.connect(self._collector.note_work)
        self.runner.busy_changed.connect(self._collector.note_work)

    @property
    def settled(self) -> bool:
        """Return whether all that was asked for is on the screen, and no work is left."""
        are_plotted = all(each.queue.settled for each in self.plots.values())
        return self.flow.settled and are_plotted and not self.runner.busy

    def panel_model(self, panel: Panel) -> PanelViewModel:
        return PanelViewModel(panel, self.workspace, self.flow, self.playback, self)

    def close(self, patience: float = 20.0) -> bool:
        """Stop all work, and return whether the background threads ended in time."""
        self.flow.close()
        for plots in self.plots.values():
            plots.queue.close()
        self.player.close()
        self.steering.close()
        self.recovery.close()
        self.playback.set_watched(False)
        self._collector.close()
        return self.thumbnails.close(patience) & self.runner.close(patience)
