"""The project's file: opening and saving it."""

import os
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.resources import read_text
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.files import digest_of
from tanktread.viewmodels.document.formats.project_json import from_json
from tanktread.viewmodels.document.formats.storage import SUFFIX, open_project, save_project
from tanktread.viewmodels.document.model.slide import Project
from tanktread.viewmodels.scenes.figure.fixed_units import with_units_fixed
from tanktread.viewmodels.workspace import Workspace


def example_project(name: str) -> Project:
    return from_json(read_text("examples", f"{name}{SUFFIX}"), f"the {name}")


class ProjectViewModel(QObject):
    changed = Signal()
    failed = Signal(str)
    saved = Signal()
    used = Signal(str)
    """A file was opened or saved."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.digest = ""
        """This is the hash of the file at `path`, as this window last opened or saved it."""
        self._workspace, self._runner = workspace, runner
        workspace.history_changed.connect(self.changed)

    @property
    def name(self) -> str:
        return self.path.stem if self.path else "Untitled"

    @property
    def modified(self) -> bool:
        return self._workspace.modified

    def new(self) -> None:
        self._take(None, Project())

    def open(self, path: str) -> None:
        """Open a project or an exported figure. If that fails, the open work is untouched."""
        whole = Path(path).absolute()

        def job() -> Iterator[tuple[Project, str]]:
            # Hash first, so that a change made between the two reads is noticed later.
            digest = digest_of(whole) if whole.suffix.lower() == SUFFIX else ""
            yield with_units_fixed(open_project(path)), digest

        self._runner.submit("files", job(), lambda read: self._take(whole, *read), self.failed.emit)

    def has_changed_on_disk(self, path: str | Path) -> bool:
        """Return whether `path` is the project's own file, and something else has rewritten it."""
        is_own = self.path is not None and os.path.realpath(path) == os.path.realpath(self.path)
        return is_own and digest_of(Path(path)) not in ("", self.digest)

    def save(self, path: str | Path, *, over_changes: bool = False) -> bool:
        self._workspace.end_gesture()
        if not over_changes and self.has_changed_on_disk(path):
            self.failed.emit(f"{Path(path).name} has changed on disk, and was not saved over")
            return False
        try:
            save_project(self._workspace.own_project, path)
        except InputError as error:
            self.failed.emit(str(error))
            return False
        self.path, self.digest = Path(path).absolute(), digest_of(Path(path))
        self.used.emit(str(self.path))
        self._workspace.mark_saved()
        self.saved.emit()
        return True

    def _take(self, path: Path | None, project: Project, digest: str = "") -> None:
        self.digest = digest
        self.path = path if path and path.suffix.lower() == SUFFIX else None
        if path:
            self.used.emit(str(path))
        self._workspace.load(project)
