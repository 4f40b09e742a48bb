"""The chosen subject's real size, speed and fluid."""

from collections.abc import Iterator

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.edits.switching import with_real_units, without_real_units
from tanktread.viewmodels.document.numbers.unit_text import registry, with_amount
from tanktread.viewmodels.document.numbers.units import PRESETS
from tanktread.viewmodels.workspace import Workspace


class UnitsViewModel(QObject):
    refused = Signal(str, str)
    """This carries a field's name, and why its text cannot be used."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner

    @property
    def units(self) -> Units | None:
        return self._workspace.subject.units

    def switch(self, on: bool) -> None:
        """Turn real units on or off. The first time, copy those of another subject if any."""
        slide, subject = self._workspace.slide, self._workspace.subject
        if on != (subject.units is not None):
            others = [each.units for each in slide.subjects if each.units]
            usual = next(iter([*others, *PRESETS.values()]))
            subject = with_real_units(subject, usual) if on else without_real_units(subject)
            self._workspace.put("Change the units", slide.with_replaced(subject))

    def use_preset(self, name: str) -> None:
        try:
            self._workspace.edit_subject("Change the units", units=PRESETS[name])
        except InputError as error:
            self.refused.emit("", str(error))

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
