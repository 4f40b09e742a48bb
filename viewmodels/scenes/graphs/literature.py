"""Adds results that others have published to a plot of curves."""

import numpy as np

from tanktread.physics import Necklace
from tanktread.physics.paper.published import (
    ASYMPTOTES,
    MITCHELL_DRAG,
    OTHER_SWIMMERS,
    PREPRINT_NECKLACE_PERCENT,
)
from tanktread.physics.studies.curves import ORDER
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.scenes.graphs.graph import Mark, Trace
from tanktread.viewmodels.scenes.graphs.plan import Plan


def published_traces(plan: Plan, factor: float) -> list[Trace]:
    """Return published values, times `factor` to bring them to the unit of the axis."""
    extras, result, traces = plan.options.extras, plan.quantity.name, []
    kinds = dict.fromkeys(each.family.kind.name for each in plan.sweeps if plan.parameter == ASPECT)
    for kind in kinds if "asymptote" in extras else ():
        if formula := ASYMPTOTES.get(kind, {}).get(result):
            x = np.geomspace(*plan.span, 200)
            label = "Slender limit" if kind == "torus" else "Preprint: distant disks"
            traces.append(Trace(x, factor * formula(x), label, "text", "dashed"))
    if "published" in extras and result == "drag" and "torus" in kinds:
        x, drag = np.array(list(MITCHELL_DRAG.items())).T
        traces.append(Trace(x, factor * 6 * np.pi * (x + 1) * drag, "Mitchell", "text", "none"))
    return traces


def published_levels(plan: Plan, factor: float) -> list[Mark]:
    if plan.quantity.name != "efficiency":
        return []
    levels = dict(OTHER_SWIMMERS) if "rivals" in plan.options.extras else {}
    is_in_preprint = plan.parameter == ORDER and plan.subjects[0].swimmer == Necklace(4)
    if "published" in plan.options.extras and is_in_preprint:
        levels["The preprint's value"] = PREPRINT_NECKLACE_PERCENT / 100
    # They come in close pairs, so every other label hangs below its line.
    return [
        Mark(None, factor * level, name, "muted", below=index % 2 == 1)
        for index, (name, level) in enumerate(levels.items())
    ]
