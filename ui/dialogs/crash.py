"""Logs an unexpected error and shows it with details to copy, while the program keeps running."""

import logging
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox, QWidget

from tanktread.resources import VERSION

_log = logging.getLogger(__name__)


def log_to_file(path: Path) -> Path | None:
    """Send the log to a file, and return its path, or None if it cannot be written."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, maxBytes=10**6, backupCount=1, encoding="utf-8")
        handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        logging.getLogger().addHandler(handler)
        return path
    return None


class CrashReporter(QMessageBox):
    """A single box for all errors, because an error in painting recurs with every frame."""

    def __init__(self, parent: QWidget, log: Path | None) -> None:
        super().__init__(QMessageBox.Icon.Warning, "Tanktread", "", parent=parent)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText("Something went wrong inside Tanktread. Your work is kept.")
        self.setInformativeText(f"The details are also in {log}" if log else "")
        copy = self.addButton("Copy Details", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(self.detailedText()))
        self.addButton(QMessageBox.StandardButton.Close)
        self._seen: set[str] = set()

    def report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        if details not in self._seen:
            self._seen.add(details)
            _log.error("Unexpected error\n%s", details)
            self.setDetailedText(f"Tanktread {VERSION}\n{details}")
            self.open()
