"""Names for subjects and panels, in as few words as tell them apart."""

import re
from functools import lru_cache

from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.studies.derivation import has_both_sizes, width_parameter
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER, RADIUS, REALS
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.numbers.report import (
    describe_experiment,
    experiment_parts,
    scale_parts,
    value_text,
)
from tanktread.viewmodels.document.text.markdown import first_words
from tanktread.viewmodels.document.text.maths import literal

PASTED_NAME = "Pasted table"
_LENGTH_DIGITS = 5
_ABSENCES = {
    "weight": "no weight",
    "righting": "τ = 0",
    "lean": "upright",
    "outline": "not drawn",
    "company": "alone",
    **{name: f"no {each.label.lower()}" for name, each in REALS.items() if each.role == "weight"},
}
"""These words say what a subject lacks. They are used only where nothing else sets it apart."""
_DEFAULT_NAMES = {"elongation": "e = 1", "surroundings": "open fluid", **_ABSENCES}


def subject_names(slide: Slide) -> dict[str, str]:
    """Name each subject by what sets it apart, such as "s₀ = 5". A lone subject gets ""."""
    return dict(_names_of(slide.subjects))


@lru_cache(maxsize=1)  # every panel asks at each step of a slider
def _names_of(subjects: tuple[Subject, ...]) -> dict[str, str]:
    if len(subjects) == 1:
        return {subjects[0].letter: ""}
    all_have_units = all(subject.units for subject in subjects)
    parts = {subject.letter: _parts(subject, all_have_units) for subject in subjects}
    if all_have_units and any(has_both_sizes(each.experiment.amounts) for each in subjects):
        for subject in subjects:
            parts[subject.letter] |= _typed_sizes(subject)
    names = {}
    for subject in subjects:
        own = parts[subject.letter]
        differing = _differences(own, [*parts.values()])
        if not differing or "name" in differing:
            differing.add(subject.swimmer.size_parameter.name)
        names[subject.letter] = ", ".join(text for name, text in own.items() if name in differing)
    return names


def panel_name(slide: Slide, panel: Panel) -> str:
    """Return a name such as "2. Meridian, B", counting the panels in reading order."""
    number = 1 + [each.key for each in slide.in_reading_order].index(panel.key)
    letters = (
        f", {' '.join(sorted(panel.subjects))}"
        if len(slide.subjects) > 1 and panel.view.shows_subject
        else ""
    )
    return f"{number}. {panel.view.label}{letters}"


def slide_name(slide: Slide) -> str:
    """Return the slide's title or a stand-in for it, as text that may contain $…$ mathematics."""
    if not slide.title and (words := first_words("\n".join(slide.texts))):
        return words
    if slide.title or len(slide.subjects) == 1:
        return slide.title or literal(describe_experiment(slide.subjects[0].experiment))
    return literal("; ".join(subject_names(slide).values()))


def is_file_name(name: str) -> bool:
    """Return whether this is a file's name, or "Pasted table". Such names are not printed."""
    return name == PASTED_NAME or re.search(r"\.[A-Za-z][A-Za-z0-9]{1,3}$", name) is not None


def _differences(own: dict[str, str], everyone: list[dict[str, str]]) -> set[str]:
    """Return the names of the parts that set a subject apart from the others."""
    against_each = [
        [name for name, text in own.items() if text and other.get(name, text) != text]
        for other in everyone
    ]
    said = {name for names in against_each for name in names if own[name] != _ABSENCES.get(name)}
    for names in against_each:
        if said.isdisjoint(names):
            said.update(names[:1])
    return said


def _typed_sizes(subject: Subject) -> dict[str, str]:
    """Return the two lengths, in place of the aspect that follows from them."""
    lengths = {width_parameter(subject.swimmer).name: OUTER_DIAMETER, "size": RADIUS}
    return {
        name: f"{each.symbol} = {value_text(subject.experiment, each, _LENGTH_DIGITS)}"
        for name, each in lengths.items()
    }


def _parts(subject: Subject, all_have_units: bool) -> dict[str, str]:
    swimmer, units = subject.swimmer, subject.units
    # A default that the description omits may still be what sets a subject apart.
    unset = {parameter.name: f"equal {parameter.name}" for parameter in swimmer.parameters}
    unset |= dict.fromkeys(swimmer.constant_values, "")
    unset |= {each.name: _DEFAULT_NAMES.get(each.name, "") for each in swimmer.further_parameters}
    unset |= {each.name: _DEFAULT_NAMES.get(each.name, "") for each in GRAVITY.numbers}
    unset |= {name: _ABSENCES[name] for name in REALS if name in _ABSENCES}
    parts = {"name": ""} | unset | experiment_parts(subject.experiment)
    parts |= {"mode": subject.modes[-1], "frame": f"{subject.frame} frame"}
    if not (units and all_have_units):
        return parts | {"units": "real units" if units else ""}
    return parts | scale_parts(subject.experiment)
