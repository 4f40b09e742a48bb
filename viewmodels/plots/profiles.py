"""What the panels of profiles plot, and their line, which is dragged in a meridian view."""

from typing import Any

from PySide6.QtCore import QObject

from tanktread.viewmodels.workspace import Workspace


class ProfilesViewModel(QObject):
    """A drag moves a line of the chosen subject."""

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._line_key = ""
        self._anchor = 0j
        self._moves_start = False

    @property
    def draws_line(self) -> bool:
        """Return whether a drag in a meridian view sets the line of a profile."""
        return bool(self._lines())

    def change(self, key: str, **changes: Any) -> None:
        self._workspace.edit_view("Change the profile", key, **changes)

    def begin_line(self, place: complex, grip: float) -> None:
        """Take hold of a line's end within `grip` of `place`, or else restart the nearest line."""
        lines = self._lines()
        self._line_key = min(lines, key=lambda key: min(abs(place - end) for end in lines[key]))
        start, end = lines[self._line_key]
        self._moves_start = abs(place - start) < grip
        self._anchor = end if self._moves_start else start if abs(place - end) < grip else place
        self._workspace.begin_gesture()

    def drag_line(self, place: complex) -> None:
        start, end = (place, self._anchor) if self._moves_start else (self._anchor, place)
        self.change(self._line_key, line=(start.real, start.imag, end.real, end.imag))

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def _lines(self) -> dict[str, tuple[complex, complex]]:
        return self._workspace.slide.profile_lines(self._workspace.subject.letter)
