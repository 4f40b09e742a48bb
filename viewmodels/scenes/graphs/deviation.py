"""A sentence on how far a user's measurements lie from the theory."""

from collections.abc import Iterator

import numpy as np

from tanktread.physics.comparison import deviation, predictions
from tanktread.viewmodels.document.numbers.text import counted, significant
from tanktread.viewmodels.scenes.graphs.plan import Plan


def deviation_remark(plan: Plan) -> Iterator[str | None]:
    """None after each solve for the panel's first subject, and in the end the sentence."""
    table, name, result = plan.options.measured, plan.parameter.name, plan.quantity.name
    if table is None:
        return
    if not {name, result} <= table.columns.keys():
        content = " against ".join([*table.columns][1::-1])
        yield f"{table.name} has {content}, and is not on this plot."
        return
    subject, theory = plan.subjects[0], table.columns[result]
    for theory in predictions(subject.swimmer, name, table.columns[name], result):  # noqa: B007
        yield None
    errors = table.columns.get("error", np.zeros(len(table)))
    found = deviation(table.columns[result], errors, theory)
    if found is None:
        yield f"{table.name}: the theory has no value to compare with at these points."
        return
    whose = f"{subject.letter}'s" if len(plan.subjects) > 1 else "the theory's"
    text = (
        f"{counted(found.points, 'point')}: off by {significant(100 * found.rms, 3)} % rms, "
        f"and at most by {significant(100 * found.largest, 3)} %, of {whose} rms"
    )
    if found.chi2_per_point is not None:
        text += f"; χ² per point {significant(found.chi2_per_point, 3)}"
    if found.points < len(table):
        text += f"; {len(table) - found.points} more lie outside the limits"
    yield f"{text}."
