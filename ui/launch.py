"""Opens the window, or says in one line why it cannot."""

import gc
import os
import sys

_WITHOUT_DISPLAY = "the commands solve, sweep, sample, fit, figure, export and validate need none"


def launch(file: str | None) -> int:
    has_windows = sys.platform in ("win32", "darwin")
    if not has_windows and not any(
        map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        return refuse("there is no display to open the window on")
    gc.disable()  # already now, because it would slow these imports down
    try:
        from tanktread.ui.app import run
    except ImportError as error:
        return refuse(f"the window needs a display and a library that is missing ({error})")
    return run(file, refuse)


def refuse(reason: str) -> int:
    print(f"tanktread: {reason}; {_WITHOUT_DISPLAY}", file=sys.stderr, flush=True)
    return 1
