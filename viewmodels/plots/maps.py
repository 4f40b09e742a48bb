"""What panels of maps add to other plots: two axes to choose, and a swimmer to move."""

from functools import partial

from tanktread.physics import InputError
from tanktread.physics.studies.real_quantities import are_rivals
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.document.numbers.text import read_span
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.maps import MapPlan


class MapsViewModel(PlotsViewModel[MapPlan]):
    def choose_axis(self, key: str, axis: str, name: str) -> None:
        """Put a parameter on the axis "x" or "y". If the other has it, the two change places."""
        if plan := self.plans.get(key):
            other = "y" if axis == "x" else "x"
            before, beside = (getattr(plan.sweep, each).parameter for each in (axis, other))
            chosen = plan.subject.experiment.number(name) or before
            if are_rivals(chosen, beside):
                self.change(key, **{axis: name, other: before.name}, x_span=None, y_span=None)
            elif chosen != before:
                self.change(key, **{axis: name, other: beside.name, f"{axis}_span": None})

    def enter_span(self, key: str, axis: str, low: str, high: str) -> None:
        if plan := self.plans.get(key):
            swept = getattr(plan.sweep, axis)
            read = partial(read_span, swept.parameter, low, high, plan.unit_along(swept).factor)
            self.enter(key, lambda: {axis: swept.parameter.name, f"{axis}_span": read()})

    def move_swimmer(self, key: str, x: float, y: float) -> None:
        """Move the swimmer to a place, if one can exist there. A whole drag is one undo step."""
        if plan := self.plans.get(key):
            experiment, place = plan.subject.experiment, {}
            for axis, shown in ((plan.sweep.x, x), (plan.sweep.y, y)):
                value = min(max(shown / plan.unit_along(axis).factor, axis.low), axis.high)
                place[axis.parameter.name] = tidy(axis.parameter, value, experiment)
            try:
                moved = self._workspace.slide.with_shared(
                    plan.subject.letter, experiment.changed(place)
                )
            except InputError:
                return
            self._workspace.begin_gesture()
            self._workspace.put("Move on the map", moved)
