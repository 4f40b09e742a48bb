"""Tells the kind of a file from its content, and hands it to the reader of that kind."""

import io
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TextIO

from tanktread.physics import InputError
from tanktread.viewmodels.document.files import MAX_BYTES, read_bytes
from tanktread.viewmodels.document.tables.choices import AS_WRITTEN, Layout
from tanktread.viewmodels.document.tables.sheet import Sheet
from tanktread.viewmodels.document.tables.sources import arrays, meshes, programs, workbooks

ENDINGS = (
    *(".csv", ".tsv", ".txt", ".dat", ".tab", ".prn", ".asc", ".vec", ".v3d", ".tec", ".plt"),
    *(".xy", ".raw", ".xls", ".xlsx", ".xlsm", ".ods", ".npy", ".npz", ".vtk", ".vtu", ".vtp"),
)
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
_MOST_JUDGED = 20_000_000
_MOST_UNPACKED = 5 * MAX_BYTES


def open_sheet(path: str | Path, layout: Layout = AS_WRITTEN) -> Sheet:
    return load_sheet(read_bytes(path), Path(path).name, layout)


def load_sheet(data: bytes, name: str, layout: Layout = AS_WRITTEN) -> Sheet:
    if not data:
        raise InputError(f"{name} is empty")
    members = _members(data, name) if data.startswith(b"PK") else None
    if data.startswith(b"\x93NUMPY") or any(each.endswith(".npy") for each in members or ()):
        return arrays.read(data, name, layout)
    if members is not None or data.startswith(b"\xd0\xcf\x11\xe0"):
        return workbooks.read(data, name, layout)
    if data.startswith(b"# vtk DataFile") or b"<VTKFile" in data[:1000]:
        return meshes.read(data, name, layout)
    if data.startswith((b"#!TDV", b"#!SZPLT")):
        raise InputError(f"{name} is a binary Tecplot file: write it as ASCII, in point format")
    encoding = _encoding(data, name)
    return _from_text(lambda: io.TextIOWrapper(io.BytesIO(data), encoding), name, layout)


def parse_sheet(text: str, name: str, layout: Layout = AS_WRITTEN) -> Sheet:
    return _from_text(lambda: io.StringIO(text, newline=None), name, layout)


def _encoding(data: bytes, name: str) -> str:
    from charset_normalizer import from_bytes

    # It holds what it is given in every encoding at once, so a huge file gives only its start.
    ends = (end for end in range(_MOST_JUDGED, len(data), 4) if data[end] < 0x80)
    matches = from_bytes(data[: next(ends, None)], cp_isolation=_ENCODINGS, threshold=1.0)
    if not matches:
        raise InputError(f"{name} is not a text file")
    # Its ranking is made for prose, and can put "Î©" above "Ω".
    return min(matches, key=lambda match: match.encoding != "utf_8").encoding


def _from_text(opened: Callable[[], TextIO], name: str, layout: Layout) -> Sheet:
    def lines() -> Iterator[tuple[int, str]]:
        try:
            with opened() as text:
                for number, line in enumerate(text, 1):
                    bare = line.lstrip("\ufeff").rstrip("\n\x1a\0")
                    if "\0" in bare:
                        raise InputError(f"{name} is not a text file")
                    if not (layout.skipped and layout.skips(number)):
                        yield number, bare
        except UnicodeDecodeError:
            raise InputError(
                f"{name} is not in one encoding throughout: save it as UTF-8"
            ) from None

    return programs.read(lines, name, layout)


def _members(data: bytes, name: str) -> list[str] | None:
    """None if it is no archive."""
    if not data.startswith(b"PK\x03\x04"):
        return None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError(f"{name} is damaged: {error}") from None
    if sum(entry.file_size for entry in entries) > _MOST_UNPACKED:
        raise InputError(f"{name} unpacks to more than the limit of {_MOST_UNPACKED // 10**6} MB")
    return [entry.filename for entry in entries]
