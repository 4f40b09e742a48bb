"""The flags that several commands share, made from the swimmers' declared parameters."""

import argparse
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO, TypeAlias

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.base.modes import FRAMES
from tanktread.physics.base.parameters import Number, Parameter, check_tolerance
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.units import Units
from tanktread.physics.treading.swimmer import STROKE
from tanktread.ui.cli.boundary_flags import add_boundary_flags, with_boundary
from tanktread.ui.cli.table_flags import add_table_flags, given_stroke
from tanktread.viewmodels.document.files import replacing
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter, read_spins
from tanktread.viewmodels.document.numbers.unit_text import FIELDS, has_unit, with_amount
from tanktread.viewmodels.document.numbers.units import PRESETS, reynolds_remark

Commands: TypeAlias = "argparse._SubParsersAction[Any]"
_PRESETS = dict(zip(("cell", "bench"), PRESETS.values(), strict=True))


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
        add_unit_flags(parser)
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


def add_unit_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "real units", "Give a preset, or a radius and a speed or spin."
    )
    group.add_argument("--preset", choices=_PRESETS, help=f"{' or '.join(PRESETS)}.".capitalize())
    for field, (_, _, example) in FIELDS.items():
        flags = ("--surface-speed", "--spin-rate") if field == "motion" else (f"--{field}",)
        usual = " [default: water's]" if field in ("viscosity", "density") else ""
        group.add_argument(*flags, dest=field, metavar="AMOUNT", help=f"Such as {example}.{usual}")


def given_parameters(
    options: argparse.Namespace,
    kind: type[AnySwimmer],
    units: Units | None,
    skip: tuple[str, ...] = (),
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for parameter in flagged_parameters(kind):
        text = getattr(options, parameter.name)
        if text is None or parameter.name in skip:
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
        values["stroke"] = given_stroke(options, units)
    elif getattr(options, "smooth", None) is not None:
        raise InputError("--smooth goes with --stroke-file")
    if constants := given_constants(options):
        if STROKE not in kind.parameters:
            raise InputError(f"--let does not apply to the {kind.name}")
        # A range starts at its first value.
        firsts = {k: text.partition(":")[0] if k in skip else text for k, text in constants.items()}
        values["constants"] = {k: read_number(text, k) for k, text in firsts.items()}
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


def given_swimmer(options: argparse.Namespace) -> AnySwimmer:
    return given_experiment(options).swimmer


def given_experiment(options: argparse.Namespace) -> Experiment:
    kind, units = SWIMMERS[options.swimmer], given_units(options)
    return with_boundary(
        kind(**kind.nested(given_parameters(options, kind, units))), options, units
    )


def given_tolerance(options: argparse.Namespace) -> float | None:
    if options.tolerance is None:
        return None
    return check_tolerance(read_number(options.tolerance, "tolerance"))


def given_pair(text: str, name: str, form: str = "WIDTHxHEIGHT") -> tuple[float, float]:
    first, cross, second = text.lower().replace("×", "x").removesuffix("mm").partition("x")
    if not cross:
        raise InputError(f"{name} must be {form}, not {quote(text)}")
    return read_number(first, name), read_number(second, name)


def given_units(options: argparse.Namespace, before: Units | None = None) -> Units | None:
    """Return the real units that the flags give, with the rest taken from `before`."""
    texts = {field: text for field in FIELDS if (text := getattr(options, field)) is not None}
    lengths = (
        options.tank_diameter,
        options.clearance if has_unit((options.clearance or "").partition(":")[0]) else None,
    )
    for text in (*texts.values(), *lengths):
        if text and ":" in text:
            raise InputError(f"an amount with a unit cannot be a range, as {quote(text)} is")
    units = _PRESETS[options.preset] if options.preset else before
    if units is None:
        if not texts:
            return None
        if not {"radius", "motion"} <= texts.keys():
            raise InputError(
                "real units need --radius, and --surface-speed or --spin-rate; or --preset"
            )
        units = _PRESETS["cell"]  # for its water
    for field, text in texts.items():
        units = with_amount(units, field, text)
    return units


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
