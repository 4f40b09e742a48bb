"""The project's file: opening and saving it."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.resources import read_text
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.formats.project_json import from_json
from tanktread.viewmodels.document.formats.storage import SUFFIX, open_project, save_project
from tanktread.viewmodels.document.slide import Project
from tanktread.viewmodels.workspace import Workspace


class ProjectViewModel(QObject):
    changed = Signal()
    failed = Signal(str)
    saved = Signal()
    used = Signal(str)
    """A file was opened or saved."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path: Path | None = None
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
        self.saved.emit()
        return True

    def _take(self, path: Path | None, project: Project) -> None:
        self.path = path if path and path.suffix.lower() == SUFFIX else None
        if path:
            self.used.emit(str(path))
        self._workspace.load(project)


def _opened(read: Callable[[], Project]) -> Iterator[Project]:
    yield read()
