"""Writes VTK files for ParaView: fields on a grid, and the body's surface."""

import json
from base64 import b64encode
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ElementTree, SubElement

import numpy as np
from numpy.typing import NDArray

from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.geometry.mesh import SurfaceMesh
from tanktread.resources import VERSION

_HIDDEN_POINT = 2


def write_grid(
    target: Path,
    columns: dict[str, Floats],
    shape: tuple[int, ...],
    hidden: Mask,
    about: Mapping[str, object],
) -> None:
    """Write a legacy structured grid. ParaView skips any cell that has a `hidden` corner."""
    count = len(columns["x"])

    def vector(prefix: str) -> Floats:
        return np.column_stack([columns.get(f"{prefix}{axis}", np.zeros(count)) for axis in "xyz"])

    def binary(values: Floats) -> bytes:
        return np.nan_to_num(values).astype(">f8").tobytes() + b"\n"

    columns.setdefault("vorticity_z", columns["vorticity"])
    sizes = " ".join(map(str, [*shape[::-1], 1][:3]))
    with target.open("wb") as file:
        file.write(f"# vtk DataFile Version 4.2\nTanktread {VERSION}\nBINARY\n".encode())
        file.write(b"DATASET STRUCTURED_GRID\n" + _settings_field(about))
        file.write(f"DIMENSIONS {sizes}\nPOINTS {count} double\n".encode() + binary(vector("")))
        file.write(f"POINT_DATA {count}\nVECTORS velocity double\n".encode() + binary(vector("v_")))
        file.write(f"FIELD FieldData 5\npressure 1 {count} double\n".encode())
        file.write(binary(columns["pressure"]))
        file.write(f"vorticity 3 {count} double\n".encode() + binary(vector("vorticity_")))
        for name, flags in (
            ("inside", columns["inside"]),
            ("vtkGhostType", _HIDDEN_POINT * hidden),
        ):
            file.write(f"{name} 1 {count} unsigned_char\n".encode())
            file.write(flags.astype(np.uint8).tobytes() + b"\n")
        file.write(f"distance 1 {count} double\n".encode() + binary(columns["distance"]))


def write_surface(
    target: Path, mesh: SurfaceMesh, fields: Mapping[str, Floats], about: Mapping[str, object]
) -> None:
    """Write the mesh and its fields as XML PolyData."""
    root = Element("VTKFile", type="PolyData", version="1.0", byte_order="LittleEndian")
    data = SubElement(root, "PolyData")
    lines = _description(about)
    text = np.frombuffer(b"".join(line + b"\0" for line in lines), np.uint8)
    _add_array(SubElement(data, "FieldData"), "description", text, "String", len(lines))
    count, corners = mesh.cells.shape
    kind = "Polys" if corners == 3 else "Lines"
    sizes = {"NumberOfPoints": str(len(mesh.points)), f"NumberOf{kind}": str(count)}
    piece = SubElement(data, "Piece", sizes)
    _add_array(SubElement(piece, "Points"), "points", mesh.points)
    cells = SubElement(piece, kind)
    _add_array(cells, "connectivity", mesh.cells.ravel().astype("<i8"), "Int64")
    _add_array(cells, "offsets", corners * np.arange(1, count + 1, dtype="<i8"), "Int64")
    point_data = SubElement(piece, "PointData", Vectors="velocity", Normals="normal")
    for name, values in fields.items():
        _add_array(point_data, name, values)
    ElementTree(root).write(target, "utf-8", xml_declaration=True)


def _add_array(
    parent: Element, name: str, values: NDArray[Any], kind: str = "Float64", rows: int = 0
) -> None:
    array = SubElement(parent, "DataArray", Name=name, type=kind, format="binary")
    array.set("NumberOfComponents", str(values[0].size))
    array.set("NumberOfTuples", str(rows or len(values)))
    content = values.tobytes()
    array.text = b64encode(len(content).to_bytes(4, "little") + content).decode()


def _settings_field(about: Mapping[str, object]) -> bytes:
    """Encode the settings twice: as JSON for a program, and as lines of text for a person."""
    settings, lines = json.dumps(dict(about)).encode(), _description(about)
    # A string follows its length, whose first two bits say that it takes four bytes.
    strings = b"".join((1 << 30 | len(line)).to_bytes(4, "big") + line for line in lines)
    return b"FIELD FieldData 2\nsettings 1 %d char\n%b\ndescription 1 %d string\n%b\n" % (
        len(settings),
        settings,
        len(lines),
        strings,
    )


def _description(about: Mapping[str, object]) -> list[bytes]:
    return [f"{name} = {value}".encode() for name, value in about.items()]
