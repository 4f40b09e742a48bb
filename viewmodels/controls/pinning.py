"""Pins swimmers, so that later ones can be compared with them."""

from PySide6.QtCore import QObject

from tanktread.viewmodels.document.model.slide import MAX_PINNED
from tanktread.viewmodels.workspace import Workspace


class PinningViewModel(QObject):
    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace

    def pin(self) -> None:
        swimmer = self._workspace.subject.swimmer
        others = [each for each in self._workspace.slide.pinned if each != swimmer]
        self._workspace.edit("Pin the swimmer", pinned=(*others, swimmer)[-MAX_PINNED:])

    def unpin(self) -> None:
        self._workspace.edit("Unpin", pinned=())
