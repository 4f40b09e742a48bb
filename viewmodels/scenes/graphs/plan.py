"""Which sweeps a panel of curves needs."""

import math
from typing import NamedTuple

from tanktread.physics.curves import ORDER, Sweep, fixed_arguments
from tanktread.physics.parameters import Number, Quantity
from tanktread.physics.problem import Problem
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.document.views import CurvesOptions


class Plan(NamedTuple):
    """A panel's options, made definite for its subjects. The first one's sweep comes first."""

    options: CurvesOptions
    subjects: list[Subject]
    parameter: Number
    quantity: Quantity
    span: tuple[float, float]
    sweeps: dict[Sweep, AnySwimmer]

    def takes(self, swimmer: Problem) -> bool:
        """The disks' results are per unit length, and cannot share an axis with the others'."""
        results = [(quantity.name, quantity.unit) for quantity in swimmer.quantities]
        has_result = (self.quantity.name, self.quantity.unit) in results
        return has_result and self.parameter in parameters_of(swimmer)

    def place_of(self, swimmer: Problem) -> float | None:
        """Where a swimmer lies along the plot, if anywhere."""
        if self.parameter == ORDER or not self.takes(swimmer):
            return None
        is_aspect = self.parameter == ASPECT
        return swimmer.domain.body.radius if is_aspect else getattr(swimmer, self.parameter.name)


def parameters_of(swimmer: Problem) -> list[Number]:
    own = [parameter for parameter in swimmer.parameters if isinstance(parameter, Number)]
    return list(dict.fromkeys([ASPECT, *own, ORDER]))


def quantities_of(swimmer: Problem) -> list[Quantity]:
    return [quantity for quantity in swimmer.quantities if not quantity.vector]


def plan_of(slide: Slide, panel: Panel) -> Plan:
    options, subjects = panel.view, slide.subjects_of(panel)
    assert isinstance(options, CurvesOptions)
    swimmers = [subject.swimmer for subject in subjects]
    parameters, quantities = parameters_of(swimmers[0]), quantities_of(swimmers[0])
    parameter = next((each for each in parameters if each.name == options.parameter), ASPECT)
    quantity = next((each for each in quantities if each.name == options.result), quantities[0])
    plan = Plan(options, subjects, parameter, quantity, (parameter.low, parameter.high), {})
    plan = plan._replace(span=_span(plan))
    for swimmer in filter(plan.takes, (*swimmers, *options.others, *slide.pinned)):
        is_other = swimmer in options.others and swimmer not in swimmers
        plan.sweeps.setdefault(_sweep(plan, swimmer, is_other), swimmer)
    return plan


def _span(plan: Plan) -> tuple[float, float]:
    """The user's, or else the usual one, widened to hold the subjects and the measurements."""
    options, parameter = plan.options, plan.parameter
    if options.span and parameter.name == options.parameter:
        low, high = options.span
        if parameter.low <= low < high <= parameter.high:
            return low, high
    low, high = parameter.usual or (parameter.low, parameter.high)
    places = [plan.place_of(subject.swimmer) for subject in plan.subjects]
    measured = options.measured.columns.get(parameter.name, ()) if options.measured else ()
    shown = [low, *(place for place in places if place is not None), *measured]
    if max(shown) > high:
        roomy = round_up(1.03 * max(shown), (2, 3, 5, 10)) if max(shown) > 0 else math.inf
        high = min(roomy, parameter.high)
    return float(low if min(shown) >= low else parameter.low), float(high)


def _sweep(plan: Plan, swimmer: AnySwimmer, is_other: bool) -> Sweep:
    swept, (low, high) = plan.parameter, plan.span
    by_aspect = swept == ASPECT and swimmer.size_parameter != ASPECT
    if by_aspect:
        swept = swimmer.size_parameter
        low, high = (min(max(swimmer.size_at(end), swept.low), swept.high) for end in plan.span)
        if swept.whole:  # every one, from the smallest
            most = getattr(swimmer, swept.name) if is_other else swept.high
            low, high = swept.low, min(math.floor(high), most)
    fixed, result = fixed_arguments(swimmer, swept), plan.quantity.name
    return Sweep(type(swimmer), fixed, swept, result, low, high, plan.options.log_x, by_aspect)
