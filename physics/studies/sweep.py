"""Solves many swimmers, in this process or on any executor."""

from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from typing import TypeVar

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import check_tolerance
from tanktread.physics.core.solution import Solution
from tanktread.physics.core.swimmer import AnySwimmer, Swimmer

SolutionT = TypeVar("SolutionT", bound=Solution)
Result = TypeVar("Result")

# A solve can be quicker than handing it to another process, so long sweeps go in batches.
_MAX_TASKS = 256


def sweep(
    swimmers: Iterable[Swimmer[SolutionT]],
    executor: Executor | None = None,
    *,
    tolerance: float | None = None,
) -> list[SolutionT]:
    """Solve many swimmers.

    Parameters
    ----------
    swimmers : iterable of Torus, Necklace or Disks
        What to solve.
    executor : concurrent.futures.Executor, optional
        Such as a process pool, or Dask's ``Client.get_executor()``. It is left running. By default
        all are solved here, one by one.
    tolerance : float, optional
        As for `solve`. Its warnings are given here, and not on the workers.

    Returns
    -------
    list of Solution
        In the order given.

    Examples
    --------
    >>> [round(each.speed, 9) for each in sweep(Disks(aspect) for aspect in (2, 4, 5))]
    [0.25, 0.125, 0.1]
    """
    checked = _check_swimmers(swimmers)
    if executor is not None and not callable(getattr(executor, "submit", None)):
        raise InputError(f"executor must be a concurrent.futures executor, not {quote(executor)}")
    if tolerance is not None:
        check_tolerance(tolerance)
    with closing(run_each(_solve, checked, tolerance, executor)) as results:
        solutions = list(results)
    for swimmer, solution in zip(checked, solutions, strict=True):
        swimmer.warn_if_short(solution, tolerance)
    return solutions


def run_each(
    job: Callable[[AnySwimmer, float | None], Result],
    swimmers: Sequence[AnySwimmer],
    tolerance: float | None,
    executor: Executor | None,
) -> Generator[Result, None, None]:
    """Yield ``job(swimmer, tolerance)`` in order. Closing this cancels what has not begun."""
    if executor is None:
        yield from (job(swimmer, tolerance) for swimmer in swimmers)
        return
    size = 1 + len(swimmers) // _MAX_TASKS
    futures = []
    try:
        for start in range(0, len(swimmers), size):
            futures.append(executor.submit(_batch, job, swimmers[start : start + size], tolerance))
        for future in futures:
            yield from future.result()
    finally:
        for future in futures:
            future.cancel()


def _solve(swimmer: Swimmer[SolutionT], tolerance: float | None) -> SolutionT:
    return swimmer.solve_quietly(tolerance)


def _batch(
    job: Callable[[AnySwimmer, float | None], Result],
    swimmers: Sequence[AnySwimmer],
    tolerance: float | None,
) -> list[Result]:
    return [job(swimmer, tolerance) for swimmer in swimmers]


def _check_swimmers(swimmers: Iterable[Swimmer[SolutionT]]) -> list[Swimmer[SolutionT]]:
    wanted = "swimmers must be a list of Torus, Necklace or Disks"
    if not isinstance(swimmers, Iterable):
        raise InputError(f"{wanted}, not {quote(swimmers)}")
    checked = list(swimmers)
    for index, swimmer in enumerate(checked):
        if not isinstance(swimmer, Swimmer):
            raise InputError(f"{wanted}, but item {index} is {quote(swimmer)}")
    return checked
