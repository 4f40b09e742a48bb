"""A swimmer as a slide presents it."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, TypeAlias

from tanktread.physics import InputError, Torus
from tanktread.physics.base.errors import quote
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.table import Table

LETTERS = tuple("ABCDEF")
Shown: TypeAlias = Literal["swimmer", "glider", "pump", "sum"]


@dataclass(frozen=True)
class Subject:
    """A swimmer on a slide, named by its `letter`. `survey` holds a user's velocity field."""

    swimmer: AnySwimmer = Torus()
    mode: Shown = "swimmer"
    frame: Frame = "body"
    units: Units | None = None
    survey: Table | None = None
    letter: str = "A"
    boundary_length: BoundaryLength | None = None
    earlier: tuple[Experiment, ...] = field(default=(), compare=False, repr=False)
    """These are the states that it was switched from, the latest first. They are not saved."""

    def __post_init__(self) -> None:
        if self.letter not in LETTERS:
            raise InputError(f"a subject's letter is one of A to F, not {quote(self.letter)}")

    @property
    def experiment(self) -> Experiment:
        return Experiment(self.swimmer, self.units, self.boundary_length)

    def with_experiment(self, experiment: Experiment) -> Self:
        return replace(
            self,
            swimmer=experiment.swimmer,
            units=experiment.units,
            boundary_length=experiment.boundary_length,
        )

    def changed(self, **changes: Any) -> Self:
        """Return it with some fields changed. A boundary's typed length is preserved."""
        swimmer, units = changes.pop("swimmer", self.swimmer), changes.pop("units", self.units)
        return replace(self, **changes).with_experiment(self.experiment.restated(swimmer, units))

    @property
    def shown(self) -> Shown:
        """Return `mode`, or "swimmer" if this kind of swimmer has no other modes."""
        return self.mode if "glider" in self.swimmer.modes else "swimmer"

    @property
    def modes(self) -> tuple[Mode, ...]:
        """Return the modes that a meridian view sets side by side. Other views show the last."""
        shown = self.shown
        return ("pump", "glider", "swimmer") if shown == "sum" else (shown,)


def common_units(subjects: list[Subject]) -> Units | None:
    """Return the real units if all the subjects have the same, and otherwise None."""
    return subjects[0].units if len({subject.units for subject in subjects}) == 1 else None
