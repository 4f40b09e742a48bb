"""Draws the slides of a talk on several cores: in this process, and in workers beside it.

Each slide is drawn by itself and the results are taken in order, so the file is the same
whichever process draws what.
"""

import gc
import os
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any, Self, TypeAlias

from threadpoolctl import threadpool_limits

from tanktread.physics import InputError
from tanktread.ui.loading import load_numerics
from tanktread.viewmodels.background.cautions import Cautions, with_cautions
from tanktread.viewmodels.background.worker import Worker, WorkerError, describe_failure
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import SpaceOptions

SlideJob: TypeAlias = Callable[[Slide, int], Iterator[Any]]
"""It is given a slide and its number. It yields the share that is done, and then its result."""
MOST_PROCESSES = 4  # each takes several hundred megabytes
_MOST_AHEAD = 32  # slides, among which a process chooses its next
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_REPORT_SECONDS = 0.05


def process_count(slides: int) -> int:
    """Return how many processes draw a talk of so many slides on this computer."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, slides, MOST_PROCESSES)


@contextmanager
def drawing_many_pages() -> Iterator[None]:
    """Make searches for garbage rare, and keep linear algebra to one thread.

    More threads would compete with each other, and their number would change the rounding.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        with threadpool_limits(1):
            yield
    finally:
        gc.set_threshold(*thresholds)


class SlideWorkers:
    """Enter it early, so that the workers load their libraries while this process does.

    A worker takes a slide only once it is ready, so a short talk never waits for one.
    """

    def __init__(self, slides: Sequence[Slide], *, has_movies: bool = False) -> None:
        self.slides, self._has_movies = slides, has_movies
        self._change = threading.Condition()
        self._job: SlideJob | None = None
        self._waiting = list(range(len(slides)))
        self._shares = [0.0] * len(slides)
        self._outcomes: dict[int, list[Any] | InputError] = {}
        """Each is a slide's result and its cautions, or its failure."""

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            for _ in range(process_count(len(self.slides)) - 1):
                worker = Worker(load_numerics)
                thread = threading.Thread(target=self._supply, args=(worker,), daemon=True)
                with suppress(OSError):  # if the system has no room for it, the others do its part
                    worker.start()
                    thread.start()
                    stack.callback(thread.join)
                    stack.callback(worker.close)
            stack.callback(self._drop_from, 0)
            stack.enter_context(drawing_many_pages())
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def draw(self, job: SlideJob, take: Callable[[Any], object]) -> Iterator[float]:
        """Run `job` on each slide and hand its results to `take`. Yield the share that is done."""
        gc.freeze()  # so that the search after each slide passes over the libraries
        self._cleanup.callback(gc.unfreeze)
        with self._change:
            self._job = job
            self._change.notify_all()
        for index in range(len(self.slides)):
            while index not in self._outcomes:
                yield from (self._share for _ in self._draw_one_or_wait(index))
            outcome = self._outcomes.pop(index)
            if isinstance(outcome, InputError):
                raise outcome
            result, cautions = outcome
            for message in cautions.messages:
                warnings.warn(message, stacklevel=1)
            take(result)

    @property
    def _share(self) -> float:
        return sum(self._shares) / len(self._shares)

    def _draw_one_or_wait(self, awaited: int) -> Iterator[None]:
        if (index := self._next_slide(for_worker=False)) is not None:
            yield from self._record(index, _drawn)
        else:
            with self._change:
                self._change.wait_for(lambda: awaited in self._outcomes, _REPORT_SECONDS)
        yield

    def _supply(self, worker: Worker) -> None:
        """Keep a worker busy until no slide is left. If it cannot start, it takes none."""
        with suppress(WorkerError):
            list(worker.run(_get_ready))
            with self._change:
                self._change.wait_for(lambda: self._job or not self._waiting)
            while (index := self._next_slide(for_worker=True)) is not None:
                list(self._record(index, partial(worker.run, _drawn)))
        worker.close()

    def _next_slide(self, *, for_worker: bool) -> int | None:
        """Take a waiting slide. Long ones come early, so that the processes end together.

        Movies in 3D take longest, and then plots. A still in 3D takes less than to start a
        renderer, so the workers leave those to this process.
        """
        prefers_space = self._has_movies or not for_worker

        def rank(index: int) -> tuple[bool, bool]:
            views = [panel.view for panel in self.slides[index].panels]
            has_space = any(isinstance(view, SpaceOptions) for view in views)
            return has_space != prefers_space, not any(view.is_plot for view in views)

        with self._change:
            near = [each for each in self._waiting if each < self._waiting[0] + _MOST_AHEAD]
            if (index := min(near, key=rank, default=None)) is not None:
                self._waiting.remove(index)
            return index

    def _record(self, index: int, run: Callable[..., Iterator[Any]]) -> Iterator[None]:
        """Draw a slide through `run`, and note its progress and then its outcome."""
        results: list[Any] = []
        outcome: list[Any] | InputError = results
        try:
            for step in run(self._job, self.slides[index], index + 1, self._has_movies):
                if isinstance(step, float):
                    self._shares[index] = step
                    yield
                elif step is not None:
                    results.append(step)
        except Exception as error:
            outcome = InputError(f"slide {index + 1}: {describe_failure(error)}")
            self._drop_from(index)  # earlier slides go on, as the first failure is the one to tell
        with self._change:
            self._shares[index], self._outcomes[index] = 1.0, outcome
            self._change.notify_all()

    def _drop_from(self, first: int) -> None:
        with self._change:
            self._waiting = [each for each in self._waiting if each < first]
            self._change.notify_all()


def _get_ready() -> Iterator[None]:
    """Load what every slide needs, and keep the searches for garbage rare and short."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    import tanktread.ui.export.page.talk  # noqa: F401

    gc.freeze()
    yield


def _drawn(job: SlideJob, slide: Slide, number: int, has_movies: bool) -> Iterator[Any | Cautions]:
    yield from with_cautions(job, slide, number)
    # A figure has reference cycles, and its arrays are large. One that was filmed has grown old.
    gc.collect(2 if has_movies else 1)
