"""Which sweeps a chart needs."""

import math
from dataclasses import fields
from typing import NamedTuple

from tanktread.physics import Necklace
from tanktread.physics.necklace.ring import spheres_at
from tanktread.physics.necklace.swimmer import SPHERES
from tanktread.physics.parameters import Number, Quantity
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.graphs.sweeps import ORDER, Sweep
from tanktread.viewmodels.scenes.meridian.colouring import round_up

_USUAL_SPANS = {
    "aspect": (1.001, 10.0),
    "spheres": (2.0, 28.0),
    "gap": (0.02, 2.0),
    "order": (1.0, 24.0),
}


class Plan(NamedTuple):
    """A chart made definite for the present swimmer. Its own sweep comes first, if it has one."""

    parameter: Number
    quantity: Quantity
    span: tuple[float, float]
    sweeps: dict[Sweep, AnySwimmer]


def parameters_of(swimmer: AnySwimmer) -> list[Number]:
    own = [parameter for parameter in swimmer.parameters if isinstance(parameter, Number)]
    return list(dict.fromkeys([ASPECT, *own, ORDER]))


def quantities_of(swimmer: AnySwimmer) -> list[Quantity]:
    return [quantity for quantity in swimmer.quantities if not quantity.vector]


def plan_of(document: Document) -> Plan:
    chart, swimmer = document.chart, document.swimmer
    parameter = next((p for p in parameters_of(swimmer) if p.name == chart.parameter), ASPECT)
    quantities = quantities_of(swimmer)
    quantity = next((each for each in quantities if each.name == chart.result), quantities[0])
    if (
        chart.span
        and parameter.name == chart.parameter
        and parameter.low <= chart.span[0] < chart.span[1] <= parameter.high
    ):
        low, high = chart.span
    else:
        low, high = _USUAL_SPANS[parameter.name]
        present = getattr(swimmer, parameter.name, low)
        measured = chart.measured.columns.get(parameter.name, ()) if chart.measured else ()
        least, most = min([present, *measured]), max([present, *measured])
        low = low if least >= low else parameter.low
        high = high if most <= high else min(round_up(1.03 * most, (2, 3, 5, 10)), parameter.high)

    sweeps: dict[Sweep, AnySwimmer] = {}
    for each in (swimmer, *chart.others, *document.pinned):
        # The disks' results are per unit length, and cannot share an axis with the others'.
        if parameter in parameters_of(each) and (quantity.name, quantity.unit) in [
            (q.name, q.unit) for q in each.quantities
        ]:
            sweep = Sweep(each.name, (), parameter, quantity.name, low, high, chart.log_x)
            if parameter == ASPECT and isinstance(each, Necklace):
                own, is_other = each.spheres, each != swimmer and each in chart.others
                most = own if is_other else SPHERES.high
                last = max(2, min(most, math.floor(spheres_at(high, each.gap))))
                sweep = sweep._replace(parameter=SPHERES, low=2, high=last, by_aspect=True)
            swept = {sweep.parameter.name, "spins" if sweep.parameter == SPHERES else ""}
            names = [field.name for field in fields(each) if field.name not in swept]
            sweeps.setdefault(
                sweep._replace(fixed=tuple((n, getattr(each, n)) for n in names)), each
            )
    return Plan(parameter, quantity, (low, high), sweeps)
