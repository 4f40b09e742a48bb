"""The panels of approaches to a plane, whose paths are flown in another process."""

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.necklace.near_plane.approach import Approach, run_approach
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ApproachOptions
from tanktread.viewmodels.document.numbers.text import read_numbers
from tanktread.viewmodels.plots.sweeps import SweepQueue
from tanktread.viewmodels.scenes.graphs.approaches import build_approaches, starts_of
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.workspace import Workspace


class ApproachesViewModel(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self.sweeps: SweepQueue[NecklaceProblem, Approach] = SweepQueue(
            runner, "approaches", lambda worker, start: worker.run(run_approach, start), self
        )
        self._workspace = workspace
        workspace.changed.connect(self._follow)
        self.sweeps.changed.connect(self.changed)
        self._follow()

    def graphs(self, subject: Subject, panel: Panel) -> list[Graph]:
        starts = starts_of(subject, panel)
        return [build_approaches(subject, starts, self.sweeps.results)] if starts else []

    def enter_tilts(self, key: str, text: str) -> str:
        """Gives the reason if they cannot be used."""
        try:
            tilts = read_numbers(text.replace("°", " "), "each tilt", may_be_one=True)
            self._workspace.edit_view("Change the tilts", key, tilts=tilts)
        except InputError as error:
            return str(error)
        return ""

    def prepare(self, slide: Slide) -> None:
        """Fly the approaches of a slide that is still to come."""
        self.sweeps.want_later(_starts(slide))

    def _follow(self) -> None:
        self.sweeps.want(_starts(self._workspace.slide))


def _starts(slide: Slide) -> list[NecklaceProblem]:
    panels = (panel for panel in slide.panels if isinstance(panel.view, ApproachOptions))
    return [each for panel in panels for each in starts_of(slide.subjects_of(panel)[0], panel)]
