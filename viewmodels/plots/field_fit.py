"""Fits a subject's spin and centre to its velocity field, and gives it the fitted values."""

import math
from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QObject, Signal

from tanktread.physics.studies.fitting.field_fit import CENTRE, COORDINATES, centre_of, fit_field
from tanktread.physics.studies.fitting.search import Outcome, Report
from tanktread.physics.studies.real_quantities import SPIN_RATE, SURFACE_SPEED
from tanktread.viewmodels.background.reporting import with_progress
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.measurements.wording import cautions, fitted_symbols
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.survey_fit import SurveyFit
from tanktread.viewmodels.plots.measurements import with_fitted
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.tables.velocities.survey import field_of, velocity_names
from tanktread.viewmodels.workspace import Workspace

_LANE = "field fit"


class FieldFitViewModel(QObject):
    """One fit runs at a time, for a subject of the present slide. Subjects are named by letter."""

    changed = Signal()
    stopped = False
    """A fit that is cancelled is simply gone, so there is never one to continue."""

    def __init__(
        self, workspace: Workspace, flights: FlightsViewModel, runner: Runner, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flights, self._runner = workspace, flights, runner
        self._basis: tuple[object, ...] | None = None
        """This is all that the running or the last fit depends on."""
        self._letter, self._share, self._remark = "", 1.0, ""
        workspace.changed.connect(self._follow)

    def progress(self, letter: str) -> float:
        return self._share if letter == self._letter else 1.0

    def remark(self, letter: str) -> str:
        """Return why the last fit failed, or what its values do not reveal."""
        return self._remark if letter == self._letter else ""

    def fit(self, letter: str, *, spin: bool, centre: bool) -> None:
        """Start a fit to the flow that is shown."""
        subject = self._flights.slide_at_rest.subject(letter)
        motion = SURFACE_SPEED if subject.units and not subject.units.is_spin else SPIN_RATE
        free = [*([motion.name] if spin else []), *([CENTRE] if centre else [])]
        self._letter, self._share, self._remark = letter, 0.0, ""
        self._basis = self._present_basis()
        take = partial(self._take, self._basis)
        job = self._runner.worker(_LANE).run(with_progress, _fitted, subject, free)
        self._runner.submit(_LANE, job, take, take)
        self.changed.emit()

    def set_stopped(self, stopped: bool) -> None:
        self._runner.cancel(_LANE)
        self._basis, self._share, self._remark = None, 1.0, ""
        self.changed.emit()

    def restore_centre(self, letter: str) -> None:
        slide = self._workspace.slide.with_subject(letter, survey_fit=None)
        self._workspace.put("Put the centre back", slide)

    def _present_basis(self) -> tuple[object, ...] | None:
        slide = self._workspace.slide
        if self._letter not in slide.letters:
            return None
        subject = slide.subject(self._letter)
        return slide.key, subject.flow_digest, subject.survey, subject.survey_centre

    def _follow(self) -> None:
        """Drop a fit, or what was said of it, once its subject has been edited."""
        if self._basis and self._basis != self._present_basis():
            self.set_stopped(True)

    def _take(self, basis: object, result: Outcome | str | float) -> None:
        """Take the fit, why there is none, or the share of it that is done."""
        if basis is not self._basis:
            return
        if isinstance(result, str):
            self._share, self._remark = 1.0, f"No fit: {result}."
        elif not isinstance(result, Outcome):
            self._share = result
        elif not all(map(math.isfinite, result.errors)):
            self._share, self._remark = 1.0, f"No fit: {'; '.join(cautions(result))}."
        else:
            self._adopt(result)
            self._basis, self._share = self._present_basis(), 1.0
            self._remark = "\n".join(f"Note: {each}." for each in cautions(result))
        self.changed.emit()

    def _adopt(self, fit: Outcome) -> None:
        slide, letter = self._workspace.slide, self._letter
        values = {name: value for name, value in fit.by_name.items() if name not in COORDINATES}
        experiment = slide.subject(letter).experiment.changed(values)
        slide = with_fitted(slide, letter, experiment)
        subject = slide.subject(letter)
        found = SurveyFit(
            centre_of(fit.by_name, subject.survey_centre),
            f"Fit: {_unbroken(fitted_symbols(fit, experiment))}",
            subject.flow_digest,
        )
        self._workspace.put("Fit the velocities", slide.with_subject(letter, survey_fit=found))


def has_velocities(subject: Subject) -> bool:
    return subject.survey is not None and bool(velocity_names(subject.survey))


def can_fit_spin(subject: Subject) -> bool:
    """Return whether both the swimmer and its measured velocities are in real units."""
    table = subject.survey
    return bool(table and subject.units and any(map(table.is_physical, velocity_names(table))))


def _unbroken(values: str) -> str:
    """Let a line break only between the values."""
    return ", ".join(each.replace(" ", "\xa0") for each in values.split(", "))


def _fitted(subject: Subject, free: list[str], report: Report) -> Iterator[Outcome]:
    assert subject.survey is not None
    dimensions, mode = subject.swimmer.domain.body.dimensions, subject.modes[-1]
    field = field_of(subject.survey, dimensions, mode, subject.frame, subject.survey_centre)
    yield fit_field(subject.experiment, field, free, report)
