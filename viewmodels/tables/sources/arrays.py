"""Makes sheets from arrays, and from NumPy's .npy and .npz files. Pickles are never loaded."""

import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.choices import SheetLayout
from tanktread.viewmodels.tables.headings import read_heading
from tanktread.viewmodels.tables.sheet import Row, Sheet
from tanktread.viewmodels.tables.sources.layout import MOST_COLUMNS

Array: TypeAlias = NDArray[Any]
_POINTS = re.compile(r"points?|pts|pos|positions?|coords|coordinates|xyz?|nodes", re.IGNORECASE)
_VELOCITY = re.compile(r"[uvw]|uvw?|[uv]_?[xyzr]|vel.*", re.IGNORECASE)
_BLOCK = 10_000


def read(data: bytes, name: str, layout: SheetLayout) -> Sheet:
    return sheet_of_arrays(_load(data, name), name, layout)


def sheet_of_arrays(arrays: dict[str, Array], name: str, layout: SheetLayout) -> Sheet:
    """Make columns of one matrix, or of the named arrays that have a value at each point."""
    stated = {key: str(each.item()) for key, each in arrays.items() if each.shape == ()}
    arrays = {key: each for key, each in arrays.items() if each.shape != ()}
    if len(arrays) == 1:
        key, table = next(iter(arrays.items()))
        if table.dtype.names:
            arrays = {field: table[field] for field in table.dtype.names}
        elif not _POINTS.fullmatch(key):
            return replace(sheet_of_columns(_numbered(table, name), name, layout), headings=[])
    columns, others = _columns(arrays, name)
    return replace(
        sheet_of_columns(columns, name, layout),
        length_unit=stated.get("length_unit", ""),
        velocity_unit=stated.get("velocity_unit", ""),
        statements=tuple((f"the entry {quote(k)}", f"{k} {text}") for k, text in stated.items()),
        notes=tuple(f"{quote(key)} is left out, as it has another shape" for key in others),
    )


def sheet_of_columns(columns: Mapping[str, Array], name: str, layout: SheetLayout) -> Sheet:
    """Make a sheet from 1D columns of equal length. Row numbers serve as line numbers."""
    length = len(next(iter(columns.values()), ()))
    if not length or not 2 <= len(columns) <= MOST_COLUMNS:
        raise InputError(f"{name} must have some rows, and from 2 to {MOST_COLUMNS} columns")
    for key, values in columns.items():
        if values.dtype.kind not in "biufU":
            raise InputError(f"{name}: {quote(key)} holds {values.dtype.name}, not real numbers")

    def rows() -> Iterator[Row]:
        for start in range(0, length, _BLOCK):
            parts = (each[start : start + _BLOCK].tolist() for each in columns.values())
            for line, values in enumerate(zip(*parts, strict=True), start + 1):
                if not (layout.skipped and layout.skips(line)):
                    yield Row(line, list(map(str, values)))

    sheet = Sheet(name, [read_heading(key) for key in columns], rows, decimal_mark=".")
    if not sheet.head:
        raise InputError(f"{name} has no rows left")
    return sheet


def components(key: str, vectors: Array) -> dict[str, Array]:
    """Split vectors into columns named as ParaView names them, such as "U:0"."""
    if vectors.shape[-1] == 1:
        return {key: vectors.ravel()}
    return {f"{key}:{k}": vectors[..., k].ravel() for k in range(vectors.shape[-1])}


def _load(data: bytes, name: str) -> dict[str, Array]:
    try:
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        if isinstance(loaded, np.ndarray):
            return {"": loaded}
        with loaded:
            return {key: np.asarray(loaded[key]) for key in loaded.files}
    except Exception as error:  # many kinds, for a broken file
        if "pickle" in str(error):
            raise InputError(
                f"{name} holds pickled Python objects, which are never loaded: save plain arrays"
            ) from None
        raise InputError(f"{name} is damaged: {error}") from None


def _numbered(table: Array, name: str) -> dict[str, Array]:
    if table.ndim < 2 or table.shape[-1] > MOST_COLUMNS:
        raise InputError(
            f"{name} has an array of shape {table.shape}, and not a row for each point"
        )
    return components("", table)


def _columns(arrays: dict[str, Array], name: str) -> tuple[dict[str, Array], list[str]]:
    """Return columns for the arrays with an entry at each point, and the other arrays' names."""
    arrays = _on_grid(arrays, name)
    shapes = [each.shape[:-1] for key, each in arrays.items() if _POINTS.fullmatch(key)]
    shapes += [each.shape for key, each in arrays.items() if key.lower() in ("x", "r", "theta")]
    commonest = Counter(each.shape for each in arrays.values()).most_common(1)
    shape = next(iter([*shapes, *(each for each, _ in commonest)]), ())
    columns, others = {}, []
    for key, values in arrays.items():
        if values.shape == shape:
            columns[key] = values.ravel()
        elif values.shape[:-1] == shape and values.shape[-1] <= 9:
            columns |= components(key, values)
        elif _VELOCITY.fullmatch(key):
            raise InputError(
                f"{name}: {quote(key)} has the shape {values.shape}, but the points have {shape}. "
                "Save a position for each velocity, as numpy.meshgrid gives"
            )
        else:
            others.append(key)
    return columns, others


def _on_grid(arrays: dict[str, Array], name: str) -> dict[str, Array]:
    """Broadcast a grid's 1D axes to its full shape, if their lengths show which is which."""
    shape = max((each.shape for each in arrays.values()), key=len, default=())
    axes = {k: each for k, each in arrays.items() if k.lower() in [*"xyzr"] and each.ndim == 1}
    lengths = sorted(len(each) for each in axes.values())
    if len(shape) < 2 or lengths != sorted(shape) or shape == (2, 2):  # that may be two vectors
        return arrays
    if len(set(shape)) < len(shape):
        raise InputError(
            f"{name} has a grid of shape {shape}, whose equal sides do not show which way "
            f"{' and '.join(axes)} run. Save a position for each value, as meshgrid gives"
        )
    spread = {
        key: np.broadcast_to(axis.reshape([n if n == len(axis) else 1 for n in shape]), shape)
        for key, axis in axes.items()
    }
    return arrays | spread
