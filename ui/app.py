"""Sets the process up for the window, and runs the window."""

import gc
import logging
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import (
    QEvent,
    QMessageLogContext,
    QSettings,
    QStandardPaths,
    Qt,
    QtMsgType,
    Signal,
    qInstallMessageHandler,
)
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication
from threadpoolctl import threadpool_limits

from tanktread.resources import VERSION
from tanktread.ui.dialogs.crash import CrashReporter, log_to_file
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.laboratory import Laboratory

_SWITCH_SECONDS = 1e-3
"""The GUI thread waits at most this long for the interpreter's lock; see docs/performance.md."""


class Application(QApplication):
    file_opened = Signal(str)
    """macOS hands over a file that was opened in the Finder as an event, not as an argument."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_opened.emit(event.file())
        return super().event(event)


def run(file: str | None, refuse: Callable[[str], int]) -> int:
    application = _create_application(refuse)
    prepare_process()
    laboratory = Laboratory()
    window = MainWindow(laboratory, QSettings())
    data = Path(
        QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    )
    sys.excepthook = CrashReporter(window, log_to_file(data / "tanktread.log")).report
    application.file_opened.connect(window.menus.file.open)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    window.menus.file.start(file, data / "unsaved")
    gc.freeze()
    status = application.exec()
    if not laboratory.close(patience=0.2):
        # A long solve cannot be interrupted, and must not keep a closed program alive.
        logging.shutdown()
        os._exit(status)
    return status


def prepare_qt() -> None:
    """Set the Qt attributes that must be set before the application is created."""
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontCreateNativeWidgetSiblings)


def prepare_process() -> None:
    """Keep background work from starving or crashing the GUI thread."""
    threadpool_limits(1)
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()  # `Collector` takes over


def _create_application(refuse: Callable[[str], int]) -> Application:
    """Create the application. If Qt cannot open the display, report why before it aborts."""
    complaints: list[str] = []

    def listen(kind: QtMsgType, _: QMessageLogContext, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            cause = complaints[0] if complaints else message.splitlines()[0]
            os._exit(refuse(f"the display cannot be opened ({' '.join(cause.split())})"))
        complaints.append(message)

    prepare_qt()
    qInstallMessageHandler(listen)
    # macOS sends each argument again as a file to open, and Qt drops those that it was given.
    # PySide crashes on one that is not Unicode.
    application = Application([each.encode(errors="replace").decode() for each in sys.argv])
    qInstallMessageHandler(None)
    application.setOrganizationName("Tanktread")
    application.setApplicationName("Tanktread")
    application.setApplicationVersion(VERSION)
    application.setDesktopFileName("tanktread")
    return application
