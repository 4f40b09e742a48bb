"""The chosen subject's real size, speed and fluid."""

from collections.abc import Iterator

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.numbers.unit_text import registry, with_amount
from tanktread.viewmodels.document.numbers.units import PRESETS, Units
from tanktread.viewmodels.workspace import Workspace


class UnitsViewModel(QObject):
    refused = Signal(str, str)
    """A field's name, and why its text cannot be used."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner
        self._last = next(iter(PRESETS.values()))

    @property
    def units(self) -> Units | None:
        return self._workspace.subject.units

    def switch(self, on: bool) -> None:
        self._last = self.units or self._last
        self._workspace.edit_subject("Change the units", units=self._last if on else None)

    def use_preset(self, name: str) -> None:
        self._workspace.edit_subject("Change the units", units=PRESETS[name])

    def get_ready(self) -> None:
        """Load the library of units in the background, before the user has typed anything."""
        self._runner.submit("units", _load(), self._fail, self._fail)

    def enter(self, field: str, text: str) -> None:
        if self.units is not None and text != getattr(self.units, field).text:
            try:
                self._workspace.edit_subject(
                    "Change the units", units=with_amount(self.units, field, text)
                )
            except InputError as error:
                self.refused.emit(field, str(error))

    def _fail(self, reason: str) -> None:
        self.refused.emit("", reason)


def _load() -> Iterator[None]:
    registry()
    yield None
