"""One plane of a meridian view: its picture, and the mouse on it."""

from typing import Any, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QTransform

from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.items import Layer, paint_fluid, paint_marks
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.controls.dragging import DraggingViewModel, Grip
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.common.axes_map import AxisRange
from tanktread.viewmodels.scenes.common.turn import Turn
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame
from tanktread.viewmodels.solving.probe import ProbeViewModel

_ZOOM_PER_NOTCH = 1.25
_MARKS_WAIT_MS = 60
_Shape = Qt.CursorShape
_SWAP = QTransform(0, 1, 1, 0, 0, 0)


class PlaneControls(NamedTuple):
    """The view-models that the mouse acts on when it is over a plane."""

    navigation: NavigationViewModel
    playback: PlaybackViewModel
    probe: ProbeViewModel
    dragging: DraggingViewModel


class PlaneBox(pg.ViewBox):  # type: ignore[misc]
    def __init__(
        self, index: int, model: PanelViewModel, controls: PlaneControls, appearance: Appearance
    ) -> None:
        super().__init__(enableMenu=False, defaultPadding=0)
        self.disableAutoRange()
        self.drags_dye = self.shows_handles = True
        self._index, self._model = index, model
        self._controls, self._appearance = controls, appearance
        self._under, self._fluid = Layer(self._paint_under), Layer(self._paint_fluid)
        self._over, self._marks = Layer(self._paint_over), Layer(self._paint_marks)
        self._is_painted = self._is_dragged = self._is_reversed = False
        self._view, self._bounds = QRectF(), ViewBounds(0, 1, 0, 1, 1)
        self._turn, self._shift = Turn.LEVEL, 0.0
        self._layers = self._under, self._fluid, self._over, self._marks
        for layer in self._layers:
            self.addItem(layer, ignoreBounds=True)
        self._annotator = Annotator(model, appearance)
        self._annotator.on_change(self._over.update)
        self._marks_overdue = QTimer(self, singleShot=True, interval=_MARKS_WAIT_MS)
        self._marks_overdue.timeout.connect(self._marks.update)
        controls.dragging.marks_changed.connect(self._follow_marks)

    def look_at(self, view: ViewBounds, turn: Turn) -> None:
        """Show these bounds. The layers keep the plane's coordinates, however it is turned."""
        self._bounds = view
        self._view = QRectF(view.left, view.bottom, view.width, view.height)
        to_box = _SWAP if turn.is_upright else QTransform()
        if turn != self._turn:
            self._turn = turn
            self.invertX(turn.inversions[0])
            self.invertY(turn.inversions[1])
            for layer in self._layers:
                layer.setTransform(to_box)
                layer.redraw()
        self.setRange(to_box.mapRect(self._view), padding=0)
        self._place_layers()

    def redraw(self) -> None:
        self._is_painted = False
        self._place_layers()
        self._under.redraw()
        self._over.redraw()
        if not self._is_draft:
            self._keep()

    def animate(self) -> None:
        if (frame := self._frame) and frame.is_reversed != self._is_reversed:
            self._is_reversed = frame.is_reversed
            self._over.redraw()
        self._place_layers()
        if self._is_painted:
            self._keep()
        self._fluid.update()

    def _place_layers(self) -> None:
        """Move the picture with a swimmer that crosses the view, but not under a drag."""
        plane, frame = self._plane, self._frame
        passage, shift = plane.passage if plane else 0.0, self._shift
        if not self._is_dragged:
            pixel = self.pixel / self.getViewWidget().devicePixelRatioF()
            shift = pixel * round(frame.shift / pixel) if frame else 0.0
        self._shift = min(max(shift, -passage), passage)
        for layer in self._layers:
            layer.cover(self._view, passage)
            layer.setPos(*self._turn.ordered(self._shift, 0.0))

    def _follow_marks(self) -> None:
        """In a drag they wait a little for the next draft, which painting them would only delay."""
        if not self._is_dragged:
            self._marks.update()
        elif not self._marks_overdue.isActive():
            self._marks_overdue.start()

    def _keep(self) -> None:
        self._under.keep()
        self._over.keep()

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        factor = _ZOOM_PER_NOTCH ** (event.delta() / 120)
        self._controls.navigation.zoom(self._model.key, factor, self._place(event.scenePos()))

    def mouseClickEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        place = self._place(event.scenePos())
        grip = self._grip_at(place)
        if grip and (click := grip.double_click if event.double() else grip.click):
            event.accept()
            click()
        elif self.drags_dye:
            event.accept()
            self._controls.playback.drop_dye(self._model.key, place, place)

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        self._is_dragged = not event.isFinish()
        before, now = self._place(event.lastScenePos()), self._place(event.scenePos())
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        dragging = self._controls.dragging
        if plain and event.isStart():
            start = self._place(event.buttonDownScenePos())
            dragging.begin(self._model.subject.letter, start, self.pixel)
        if dragging.is_dragging:
            dragging.drag(now)
            if event.isFinish():
                dragging.end()
        elif not (plain and self.drags_dye):
            self._controls.navigation.pan(self._model.key, before - now)
        elif before != now:
            self._controls.playback.drop_dye(self._model.key, before, now)

    def hoverEvent(self, event: Any) -> None:
        if event.isExit():
            self._controls.probe.leave()
        else:
            place = self._place(event.scenePos())
            self._controls.probe.hover(self._model.key, self._index, place)
            if not self._is_dragged:
                self._offer(self._grip_at(place))

    @property
    def pixel(self) -> float:
        return self._bounds.pixel

    def _grip_at(self, place: complex) -> Grip | None:
        return self._controls.dragging.grip_at(self._model.subject.letter, place, self.pixel)

    def _offer(self, grip: Grip | None) -> None:
        axial, radial = self._turn.ordered(_Shape.SizeHorCursor, _Shape.SizeVerCursor)
        cursors = {
            "point": _Shape.SizeAllCursor,
            "add": _Shape.PointingHandCursor,
            "axial": axial,
            "radial": radial,
        }
        if grip and grip.cursor in cursors:
            self.setCursor(cursors[grip.cursor])
        elif self.hasCursor():
            self.unsetCursor()

    def _place(self, position: QPointF) -> complex:
        point = self._under.mapFromParent(self.mapSceneToView(position))
        return complex(point.x(), point.y())

    @property
    def _is_draft(self) -> bool:
        scene = self._model.scene
        return not isinstance(scene, MeridianScene) or scene.is_draft

    @property
    def _plane(self) -> PlaneScene | None:
        scene = self._model.scene
        planes = scene.planes if isinstance(scene, MeridianScene) else []
        return planes[self._index] if self._index < len(planes) else None

    @property
    def _frame(self) -> PlaneFrame | None:
        frames = self._model.frame if isinstance(self._model.frame, list) else []
        return frames[self._index] if self._index < len(frames) else None

    def _paint_under(self, painter: QPainter) -> None:
        self._is_painted = True
        if plane := self._plane:
            brush = Brush(painter, self._appearance, draft=self._is_draft)
            if plane.raster and self._model.scale:
                brush.raster(plane.raster, self._model.scale)
            brush.draw_all(plane.under)

    def _paint_fluid(self, painter: QPainter) -> None:
        if frame := self._frame:
            paint_fluid(Brush(painter, self._appearance, draft=self._is_draft), frame)

    def _paint_over(self, painter: QPainter) -> None:
        if plane := self._plane:
            shown = self._over.boundingRect()
            frame = painter.worldTransform().mapRect(shown)
            course = plane.reversed_course if self._is_reversed else plane.course
            Brush(painter, self._appearance).draw_all([*plane.over, *course])
            spans = AxisRange(shown.left(), shown.right()), AxisRange(shown.top(), shown.bottom())
            self._annotator.paint(painter, frame, *spans, self._index)

    def _paint_marks(self, painter: QPainter) -> None:
        self._marks_overdue.stop()
        brush = Brush(painter, self._appearance)
        if frame := self._frame:
            paint_marks(brush, frame)
        if self.shows_handles and not self._appearance.has_audience:
            letter = self._model.subject.letter
            brush.draw_all(self._controls.dragging.marks(letter, self._bounds, self._turn))
