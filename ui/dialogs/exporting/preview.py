"""Shows what will be written: pictures side by side, a movie that plays, or a table."""

import math
from functools import partial

from PySide6.QtCore import QRectF, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import QBrush, QColor, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QFrame, QStackedLayout, QTableWidget, QTableWidgetItem, QWidget

from tanktread.ui.export.previews import PreviewUpdate
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.picture import decoded, fitted
from tanktread.viewmodels.background.cautions import Cautions, with_cautions
from tanktread.viewmodels.document.numbers.text import counted
from tanktread.viewmodels.project.exports import ExportsViewModel, Job

MOST_PICTURES = 16
_MARGIN, _GAP, _CHECK = 18, 10, 8
_EDGE = QColor(128, 128, 128, 110)


class Preview(QFrame):
    changed = Signal()
    """The note, the caution or the failure has changed."""
    clicked = Signal()

    def __init__(self, exports: ExportsViewModel) -> None:
        super().__init__()
        self.setObjectName("pane")
        self.setAccessibleName("Preview")
        self.note = self.caution = self.failure = ""
        self.is_drawing = False
        self.sheet, self.message = _Sheet(), label(role="sentence", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.message.setMargin(60)
        self.table = QTableWidget()
        self.table.setAccessibleName("The first rows")
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setTabKeyNavigation(False)
        self.table.verticalHeader().hide()
        self.table.setFrameShape(QFrame.Shape.NoFrame)
        self._stack = QStackedLayout(self)
        for page in (self.message, self.sheet, self.table):
            self._stack.addWidget(page)
        self._exports, self._serial = exports, 0
        self._pictures: list[QPixmap] = []
        self._places, self._frame = 1, 0
        self._next_frame = QTimer(self)
        self._next_frame.timeout.connect(self._advance)

    @property
    def pixels(self) -> int:
        """Return how many pixels a picture's longer side needs, to be sharp here."""
        return round(self.devicePixelRatioF() * max(self.width(), self.height()))

    def run(self, job: Job, *arguments: object, places: int = 1) -> None:
        """Show the updates of a background job, leaving `places` for pictures side by side.

        What was shown stays until the first of them comes, so that typing causes no flicker.
        """
        self.stop()
        self._places, self.is_drawing = places, True
        self.changed.emit()
        take, fail = partial(self._take, self._serial), partial(self._fail, self._serial)
        self._exports.preview(take, fail, with_cautions, job, *arguments)

    def stop(self) -> None:
        self._serial += 1
        self._exports.cancel_preview()
        self._next_frame.stop()
        self._pictures, self.is_drawing = [], False
        self.note = self.caution = self.failure = ""
        self.changed.emit()

    def say(self, text: str) -> None:
        """Show words in place of a preview."""
        self.stop()
        self.message.setText(text)
        self._stack.setCurrentWidget(self.message)

    def set_note(self, text: str) -> None:
        self.note = text
        self.changed.emit()

    def show_pictures(self, pictures: list[QPixmap], places: int) -> None:
        self.sheet.show_pictures(pictures, places)
        self._stack.setCurrentWidget(self.sheet)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()

    def _take(self, serial: int, step: PreviewUpdate | Cautions) -> None:
        if serial != self._serial:
            return
        if isinstance(step, Cautions):  # these come last
            self.caution, self.is_drawing = "\n".join(step.messages[:2]), False
        else:
            self.note = step.note or self.note
            if step.rows:
                self._show_table(*step.rows)
            elif step.picture:
                self._add_picture(decoded(step.picture), step.seconds)
        self.changed.emit()

    def _fail(self, serial: int, reason: str) -> None:
        if serial == self._serial:
            self.say("")
            self.failure = reason
            self.changed.emit()

    def _add_picture(self, picture: QPixmap, seconds: float) -> None:
        self._pictures.append(picture)
        if not seconds:
            self.show_pictures(self._pictures, self._places)
        elif not self._next_frame.isActive():
            self._frame = -1
            self._advance()
            self._next_frame.start(round(1000 * seconds))

    def _advance(self) -> None:
        """Show the next frame. Wait for it while it is being drawn, and else start again."""
        if self._frame + 1 < len(self._pictures) or not self.is_drawing:
            self._frame = (self._frame + 1) % len(self._pictures)
            self.show_pictures([self._pictures[self._frame]], 1)

    def _show_table(self, headings: list[str], *rows: list[str]) -> None:
        self.table.setRowCount(len(rows))
        self.table.setColumnCount(len(headings))
        self.table.setHorizontalHeaderLabels(headings)
        for down, cells in enumerate(rows):
            for across, cell in enumerate(cells):
                self.table.setItem(down, across, QTableWidgetItem(_shortened(cell)))
        self.table.resizeColumnsToContents()
        self._stack.setCurrentWidget(self.table)


def count_shown(count: int, noun: str) -> str:
    some = f", of which the first {MOST_PICTURES} are shown" if count > MOST_PICTURES else ""
    return counted(count, noun) + some


class _Sheet(QWidget):
    """Pictures in a grid. A null one is an empty frame, and a transparent one shows checks."""

    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[QPixmap] = []
        self._places = 1

    def show_pictures(self, pictures: list[QPixmap], places: int) -> None:
        self.pictures, self._places = list(pictures), places
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        columns = math.ceil(math.sqrt(self._places))
        rows = math.ceil(self._places / columns)
        room = QRectF(self.rect()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        width, height = room.width() / columns, room.height() / rows
        if self._places > 1:
            height = min(height, (width - _GAP) * 9 / 16 + _GAP)
        top, ratio = room.center().y() - rows * height / 2, self.devicePixelRatioF()
        with QPainter(self) as painter:
            painter.setPen(_EDGE)
            for index, picture in enumerate(self.pictures):
                down, across = divmod(index, columns)
                cell = QRectF(room.left() + across * width, top + down * height, width, height)
                box = QRectF(cell.topLeft(), cell.size() - QSizeF(_GAP, _GAP))
                if picture.isNull():  # a slide that is still to be drawn
                    painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, f"Slide {index + 1}")
                else:
                    picture = fitted(picture, (box.size() * ratio).toSize())
                    picture.setDevicePixelRatio(ratio)
                    box.setSize(picture.deviceIndependentSize())
                box.moveCenter(cell.center())
                whole = box.toRect()
                if not picture.isNull():
                    painter.fillRect(whole, _checks())
                    painter.drawPixmap(whole.topLeft(), picture)
                painter.drawRect(whole.adjusted(-1, -1, 0, 0))


def _shortened(cell: str) -> str:
    try:
        return f"{float(cell) + 0.0:.6g}"
    except ValueError:
        return cell


def _checks() -> QBrush:
    tile = QPixmap(2 * _CHECK, 2 * _CHECK)
    tile.fill(Qt.GlobalColor.white)
    with QPainter(tile) as painter:
        for corner in (0, _CHECK):
            painter.fillRect(corner, corner, _CHECK, _CHECK, QColor(225, 225, 225))
    return QBrush(tile)
