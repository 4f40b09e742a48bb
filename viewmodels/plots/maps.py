"""What panels of maps add to other plots: two axes to choose, and a swimmer to move."""

from functools import partial

from tanktread.physics import InputError
from tanktread.viewmodels.controls.parameters import tidy
from tanktread.viewmodels.document.numbers.text import read_span
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.maps import MapPlan


class MapsViewModel(PlotsViewModel[MapPlan]):
    def choose_axis(self, key: str, axis: str, name: str) -> None:
        """Put a parameter on the axis "x" or "y". If the other has it, the two change places."""
        if plan := self.plans.get(key):
            other = "y" if axis == "x" else "x"
            before, beside = (getattr(plan.sweep, each).parameter.name for each in (axis, other))
            if name == beside:
                self.change(key, **{axis: name, other: before}, x_span=None, y_span=None)
            elif name != before:
                self.change(key, **{axis: name, other: beside, f"{axis}_span": None})

    def enter_span(self, key: str, axis: str, low: str, high: str) -> None:
        if plan := self.plans.get(key):
            parameter = getattr(plan.sweep, axis).parameter
            read = partial(read_span, parameter, low, high)
            self.enter(key, lambda: {axis: parameter.name, f"{axis}_span": read()})

    def move_swimmer(self, key: str, x: float, y: float) -> None:
        """Move the swimmer to a place, if one can exist there. A whole drag is one undo step."""
        if plan := self.plans.get(key):
            place = {
                axis.parameter.name: tidy(axis.parameter, min(max(value, axis.low), axis.high))
                for axis, value in ((plan.sweep.x, x), (plan.sweep.y, y))
            }
            try:
                experiment = plan.subject.experiment.varied(place)
            except InputError:
                return
            self._workspace.begin_gesture()
            moved = self._workspace.slide.with_experiment(plan.subject.letter, experiment)
            self._workspace.put("Move on the map", moved)
