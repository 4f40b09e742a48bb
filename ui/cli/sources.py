"""The slides that ``tanktread export`` is given, with the changes that its flags ask for."""

import argparse
import warnings
from dataclasses import replace

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.studies.derivation import MissingAmountError
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import Real
from tanktread.ui.cli.flags import (
    all_parameters,
    flag_of,
    flagged_parameters,
    given_experiment,
    given_pair,
    given_ranges,
    with_values,
)
from tanktread.viewmodels.document.edits.printing import joined, printed, viewed
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.choices import FIELD, PLANE
from tanktread.viewmodels.document.model.layout import even_grid
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import VIEWS, MeridianOptions
from tanktread.viewmodels.document.naming import panel_name
from tanktread.viewmodels.scenes.figure.fixed_units import with_units_fixed


def given_slides(options: argparse.Namespace, *, for_a_project: bool) -> list[Slide]:
    """Return all the slides of one source, or one slide that joins the panels of several."""
    sources = [
        _slides_of(source, options.slide, len(options.source) > 1) for source in options.source
    ]
    if kinds := [VIEWS[name] for name in dict.fromkeys(options.view or ())]:
        sources = [[viewed(s, kinds) if s.panels else s for s in each] for each in sources]
    apart = [index for index, source in enumerate(options.source) if source in SWIMMERS]
    slides = sources[0] if len(sources) == 1 else [joined([each[0] for each in sources], apart)]
    # In a talk, a slide that lacks the chosen subject is left as it is.
    letter = given_letter(max(slides, key=lambda each: _letter(options) in each.letters), options)
    changed = (_changed(s, options) if letter in (None, *s.letters) else s for s in slides)
    return [_laid_out(slide, options.layout, for_a_project) for slide in changed]


def given_panel(slide: Slide, text: str, letter: str | None) -> Panel:
    """Find a panel by its number in reading order, or the first of a kind showing `letter`."""
    panels, wanted = slide.in_reading_order, text.strip().lower()
    for number, panel in enumerate(panels, 1):
        is_kind = wanted in (panel.view.kind, panel.view.label.lower())
        if wanted == str(number) or (is_kind and letter in (None, *panel.subjects)):
            if not panel.view.is_printable:
                raise InputError(f"panel {panel_name(slide, panel)} cannot be written to a file")
            return panel
    known = "; ".join(panel_name(slide, panel) for panel in panels) or "none"
    raise InputError(f"there is no panel {quote(text)}: the slide has {known}")


def given_letter(slide: Slide, options: argparse.Namespace) -> str | None:
    if options.subject is None:
        return None
    if (letter := _letter(options)) not in slide.letters:
        raise InputError(
            f"subject must be one of {', '.join(slide.letters)}, not {quote(options.subject)}"
        )
    return letter


def _letter(options: argparse.Namespace) -> str:
    return str(options.subject or "").strip().upper()


def _slides_of(source: str, number: int | None, is_joined: bool) -> list[Slide]:
    if source in SWIMMERS:
        slides = [slide_of(Subject(SWIMMERS[source]()), MeridianOptions())]
    else:
        slides = list(with_units_fixed(open_project(source)).slides)
    if is_joined and len(slides) == 1:
        return slides
    if number is not None:
        if not 1 <= number <= len(slides):
            raise InputError(f"slide must be from 1 to {len(slides)}, not {number}")
        return [slides[number - 1]]
    if is_joined:
        number = next((k for k, slide in enumerate(slides, 1) if slide.panels), 1)
        warnings.warn(
            f"{source} has {len(slides)} slides, and slide {number} is taken: "
            "--slide chooses another",
            stacklevel=1,
        )
        return [slides[number - 1]]
    return slides


def _changed(slide: Slide, options: argparse.Namespace) -> Slide:
    """Apply the flags to the subject named by --subject, or else to all."""
    chosen = given_letter(slide, options)
    if chosen and any(isinstance(each.number, Real) for each in given_ranges(options)):
        slide = replace(slide, is_parted=True)  # so that a movie varies this one alone
    for letter in [chosen] if chosen else slide.letters:
        before = slide.subject(letter)
        experiment = _changed_experiment(before, options, len(slide.subjects) > 1)
        slide = slide.with_experiment(letter, experiment).with_subject(
            letter, mode=options.mode or before.mode, frame=options.frame or before.frame
        )
        is_refitted = slide.subject(letter).swimmer != before.swimmer
        slide = slide.with_panels(
            *(_with_view_flags(p, options, is_refitted) for p in slide.panels_of(letter))
        )
        if not slide.panels_of(letter, MeridianOptions):
            slide = _with_stand_in_changed(slide, options, is_refitted)
    return slide


def _with_stand_in_changed(slide: Slide, options: argparse.Namespace, is_refitted: bool) -> Slide:
    """Apply the flags to the closed meridian panel, which may replace 3D or set a data grid."""
    others = [each for each in slide.closed if not isinstance(each.view, MeridianOptions)]
    panel = next((each for each in slide.closed if each not in others), Panel(MeridianOptions()))
    changed = _with_view_flags(panel, options, is_refitted)
    return slide if changed == panel else replace(slide, closed=(*others, changed))


def _changed_experiment(
    subject: Subject, options: argparse.Namespace, has_other_subjects: bool
) -> Experiment:
    swimmer = subject.swimmer
    own = [parameter.name for parameter in flagged_parameters(type(swimmer))]
    for parameter in all_parameters():
        if getattr(options, parameter.name) is not None and parameter.name not in own:
            advice = ": choose another with --subject" if has_other_subjects else ""
            raise InputError(f"{flag_of(parameter)} does not apply to the {swimmer.name}{advice}")
    if options.mode not in (None, *swimmer.modes) and len(swimmer.modes) == 1:
        swimmer.solve().flow("glider")  # raises an error that explains why
    # A movie's range leaves the swimmer's own number as it is. Any other starts at its first value.
    # With company or an outline, its own might not fit the rest that the flags give.
    kept = [] if options.company or options.outline else own
    starts = (
        (each, None if each.flag in kept else each.parts[0]) for each in given_ranges(options)
    )
    try:
        return given_experiment(with_values(options, starts), subject.experiment)
    except MissingAmountError as error:
        if has_other_subjects and subject.units is None:
            whose = f"{subject.letter} has no real units, and --subject chooses another"
            raise InputError(f"{error} ({whose})") from None
        raise


def _with_view_flags(panel: Panel, options: argparse.Namespace, is_refitted: bool) -> Panel:
    names = [choice.name for choice in (FIELD, PLANE) if hasattr(panel.view, choice.name)]
    panel = panel.with_options(
        **{name: getattr(options, name) for name in names if getattr(options, name)}
    )
    if is_refitted and isinstance(panel.look, Viewpoint):
        return panel.with_look(replace(panel.look, focus=None))
    return panel.with_look(None) if is_refitted else panel


def _laid_out(slide: Slide, text: str | None, for_a_project: bool) -> Slide:
    """Apply --layout to all the panels for a project, and otherwise to the printed ones."""
    if text is None or not slide.panels:
        return slide
    rows, columns = given_pair(text, "layout", "ROWSxCOLUMNS")
    if not (rows.is_integer() and columns.is_integer()):
        raise InputError(f"layout must be whole numbers, ROWSxCOLUMNS, not {quote(text)}")
    slide = slide if for_a_project else printed(slide)
    grid = even_grid(int(rows), int(columns), len(slide.panels))
    return replace(slide, panels=tuple(slide.in_reading_order), layout=grid)
