"""What each kind of panel puts on paper, with one content for each of its axes."""

import warnings

from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.necklace.abilities import has_motor_torques
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import common_units
from tanktread.viewmodels.document.model.views import PictureOptions, TextOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.text.quotes import quoted_letters
from tanktread.viewmodels.scenes.common.dials import motor_torques
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.solved import solution_of
from tanktread.viewmodels.scenes.graphs.analysis import printed_analysis
from tanktread.viewmodels.scenes.graphs.curves import CurvesPlot, build_curves
from tanktread.viewmodels.scenes.graphs.flight import FlightPlot, flight_graphs
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.graphs.profiles import ProfileRequest, profile_graphs
from tanktread.viewmodels.scenes.graphs.stroke import StrokeRequest
from tanktread.viewmodels.scenes.sketch.scene import SketchRequest
from tanktread.viewmodels.scenes.solved_slide import Content, Dials, InSpace, PanelText, SolvedSlide
from tanktread.viewmodels.scenes.text.live_numbers import live_blocks, unfilled_quote

_ANY_SIZE = Size(1, 1)


def meridian_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    return list(solved.slide.subjects_of(panel)[0].modes)


def space_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    return [InSpace()]


def curves_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    plan = plan_of(solved.slide, panel)
    curves = CurvesPlot().complete_results(plan)
    solutions = {letter: solved[letter].solution for letter in panel.subjects}
    pinned = {each: solution_of(each.swimmer) for each in solved.slide.pinned}
    analysis = printed_analysis(plan)
    return list(build_curves(plan, curves, solutions, pinned, analysis, panel.printing))


def flight_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    plot = FlightPlot()
    plan = plot.plan(solved.slide, panel)
    analysis = printed_analysis(plan.measured) if plan.measured and panel.view.has_fit else None
    return list(flight_graphs(plan, plot.complete_results(plan), analysis, panel.printing))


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


def steering_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    subject = solved.slide.subjects_of(panel)[0]
    solution = solved[subject.letter].solution
    if not has_motor_torques(solution):
        return []
    return [Dials(solution.swimmer.spin_rates, motor_torques(solution, subject.units))]


def sketch_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    subject = solved.slide.subjects_of(panel)[0]
    request = SketchRequest.of(solved.slide, panel, subject, _ANY_SIZE)
    return [request.build(solved[subject.letter], FINE)]


def text_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    assert isinstance(panel.view, TextOptions)
    slide, letters = solved.slide, quoted_letters(panel.view.markdown)
    quoted = {
        k: (solved[k].solution, slide.subject(k).experiment) for k in letters & {*slide.letters}
    }
    text = live_blocks(panel.view, quoted)
    if quote := unfilled_quote(text):
        warnings.warn(f"the text shows {quote} in place of a number", stacklevel=1)
    return [PanelText(text, panel.view.centred)]


def picture_contents(solved: SolvedSlide, panel: Panel) -> list[Content]:
    assert isinstance(panel.view, PictureOptions)
    return [panel.view]
