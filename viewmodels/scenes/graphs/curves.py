"""A result against a parameter."""

import math
from collections.abc import Mapping

import numpy as np

from tanktread.physics import Necklace, Solution
from tanktread.physics.curves import ORDER, Curve, Sweep
from tanktread.physics.paper.published import (
    ASYMPTOTES,
    MITCHELL_DRAG,
    OTHER_SWIMMERS,
    PREPRINT_NECKLACE_PERCENT,
)
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.numbers.report import describe, unit_of
from tanktread.viewmodels.document.numbers.text import round_up, significant
from tanktread.viewmodels.document.numbers.units import Unit
from tanktread.viewmodels.document.subject import common_units
from tanktread.viewmodels.scenes.graphs.graph import (
    Axis,
    Graph,
    Handle,
    Label,
    Mark,
    Trace,
    span_of,
    style_of,
)
from tanktread.viewmodels.scenes.graphs.plan import Plan

_SPARE_COLOURS = ("custom", "optimal", "extensible", "uniform", "inextensible", "pinned")


def build_curves(
    plan: Plan,
    curves: Mapping[Sweep, Curve],
    solutions: Mapping[str, Solution],
    pinned: Mapping[AnySwimmer, Solution],
    remark: str = "",
) -> Graph:
    """`solutions` are by their subjects' letters. They and `curves` are given as far as known."""
    options = plan.options
    known = [curves[sweep] for sweep in plan.sweeps if sweep in curves]
    unit = _unit(plan, span_of([curve.y for curve in known]))
    traces, marks = _series(plan, curves, unit)
    exact = [trace.y for trace in traces]
    traces += _from_the_literature(plan, unit, marks)
    table, name = options.measured, plan.parameter.name
    if table is not None and {name, plan.quantity.name} <= table.columns.keys():
        x, y = table.columns[name], unit.factor * table.columns[plan.quantity.name]
        errors = (
            unit.factor * np.nan_to_num(table.columns["error"])
            if "error" in table.columns
            else None
        )
        traces.append(Trace(x, y, table.name, "measured", "none", errors))
        exact += [y, y + (0 if errors is None else errors)]

    handles = []
    for letter, solution in solutions.items() if "marker" in options.extras else ():
        if (place := plan.place_of(solution.swimmer)) is not None:
            height = unit.factor * getattr(solution, plan.quantity.name)
            handles.append(Handle(place, height, letter, letter if len(plan.subjects) > 1 else ""))
    for swimmer, solution in pinned.items():
        if (place := plan.place_of(swimmer)) is not None:
            height = unit.factor * getattr(solution, plan.quantity.name)
            marks.append(Mark(place, height, "pinned", "pinned"))

    low, high = plan.span
    margin = 0.5 * plan.parameter.whole
    start = low
    if plan.parameter == ASPECT and low < 1.01:  # with room for the dot of two spheres
        start = 1.0 if options.log_x else 1 - min(0.02 * high, 1)
    x_limits = (start, high) if options.log_x else (start - margin, high + margin)
    ticks: tuple[float, ...] = ()
    if plan.parameter.whole and not options.log_x:
        step = round_up(max((high - low) / 8, 1), (1, 2, 5, 10))
        ticks = tuple(np.arange(math.ceil(low / step) * step, high + 0.5, step).tolist())
    levels = np.array([mark.y for mark in marks if mark.x is None])
    y_limits = span_of([*exact, levels], log=options.log_y, with_zero=plan.parameter != ORDER)
    if not options.log_y:  # room for the labels of the marks
        room = 0.06 * (y_limits[1] - y_limits[0])
        y_limits = (
            y_limits[0] - room * any(m.below and m.x is None for m in marks),
            y_limits[1] + room * bool(marks),
        )
    y_label = Label(plan.quantity.label, plan.quantity.symbol, unit.symbol)
    return Graph(
        x=Axis(Label(plan.parameter.label, plan.parameter.symbol), x_limits, options.log_x, ticks),
        y=Axis(y_label, y_limits, options.log_y),
        traces=traces,
        marks=marks,
        handles=[each._replace(below=_is_at_a_mark(each, marks, y_limits)) for each in handles],
        remark=remark,
    )


def _is_at_a_mark(handle: Handle, marks: list[Mark], y_limits: tuple[float, float]) -> bool:
    near = 0.05 * (y_limits[1] - y_limits[0])
    return any(m.x is not None and not m.below and abs(m.y - handle.y) < near for m in marks)


def _unit(plan: Plan, span: tuple[float, float]) -> Unit:
    if "stokes" in plan.options.extras and plan.quantity.name == "drag":
        return Unit(1 / (6 * math.pi), "6πμaU")
    return unit_of(plan.quantity, common_units(plan.subjects), max(map(abs, span)))


def _series(
    plan: Plan, curves: Mapping[Sweep, Curve], unit: Unit
) -> tuple[list[Trace], list[Mark]]:
    traces, marks, used = [], [], set()
    one_kind = len({sweep.kind for sweep in plan.sweeps}) == 1
    for sweep, swimmer in plan.sweeps.items():
        colour, pattern = style_of(swimmer)
        pattern = (
            "none"
            if sweep.parameter.whole
            else "solid"
            if one_kind and pattern == "dotted"
            else pattern
        )
        if (colour, pattern) in used:
            colour = next((c for c in _SPARE_COLOURS if (c, pattern) not in used), colour)
        used.add((colour, pattern))
        if (curve := curves.get(sweep)) is None:
            continue
        unsaid = (
            sweep.parameter.name,
            *sweep.parameter.resets,
            *["name"] * (one_kind and len(plan.sweeps) > 1),
        )
        label = describe(swimmer, unsaid + ("stroke",) * (plan.quantity.name == "drag"))
        traces.append(Trace(curve.x, unit.factor * curve.y, label or "Exact", colour, pattern))
        if curve.best and "maxima" in plan.options.extras:
            x, y = curve.best[0], unit.factor * curve.best[1]
            place = (
                f"{x:g}"
                if plan.parameter.whole
                else significant(x, 4 if plan.parameter.origin else 2)
            )
            text = f"{significant(y, 4)}{' %' * (unit.symbol == '%')} at {place}"
            marks.append(Mark(x, y, text, colour))
    # Of two maxima that are close in height, the lower is labelled from below.
    marks.sort(key=lambda mark: -mark.y)
    height = span_of([trace.y for trace in traces])[1]
    for index in range(1, len(marks)):
        crowded = marks[index - 1].y - marks[index].y < 0.1 * height and not marks[index - 1].below
        marks[index] = marks[index]._replace(below=crowded)
    return traces, marks


def _from_the_literature(plan: Plan, unit: Unit, marks: list[Mark]) -> list[Trace]:
    extras, result, traces = plan.options.extras, plan.quantity.name, []
    kinds = dict.fromkeys(sweep.kind.name for sweep in plan.sweeps if plan.parameter == ASPECT)
    for kind in kinds if "asymptote" in extras else ():
        if formula := ASYMPTOTES.get(kind, {}).get(result):
            x = np.geomspace(*plan.span, 200)
            label = "Slender limit" if kind == "torus" else "Preprint: distant disks"
            traces.append(Trace(x, unit.factor * formula(x), label, "text", "dashed"))
    if "published" in extras and result == "drag" and "torus" in kinds:
        x, drag = np.array(list(MITCHELL_DRAG.items())).T
        traces.append(
            Trace(x, unit.factor * 6 * np.pi * (x + 1) * drag, "Mitchell", "text", "none")
        )
    if result == "efficiency":
        levels = dict(OTHER_SWIMMERS) if "rivals" in extras else {}
        is_in_preprint = plan.parameter == ORDER and plan.subjects[0].swimmer == Necklace(4)
        if "published" in extras and is_in_preprint:
            levels["The preprint's value"] = PREPRINT_NECKLACE_PERCENT / 100
        # They come in close pairs, so every other label hangs below its line.
        for index, (name, level) in enumerate(levels.items()):
            marks.append(Mark(None, unit.factor * level, name, "muted", below=index % 2 == 1))
    return traces
