"""Lets an author choose the unit of an axis or a colour bar. A typed label or limit fixes it."""

from typing import Any, NamedTuple

from tanktread.physics.studies.fitting.track import TIME
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.units import choices_beside
from tanktread.viewmodels.document.finishing.targets import Target, panel_of
from tanktread.viewmodels.document.model.data_set import PREDICTED
from tanktread.viewmodels.document.model.figure import PURE_NUMBER, AxisName, PrintOptions
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions, ViewOptions

AXES: dict[str, AxisName] = {"x": "x", "y": "y", "colours": "colour"}
"""This maps each kind of target that is an axis to the axis's name."""
_NEARBY = 1.1e6
"""A unit is offered if it is within this factor of the one that is shown."""


class AxisUnits(NamedTuple):
    shown: str
    factors: dict[str, float]
    """These express one and the same amount in each unit that the axis can have."""


def axis_units(slide: Slide, target: Target, shown: str) -> AxisUnits:
    """Return the units that a target's axis can be in, given the one in which it is `shown`."""
    panel = panel_of(slide, target)
    view, units = panel.view, slide.lead_of(panel).units
    factors = choices_beside(units, shown)
    if real := REALS.get(_parameter_along(view, target.kind)):
        factors = real.choices
    elif any(_parameter_along(view, axis) in (*REALS, PREDICTED, TIME.name) for axis in "xy"):
        # Against a real quantity, drop the first choice, which is the dimensionless one.
        factors = dict([*factors.items()][1:])
    return AxisUnits(
        shown or PURE_NUMBER, factors if shown in factors else {shown or PURE_NUMBER: 1.0}
    )


def _parameter_along(view: ViewOptions, axis: str) -> str:
    if isinstance(view, MapOptions):
        return {"x": view.x, "y": view.y}.get(axis, "")
    return view.parameter if isinstance(view, CurvesOptions) and axis == "x" else ""


def offered_units(printing: PrintOptions, axis: AxisName, units: AxisUnits) -> dict[str, str]:
    """Return the words for each choice of unit. It is empty if there is nothing to choose."""
    own, first = units.factors[units.shown], next(iter(units.factors))
    symbols = [
        symbol
        for symbol, factor in units.factors.items()
        if 1 / _NEARBY < factor / own < _NEARBY or (symbol == first and factor == 1)
    ]
    if len(symbols) == 1 and printing.unit_of(axis) in ("", units.shown):
        return {}
    automatic = {} if printing.is_typed(axis) else {"": "Automatic"}
    return automatic | {each: "None" if each == PURE_NUMBER else each for each in symbols}


def unit_changes(
    printing: PrintOptions, axis: AxisName, changes: dict[str, Any], units: AxisUnits
) -> dict[str, Any]:
    """Return `changes` to an axis's settings, plus the changes of unit or limits they imply."""
    before, limits = printing.unit_of(axis), f"{axis}_limits"
    if (unit := changes.get(f"{axis}_unit")) is not None:
        # Typed limits go on showing the same range.
        ratio = (
            units.factors[unit] / units.factors[before]
            if {unit, before} <= units.factors.keys()
            else 1
        )
        ends = (end and float(f"{ratio * end:.12g}") for end in getattr(printing, limits))
        return changes | {limits: tuple(ends)}
    if before in units.factors or not any(
        each not in ("", (None, None)) for each in changes.values()
    ):
        return changes
    # Clear a label or limits that were typed for a unit which the axis can no longer have.
    stale = {f"{axis}_label": "", limits: (None, None)} if before else {}
    return stale | changes | {f"{axis}_unit": units.shown}
