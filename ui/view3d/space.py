"""A 3D view: a vispy canvas, and the mouse on it."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget
from vispy import app, gloo

from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.opengl import samples_per_pixel
from tanktread.ui.view3d.overlays import MARKER_SIZE, RACE_SIZE, paint_axis_marker, paint_race
from tanktread.ui.view3d.renderer import Renderer
from tanktread.viewmodels.document.looks import Viewpoint
from tanktread.viewmodels.navigation import NavigationViewModel
from tanktread.viewmodels.panel import PanelViewModel
from tanktread.viewmodels.scenes.framing import fit_focus
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.camera import Camera, camera
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import Beads
from tanktread.viewmodels.steering import SteeringViewModel

_DEGREES_PER_PIXEL = 0.4
_CLICK_PIXELS = 3
_ZOOM_PER_NOTCH = 1.15


class _Overlay(QWidget):
    def __init__(self, width: int, height: int, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._size, self._weight = QSize(width, height), 1.0
        self.setFixedSize(self._size)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._paint = paint

    def set_weight(self, weight: float) -> None:
        self._weight = weight
        self.setFixedSize(self._size * weight)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self._weight, self._weight)
            self._paint(painter)


class SpaceView(QWidget):
    def __init__(
        self,
        model: PanelViewModel,
        navigation: NavigationViewModel,
        steering: SteeringViewModel,
        appearance: Appearance,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        # Without a window of its own, Qt would send all the main window's pixels through OpenGL.
        # That window stays blank if it is made before this has a parent.
        self.setAttribute(Qt.WidgetAttribute.WA_DontCreateNativeAncestors)
        self.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)
        self.setAcceptDrops(True)  # only to pass them on to the main window
        self._model, self._navigation = model, navigation
        self._steering, self._appearance = steering, appearance
        self._renderer = Renderer()
        self._scene: SpaceScene | None = None
        self._stale = False
        config = {"samples": samples_per_pixel()}
        self.canvas = app.Canvas(app="pyside6", config=config, autoswap=False, parent=self)
        self.canvas.native.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.events.draw.connect(self._draw)
        self.canvas.events.mouse_move.connect(self._drag)
        self.canvas.events.mouse_release.connect(self._click)
        self.canvas.events.mouse_wheel.connect(self._wheel)
        self._marker = _Overlay(MARKER_SIZE, MARKER_SIZE, self._paint_marker)
        self.race = _Overlay(*RACE_SIZE, self._paint_race)

        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.canvas.native, 0, 0)
        left = Qt.AlignmentFlag.AlignLeft
        layout.addWidget(self._marker, 0, 0, left | Qt.AlignmentFlag.AlignBottom)
        layout.addWidget(self.race, 0, 0, left | Qt.AlignmentFlag.AlignTop)
        self.race.hide()
        model.redrawn.connect(self._take_scene)
        model.moved.connect(self._repaint)
        model.changed.connect(self._look)
        appearance.changed.connect(self._take_scene)
        self._take_scene()

    @property
    def _viewpoint(self) -> Viewpoint:
        assert isinstance(self._model.panel.look, Viewpoint)
        return self._model.panel.look

    @property
    def _frame(self) -> SpaceFrame | None:
        return self._model.frame if isinstance(self._model.frame, SpaceFrame) else None

    def _camera(self, width: int, height: int) -> Camera:
        view = self._viewpoint
        focus = view.focus or fit_focus(self._model.subject.swimmer.domain.body)
        return camera(focus, view.azimuth, view.elevation, width, height)

    def _take_scene(self) -> None:
        scene = self._model.scene
        self._scene, self._stale = scene if isinstance(scene, SpaceScene) else None, True
        self.race.setVisible(bool(self._scene and self._scene.ghost))
        for overlay in (self._marker, self.race):
            overlay.set_weight(self._appearance.weight)
        self.race.update()
        self._look()

    def _look(self) -> None:
        self._marker.update()
        self._repaint()

    def _repaint(self) -> None:
        self.canvas.update()

    def _draw(self, _: object) -> None:
        theme = self._appearance.theme
        if self._stale and self._scene:
            self._renderer.set_scene(self._scene, theme, self._model.scale)
        self._stale = False
        ratio = self.devicePixelRatioF()
        width, height = round(self.width() * ratio), round(self.height() * ratio)
        gloo.set_viewport(0, 0, width, height)
        eye = self._camera(width, height)
        self._renderer.draw(eye, self._frame, theme, ratio * self._appearance.weight)

    def _drag(self, event: Any) -> None:
        if not event.is_dragging or event.last_event is None:
            return
        across, down = (event.pos - event.last_event.pos).tolist()
        if event.press_event.button == 1 and not event.modifiers:
            self._navigation.orbit(
                self._model.key, -across * _DEGREES_PER_PIXEL, down * _DEGREES_PER_PIXEL
            )
        else:
            reach = min(self.width(), self.height()) / 2
            self._navigation.shift(self._model.key, -across / reach, down / reach)

    def _click(self, event: Any) -> None:
        frame, scene, press = self._frame, self._scene, event.press_event
        if not (frame and scene and isinstance(scene.shape, Beads) and press and press.button == 1):
            return
        if abs(event.pos - press.pos).max() > _CLICK_PIXELS:
            return
        (x, y), width, height = event.pos, self.width(), self.height()
        eye = self._camera(width, height)
        index = eye.turned(frame.orientation).pick(
            scene.shape.centres, x - width / 2, height / 2 - y
        )
        if index is not None:
            self._steering.cycle(index)

    def _wheel(self, event: Any) -> None:
        self._navigation.zoom(self._model.key, _ZOOM_PER_NOTCH ** float(event.delta[1]))

    def _paint_marker(self, painter: QPainter) -> None:
        if self._scene:
            view, names = self._viewpoint, self._scene.body.axis_names
            paint_axis_marker(painter, self._appearance.theme, view, names)

    def _paint_race(self, painter: QPainter) -> None:
        if self._scene and self._scene.ghost:
            paint_race(painter, self._appearance.theme, self._scene.ghost)
