"""Logs an unexpected error and shows it with details to copy, while the program keeps running."""

import logging
import traceback
from contextlib import suppress
from functools import cached_property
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


class CrashReporter:
    """Has a single box for all errors, because an error in painting recurs with every frame."""

    def __init__(self, parent: QWidget, log: Path | None) -> None:
        self._parent, self._log = parent, log
        self._seen: set[str] = set()

    @cached_property
    def box(self) -> QMessageBox:
        box = QMessageBox(QMessageBox.Icon.Warning, "Tanktread", "", parent=self._parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText("Something went wrong inside Tanktread. Your work is kept.")
        box.setInformativeText(f"The details are also in {self._log}" if self._log else "")
        copy = box.addButton("Copy Details", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(box.detailedText()))
        box.addButton(QMessageBox.StandardButton.Close)
        return box

    def report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        if details not in self._seen:
            self._seen.add(details)
            _log.error("Unexpected error\n%s", details)
            self.box.setDetailedText(f"Tanktread {VERSION}\n{details}")
            self.box.open()
