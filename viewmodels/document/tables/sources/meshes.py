"""VTK meshes: the values at their points, or else at the centres of their cells."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from tanktread.physics import InputError
from tanktread.viewmodels.document.tables.choices import Layout
from tanktread.viewmodels.document.tables.sheet import Sheet
from tanktread.viewmodels.document.tables.sources.arrays import Array, components, sheet_of_columns

_XML_KIND = re.compile(rb"<VTKFile[^>]*?\btype=[\"'](\w+)")
# Our own files have their settings in fields of text, which meshio cannot read.
_SETTINGS = re.compile(rb"FIELD FieldData \d\nsettings 1 \d+ char\n(.*)(?s:.*?)\n(?=DIMENSIONS)")


def read(data: bytes, name: str, layout: Layout) -> Sheet:
    settings = _SETTINGS.search(data[:100_000])
    stated = dict(re.findall(rb'"(\w+)_unit": "([ -~]*?)"', settings[1])) if settings else {}
    mesh = _load(data.replace(settings[0], b"", 1) if settings else data, name)
    points, fields, notes = mesh.points, dict(mesh.point_data), []
    if not _has_vectors(fields) and mesh.cell_data:
        in_cells = {key: np.concatenate(parts) for key, parts in mesh.cell_data.items()}
        if _has_vectors(in_cells):
            points, fields = _centres(mesh, name), in_cells
            notes = ["the values of cells are taken to be at the mean of their corners"]
    columns = components("Points", points)
    for key, values in fields.items():
        if not len(points) or len(values) != len(points):
            raise InputError(f"{name} is damaged: it has no value of {key} for each point")
        columns |= components(key, np.reshape(values, (len(points), -1)))
    return replace(
        sheet_of_columns(columns, name, layout),
        length_unit=stated.get(b"length", b"").decode(),
        velocity_unit=stated.get(b"velocity", b"").decode(),
        notes=tuple(notes),
    )


def _load(data: bytes, name: str) -> Any:
    import meshio

    xml = _XML_KIND.search(data[:1000])
    if (xml and xml[1] != b"UnstructuredGrid") or b"DATASET POLYDATA" in data[:1000]:
        kind = xml[1].decode() if xml else "PolyData"
        raise InputError(
            f"{name} is VTK {kind}, which cannot be read: in ParaView, save it as CSV, or apply "
            "Append Datasets and save it as .vtu"
        )
    with tempfile.TemporaryDirectory() as folder:  # meshio reads only files on a disk
        path = Path(folder) / "mesh"
        path.write_bytes(data)
        try:
            return (meshio.vtu if xml else meshio.vtk).read(str(path))
        except Exception as error:  # many kinds, for a broken file
            reason = str(error) or "it is damaged"
            raise InputError(f"{name} is not a VTK mesh that can be read: {reason}") from None


def _has_vectors(fields: dict[str, Array]) -> bool:
    named = any(key.lower() in ("u", "v", "w") or "vel" in key.lower() for key in fields)
    return named or any(np.shape(values)[1:] in ((2,), (3,)) for values in fields.values())


def _centres(mesh: Any, name: str) -> Array:
    try:
        return np.concatenate([mesh.points[block.data].mean(axis=1) for block in mesh.cells])
    except (IndexError, TypeError, ValueError):
        raise InputError(
            f"{name} has values in cells whose centres are not known: in ParaView, apply "
            "Cell Data to Point Data"
        ) from None
