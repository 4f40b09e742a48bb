"""Sampled fields for ParaView."""

import json
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.resources import VERSION

_HIDDEN_POINT = 2


def write_vtk(
    target: Path, columns: dict[str, Floats], shape: tuple[int, ...], about: Mapping[str, object]
) -> None:
    """A legacy structured grid. Points in the body are hidden, so that a streamline ends there."""
    count, inside = len(columns["x"]), columns["inside"].astype(bool)

    def vector(prefix: str) -> Floats:
        return np.column_stack([columns.get(f"{prefix}{axis}", np.zeros(count)) for axis in "xyz"])

    def binary(values: Floats) -> bytes:
        return np.nan_to_num(values).astype(">f8").tobytes() + b"\n"

    columns.setdefault("vorticity_z", columns["vorticity"])
    sizes = " ".join(map(str, [*shape[::-1], 1][:3]))
    with target.open("wb") as file:
        file.write(
            f"# vtk DataFile Version 4.2\nTanktread {VERSION}\nBINARY\nDATASET STRUCTURED_GRID\n"
            "FIELD FieldData 1\n".encode()
        )
        text = json.dumps(dict(about)).encode()
        file.write(f"settings 1 {len(text)} char\n".encode() + text + b"\n")
        file.write(f"DIMENSIONS {sizes}\nPOINTS {count} double\n".encode() + binary(vector("")))
        file.write(f"POINT_DATA {count}\nVECTORS velocity double\n".encode() + binary(vector("v_")))
        file.write(f"FIELD FieldData 4\npressure 1 {count} double\n".encode())
        file.write(binary(columns["pressure"]))
        file.write(f"vorticity 3 {count} double\n".encode() + binary(vector("vorticity_")))
        for name, flag in (("inside", 1), ("vtkGhostType", _HIDDEN_POINT)):
            file.write(f"{name} 1 {count} unsigned_char\n".encode())
            file.write((flag * inside).astype(np.uint8).tobytes() + b"\n")
