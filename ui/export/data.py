"""Curves and sampled fields as CSV, NPZ and VTK."""

import csv
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import repeat
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.arrays import Floats, direction
from tanktread.physics.flow import Frame, Mode
from tanktread.resources import VERSION
from tanktread.ui.export.vtk import write_vtk
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.numbers.report import settings_of
from tanktread.viewmodels.document.numbers.units import Unit, Units
from tanktread.viewmodels.document.saving.files import as_cell
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.framing import fit_viewport
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.pages import page_views, printed_panes
from tanktread.viewmodels.scenes.solved import FINE, Solved

PLANE_POINTS, SPACE_POINTS = 201, 61
_DIMENSIONS = {"length": "a", "velocity": "vₛ", "pressure": "μvₛ/a", "vorticity": "vₛ/a"}
_ASCII = str.maketrans({"ₛ": "_s", "μ": "mu ", "⁻": "^-", "¹": "1"})


def field_units(units: Units | None) -> dict[str, Unit]:
    """SI if the swimmer has real units, and otherwise its own scales."""
    found = {key: units.si(unit) if units else Unit(1.0, unit) for key, unit in _DIMENSIONS.items()}
    return {key: Unit(factor, symbol.translate(_ASCII)) for key, (factor, symbol) in found.items()}


def field_columns(
    solution: Solution, points: Floats, mode: Mode, frame: Frame, units: Units | None
) -> dict[str, Floats]:
    """In space, "vorticity" is the component round the axis, and the Cartesian ones follow it."""
    scale = {key: unit.factor for key, unit in field_units(units).items()}
    axes = "xyz"[: solution.dimensions]
    velocity = scale["velocity"] * solution.velocity(points, mode, frame)
    vorticity = scale["vorticity"] * solution.vorticity(points, mode)
    columns = {axis: scale["length"] * points[:, k] for k, axis in enumerate(axes)}
    columns |= {f"v_{axis}": velocity[:, k] for k, axis in enumerate(axes)}
    columns |= {
        "pressure": scale["pressure"] * solution.pressure(points, mode),
        "vorticity": vorticity,
    }
    if solution.dimensions == 3:
        outward = direction(points[:, 0] + 1j * points[:, 1])
        columns["vorticity"] = outward.real * vorticity[:, 1] - outward.imag * vorticity[:, 0]
        columns |= {f"vorticity_{axis}": vorticity[:, k] for k, axis in enumerate(axes)}
    return columns | {"inside": np.isnan(velocity[:, 0]).astype(int)}


def write_columns(output: TextIO, columns: Mapping[str, Any], about: Mapping[str, object]) -> None:
    """`about` is repeated on every row, so that the file stays a table that anything reads."""
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(map(as_cell, [*columns, *about]))
    cells = [map(as_cell, np.asarray(column).tolist()) for column in columns.values()]
    writer.writerows(
        zip(*cells, *(repeat(as_cell(value)) for value in about.values()), strict=False)
    )


def write_data(
    document: Document, target: Path, kind: str, tolerance: float | None
) -> Iterator[float]:
    """The first of the document's flat views: its curves, or its fields on a grid."""
    solved = Solved(document.swimmer, replace(FINE, tolerance=tolerance))
    document.swimmer.warn_if_short(solved.solution, tolerance)
    yield 0.2
    about = {**settings_of(document.swimmer), "mode": document.modes[-1], "frame": document.frame}
    graphs = []
    if kind != "vtk" and printed_panes(document)[0] != "meridian":
        graphs = [
            v.content for v in page_views(document, solved, {}) if isinstance(v.content, Graph)
        ]
    if graphs:
        columns, shape = _curve_columns(graphs), (-1,)
    else:
        points = _grid(document, solved.solution, in_space=kind == "vtk")
        shape, flat = points.shape[:-1], points.reshape(-1, points.shape[-1])
        columns = field_columns(
            solved.solution, flat, document.modes[-1], document.frame, document.units
        )
        about |= {f"{key}_unit": unit.symbol for key, unit in field_units(document.units).items()}
    about["version"] = VERSION
    yield 0.8
    if kind == "csv":
        with target.open("w", encoding="utf-8", newline="") as output:
            write_columns(output, columns, about)
    elif kind == "npz":
        arrays: dict[str, Any] = {key: np.reshape(values, shape) for key, values in columns.items()}
        with target.open("wb") as file:
            np.savez_compressed(file, **arrays, **about)  # type: ignore[arg-type]
    else:
        write_vtk(target, columns, shape, about)


def write_path(document: Document, target: Path, log: Floats) -> None:
    """From the log of a `Flight`. The heading is the direction of the body's −z, in the lab."""
    length = field_units(document.units)["length"]
    time = document.units.si("a/vₛ") if document.units else Unit(1.0, "a/v_s")
    axes = body_of(document.swimmer).axes
    columns = {"time": time.factor * log[:, 0]}
    for prefix, first, factor in (("", 1, length.factor), ("heading_", 4, 1.0)):
        columns |= {
            prefix + axis: factor * log[:, first + axes.index(axis)] + 0.0 for axis in "xyz"
        }
    about = {**settings_of(document.swimmer), "frame": "lab"}
    about |= {"time_unit": time.symbol, "length_unit": length.symbol, "version": VERSION}
    with target.open("w", encoding="utf-8", newline="") as output:
        write_columns(output, columns, about)


def _curve_columns(graphs: list[Graph]) -> dict[str, Any]:
    rows = [
        (
            " ".join(filter(None, (graph.title, trace.label))) or "exact",
            x,
            y,
            error,
            str(graph.x.label),
            str(graph.y.label),
        )
        for graph in graphs
        for trace in graph.traces
        for x, y, error in zip(
            trace.x, trace.y, repeat(np.nan) if trace.errors is None else trace.errors, strict=False
        )
    ]
    names = "curve", "x", "y", "y_error", "x_quantity", "y_quantity"
    return {
        name: np.array(column) for name, column in zip(names, zip(*rows, strict=True), strict=True)
    }


def _grid(document: Document, solution: Solution, in_space: bool) -> Floats:
    """Over the meridian view. In space, x varies fastest, as VTK wants it."""
    body = body_of(document.swimmer)
    view = document.view.viewport or fit_viewport(body)
    steps = view.reach * np.linspace(
        -1, 1, SPACE_POINTS if in_space and solution.dimensions == 3 else PLANE_POINTS
    )
    if in_space and solution.dimensions == 3:
        z, y, x = np.meshgrid(view.x + steps, steps, view.y + steps, indexing="ij")
        return np.stack([x, y, z], axis=-1)
    upward, axial = np.meshgrid(view.y + steps, view.x + steps, indexing="ij")
    if solution.dimensions == 2:
        return np.stack([axial, upward], axis=-1)
    tilt = body.tilt(document.plane)
    return np.stack([upward * np.cos(tilt), upward * np.sin(tilt), axial], axis=-1)
