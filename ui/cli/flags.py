"""The flags that several commands share, made from the swimmers' declared parameters."""

import argparse
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any, NamedTuple, TextIO, TypeAlias

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.base.modes import FRAMES
from tanktread.physics.base.parameters import Number, Parameter, check_tolerance, constant
from tanktread.physics.boundaries import BOUNDARY_NUMBERS
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.strokes.stroke import constants_in
from tanktread.physics.studies.derivation import MissingAmountError
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.units import Units
from tanktread.physics.treading.swimmer import STROKE
from tanktread.ui.cli.amount_flags import FLAGS, add_amount_flags, amount_texts, given_amounts
from tanktread.ui.cli.boundary_flags import add_boundary_flags, given_surroundings
from tanktread.ui.cli.table_flags import add_table_flags, given_stroke
from tanktread.viewmodels.document.files import replacing
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter, read_spins
from tanktread.viewmodels.document.numbers.units import reynolds_remark

Commands: TypeAlias = "argparse._SubParsersAction[Any]"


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
    return [*kind.parameters, *further, *GRAVITY.numbers]


def flag_of(parameter: Parameter) -> str:
    return f"--{parameter.name.replace('_', '-')}"


def add_parameter_flags(parser: argparse.ArgumentParser, parameters: Iterable[Parameter]) -> None:
    for parameter in parameters:
        if parameter == SPINS:
            about = "One for each sphere, from +x towards +y. [default all 1]"
            parser.add_argument("--spins", nargs="+", metavar="SPIN", help=about)
            continue
        kind = next(kind for kind in SWIMMERS.values() if parameter in flagged_parameters(kind))
        allowed = parameter.allowed if isinstance(parameter, Number) else ", ".join(STROKE_NAMES)
        about = f"{parameter.help} [{allowed}; default {getattr(kind, parameter.name, 0)}]"
        group = parser.add_mutually_exclusive_group()
        group.add_argument(flag_of(parameter), help=about)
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
        text = getattr(options, parameter.name)
        if text is None:
            continue
        if parameter == SPINS:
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
    try:
        experiment = before.changed(changes)
    except MissingAmountError as error:
        raise MissingAmountError(error.naming(FLAGS)) from None
    if getattr(options, "stroke_file", None) is None:
        return experiment
    return experiment.changed({STROKE.name: given_stroke(options, experiment.units)})


def given_ranges(options: argparse.Namespace) -> list[Range]:
    """Return each number that is given as FIRST:LAST, perhaps with a count."""
    amounts = amount_texts(options)
    taken = {flag for flag, _ in amounts.values()}
    numbers = [each for each in all_parameters() if isinstance(each, Number)]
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
    """Open standard output, or a file that appears only once it is complete."""
    if name in (None, "-"):
        yield sys.stdout
        return
    with replacing(str(name)) as draft, draft.open("w", encoding="utf-8", newline="") as output:
        yield output
