"""A fit as a script asks for it: from any mapping of columns, to a `Fit`."""

import math
import re
import warnings
from collections.abc import Callable, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import FitWarning, InputError, quote
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.base.notebook import html_table
from tanktread.physics.base.numerals import read_number
from tanktread.physics.base.parameters import real_number
from tanktread.physics.studies.fitting.field_fit import COORDINATES, VelocityField, fit_field
from tanktread.physics.studies.fitting.row_fit import fit_rows
from tanktread.physics.studies.fitting.rows import Rows, argument_of, settable_numbers
from tanktread.physics.studies.fitting.search import Outcome, Report, check_size
from tanktread.physics.studies.fitting.stated import Stated
from tanktread.physics.studies.fitting.track import TIME, TRACKED
from tanktread.physics.studies.real_quantities import (
    DENSITY,
    NAMES_BY_ARGUMENT,
    REALS,
    VISCOSITY,
    WATER_DENSITY,
)
from tanktread.physics.studies.unit_text import degrees_in, radians_per_second, size_in, split_unit
from tanktread.physics.studies.units import si_size, si_symbol

_COMPONENTS = "v_x", "v_y", "v_z"
_ANGLES = "lean", "roll", "side", "tilt", "twist"
_ERROR = "error"
_LABELS = "run", "trial", "sample", "id", "index", "name", "label", "date", "note", "notes"
"""Columns of these names are ignored. Any other that is unknown may be misspelt, and is refused."""
_HEADING = re.compile(r"\s*(.*?)\s*(?:[\[(](.+)[\])])?\s*", re.DOTALL)


@dataclass(frozen=True, eq=False)
class Fit:
    """What `Experiment.fit` finds. Amounts are in SI, with a spin in rad/s.

    Attributes
    ----------
    values, errors : dict of str to float
        Each fitted quantity, and its standard error. That is infinite, with a `FitWarning`, if the
        data do not determine it.
    chi2 : float
        The sum of the squared residuals over their errors. It is NaN without error bars, when the
        errors come from the scatter.
    dof : int
        The number of measurements, less that of the fitted quantities.
    covariance : ndarray, shape (free, free)
        In the order of `values`. It is NaN for a quantity that is not determined.
    predicted, residuals : ndarray, shape (rows,), or (rows, components) for a velocity field
        The theory at the fitted values, and each measurement less that. They are NaN at a point
        that is not in the fluid.
    experiment : Experiment
        The one that was fitted, with the fitted values. It is None if only the rows exist at those.
    warnings : list of str
        What the values and their errors do not reveal.

    Examples
    --------
    >>> disks = Experiment(Disks(), radius="1 mm", surface_speed="1 mm/s")
    >>> fit = disks.fit({"aspect": [2, 4], "speed": [0.5e-3, 0.25e-3], "error": 1e-5}, "spin_rate")
    >>> round(fit.values["spin_rate"], 6), round(fit.errors["spin_rate"], 3), fit.dof
    (2.0, 0.036, 1)
    """

    values: dict[str, float]
    errors: dict[str, float]
    chi2: float
    dof: int
    covariance: Floats = field(repr=False)
    predicted: Floats = field(repr=False)
    residuals: Floats = field(repr=False)
    experiment: Any = field(repr=False)
    warnings: list[str]

    def _repr_html_(self) -> str:
        rows = [(k, f"{value:.6g} ± {self.errors[k]:.2g}", "") for k, value in self.values.items()]
        return html_table(
            "Fit", [*rows, ("chi2", f"{self.chi2:.4g}", ""), ("dof", f"{self.dof}", "")]
        )


def fit_columns(
    experiment: Stated,
    table: Any,
    free: str | Sequence[str],
    mode: Mode,
    frame: Frame,
    progress: Report | None,
) -> Fit:
    """Do the work of `Experiment.fit`, and warn its caller."""
    columns, report = _columns(table), progress or (lambda share: None)
    if isinstance(free, str):
        free = [free]
    if not (np.iterable(free) and all(isinstance(each, str) for each in free)):
        raise InputError(f"free must be a list of names, not {quote(free)}")
    names = [_declared(name, experiment) for name in free]
    if any(name in columns for name in _COMPONENTS):
        velocities = _field(experiment, columns, mode, frame)
        outcome, size = fit_field(experiment, velocities, names, report), 1.0
        shape: tuple[int, ...] = (len(velocities.components), -1)
    else:
        rows, size = _rows(experiment, columns, names)
        outcome, shape = fit_rows(experiment, [rows], names, report), (-1,)
    for text in outcome.warnings:
        warnings.warn(text, FitWarning, stacklevel=3)
    return _as_fit(outcome, experiment, lambda values: size * values.reshape(shape).T)


def _as_fit(outcome: Outcome, experiment: Stated, arranged: Callable[[Floats], Floats]) -> Fit:
    names = [argument_of(each.name) for each in outcome.parameters]
    own = {name: value for name, value in outcome.by_name.items() if name not in COORDINATES}
    try:
        fitted = experiment.changed(own)
    except InputError:
        fitted = None
    is_known = np.isfinite(outcome.errors)
    return Fit(
        dict(zip(names, outcome.values.tolist(), strict=True)),
        dict(zip(names, outcome.errors.tolist(), strict=True)),
        outcome.chi2 if outcome.has_error_bars else math.nan,
        outcome.dof,
        np.where(np.outer(is_known, is_known), outcome.covariance, np.nan),
        arranged(outcome.residuals[0].predicted),
        arranged(outcome.residuals[0].misses),
        fitted,
        outcome.warnings,
    )


def _declared(name: str, experiment: Stated) -> str:
    """Return the name of an argument among an experiment's `numbers`."""
    is_own = experiment.units is None and name in (each.name for each in experiment.numbers)
    return name if is_own else NAMES_BY_ARGUMENT.get(name, name)


def _columns(table: Any) -> dict[str, list[object]]:
    """Return lists of one length. A single value stands for a whole column."""
    if not hasattr(table, "keys"):
        raise InputError(f"columns must be a mapping or a DataFrame, not {quote(table)}")
    given = {heading: table[heading] for heading in table.keys()}  # noqa: SIM118 (a DataFrame)
    lengths = {len(cells) for cells in given.values() if _is_column(cells)}
    if len(lengths) != 1 or not min(lengths):
        raise InputError(f"the columns must have one length above zero, not {sorted(lengths)}")
    check_size(count := lengths.pop())
    columns: dict[str, list[object]] = {}
    for heading, cells in given.items():
        name, unit = _name_and_unit(str(heading))
        if name in columns or getattr(cells, "ndim", 1) > 1:
            raise InputError(f"there are several columns named {quote(name)}")
        columns[name] = list(cells) if _is_column(cells) else [cells] * count
        if unit:
            columns[name] = [_with_unit(cell, unit) for cell in columns[name]]
    return {name: cells for name, cells in columns.items() if name not in _LABELS}


def _name_and_unit(heading: str) -> tuple[str, str]:
    """Split a heading such as "Spin rate [Hz]". The case of a lone letter counts."""
    match = _HEADING.fullmatch(heading)
    assert match is not None
    name = re.sub(r"[-\s]+", "_", match[1])
    return name.casefold() if len(name) > 1 else name, match[2] or ""


def _with_unit(cell: object, unit: str) -> object:
    if isinstance(cell, str):
        return cell if split_unit(cell)[1] else f"{cell} {unit}"
    return f"{number!r} {unit}" if math.isfinite(number := real_number(cell)) else cell


def _is_column(value: Any) -> bool:
    return np.iterable(value) and isinstance(value, Sized) and not isinstance(value, str)


def _rows(
    experiment: Stated, columns: Mapping[str, list[object]], free: Sequence[str]
) -> tuple[Rows, float]:
    """Return the rows, and the factor from their results to m, s, N and W."""
    swimmer = experiment.swimmer
    results = {each.name: each.unit for each in swimmer.quantities if not each.vector}
    result = _result(columns, results)
    unit = (results | {each.name: each.unit for each in TRACKED})[result]
    numbers = settable_numbers(swimmer)
    given = [name for name in columns if name != result and not _is_error(name)]
    known = [*dict.fromkeys(map(argument_of, numbers))]
    _check_names(columns, [*known, result, _ERROR, *(f"{k}_error" for k in (*given, "x", result))])
    is_real = experiment.units is not None or any(name in REALS for name in given)
    names = {name: NAMES_BY_ARGUMENT.get(name, name) if is_real else name for name in given}
    size = si_size(unit) if is_real and unit else 1.0

    densities = _densities(experiment, columns)

    def read(heading: str, of: str) -> Floats:
        cells = columns[heading]
        if of == result:
            return _read(heading, cells, _reader(unit if is_real else "", size)) / size
        if of in _ANGLES:
            return _read(heading, cells, lambda text, _: degrees_in(text))
        if (real := REALS.get(names[of])) is None:
            return _read(heading, cells, _reader(TIME.unit if is_real and of == TIME.name else ""))
        if real == VISCOSITY and DENSITY.name in free:
            return _read(heading, cells, lambda text, _: size_in(text, real.unit))
        return _read(heading, cells, lambda text, row: real.size_of(text, densities[row]))

    settings = {names[name]: read(name, name) for name in given}
    errors: dict[str, Floats] = {}
    for heading in filter(_is_error, columns):
        of = _subject_of_error(heading, result, given)
        if names.get(of, of) in errors:
            raise InputError(f"several columns give the error of {of}: leave out all but one")
        errors[names.get(of, of)] = _bars(heading, read(heading, of))
    measured = read(result, result)
    for name, values in (*settings.items(), (result, measured)):
        if not np.isfinite(values).all():
            row = int(np.isfinite(values).argmin()) + 1
            raise InputError(f"row {row} has no finite {argument_of(name)}")
    in_si = frozenset([result, TIME.name]) & {result, *settings} if is_real else frozenset[str]()
    return Rows("", settings, result, measured, errors, in_si), size


def _result(columns: Mapping[str, object], results: Mapping[str, str]) -> str:
    names = [each.name for each in TRACKED] if TIME.name in columns else list(results)
    found = [name for name in names if name in columns]
    if not found or (len(found) > 1 and TIME.name not in columns):
        has = " and ".join(found) or "none"
        raise InputError(f"the columns need one result among {', '.join(names)}, and have {has}")
    return found[0]


def _is_error(name: object) -> bool:
    return isinstance(name, str) and (name == _ERROR or name.endswith(f"_{_ERROR}"))


def _subject_of_error(heading: str, result: str, settings: Sequence[str]) -> str:
    name = heading.removesuffix(f"_{_ERROR}")
    if name == "x" and name not in settings:
        if len(settings) != 1:
            raise InputError("with several settings, name x_error for its own, as in radius_error")
        return settings[0]
    return result if name == _ERROR else name


def _check_names(columns: Mapping[str, object], allowed: Sequence[str]) -> None:
    if unknown := [name for name in columns if name not in allowed]:
        choices = ", ".join(name for name in allowed if not name.endswith(f"_{_ERROR}"))
        raise InputError(
            f"{quote(unknown[0])} is no column of this fit: leave it out, or use one of {choices}"
        )


def _densities(experiment: Stated, columns: Mapping[str, list[object]]) -> Floats:
    """Return the fluid's density in each row, which converts a kinematic viscosity."""
    if cells := columns.get(DENSITY.name):
        return _read(DENSITY.name, cells, lambda text, _: DENSITY.size_of(text, 0.0))
    density = experiment.amounts.get(DENSITY.name, WATER_DENSITY).value
    return np.full(len(next(iter(columns.values()))), density)


def _field(
    experiment: Stated, columns: Mapping[str, list[object]], mode: Mode, frame: Frame
) -> VelocityField:
    axes, is_real = "xyz"[: experiment.swimmer.domain.body.dimensions], bool(experiment.units)
    _check_names(columns, [*axes, *_COMPONENTS, _ERROR])
    if len(columns.keys() & {*axes}) < 2:
        raise InputError(f"a velocity field needs two or more of the columns {', '.join(axes)}")
    length, speed = (_reader(unit if is_real else "") for unit in ("a", "vₛ"))
    zeros: list[object] = [0.0] * len(next(iter(columns.values())))
    points = np.column_stack([_read(axis, columns.get(axis, zeros), length) for axis in axes])
    parts = {name: _read(name, columns[name], speed) for name in _COMPONENTS if name in columns}
    errors = None
    if _ERROR in columns:
        errors = _bars(_ERROR, _read(_ERROR, columns[_ERROR], speed))
        if (lacking := (errors == 0) & np.isfinite([*parts.values()]).all(axis=0)).any():
            raise InputError(f"row {lacking.argmax() + 1} has no error bar")
    return VelocityField("", points, parts, is_real, is_real, mode, frame, errors)


def _reader(unit: str, size: float = 1.0) -> Callable[[str, int], float | None]:
    """Return what gives the size of a text's unit in SI, for the dimensionless `unit` or none."""

    def size_of(text: str, _: int) -> float | None:
        if not unit:
            return {"": 1.0, "%": 0.01}.get(text)
        symbol = si_symbol(unit)
        found = radians_per_second(text) if symbol == "rad/s" else size_in(text, symbol)
        return found and found * size

    return size_of


def _read(name: str, cells: list[object], size_of: Callable[[str, int], float | None]) -> Floats:
    """Convert numbers in SI, and texts with a unit. None, like NaN, is a gap."""
    values = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        if isinstance(cell, str):
            digits, unit = split_unit(cell)
            if digits and (size := size_of(unit, row)):
                values[row] = size * read_number(digits, f"the {name} of row {row + 1}")
                continue
        elif cell is None or isinstance(cell, float | np.floating):
            values[row] = math.nan if cell is None else cell
            continue
        elif not math.isnan(number := real_number(cell)):
            values[row] = number
            continue
        raise InputError(
            f"the {name} of row {row + 1} must be a number in SI, or a text with a unit that fits "
            f"it, not {quote(cell)}"
        )
    return values


def _bars(name: str, values: Floats) -> Floats:
    if (wrong := (values < 0) | np.isinf(values)).any():
        raise InputError(f"the {name} of row {wrong.argmax() + 1} must be finite and not negative")
    return np.nan_to_num(values)
