"""The flags that several commands share, made from the swimmers' declared parameters."""

import argparse
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple, TextIO, TypeAlias, TypeVar

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.base.modes import FRAMES
from tanktread.physics.base.parameters import Number, Parameter, check_tolerance, constant
from tanktread.physics.boundaries import BOUNDARY_NUMBERS
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.company import DISTANCE
from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.strokes.stroke import constants_in
from tanktread.physics.studies.derivation import MissingAmountError
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER, RADIUS, REALS
from tanktread.physics.studies.units import Units
from tanktread.physics.torus.company import COMPANY, KINDS
from tanktread.physics.torus.outline import OUTLINE, PRESETS, Outline
from tanktread.physics.torus.swimmer import DRAWN_ASPECT
from tanktread.physics.treading.swimmer import ASPECT, STROKE
from tanktread.ui.cli.amount_flags import FLAGS, add_amount_flags, amount_texts, given_amounts
from tanktread.ui.cli.boundary_flags import add_boundary_flags, given_surroundings
from tanktread.ui.cli.company_flags import NONE, add_company_flags, given_company
from tanktread.ui.cli.sweep_picture import PICTURE_ENDINGS
from tanktread.ui.cli.table_flags import (
    add_outline_flags,
    add_table_flags,
    given_outline,
    given_stroke,
)
from tanktread.viewmodels.document.edits.sections import section_changes
from tanktread.viewmodels.document.files import replacing
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter, read_spins
from tanktread.viewmodels.document.numbers.units import reynolds_remark
from tanktread.viewmodels.tables.sources.endings import NOT_DELIMITED

Commands: TypeAlias = "argparse._SubParsersAction[Any]"
ParameterT = TypeVar("ParameterT", bound=Parameter)


class Range(NamedTuple):
    number: Number
    flag: str
    """This is the flag's destination among the options."""
    parts: list[str]


def swimmer_parsers(
    command: argparse.ArgumentParser, *, with_tolerance: bool = True
) -> list[argparse.ArgumentParser]:
    """Add a sub-command for each swimmer, with its parameters, the tolerance and real units."""
    kinds = command.add_subparsers(dest="swimmer", required=True)
    parsers = []
    for name, kind in SWIMMERS.items():
        parser = kinds.add_parser(name, help=kind.summary.lower(), description=command.description)
        add_parameter_flags(parser, flagged_parameters(kind))
        add_boundary_flags(parser)
        if with_tolerance:
            about = f"The relative error allowed. [default {kind.default_tolerance:g}]"
            parser.add_argument("--tolerance", help=about)
        add_amount_flags(parser)
        parsers.append(parser)
    return parsers


def flagged_parameters(kind: type[AnySwimmer]) -> list[Parameter]:
    """Return the parameters that have one flag each, which are all but the surroundings."""
    further = (each for each in kind.further_parameters if isinstance(each, Number))
    of_a_torus = (OUTLINE, COMPANY, *COMPANY.numbers) if COMPANY in kind.further_parameters else ()
    return [*kind.parameters, *further, *GRAVITY.numbers, *of_a_torus]


def flag_of(parameter: Parameter) -> str:
    return "--distance" if parameter == DISTANCE else f"--{parameter.name.replace('_', '-')}"


def add_parameter_flags(parser: argparse.ArgumentParser, parameters: Iterable[Parameter]) -> None:
    for parameter in parameters:
        if parameter == SPINS:
            about = "One for each sphere, from +x towards +y. [default all 1]"
            parser.add_argument("--spins", nargs="+", metavar="SPIN", help=about)
            continue
        if parameter == COMPANY:
            add_company_flags(parser)
            continue
        group = parser.add_mutually_exclusive_group()
        group.add_argument(flag_of(parameter), dest=parameter.name, help=_about(parameter))
        if parameter == OUTLINE:
            about = "A table of r from the axis and z round the section. It sets the aspect too."
            group.add_argument("--outline-file", metavar="FILE", help=about)
            add_outline_flags(parser)
        if parameter == STROKE:
            group.add_argument("--stroke-file", metavar="FILE", help="A table of theta and u.")
            parser.add_argument(
                "--smooth",
                metavar="auto|0|DEGREES",
                help="For that table; 0 passes through every point. [default auto]",
            )
            parser.add_argument(
                "--let",
                metavar="A=VALUE",
                action="append",
                help="The value of a letter in the formula. Give one for each.",
            )
            add_table_flags(parser)


def _about(parameter: Parameter) -> str:
    kind = next(kind for kind in SWIMMERS.values() if parameter in flagged_parameters(kind))
    names, default = STROKE_NAMES, getattr(kind, parameter.name, 0)
    if parameter == OUTLINE:
        names, default = PRESETS, NONE
    elif COMPANY.holds(parameter.name):
        owners = (each for each in KINDS.values() if parameter in each.parameters)
        values = {each.value_of(parameter.name): each for each in owners}
        first, *others = values
        default = ", ".join([f"{first:g}", *(f"{n:g} for a {values[n].noun}" for n in others)])
    allowed = parameter.allowed if isinstance(parameter, Number) else ", ".join(names)
    return f"{parameter.help} [{allowed}; default {default}]"


def add_flow_flags(parser: argparse.ArgumentParser, modes: Iterable[str]) -> None:
    parser.add_argument("--mode", choices=list(modes), help="[default swimmer]")
    parser.add_argument("--frame", choices=FRAMES, help="[default body]")


def all_parameters() -> list[Parameter]:
    """Return the parameters of all kinds of swimmer, one for each name."""
    declared = [parameter for kind in SWIMMERS.values() for parameter in flagged_parameters(kind)]
    return list({parameter.name: parameter for parameter in declared}.values())


def given_parameters(options: argparse.Namespace, swimmer: AnySwimmer) -> dict[str, Any]:
    """Return the changes that the flags ask for in a swimmer, but for a stroke from a file."""
    kind = type(swimmer)
    values: dict[str, Any] = {}
    for parameter in flagged_parameters(kind):
        text, parameter = getattr(options, parameter.name), _as_flagged(parameter, options, swimmer)
        if parameter == COMPANY:
            values[COMPANY.name] = given_company(options, getattr(swimmer, COMPANY.name))
        elif text is None:
            continue
        elif parameter == OUTLINE:
            values[OUTLINE.name] = None if text == NONE else Outline(text)
        elif parameter == SPINS:
            values[SPINS.name] = spins = read_spins(" ".join(text))
            if options.spheres is None:
                values["spheres"] = len(spins)
        else:
            values[parameter.name] = (
                read_parameter(parameter, text) if isinstance(parameter, Number) else text
            )
    if getattr(options, "stroke_file", None) is not None:
        if STROKE not in kind.parameters:
            raise InputError(f"--stroke-file does not apply to the {kind.name}")
    elif getattr(options, "smooth", None) is not None:
        raise InputError("--smooth goes with --stroke-file")
    if constants := given_constants(options):
        if STROKE not in kind.parameters:
            raise InputError(f"--let does not apply to the {kind.name}")
        values["constants"] = {
            letter: read_number(text, letter) for letter, text in constants.items()
        }
    if values.keys() & {STROKE.name, "constants"}:  # those that are not given keep their values
        letters = constants_in(values.get(STROKE.name, getattr(swimmer, STROKE.name)))
        kept = {name: value for name, value in swimmer.constant_values.items() if name in letters}
        values["constants"] = kept | values.get("constants", {})
    return values


def _as_flagged(
    parameter: ParameterT, options: argparse.Namespace, before: AnySwimmer | None
) -> ParameterT | Number:
    """Return the parameter, or the aspect with its wider range if there is to be an outline."""
    flagged = getattr(options, OUTLINE.name, None) or getattr(options, "outline_file", None)
    outline = flagged or getattr(before, OUTLINE.name, None)
    return DRAWN_ASPECT if parameter == ASPECT and outline not in (None, NONE) else parameter


def given_constants(options: argparse.Namespace) -> dict[str, str]:
    """Return the text of each ``--let``, by its letter."""
    constants: dict[str, str] = {}
    for text in getattr(options, "let", None) or ():
        letter, equals, value = (part.strip() for part in text.partition("="))
        if not equals or letter in constants:
            raise InputError(f"give each constant once, as --let A=0.5, not {quote(text)}")
        constants[letter] = value
    return constants


def given_experiment(options: argparse.Namespace, before: Experiment | None = None) -> Experiment:
    """Return the experiment that the flags give, with the rest taken from `before`."""
    before = before or Experiment(SWIMMERS[options.swimmer]())
    changes = given_parameters(options, before.swimmer)
    changes |= given_surroundings(options, before.swimmer.boundary) | given_amounts(options)
    changes = _traced(options, before, changes) | changes
    try:
        experiment = before.changed(changes)
    except MissingAmountError as error:
        raise MissingAmountError(error.naming(FLAGS)) from None
    if getattr(options, "stroke_file", None) is None:
        return experiment
    return experiment.changed({STROKE.name: given_stroke(options, experiment.units)})


def _traced(
    options: argparse.Namespace, before: Experiment, changes: Mapping[str, Any]
) -> dict[str, object]:
    """Return the section and the aspect of --outline-file, which go under the other `changes`."""
    if getattr(options, "outline_file", None) is None:
        if getattr(options, "outline_axis", None) or getattr(options, "outline_ends", None):
            raise InputError("--outline-axis and --outline-ends go with --outline-file")
        return {}
    if OUTLINE not in before.swimmer.further_parameters:
        raise InputError(f"--outline-file does not apply to the {before.swimmer.name}")
    sizes = {**before.amounts, **changes}
    radius = sizes.get(RADIUS.name) and before.amount_of(RADIUS, sizes[RADIUS.name]).value
    traced = given_outline(options, radius)
    if ASPECT.name in changes:
        warnings.warn(f"--aspect replaces the file's own, {traced.aspect:.4g}", stacklevel=1)
    elif radius and changes.get(OUTER_DIAMETER.name):
        raise InputError(
            "--outline-file sets the aspect: give --radius or --outer-diameter, not both"
        )
    found = section_changes(traced.outline) | {ASPECT.name: traced.aspect}
    is_real = any(sizes.get(name) for name in REALS)
    if traced.radius and is_real and not (radius or sizes.get(OUTER_DIAMETER.name)):
        found[RADIUS.name] = traced.radius
    return found


def given_ranges(options: argparse.Namespace, before: AnySwimmer | None = None) -> list[Range]:
    """Return each number that is given as FIRST:LAST, perhaps with a count."""
    amounts = amount_texts(options)
    taken = {flag for flag, _ in amounts.values()}
    numbers = [
        _as_flagged(each, options, before) for each in all_parameters() if isinstance(each, Number)
    ]
    texts = [
        (each, each.name, getattr(options, each.name, None) or "")
        for each in (*numbers, *BOUNDARY_NUMBERS.values())
        if each.name not in taken
    ]
    texts += [(constant(letter), "let", text) for letter, text in given_constants(options).items()]
    texts += [(real, flag, text) for real, (flag, text) in amounts.items()]
    return [Range(each, flag, text.split(":")) for each, flag, text in texts if ":" in text]


def with_values(
    options: argparse.Namespace, texts: Iterable[tuple[Range, str | None]]
) -> argparse.Namespace:
    """Return the flags with a single value, or none, in the place of each of these ranges."""
    single = copy(options)
    for (number, flag, _), text in texts:
        if flag == "let":
            constants = given_constants(single) | {number.name: text}
            single.let = [f"{letter}={each}" for letter, each in constants.items() if each]
        else:
            setattr(single, flag, text)
    return single


def given_tolerance(options: argparse.Namespace) -> float | None:
    if options.tolerance is None:
        return None
    return check_tolerance(read_number(options.tolerance, "tolerance"))


def given_pair(text: str, name: str, form: str = "WIDTHxHEIGHT") -> tuple[float, float]:
    first, cross, second = text.lower().replace("×", "x").removesuffix("mm").partition("x")
    if not cross:
        raise InputError(f"{name} must be {form}, not {quote(text)}")
    return read_number(first, name), read_number(second, name)


def warn_of_inertia(units: Units | None, swimmer: Problem, speed: float) -> None:
    if units is not None:
        remark, is_warning = reynolds_remark(units, swimmer, speed)
        if is_warning:
            warnings.warn(remark, stacklevel=1)


@contextmanager
def output_file(name: str | None) -> Iterator[TextIO]:
    """Open standard output, or a CSV file that appears only once it is complete."""
    if name in (None, "-"):
        yield sys.stdout
        return
    path = Path(str(name))
    ending = path.suffix.lower()
    if ending in (*NOT_DELIMITED, ".tanktread") or ending[1:] in PICTURE_ENDINGS:
        raise InputError(f"the table is written as CSV, so end its name in .csv, not {path.suffix}")
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as output:
        yield output
