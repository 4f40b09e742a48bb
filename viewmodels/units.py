"""The swimmer's real size, speed and fluid."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.document.unit_text import with_amount
from tanktread.viewmodels.document.units import PRESETS, Units
from tanktread.viewmodels.runner import Runner
from tanktread.viewmodels.workspace import Workspace


class UnitsViewModel(QObject):
    refused = Signal(str, str)
    """A field's name, and why its text cannot be used."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner
        self._last = next(iter(PRESETS.values()))
        self._typed: dict[str, str] = {}

    @property
    def units(self) -> Units | None:
        return self._workspace.document.units

    def switch(self, on: bool) -> None:
        self._last = self.units or self._last
        self._workspace.edit("Change the units", units=self._last if on else None)

    def use_preset(self, name: str) -> None:
        self._workspace.edit("Change the units", units=PRESETS[name])

    def enter(self, field: str, text: str) -> None:
        """In the background, because the first use loads the library of units."""
        if self.units is not None and text != getattr(self.units, field).text:
            self._typed[field] = text
            job = _read(self.units, dict(self._typed))
            self._runner.submit("units", job, self._take, partial(self._refuse, field))

    def _take(self, units: Units) -> None:
        self._typed = {
            f: text for f, text in self._typed.items() if text.strip() != getattr(units, f).text
        }
        if self.units is not None:
            self._workspace.edit("Change the units", units=units)

    def _refuse(self, field: str, reason: str) -> None:
        self._typed.pop(field, None)
        self.refused.emit(field, reason)


def _read(units: Units, texts: dict[str, str]) -> Iterator[Units]:
    for field, text in texts.items():
        units = with_amount(units, field, text)
    yield units
