"""Decides which sweeps a panel of curves needs."""

import math
from typing import NamedTuple

from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.core.problem import Problem
from tanktread.physics.studies.curves import ORDER, Sweep
from tanktread.physics.studies.derivation import width_parameter
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family, needs_si
from tanktread.physics.studies.real_quantities import Real
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.document.numbers.ranges import span_for


class Plan(NamedTuple):
    """Holds a panel's options, with the defaults filled in for its subjects.

    The subject whose units set the axes comes first, and so does its sweep.
    """

    options: CurvesOptions
    subjects: list[Subject]
    parameter: Number
    quantity: Quantity
    span: tuple[float, float]
    sweeps: dict[Sweep, Experiment]
    pinned: tuple[Experiment, ...] = ()

    @property
    def is_against_a_real(self) -> bool:
        """Return whether the x axis is a real quantity."""
        return isinstance(self.parameter, Real)

    @property
    def is_against_aspect(self) -> bool:
        return self.parameter.name == ASPECT.name

    @property
    def is_in_si(self) -> bool:
        """Return whether the results must be real, because a, vₛ or μ may vary along a curve."""
        experiments = [*(each.experiment for each in self.subjects), *self.pinned]
        is_needed = any(needs_si(each, self.parameter) for each in experiments)
        return is_needed and self.subjects[0].units is not None

    def owners(self, sweep: Sweep) -> list[tuple[str, Experiment]]:
        """Return all that lie on a curve, each with its letter. A pinned one has no letter."""
        lettered = [(each.letter, each.experiment) for each in self.subjects]
        lettered += [("", each) for each in self.pinned if each.units]
        return [
            (letter, each)
            for letter, each in lettered
            if _has_curve(self, each) and self.sweep_of(each) == sweep
        ]

    def sweep_of(self, experiment: Experiment) -> Sweep:
        return _sweep(self, experiment, is_other=False)

    def takes(self, swimmer: Problem) -> bool:
        """Return whether a swimmer fits these axes. The disks' results are per unit length."""
        results = [(quantity.name, quantity.unit) for quantity in swimmer.scalar_quantities]
        has_result = (self.quantity.name, self.quantity.unit) in results
        is_for_all = self.is_against_a_real or self.is_against_aspect
        return has_result and (is_for_all or self.parameter in parameters_of(swimmer))

    def place_of(self, swimmer: Problem) -> float | None:
        """Return where a swimmer lies along the plot, if anywhere."""
        if self.parameter == ORDER or self.is_against_a_real or not self.takes(swimmer):
            return None
        if self.is_against_aspect:
            return swimmer.domain.body.radius
        return swimmer.value_of(self.parameter.name)


def aspect_of(swimmer: Problem) -> Number:
    """Return the aspect as a parameter. With an outline, it may be under 1."""
    return next((each for each in swimmer.numbers if each.name == ASPECT.name), ASPECT)


def parameters_of(swimmer: Problem) -> list[Number]:
    return list(dict.fromkeys([aspect_of(swimmer), *swimmer.numbers, ORDER]))


def abscissas_of(subject: Subject) -> list[Number]:
    """Return all that a result can be plotted against."""
    numbers = subject.experiment.numbers
    own = (each for each in parameters_of(subject.swimmer) if each in (ASPECT, ORDER, *numbers))
    return [*own, *(each for each in numbers if isinstance(each, Real))]


def plan_of(slide: Slide, panel: Panel) -> Plan:
    options, lead = panel.view, slide.lead_of(panel)
    subjects = sorted(slide.subjects_of(panel), key=lambda each: each is not lead)
    assert isinstance(options, CurvesOptions)
    swimmers = [subject.swimmer for subject in subjects]
    parameters, quantities = abscissas_of(subjects[0]), swimmers[0].scalar_quantities
    parameter = next((each for each in parameters if each.name == options.parameter), parameters[0])
    if parameter == ASPECT:
        parameter = min(map(aspect_of, swimmers), key=lambda each: each.low)
    quantity = next((each for each in quantities if each.name == options.result), quantities[0])
    plan = Plan(options, subjects, parameter, quantity, (parameter.low, parameter.high), {})
    plan = plan._replace(span=_span(plan), pinned=slide.pinned)
    compared = *map(Experiment, options.others), *slide.pinned
    for experiment in (*(each.experiment for each in subjects), *compared):
        if _has_curve(plan, experiment):
            is_other = experiment.swimmer in options.others and experiment.swimmer not in swimmers
            plan.sweeps.setdefault(_sweep(plan, experiment, is_other), experiment)
    return plan


def _span(plan: Plan) -> tuple[float, float]:
    options, parameter, units = plan.options, plan.parameter, plan.subjects[0].units
    shown = [place for each in plan.subjects if (place := plan.place_of(each.swimmer)) is not None]
    for table in (each.table for each in options.data if parameter.name in each.table.columns):
        is_a_length = table.is_physical(parameter.name) and not plan.is_against_a_real
        if units or not is_a_length:
            places = table.scaled(parameter.name) / (
                units.radius.value if units and is_a_length else 1
            )
            shown += [float(places.min()), float(places.max())]
    if plan.is_against_a_real:
        shown += [
            each.experiment.value_of(parameter.name)
            for each in plan.subjects
            if parameter in each.experiment.numbers
        ]
    wanted = options.span if parameter.name == options.parameter else None
    return span_for(plan.subjects[0].experiment, parameter, wanted, shown)


def _has_curve(plan: Plan, experiment: Experiment) -> bool:
    has_parameter = plan.is_against_aspect or plan.parameter in (ORDER, *experiment.numbers)
    return has_parameter and plan.takes(experiment.swimmer)


def _sweep(plan: Plan, experiment: Experiment, is_other: bool) -> Sweep:
    swimmer, swept, (low, high) = experiment.swimmer, plan.parameter, plan.span
    by_aspect = plan.is_against_aspect and swimmer.size_parameter.name != ASPECT.name
    if plan.is_against_aspect:
        swept, width = swimmer.size_parameter, width_parameter(swimmer).name
        if width in experiment.derived_names:  # a given outer diameter would hold the aspect still
            experiment = experiment.changed({width: swimmer.value_of(width)})
        low, high = (min(max(swimmer.size_at(end), swept.low), swept.high) for end in plan.span)
        if swept.whole:  # every one, from the smallest
            most = getattr(swimmer, swept.name) if is_other else swept.high
            low, high = swept.low, min(math.floor(high), most)
    family, result = Family.of(experiment, swept, in_si=plan.is_in_si), plan.quantity.name
    log_x, log_y = plan.options.log_x and low > 0, plan.options.log_y
    return Sweep(family, swept, result, low, high, log_x, by_aspect, log_y)
