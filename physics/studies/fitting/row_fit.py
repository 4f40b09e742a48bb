"""Fits an experiment to tables in which each row is an experiment of its own."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from tanktread.physics.analysis.sampling.many import FINEST
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.derivation import width_parameter
from tanktread.physics.studies.fitting.rows import Rows, argument_of, words_for
from tanktread.physics.studies.fitting.search import (
    Outcome,
    Progress,
    Report,
    Residuals,
    check_size,
    search,
    solver_error,
    starting_value,
    variable,
)
from tanktread.physics.studies.fitting.stated import Stated
from tanktread.physics.studies.fitting.theory import Theory, any_member, member_at
from tanktread.physics.studies.real_quantities import (
    OUTER_DIAMETER,
    RADIUS,
    REAL_CLEARANCE,
    REALS,
    SPIN_RATE,
    SURFACE_SPEED,
    TANK_DIAMETER,
    Length,
)

_NUDGE = 0.01  # of a setting's error, for the slope of the theory along it
_ROUNDING = 0.05  # A column that follows from others may differ from them by this fraction.
_BELOW_THE_DATA = 0.01
_COARSEST, _WITHOUT_ERROR_BARS = 1e-6, 1e-8


class RowModel:
    """The residuals of one table, as they depend on the `free` numbers."""

    def __init__(
        self,
        experiment: Stated,
        table: Rows,
        free: Sequence[str] = (),
        after_solve: Callable[[], None] = lambda: None,
        start: Mapping[str, float] | None = None,
    ) -> None:
        """By default the free numbers start from their values in a row's experiment."""
        self._experiment, self._table = experiment, table
        self._unused, self._redundant = _spare_columns(experiment, table, free)
        self.rows = rows = table.without([*self._unused, *self._redundant])
        if start is None:
            member = any_member(experiment, rows, {}) if free else experiment
            start = {name: starting_value(member, name) for name in free}
        self.start = start
        self.theory = Theory(experiment, rows, start, after_solve, _accuracy(rows))

    def __call__(self, values: Mapping[str, float]) -> Residuals:
        rows = self.rows
        uncertain = [name for name in rows.settings if np.any(rows.errors.get(name, 0))]
        copies = 1 + 2 * len(uncertain)
        settings = {name: np.tile(each, (copies, 1)) for name, each in self._with(values).items()}
        for index, name in enumerate(uncertain):
            settings[name][[1 + 2 * index, 2 + 2 * index]] += np.outer(
                [-_NUDGE, _NUDGE], rows.errors[name]
            )
        flat = {name: each.ravel() for name, each in settings.items()}
        predicted, *nudged = self.theory(flat, copies * len(rows)).reshape(copies, -1)
        deviations = rows.errors.get(rows.result, np.zeros(len(rows)))
        for below, above in zip(nudged[::2], nudged[1::2], strict=True):
            rises = np.array([predicted - below, above - predicted])
            sides = np.maximum(np.isfinite(rises).sum(axis=0), 1)  # one may lie beyond a limit
            deviations = np.hypot(deviations, np.nansum(rises, axis=0) / sides / _NUDGE)
        return Residuals(rows.measured, predicted, deviations)

    def experiment_of(self, index: int, values: Mapping[str, float]) -> Stated:
        """Return one row's experiment, or raise an `InputError` that says why it has none."""
        return member_at(self._experiment, self.rows, index, values)

    def why_none(self, index: int, values: Mapping[str, float]) -> str:
        """Say that the theory has no value for a row, with the cause if its experiment has one."""
        text = f"{self._table.row_in_words(index)} has no value in the theory"
        try:
            self.experiment_of(index, values).swimmer.solve_quietly()
        except InputError as error:
            return f"{text}: {error}"
        return text

    def check_redundant_columns(self, values: Mapping[str, float]) -> None:
        """Refuse a column that says the same as others in another way, if it contradicts them."""
        table = self._table
        for name, others in self._redundant.items():
            implied = self.theory.implied(name, self._with(values), len(table))
            if (
                wrong := np.abs(table.settings[name] - implied) > _ROUNDING * np.abs(implied)
            ).any():
                index = int(wrong.argmax())
                raise InputError(
                    f"{table.row_in_words(index)} contradicts itself: by its {_listed(others)}, "
                    f"its {words_for(name)} is {table.text_of(name, implied[index])}. Leave out "
                    "one of these columns"
                )

    @property
    def warnings(self) -> list[str]:
        table, rows = self._table, self.rows
        texts = [
            f"the column {argument_of(name)} is the same in every row, and is not used, as "
            f"{argument_of(fitted)} is fitted"
            for name, fitted in self._unused.items()
            if fitted
        ]
        texts += [
            f"the errors of {argument_of(name)} count as independent from row to row. If it is "
            "one measurement that all rows share, the fit's errors are too small"
            for name in rows.constant_names
            if len(rows) > 1 and np.any(rows.errors.get(name, 0))
        ]
        return [f"{table.name}: {text}" if table.name else text for text in texts]

    def _with(self, values: Mapping[str, float]) -> dict[str, Floats]:
        same = {name: np.full(len(self.rows), value) for name, value in values.items()}
        return {**self.rows.settings, **same}


def fit_rows(
    experiment: Stated,
    tables: Sequence[Rows],
    free: Sequence[str],
    report: Report = lambda share: None,
) -> Outcome:
    """Fit the `free` numbers to all the tables. `experiment` has all that their columns do not."""
    check_size(sum(map(len, tables)))
    check_free(experiment, free)
    progress, models = Progress(report, len(free)), list[RowModel]()
    for table in tables:
        start = models[0].start if models else None
        models.append(RowModel(experiment, table, free, progress.after_solve, start))
    _check_rows(models)
    member = models[0].theory.member
    outcome = search(
        lambda values: [model(values) for model in models],
        {variable(member, name): value for name, value in models[0].start.items()},
        member,
        max(solver_error(member), *(model.theory.error for model in models)),
        progress,
    )
    for model in models:
        model.check_redundant_columns(outcome.by_name)
    return replace(outcome, warnings=outcome.warnings + [w for m in models for w in m.warnings])


def can_be_fitted(experiment: Stated, tables: Sequence[Rows], name: str) -> bool:
    """Return whether the columns, and a tank that is given, leave a number open."""
    try:
        check_free(experiment, [name])
        for table in tables:
            _spare_columns(experiment, table, [name])
    except InputError:
        return False
    return True


def independent_settings(swimmer: AnySwimmer, rows: Rows) -> dict[str, float]:
    """Return the first row's settings, without those that follow from the others."""
    row = rows.row(0)
    for group, most in _groups(swimmer):
        for name in [each for each in group if each in row][most:]:
            del row[name]
    return row


def check_free(experiment: Stated, free: Sequence[str]) -> None:
    if not free:
        raise InputError("name at least one quantity to fit")
    if (tank := experiment.amounts.get(TANK_DIAMETER.name)) and CLEARANCE.name in free:
        raise InputError(
            f"the clearance cannot be fitted in a tank of {tank.text}, where it "
            "follows from the ring's size: to fit it, give a clearance in place of the diameter"
        )
    if len(set(free)) < len(free) or {SURFACE_SPEED.name, SPIN_RATE.name} <= set(free):
        raise InputError("free each parameter once, and the surface speed or the spin, not both")
    for group, most in _groups(experiment.swimmer):
        if len(names := [name for name in group if name in free]) > most:
            raise InputError(f"the {_listed(names)} follow from each other: free one of them less")


def _check_rows(models: Sequence[RowModel]) -> None:
    first = [model(model.start) for model in models]
    has_error_bars = any(each.any() for model in models for each in model.rows.errors.values())
    kinds = {(m.rows.result, m.rows.result in m.rows.in_si) for m in models}
    if not has_error_bars and len(kinds) > 1:
        raise InputError("measurements of different results need error bars to be weighed by")
    for model, rows in zip(models, first, strict=True):
        if (lacking := np.isnan(rows.predicted)).any():
            more = f" (nor have {lacking.sum() - 1:,} more)" if lacking.sum() > 1 else ""
            raise InputError(model.why_none(int(lacking.argmax()), model.start) + more)
        if has_error_bars and not rows.deviations.all():
            row = model.rows.row_in_words(int(rows.deviations.argmin()))
            raise InputError(f"{row} has no error bar, and other rows have")


def _groups(swimmer: AnySwimmer) -> list[tuple[tuple[str, ...], int]]:
    """Return the sets of numbers that follow from each other, each with how many can be given.

    Each set starts with those that are usually measured, and ends with those worked out from them.
    """
    lengths = [each for each in REALS.values() if isinstance(each, Length)]
    return [
        ((RADIUS.name, OUTER_DIAMETER.name, width_parameter(swimmer).name), 2),
        ((SPIN_RATE.name, SURFACE_SPEED.name), 1),
        ((TANK_DIAMETER.name, REAL_CLEARANCE.name, CLEARANCE.name), 1),
        *(((each.name, each.sets.name), 1) for each in lengths if each.sets != CLEARANCE),
    ]


def _spare_columns(
    experiment: Stated, rows: Rows, free: Collection[str]
) -> tuple[dict[str, str], dict[str, list[str]]]:
    """Return the columns that play no part, and those that follow from other columns.

    The first are constant, and each is mapped to the free number that takes its place, if any.
    The second are each mapped to those other columns.
    """
    constant = rows.constant_names
    unused: dict[str, str] = {}
    roles = {REALS[name].role for name in rows.settings if name in REALS}
    if experiment.units is None and not roles >= {"size", "motion"}:
        unused = {name: "" for name in constant if name in REALS}
    redundant: dict[str, list[str]] = {}
    for group, most in [*(((name,), 1) for name in free), *_groups(experiment.swimmer)]:
        given = [name for name in group if name in rows.settings and name not in unused]
        fitted = [name for name in group if name in free]
        if not fitted:
            redundant |= dict.fromkeys(given[most:], given[:most])
        while fitted and len(given) + len(fitted) > most:
            if not (spare := [name for name in given if name in constant]):
                table = rows.name or "the table"
                raise InputError(
                    f"{table} gives the {_listed(given)} of each row, so the "
                    f"{words_for(fitted[0])} cannot be fitted"
                )
            unused[spare[-1]] = fitted[0]
            given.remove(spare[-1])
    return unused, redundant


def _accuracy(rows: Rows) -> float:
    """Return how exactly to interpolate: far better than the error of the mean of all the rows."""
    errors, largest = rows.errors.get(rows.result, np.zeros(1)), np.abs(rows.measured).max()
    if not (errors.all() and largest):
        return _WITHOUT_ERROR_BARS
    of_the_mean = 1 / math.sqrt(np.sum((largest / errors) ** 2))
    return min(max(_BELOW_THE_DATA * of_the_mean, FINEST), _COARSEST)


def _listed(names: Sequence[str]) -> str:
    return " and ".join(map(words_for, names))
