"""Defines what a kind of plot must provide to be computed in the background, or for paper."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import lru_cache
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from tanktread.viewmodels.document.model.figure import AxisName, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.graphs.graph import Graph


class PartialResult(Protocol):
    @property
    def share(self) -> float:
        """Return the share of the work that is done, which is exactly 1 at the end."""


PlanT = TypeVar("PlanT")
Task = TypeVar("Task", bound=Hashable)
Result = TypeVar("Result", bound=PartialResult)


class BackgroundPlot(ABC, Generic[PlanT, Task, Result]):
    """A kind of plot whose numbers take long to find. It holds no state.

    A panel gives a plan, and the plan gives tasks, such as one for each curve. Results are kept by
    their tasks, so a task must hold all that its result depends on, and nothing else.
    """

    name: ClassVar[str]
    """This names the plots in the plural, as in "the maps could not be worked out"."""
    without_plan: ClassVar[str] = ""
    """The user is told this when there is nothing to plot."""
    seconds_to_stop: ClassVar[float] = 2.0
    """A cancelled task may take this long to stop before its process is killed."""

    @abstractmethod
    def plan(self, slide: Slide, panel: Panel) -> PlanT | None:
        """Return the panel's options made definite for its subjects, or None if none suits."""

    @abstractmethod
    def tasks(self, plan: PlanT) -> list[Task]: ...

    @staticmethod
    @abstractmethod
    def run(task: Task, /) -> Iterator[tuple[Task, Result] | None]:
        """Yield the task with its result so far, until that is complete, in another process.

        It can be cancelled at each yield, so yield None now and then while there is nothing new.
        """

    @abstractmethod
    def graphs(
        self, plan: PlanT, results: Mapping[Task, Result], printing: PrintOptions
    ) -> list[Graph]:
        """Draw the results that there are so far, which may be none."""

    def with_ranges_of(self, panel: Panel, plan: PlanT) -> Panel:
        """Return the panel with the ranges of an earlier plan, which must hold during a drag."""
        return panel

    def adjusted(self, graphs: list[Graph], before: PlanT, plan: PlanT) -> list[Graph] | None:
        """Return the graphs of the plan `before` adjusted to `plan`, or None to draw them anew."""
        return None

    def units_without_results(
        self, plan: PlanT, printing: PrintOptions, axes: list[AxisName]
    ) -> dict[AxisName, str] | None:
        """Return the units in which `axes` are shown, or None if they depend on the results."""
        return None

    def complete_results(self, plan: PlanT) -> dict[Task, Result]:
        """Run the plan's tasks to their end on this thread, unless that was done lately."""
        return {task: _complete_result(self.run, task) for task in self.tasks(plan)}


@lru_cache(maxsize=512)  # more than one slide can ask for, so that editing a figure solves nothing
def _complete_result(run: Callable[[Any], Iterator[Any]], task: Hashable) -> Any:
    *_, (_, result) = run(task)
    return result
