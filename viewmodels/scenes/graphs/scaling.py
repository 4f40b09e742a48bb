"""From dimensionless results, and from a table's own units, to the axes of a plot of curves."""

import math
from typing import NamedTuple

from tanktread.physics.parameters import Quantity
from tanktread.viewmodels.document.measurements.theory import plotted_names
from tanktread.viewmodels.document.numbers.report import label_of, unit_of
from tanktread.viewmodels.document.numbers.scales import SCALES, scale_unit
from tanktread.viewmodels.document.numbers.units import Unit, Units
from tanktread.viewmodels.document.tables.table import Table
from tanktread.viewmodels.scenes.graphs.graph import Label
from tanktread.viewmodels.scenes.graphs.plan import Plan


class Scaling(NamedTuple):
    """The upright axis is in real units if every subject has some, and is otherwise not."""

    quantity: Quantity
    x: Unit
    y: Unit
    """From the first subject's dimensionless result."""
    units: Units | None
    """The first subject's."""
    is_real: bool

    @property
    def y_label(self) -> Label:
        name = label_of(self.quantity, self.units if self.is_real else None)
        return Label(name, self.quantity.symbol, self.y.symbol)

    def of_result(self, units: Units | None) -> float:
        """The factor for the dimensionless result of a swimmer that has these real units."""
        if not (self.is_real and units and self.units):
            return self.y.factor
        unit = self.quantity.unit
        return self.y.factor * (units.si(unit).factor / self.units.si(unit).factor)

    def of_table(self, table: Table) -> tuple[float, float]:
        """The factors for its x and its y, from SI if they are physical."""
        (x, y), across, up = plotted_names(table), self.x.factor, self.y.factor
        if self.units and table.is_physical(x) and x not in SCALES:
            across /= self.units.radius.value
        if self.units and table.is_physical(y):
            up /= self.units.si(self.quantity.unit).factor
        return across, up


def x_unit(plan: Plan) -> Unit:
    units = plan.subjects[0].units
    if units and plan.is_of_a_scale:
        return scale_unit(plan.parameter, plan.span[1], units)
    return Unit(1.0, "")


def scaling_of(plan: Plan, typical: float) -> Scaling:
    """`typical` is the size of the first subject's dimensionless results."""
    units, quantity = plan.subjects[0].units, plan.quantity
    if "stokes" in plan.options.extras and quantity.name == "drag" and not plan.is_of_a_scale:
        return Scaling(quantity, x_unit(plan), Unit(1 / (6 * math.pi), "6πμaU"), units, False)
    has_units = plan.is_of_a_scale or all(subject.units for subject in plan.subjects)
    unit = unit_of(quantity, units if has_units else None, typical)
    return Scaling(quantity, x_unit(plan), unit, units, has_units and bool(quantity.unit))
