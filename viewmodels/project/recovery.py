"""Keeps unsaved work through a crash."""

import os
import secrets
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QFileInfo, QLockFile, QObject, QTimer, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.files import replacing
from tanktread.viewmodels.document.formats.storage import SUFFIX, open_project, save_project
from tanktread.viewmodels.document.model.slide import Project
from tanktread.viewmodels.project.file import ProjectViewModel
from tanktread.viewmodels.scenes.figure.fixed_units import with_units_fixed
from tanktread.viewmodels.workspace import Workspace

_AUTOSAVE_MS = 1000


class RecoveryViewModel(QObject):
    failed = Signal(str)

    def __init__(
        self,
        workspace: Workspace,
        project: ProjectViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._project, self._runner = workspace, project, runner
        self._autosave: Path | None = None
        self._locks: dict[Path, QLockFile] = {}
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self.keep_safe)
        workspace.changed.connect(self._schedule)
        project.saved.connect(self.keep_safe)

    def guard(self, folder: Path) -> Path | None:
        """Start autosaving in `folder`. Return the file that a crash left there, if any."""
        own, left = folder / f"{secrets.token_hex(6)}{SUFFIX}", []
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            left = sorted(folder.glob(f"*{SUFFIX}"), key=lambda path: -path.stat().st_mtime)
        if self._claim(own):
            self._autosave = own
        else:
            self._unguarded(f"{folder} cannot be written")
        return next((path for path in left if self._claim(path)), None)

    def describe(self, path: Path) -> str:
        """Name the work that a crash left, and say when it was last changed."""
        origin, _ = _read_origin(path)
        work = f"changes to “{origin.name}”" if origin else "an untitled project"
        changed = QFileInfo(path).lastModified()
        return f"{work}, from " + changed.toString("d MMMM yyyy 'at' HH:mm")

    def recover(self, path: Path) -> None:
        try:
            project = with_units_fixed(open_project(path))
        except InputError as error:
            self.failed.emit(str(error))
            return
        self._project.path, self._project.digest = _read_origin(path)
        self._workspace.load(project, saved=False)
        self._locks.pop(self._autosave or path).unlock()
        self._autosave = path

    def discard(self, path: Path | None = None) -> None:
        """Delete the autosave at `path`, or by default this window's own."""
        if path is None:
            path, self._autosave = self._autosave, None
        if path is not None:
            with suppress(OSError):
                _remove(path)

    def close(self) -> None:
        self._timer.stop()
        while self._locks:
            self._locks.popitem()[1].unlock()

    def _claim(self, path: Path) -> bool:
        """Lock an autosave, and return False if another running copy of the program holds it."""
        lock = QLockFile(f"{path}.lock")
        lock.setStaleLockTime(0)
        if lock.tryLock(0):
            self._locks[path] = lock
        return path in self._locks

    def _schedule(self) -> None:
        if self._autosave and not (self._timer.isActive() or self._workspace.is_drifting):
            self._timer.start()

    def keep_safe(self) -> None:
        if self._autosave:
            project = self._workspace.own_project if self._workspace.modified else None
            job = self._store(project, self._project.path, self._project.digest)
            self._runner.submit("recovery", job, self.failed.emit, self._unguarded)

    def _store(self, project: Project | None, origin: Path | None, digest: str) -> Iterator[None]:
        path = self._autosave
        if path and project:
            _origin(path).unlink(missing_ok=True)  # or a crash here could pair it with other work
            save_project(project, path)
            if origin:
                with replacing(_origin(path)) as draft:
                    draft.write_bytes(os.fsencode(f"{origin}\0{digest}"))
        if path and (project is None or self._autosave is None):
            _remove(path)
        yield None

    def _unguarded(self, reason: str) -> None:
        self._autosave = None
        self.failed.emit(f"unsaved work would not survive a crash: {reason}")


def _origin(autosave: Path) -> Path:
    """Return the side file that records where the work was last saved, and that file's hash."""
    return autosave.with_suffix(".origin")


def _read_origin(autosave: Path) -> tuple[Path | None, str]:
    try:
        name, _, digest = os.fsdecode(_origin(autosave).read_bytes()).partition("\0")
    except OSError:  # work that was never saved has none
        return None, ""
    return Path(name), digest


def _remove(autosave: Path) -> None:
    for path in (autosave, _origin(autosave)):
        path.unlink(missing_ok=True)
