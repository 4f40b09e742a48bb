"""Opens projects, also from the metadata of exported figures, and saves them."""

import io
import logging
import re
from collections.abc import Callable
from html import unescape
from pathlib import Path

from tanktread.physics import InputError
from tanktread.viewmodels.document.files import MAX_BYTES, read_bytes, replacing
from tanktread.viewmodels.document.formats.project_json import FORMAT, from_json, to_json
from tanktread.viewmodels.document.model.slide import Project

SUFFIX = ".tanktread"
OPENABLE = (SUFFIX, ".pdf", ".svg", ".png", ".tif", ".tiff", ".eps")
METADATA_KEYS = {"pdf": "Subject", "svg": "Description", "png": "Tanktread"}
METADATA_KEYS |= {"tif": "Description", "eps": "Tanktread"}
EPS_PREFIX = b"%Tanktread: "


def save_project(project: Project, path: str | Path) -> None:
    data = to_json(project).encode(errors="replace")
    if len(data) > MAX_BYTES:
        raise InputError(
            "the project would be over 100 MB, and could not be opened: remove a table or a picture"
        )
    with replacing(path) as draft:
        draft.write_bytes(data)


def open_project(path: str | Path) -> Project:
    """Open a project or an exported figure, recognised by its content and not its name."""
    data, name = read_bytes(path), Path(path).name
    if not data.strip():
        raise InputError(f"{name} is empty")
    if not (read := _reader_of(data)):
        return from_json(data, name)
    try:
        text = read(data)
    except Exception as error:  # the readers raise many kinds for a broken file
        raise InputError(f"{name} is damaged: {error}") from None
    if FORMAT not in text[:200]:
        raise InputError(
            f"{name} has no Tanktread document in it: it was saved without, or elsewhere"
        )
    return from_json(text, name)


def is_exported_figure(path: str | Path) -> bool:
    """Return whether an image file has a slide in its metadata."""
    try:
        data = read_bytes(path)
        return FORMAT in read(data)[:200] if (read := _reader_of(data)) else False
    except Exception:  # the fault is reported when it is loaded as a picture
        return False


def _reader_of(data: bytes) -> Callable[[bytes], str] | None:
    """Return the reader of this kind of figure's metadata, or None if it is no figure."""
    if data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<") and b"<svg" in data[:2000]:
        return _from_svg
    readers = {b"%PDF": _from_pdf, b"\x89PNG": _from_png, b"%!PS": _from_eps}
    return (readers | {b"II*\0": _from_tiff, b"MM\0*": _from_tiff}).get(data[:4])


def _from_eps(data: bytes) -> str:
    return b"".join(re.findall(rb"^" + EPS_PREFIX + rb"([^\r\n]*)", data, re.MULTILINE)).decode()


def _from_tiff(data: bytes) -> str:
    from PIL.TiffImagePlugin import IMAGEDESCRIPTION, TiffImageFile

    with TiffImageFile(io.BytesIO(data)) as image:
        return str(image.tag_v2.get(IMAGEDESCRIPTION, ""))


def _from_svg(data: bytes) -> str:
    # No XML parser, so that a foreign file's entities are never expanded.
    match = re.search(rb"<dc:description>([^<]*)</dc:description>", data)
    return unescape(match[1].decode()) if match else ""


def _from_pdf(data: bytes) -> str:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    metadata = PdfReader(io.BytesIO(data)).metadata
    return str(metadata.subject or "") if metadata else ""


def _from_png(data: bytes) -> str:
    from PIL.PngImagePlugin import PngImageFile

    with PngImageFile(io.BytesIO(data)) as image:
        return str(image.info.get(METADATA_KEYS["png"], ""))
