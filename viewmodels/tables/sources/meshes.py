"""Reads the values of a VTK data set at its points, or else at the centres of its cells."""

import re
import tempfile
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from tanktread.physics import InputError
from tanktread.viewmodels.tables.choices import SheetLayout
from tanktread.viewmodels.tables.sheet import Sheet
from tanktread.viewmodels.tables.sources.arrays import Array, components, sheet_of_columns
from tanktread.viewmodels.tables.sources.isolation import read_apart

_MOST_POINTS = 20_000_000
_END = "end_of_file"
_CENTRES = "mean of the corners"


def read(data: bytes, name: str, layout: SheetLayout) -> Sheet:
    failure = f"{name} is not a VTK mesh that can be read"
    columns, is_in_cells, settings = read_apart(_read_columns, data, failure)
    note = "the values of cells are taken to be at the mean of their corners"
    return replace(
        sheet_of_columns(columns, name, layout),
        length_unit=settings.get("length_unit", ""),
        velocity_unit=settings.get("velocity_unit", ""),
        notes=(note,) if is_in_cells else (),
    )


def _vtk(module: str) -> Any:
    """Import from cvista, a small build of VTK, or from VTK on systems that it is not made for."""
    return import_module(f"{'cvista' if find_spec('cvista') else 'vtkmodules'}.{module}")


def _read_columns(data: bytes) -> tuple[dict[str, Array], bool, dict[str, str]]:
    """Return the columns, whether they are those of cells, and the settings of our own exports."""
    mesh = _load(data)
    at_points, in_cells = _arrays(mesh.GetPointData()), _arrays(mesh.GetCellData())
    corners = _vtk("vtkCommonCore").vtkDoubleArray()
    corners.DeepCopy(mesh.GetPoints().GetData())
    is_in_cells = _likeness_to_a_flow(in_cells) > _likeness_to_a_flow(at_points)
    points = _numbers(_centres(mesh, corners) if is_in_cells else corners)
    columns = components("Points", points)
    for key, values in (in_cells if is_in_cells else at_points).items():
        if len(values) != len(points):
            raise InputError(f"it has no value of {key} for each point")
        columns |= {k: each for k, each in components(key, values).items() if k not in columns}
    about = mesh.GetFieldData().GetAbstractArray("description")
    lines = [str(about.GetValue(k)) for k in range(about.GetNumberOfValues())] if about else []
    return columns, is_in_cells, dict(line.partition(" = ")[::2] for line in lines)


def _load(data: bytes) -> Any:
    """Load a mesh, and check that it is whole: VTK pads a truncated file with garbage."""
    core = _vtk("vtkCommonCore")
    messages = core.vtkStringOutputWindow()
    core.vtkOutputWindow.SetInstance(messages)
    is_legacy = data.startswith(b"# vtk")
    if is_legacy:
        reader = _vtk("vtkIOLegacy").vtkDataSetReader()
        for kind in ("Scalars", "Vectors", "Normals", "Tensors", "Fields"):
            getattr(reader, f"ReadAll{kind}On")()
    else:
        reader = _vtk("vtkIOXML").vtkXMLGenericDataObjectReader()
    with tempfile.TemporaryDirectory() as folder:  # these two readers need a file on a disk
        path = Path(folder) / "mesh"
        # The legacy reader reports this extra word only if it has read everything before it.
        path.write_bytes(data + f"\n\n\n{_END}\n".encode() if is_legacy else data)
        reader.SetFileName(str(path))
        reader.Update()
    mesh, errors = reader.GetOutput(), messages.GetOutput().split("ERROR")[1:]
    is_whole = _END in "".join(errors[:1]) if is_legacy else b"</VTKFile>" in data[-1000:]
    if mesh is None or not is_whole or (errors and not is_legacy):
        raise InputError("it is damaged")
    if not 0 < mesh.GetNumberOfPoints() <= _MOST_POINTS:
        raise InputError(f"it must have from 1 to {_MOST_POINTS:,} points")
    return mesh


def _arrays(fields: Any) -> dict[str, Array]:
    """Return the numeric arrays by name."""
    arrays = map(fields.GetArray, range(fields.GetNumberOfArrays()))
    return {each.GetName() or "": _numbers(each) for each in arrays if each is not None}


def _numbers(array: Any) -> Array:
    values = _vtk("util.numpy_support").vtk_to_numpy(array)
    return values.reshape(-1, array.GetNumberOfComponents()).copy()


def _likeness_to_a_flow(fields: dict[str, Array]) -> tuple[bool, bool]:
    """Return whether any array is named like a velocity, and whether any is a vector."""
    is_named = any(re.match("[uvw](_?[xyz]|mean)?$|.*vel", key.lower()) for key in fields)
    vectors = (key for key, values in fields.items() if values.shape[1] in (2, 3))
    return is_named, any("normal" not in key.lower() for key in vectors)


def _centres(mesh: Any, corners: Any) -> Any:
    bare = mesh.NewInstance()
    bare.CopyStructure(mesh)
    corners.SetName(_CENTRES)
    bare.GetPointData().AddArray(corners)
    averaging = _vtk("vtkFiltersCore").vtkPointDataToCellData()
    averaging.SetInputData(bare)
    averaging.Update()
    return averaging.GetOutput().GetCellData().GetArray(_CENTRES)
