"""The exact curves of a plot, and their maxima."""

from collections.abc import Mapping

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.curves import Curve, Sweep
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers.report import column_of, describe, settings_of
from tanktread.viewmodels.document.numbers.scales import with_scale
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.document.numbers.units import Units
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.scenes.graphs.graph import Mark, Pattern, Trace, span_of, style_of
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.scenes.graphs.scaling import Scaling

SPARE_COLOURS = ("custom", "optimal", "extensible", "uniform", "inextensible", "pinned")


def swept_traces(
    plan: Plan, curves: Mapping[Sweep, Curve], scaling: Scaling
) -> tuple[list[Trace], list[Mark]]:
    """Subjects that differ only in their real units have one sweep, but a trace each."""
    traces, marks = [], []
    used: set[tuple[str, Pattern]] = set()
    one_kind = len({sweep.kind for sweep in plan.sweeps}) == 1
    for sweep, swimmer in plan.sweeps.items():
        owners: dict[float, Subject] = {}
        for each in plan.owners(sweep):
            owners.setdefault(scaling.of_result(each.units), each)
        for factor in owners or [scaling.y.factor]:
            owner = owners.get(factor)
            colour, pattern = style_of(swimmer)
            pattern = "solid" if one_kind and pattern == "dotted" else pattern
            colour, pattern = _unused(colour, "none" if sweep.parameter.whole else pattern, used)
            if (curve := curves.get(sweep)) is None:
                continue
            unsaid = [sweep.parameter.name, *sweep.parameter.resets]
            unsaid += ["name"] * (one_kind and len(plan.sweeps) > 1)
            unsaid += ["stroke"] * (plan.quantity.name == "drag")
            units = owner.units if owner and len(owners) > 1 else None
            words = describe(swimmer, unsaid), _size_and_speed(units)
            trace = Trace(
                curve.x,
                factor * curve.y,
                ", ".join(filter(None, words)) or "Exact",
                colour,
                pattern,
                name=f"subject {owner.letter}" if owner else describe(swimmer),
            )
            traces.append(trace._replace(settings=_settings_along(sweep, swimmer, curve)))
            if curve.best and "maxima" in plan.options.extras:
                marks.append(_maximum(plan, curve.best[0], factor * curve.best[1], scaling, colour))
    # Of two maxima that are close in height, the lower is labelled from below.
    marks.sort(key=lambda mark: -mark.y)
    height = span_of([trace.y for trace in traces])[1]
    for index in range(1, len(marks)):
        crowded = marks[index - 1].y - marks[index].y < 0.1 * height and not marks[index - 1].below
        marks[index] = marks[index]._replace(below=crowded)
    return traces, marks


def scaled_traces(plan: Plan, solutions: Mapping[str, Solution], scaling: Scaling) -> list[Trace]:
    """Against a real size, speed or viscosity, one solution gives a whole curve."""
    places = (np.geomspace if plan.options.log_x else np.linspace)(*plan.span, 80)
    traces: list[Trace] = []
    used: set[tuple[str, Pattern]] = set()
    for subject in plan.subjects:
        if subject.units and subject.letter in solutions and plan.takes(subject.swimmer):
            along = (with_scale(subject.units, plan.parameter, place) for place in places.tolist())
            factors = np.array([scaling.of_result(units) for units in along])
            y = factors * solutions[subject.letter].quietly(plan.quantity.name)
            style = _unused(style_of(subject.swimmer)[0], "solid", used)
            trace = Trace(scaling.x.factor * places, y, describe(subject.swimmer), *style)
            name = f"subject {subject.letter}"
            traces.append(trace._replace(settings=settings_of(subject.swimmer), name=name))
    return traces


def _unused(colour: str, pattern: Pattern, used: set[tuple[str, Pattern]]) -> tuple[str, Pattern]:
    if (colour, pattern) in used:
        colour = next((each for each in SPARE_COLOURS if (each, pattern) not in used), colour)
    used.add((colour, pattern))
    return colour, pattern


def _size_and_speed(units: Units | None) -> str:
    return f"{units.radius.text}, {units.motion.text}, {units.viscosity.text}" if units else ""


def _settings_along(sweep: Sweep, swimmer: AnySwimmer, curve: Curve) -> dict[str, object]:
    settings: dict[str, object] = dict(settings_of(swimmer))
    for name in sweep.parameter.resets:
        settings.pop(name, None)
    if sweep.by_aspect:
        sizes = np.array([swimmer.size_at(aspect) for aspect in curve.x.tolist()])
        own = np.rint(sizes) if sweep.parameter.whole else sizes
        return settings | {sweep.parameter.name: own, "aspect": curve.x}
    return settings | {column_of(sweep.parameter.name): curve.x}


def _maximum(plan: Plan, x: float, y: float, scaling: Scaling, colour: str) -> Mark:
    digits = 4 if plan.parameter.origin else 2 if plan.parameter.is_logarithmic else 3
    place = f"{x:g}" if plan.parameter.whole else significant(x, digits)
    return Mark(x, y, f"{significant(y, 4)}{' %' * (scaling.y.symbol == '%')} at {place}", colour)
