"""Times two pieces of work in turn, so that both meet the same machine."""

import statistics
import time
from collections.abc import Callable
from itertools import count
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    measured: str
    goal: str
    met: bool


def side_by_side(*jobs: Callable[[int], object], seconds: float = 1.5) -> list[float]:
    """The median seconds of each job. Each call gets a new number, to vary its geometry by."""
    calls = count()
    times: list[list[float]] = [[] for _ in jobs]
    for job in jobs:
        job(next(calls))
    deadline = time.perf_counter() + seconds
    while time.perf_counter() < deadline or len(times[0]) < 3:
        for job, record in zip(jobs, times, strict=True):
            burst_end = time.perf_counter() + seconds / 30
            while True:
                start = time.perf_counter()
                job(next(calls))
                record.append(time.perf_counter() - start)
                if time.perf_counter() > burst_end:
                    break
    return [statistics.median(record) for record in times]


def report(rows: list[Row]) -> int:
    """Print a Markdown table, and return the exit status."""
    print("| Work | Measured | Goal | Met |\n|---|---|---|---|")
    for row in rows:
        print(f"| {row.work} | {row.measured} | {row.goal} | {'yes' if row.met else 'NO'} |")
    return 0 if all(row.met for row in rows) else 1
