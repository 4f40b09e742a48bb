"""Foretells the size of a talk's file and the time that it takes, without drawing anything.

Costs were measured at the usual sizes, in seconds of one core. ``benchmarks/talk.py`` checks them.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from tanktread.ui.export.footage import is_changing, movie_for
from tanktread.ui.export.slide_workers import process_count
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.views import (
    FlowOptions,
    PictureOptions,
    SpaceOptions,
)
from tanktread.viewmodels.document.numbers.text import counted
from tanktread.viewmodels.scenes.catalogue import SCENES
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.page.boxes import size_of
from tanktread.viewmodels.scenes.page.sliders import slider_states

# These sizes are in kilobytes, for a panel that fills the slide.
_STILL = {
    "pdf": {"space": 1300, "flow": 250, "plot": 30, "photograph": 3000},
    "pptx": {"space": 2500, "flow": 750, "plot": 270, "photograph": 0},
    "html": {"space": 90, "flow": 150, "plot": 45, "photograph": 250},
}
_FRAME: dict[str, dict[str, float]] = {
    "pptx": {"space": 38, "flow": 19, "plot": 1},
    "html": {"space": 11, "flow": 6.6, "plot": 0.3},
}
_WITHOUT_TRACERS = 0.3  # of the size of a flow's frame
_SLIDE_KILOBYTES = 30

_START_SECONDS, _SLIDE_SECONDS, _PICTURE_SECONDS = 2.0, 0.1, 0.15
_STATE_SECONDS = 0.25  # for each panel in a state of a web page's slider
_FRAME_SECONDS = {"space": 0.07, "flow": 0.015}
_REDRAWN_SECONDS = {"space": 0.25, "flow": 0.3, "plot": 0.12}  # in a frame that is drawn anew
_SOLVES_IN_A_PLOT = 20
SLOWER_COMPUTER = 3.0
"""The time is given as a range, up to so many times that which was measured."""


class Cost(NamedTuple):
    kilobytes: float
    seconds: float

    def __str__(self) -> str:
        megabytes = float(f"{max(self.kilobytes / 1000, 0.1):.{1 + (self.kilobytes > 1e4)}g}")
        unit, length = ("minute", 60) if self.seconds > 40 else ("second", 1)
        least, most = (
            round(float(f"{max(gain * self.seconds / length, 1):.1g}"))
            for gain in (1, SLOWER_COMPUTER)
        )
        return f"about {megabytes:g} MB, written in {least} to {counted(most, unit)}"


def estimate(project: Project, kind: str, movie: MovieOptions | None) -> Cost:
    """Add up the cost of a talk in the format `kind`. With no `movie` it has stills only."""
    costs = [list(_costs(slide, kind, movie)) for slide in project.slides]
    seconds = [sum(each.seconds for each in own) for own in costs]
    shared = max(sum(seconds) / process_count(len(seconds)), *seconds)  # no slide is divided
    return Cost(sum(each.kilobytes for own in costs for each in own), _START_SECONDS + shared)


def _costs(slide: Slide, kind: str, movie: MovieOptions | None) -> Iterator[Cost]:
    tasks = _tasks(slide)
    yield Cost(_SLIDE_KILOBYTES, _SLIDE_SECONDS + _solving_seconds(slide, len(tasks)))
    for panel in slide.panels:
        if isinstance(panel.view, PictureOptions) and panel.view.picture:
            whole = len(panel.view.picture.content) / 1000 if kind == "pptx" else 0
            yield Cost(whole + _STILL[kind]["photograph"] * _share(slide, panel), _PICTURE_SECONDS)
        elif panel.view.shows_subject:
            yield _still(slide, panel, kind)
    if movie and kind != "pdf":
        yield from _movies(slide if kind == "pptx" else replace(slide, plays=()), kind, movie)
    for slider in slider_states(slide) if kind == "html" else ():
        for moved in (slider.slide_at(slide, value) for value in slider.values):
            yield Cost(0, _solving_seconds(moved, len(_tasks(moved) - tasks)))
            for panel in slide.panels_of(slider.letter):
                yield _still(slide, panel, kind)._replace(seconds=_STATE_SECONDS)


def _movies(slide: Slide, kind: str, movie: MovieOptions) -> Iterator[Cost]:
    """Yield the cost of each movie. If a swimmer changes, each frame is solved and drawn anew."""
    frames = movie_for(slide, movie).frames
    is_redrawn = is_changing(slide)
    flows = any(isinstance(panel.view, FlowOptions) for panel in slide.panels)
    pages = frames / 2 if slide.playing and not flows else frames  # a swing retraces its pages
    if is_redrawn:
        yield Cost(0, pages * _solving_seconds(slide, 0))
    for panel in (each for each in slide.panels if each.view.shows_subject):
        size = _FRAME[kind][_kind_of_picture(panel)] * _share(slide, panel)
        if is_redrawn:
            yield Cost(frames * size, pages * _REDRAWN_SECONDS[_kind_of_picture(panel)])
        elif isinstance(panel.view, FlowOptions):
            is_calm = panel.view.is_flat and "tracers" not in panel.view.layers
            size *= _WITHOUT_TRACERS if is_calm else 1
            yield Cost(frames * size, frames * _FRAME_SECONDS[_kind_of_picture(panel)])


def _still(slide: Slide, panel: Panel, kind: str) -> Cost:
    return Cost(_STILL[kind][_kind_of_picture(panel)] * _share(slide, panel), _PICTURE_SECONDS)


def _solving_seconds(slide: Slide, plots: int) -> float:
    """Add up the time for the swimmers, and for so many new curves or maps of them."""
    swimmers = {subject.swimmer for subject in slide.subjects}
    return sum(each.cost() for each in swimmers) * (1 + _SOLVES_IN_A_PLOT * plots)


def _tasks(slide: Slide) -> set[object]:
    plots = ((SCENES[type(panel.view)].plot, panel) for panel in slide.panels)
    plans = ((plot, plot.plan(slide, panel)) for plot, panel in plots if plot)
    return {task for plot, plan in plans if plan is not None for task in plot.tasks(plan)}


def _kind_of_picture(panel: Panel) -> str:
    if isinstance(panel.view, FlowOptions):
        return "space" if isinstance(panel.view, SpaceOptions) else "flow"
    return "plot"


def _share(slide: Slide, panel: Panel) -> float:
    width, height = size_of(slide.grid.area(slide.grid.cells[slide.place_of(panel)]))
    return width * height
