"""Reads matrices and the fields of structures from MATLAB's .mat files, up to version 7."""

import io
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tanktread.physics import InputError
from tanktread.viewmodels.tables.choices import SheetLayout
from tanktread.viewmodels.tables.sheet import Sheet
from tanktread.viewmodels.tables.sources.arrays import Array, sheet_of_arrays
from tanktread.viewmodels.tables.sources.isolation import read_apart


def read(data: bytes, name: str, layout: SheetLayout) -> Sheet:
    failure = f"{name} is not a MATLAB file that can be read"
    return sheet_of_arrays(read_apart(_read_arrays, data, failure), name, layout)


def _read_arrays(data: bytes) -> dict[str, Array]:
    """Return the arrays by name, using the full path, as in "run1.speed", if names repeat."""
    from scipy.io import loadmat  # slow to import

    found = dict(_leaves(loadmat(io.BytesIO(data), simplify_cells=True), ()))
    counts = Counter(path[-1] for path in found)
    return {path[-1] if counts[path[-1]] == 1 else ".".join(path): a for path, a in found.items()}


def _leaves(value: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Array]]:
    from scipy.io.matlab import MatlabOpaque

    if isinstance(value, list) and value and all(isinstance(each, Mapping) for each in value):
        value = {key: [each[key] for each in value] for key in value[0]}  # an array of structures
    if isinstance(value, Mapping):
        for key, each in value.items():
            if not key.startswith("__"):
                yield from _leaves(each, (*path, key))
    elif isinstance(value, MatlabOpaque):
        raise InputError("it holds a table or another object. Save it with writetable, as CSV")
    elif not isinstance(value, list) or all(map(np.isscalar, value)):
        array = np.asarray(value)
        if array.size and array.dtype.kind != "O":
            yield path, array
