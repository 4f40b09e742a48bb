"""Opens the window, or says in one line why it cannot."""

import gc
import os
import sys
from collections.abc import Callable

from tanktread.ui.loading import load_graphics, load_numerics

_WITHOUT_DISPLAY = "the commands solve, sweep, sample, fit, figure, export and validate need none"
_ERROR_ICON = 0x10


def launch(file: str | None) -> int:
    has_windows = sys.platform in ("win32", "darwin")
    if not has_windows and not any(
        map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        return refuse("there is no display to open the window on")
    try:
        return _load_window()(file, refuse)
    except ImportError as error:
        return refuse(f"the window needs a display and a library that is missing ({error})")
    except Exception as error:
        _show_without_qt(f"Tanktread could not start: {type(error).__name__}: {error}")
        raise


def refuse(reason: str) -> int:
    print(f"tanktread: {reason}; {_WITHOUT_DISPLAY}", file=sys.stderr, flush=True)
    _show_without_qt(f"Tanktread could not start: {reason}")
    return 1


def _load_window() -> Callable[[str | None, Callable[[str], int]], int]:
    """Import the window, and return the function that runs it."""
    gc.disable()  # garbage collection would slow these imports down
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # or it starts threads that the window never uses
    load_numerics()
    load_graphics()
    from tanktread.ui.app import run

    return run


def _show_without_qt(message: str) -> None:
    """Show a message box on Windows if there is no console, as after a double click."""
    if sys.platform == "win32" and sys.__stderr__ is None:
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "Tanktread", _ERROR_ICON)
