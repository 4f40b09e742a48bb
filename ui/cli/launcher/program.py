"""What every desktop is told about this copy of Tanktread."""

import sys
from pathlib import Path

from tanktread import resources

NAME = "Tanktread"
SUMMARY = "A laboratory for Purcell's toroidal swimmer"
PROJECT_KIND = "Tanktread project"
MEDIA_TYPE = "application/x-tanktread"

_RESOURCES = Path(resources.__file__).absolute().parent


def is_frozen() -> bool:
    return bool(getattr(sys, "frozen", False))


def command_line() -> list[str]:
    """Return the command that starts this copy from any folder, with nothing on PATH."""
    # Links are not followed: an environment's Python is a link to one that lacks our libraries.
    if is_frozen():
        return [sys.executable]
    return [sys.executable, str(_RESOURCES.parent / "main.py")]


def icon(suffix: str) -> Path:
    return _RESOURCES / "icons" / f"tanktread{suffix}"
