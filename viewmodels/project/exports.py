"""Runs exports and previews in other processes, with progress and a way to cancel."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.cautions import Cautions, with_cautions
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.background.worker import WorkerError
from tanktread.viewmodels.document.files import FileHeldError, reason_of, replacing

Job: TypeAlias = Callable[..., Iterator[Any]]
PREVIEW_LANE = "preview"
"""The Export dialog and the figure's editor take turns in one process, which is slow to start."""
_MOST_CAUTIONS = 4


class _Done(NamedTuple):
    message: str
    held: FileHeldError | None = None


class ExportsViewModel(QObject):
    """Runs one export at a time. The view supplies the jobs, since they need its drawing code."""

    changed = Signal()
    finished = Signal(str)
    warned = Signal(str)
    """This follows `finished` if the result is not quite what was asked for."""
    failed = Signal(str)
    held = Signal(object)
    """This carries a `FileHeldError`: the finished file waits under another name for `retry`."""
    copied = Signal(object)
    """This carries the clipboard's new content, as bytes for each MIME type."""

    def __init__(self, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.activity = ""
        """This is a text such as "Writing flow.pdf", or "" while nothing runs."""
        self.progress = 0.0
        self._runner, self._worker = runner, runner.worker("export")
        self._serial = 0
        self._cautions: list[str] = []

    def start(self, path: str, job: Job, *arguments: object) -> None:
        """Run ``job(draft, *arguments)``, and move the draft to `path` if it succeeds."""

        def steps() -> Iterator[object]:
            try:
                yield from self._written(path, job, arguments)
            except FileHeldError as error:
                yield _Done(f"Wrote {error.kept}", error)
            else:
                yield _Done(f"Wrote {path}")

        name = Path(path).name
        self._begin(f"Writing {name[:40]}", f"{name} was not written", steps())

    def start_each(self, job: Job, arguments: Mapping[str, tuple[object, ...]]) -> None:
        """Run `job` for each path in `arguments`. A failure does not stop the others."""

        def steps() -> Iterator[object]:
            written = 0
            for index, (path, own) in enumerate(arguments.items()):
                try:
                    for step in self._written(path, job, own):
                        yield (index + step) / len(arguments) if isinstance(step, float) else step
                    written += 1
                except (InputError, WorkerError) as error:
                    yield Cautions((f"{Path(path).name} was not written: {error}",))
            yield _Done(f"Wrote {written} of {len(arguments)} figures in {Path(path).parent}")

        self._begin("Writing the figures", "The figures were not written", steps())

    def copy(self, job: Job, *arguments: object) -> None:
        """Run ``job(*arguments)``, and emit its result through `copied`."""

        def steps() -> Iterator[object]:
            yield from self._in_worker(job, *arguments)
            yield _Done("Copied the figure")

        self._begin("Copying the figure", "The figure was not copied", steps())

    def retry(self, held: FileHeldError) -> None:
        assert held.kept is not None
        try:
            held.kept.replace(held.target)
        except PermissionError:
            self.held.emit(held)
        except OSError as error:
            self.failed.emit(f"cannot write {held.target}: {reason_of(error)}")
        else:
            self.finished.emit(f"Wrote {held.target}")

    def cancel(self) -> None:
        self._runner.cancel("export")
        self._set("")

    def preview(
        self,
        on_result: Callable[[Any], None],
        on_failure: Callable[[str], None],
        job: Job,
        *arguments: object,
    ) -> None:
        steps = self._runner.worker(PREVIEW_LANE).run(job, *arguments, patience=8.0)
        self._runner.submit(PREVIEW_LANE, steps, on_result, on_failure)

    def cancel_preview(self) -> None:
        self._runner.cancel(PREVIEW_LANE)

    def _in_worker(self, job: Job, *arguments: object) -> Iterator[object]:
        return self._worker.run(with_cautions, job, *arguments, patience=0.3)

    def _written(self, path: str, job: Job, arguments: tuple[object, ...]) -> Iterator[object]:
        with replacing(path, keeps_draft=True) as draft:
            yield from self._in_worker(job, draft, *arguments)

    def _begin(self, activity: str, failure: str, steps: Iterator[object]) -> None:
        if self.activity:
            self.failed.emit(
                f"Still {self.activity[0].lower()}{self.activity[1:]}: wait, or cancel"
            )
            return
        self._set(activity)
        serial = self._serial
        self._runner.submit(
            "export", steps, partial(self._advance, serial), partial(self._fail, serial, failure)
        )

    def _advance(self, serial: int, step: object) -> None:
        if serial != self._serial:
            return
        if isinstance(step, _Done):
            self.finished.emit(step.message)
            if self._cautions:
                self.warned.emit("\n".join(list(dict.fromkeys(self._cautions))[:_MOST_CAUTIONS]))
            self._set("")
            if step.held:
                self.held.emit(step.held)
        elif isinstance(step, Cautions):
            self._cautions += step.messages
        elif isinstance(step, dict):
            self.copied.emit(step)
        elif isinstance(step, float):
            self.progress = step
            self.changed.emit()

    def _fail(self, serial: int, failure: str, reason: str) -> None:
        if serial == self._serial:
            self.failed.emit(f"{failure}: {reason}")
            self._set("")

    def _set(self, activity: str) -> None:
        self.activity, self.progress, self._cautions = activity, 0.0, []
        self._serial += 1
        self.changed.emit()
