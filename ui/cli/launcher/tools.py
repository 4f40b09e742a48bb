"""Runs the desktop's own tools."""

import os
import shutil
import subprocess
from pathlib import Path

from tanktread.physics import InputError
from tanktread.ui.cli.launcher.program import is_frozen


def run_tool(tool: str, *arguments: str | Path, **variables: str) -> None:
    """Run `tool` with `variables` added to its environment. Raise `InputError` if it fails."""
    result = subprocess.run(
        [tool, *arguments],
        env=_system_environment() | variables,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
    )
    if result.returncode:
        complaint = result.stderr.strip().partition("\n")[0] or f"status {result.returncode}"
        raise InputError(f"{Path(tool).name} failed: {complaint}")


def run_if_present(tool: str, *arguments: str | Path) -> None:
    """Run a tool that refreshes a cache, if it exists. A desktop without it has no such cache."""
    if shutil.which(tool):
        run_tool(tool, *arguments)


def _system_environment() -> dict[str, str]:
    environment = dict(os.environ)
    if is_frozen():
        # A bundle puts its own libraries first, and the system's tools were built for others.
        environment["LD_LIBRARY_PATH"] = environment.pop("LD_LIBRARY_PATH_ORIG", "")
    return environment
