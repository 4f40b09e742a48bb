"""The views of a document that a page can show, one for each panel of a figure."""

from dataclasses import dataclass, replace
from typing import TypeAlias

from tanktread.physics.flow import Mode
from tanktread.viewmodels.document.document import Document, Pane
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.graphs.sweeps import Curve, Sweep, run_sweeps
from tanktread.viewmodels.scenes.picture import build_figures, solution_of
from tanktread.viewmodels.scenes.primitives import Drawing
from tanktread.viewmodels.scenes.solved import FINE, Solved

Content: TypeAlias = Mode | Graph | Drawing
"""A mode stands for its meridian panel, which is built once its size is known."""


@dataclass(frozen=True, eq=False)
class PageView:
    pane: Pane
    content: Content


def printed_panes(document: Document) -> tuple[Pane, ...]:
    """A document with only the 3D view prints its meridian plane."""
    panes = tuple(pane for pane in document.flat_panes if document.finish.of(pane).shown)
    return panes or ("meridian",)


def page_views(document: Document, solved: Solved, curves: dict[Sweep, Curve]) -> list[PageView]:
    """Sweeps that `curves` lacks are solved, and added to it."""
    document = replace(document, panes=printed_panes(document))
    solutions = [solved.solution, *map(solution_of, document.pinned)]
    graphs, drawings = build_figures(document, solutions, FINE)
    if "curves" in document.panes:
        curves.update(run_sweeps([each for each in plan_of(document).sweeps if each not in curves]))
        graphs["curves"] = [build_curves(document, curves, solutions)]
    views = []
    for pane in document.panes:
        contents: list[Content] = list(document.modes) if pane == "meridian" else []
        contents += [drawings[pane]] if pane in drawings else []
        views += [PageView(pane, content) for content in (*contents, *graphs.get(pane, []))]
    return views or [PageView("meridian", document.modes[-1])]


def as_published(document: Document, drawn: tuple[Pane, ...] = ()) -> Document:
    """What a figure carries in its metadata: no notes, and no data that it does not draw."""
    panes, plan = drawn or printed_panes(document), plan_of(document)
    chart, measured = document.chart, document.chart.measured
    if "curves" not in panes:
        chart = replace(chart, measured=None, others=())
    elif measured and not {plan.parameter.name, plan.quantity.name} <= measured.columns.keys():
        chart = replace(chart, measured=None)
    return replace(
        document,
        notes="",
        chart=chart,
        survey=document.survey if "meridian" in panes else None,
        pinned=document.pinned if {"curves", "profile"} & {*panes} else (),
    )
