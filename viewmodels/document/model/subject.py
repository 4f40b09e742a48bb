"""A swimmer as a slide presents it."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, TypeAlias

from tanktread.physics import InputError, Torus
from tanktread.physics.base.errors import quote
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT
from tanktread.physics.flight.flight import Change
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.fitting.field_fit import AT_ORIGIN, Centre
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.survey_fit import SurveyFit, digest_of
from tanktread.viewmodels.document.model.table import Table

LETTERS = tuple("ABCDEF")
MAX_CHANGES = 5000
Shown: TypeAlias = Literal["swimmer", "glider", "pump", "sum"]


@dataclass(frozen=True)
class Subject:
    """A swimmer on a slide, named by its `letter`. `survey` holds a user's velocity field."""

    stated: Experiment | AnySwimmer = Torus()
    """This is its `experiment`. A bare swimmer stands for one with no real amounts."""
    mode: Shown = "swimmer"
    frame: Frame = "body"
    survey: Table | None = None
    letter: str = "A"
    earlier: tuple[Experiment, ...] = field(default=(), compare=False, repr=False)
    """These are the states that it was switched from, the latest first. They are not saved."""
    time: float = 0.0
    """This is the moment of its flight, in a/vₛ. Its swimmer stays at the start."""
    steering: tuple[Change, ...] = ()
    """These are its controls from time 0 on, or none if it was not steered in flight."""
    origin: "Subject | None" = field(default=None, compare=False, repr=False)
    """If it stands for another subject as that is at its moment, this is the other. Not saved."""
    survey_fit: SurveyFit | None = None

    def __post_init__(self) -> None:
        if self.letter not in LETTERS:
            raise InputError(f"a subject's letter is one of A to F, not {quote(self.letter)}")
        object.__setattr__(self, "stated", self.experiment)
        if self.survey is None:
            object.__setattr__(self, "survey_fit", None)
        if not abs(self.time) <= LONGEST_FLIGHT:
            raise InputError(f"time must be within ±{LONGEST_FLIGHT:g}, not {quote(self.time)}")

    @property
    def unflown(self) -> "Subject":
        return self.origin or self

    @property
    def experiment(self) -> Experiment:
        return self.stated if isinstance(self.stated, Experiment) else Experiment(self.stated)

    @property
    def swimmer(self) -> AnySwimmer:
        return self.experiment.swimmer

    @property
    def units(self) -> Units | None:
        return self.experiment.units

    @property
    def survey_centre(self) -> Centre:
        return self.survey_fit.centre if self.survey_fit else AT_ORIGIN

    @property
    def flow_digest(self) -> str:
        """Return a short text that changes with the flow at its start, as that is shown."""
        return digest_of(self.unflown.experiment, self.modes[-1], self.frame)

    def with_experiment(self, experiment: Experiment) -> Self:
        return replace(self, stated=experiment)

    def changed(self, swimmer: AnySwimmer | None = None, **changes: Any) -> Self:
        """Return it with an edited `swimmer` under the same real amounts, or other fields."""
        return replace(self, stated=self.experiment.restated(swimmer or self.swimmer), **changes)

    @property
    def shown(self) -> Shown:
        """Return `mode`, or "swimmer" if this kind of swimmer has no other modes."""
        return self.mode if "glider" in self.swimmer.modes else "swimmer"

    @property
    def modes(self) -> tuple[Mode, ...]:
        """Return the modes that a meridian view sets side by side. Other views show the last."""
        shown = self.shown
        return ("pump", "glider", "swimmer") if shown == "sum" else (shown,)

    @property
    def is_free(self) -> bool:
        """Return whether it swims, as a glider and a pump do not."""
        return self.modes[-1] == "swimmer"


def common_units(subjects: list[Subject]) -> Units | None:
    """Return the real units if all the subjects have the same, and otherwise None."""
    return subjects[0].units if len({subject.units for subject in subjects}) == 1 else None
