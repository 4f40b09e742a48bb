"""Keeps a command from destroying its own input."""

import argparse
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tanktread.physics import InputError
from tanktread.viewmodels.document.files import free_name, reason_of

_INPUT_FLAGS = "points", "stroke_file", "outline_file", "data", "source"


@contextmanager
def original_kept(options: argparse.Namespace) -> Iterator[None]:
    """If the output file is also an input, keep a copy of the original beside it."""
    output = Path(getattr(options, "output", None) or "")
    given = (getattr(options, name, None) or [] for name in _INPUT_FLAGS)
    inputs = [
        Path(each) for names in given for each in ([names] if isinstance(names, str) else names)
    ]
    if not (output.is_file() and any(each.is_file() and each.samefile(output) for each in inputs)):
        yield
        return
    copy = free_name(output, "original")
    try:
        try:
            shutil.copy2(output, copy)
        except OSError as error:
            raise InputError(
                f"{output} is an input, and cannot be kept as {copy}: {reason_of(error)}"
            ) from None
        yield
    except BaseException:  # the output is written whole or not at all, so the input is as it was
        copy.unlink(missing_ok=True)
        raise
    print(f"tanktread: {output} was also an input, and is kept as {copy}", file=sys.stderr)
