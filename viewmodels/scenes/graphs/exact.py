"""Draws the exact curves of a plot, and marks their maxima."""

from collections.abc import Mapping

import numpy as np

from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.curves import Curve, Sweep
from tanktread.physics.studies.scales import RADIUS, SCALES, SPIN_RATE, SURFACE_SPEED, VISCOSITY
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.figure import MaximumLabel, PrintOptions
from tanktread.viewmodels.document.numbers.report import column_of, describe, settings_of
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.graphs.graph import Mark, Pattern, Trace, span_of, style_of
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.scenes.graphs.scaling import Scaling

SPARE_COLOURS = ("custom", "optimal", "extensible", "uniform", "inextensible", "pinned")


def swept_traces(
    plan: Plan, curves: Mapping[Sweep, Curve], scaling: Scaling, printing: PrintOptions
) -> tuple[list[Trace], list[Mark]]:
    """Draw the swept curves. Subjects that differ only in real units each get their own trace."""
    traces, marks = [], []
    used: set[tuple[str, Pattern]] = set()
    one_kind = len({sweep.family.kind for sweep in plan.sweeps}) == 1
    for sweep, experiment in plan.sweeps.items():
        swimmer, owners = experiment.swimmer, _owners_by_factor(plan, sweep, scaling)
        for factor, (letter, units) in (owners or {scaling.y.factor: ("", None)}).items():
            colour, pattern = style_of(swimmer)
            pattern = "solid" if one_kind and pattern == "dotted" else pattern
            colour, pattern = _unused(colour, pattern, used)
            if (curve := curves.get(sweep)) is None:
                continue
            unsaid = [sweep.parameter.name, *sweep.parameter.resets]
            if one_kind and len(plan.sweeps) > 1:
                unsaid.append("name")
            if plan.quantity.name == "drag":
                unsaid.append("stroke")
            words = (
                describe(swimmer, unsaid, sweep.family.boundary_length),
                _scales_in_words(plan, scaling, units, is_shared=len(owners) > 1) if owners else "",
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
            traces.append(trace._replace(settings=_settings_along(sweep, swimmer, curve)))
            if curve.best and _labels_maximum(plan, printing.style_of(trace.identity).maximum):
                x, y = scaling.x.factor * curve.best[0], factor * curve.best[1]
                marks.append(_maximum(plan, x, y, scaling, colour)._replace(curve=trace.identity))
    # Of two maxima that are close in height, the lower is labelled from below.
    marks.sort(key=lambda mark: -mark.y)
    height = span_of([trace.y for trace in traces])[1]
    for index in range(1, len(marks)):
        crowded = marks[index - 1].y - marks[index].y < 0.1 * height and not marks[index - 1].below
        marks[index] = marks[index]._replace(below=crowded)
    return traces, marks


def _owners_by_factor(
    plan: Plan, sweep: Sweep, scaling: Scaling
) -> dict[float, tuple[str, Units | None]]:
    """Return the first owner of a curve for each factor from that curve to the upright axis."""
    owners: dict[float, tuple[str, Units | None]] = {}
    for letter, units in plan.owners(sweep):
        factor = scaling.of_si if plan.is_of_a_scale else scaling.of_result(units)
        owners.setdefault(factor, (letter, units))
    return owners


def _unused(colour: str, pattern: Pattern, used: set[tuple[str, Pattern]]) -> tuple[str, Pattern]:
    if (colour, pattern) in used:
        colour = next((each for each in SPARE_COLOURS if (each, pattern) not in used), colour)
    used.add((colour, pattern))
    return colour, pattern


def _scales_in_words(plan: Plan, scaling: Scaling, own: Units | None, *, is_shared: bool) -> str:
    """Return the real units of a curve, if they set it apart or are not its subject's own."""
    if scaling.units is None or not scaling.is_real:
        return ""
    units = own or scaling.units
    texts = {
        RADIUS: units.radius.text,
        SPIN_RATE: units.motion.text,
        VISCOSITY: units.viscosity.text,
    }
    swept = SPIN_RATE if plan.parameter == SURFACE_SPEED else plan.parameter
    words = ", ".join(text for scale, text in texts.items() if scale != swept)
    if own is None:
        return f"as if {words}"
    return (
        words
        if is_shared or own != scaling.units or (plan.is_of_a_scale and len(plan.sweeps) > 1)
        else ""
    )


def _settings_along(sweep: Sweep, swimmer: AnySwimmer, curve: Curve) -> dict[str, object]:
    settings: dict[str, object] = dict(settings_of(swimmer))
    for name in sweep.parameter.resets:
        settings.pop(name, None)
    if sweep.family.boundary_length and not sweep.by_aspect:
        settings[CLEARANCE.name] = sweep.family.clearances({sweep.parameter.name: curve.x})
    if sweep.parameter.name in SCALES:
        return settings
    if sweep.by_aspect:
        sizes = np.array([swimmer.size_at(aspect) for aspect in curve.x.tolist()])
        own = np.rint(sizes) if sweep.parameter.whole else sizes
        return settings | {sweep.parameter.name: own, "aspect": curve.x}
    return settings | {column_of(sweep.parameter.name): curve.x}


def _labels_maximum(plan: Plan, choice: MaximumLabel) -> bool:
    return "maxima" in plan.options.extras if choice == "auto" else choice == "labelled"


def _maximum(plan: Plan, x: float, y: float, scaling: Scaling, colour: str) -> Mark:
    digits = 4 if plan.parameter.origin else 2 if plan.parameter.is_logarithmic else 3
    place = f"{x:g}" if plan.parameter.whole else significant(x, digits)
    return Mark(x, y, f"{significant(y, 4)}{' %' * (scaling.y.symbol == '%')} at {place}", colour)
