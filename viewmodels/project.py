"""The project's file: opening, saving, and keeping unsaved work through a crash."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from tanktread.physics import InputError
from tanktread.resources import read_text
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.document import Project
from tanktread.viewmodels.document.saving.project_format import from_json
from tanktread.viewmodels.document.saving.storage import SUFFIX, open_project, save_project
from tanktread.viewmodels.workspace import Workspace

_AUTOSAVE_MS = 1000


class ProjectViewModel(QObject):
    changed = Signal()
    failed = Signal(str)
    used = Signal(str)
    """A file was opened or saved."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self._workspace, self._runner = workspace, runner
        self._autosave: Path | None = None
        self._locks: dict[Path, QLockFile] = {}
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._keep_safe)
        workspace.history_changed.connect(self.changed)
        workspace.changed.connect(self._schedule)

    @property
    def name(self) -> str:
        return self.path.stem if self.path else "Untitled"

    @property
    def modified(self) -> bool:
        return self._workspace.modified

    def new(self) -> None:
        self._take(None, Project())

    def open(self, path: str) -> None:
        """If it fails, the open work is untouched. A figure is never saved over."""
        job = _opened(partial(open_project, path))
        self._runner.submit(
            "files", job, partial(self._take, Path(path).absolute()), self.failed.emit
        )

    def open_talk(self) -> None:
        self._take(None, from_json(read_text("examples", f"talk{SUFFIX}"), "the talk"))

    def save(self, path: str | Path) -> bool:
        self._workspace.end_gesture()
        try:
            save_project(self._workspace.project, path)
        except InputError as error:
            self.failed.emit(str(error))
            return False
        self.path = Path(path).absolute()
        self.used.emit(str(self.path))
        self._workspace.mark_saved()
        self._keep_safe()
        return True

    def guard(self, folder: Path) -> Path | None:
        """Keep unsaved work in `folder` from now on. Gives what a crash left there, if anything."""
        own, left = folder / f"{secrets.token_hex(6)}{SUFFIX}", []
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            left = sorted(folder.glob(f"*{SUFFIX}"), key=lambda path: -path.stat().st_mtime)
        if self._claim(own):
            self._autosave = own
        else:
            self._unguarded(f"{folder} cannot be written")
        return next((path for path in left if self._claim(path)), None)

    def recover(self, path: Path) -> None:
        try:
            project = open_project(path)
        except InputError as error:
            self.failed.emit(str(error))
            return
        self.path = None
        self._workspace.load(project, saved=False)
        self._locks.pop(self._autosave or path).unlock()
        self._autosave = path

    def discard(self, path: Path | None = None) -> None:
        """What a crash left; or by default this window's own copy, once the user has closed it."""
        if path is None:
            path, self._autosave = self._autosave, None
        if path is not None:
            with suppress(OSError):
                path.unlink(missing_ok=True)

    def close(self) -> None:
        self._timer.stop()
        while self._locks:
            self._locks.popitem()[1].unlock()

    def _claim(self, path: Path) -> bool:
        """Fails while another copy of the program that holds the file is alive."""
        lock = QLockFile(f"{path}.lock")
        lock.setStaleLockTime(0)
        if lock.tryLock(0):
            self._locks[path] = lock
        return path in self._locks

    def _take(self, path: Path | None, project: Project) -> None:
        self.path = path if path and path.suffix.lower() == SUFFIX else None
        if path:
            self.used.emit(str(path))
        self._workspace.load(project)

    def _schedule(self) -> None:
        if self._autosave and not self._timer.isActive():
            self._timer.start()

    def _keep_safe(self) -> None:
        if self._autosave:
            project = self._workspace.project if self.modified else None
            self._runner.submit("recovery", self._store(project), self.failed.emit, self._unguarded)

    def _store(self, project: Project | None) -> Iterator[None]:
        path = self._autosave
        if path and project:
            save_project(project, path)
        if path and (project is None or self._autosave is None):
            path.unlink(missing_ok=True)
        yield None

    def _unguarded(self, reason: str) -> None:
        self._autosave = None
        self.failed.emit(f"unsaved work would not survive a crash: {reason}")


def _opened(read: Callable[[], Project]) -> Iterator[Project]:
    yield read()
