"""Runs exports and previews in other processes, with progress and a way to cancel."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.files import replacing

_DONE = 2.0


class ExportsViewModel(QObject):
    """The jobs themselves belong to the view, and are handed in."""

    changed = Signal()
    finished = Signal(str)
    failed = Signal(str)

    def __init__(self, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.target: Path | None = None
        self.progress = 0.0
        self._runner = runner
        self._serial = 0

    def start(self, path: str, job: Callable[..., Iterator[float]], *arguments: object) -> None:
        """``job(draft, *arguments)`` writes a draft, which becomes `path` only if all goes well."""
        if self.target is not None:
            self.failed.emit(f"{self.target.name} is still being written: wait, or cancel it")
            return
        worker = self._runner.worker("export")

        def steps() -> Iterator[float | None]:
            with replacing(path) as draft:
                yield from worker.run(job, draft, *arguments, patience=0.3)
            yield _DONE

        self._set(Path(path))
        serial = self._serial
        self._runner.submit(
            "export", steps(), partial(self._advance, serial), partial(self._fail, serial)
        )

    def cancel(self) -> None:
        self._runner.cancel("export")
        self._set(None)

    def preview(
        self,
        on_result: Callable[[Any], None],
        on_failure: Callable[[str], None],
        job: Callable[..., Iterator[Any]],
        *arguments: object,
    ) -> None:
        steps = self._runner.worker("preview").run(job, *arguments, patience=8.0)
        self._runner.submit("preview", steps, on_result, on_failure)

    def _advance(self, serial: int, share: float) -> None:
        if serial != self._serial or self.target is None:
            return
        if share == _DONE:
            self.finished.emit(f"Wrote {self.target}")
            self._set(None)
        else:
            self.progress = share
            self.changed.emit()

    def _fail(self, serial: int, reason: str) -> None:
        if serial == self._serial and self.target is not None:
            self.failed.emit(f"{self.target.name} was not written: {reason}")
            self._set(None)

    def _set(self, target: Path | None) -> None:
        self.target, self.progress = target, 0.0
        self._serial += 1
        self.changed.emit()
