"""A spawned process that runs generators, for work that is long or holds the interpreter's lock."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from time import monotonic
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from tanktread.viewmodels.background.orphans import end_with_parent

Result = TypeVar("Result")
_log = logging.getLogger(__name__)
_POLL_SECONDS = 0.05


class WorkerError(Exception):
    """A job failed in the other process. The message is ready for the user."""


class Worker:
    """A process that starts on first use and is then reused. Only one thread may run jobs on it."""

    def __init__(self, prepare: Callable[[], None] | None = None) -> None:
        """The new process first calls `prepare`, or by default lowers its priority."""
        self._prepare, self._is_listening = prepare or _give_way, False
        self._lock = threading.Lock()
        self._process: BaseProcess | None = None
        self._pipe: Any = None
        self._closed = False

    def run(
        self, job: Callable[..., Iterator[Result]], *arguments: object, patience: float = 2.0
    ) -> Iterator[Result | None]:
        """Run `job` in the process and yield its results, with None while waiting for one.

        If this is closed early, the job has `patience` seconds to stop before it is killed.
        """
        finished = False
        try:
            pipe = self._connect()
            pipe.send((job, arguments))
            while not finished:
                kind, content = pipe.recv() if pipe.poll(_POLL_SECONDS) else ("result", None)
                finished = kind == "end"
                if not finished:
                    yield content
                elif content is not None:
                    raise WorkerError(content)
        except (EOFError, OSError):
            raise WorkerError("the background process ended, perhaps for lack of memory") from None
        finally:
            if not finished and not self._stops_within(patience):
                self._kill()

    def start(self) -> BaseProcess:
        """Start the process unless it runs already, and return it without waiting for it."""
        with self._lock:
            if self._closed:
                raise EOFError
            if self._process is None:
                context = multiprocessing.get_context("spawn")
                self._pipe, far_end = context.Pipe()
                process = context.Process(target=_serve, args=(far_end, self._prepare), daemon=True)
                with far_end, interrupts_ignored():
                    process.start()
                self._process, self._is_listening = process, False
            return self._process

    def close(self) -> None:
        self._closed = True
        self._kill()

    def _connect(self) -> Any:
        process = self.start()
        if not self._is_listening:
            # On Windows a pipe outlives a process that dies as it starts, and a send would hang.
            if process.sentinel in wait([self._pipe, process.sentinel]):
                raise EOFError
            self._pipe.recv()
            self._is_listening = True
        return self._pipe

    def _stops_within(self, seconds: float) -> bool:
        deadline = monotonic() + seconds
        with suppress(EOFError, OSError, AttributeError):
            self._pipe.send(None)
            while self._pipe.poll(max(deadline - monotonic(), 0)) and monotonic() < deadline:
                if self._pipe.recv()[0] == "end":
                    return True
        return False

    def _kill(self) -> None:
        with self._lock:
            if self._process is not None:
                self._process.kill()
                self._process.join()
                self._process = None


@contextmanager
def interrupts_ignored() -> Iterator[None]:
    """Make processes that the main thread starts meanwhile ignore Ctrl-C, even while they load."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _give_way() -> None:
    if hasattr(os, "nice"):
        os.nice(10)  # the window has priority


def _serve(pipe: Connection, prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent()
    # A job may start workers of its own. They end with this process, so none is left behind.
    multiprocessing.current_process().daemon = False
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would spin as they start
    prepare()
    with suppress(EOFError, ConnectionError):
        pipe.send("listening")
        while True:
            request = pipe.recv()
            if request is None:  # a stop that came after its job had ended
                continue
            threadpool_limits(1)
            failure = None
            try:
                for result in request[0](*request[1]):
                    pipe.send(("result", result))
                    if pipe.poll():
                        break
            except ConnectionError:
                return
            except Exception as error:
                failure = describe_failure(error)
            pipe.send(("end", failure))


def describe_failure(error: Exception) -> str:
    # These load NumPy, which must wait until a new process has been prepared.
    from tanktread.physics import InputError
    from tanktread.viewmodels.document.files import reason_of

    if isinstance(error, InputError | WorkerError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough free memory"
    if isinstance(error, OSError) and error.strerror:
        return reason_of(error)
    _log.error("A background job failed", exc_info=error)
    return f"{type(error).__name__}: {error}"
