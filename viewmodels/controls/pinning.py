"""Pins swimmers, so that later ones can be compared with them."""

from PySide6.QtCore import QObject

from tanktread.viewmodels.document.model.slide import MAX_PINNED
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.workspace import Workspace


class PinningViewModel(QObject):
    def __init__(self, workspace: Workspace, flights: FlightsViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._flights = workspace, flights

    def pin(self) -> None:
        experiment = self._flights.subject_now(self._workspace.subject).experiment
        others = [each for each in self._workspace.slide.pinned if each != experiment]
        self._workspace.edit("Pin the swimmer", pinned=(*others, experiment)[-MAX_PINNED:])

    def unpin(self) -> None:
        self._workspace.edit("Unpin", pinned=())
