"""Converts dimensionless results and a table's values to the axes of a plot of curves."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from tanktread.physics.base.parameters import Quantity
from tanktread.physics.studies.curves import Curve, Sweep
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.units import Unit, Units, unit_choices
from tanktread.viewmodels.document.measurements.rows import plotted_names
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.report import label_of, unit_of
from tanktread.viewmodels.scenes.graphs.graph import Label, span_of
from tanktread.viewmodels.scenes.graphs.plan import Plan


class Scaling(NamedTuple):
    """The upright axis is in real units if every subject has some, or if the measurements have.

    A swimmer that has none is then drawn as if it had those of the first subject.
    """

    quantity: Quantity
    x: Unit
    y: Unit
    """Its factor converts the first subject's dimensionless result to the upright axis."""
    units: Units | None
    """These are the first subject's real units."""
    is_real: bool

    @property
    def y_label(self) -> Label:
        name = label_of(self.quantity, self.units if self.is_real else None)
        return Label(name, self.quantity.symbol, self.y.symbol)

    @property
    def of_si(self) -> float:
        """Return the factor from a result in SI to the upright axis."""
        unit = self.quantity.unit
        return self.y.factor / (self.units.si(unit).factor if self.units and unit else 1.0)

    def of_result(self, units: Units | None) -> float:
        """Return the factor to the upright axis from a dimensionless result in these units."""
        if not (self.is_real and units and self.units):
            return self.y.factor
        unit = self.quantity.unit
        return self.y.factor * (units.si(unit).factor / self.units.si(unit).factor)

    def of_table(self, table: Table) -> tuple[float, float]:
        """Return the factors from a table's x and y to the axes. Real quantities are in SI."""
        (x, y), across = plotted_names(table), self.x.factor
        if self.units and table.is_physical(x) and x not in REALS:
            across /= self.units.radius.value
        return across, self.of_si if table.is_physical(y) else self.y.factor


def x_unit(plan: Plan, wanted: str = "") -> Unit:
    return plan.subjects[0].experiment.unit_for(plan.parameter, max(map(abs, plan.span)), wanted)


def scaling_of(plan: Plan, curves: Mapping[Sweep, Curve], printing: PrintOptions) -> Scaling:
    """Choose units that fit the `curves`, unless `printing` has fixed them."""
    units, quantity, across = plan.subjects[0].units, plan.quantity, x_unit(plan, printing.x_unit)
    if "stokes" in plan.options.extras and quantity.name == "drag" and not plan.is_in_si:
        return Scaling(quantity, across, Unit(1 / (6 * math.pi), "6πμaU"), units, False)
    wanted = printing.y_unit
    is_real = bool(units and quantity.unit) and _prefers_real_units(plan, wanted)
    if is_real and wanted == quantity.unit:
        wanted = ""
    typical = _typical(plan, curves)
    return Scaling(
        quantity,
        across,
        unit_of(quantity, units if is_real else None, typical, wanted),
        units,
        is_real,
    )


def _prefers_real_units(plan: Plan, wanted: str) -> bool:
    if plan.is_in_si:
        return True
    if wanted in unit_choices(plan.subjects[0].units, plan.quantity.unit):
        return wanted != plan.quantity.unit
    is_measured = any(each.is_physical(plan.quantity.name) for each in plan.options.plotted_tables)
    return is_measured or all(subject.units for subject in plan.subjects)


def _typical(plan: Plan, curves: Mapping[Sweep, Curve]) -> float:
    """Return the size of the curves, as a dimensionless result of the first subject."""
    units, unit = plan.subjects[0].units, plan.quantity.unit
    in_si = units.si(unit).factor if units and unit else 1.0
    exact = [
        curves[sweep].y / (in_si if sweep.family.in_si else 1)
        for sweep in plan.sweeps
        if sweep in curves
    ]
    return max(map(abs, span_of(exact)))
