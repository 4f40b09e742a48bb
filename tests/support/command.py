import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = [sys.executable, str(ROOT / "main.py")]


def without_display(**extra):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return {name: value for name, value in os.environ.items() if name not in hidden} | extra


def run_program(*arguments, **environment):
    """In a process of its own, with no display."""
    return subprocess.run(
        [*PROGRAM, *map(str, arguments)],
        env=without_display(**environment),
        capture_output=True,
        encoding="utf-8",
        timeout=240,
    )
