"""The figure's page in the editor. A click selects a part; a drag or the arrow keys move it."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QPolygonF,
)
from PySide6.QtWidgets import QApplication, QWidget

from tanktread.ui.theme import qt_colour
from tanktread.ui.widgets.picture import decoded
from tanktread.viewmodels.document.finishing.targets import Target, exists
from tanktread.viewmodels.project.figure import FigureViewModel
from tanktread.viewmodels.scenes.common.theme import load_theme
from tanktread.viewmodels.scenes.figure.placing import Grip, grips_of
from tanktread.viewmodels.scenes.figure.proof import Proof, ProofBox, Spot

MARGIN = 16
_REACH, _GRIP = 5.0, 4.0
"""A click may miss a line by `_REACH` pixels, and `_GRIP` is a handle's radius in pixels."""
_SMALL_STEP, _LARGE_STEP = 0.25, 2.5
"""An arrow key moves by these millimetres, without and with Shift."""
_Key = Qt.Key
_WAYS: dict[int, complex] = {
    _Key.Key_Left: -1,
    _Key.Key_Right: 1,
    _Key.Key_Up: -1j,
    _Key.Key_Down: 1j,
}


class _Drag(NamedTuple):
    grip: Grip
    start: complex
    by: complex = 0j


class Canvas(QWidget):
    typing_wanted = Signal(str)
    """This carries the name of the setting to edit, or "" for the first."""

    def __init__(self, model: FigureViewModel) -> None:
        super().__init__()
        self.setAccessibleName("Page")
        self.setAccessibleDescription(
            "Page Up and Page Down choose a part, the arrow keys move it, and Enter edits it."
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.pixmap = QPixmap()
        self.zoom = 4.0
        """The zoom is in pixels per millimetre."""
        self._model = model
        self._proof: Proof | None = None
        self._hovered: Target | None = None
        self._drag: _Drag | None = None
        model.changed.connect(self._refresh)

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom
        self._refresh()

    def pixel(self, place: complex) -> QPointF:
        """Return the pixel of a place on the page."""
        size = self._proof.size * self.zoom if self._proof else 0j
        corner = QPointF(
            round((self.width() - size.real) / 2), round((self.height() - size.imag) / 2)
        )
        return corner + QPointF(place.real, place.imag) * self.zoom

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self._proof or event.button() != Qt.MouseButton.LeftButton:
            return
        place = self._place(event)
        if not (grip := self._end_at(place)):
            spot = self._spot_at(place)
            self._model.choose(spot.target, spot.part)
            grip = self._end_at(place) or self._main_grip
        self._drag = _Drag(grip, place) if self._model.grips else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place = self._place(event)
        if self._drag:
            by = place - self._drag.start
            if self._drag.by or abs(by) * self.zoom >= QApplication.startDragDistance() / 3:
                self._drag = self._drag._replace(by=by)
        elif self._proof:
            self._hovered = self._spot_at(place).target
            can_move = self._hovered.kind in ("annotation", "legend") or self._end_at(place)
            self.setCursor(Qt.CursorShape.SizeAllCursor if can_move else Qt.CursorShape.ArrowCursor)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag and drag.by:
            self._model.move(drag.grip, drag.by)
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._proof:
            self.typing_wanted.emit(self._spot_at(self._place(event)).setting)

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, held = event.key(), event.modifiers()
        if key in _WAYS and self._model.grips:
            self._model.workspace.begin_gesture()  # so a key that is held makes one undo step
            step = _LARGE_STEP if held & Qt.KeyboardModifier.ShiftModifier else _SMALL_STEP
            grip: Grip = "to" if held & Qt.KeyboardModifier.AltModifier else self._main_grip
            self._model.move(grip, step * _WAYS[key])
        elif key in (_Key.Key_PageDown, _Key.Key_PageUp):
            self._model.choose_next(1 if key == _Key.Key_PageDown else -1)
        elif key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_F2):
            self.typing_wanted.emit("")
        elif key == _Key.Key_Escape and self._drag:
            self._drag = None
            self.update()
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if not event.isAutoRepeat():
            self._model.workspace.end_gesture()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (proof := self._proof):
            return
        with QPainter(self) as painter:
            page = self._rectangle(ProofBox(0j, proof.size))
            painter.fillRect(page, self._paper("canvas"))
            if proof.slide.figure.background == "transparent":
                painter.fillRect(page, Qt.BrushStyle.Dense7Pattern)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawPixmap(page, self.pixmap, QRectF(self.pixmap.rect()))
            painter.setPen(self._paper("muted", 0.5))
            painter.drawRect(page.adjusted(-1, -1, 0, 0))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._model.failure:  # fade the proof, which is out of date
                painter.fillRect(page, self._paper("canvas", 0.6))
            if self._hovered and self._hovered != self._model.target and not self._drag:
                self._outline(painter, proof.spots_of(self._hovered), 0.45)
            self._paint_choice(painter, proof)

    def _paint_choice(self, painter: QPainter, proof: Proof) -> None:
        """Outline the selection, and show it where it was moved to before the next proof comes."""
        target, grips = self._model.target, self._model.grips
        if drag := self._drag:
            grips = {k: at + drag.by if drag.grip in (k, "both") else at for k, at in grips.items()}
        drawn = grips_of(proof.slide, proof, target) if exists(proof.slide, target) else {}
        shift = grips["at"] - drawn["at"] if "at" in grips and "at" in drawn else 0j
        spots = proof.spots_of(target) if target.panel else []
        if all(abs(at - drawn.get(grip, at)) < 1e-3 for grip, at in grips.items()):
            self._outline(painter, spots, 1.0)
        else:
            if "to" in grips and "at" in grips:
                painter.setPen(QPen(self._paper("accent"), 1.5))
                painter.drawLine(self.pixel(grips["at"]), self.pixel(grips["to"]))
            for box in (spot.box for spot in spots if spot.box):
                self._paint_lifted(painter, proof, box, shift)
        painter.setPen(QPen(self._paper("accent"), 1.5))
        painter.setBrush(self._paper("canvas"))
        for place in self._ends(grips).values():
            painter.drawEllipse(self.pixel(place), _GRIP, _GRIP)

    def _paint_lifted(self, painter: QPainter, proof: Proof, box: ProofBox, shift: complex) -> None:
        scale = self.pixmap.width() / proof.size.real
        first, size = scale * box.first, scale * box.size
        lifted = ProofBox(box.first + shift, box.last + shift)
        painter.fillRect(self._rectangle(box), self._paper("canvas", 0.8))
        source = QRectF(first.real, first.imag, size.real, size.imag)
        painter.drawPixmap(self._rectangle(lifted), self.pixmap, source)
        self._outline(painter, [Spot(Target(), lifted)], 1.0)

    def _outline(self, painter: QPainter, spots: list[Spot], strength: float) -> None:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for spot in spots:
            if spot.box:
                painter.setPen(QPen(self._paper("accent", strength), 1.3))
                painter.drawRoundedRect(self._rectangle(spot.box).adjusted(-2, -2, 2, 2), 3, 3)
            glow = QPen(self._paper("accent", 0.22 * strength), 9)
            glow.setCapStyle(Qt.PenCapStyle.RoundCap)
            painter.setPen(glow)
            for line in spot.lines:
                points = QPolygonF([self.pixel(each) for each in line.tolist()])
                (painter.drawPolyline if len(line) > 1 else painter.drawPoints)(points)

    def _refresh(self) -> None:
        if (proof := self._model.proof) is not self._proof:
            self._proof, self.pixmap = proof, decoded(proof.png) if proof else QPixmap()
        if proof:
            size = proof.size * self.zoom + 2 * MARGIN * (1 + 1j)
            self.setMinimumSize(QSize(round(size.real), round(size.imag)))
        self.update()

    @property
    def _main_grip(self) -> Grip:
        """Return what a drag moves: all of a dimension line, but only the text end of an arrow."""
        return "both" if self._model.is_dimension_line else "at"

    def _ends(self, grips: dict[Grip, complex]) -> dict[Grip, complex]:
        """Return the grips that have a handle of their own."""
        return {k: at for k, at in grips.items() if k == "to" or self._model.is_dimension_line}

    def _end_at(self, place: complex) -> Grip | None:
        ends = self._ends(self._model.grips).items()
        return next((k for k, at in ends if abs(at - place) * self.zoom <= 2 * _GRIP), None)

    def _spot_at(self, place: complex) -> Spot:
        assert self._proof is not None
        return self._proof.spot_at(place, _REACH / self.zoom)

    def _place(self, event: QMouseEvent) -> complex:
        offset = (event.position() - self.pixel(0j)) / self.zoom
        return complex(offset.x(), offset.y())

    def _rectangle(self, box: ProofBox) -> QRectF:
        return QRectF(self.pixel(box.first), self.pixel(box.last))

    def _paper(self, role: str, opacity: float = 1.0) -> QColor:
        """Return a colour that suits the page, whatever the window's theme."""
        is_dark = self._proof and self._proof.slide.figure.background == "dark"
        return qt_colour(load_theme("dark" if is_dark else "light"), role, opacity)
