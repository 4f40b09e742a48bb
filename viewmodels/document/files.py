"""Writes files whole or not at all, and keeps users' text as text."""

import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tanktread.physics import InputError

_SPREADSHEET_FORMULA = re.compile(r"\s*[=+\-@]")


@contextmanager
def replacing(target: str | Path) -> Iterator[Path]:
    """A new file to write to, which takes the place of `target` only if all goes well."""
    path = Path(os.path.realpath(target))
    if path.is_dir():
        raise InputError(f"cannot write {target}: it is a folder")
    if path.exists() and not path.is_file():
        yield path  # a device or a pipe, which must not be replaced
        return
    draft = path.with_name(f".{path.stem[:40]}-{secrets.token_hex(4)}{path.suffix}")
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(0, "it is read-only")
        draft.touch(exist_ok=False)
        try:
            yield draft
            with draft.open("rb+") as written:
                os.fsync(written.fileno())
            if path.exists():
                draft.chmod(path.stat().st_mode)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        reason = error.strerror or str(error)
        reason = reason if path.parent.is_dir() else "its folder does not exist"
        raise InputError(f"cannot write {target}: {reason[0].lower()}{reason[1:]}") from None


def as_cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    return f"'{value}" if isinstance(value, str) and _SPREADSHEET_FORMULA.match(value) else value
