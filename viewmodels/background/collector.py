"""Collects garbage on the GUI thread alone.

Left to itself, Python's collector may run on a worker and free a Qt or OpenGL object there.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_DELAY_MS = 1000
_RUNS_PER_FULL = 20


class Collector(QObject):
    """Collects garbage a second after each spell of work, so that an idle program can sleep."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._runs = 0
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._collect)

    def note_work(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def close(self) -> None:
        self._timer.stop()

    def _collect(self) -> None:
        self._runs += 1
        gc.collect(1 if self._runs % _RUNS_PER_FULL else 2)
