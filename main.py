"""Tanktread's entry point: the window, or a command if one is given."""

import logging
import multiprocessing
import sys
from pathlib import Path
from types import ModuleType

if __name__ in ("__main__", "__mp_main__") and not getattr(sys, "frozen", False):
    # Run as a script, this checkout is the package, whether or not some copy is installed.
    sys.modules["tanktread"] = ModuleType("tanktread")
    sys.modules["tanktread"].__path__ = [str(Path(__file__).resolve().parent)]


def main(arguments: list[str] | None = None) -> int:
    multiprocessing.freeze_support()
    logging.basicConfig(format="tanktread: %(message)s")
    try:
        from tanktread.ui.cli.commands import run

        return run(sys.argv[1:] if arguments is None else arguments, _open_window)
    except KeyboardInterrupt:
        print("tanktread: interrupted", file=sys.stderr)
        return 130


def _open_window(file: str | None) -> int:
    from tanktread.ui.launch import launch

    return launch(file)


if __name__ == "__main__":
    sys.exit(main())
