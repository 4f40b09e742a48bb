"""Reads the command line, and turns failures into one line and an exit status."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Callable
from typing import NoReturn

from tanktread.physics import InputError
from tanktread.resources import VERSION
from tanktread.ui.cli import export, sample, solve, sweep, validate

COMMANDS = (solve, sweep, sample, export, validate)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def run(arguments: list[str], open_window: Callable[[str | None], int]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # for a terminal that has no θ
    try:
        if len(arguments) == 1 and _is_file_name(arguments[0]):
            return open_window(arguments[0])
        options = _parser().parse_args(_attach_values(arguments))
        if options.command is None:
            return open_window(None)
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: _say(f"warning: {message}")
            return int(options.run(options))
    except InputError as error:
        _say(str(error))
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except MemoryError:
        _say("there is not enough free memory")
        return 1


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="tanktread",
        usage="tanktread [FILE] | tanktread COMMAND …",
        description="A laboratory for Purcell's toroidal swimmer. No command opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"tanktread {VERSION}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="tanktread")
    for command in COMMANDS:
        command.add_to(commands)
    return parser


def _is_file_name(argument: str) -> bool:
    """No command has a dot or a slash in it."""
    return not argument.startswith("-") and any(mark in argument for mark in "./\\")


def _attach_values(arguments: list[str]) -> list[str]:
    """Joins ``--stroke -cos(theta)``, which argparse would take for two flags."""
    joined: list[str] = []
    for argument in arguments:
        is_value = argument.startswith("-") and not argument.startswith("--")
        follows_flag = bool(joined) and joined[-1].startswith("--") and "=" not in joined[-1]
        if is_value and follows_flag and argument not in ("-h", "-o"):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    return joined


def _say(message: str) -> None:
    print(f"tanktread: {message}", file=sys.stderr)
