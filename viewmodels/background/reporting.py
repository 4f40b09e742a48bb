"""Lets a worker's job report its progress from inside a library's loop, where it cannot yield."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from typing import TypeVar

Result = TypeVar("Result")
_REPORT_SECONDS = 0.1


def with_progress(
    job: Callable[..., Iterator[Result]], *arguments: object
) -> Iterator[float | Result]:
    """Run `job(*arguments, report)` on a thread. Yield each fraction done, then its results.

    If this is closed early, the job ends at its next report.
    """
    is_cancelled, share = threading.Event(), 0.0

    def report(latest: float) -> None:
        nonlocal share
        share = latest
        if is_cancelled.is_set():
            raise CancelledError

    with ThreadPoolExecutor(1) as executor:
        results = executor.submit(lambda: list(job(*arguments, report)))
        try:
            while wait([results], _REPORT_SECONDS).not_done:
                yield share
        finally:
            is_cancelled.set()
    yield from results.result()
