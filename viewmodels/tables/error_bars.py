"""Finds the columns of error bars in a table of measurements, and tells if they are relative."""

import re
from collections.abc import Container, Mapping, Set

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.headings import FACTOR_SIGN, words_beyond, words_of
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.vocabulary import (
    NEUTRAL,
    NO_UNIT,
    OF_AN_ERROR,
    PER_CENT,
    RELATIVE,
    UNCERTAINTY,
)

FRACTION = "fraction"
"""This is the unit of a relative error that is not in per cent."""

_KNOWN = UNCERTAINTY | RELATIVE | PER_CENT | OF_AN_ERROR | NEUTRAL
_MARKS = "|".join(sorted(UNCERTAINTY - {"se", "cv", "cov"}, key=len, reverse=True))
_SHARES = {FRACTION: 1.0, "%": 1e-2, "‰": 1e-3, "ppm": 1e-6}
_LARGEST_FRACTION = 0.5


def find_errors(
    reading: TableReading, subjects: Mapping[str, Set[str]], result: int | None, names: Set[str]
) -> None:
    """Find the error columns. `subjects` maps each error role to the names of its quantity.

    `result` is the result's column. `names` are those of every quantity that a table could hold.
    """
    headings = reading.sheet.headings
    if not headings or reading.named({"fielderror"}):  # in our own sweep, "error" is the solver's
        return
    names = set(names).union(*subjects.values())
    spelt = {k: _spelt_out(heading.words, names) for k, heading in enumerate(headings)}
    marked = [k for k in spelt if not UNCERTAINTY.isdisjoint(spelt[k])]
    other_columns = {word for k in reading.free() if k not in marked for word in spelt[k]}
    found: dict[str, list[int]] = {role: [] for role in subjects}
    unclear: dict[int, list[str]] = {}
    for index in sorted({*marked} & {*reading.free()} & {*reading.sheet.numeric}):
        rest = words_beyond(spelt[index], _KNOWN)
        if role := next((r for r, own in subjects.items() if not words_beyond(rest, own)), None):
            found[role].append(index)
        elif words_beyond(rest, names | other_columns):
            unclear[index] = words_beyond(rest, names)
    if len(found["error"]) == 1 and result is not None and not reading.is_settled("error"):
        index = found["error"][0]
        has_twin = any(headings[k].key == headings[result].key for k in reading.free())
        if has_twin or not words_beyond(spelt[index], _KNOWN):
            found["error"] = _unless_of_neighbour(reading, index, result, marked, subjects)
    for role, indices in found.items():
        reading.take(role, indices)
    if unclear and not found["error"] and not reading.is_settled("error"):
        index, words = next(iter(unclear.items()))
        reading.ask_about(index, "error", words)


def _unless_of_neighbour(
    reading: TableReading, index: int, result: int, errors: list[int], roles: Container[str]
) -> list[int]:
    """Return the column if it follows the result, or has a unit that only the result shares."""
    sheet, units = reading.sheet, reading.units
    before = [k for k in sheet.numeric if k < index and k not in (*errors, *sheet.hidden_columns)]
    neighbour = max(before, default=result)
    if neighbour == result or "" != units[index] == units[result] != units[neighbour]:
        return [index]
    own = f"{reading.roles.get(neighbour)}_error"
    other = f"{own if own in roles else 'x_error'}={index + 1}"
    reading.refuse(
        f"{reading.place(index)} follows {quote(sheet.title(neighbour))}, so it may be the error "
        f"of that column, and not of {quote(sheet.title(result))} in column {result + 1}",
        f"Say which, with --columns error={index + 1} or "
        + (other if neighbour in reading.roles else "error=none"),
    )
    return []


def relative_unit(
    reading: TableReading, index: int, bars: Floats, subject: Set[str], is_in_points: bool
) -> float | None:
    """Return the fraction of the value that an error of 1 means, or None if it is absolute.

    With `is_in_points`, the quantity itself may be in per cent, as an efficiency is, so the unit %
    alone does not make its error relative.
    """
    role, unit = reading.roles[index], reading.units[index]
    headings, is_given = reading.sheet.headings, role in dict(reading.choices.units)
    words = _spelt_out(headings[index].words, subject) if headings else []
    is_per_cent, is_relative = not PER_CENT.isdisjoint(words), not RELATIVE.isdisjoint(words)
    if unit == "%" and is_in_points and not (is_per_cent or is_relative):
        return None
    if unit in _SHARES and (unit in ("%", FRACTION) or is_relative or not is_in_points):
        return _SHARES[unit]
    is_ratio = "".join(words_of(unit.rpartition("/")[2])) in {*subject, "mean", "value"}  # dU/U
    if is_given or unit.startswith(FACTOR_SIGN) or not (is_per_cent or is_relative or is_ratio):
        return None
    remedy = f"Give its unit, as with --column-units {role}=% or {role}={FRACTION}"
    is_under_subject = len(words_beyond(words, subject)) < len(words)
    if unit.casefold() not in NO_UNIT and not (is_ratio or is_under_subject):
        raise UnclearError(f"{reading.place(index)} is a relative error, but is in {unit}", remedy)
    if not is_per_cent and np.nan_to_num(bars).max() >= _LARGEST_FRACTION:
        raise UnclearError(
            f"{reading.place(index)} is a relative error so large that it may be in per cent",
            remedy,
        )
    reading.units[index] = "%" if is_per_cent else FRACTION
    return 0.01 if is_per_cent else 1.0


def _spelt_out(words: tuple[str, ...], names: Set[str]) -> list[str]:
    """Split words that are run together, such as "dU", "Δ speed", "yerr" and "relerr"."""
    name = "|".join(map(re.escape, sorted(names | RELATIVE | PER_CENT, key=len, reverse=True)))
    before = rf"\b(?:(?:d|δ|delta) ?|(?:{_MARKS}))({name})\b"
    text = re.sub(before, r"error \1", " ".join(words))
    return re.sub(rf"\b({name})(?:{_MARKS})\b", r"\1 error", text).split()
