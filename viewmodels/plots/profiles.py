"""What the panels of profiles plot, and their line, which is dragged in a meridian view."""

from functools import partial
from typing import Any

from PySide6.QtCore import QObject

from tanktread.viewmodels.controls.dragging import Draggable, Grip
from tanktread.viewmodels.workspace import Workspace

_GRIP = 12  # pixels


class ProfilesViewModel(Draggable):
    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace

    def change(self, key: str, **changes: Any) -> None:
        self._workspace.edit_view("Change the profile", key, **changes)

    def grip_at(self, letter: str, place: complex, pixel: float) -> Grip | None:
        """Take hold of a line's end, or from anywhere else draw the nearest line afresh."""
        if not (lines := self._workspace.slide.profile_lines(letter)):
            return None
        key = min(lines, key=lambda key: min(abs(place - end) for end in lines[key]))
        start, end = lines[key]
        if abs(place - start) < _GRIP * pixel:
            return Grip(lambda now: self._set_line(key, now, end), "point")
        if abs(place - end) < _GRIP * pixel:
            return Grip(partial(self._set_line, key, start), "point")
        return Grip(partial(self._set_line, key, place))

    def _set_line(self, key: str, start: complex, end: complex) -> None:
        self.change(key, line=(start.real, start.imag, end.real, end.imag))
