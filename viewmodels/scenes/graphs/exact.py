"""Draws the exact curves of a plot, and marks their maxima."""

from collections.abc import Mapping

import numpy as np

from tanktread.physics.studies.curves import Curve, Sweep
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import DENSITY, RADIUS, Real
from tanktread.viewmodels.document.model.figure import MaximumLabel, PrintOptions
from tanktread.viewmodels.document.numbers.report import (
    describe,
    describe_experiment,
    scale_parts,
)
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.graphs.graph import Mark, Pattern, Trace, span_of, style_of
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.scenes.graphs.scaling import Scaling
from tanktread.viewmodels.scenes.graphs.settings import SweptSettings

SPARE_COLOURS = ("custom", "optimal", "extensible", "uniform", "inextensible", "pinned")


def swept_traces(
    plan: Plan, curves: Mapping[Sweep, Curve], scaling: Scaling, printing: PrintOptions
) -> tuple[list[Trace], list[Mark]]:
    """Draw the swept curves. Subjects that differ only in real units each get their own trace."""
    traces: list[Trace] = []
    marks: list[Mark] = []
    used: set[tuple[str, Pattern]] = set()
    one_kind = len({sweep.family.kind for sweep in plan.sweeps}) == 1
    for sweep, experiment in plan.sweeps.items():
        swimmer, owners = experiment.swimmer, _owners_by_factor(plan, sweep, scaling)
        for factor, (letter, owner) in (owners or {scaling.y.factor: ("", None)}).items():
            colour, pattern = style_of(swimmer)
            pattern = "solid" if one_kind and pattern == "dotted" else pattern
            colour, pattern = _unused(colour, pattern, used)
            if (curve := curves.get(sweep)) is None:
                continue
            unsaid = []
            if one_kind and len(plan.sweeps) > 1:
                unsaid.append("name")
            if plan.quantity.name == "drag":
                unsaid.append("stroke")
            words = (
                describe_experiment(sweep.family.member, sweep.parameter, without=unsaid),
                _scales_in_words(plan, scaling, owner, is_shared=len(owners) > 1) if owners else "",
            )
            trace = Trace(
                scaling.x.factor * curve.x,
                factor * curve.y,
                ", ".join(filter(None, words)) or "Exact",
                colour,
                pattern,
                name=f"subject {letter}" if letter else describe(swimmer),
                is_discrete=sweep.parameter.whole,
            )
            traces.append(
                trace._replace(settings=_settings_along(sweep, owner or experiment, curve))
            )
            if curve.best and _labels_maximum(plan, printing.style_of(trace.identity).maximum):
                x, y = scaling.x.factor * curve.best[0], factor * curve.best[1]
                mark = _maximum(plan, x, y, scaling, colour)._replace(curve=trace.identity)
                if all(each.text != mark.text for each in marks):  # one curve may lie on another
                    marks.append(mark)
    # Of two maxima that are close in height, the lower is labelled from below.
    marks.sort(key=lambda mark: -mark.y)
    height = span_of([trace.y for trace in traces])[1]
    for index in range(1, len(marks)):
        crowded = marks[index - 1].y - marks[index].y < 0.1 * height and not marks[index - 1].below
        marks[index] = marks[index]._replace(below=crowded)
    return traces, marks


def _owners_by_factor(
    plan: Plan, sweep: Sweep, scaling: Scaling
) -> dict[float, tuple[str, Experiment | None]]:
    """Return the first owner of a curve for each factor from that curve to the upright axis."""
    owners: dict[float, tuple[str, Experiment | None]] = {}
    for letter, experiment in plan.owners(sweep):
        factor = scaling.of_si if sweep.family.in_si else scaling.of_result(experiment.units)
        owners.setdefault(factor, (letter, experiment))
    return owners


def _unused(colour: str, pattern: Pattern, used: set[tuple[str, Pattern]]) -> tuple[str, Pattern]:
    if (colour, pattern) in used:
        colour = next((each for each in SPARE_COLOURS if (each, pattern) not in used), colour)
    used.add((colour, pattern))
    return colour, pattern


def _scales_in_words(
    plan: Plan, scaling: Scaling, owner: Experiment | None, *, is_shared: bool
) -> str:
    """Return the real units of a curve, if they set it apart or are not its subject's own."""
    if scaling.units is None or not scaling.is_real:
        return ""
    own = owner if owner and owner.units else None
    parts, swept = scale_parts(own or plan.subjects[0].experiment), plan.parameter
    if isinstance(swept, Real) and swept is not DENSITY:
        parts.pop(swept.role, None)
    words = ", ".join(parts.values()).removeprefix(f"{RADIUS.symbol} = ")
    if own is None:
        return f"as if {words}"
    is_apart = own.units != scaling.units or (plan.is_against_a_real and len(plan.sweeps) > 1)
    return words if is_shared or is_apart else ""


def _settings_along(sweep: Sweep, experiment: Experiment, curve: Curve) -> SweptSettings:
    if not sweep.by_aspect:
        return SweptSettings(experiment, {sweep.parameter: curve.x})
    sizes = np.array([experiment.swimmer.size_at(aspect) for aspect in curve.x.tolist()])
    own = np.rint(sizes) if sweep.parameter.whole else sizes
    return SweptSettings(experiment, {sweep.parameter: own}, {"aspect": curve.x})


def _labels_maximum(plan: Plan, choice: MaximumLabel) -> bool:
    return "maxima" in plan.options.extras if choice == "auto" else choice == "labelled"


def _maximum(plan: Plan, x: float, y: float, scaling: Scaling, colour: str) -> Mark:
    digits = 4 if plan.parameter.origin else 2 if plan.parameter.is_logarithmic else 3
    place = f"{x:g}" if plan.parameter.whole else significant(x, digits)
    place = f"{place} {scaling.x.symbol}".strip()
    return Mark(x, y, f"{significant(y, 4)}{' %' * (scaling.y.symbol == '%')} at {place}", colour)
