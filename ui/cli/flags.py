"""The flags that describe a swimmer, made from its declared parameters."""

import argparse
from typing import Any, TypeAlias

from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.parameters import Number, check_tolerance
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers import read_number, read_parameter

Commands: TypeAlias = "argparse._SubParsersAction[Any]"


def swimmer_parsers(command: argparse.ArgumentParser) -> list[argparse.ArgumentParser]:
    """One sub-command for each swimmer, with its parameters and the tolerance."""
    kinds = command.add_subparsers(dest="swimmer", required=True)
    parsers = []
    for name, kind in SWIMMERS.items():
        parser = kinds.add_parser(name, help=kind.summary.lower(), description=command.description)
        for parameter in kind.parameters:
            allowed = (
                parameter.allowed if isinstance(parameter, Number) else ", ".join(STROKE_NAMES)
            )
            default = getattr(kind, parameter.name)
            parser.add_argument(
                f"--{parameter.name}", help=f"{parameter.help} [{allowed}; default {default}]"
            )
        parser.add_argument(
            "--tolerance", help=f"The relative error allowed. [default {kind.default_tolerance:g}]"
        )
        parsers.append(parser)
    return parsers


def given_parameters(options: argparse.Namespace, skip: tuple[str, ...] = ()) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for parameter in SWIMMERS[options.swimmer].parameters:
        text = getattr(options, parameter.name)
        if text is not None and parameter.name not in skip:
            values[parameter.name] = (
                read_parameter(parameter, text) if isinstance(parameter, Number) else text
            )
    return values


def given_swimmer(options: argparse.Namespace) -> AnySwimmer:
    return SWIMMERS[options.swimmer](**given_parameters(options))


def given_tolerance(options: argparse.Namespace) -> float | None:
    if options.tolerance is None:
        return None
    return check_tolerance(read_number(options.tolerance, "tolerance"))


def parameters_of(swimmer: AnySwimmer) -> dict[str, float | str]:
    values = {parameter.name: getattr(swimmer, parameter.name) for parameter in swimmer.parameters}
    return {name: str(value) if callable(value) else value for name, value in values.items()}
