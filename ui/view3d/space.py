"""A 3D view: a vispy canvas, and its mouse handling."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QEnterEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QWidget
from vispy import app, gloo

from tanktread.ui.plot2d.annotating import AnnotationOverlay
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.opengl import native_child_works, samples_per_pixel
from tanktread.ui.view3d.overlay import OverlayWidget
from tanktread.ui.view3d.renderer import Renderer
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.steering import SteeringViewModel
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.motion.animation import first_frame
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.handle import Handle, handle_parts
from tanktread.viewmodels.scenes.space.parts import Beads
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.staging.overlay import overlay
from tanktread.viewmodels.scenes.staging.shot import placement
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

_DEGREES_PER_PIXEL = 0.4
_CLICK_PIXELS = 3
_ZOOM_PER_NOTCH = 1.15


class SpaceView(QWidget):
    def __init__(
        self,
        model: PanelViewModel,
        navigation: NavigationViewModel,
        steering: SteeringViewModel,
        space: SpaceViewModel,
        appearance: Appearance,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        if native_child_works():
            # Without a window of its own, Qt sends all the main window's pixels through OpenGL.
            # That window stays blank if it is made before this has a parent.
            self.setAttribute(Qt.WidgetAttribute.WA_DontCreateNativeAncestors)
            self.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)
        self.setAcceptDrops(True)  # only to pass them on to the main window
        self._model, self._navigation, self._space = model, navigation, space
        self._steering, self._appearance = steering, appearance
        self._renderer = Renderer()
        self._stage: SpaceComposer | None = None
        self._options = model.panel.view
        self._grip: tuple[float, float] | None = None
        """While a necklace is dragged, this holds its direction on screen and a pixel's length."""
        self._held: tuple[Handle, Camera] | None = None
        """While the handle is dragged, this holds it and the camera as they were at the press."""
        self._is_hovered = False
        self._preloaded: tuple[SpaceComposer, SpaceOptions, SpaceFrame] | None = None
        config = {"samples": samples_per_pixel()}
        # With no `dpi`, which nothing here uses, vispy would start a program to ask for it.
        self.canvas = app.Canvas(app="pyside6", config=config, autoswap=False, parent=self, dpi=96)
        self.canvas.native.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.events.draw.connect(self._draw)
        self.canvas.events.mouse_press.connect(self._press)
        self.canvas.events.mouse_move.connect(self._drag)
        self.canvas.events.mouse_release.connect(self._click)
        self.canvas.events.mouse_wheel.connect(self._wheel)
        self.overlay = OverlayWidget(appearance)

        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.canvas.native, 0, 0)
        layout.addWidget(self.overlay, 0, 0)
        AnnotationOverlay(model, appearance, self)
        model.redrawn.connect(self._take_scenes)
        model.renamed.connect(self._take_names)
        model.changed.connect(self._take_options)
        model.moved.connect(self._repaint)
        appearance.changed.connect(self._repaint)
        self._take_scenes()

    def preload(self, panel: Panel, scenes: Mapping[str, object]) -> None:
        """Draw these scenes unseen to compile their shaders, and then restore the view."""
        own = {k: each for k, each in scenes.items() if isinstance(each, SpaceScene)}
        if own:
            stage = SpaceComposer(own, dict.fromkeys(own, ""))
            assert isinstance(panel.view, SpaceOptions)
            self._preloaded = stage, panel.view, first_frame(stage.scene)
            self.canvas.native.grabFramebuffer()
            self._preloaded = None
            self.canvas.native.grabFramebuffer()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._repaint()

    def enterEvent(self, event: QEnterEvent) -> None:
        self._is_hovered = True
        self.canvas.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._is_hovered = False
        self.canvas.update()

    @property
    def _handle(self) -> Handle | None:
        """Return the handle of a lone swimmer that is steered by its skin."""
        stage = self._stage
        if stage is None or stage.race or stage.scene.subject.shown == "glider":
            return None
        steering = self._model.subject.swimmer.skin_steering
        return None if steering is None else Handle.of(stage.scene.model, steering)

    @property
    def _shown(self) -> tuple[SpaceComposer, SpaceOptions, SpaceFrame] | None:
        options, frame = self._model.panel.view, self._model.frame
        if self._stage and isinstance(options, SpaceOptions) and isinstance(frame, SpaceFrame):
            return self._stage, options, frame
        return None

    def _size(self, gain: float) -> Size:
        return Size(max(round(gain * self.width()), 1), max(round(gain * self.height()), 1))

    def _take_scenes(self) -> None:
        scenes = {k: each for k, each in self._model.scenes.items() if isinstance(each, SpaceScene)}
        self._stage = SpaceComposer(scenes, self._model.names) if scenes else None
        self._repaint()

    def _take_names(self) -> None:
        if self._stage and self._stage.race:  # no other view shows them
            self._take_scenes()

    def _take_options(self) -> None:
        """Repaint if the view's options changed. A new swimmer waits for its new scene."""
        if self._model.panel.view != self._options:
            self._options = self._model.panel.view
            self._repaint()

    def _repaint(self) -> None:
        shown, weight = self._shown, self._appearance.weight
        marks = overlay(*shown, self._size(1 / weight), self._appearance.theme) if shown else []
        self.overlay.show_marks(marks)
        self.canvas.update()

    def _draw(self, _: object) -> None:
        theme, ratio = self._appearance.theme, self.devicePixelRatioF()
        if shown := self._preloaded or self._shown:
            (stage, options, frame), size = shown, self._size(ratio)
            gloo.set_viewport(0, 0, *size)
            shot = stage.shot(options, frame, size)
            if (self._is_hovered or self._held) and (handle := self._handle):
                actor, *others = shot.actors
                actor = actor._replace(streamlines=(*actor.streamlines, *handle_parts(handle)))
                shot = shot._replace(actors=[actor, *others])
            self._renderer.draw(shot, theme, self._model.scale, ratio * self._appearance.weight)
        else:
            gloo.clear(color=theme.colours["canvas"])

    def _press(self, event: Any) -> None:
        self._grip, self._held, shown = None, None, self._shown
        if shown and event.button == 1 and (handle := self._handle_at(event)):
            self._held = handle, self._eye(*shown)
            self._steering.begin_drag()
        elif (
            shown and shown[2].placing and event.button == 1 and self._sphere_at(event) is not None
        ):
            camera = shown[0].camera(*shown[1:], self._size(1))
            pixel = camera.pixel * float(np.linalg.norm(camera.position - shown[2].offset))
            self._grip = (1 if camera.view[0, 0] >= 0 else -1), pixel

    def _place(self, event: Any, way: float, pixel: float) -> None:
        placing, shown = self._space.placing, self._shown
        across, down = (event.pos - event.press_event.pos).tolist()
        is_drag = max(abs(across), abs(down)) > _CLICK_PIXELS
        if is_drag and not placing.is_dragging and shown and shown[2].placing:
            placing.begin(self._model.subject.letter, shown[2].placing.boundary)
        placing.drag(way * across, -down, pixel, twists="Shift" in event.press_event.modifiers)

    def _drag(self, event: Any) -> None:
        if not event.is_dragging or event.last_event is None:
            can_place = (shown := self._shown) and shown[2].placing
            is_over = self._handle_at(event) or (can_place and self._sphere_at(event) is not None)
            self.setCursor(Qt.CursorShape.SizeAllCursor if is_over else Qt.CursorShape.ArrowCursor)
            return
        if self._held:
            (handle, eye), shift = self._held, complex(*(event.pos - event.press_event.pos))
            steering = handle.dragged(eye, self._size(1), shift)
            self._steering.move_handle(self._model.subject.letter, steering)
            return
        if self._grip:
            self._place(event, *self._grip)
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
        """Change the spin of a clicked sphere, or with Shift add a streamline."""
        if self._held:
            self._held = None
            self._steering.end_drag()
            return
        shown, press, was_placing = self._shown, event.press_event, self._space.placing.is_dragging
        self._grip = None
        self._space.placing.end()
        if was_placing or not (shown and press and press.button == 1) or shown[0].race:
            return
        if abs(event.pos - press.pos).max() > _CLICK_PIXELS:
            return
        if "Shift" in event.modifiers:
            target = np.array(shown[0].scene.focus.target)
            point = self._eye(*shown).point_beside(target, *self._from_middle(event))
            self._space.add_streamline(self._model.key, point)
        elif (index := self._sphere_at(event)) is not None:
            self._steering.cycle(index)

    def _handle_at(self, event: Any) -> Handle | None:
        shown, handle = self._shown, self._handle
        is_hit = shown and handle and handle.is_under(self._eye(*shown), *self._from_middle(event))
        return handle if is_hit else None

    def _sphere_at(self, event: Any) -> int | None:
        if (shown := self._shown) and isinstance(shape := shown[0].scene.model.shape, Beads):
            return self._eye(*shown).pick(shape.centres, shape.radius, *self._from_middle(event))
        return None

    def _eye(self, stage: SpaceComposer, options: SpaceOptions, frame: SpaceFrame) -> Camera:
        """Return the camera in the swimmer's axes."""
        camera = stage.camera(options, frame, self._size(1))
        return camera.placed(placement(frame.orientation, frame.offset))

    def _from_middle(self, event: Any) -> tuple[float, float]:
        return event.pos[0] - self.width() / 2, self.height() / 2 - event.pos[1]

    def _wheel(self, event: Any) -> None:
        self._navigation.zoom(self._model.key, _ZOOM_PER_NOTCH ** float(event.delta[1]))
