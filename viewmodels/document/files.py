"""Reads files of bounded size, writes them whole or not at all, and keeps users' text as text."""

import hashlib
import os
import re
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from tanktread.physics import InputError

MAX_BYTES = 100_000_000
_HELD = 5, 32  # Windows' codes: access denied, and sharing violation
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
        raise InputError(f"cannot read {source}: {reason_of(error)}") from None
    raise InputError(f"{path.name} is larger than the limit of {MAX_BYTES // 10**6} MB")


def digest_of(path: Path) -> str:
    """Return a hash of a file's content, or "" if there is no ordinary file that can be read."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


class FileHeldError(InputError):
    """The target is open in another program, and Windows does not let it be replaced."""

    def __init__(self, target: Path, kept: Path | None = None) -> None:
        advice = "close it there and try again"
        if kept:
            advice = f"the new one is kept beside it as {kept.name}"
        super().__init__(f"{target.name} is open in another program: {advice}")
        self.target, self.kept = target, kept


@contextmanager
def replacing(target: str | Path, *, keeps_draft: bool = False) -> Iterator[Path]:
    """Yield a new file to write, which replaces `target` only if no error occurs.

    With `keeps_draft`, the finished file is kept under another name if `target` is locked.
    """
    path = Path(os.path.realpath(target))
    if path.is_dir():
        raise InputError(f"cannot write {target}: it is a folder")
    try:
        if path.exists() and not path.is_file():
            yield path  # a device or a pipe, which must not be replaced
            return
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
            _put_in_place(hidden, path, keeps_draft)
        finally:
            hidden.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        reason = reason_of(error) if path.parent.is_dir() else "its folder does not exist"
        raise InputError(f"cannot write {target}: {reason}") from None


def free_name(path: Path, tag: str) -> Path:
    """Return an unused name beside `path`, such as "flow.new.pdf" or "flow.new-2.pdf"."""
    tags = (tag if number == 1 else f"{tag}-{number}" for number in count(1))
    names = (path.with_name(f"{path.stem}.{each}{path.suffix}") for each in tags)
    return next(name for name in names if not name.exists())


def _put_in_place(draft: Path, path: Path, keeps_draft: bool) -> None:
    try:
        draft.replace(path)
    except PermissionError as error:
        if getattr(error, "winerror", None) not in _HELD:
            raise
        kept = draft.replace(free_name(path, "new")) if keeps_draft else None
        raise FileHeldError(path, kept) from None


@contextmanager
def _unnamed(hidden: Path) -> Iterator[Path]:
    """Yield a file that ends up at `hidden`. On Linux it is unnamed, so a kill leaves no trace."""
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


def reason_of(error: OSError) -> str:
    if isinstance(error, FileNotFoundError):  # Windows has several wordings for it
        return "no such file or directory"
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]


def as_cell(value: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{value}" if isinstance(value, str) and _SPREADSHEET_FORMULA.match(value) else value
