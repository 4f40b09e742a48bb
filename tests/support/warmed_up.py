"""Imported only by the process from which the tests' workers are forked. See `support.workers`."""

import gc
import os

import matplotlib.backends.backend_pdf  # noqa: F401
import scipy.interpolate
import scipy.optimize  # noqa: F401

import tanktread.ui.export.figure.still
import tanktread.ui.export.jobs
import tanktread.ui.export.page.proofing
import tanktread.ui.export.page.talk
import tanktread.viewmodels.background.worker  # noqa: F401
from tanktread.ui.export import slide_workers
from tanktread.ui.maths.formulas import parsed

parsed(r"\aleph")  # builds the parser of formulas
slide_workers.MOST_PROCESSES = 1
gc.freeze()
# A worker gives way to its window, and so would starve while other tests keep the cores busy.
del os.nice
