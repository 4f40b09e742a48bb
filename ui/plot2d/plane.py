"""One plane of a meridian view: its picture, and the mouse on it."""

from typing import Any, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.items import Layer, paint_fluid, paint_marks
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.controls.boundary import BoundaryViewModel
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.plots.profiles import ProfilesViewModel
from tanktread.viewmodels.scenes.common.axes_map import AxisRange
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame
from tanktread.viewmodels.solving.probe import ProbeViewModel

_ZOOM_PER_NOTCH = 1.25
_GRIP = 12
_Cursor = Qt.CursorShape


class PlaneControls(NamedTuple):
    """The view-models that the mouse acts on when it is over a plane."""

    navigation: NavigationViewModel
    playback: PlaybackViewModel
    probe: ProbeViewModel
    profiles: ProfilesViewModel
    boundary: BoundaryViewModel


class PlaneBox(pg.ViewBox):  # type: ignore[misc]
    def __init__(
        self, index: int, model: PanelViewModel, controls: PlaneControls, appearance: Appearance
    ) -> None:
        super().__init__(enableMenu=False, defaultPadding=0)
        self.disableAutoRange()
        self.drags_dye = True
        self._index, self._model = index, model
        self._controls, self._appearance = controls, appearance
        self._under, self._fluid = Layer(self._paint_under), Layer(self._paint_fluid)
        self._over, self._marks = Layer(self._paint_over), Layer(self._paint_marks)
        self._is_painted = self._is_dragged = self._is_reversed = False
        self._view = QRectF()
        self._layers = self._under, self._fluid, self._over, self._marks
        for layer in self._layers:
            self.addItem(layer, ignoreBounds=True)
        self._annotator = Annotator(model, appearance)
        self._annotator.on_change(self._over.update)

    def look_at(self, view: ViewBounds) -> None:
        self._view = QRectF(view.left, view.bottom, view.width, view.height)
        self.setRange(self._view, padding=0)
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
        passage, shift = plane.passage if plane else 0.0, self._under.x()
        if not self._is_dragged:
            pixel = (
                self._view.width() / (self.width() or 1) / self.getViewWidget().devicePixelRatioF()
            )
            shift = pixel * round(frame.shift / pixel) if frame and pixel else 0.0
        for layer in self._layers:
            layer.cover(self._view, passage)
            layer.setX(min(max(shift, -passage), passage))

    def _keep(self) -> None:
        self._under.keep()
        self._over.keep()

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        factor = _ZOOM_PER_NOTCH ** (event.delta() / 120)
        self._controls.navigation.zoom(self._model.key, factor, self._place(event.scenePos()))

    def mouseClickEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.drags_dye:
            event.accept()
            place = self._place(event.scenePos())
            self._controls.playback.drop_dye(self._model.key, place, place)

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        self._is_dragged = not event.isFinish()
        before, now = self._place(event.lastScenePos()), self._place(event.scenePos())
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        profiles, boundary = self._controls.profiles, self._controls.boundary
        if plain and event.isStart():
            start = self._place(event.buttonDownScenePos())
            boundary.begin(self._model.subject.letter, start, self.viewPixelSize()[0])
        if boundary.is_dragging:
            boundary.drag(now)
            if event.isFinish():
                boundary.end()
        elif plain and profiles.draws_line:
            if event.isStart():
                grip = _GRIP * self.viewPixelSize()[0]
                profiles.begin_line(self._place(event.buttonDownScenePos()), grip)
            profiles.drag_line(now)
            if event.isFinish():
                profiles.end_drag()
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
            self._offer_boundary(place)

    def _offer_boundary(self, place: complex) -> None:
        """Change the pointer where a boundary can be dragged."""
        letter, pixel = self._model.subject.letter, self.viewPixelSize()[0]
        if way := self._controls.boundary.direction_at(letter, place, pixel):
            self.setCursor(_Cursor.SizeVerCursor if way.imag else _Cursor.SizeHorCursor)
        elif self.hasCursor():
            self.unsetCursor()

    def _place(self, position: QPointF) -> complex:
        point = self.mapSceneToView(position)
        return complex(point.x() - self._under.x(), point.y())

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
        if frame := self._frame:
            paint_marks(Brush(painter, self._appearance), frame)
