"""Where a sweep runs: in this process, in several, or on a Dask cluster."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from threadpoolctl import threadpool_limits

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.base.parameters import Number
from tanktread.viewmodels.background.orphans import end_with_parent
from tanktread.viewmodels.background.worker import interrupts_ignored
from tanktread.viewmodels.document.numbers.text import read_parameter

# Windows allows a pool no more than 61 processes.
_JOBS = Number(name="jobs", label="", symbol="", help="", low=1, high=61, whole=True)
_CONNECT_SECONDS = 5


@contextmanager
def open_executor(jobs: str | None, scheduler: str | None) -> Iterator[Executor | None]:
    count = 1 if jobs is None else int(read_parameter(_JOBS, jobs))
    if scheduler is not None:
        with _cluster(scheduler) as executor:
            yield executor
    elif count > 1:
        with _pool(count) as executor:
            yield executor
    else:
        yield None


@contextmanager
def _pool(count: int) -> Iterator[Executor]:
    pool = _QuietPool(count, multiprocessing.get_context("spawn"), initializer=_prepare_worker)
    try:
        yield pool
    except BaseException as error:
        # A running solve could take many seconds more, and nobody wants its result.
        for process in multiprocessing.active_children():
            process.terminate()
        if isinstance(error, BrokenExecutor):
            raise InputError("a worker process died, perhaps for memory: use fewer jobs") from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


class _QuietPool(ProcessPoolExecutor):
    """A pool whose workers ignore Ctrl-C, even while they start, and so print no tracebacks."""

    def submit(self, job: Callable[..., Any], /, *args: Any, **keywords: Any) -> Future[Any]:
        with interrupts_ignored():  # workers are spawned here
            return super().submit(job, *args, **keywords)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows does not inherit this
    threadpool_limits(1)
    end_with_parent()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
        from distributed.comm import resolve_address
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: pip install '.[cluster]' in the checkout"
        ) from None
    try:
        resolve_address(address)  # a Client that fails on its address leaves a thread behind
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"scheduler {quote(address)} cannot be reached: {error}") from None
    with client:
        yield client.get_executor(pure=False)
