"""Runs a compiled reader in a process of its own.

Such a reader can crash on a damaged file, and holds the interpreter's lock while it works.
"""

import multiprocessing
import os
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import TypeVar

from tanktread.physics import InputError

Result = TypeVar("Result")


def read_apart(reader: Callable[[bytes], Result], data: bytes, failure: str) -> Result:
    """Run `reader(data)` in a new process. If it fails, raise `failure` with the reason."""
    context = multiprocessing.get_context("spawn")
    pipe, far_end = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(far_end, reader, data), daemon=True)
    with far_end:
        process.start()
    try:
        result, reason = pipe.recv()
    except EOFError:
        result, reason = None, "it is damaged"
    finally:
        process.kill()
        process.join()
        pipe.close()
    if reason:
        raise InputError(f"{failure}: {reason}")
    return result


def _serve(pipe: Connection, reader: Callable[[bytes], object], data: bytes) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # the reader's own complaints are not for users
    try:
        pipe.send((reader(data), ""))
    except InputError as error:
        pipe.send((None, str(error)))
    except Exception as error:  # many kinds, for a broken file
        pipe.send((None, f"it is damaged ({error})"))
