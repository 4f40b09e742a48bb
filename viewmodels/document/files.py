"""Reads files of bounded size, writes them whole or not at all, and keeps users' text as text."""

import os
import re
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tanktread.physics import InputError

MAX_BYTES = 100_000_000
_SPREADSHEET_FORMULA = re.compile(r"\s*[=+\-@]")


def read_bytes(source: str | Path) -> bytes:
    path = Path(source)
    try:
        if path.stat().st_size <= MAX_BYTES:
            with path.open("rb") as file:
                data = file.read(MAX_BYTES + 1)  # a pipe does not know its size
            if len(data) <= MAX_BYTES:
                return data
    except OSError as error:
        raise InputError(f"cannot read {source}: {_reason(error)}") from None
    raise InputError(f"{path.name} is larger than the limit of {MAX_BYTES // 10**6} MB")


@contextmanager
def replacing(target: str | Path) -> Iterator[Path]:
    """A new file to write to, which takes the place of `target` only if all goes well."""
    path = Path(os.path.realpath(target))
    if path.is_dir():
        raise InputError(f"cannot write {target}: it is a folder")
    if path.exists() and not path.is_file():
        yield path  # a device or a pipe, which must not be replaced
        return
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(0, "it is read-only")
        hidden = path.with_name(f".{path.name[:40]}-{secrets.token_hex(4)}.part")
        try:
            with _unnamed(hidden) as draft:
                yield draft
                with draft.open("rb+") as written:
                    os.fsync(written.fileno())
            if path.exists():
                hidden.chmod(path.stat().st_mode)
            hidden.replace(path)
        finally:
            hidden.unlink(missing_ok=True)
    except OSError as error:
        reason = _reason(error) if path.parent.is_dir() else "its folder does not exist"
        raise InputError(f"cannot write {target}: {reason}") from None


@contextmanager
def _unnamed(hidden: Path) -> Iterator[Path]:
    """A file that ends up as `hidden`. On Linux it is nameless till then: a kill leaves none."""
    descriptor = None
    if sys.platform == "linux" and Path(f"/proc/{os.getpid()}/fd").is_dir():
        with suppress(OSError):  # not every file system can
            descriptor = os.open(hidden.parent, os.O_TMPFILE | os.O_RDWR, 0o666)
    if descriptor is None:
        hidden.touch(exist_ok=False)
        yield hidden
        return
    try:
        handle = Path(f"/proc/{os.getpid()}/fd/{descriptor}")
        yield handle
        os.link(handle, hidden, src_dir_fd=descriptor, follow_symlinks=True)
    finally:
        os.close(descriptor)


def _reason(error: OSError) -> str:
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]


def as_cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    return f"'{value}" if isinstance(value, str) and _SPREADSHEET_FORMULA.match(value) else value
