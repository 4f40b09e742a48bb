"""``tanktread export`` and ``tanktread figure`` write files, and need no display."""

import argparse
import warnings
from dataclasses import replace
from typing import Any, get_args

from tanktread.physics import InputError
from tanktread.physics.catalogue import SWIMMERS
from tanktread.ui.cli.amount_flags import add_amount_flags
from tanktread.ui.cli.boundary_flags import add_boundary_flags
from tanktread.ui.cli.flags import (
    Commands,
    add_flow_flags,
    add_parameter_flags,
    all_parameters,
    given_pair,
    given_ranges,
    given_tolerance,
)
from tanktread.ui.cli.progress import follow
from tanktread.ui.cli.sources import (
    given_letter,
    given_panel,
    given_slides,
)
from tanktread.ui.export.jobs import (
    DATA,
    MOVIES,
    STILLS,
    TALK_MOVIES,
    export,
    export_path,
    export_talk,
    kind_of,
)
from tanktread.viewmodels.document.edits.composing import only, pruned
from tanktread.viewmodels.document.edits.printing import printed
from tanktread.viewmodels.document.examples.gallery import FIGURES
from tanktread.viewmodels.document.files import replacing
from tanktread.viewmodels.document.formats.storage import SUFFIX, save_project
from tanktread.viewmodels.document.model.choices import FIELD, MODE, PLANE
from tanktread.viewmodels.document.model.figure import SIZES, Background
from tanktread.viewmodels.document.model.moments import at_time, can_fly
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import VIEWS, SpaceOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.text import read_number
from tanktread.viewmodels.document.numbers.times import read_time, time_text, time_unit
from tanktread.viewmodels.document.text.maths import literal
from tanktread.viewmodels.scenes.movie import MovieOptions, changes_in_flight

_PROJECT = SUFFIX.removeprefix(".")
_WITH_MOVIES = "pptx", "html"


def add_to(commands: Commands) -> None:
    figure = commands.add_parser("figure", help="draw one of the paper's ten figures")
    figure.add_argument("number", type=int, choices=range(1, len(FIGURES) + 1), metavar="1…10")
    figure.set_defaults(run=_run_figure)
    parser = commands.add_parser(
        "export",
        help="write a figure, a talk, a movie, data or a project",
        description="Several sources become the panels of one figure. "
        "In a movie, a parameter given as FIRST:LAST goes through that range, "
        "for the first swimmer or that of --subject.",
    )
    parser.add_argument(
        "source", nargs="+", help=f"{', '.join(SWIMMERS)}, a project, or an exported figure"
    )
    parser.add_argument(
        "--slide", type=int, help="[default: all for a talk, else the first with a view]"
    )
    parser.add_argument(
        "--view",
        action="append",
        choices=[name for name, kind in VIEWS.items() if kind.is_printable and kind.shows_subject],
        help="Show this kind of view alone, or several in this order. space is 3D.",
    )
    parser.add_argument("--layout", metavar="RxC", help="The rows and columns of panels.")
    parser.add_argument(
        "--panel", help="Write this panel alone: its number in reading order, or its kind."
    )
    parser.add_argument(
        "--subject",
        metavar="LETTER",
        help="The swimmer that the flags below change. [default: all]",
    )
    add_parameter_flags(parser, all_parameters())
    add_boundary_flags(parser)
    add_flow_flags(parser, [option.value for option in MODE.options])
    for choice in (FIELD, PLANE):
        parser.add_argument(f"--{choice.name}", choices=[option.value for option in choice.options])
    parser.add_argument("--tolerance", help="The relative error allowed in a file of fields.")
    add_amount_flags(parser)
    parser.add_argument("--seconds", help=f"A movie's length. [default {MovieOptions.seconds:g}]")
    parser.add_argument("--fps", type=int, help=f"[default {MovieOptions.fps}]")
    parser.add_argument("--pixels", metavar="WxH", help="A movie's size. [default 1280x720]")
    parser.add_argument("--orbit", action="store_true", help="A movie goes once round in 3D.")
    parser.add_argument("--loop", action="store_true", help="A movie ends as it began.")
    parser.add_argument(
        "--time",
        help="The moment of the flight, in a/vₛ or with a unit. A movie flies up to it.",
    )
    parser.add_argument(
        "--poses", action="store_true", help="A 3D view shows a few earlier poses on the path."
    )
    parser.add_argument(
        "--path", metavar="TIME", help="Write the path over this time, given like --time, as CSV."
    )
    parser.add_argument("--stills", action="store_true", help="A talk has no movies.")
    parser.add_argument("--notes", action="store_true", help="A web page has the speaker's notes.")
    parser.set_defaults(run=_run_export)
    for each in (figure, parser):
        each.add_argument(
            "-o", "--output", metavar="FILE", required=True, help="Its ending sets the format."
        )
        each.add_argument("--size", help=f"{', '.join(SIZES)}, or WxH in millimetres.")
        each.add_argument("--dpi", help="[default 300]")
        each.add_argument("--title")
        each.add_argument("--maths", action="store_true", help="Set $…$ in the title as TeX.")
        each.add_argument("--background", choices=get_args(Background))
        each.add_argument("--no-metadata", action="store_true", help="Leave the slide out.")


def _run_figure(options: argparse.Namespace) -> int:
    kind = kind_of(options.output, STILLS)
    with replacing(options.output, keeps_draft=True) as draft:
        follow(
            export(
                draft,
                _with_figure_flags(FIGURES[options.number - 1], options),
                kind,
                MovieOptions(),
            )
        )
    return 0


def _run_export(options: argparse.Namespace) -> int:
    kind = kind_of(options.output, (*STILLS, *MOVIES, *DATA, *_WITH_MOVIES, _PROJECT))
    if options.stills and kind not in _WITH_MOVIES:
        raise InputError("--stills is for a talk with movies, .pptx or .html")
    if options.notes and kind != "html":
        raise InputError("--notes is for a web page, .html")
    slides = [
        _with_flight_flags(_with_figure_flags(slide, options), options)
        for slide in given_slides(options, for_a_project=kind == _PROJECT)
    ]
    wanted = (options.subject or "A").strip().upper()
    slide = max(
        slides, key=lambda each: (not options.subject or wanted in each.letters, bool(each.panels))
    )
    subject, panel_key = slide.subject(given_letter(slide, options) or slide.letters[0]), ""
    if options.panel is not None:
        panel = given_panel(slide, options.panel, given_letter(slide, options))
        subject = subject if options.subject else slide.subjects_of(panel)[0]
        name = subject_names(slide)[panel.subjects[0]] if len(panel.subjects) == 1 else ""
        title = panel.printing.title or literal(name)
        panel = replace(panel, printing=replace(panel.printing, shown=True, title=title))
        slide = replace(pruned(only(slide.with_panels(panel), [panel])), layout=None)
        slides, panel_key = [slide], panel.key
    elif options.subject and kind in DATA:
        panel_key = next((p.key for p in slide.panels_of(subject.letter) if p.view.is_flat), "")
    movie = _movie(options, kind, subject)
    asks_for_space = options.view or options.panel is not None
    if asks_for_space and any(isinstance(each.view, SpaceOptions) for each in slide.panels):
        _check_space(kind)
    if kind == _PROJECT and options.path is None:
        save_project(Project(tuple(slides)), options.output)
        return 0
    with replacing(options.output, keeps_draft=True) as draft:
        if options.path is not None:
            duration = read_time(options.path, subject.units, name="path")
            follow(export_path(draft, subject, options.output, duration, given_tolerance(options)))
        elif kind in _WITH_MOVIES or (kind == "pdf" and len(slides) > 1):
            talk = draft, Project(tuple(slides)), options.output, movie
            follow(export_talk(*talk, has_movies=not options.stills, has_notes=options.notes))
        else:
            if lost := [each for each in slide.letters if each not in printed(slide).letters]:
                warnings.warn(
                    f"{', '.join(lost)} has no panel that is printed, and is left out", stacklevel=1
                )
            if options.time is not None and kind in STILLS:
                slide = _with_time_named(slide)
            follow(export(draft, slide, kind, movie, given_tolerance(options), panel_key))
    return 0


def _check_space(kind: str) -> None:
    """Raise if a 3D view that was asked for by name cannot be written."""
    if kind in DATA:
        raise InputError("a 3D view has no file of data: leave out --view or --panel")
    if kind != _PROJECT:
        from tanktread.ui.export.rendering import NO_OPENGL, can_render

        if not can_render():
            raise InputError(NO_OPENGL)


def _with_figure_flags(slide: Slide, options: argparse.Namespace) -> Slide:
    title = options.title if options.maths else options.title and literal(options.title)
    changes: dict[str, Any] = {"title": title, "background": options.background}
    changes |= {"dpi": options.dpi and read_number(options.dpi, "dpi")}
    changes = {key: value for key, value in changes.items() if value is not None}
    if options.size is not None:
        size = SIZES.get(options.size) or given_pair(options.size, "size")
        changes["width"], changes["height"] = size
    if options.no_metadata:
        changes["embed"] = False
    return replace(slide, figure=replace(slide.figure, **changes))


def _with_flight_flags(slide: Slide, options: argparse.Namespace) -> Slide:
    if options.time is not None and slide.has_physics:
        wanted = (options.subject or "").strip().upper()
        subject = slide.subject(wanted) if wanted in slide.letters else slide.subjects[0]
        slide = at_time(slide, read_time(options.time, subject.units), subject.letter)
    for panel in slide.panels if options.poses else ():
        if isinstance(panel.view, SpaceOptions):
            slide = slide.with_panels(panel.with_options(layers=panel.view.layers | {"poses"}))
    return slide


def _with_time_named(slide: Slide) -> Slide:
    """Give the moment as the title of a figure that has none, if no panel would show it."""
    has_space = any(isinstance(panel.view, SpaceOptions) for panel in slide.panels)
    if slide.figure.title or has_space or changes_in_flight(slide) or not can_fly(slide):
        return slide
    time, units = slide.subjects[0].time, slide.subjects[0].units
    title = f"t = {time_text(time, units)} {time_unit(units).symbol}"
    return replace(slide, figure=replace(slide.figure, title=title))


def _movie(options: argparse.Namespace, kind: str, subject: Subject) -> MovieOptions:
    settings: dict[str, Any] = {} if options.fps is None else {"fps": options.fps}
    if options.seconds:
        settings["seconds"] = read_number(options.seconds, "seconds")
    if options.pixels:
        settings["width"], settings["height"] = map(round, given_pair(options.pixels, "pixels"))
    if (options.orbit or options.loop) and kind not in MOVIES:
        raise InputError("--orbit and --loop are for a movie, .mp4 or .gif")
    for number, _, ends in given_ranges(options, subject.swimmer):
        if kind not in MOVIES or "vary" in settings or len(ends) != 2:
            raise InputError(f"{number.name}: only a movie takes a range, one, as FIRST:LAST")
        settings["vary"] = number, *(subject.experiment.read(number, end) for end in ends)
    if kind in _WITH_MOVIES:
        return replace(TALK_MOVIES, **settings)
    return MovieOptions(
        **settings, subject=subject.letter, orbits=options.orbit, loops=options.loop
    )
