"""What the footer of a slide says: the sentence on direction, the results and the sliders."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tanktread.physics import Solution
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.real_quantities import REAL_CLEARANCE
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import BUTTONS, Button
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.report import (
    FormattedResult,
    describe_pinned,
    reading,
    value_text,
)
from tanktread.viewmodels.scenes.common.sentence import sentence
from tanktread.viewmodels.scenes.common.solved import solution_of
from tanktread.viewmodels.scenes.motion.lab import lab_to_scene
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.scenes.space.camera import camera_axes

_LONGEST_VALUE = 7  # characters of a slider's value, beyond which it is rounded


class FooterRow(NamedTuple):
    """The results of one swimmer, by their names."""

    name: str
    colour: str
    readings: dict[str, FormattedResult]


class SliderValue(NamedTuple):
    parameter: str
    label: str
    value: str


class FooterFacts(NamedTuple):
    sentence: str = ""
    rows: Sequence[FooterRow] = ()
    sliders: Sequence[SliderValue] = ()
    buttons: Sequence[Button] = ()


def footer_facts(
    slide: Slide,
    readings: Mapping[str, Mapping[str, FormattedResult]],
    pinned: Mapping[str, FormattedResult],
    told: tuple[str, str],
    subjects: Sequence[Subject],
) -> FooterFacts:
    """Pick what the slide's footer asks for, from the `readings` of each subject by its letter.

    `told` is the arrow and the sentence for the first of `subjects`. Each slider belongs to the
    first of them that has its parameter.
    """
    if not slide.has_physics:
        return FooterFacts(buttons=["answer"] if "answer" in slide.talk.buttons else [])
    arrow, words = told
    rows = []
    for letter, name in subject_names(slide).items():
        wanted = _wanted(slide, slide.subject(letter).swimmer, readings.get(letter, {}))
        rows.append(FooterRow(name and f"{letter}: {name}", "text", wanted))
    for last in slide.pinned[-1:]:
        name = f"Pinned: {describe_pinned(last, subjects[0].units)}"
        rows.append(FooterRow(name, "pinned", _wanted(slide, last.swimmer, pinned)))
    sliders = {
        number.name: _slider_value(slide, subject, number)
        for subject in reversed(subjects)
        for number in subject.experiment.numbers
    }
    return FooterFacts(
        f"{arrow} {_whose(slide, subjects[0])}{words}" if slide.talk.sentence else "",
        rows if any(row.readings for row in rows) else (),
        [sliders[name] for name in dict.fromkeys(slide.talk.sliders) if name in sliders],
        [name for name in BUTTONS if name in slide.talk.buttons],
    )


def solved_facts(solved: SolvedSlide) -> FooterFacts:
    """Work out the footer for a file. Only the wanted results are found, as some are slow."""
    slide = solved.slide
    if not slide.has_physics:
        return footer_facts(slide, {}, {}, ("", ""), ())

    def read(solution: Solution, units: Units | None) -> dict[str, FormattedResult]:
        wanted = (q for q in solution.swimmer.scalar_quantities if q.name in slide.talk.results)
        return {each.name: reading(solution, each, units) for each in wanted}

    readings, pinned = {}, {}
    if slide.talk.results:
        readings = {s.letter: read(solved[s.letter].solution, s.units) for s in slide.subjects}
        for last in slide.pinned[-1:]:
            pinned = read(solution_of(last.swimmer), last.units or slide.subjects[0].units)
    told = _sentence(solved) if slide.talk.sentence else ("", "")
    return footer_facts(slide, readings, pinned, told, slide.subjects)


def _wanted(
    slide: Slide, swimmer: AnySwimmer, known: Mapping[str, FormattedResult]
) -> dict[str, FormattedResult]:
    """Pick the footer's results. One that is not yet known has its place, and no number."""
    quantities = {each.name: each for each in swimmer.scalar_quantities}
    return {
        name: known.get(name) or FormattedResult(quantities[name], "", "", "")
        for name in slide.talk.results
        if name in quantities
    }


def _whose(slide: Slide, subject: Subject) -> str:
    return f"{subject.letter}: " if len(slide.subjects) > 1 else ""


def _slider_value(slide: Slide, subject: Subject, number: Number) -> SliderValue:
    experiment, text = subject.experiment, value_text(subject.experiment, number)
    if number == CLEARANCE and REAL_CLEARANCE.name in experiment.amounts:
        text = value_text(experiment, REAL_CLEARANCE)
    elif len(text.partition(" ")[0]) > _LONGEST_VALUE:
        text = value_text(experiment, number, 4)
    name = " ".join(dict.fromkeys((number.label, number.symbol)))
    return SliderValue(number.name, f"{_whose(slide, subject)}{name} =", text.replace("-", "−"))


def _sentence(solved: SolvedSlide) -> tuple[str, str]:
    """Return an arrow and the sentence on the first subject, as its views are drawn at rest."""
    slide, subject, axis = solved.slide, solved.slide.subjects[0], None
    for panel in slide.panels_of(subject.letter, SpaceOptions)[:1]:
        assert isinstance(panel.look, Viewpoint)
        in_scene = lab_to_scene(subject.swimmer)[:, subject.swimmer.domain.body.axes[0]]
        axis = camera_axes(panel.look.azimuth, panel.look.elevation) @ in_scene
    told = sentence(solved[subject.letter].solution, subject.shown, subject.units)
    return told.as_seen(slide, subject, axis)
