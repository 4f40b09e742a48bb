"""The theory's values for a table's rows."""

import numpy as np

from tanktread.physics.studies.fitting.row_fit import RowModel
from tanktread.physics.studies.fitting.rows import Rows


def predicted(experiment, result, after_solve=lambda: None, **settings):
    """In SI if the experiment has real units."""
    columns = {name: np.asarray(values, float) for name, values in settings.items()}
    nothing = np.zeros(len(next(iter(columns.values()))))
    in_si = frozenset([result] if experiment.units else [])
    rows = Rows("made up", columns, result, nothing, in_si=in_si)
    return RowModel(experiment, rows, after_solve=after_solve)({}).predicted
