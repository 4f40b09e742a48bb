"""Describes how far a user's measurements lie from the theory."""

from collections.abc import Iterator

from tanktread.physics.studies.comparison import deviation
from tanktread.viewmodels.document.measurements.theory import plotted_names, theory_at
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.text import counted, significant


def deviation_remark(subject: Subject, table: Table) -> Iterator[str | None]:
    """Yield None after each solve, and finally a sentence that states the deviation."""
    places, measured = map(table.scaled, plotted_names(table))
    theory = places
    for theory in theory_at(subject, table, places):  # noqa: B007
        yield None
    found = deviation(measured, table.error_bars("error"), theory)
    if found is None:
        yield "the theory has no value to compare with at these points."
        return
    text = (
        f"{counted(found.points, 'point')}: off by {significant(100 * found.rms, 3)} % rms, "
        f"and at most by {significant(100 * found.largest, 3)} %, of the theory's rms"
    )
    if found.chi2_per_point is not None:
        text += f"; χ² per point {significant(found.chi2_per_point, 3)}"
    if found.points < len(table):
        text += f"; {len(table) - found.points} more lie outside the limits"
    yield f"{text}."
