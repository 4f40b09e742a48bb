"""Finds the rows that summarise a table, such as its means and deviations, and are not data."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import groupby

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.tables.headings import words_of
from tanktread.viewmodels.tables.sheet import Row
from tanktread.viewmodels.tables.vocabulary import (
    NEUTRAL,
    QUANTITIES,
    SHORT_SUMMARIES,
    SUMMARIES,
)

SUMMARY = "summary"
_MOST_AT_FOOT = 8


class SummaryLabels:
    """Marks the rows with a label such as "Mean" before their numbers, or in a column of numbers.

    A label that could be a name, such as "SD", counts in a column of names only beside a row that
    is surely a summary. If every row has a label of the same kind, they are a table of means.
    """

    def __init__(self, first_rows: Sequence[Row]) -> None:
        numbered = [row for row in first_rows if len(row.numbers) > 1]
        counts = Counter(index for row in numbered for index in row.numbers)
        self._numeric = {index for index, count in counts.items() if 2 * count >= len(numbered)}
        kinds = {_summary_words(row.cell(k)) for row in numbered for k in self._labels(row)}
        self._is_all_means = len(kinds) == 1 and all(map(self._labels, numbered))

    def marked(self, rows: Iterable[Row]) -> Iterator[Row]:
        for is_labelled, group in groupby(rows, lambda row: bool(self._labels(row))):
            if not is_labelled or self._is_all_means:
                yield from group
                continue
            labelled = list(group)
            is_sure = any(self._is_sure(row, k) for row in labelled for k in self._labels(row))
            for row in labelled:
                yield row._replace(left_out=row.left_out or SUMMARY) if is_sure else row

    def _is_sure(self, row: Row, index: int) -> bool:
        words = _summary_words(row.cell(index))
        is_bad_cell = index > row.numbers[0] or words <= {"error", "err"}
        return bool(words & SUMMARIES) or (index in self._numeric and not is_bad_cell)

    def _labels(self, row: Row) -> list[int]:
        if not "".join(row.cells).strip("0123456789.,+-eE"):  # the quick way, for a row of numbers
            return []
        found = [index for index, cell in enumerate(row.cells) if _summary_words(cell)]
        numbers = row.numbers if found else ()
        return [k for k in found if numbers and (k < numbers[0] or k in self._numeric)]


def count_at_foot(columns: Sequence[Floats]) -> int:
    """Count the last rows that are statistics of those above, if one is a mean or deviation."""
    length = len(columns[0])
    for start in range(max(3, length - _MOST_AT_FOOT), length):
        statistics = np.transpose([_statistics(column[:start]) for column in columns])
        matches = np.array(
            [
                [all(map(_rounds_to, each, row)) for each in statistics]
                for row in zip(*(column[start:] for column in columns), strict=True)
            ]
        )
        if matches.any(axis=1).all() and matches[:, :3].any():
            return length - start
    return 0


def digits_of(value: float) -> int:
    return len(Decimal(repr(float(value))).normalize().as_tuple().digits)


@lru_cache(maxsize=1000)
def _summary_words(cell: str) -> frozenset[str]:
    """Return a cell's summary words, such as "mean", or none if it reads as a remark."""
    words = {word for word in words_of(cell[:60]) if not word.isdigit()}
    labels = words & (SUMMARIES | SHORT_SUMMARIES)
    others = {word for word in words - labels - NEUTRAL - QUANTITIES if len(word) > 1}
    is_label = others <= {"all", "run", "runs", "rows", "mm"} and "n/a" not in cell.casefold()
    return frozenset(labels if is_label else ())


def _statistics(values: Floats) -> list[float]:
    """Return the usual summary statistics, starting with the mean and both standard deviations."""
    deviation, count = values.std(ddof=1), len(values)
    spread = [deviation, values.std(), deviation / count**0.5, deviation**2]
    ranks = np.percentile(values, [0, 25, 50, 75, 100])
    return [values.mean(), *spread, *ranks, values.sum(), count]


def _rounds_to(exact: float, written: float) -> bool:
    rounded = float(f"{exact:.{min(max(digits_of(written), 2), 12)}g}")
    return math.isclose(rounded, written, rel_tol=1e-10)
