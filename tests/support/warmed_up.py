"""Imported only by the process from which the tests' workers are forked. See `support.workers`."""

import gc
import os

import matplotlib.backends.backend_pdf  # noqa: F401
import scipy.interpolate
import scipy.optimize  # noqa: F401

import tanktread.ui.export.jobs
import tanktread.ui.export.proofing
import tanktread.ui.export.still
import tanktread.ui.export.talk.page
import tanktread.viewmodels.background.worker  # noqa: F401
from tanktread.ui.export.formulas import measured

measured(r"\aleph")  # builds the parser of formulas
gc.freeze()
# A worker gives way to its window, and so would starve while other tests keep the cores busy.
del os.nice
