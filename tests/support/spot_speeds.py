"""The options and the plot of a kind of panel that the program lacks. Its worker imports this."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tanktread.viewmodels.document.model.views import ViewOptions
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Trace

runs_in_this_process = []


@dataclass(frozen=True)
class SpotOptions(ViewOptions):
    kind, label, help = "spots", "Spot Speeds", "The speed at a few aspects."
    is_plot = True

    aspects: tuple[float, ...] = (2.0, 3.0)

    @dataclass(frozen=True)
    class Schema:
        kind: str
        aspects: tuple[float, ...] = (2.0, 3.0)


class Spot(NamedTuple):
    speed: float
    share: float = 1.0


class SpotPlot(BackgroundPlot):
    name = "spot speeds"

    def plan(self, slide, panel):
        swimmer = slide.subjects_of(panel)[0].swimmer
        return [swimmer.varied("aspect", aspect) for aspect in panel.view.aspects]

    def tasks(self, plan):
        return plan

    @staticmethod
    def run(task):
        runs_in_this_process.append(task)
        yield task, Spot(task.solve().speed)

    def graphs(self, plan, results, printing):
        points = [(each.aspect, results[each].speed) for each in plan if each in results]
        trace = Trace(*np.reshape(points, (-1, 2)).T, "", "uniform", "none")
        return [Graph(Axis(Label("Aspect"), (1, 5)), Axis(Label("Spot speed"), (0, 1)), [trace])]
