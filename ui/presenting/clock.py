"""How long the talk has lasted."""

from PySide6.QtCore import QElapsedTimer, QObject, QTime, QTimer, Signal


class TalkClock(QObject):
    ticked = Signal(str)
    """It gives the time since the start of the talk, and the time of day."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._started, self._timer = QElapsedTimer(), QTimer(self, interval=500)
        self._timer.timeout.connect(self._tell)

    def start(self) -> None:
        self._started.start()
        self._timer.start()
        self._tell()

    def stop(self) -> None:
        self._timer.stop()

    def _tell(self) -> None:
        minutes, seconds = divmod(self._started.elapsed() // 1000, 60)
        self.ticked.emit(f"{minutes}:{seconds:02}  ·  {QTime.currentTime().toString('HH:mm')}")
