"""How far a user's measurements lie from the theory."""

from collections.abc import Iterator

import numpy as np

from tanktread.physics import InputError
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.numbers.text import counted, significant
from tanktread.viewmodels.scenes.graphs.plan import plan_of


def deviation(document: Document) -> Iterator[str | None]:
    """In the end one sentence, on exact solves at the measured places. Until then, None."""
    table, plan = document.chart.measured, plan_of(document)
    name, result = plan.parameter.name, plan.quantity.name
    if table is None:
        return
    if not {name, result} <= table.columns.keys():
        content = " against ".join([*table.columns][1::-1])
        yield f"{table.name} has {content}, and is not on this plot."
        return
    places, position = np.unique(table.columns[name], return_inverse=True)
    theory = np.full(len(places), np.nan)
    for index, place in enumerate(places.tolist()):
        try:
            theory[index] = getattr(document.swimmer.varied(name, place).solve_quietly(), result)
        except (InputError, TypeError):  # the swimmer has no such value, or no such parameter
            continue
        yield None
    expected = theory[position]
    misses, usable = table.columns[result] - expected, np.isfinite(expected)
    scale = np.sqrt(np.mean(expected[usable] ** 2)) if usable.any() else 0
    if not scale:
        yield f"{table.name}: the theory has no value to compare with at these points."
        return
    rms, largest = np.sqrt(np.mean(misses[usable] ** 2)), np.abs(misses[usable]).max()
    text = (
        f"{counted(usable.sum(), 'point')}: off by {significant(100 * rms / scale, 3)} % rms, "
        f"and at most by {significant(100 * largest / scale, 3)} %, of the theory's rms"
    )
    errors = table.columns.get("error", np.zeros(len(table)))
    weighted = usable & (errors > 0)
    if weighted.any():
        text += (
            f"; χ² per point {significant(np.mean((misses[weighted] / errors[weighted]) ** 2), 3)}"
        )
    if not usable.all():
        text += f"; {(~usable).sum()} more lie outside the limits"
    yield f"{text}."
