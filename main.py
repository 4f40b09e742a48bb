"""Tanktread's entry point: the window, or a command if one is given."""

import atexit
import gc
import logging
import multiprocessing
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

if __name__ in ("__main__", "__mp_main__") and not getattr(sys, "frozen", False):
    # Run as a script, this checkout is the package, whether or not some copy is installed.
    sys.modules["tanktread"] = ModuleType("tanktread")
    sys.modules["tanktread"].__path__ = [str(Path(__file__).resolve().parent)]


def main(arguments: list[str] | None = None) -> int:
    _supply_streams()
    multiprocessing.freeze_support()
    logging.basicConfig(format="tanktread: %(message)s")
    if arguments is None and sys.argv[1:2] == ["--render-process"]:  # the exporter starts this
        with _loading():
            from tanktread.ui.view3d.render_server import serve

        return serve(sys.argv[2])
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        if not arguments:
            return _open_window(None)
        if len(arguments) == 1 and _is_file_name(arguments[0]):
            return _open_window(arguments[0])
        return _run_command(arguments)
    except KeyboardInterrupt:
        print("tanktread: interrupted", file=sys.stderr)
        return 130


def _supply_streams() -> None:
    """Give libraries somewhere to print, since a double click on Windows opens no streams."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115


def _is_file_name(argument: str) -> bool:
    """Return whether it has a dot or a slash, which no command's name has."""
    return not argument.startswith("-") and any(mark in argument for mark in "./\\")


@contextmanager
def _loading() -> Iterator[None]:
    from tanktread.ui.loading import load_numerics

    gc.disable()  # importing makes no garbage, but would set off many searches for it
    load_numerics()
    yield
    gc.enable()


def _run_command(arguments: list[str]) -> int:
    with _loading():
        from tanktread.ui.cli.commands import run

    atexit.register(gc.freeze)  # or Python would search all its objects for garbage as it ends
    return run(arguments)


def _open_window(file: str | None) -> int:
    from tanktread.ui.launch import launch

    return launch(file)


if __name__ == "__main__":
    sys.exit(main())
