"""Fixes the unit of each axis that has a typed label or limit but no unit, as older files have.

The unit becomes the one that the axis is shown in, and so the one that its author saw. Finding that
may take a solve, so this is for the thread that opens a file.
"""

from contextlib import suppress
from dataclasses import replace

from tanktread.physics import InputError
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.document.edits.anchors import with_anchors
from tanktread.viewmodels.document.model.figure import AXIS_NAMES, PURE_NUMBER, AxisName
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.views import (
    FlowOptions,
)
from tanktread.viewmodels.scenes.catalogue import SCENES
from tanktread.viewmodels.scenes.common.colour_scales import colour_groups
from tanktread.viewmodels.scenes.common.request import FlowScene, Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

_SIZE = Size(300, 300)


def with_units_fixed(project: Project) -> Project:
    """Return the project with those units fixed, and with its annotations anchored."""
    return Project(tuple(map(_fixed_slide, project.slides)))


def _fixed_slide(slide: Slide) -> Slide:
    solved = SolvedSlide(framed(slide) if any(map(_unfixed_axes, slide.panels)) else slide)
    panels = [with_anchors(_fixed(each, solved), slide.lead_of(each)) for each in slide.panels]
    closed = []
    for panel in slide.closed:  # which opens again for any subject, and was last drawn for one
        if _unfixed_axes(panel):
            reopened = replace(panel, subjects=(slide.letters[0],))
            alone = framed(replace(slide, panels=(reopened,), layout=None))
            panel = _fixed(panel, SolvedSlide(alone))
        closed.append(panel)
    return replace(slide, panels=tuple(panels), closed=tuple(closed))


def _unfixed_axes(panel: Panel) -> list[AxisName]:
    printing = panel.printing
    return [axis for axis in AXIS_NAMES if printing.is_typed(axis) and not printing.unit_of(axis)]


def _fixed(panel: Panel, solved: SolvedSlide) -> Panel:
    axes, framed_panel = _unfixed_axes(panel), solved.slide.panel(panel.key)
    if not axes or framed_panel is None:
        return panel
    with suppress(InputError):  # a panel that cannot be drawn says so when it is shown
        shown = _shown_units(solved, framed_panel, axes)
        units = {f"{axis}_unit": shown[axis] or PURE_NUMBER for axis in axes if axis in shown}
        if isinstance(framed_panel.look, Viewport) and {"x", "y"} & {*axes}:
            units |= {"x_unit": shown["x"], "y_unit": shown["y"]}
        return replace(panel, printing=replace(panel.printing, **units))  # type: ignore[arg-type]
    return panel


def _shown_units(solved: SolvedSlide, panel: Panel, axes: list[AxisName]) -> dict[AxisName, str]:
    """Return the unit of each of these axes that the panel has, solving only where it matters."""
    slide, view = solved.slide, panel.view
    subjects = slide.subjects_of(panel)
    if isinstance(view, FlowOptions):
        shown = _colour_unit(solved, panel) if "colour" in axes else {}
        if isinstance(view.look, Viewport):
            shown["x"] = shown["y"] = fitting(subjects[0].units, "a", view.look.reach).symbol
        return shown
    kind = SCENES[type(view)]
    if kind.plot and (plan := kind.plot.plan(slide, panel)) is not None:
        units = kind.plot.units_without_results(plan, panel.printing, axes)
        if units is not None:
            return units
    graphs = [each for each in kind.contents(solved, panel) if isinstance(each, Graph)]
    return graphs[0].units if graphs else {}


def _colour_unit(solved: SolvedSlide, panel: Panel) -> dict[AxisName, str]:
    slide = solved.slide
    for group in (each for each in colour_groups(slide) if panel.key in each.units):
        # With no real units the size of the field makes no difference.
        peaks = {key: _peak(solved, key) if units else 1.0 for key, units in group.units.items()}
        return {"colour": group.scales(peaks)[panel.key].unit}
    return {}


def _peak(solved: SolvedSlide, key: str) -> float:
    panel = solved.slide.panel(key)
    assert panel is not None
    subject, request = solved.slide.subjects_of(panel)[0], SCENES[type(panel.view)].request
    assert request is not None
    scene = request.of(solved.slide, panel, subject, _SIZE).build(solved[subject.letter], DRAFT)
    assert isinstance(scene, FlowScene)
    return scene.field_peak or 0.0
