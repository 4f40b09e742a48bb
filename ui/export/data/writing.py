"""Writes curves and sampled fields as CSV, NPZ and VTK, and the body's surface as VTP."""

import csv
from collections.abc import Iterator, Mapping
from itertools import repeat
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from tanktread.physics import FlightPath, InputError, Solution
from tanktread.physics.analysis.continuation import continued
from tanktread.physics.base.arrays import Floats, Mask, direction, in_three_dimensions
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.flight import DISTANCE_NAME
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.mesh import surface_mesh
from tanktread.physics.studies.units import Unit, Units
from tanktread.resources import VERSION
from tanktread.ui.export.data.curve_data import curve_columns
from tanktread.ui.export.data.vtk import write_grid, write_surface
from tanktread.viewmodels.document.edits.composing import only
from tanktread.viewmodels.document.edits.printing import meridian_of, printed, with_space
from tanktread.viewmodels.document.files import as_cell
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.document.numbers.report import amount_columns, settings_of
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.common.flights import flown
from tanktread.viewmodels.scenes.framing import fit_viewport
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

PLANE_POINTS, SPACE_POINTS = 201, 61
_DIMENSIONS = {"length": "a", "velocity": "vₛ", "pressure": "μvₛ/a", "vorticity": "vₛ/a"}
_ASCII = str.maketrans({"ₛ": "_s", "μ": "mu ", "⁻": "^-", "¹": "1"})


def field_units(units: Units | None) -> dict[str, Unit]:
    """Return each field's unit: SI if the swimmer has real units, and otherwise its own scale."""
    found = {key: units.si(unit) if units else Unit(1.0, unit) for key, unit in _DIMENSIONS.items()}
    return {key: Unit(factor, symbol.translate(_ASCII)) for key, (factor, symbol) in found.items()}


def field_columns(
    solution: Solution, points: Floats, mode: Mode, frame: Frame, units: Units | None
) -> dict[str, Floats]:
    """Sample the fields. In 3D, "vorticity" is azimuthal, and Cartesian components are added."""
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
    """Write CSV. `about` is repeated on every row, so that the file stays a plain table."""
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(map(as_cell, [*columns, *about]))
    cells = [map(as_cell, np.asarray(column).tolist()) for column in columns.values()]
    writer.writerows(
        zip(*cells, *(repeat(as_cell(value)) for value in about.values()), strict=False)
    )


def write_data(
    slide: Slide, target: Path, kind: str, tolerance: float | None, panel_key: str = ""
) -> Iterator[float]:
    """Write a panel's curves or fields, yielding progress. The default is the first printed."""
    chosen = slide.panel(panel_key)
    if chosen and not chosen.view.is_flat:
        raise InputError(f"a {chosen.view.label} panel has no file of data")
    views = only(slide, [panel for panel in slide.panels if panel.view.shows_subject])
    panels = [chosen] if chosen else _first_of_each_kind(printed(with_space(views, shown=False)))
    slide = flown(slide)
    subject, is_meridian = (
        slide.subjects_of(panels[0])[0],
        isinstance(panels[0].view, MeridianOptions),
    )
    solved = SolvedSlide(slide if is_meridian else only(slide, panels), tolerance)
    solution, mode = solved[subject.letter].solution, subject.modes[-1]
    subject.swimmer.warn_if_short(solution, tolerance)
    yield 0.2
    settings = settings_of(subject.swimmer)
    about: dict[str, Any] = {"mode": mode, "frame": subject.frame}
    if time := subject.unflown.time:
        factor, symbol = subject.units.si("a/vₛ") if subject.units else (1.0, "a/v_s")
        about |= {"moment": factor * time, "time_unit": symbol}
    units = {f"{key}_unit": unit.symbol for key, unit in field_units(subject.units).items()}
    about_fields = settings | about | units | {"version": VERSION}
    about_fields |= amount_columns(subject.unflown.experiment)
    if kind == "vtp":
        _write_body(target, solution, subject, about_fields)
        return
    parts = [] if kind == "vtk" or is_meridian else page_parts(solved)
    if graphs := [part.content for part in parts if isinstance(part.content, Graph)]:
        columns, shape = curve_columns(graphs, settings, about | {"version": VERSION}), (-1,)
        # What is the same on every row of an NPZ file is stored once.
        alike = [name for name in (*settings, *about) if len(np.unique(columns[name])) == 1]
        about = (
            {name: columns.pop(name)[0] for name in (*alike, "version")} if kind == "npz" else {}
        )
    else:
        view = (panels[0] if is_meridian else meridian_of(slide, subject.letter)).view
        assert isinstance(view, MeridianOptions)
        points = _grid(solution.swimmer.domain.body, view, in_space=kind == "vtk")
        shape, flat = points.shape[:-1], points.reshape(-1, points.shape[-1])
        columns = field_columns(solution, flat, mode, subject.frame, subject.units)
        about = about_fields
    yield 0.8
    if kind == "csv":
        with target.open("w", encoding="utf-8", newline="") as output:
            write_columns(output, columns, about)
    elif kind == "npz":
        arrays: dict[str, Any] = {key: np.reshape(values, shape) for key, values in columns.items()}
        with target.open("wb") as file:
            np.savez_compressed(file, **arrays, **about)
    else:
        hidden = _fill_cut_cells(columns, solution, subject, points)
        write_grid(target, columns, shape, hidden, about)


def write_path(subject: Subject, target: Path, path: FlightPath, start: AnySwimmer) -> None:
    """Write a path as CSV. The heading is the direction that the swimmer faces."""
    length = field_units(subject.units)["length"]
    time = subject.units.si("a/vₛ") if subject.units else Unit(1.0, "a/v_s")
    columns = {"time": time.factor * path.times}
    heading = -path.orientation[:, :, start.domain.body.axes[0]]
    for prefix, vectors in (("", length.factor * path.position), ("heading_", heading)):
        columns |= {prefix + axis: vectors[:, k] + 0.0 for k, axis in enumerate("xyz")}
    for name in start.flown_numbers:
        values = path.distance if name == DISTANCE_NAME else getattr(path, name)
        columns[name] = (length.factor if name in (CLEARANCE.name, DISTANCE_NAME) else 1) * values
    settings = settings_of(start).items()
    about = {f"start_{name}" if name in columns else name: value for name, value in settings}
    about |= {"frame": "lab"}
    about |= {"time_unit": time.symbol, "length_unit": length.symbol, "version": VERSION}
    about |= amount_columns(subject.unflown.experiment)
    with target.open("w", encoding="utf-8", newline="") as output:
        write_columns(output, columns, about)


def _fill_cut_cells(
    columns: dict[str, Floats], solution: Solution, subject: Subject, grid: Floats
) -> Mask:
    """Extrapolate the fields to all corners of cells cut by the surface, for ParaView's tracer.

    Also add the distance from the surface. Return a mask of the points deeper in the body.
    """
    from scipy.ndimage import binary_dilation

    domain, inside = solution.swimmer.domain, columns["inside"].astype(bool)
    points = in_three_dimensions(grid.reshape(len(inside), -1))
    fluid = ~inside.reshape(grid.shape[:-1])
    hidden = ~binary_dilation(fluid, np.ones((3,) * fluid.ndim)).ravel()
    names = [name for name in columns if name.startswith(("v", "pressure"))]

    def fields_at(places: Floats) -> Floats:
        shown = subject.modes[-1], subject.frame, subject.units
        found = field_columns(solution, places[:, : solution.dimensions], *shown)
        return np.column_stack([found[name] for name in names])

    cut = inside & ~hidden
    for name, values in zip(names, continued(fields_at, domain, points[cut]).T, strict=True):
        columns[name][cut] = values
    columns["distance"] = field_units(subject.units)["length"].factor * domain.clearance(points)
    return hidden


def _write_body(
    target: Path, solution: Solution, subject: Subject, about: Mapping[str, object]
) -> None:
    body, mode = solution.swimmer.domain.body, subject.modes[-1]
    scale = {key: unit.factor for key, unit in field_units(subject.units).items()}
    mesh = surface_mesh(body)
    points = mesh.points[:, : solution.dimensions]
    velocity = in_three_dimensions(solution.velocity(points, mode, subject.frame))
    fields = {
        "velocity": scale["velocity"] * velocity,
        "pressure": scale["pressure"] * solution.pressure(points, mode),
        "traction": scale["pressure"] * in_three_dimensions(solution.traction(points, mode)),
        "normal": body.nearest_surface(mesh.points, 1.0) - mesh.points,
    }
    write_surface(target, mesh._replace(points=scale["length"] * mesh.points), fields, about)


def _first_of_each_kind(slide: Slide) -> list[Panel]:
    """Return the first panel, and the first of each other kind that shows the same subject."""
    panels = slide.in_reading_order
    firsts: dict[type, Panel] = {}
    for panel in panels:
        if panel.subjects[0] == panels[0].subjects[0]:
            firsts.setdefault(type(panel.view), panel)
    return list(firsts.values())


def _grid(body: Body, view: MeridianOptions, in_space: bool) -> Floats:
    """Return a grid that covers the meridian view. In 3D, x varies fastest, as VTK requires."""
    look, in_space = view.look or fit_viewport(body), in_space and body.dimensions == 3
    steps = look.reach * np.linspace(-1, 1, SPACE_POINTS if in_space else PLANE_POINTS)
    if in_space:
        z, y, x = np.meshgrid(look.x + steps, steps, look.y + steps, indexing="ij")
        return np.stack([x, y, z], axis=-1)
    plane = look.x + steps + 1j * (look.y + steps[:, None])
    return body.in_space(plane, body.azimuth(view.plane))[..., : body.dimensions]
