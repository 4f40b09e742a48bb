"""What each kind of panel puts on paper. A panel may take several axes, which are its parts."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.base.modes import Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.near_plane.approach import Approach, run_approach
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.studies.curves import Curve, Sweep, run_sweeps
from tanktread.physics.studies.maps import MapSweep, ResultMap, run_map
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import MAX_SUBJECTS, Slide
from tanktread.viewmodels.document.model.subject import common_units
from tanktread.viewmodels.document.model.views import MAX_APPROACHES, PictureOptions, TextOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.document.text.quotes import quoted_letters
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache, solution_of
from tanktread.viewmodels.scenes.graphs.approaches import build_approaches, starts_of
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.maps import build_map, handles_of, map_plan
from tanktread.viewmodels.scenes.graphs.measured import fit_problem, fitted_curve
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.graphs.profiles import ProfileRequest, profile_graphs
from tanktread.viewmodels.scenes.graphs.stroke import StrokeRequest
from tanktread.viewmodels.scenes.prose import live_blocks
from tanktread.viewmodels.scenes.sketch.scene import SketchRequest

Image: TypeAlias = NDArray[np.uint8]


class InSpace:
    """Stands for a 3D view, which is rendered once its size is known."""


class Wording(NamedTuple):
    blocks: tuple[Block, ...]
    is_centred: bool


Content: TypeAlias = Mode | Graph | Drawing | InSpace | Wording | PictureOptions
"""A mode stands for its meridian plane, which is built once its size is known."""
_ANY_SIZE = Size(1, 1)


@dataclass(frozen=True, eq=False)
class PagePart:
    panel: Panel
    content: Content


class SolvedSlide:
    """A slide whose subjects are solved on first use, equal ones once."""

    def __init__(
        self, slide: Slide, curves: dict[Sweep, Curve], tolerance: float | None = None
    ) -> None:
        """Sweeps that `curves` lacks are solved, and added to it."""
        self.slide, self.curves, self._tolerance = slide, curves, tolerance
        self._solved: dict[AnySwimmer, SolutionCache] = {}

    def __getitem__(self, letter: str) -> SolutionCache:
        swimmer = self.slide.subject(letter).swimmer
        if swimmer not in self._solved:
            self._solved[swimmer] = _finely_solved(swimmer, self._tolerance)
        return self._solved[swimmer]


@lru_cache(maxsize=MAX_SUBJECTS)
def _finely_solved(swimmer: AnySwimmer, tolerance: float | None) -> SolutionCache:
    """Kept, so that a change in the editor solves nothing again."""
    return SolutionCache(swimmer, FINE, tolerance)


def meridian_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    return list(solved.slide.subjects_of(panel)[0].modes)


def space_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    return [InSpace()]


def curves_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    plan = plan_of(solved.slide, panel)
    solved.curves.update(run_sweeps([each for each in plan.sweeps if each not in solved.curves]))
    solutions = {letter: solved[letter].solution for letter in panel.subjects}
    pinned = {swimmer: solution_of(swimmer) for swimmer in solved.slide.pinned}
    problem = fit_problem(plan)
    fitted = next(fitted_curve(problem, plan)) if problem else None
    return list(build_curves(plan, solved.curves, solutions, pinned, fitted, panel.printing))


def map_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    plan = map_plan(solved.slide, panel)
    if plan is None:
        return []
    graph = build_map(plan, _finished_map(plan.sweep), panel.printing.colour_unit)
    return [replace(graph, handles=handles_of(plan))]


@lru_cache(maxsize=8)
def _finished_map(sweep: MapSweep) -> ResultMap:
    """Kept, so that a preview is quick the second time."""
    *_, (_, finished) = run_map(sweep)
    return finished


def approach_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    subject = solved.slide.subjects_of(panel)[0]
    if not (starts := starts_of(subject, panel)):
        return []
    flown = {each: _finished_approach(each) for each in starts}
    return [build_approaches(subject, starts, flown, panel.printing)]


@lru_cache(maxsize=4 * MAX_APPROACHES)
def _finished_approach(start: NecklaceProblem) -> Approach:
    *_, (_, finished) = run_approach(start)
    return finished


def profile_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    slide, subjects = solved.slide, solved.slide.subjects_of(panel)
    scenes = [
        ProfileRequest.of(slide, panel, subject, _ANY_SIZE).build(solved[subject.letter], FINE)
        for subject in subjects
    ]
    names = [subject_names(slide)[letter] for letter in panel.subjects]
    if len(set(names)) < len(names):
        names = [f"{letter}: {name}" for letter, name in zip(panel.subjects, names, strict=True)]
    return list(profile_graphs(scenes, names, common_units(subjects), panel.printing))


def stroke_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    scene = StrokeRequest().build(solved[panel.subjects[0]], FINE)
    return [scene.section, scene.graph] if scene else []


def sketch_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    subject = solved.slide.subjects_of(panel)[0]
    request = SketchRequest.of(solved.slide, panel, subject, _ANY_SIZE)
    return [request.build(solved[subject.letter], FINE)]


def text_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    assert isinstance(panel.view, TextOptions)
    slide, letters = solved.slide, quoted_letters(panel.view.markdown)
    quoted = {k: (solved[k].solution, slide.subject(k).units) for k in letters & {*slide.letters}}
    return [Wording(live_blocks(panel.view, quoted), panel.view.centred)]


def picture_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    assert isinstance(panel.view, PictureOptions)
    return [panel.view]
