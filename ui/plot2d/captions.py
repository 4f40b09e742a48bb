"""The words round a meridian view: the planes' titles above it, and its notes below."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from tanktread.ui.theme import Appearance
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.meridian.notes import note_lines
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.meridian.scene import TITLES_IN_A_SUM
from tanktread.viewmodels.scenes.meridian.surface import SMALLEST_BODY

_TITLE_SIZE, _NOTE_SIZE = 14, 11
_MOST_LINES = 4  # or a third of a tall view
_HINT = "Press C for a close-up"
_Align = Qt.AlignmentFlag


class PlaneCaptions:
    def __init__(self, model: PanelViewModel, appearance: Appearance) -> None:
        self._model, self._appearance = model, appearance
        self._written: object = None
        self._titles: list[str] = []
        self.lines: list[str] = []
        self.hint = ""
        self._rows = 0
        self._rows_are_for: object = None
        self._boxes: list[QRectF] = []
        self._axis_height = 0
        self.heights = 0, 0
        """The words need this many pixels above the planes, and below their axes."""

    def follow(self, width: float, height: float) -> bool:
        """Take the scene's words, for a view of this many pixels. Return whether they changed."""
        scene, subject = self._model.scene, self._model.subject
        planes = scene.planes if isinstance(scene, MeridianScene) else []
        notes = list(dict.fromkeys(note for plane in planes for note in plane.notes))
        is_tiny = any(plane.bounds.pixel > 1 / SMALLEST_BODY for plane in planes)
        hint = _HINT if is_tiny and not self._appearance.slide_height else ""
        is_open = subject.swimmer.boundary is None
        layout = self._model.key, width, height, self._appearance.weight, is_open
        if (written := (notes, hint, subject.shown, layout)) == self._written:
            return False
        self._written, self.hint = written, hint
        font = self._appearance.font(_NOTE_SIZE)
        metrics = QFontMetricsF(font)
        self.lines = note_lines(notes, width, metrics.horizontalAdvance)
        # Room is not given back while a slider may bring a note again, so the picture holds still.
        is_kept = layout == self._rows_are_for and (subject.swimmer.boundary or notes)
        least = self._rows if is_kept else int(subject.swimmer.boundary is not None)
        most = max(_MOST_LINES, int(height / 3 / metrics.lineSpacing()))
        self._rows, self._rows_are_for = min(max(len(self.lines), least), most), layout
        is_sum = subject.shown == "sum"
        self._titles = [TITLES_IN_A_SUM[mode] for mode in subject.modes] if is_sum else []
        title_height = QFontMetricsF(self._appearance.font(_TITLE_SIZE)).height() + 4
        self.heights = (
            math.ceil(title_height) if is_sum else 0,
            math.ceil(self._rows * metrics.lineSpacing()),
        )
        return True

    def place(self, boxes: list[QRectF], axis_height: int) -> None:
        """Take the places of the planes, and the height of the axes under them."""
        self._boxes, self._axis_height = boxes, axis_height

    def paint(self, painter: QPainter, exposed: QRectF) -> None:
        """Paint the words, unless only the planes themselves are `exposed`."""
        if not self._boxes or not (self._titles or self.lines or self.hint):
            return
        planes, (above, below) = self._boxes[0].united(self._boxes[-1]), self.heights
        if planes.adjusted(-3, -3, 3, 3).contains(exposed):
            return
        painter.setPen(self._appearance.colour("text"))
        painter.setFont(self._appearance.font(_TITLE_SIZE))
        for title, box in zip(self._titles, self._boxes, strict=False):
            strip = QRectF(box.left(), box.top() - above, box.width(), above)
            painter.drawText(strip, _Align.AlignCenter, title)
        painter.setPen(self._appearance.colour("muted"))
        painter.setFont(self._appearance.font(_NOTE_SIZE))
        axis = QRectF(planes.left(), planes.bottom(), planes.width(), self._axis_height)
        strip = QRectF(axis.left(), axis.bottom(), axis.width(), below)
        painter.drawText(strip, _Align.AlignLeft, "\n".join(self.lines))
        # The hint stands beside the axis's title, so the picture keeps its size when it comes.
        metrics = painter.fontMetrics()
        is_wide = metrics.horizontalAdvance(self.hint) < 0.42 * self._boxes[-1].width()
        if is_wide and axis.height() > 2 * metrics.height():
            painter.drawText(axis, _Align.AlignRight | _Align.AlignBottom, self.hint)
