"""``tanktread export`` and ``tanktread figure``: files, with no display and no OpenGL."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

from tanktread.physics import InputError
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.errors import quote
from tanktread.physics.parameters import Number
from tanktread.ui.cli.flags import (
    Commands,
    add_flow_flags,
    add_parameter_flags,
    add_unit_flags,
    given_parameters,
    given_tolerance,
    given_units,
)
from tanktread.ui.cli.progress import follow
from tanktread.ui.export.jobs import MOVIES, STILLS, export, export_path, kind_of
from tanktread.viewmodels.document.document import Document, Project
from tanktread.viewmodels.document.finish import SIZES, Background
from tanktread.viewmodels.document.gallery import FIGURES
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter
from tanktread.viewmodels.document.options import FIELD, MODE, PLANE
from tanktread.viewmodels.document.saving.files import replacing
from tanktread.viewmodels.document.saving.storage import open_project
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.motion.film import Film
from tanktread.viewmodels.scenes.motion.flight import Drive, steady_log

_PARAMETERS = list(dict.fromkeys(each for kind in SWIMMERS.values() for each in kind.parameters))


def add_to(commands: Commands) -> None:
    figure = commands.add_parser("figure", help="draw one of the paper's ten figures")
    figure.add_argument("number", type=int, choices=range(1, len(FIGURES) + 1), metavar="1…10")
    figure.set_defaults(run=_run_figure)
    parser = commands.add_parser(
        "export",
        help="write a figure, a movie or data",
        description="In a movie, a parameter given as FIRST:LAST goes through that range.",
    )
    parser.add_argument("source", help=f"{', '.join(SWIMMERS)}, a project, or an exported figure")
    parser.add_argument(
        "--slide", type=int, help="[default: all for PDF, else the first with a view]"
    )
    add_parameter_flags(parser, _PARAMETERS)
    add_flow_flags(parser, [option.value for option in MODE.options])
    for choice in (FIELD, PLANE):
        parser.add_argument(f"--{choice.name}", choices=[option.value for option in choice.options])
    parser.add_argument("--tolerance", help="The relative error allowed in a file of fields.")
    add_unit_flags(parser)
    parser.add_argument("--seconds", help=f"A movie's length. [default {Film.seconds:g}]")
    parser.add_argument("--fps", type=int, help=f"[default {Film.fps}]")
    parser.add_argument("--pixels", metavar="WxH", help="A movie's size. [default 1280x720]")
    parser.add_argument(
        "--path", metavar="TIME", help="Write the path over this time, in a/vₛ, as CSV."
    )
    parser.set_defaults(run=_run_export)
    for each in (figure, parser):
        each.add_argument(
            "-o", "--output", metavar="FILE", required=True, help="Its ending sets the format."
        )
        each.add_argument("--size", help=f"{', '.join(SIZES)}, or WxH in millimetres.")
        each.add_argument("--dpi", help="[default 300]")
        each.add_argument("--title")
        each.add_argument("--background", choices=get_args(Background))
        each.add_argument("--no-metadata", action="store_true", help="Leave the document out.")


def _run_figure(options: argparse.Namespace) -> int:
    kind = kind_of(options.output, STILLS)
    with replacing(options.output) as draft:
        follow(export(draft, _finished(FIGURES[options.number - 1], options), kind, Film()))
    return 0


def _run_export(options: argparse.Namespace) -> int:
    kind, slides = kind_of(options.output), _slides(options)
    with replacing(options.output) as draft:
        follow(_write(draft, slides, kind, options))
    return 0


def _write(
    draft: Path, slides: list[Document], kind: str, options: argparse.Namespace
) -> Iterator[float]:
    if kind == "pdf" and len(slides) > 1:
        from tanktread.ui.export.still import write_talk

        return write_talk(draft, Project(tuple(slides)))
    document = next((slide for slide in slides if slide.panes), slides[0])
    if options.path is not None:
        log = steady_log(_drive(document), read_number(options.path, "path"))
        return export_path(draft, document, options.output, log)
    return export(draft, document, kind, _film(options, kind), given_tolerance(options))


def _drive(document: Document) -> Drive:
    flow = document.swimmer.solve().flow(document.modes[-1])
    return body_of(document.swimmer).drive(flow)


def _slides(options: argparse.Namespace) -> list[Document]:
    if options.source in SWIMMERS:
        slides = [Document(SWIMMERS[options.source](), panes=("meridian",))]
    else:
        slides = list(open_project(options.source).slides)
    if options.slide is not None:
        if not 1 <= options.slide <= len(slides):
            raise InputError(f"slide must be from 1 to {len(slides)}, not {options.slide}")
        slides = [slides[options.slide - 1]]
    return [_finished(_changed(slide, options), options) for slide in slides]


def _changed(document: Document, options: argparse.Namespace) -> Document:
    swimmer, units = document.swimmer, given_units(options) or document.units
    for parameter in _PARAMETERS:
        if getattr(options, parameter.name) is not None and parameter not in swimmer.parameters:
            raise InputError(f"--{parameter.name} does not apply to the {swimmer.name}")
    values = given_parameters(
        options, type(swimmer), units, skip=tuple(p.name for p in _ranges(options))
    )
    if options.mode not in (None, *swimmer.modes) and len(swimmer.modes) == 1:
        swimmer.solve().flow("glider")  # which says why not
    if "spheres" in values:
        swimmer = swimmer.varied("spheres", values["spheres"])
    names = ("mode", "frame", "field", "plane")
    choices: dict[str, Any] = {
        name: getattr(options, name) for name in names if getattr(options, name)
    }
    view = replace(document.view, viewport=None) if values else document.view
    return replace(document, swimmer=replace(swimmer, **values), units=units, view=view, **choices)


def _finished(document: Document, options: argparse.Namespace) -> Document:
    changes: dict[str, Any] = {"title": options.title, "background": options.background}
    changes |= {"dpi": options.dpi and read_number(options.dpi, "dpi")}
    changes = {key: value for key, value in changes.items() if value is not None}
    if options.size is not None:
        changes["width"], changes["height"] = SIZES.get(options.size) or _pair(options.size, "size")
    if options.no_metadata:
        changes["embed"] = False
    return replace(document, finish=replace(document.finish, **changes))


def _ranges(options: argparse.Namespace) -> list[Number]:
    numbers = [each for each in _PARAMETERS if isinstance(each, Number)]
    return [each for each in numbers if ":" in (getattr(options, each.name) or "")]


def _film(options: argparse.Namespace, kind: str) -> Film:
    settings: dict[str, Any] = {} if options.fps is None else {"fps": options.fps}
    if options.seconds:
        settings["seconds"] = read_number(options.seconds, "seconds")
    if options.pixels:
        settings["width"], settings["height"] = map(round, _pair(options.pixels, "pixels"))
    for parameter in _ranges(options):
        ends = getattr(options, parameter.name).split(":")
        if kind not in MOVIES or "vary" in settings or len(ends) != 2:
            raise InputError(f"{parameter.name}: only a movie takes a range, one, as FIRST:LAST")
        settings["vary"] = parameter, *(read_parameter(parameter, end) for end in ends)
    return Film(**settings)


def _pair(text: str, name: str) -> tuple[float, float]:
    width, cross, height = text.lower().replace("×", "x").removesuffix("mm").partition("x")
    if not cross:
        raise InputError(f"{name} must be WIDTHxHEIGHT, not {quote(text)}")
    return read_number(width, name), read_number(height, name)
