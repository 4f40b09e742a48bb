"""Spares each background process of a test's window the seconds that it takes to get ready.

On Linux these processes are forked from one that has run `support.warmed_up`. Jobs and results are
still pickled. Other systems spawn them, as does the whole program in test_process.py.
"""

import multiprocessing
import os
import sys
from functools import cache
from multiprocessing import forkserver
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from support.command import ROOT
from tanktread.ui.export import slide_workers
from tanktread.viewmodels.background import worker


@cache
def _forking_context(_method):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["support.warmed_up"])
    with patch.dict(os.environ, PYTHONPATH=str(ROOT / "tests")):
        forkserver.ensure_running()
    return context


@pytest.fixture(scope="session", autouse=True)
def forked_workers():
    with pytest.MonkeyPatch.context() as patched:
        patched.setattr(slide_workers, "MOST_PROCESSES", 1)  # other tests need the other cores
        if sys.platform == "linux":
            patched.setattr(
                worker, "multiprocessing", SimpleNamespace(get_context=_forking_context)
            )
        yield
