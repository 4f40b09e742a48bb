"""Decides which sweeps a panel of curves needs."""

import math
from typing import NamedTuple

from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.core.problem import Problem
from tanktread.physics.studies.curves import ORDER, Sweep
from tanktread.physics.studies.derivation import width_parameter
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family, needs_si
from tanktread.physics.studies.fitting.rows import settable_numbers
from tanktread.physics.studies.fitting.track import TIME
from tanktread.physics.studies.real_quantities import Real
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.measurements.rows import (
    measurable_quantities,
    plotted_names,
    rows_of,
    setting_names,
)
from tanktread.viewmodels.document.model.data_set import PREDICTED
from tanktread.viewmodels.document.model.moments import restarted
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.document.numbers.ranges import span_for
from tanktread.viewmodels.scenes.common.flights import unflown

PREDICTION = Number(name=PREDICTED, label="Predicted", symbol="", help="", low=0, high=1)
_SAME = 1e-5  # A table's constant is the subject's if they differ by less than this fraction.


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
    is_by_rows: bool = False
    """If this is set, the measurements lie on no subject's curve, and so there are no sweeps."""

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


def abscissas_of(subject: Subject, options: CurvesOptions) -> list[Number]:
    """Return all that a result can be plotted against, with what the plot's tables add to that."""
    numbers, settable = subject.experiment.numbers, settable_numbers(subject.swimmer)
    own = (each for each in parameters_of(subject.swimmer) if each in (ASPECT, ORDER, *numbers))
    found = {each.name: each for each in (*own, *(n for n in numbers if isinstance(n, Real)))}
    for table in (each.table for each in options.data):
        for name in setting_names(table):
            if name in settable and (subject.units or not table.is_physical(name)):
                found.setdefault(name, settable[name])
    return [*found.values(), *([PREDICTION] if options.data else [])]


def ordinates_of(subject: Subject, options: CurvesOptions) -> list[Quantity]:
    """Return all that can be plotted: the subject's results, and those that its tables add."""
    measurable = measurable_quantities(subject.swimmer)
    tables = (each.table for each in options.data if not _is_on_the_curve(each.table, subject))
    measured = [measurable[y] for _, y in map(plotted_names, tables) if y in measurable]
    return list(dict.fromkeys([*subject.swimmer.scalar_quantities, *measured]))


def _is_on_the_curve(table: Table, subject: Subject) -> bool:
    """Return whether the subject differs from a table's rows only in the table's first setting."""
    rows, experiment = rows_of(table), subject.experiment
    for name, values in [*rows.settings.items()][1:]:
        if name not in rows.constant_names:
            return False
        if experiment.number(name):
            if not math.isclose(values[0], experiment.value_of(name), rel_tol=_SAME):
                return False
        elif experiment.units:
            return False
    return TIME.name not in rows.settings


def _is_by_rows(subject: Subject, options: CurvesOptions, x: Number, y: Quantity) -> bool:
    has_curve = x in (ASPECT, ORDER, *subject.experiment.numbers)
    if not (has_curve and y in subject.swimmer.scalar_quantities):
        return True
    tables = (each for each in options.plotted_tables if x.name in each.columns)
    return not all(
        plotted_names(each)[0] == x.name and _is_on_the_curve(each, subject) for each in tables
    )


def plan_of(slide: Slide, panel: Panel) -> Plan:
    if panel.view.plotted_tables:  # measurements are of the experiment as stated, at any moment
        slide = restarted(unflown(slide))
    options, lead = panel.view, slide.lead_of(panel)
    subjects = sorted(slide.subjects_of(panel), key=lambda each: each is not lead)
    assert isinstance(options, CurvesOptions)
    swimmers = [subject.swimmer for subject in subjects]
    parameters, quantities = abscissas_of(subjects[0], options), ordinates_of(subjects[0], options)
    parameter = next((each for each in parameters if each.name == options.parameter), ASPECT)
    quantity = next((each for each in quantities if each.name == options.result), quantities[0])
    plan = Plan(options, subjects, parameter, quantity, (parameter.low, parameter.high), {})
    if _is_by_rows(subjects[0], options, parameter, quantity):
        return plan._replace(is_by_rows=True)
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
    for table in (
        each.table for each in options.data if parameter.name in setting_names(each.table)
    ):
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
