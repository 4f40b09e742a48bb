"""Reads the command line, and turns failures into one line and an exit status."""

import argparse
import errno
import io
import os
import sys
import warnings
from functools import cache
from typing import NoReturn

from tanktread.physics import InputError
from tanktread.resources import VERSION
from tanktread.ui.cli import export, fit, sample, solve, sweep, validate
from tanktread.ui.cli.launcher import command as launcher
from tanktread.ui.cli.originals import original_kept
from tanktread.viewmodels.document.files import reason_of

COMMANDS = (solve, sweep, sample, fit, export, validate, launcher)
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)


class _CommandParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal may have no θ. A pipe or a file must, though Windows would give it cp1252.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        parser = _parser()
        options = parser.parse_args(_mark_values(arguments))
        if options.command is None:
            parser.error("name a command or a file")
        with warnings.catch_warnings(), original_kept(options):
            say_once = cache(_say)
            warnings.showwarning = lambda message, *_: say_once(f"warning: {message}")
            status = int(options.run(options))
            sys.stdout.flush()
            return status
    except InputError as error:
        _say(str(error))
        return 2
    except OSError as error:
        # Discard unwritten output, or Python would try again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno not in _CLOSED_PIPE:
            _say(f"{error.filename}: {reason_of(error)}" if error.filename else reason_of(error))
        return 1
    except MemoryError:
        _say("there is not enough free memory")
        return 1


def _parser() -> argparse.ArgumentParser:
    parser = _CommandParser(
        prog="tanktread",
        usage="tanktread [FILE] | tanktread COMMAND …",
        description="A laboratory for Purcell's toroidal swimmer. No command opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"tanktread {VERSION}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="tanktread")
    for command in COMMANDS:
        command.add_to(commands)
    return parser


def _mark_values(arguments: list[str]) -> list[str]:
    """Put a space before values such as ``-1e-3``, which argparse would take for flags."""
    marked, takes_value = [], False
    for argument in arguments:
        is_flag = argument.startswith("--") or argument in ("-h", "-o")
        marked.append(
            f" {argument}" if takes_value and argument[:1] == "-" and not is_flag else argument
        )
        takes_value = argument.startswith("--") if is_flag else takes_value
    return marked


def _say(message: str) -> None:
    print(f"tanktread: {message}", file=sys.stderr)
