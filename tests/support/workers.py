"""Spares each background process of a test's window the second that its imports would take.

On Linux these processes are forked from one that has made the imports and nothing else. Jobs and
results are still pickled. Other systems spawn them, as does the program in test_process.py.
"""

import multiprocessing
import sys
from types import SimpleNamespace

import pytest

from tanktread.viewmodels.background import worker

_IMPORTED_ONCE = [
    worker.__name__,
    "tanktread.ui.export.jobs",
    "tanktread.ui.export.page.proofing",
    "tanktread.ui.export.page.talk",
    "tanktread.ui.export.figure.still",
    "matplotlib.backends.backend_pdf",
    "scipy.interpolate",
    "scipy.optimize",
]


@pytest.fixture(scope="session", autouse=True)
def forked_workers():
    with pytest.MonkeyPatch.context() as patch:
        if sys.platform == "linux":
            context = multiprocessing.get_context("forkserver")
            context.set_forkserver_preload(_IMPORTED_ONCE)
            patch.setattr(worker, "multiprocessing", SimpleNamespace(get_context=lambda _: context))
        yield
