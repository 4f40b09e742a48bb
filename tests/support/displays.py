"""Gives each pytest-xdist worker an X server, because only one window on a server has the focus."""

import os
import subprocess
import sys

import pytest

_XVFB = "Xvfb -displayfd 1 -screen 0 1600x1000x24 -noreset -nolisten tcp"


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node):
    """The controller owns the servers, so that a worker which crashes leaves none behind."""
    if sys.platform != "linux":
        raise pytest.UsageError("Only on Linux can each worker have a display: leave out -n.")
    if os.environ.get("DISPLAY"):  # without one the window's tests must fail, as in one process
        # It complains of each display number that it finds taken.
        server = subprocess.Popen(_XVFB.split(), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        node.config.add_cleanup(server.communicate)
        node.config.add_cleanup(server.terminate)
        node.workerinput["display"] = f":{int(server.stdout.readline())}"


def pytest_configure(config):
    if display := getattr(config, "workerinput", {}).get("display"):
        os.environ["DISPLAY"] = display
