"""Predicts the result of each row of a table, with as few solves as its rows allow."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from tanktread.physics.analysis.sampling.many import FINEST, Interpolant
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.core.quantities import GREATEST_LOAD
from tanktread.physics.studies.fitting.reduction import Reduction, is_a_load, side_by_side
from tanktread.physics.studies.fitting.rows import (
    Rows,
    measured_quantity,
    own_numbers,
    settable_numbers,
    words_for,
)
from tanktread.physics.studies.fitting.stated import Stated
from tanktread.physics.studies.fitting.track import TIME, TRACKED, Tracks
from tanktread.physics.studies.real_quantities import RADIUS, REALS

_LINEAR_IN_LOADS = (
    *("speed", "power", "torque", "hole_flux", "link_force", "other_speed"),
    *("hover_spin_rate", "greatest_load"),
    *("drag", "pump_force", "efficiency", "stresslet", "stall_current", "volume"),
)
"""For other results a weight is one more number in which the rows' swimmers differ."""
_TRIAL_LOAD = 1024.0
_MOST_ROWS_TRIED = 200


class Theory:
    """The spin, the size and the viscosity only scale a result, and a weight only adds to it.

    So rows share a solve unless they differ in shape, and many shapes share a polynomial.
    """

    def __init__(
        self,
        experiment: Stated,
        rows: Rows,
        start: Mapping[str, float] = {},
        after_solve: Callable[[], None] = lambda: None,
        accuracy: float = FINEST,
    ) -> None:
        """`start` has a value of each number that is not in the rows, and will be varied."""
        self.member = any_member(experiment, rows, start)
        self._rows, self._after_solve, self._accuracy = rows, after_solve, accuracy
        try:
            self._quantity = measured_quantity(self.member.swimmer, rows.result)
            self._check()
        except InputError as error:
            raise InputError(f"{rows.name}: {error}" if rows.name else str(error)) from None
        self._reduction, self._tracks = Reduction(self.member, rows.in_si), Tracks()
        self._results: Interpolant | None = None

    @property
    def error(self) -> float:
        """Return the relative error of what it has interpolated so far."""
        return self._results.error if self._results else 0.0

    def __call__(self, settings: Mapping[str, Floats], count: int) -> Floats:
        """Return the result at these values of the rows' settings and of the numbers in `start`.

        It is NaN where no swimmer exists.
        """
        numbers, units, load = self._reduction(settings, count)
        with np.errstate(invalid="ignore"):  # as where no spin can hold a swimmer up
            is_tracked = self._quantity in TRACKED
            values = self._tracked(numbers, count) if is_tracked else self._solved(numbers, count)
        if self._quantity == GREATEST_LOAD:
            values = values + load
        if units:
            factor = units.si(self._quantity.unit).factor if self._is_in_si else 1.0
            values = np.where(np.isfinite(units.speed), factor * values, np.nan)
        return np.where(np.isfinite(values), values, np.nan)

    def implied(self, name: str, settings: Mapping[str, Floats], count: int) -> Floats:
        """Return a number that follows from the settings: the swimmer's, a speed or a length."""
        numbers, units, _ = self._reduction(settings, count)
        if units is None or name not in (*REALS, *self._rows.in_si):
            return numbers[name]
        sets = REALS[name].sets if name in REALS else own_numbers(self.member.swimmer)[name]
        return np.asarray(numbers[sets.name] * units.radius.value if sets else units.speed)

    @property
    def _is_in_si(self) -> bool:
        return self._rows.result in self._rows.in_si and bool(self._quantity.unit)

    def _check(self) -> None:
        if self._is_in_si and self.member.units is None:
            raise InputError(f"the {words_for(self._rows.result)} is in real units: {_NEEDS_UNITS}")
        if self._quantity in TRACKED and TIME.name not in self._rows.settings:
            raise InputError(f"a {self._quantity.name} needs a column of the time")
        if self._quantity not in TRACKED and TIME.name in self._rows.settings:
            names = " or ".join(each.name for each in TRACKED)
            raise InputError(f"against the time, the result must be the {names}")

    def _solved(self, numbers: Mapping[str, Floats], count: int) -> Floats:
        declared = own_numbers(self.member.swimmer)
        is_linear = self._quantity.name in _LINEAR_IN_LOADS
        loads = [name for name in sorted(numbers) if is_linear and is_a_load(declared[name].unit)]
        shapes = [name for name in sorted(numbers) if name not in loads]
        if self._results is None:
            self._results = Interpolant(
                lambda place: self._solve(dict(zip(shapes, place, strict=True)), loads),
                [declared[name] for name in shapes],
                1 + len(loads),
                self._accuracy,
            )
        terms = self._results(side_by_side(numbers, shapes, count))
        return terms[:, 0] + np.sum(terms[:, 1:] * side_by_side(numbers, loads, count), axis=1)

    def _solve(self, shape: Mapping[str, float], loads: Sequence[str]) -> tuple[Floats, Floats]:
        """Return the result with no loads and its slope with each, and the errors of those."""
        name, unloaded = self._quantity.name, {**shape, **dict.fromkeys(loads, 0.0)}
        found = np.full((2, 1 + len(loads)), np.nan)
        try:
            for index, trial in enumerate([{}, *({load: _TRIAL_LOAD} for load in loads)]):
                swimmer = self.member.unloaded.changed(unloaded | trial)
                if not loads:
                    swimmer.scalar_quantity(name)  # as a steered swimmer has no trapped volume
                solution = swimmer.solve_quietly()
                found[:, index] = solution.plainly(name), solution.uncertainty(name)
        except InputError:
            found[:] = np.nan
        self._after_solve()
        found[0, 1:] -= found[0, 0]
        found[:, 1:] /= _TRIAL_LOAD
        return found[0], found[1]

    def _tracked(self, numbers: Mapping[str, Floats], count: int) -> Floats:
        """Make one flight for all the rows that differ only in their time."""
        names = [name for name in numbers if name != TIME.name]
        groups: dict[tuple[float, ...], list[int]] = {}
        for index, place in enumerate(side_by_side(numbers, names, count).tolist()):
            if TIME.low <= numbers[TIME.name][index] <= TIME.high:
                groups.setdefault(tuple(place), []).append(index)
        values = np.full(count, np.nan)
        for place, rows in groups.items():
            try:
                swimmer = self.member.unloaded.changed(dict(zip(names, place, strict=True)))
                values[rows] = self._tracks(swimmer, numbers[TIME.name][rows], self._quantity.name)
            except InputError:
                continue
            finally:
                self._after_solve()
        return values


_NEEDS_UNITS = "give the swimmer real units, with a size and a spin or a speed"


def member_at(experiment: Stated, rows: Rows, index: int, further: Mapping[str, float]) -> Stated:
    """Return the experiment of one row, or raise an `InputError` that says why there is none."""
    row = {name: value for name, value in rows.row(index).items() if name != TIME.name}
    lengths = {name: row.pop(name) for name in row.keys() & rows.in_si}
    member = experiment.changed(row | {**further})
    if not lengths:
        return member
    if RADIUS.name not in member.amounts:
        raise InputError(f"a {words_for(next(iter(lengths)))} in real units needs the radius")
    radius = member.value_of(RADIUS.name)
    return member.changed({name: value / radius for name, value in lengths.items()})


def any_member(experiment: Stated, rows: Rows, further: Mapping[str, float]) -> Stated:
    """Return the experiment of a row that has one, or raise an `InputError` about the first row."""
    for name in rows.settings.keys() - settable_numbers(experiment.swimmer).keys():
        table = rows.name or "the table"
        raise InputError(f"{table} has {name}, which is no parameter of this swimmer")
    errors = []
    for index in range(0, len(rows), 1 + len(rows) // _MOST_ROWS_TRIED):
        try:
            return member_at(experiment, rows, index, further)
        except InputError as error:
            errors.append(error)
    raise InputError(f"{rows.row_in_words(0)} has no value in the theory: {errors[0]}")
