"""Tells the kind of a file from its content, and hands it to the reader of that kind."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TextIO

from tanktread.physics import InputError
from tanktread.viewmodels.document.files import MAX_BYTES, read_bytes
from tanktread.viewmodels.tables.choices import AS_WRITTEN, SheetLayout
from tanktread.viewmodels.tables.sheet import Sheet
from tanktread.viewmodels.tables.sources import arrays, matlab, meshes, programs, workbooks
from tanktread.viewmodels.tables.sources.worksheets import read_ods, read_xls, read_xlsx

_AS_CSV = "save its table as CSV"
_UNSUPPORTED = {
    rb"#!TDV|#!SZPLT": "a binary Tecplot file: write it as ASCII",
    rb"MATLAB 7\.3": "a MATLAB 7.3 file: save it again, with save(…, '-v7')",
    rb"# Created by Octave": "in Octave's own format: save it again, with save('-v7', …)",
    rb"\x89HDF|CDF[\x01\x02\x05]": f"an HDF5 or NetCDF file: {_AS_CSV}, or its mesh as .vtu",
    rb"PAR1\x15": f"a Parquet file: {_AS_CSV}",
    rb"TDSm": f"a LabVIEW TDMS file: {_AS_CSV} or .lvm",
    rb"CPYU?A ": f"an Origin project: {_AS_CSV}",
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf": "a compressed archive: unpack it",
    rb"%PDF-": f"a PDF document: {_AS_CSV}",
    rb"(?s).*<VTKFile[^>]*\btype=.(P[A-Z]|vtk|Collection|Table|Hyper)": (
        "a VTK file of several parts, or of no mesh: merge it in ParaView, and save it as .vtu"
    ),
    rb"(?is)[^<]{0,4}<(\?xml(?!.*<VTKFile)|!doctype html|html)": f"XML or HTML: {_AS_CSV}",
}
"""This maps a pattern of a file's first bytes to what the file is, and what to do."""
_UNSUPPORTED_PARTS = {
    "xl/workbook.bin": "a binary Excel workbook: save it as .xlsx",
    "Index/Document.iwa": "from Apple's Numbers: export it as .xlsx or CSV",
    "word/document.xml": f"a Word document: {_AS_CSV}",
}
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
_MOST_JUDGED = 20_000_000
_MOST_UNPACKED = 5 * MAX_BYTES


def open_sheet(path: str | Path, layout: SheetLayout = AS_WRITTEN) -> Sheet:
    return load_sheet(read_bytes(path), Path(path).name, layout)


def load_sheet(data: bytes, name: str, layout: SheetLayout = AS_WRITTEN) -> Sheet:
    if not data:
        raise InputError(f"{name} is empty")
    members = _members(data, name)
    unsupported = [what for sign, what in _UNSUPPORTED.items() if re.match(sign, data[:4000])]
    unsupported += [what for part, what in _UNSUPPORTED_PARTS.items() if part in members]
    if name.lower().endswith(".vc7"):
        unsupported.append("a binary DaVis file: export it as text")
    if unsupported:
        raise InputError(f"{name} is {unsupported[0]}")
    if data.startswith(b"\x93NUMPY") or any(each.endswith(".npy") for each in members):
        return arrays.read(data, name, layout)
    if "content.xml" in members or "[Content_Types].xml" in members:
        reader = read_ods if "content.xml" in members else read_xlsx
        return workbooks.read(reader, data, name, layout)
    if members:
        raise InputError(f"{name} is a ZIP archive: unpack it")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError(f"{name} is locked by a password: save it without one")
        return workbooks.read(read_xls, data, name, layout)
    if data.startswith(b"# vtk DataFile") or b"<VTKFile" in data[:4000]:
        return meshes.read(data, name, layout)
    # Version 4 has no signature, and "save -ascii" writes text under the same ending.
    if data.startswith(b"MATLAB 5") or (name.lower().endswith(".mat") and b"\0" in data[:20]):
        return matlab.read(data, name, layout)
    encoding = _encoding(data, name)
    return _from_text(lambda: io.TextIOWrapper(io.BytesIO(data), encoding), name, layout)


def parse_sheet(text: str, name: str, layout: SheetLayout = AS_WRITTEN) -> Sheet:
    return _from_text(lambda: io.StringIO(text, newline=None), name, layout)


def _encoding(data: bytes, name: str) -> str:
    from charset_normalizer import from_bytes

    # The detector holds its input in every encoding at once, so pass only the start of a huge file.
    ends = (end for end in range(_MOST_JUDGED, len(data), 4) if data[end] < 0x80)
    matches = from_bytes(data[: next(ends, None)], cp_isolation=_ENCODINGS, threshold=1.0)
    if not matches:
        raise InputError(f"{name} is not a text file")
    # Its ranking is made for prose, and can put "Î©" above "Ω".
    return min(matches, key=lambda match: match.encoding != "utf_8").encoding


def _from_text(opened: Callable[[], TextIO], name: str, layout: SheetLayout) -> Sheet:
    def lines() -> Iterator[tuple[int, str]]:
        try:
            with opened() as text:
                for number, line in enumerate(text, 1):
                    bare = line.lstrip("\ufeff").rstrip("\n\x1a\0")
                    if "\0" in bare:
                        raise InputError(f"{name} is not a text file")
                    yield number, bare
        except UnicodeDecodeError:
            raise InputError(
                f"{name} is not in one encoding throughout: save it as UTF-8"
            ) from None

    return programs.read(lines, name, layout)


def _members(data: bytes, name: str) -> list[str]:
    """Return the names in an archive, and none for any other file."""
    if not data.startswith(b"PK\x03\x04"):
        return []
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError(f"{name} is damaged: {error}") from None
    if sum(entry.file_size for entry in entries) > _MOST_UNPACKED:
        raise InputError(f"{name} unpacks to more than the limit of {_MOST_UNPACKED // 10**6} MB")
    return [entry.filename for entry in entries]
