"""Whether the chosen subject has real units, their presets, and whether the slide shares them."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER
from tanktread.physics.studies.unit_text import registry
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.edits.switching import with_real_units, without_real_units
from tanktread.viewmodels.document.model.sharing import joined
from tanktread.viewmodels.document.numbers.units import FIRST_AMOUNTS, PRESETS
from tanktread.viewmodels.workspace import Workspace


class UnitsViewModel(QObject):
    changed = Signal()
    refused = Signal(str)

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner
        self._announced = self.units, self.can_share, self.is_sharing
        workspace.changed.connect(self._follow)

    @property
    def units(self) -> Units | None:
        return self._workspace.subject.units

    @property
    def preset(self) -> str:
        """Return the name of the preset whose amounts the subject has, or ""."""
        amounts = self._workspace.subject.experiment.amounts.items()
        given = {name: each.text for name, each in amounts}.items()
        texts = {title: {k: a.text for k, a in each.items()} for title, each in PRESETS.items()}
        return next((title for title, each in texts.items() if each.items() <= given), "")

    @property
    def can_share(self) -> bool:
        subjects = self._workspace.slide.subjects
        return len(subjects) > 1 and any(each.units for each in subjects)

    @property
    def is_sharing(self) -> bool:
        return self._workspace.slide.is_sharing

    def switch(self, on: bool) -> None:
        """Turn real units on or off, for all that share them. The first time, copy another's."""
        slide, chosen = self._workspace.slide, self._workspace.subject
        if on != (chosen.units is not None):
            others = [each.experiment.amounts for each in slide.subjects if each.units]
            usual = others[0] if others else FIRST_AMOUNTS
            for subject in slide.subjects if slide.is_sharing else [chosen]:
                switched = with_real_units(subject, usual) if on else without_real_units(subject)
                slide = slide.with_replaced(switched)
            self._workspace.put("Change the units", slide)

    def use_preset(self, name: str) -> None:
        workspace, subject = self._workspace, self._workspace.subject
        try:
            experiment = subject.experiment.changed({**PRESETS[name], OUTER_DIAMETER.name: None})
            workspace.put(
                "Change the units", workspace.slide.with_shared(subject.letter, experiment)
            )
        except InputError as error:
            self.refused.emit(str(error))

    def share(self, on: bool) -> None:
        """Part the swimmers, or give them all the amounts of the chosen one."""
        slide = replace(self._workspace.slide, is_parted=not on)
        model = max((self._workspace.subject, *slide.subjects), key=lambda each: bool(each.units))
        for other in (each for each in slide.subjects if on and each.letter != model.letter):
            try:
                slide = slide.with_experiment(
                    other.letter, joined(other.experiment, model.experiment)
                )
            except InputError as error:
                self.refused.emit(f"{other.letter} cannot share these, as {error}")
                return
        self._workspace.put("Share the amounts" if on else "Part the swimmers", slide)

    def get_ready(self) -> None:
        """Load the library of units in the background, before the user has typed anything."""
        self._runner.submit("units", _load(), lambda _: None, self.refused.emit)

    def _follow(self) -> None:
        if (state := (self.units, self.can_share, self.is_sharing)) != self._announced:
            self._announced = state
            self.changed.emit()


def _load() -> Iterator[None]:
    registry()
    yield None
