"""A meridian view: one plane, or the pump, the glider and the swimmer side by side."""

from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QKeyCombination, QRectF, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPixmap
from PySide6.QtWidgets import QFrame

from tanktread.physics.studies.units import fitting
from tanktread.ui.plot2d.axes import StyledAxis
from tanktread.ui.plot2d.captions import PlaneCaptions
from tanktread.ui.plot2d.plane import PlaneBox, PlaneControls
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.turn import Turn, turn_of
from tanktread.viewmodels.scenes.framing import fit_viewport
from tanktread.viewmodels.scenes.meridian.printed import axis_names
from tanktread.viewmodels.scenes.meridian.request import bounds_of

_GUTTER = 8
_ROOM_FOR_TITLE = 200
_ARROW_KEYS = {Qt.Key.Key_Right: 1, Qt.Key.Key_Up: 1j, Qt.Key.Key_Left: -1, Qt.Key.Key_Down: -1j}


class MeridianView(pg.GraphicsView):  # type: ignore[misc]
    def __init__(
        self, model: PanelViewModel, controls: PlaneControls, appearance: Appearance
    ) -> None:
        super().__init__()
        self.setAccessibleName("Meridian view")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(40, 40)
        # On Wayland, an opaque view loses what it does not repaint when the window's frame goes.
        is_wayland = QGuiApplication.platformName().startswith("wayland")
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, not is_wayland)
        self._model, self._probe, self._appearance = model, controls.probe, appearance
        self._dragging = controls.dragging
        self.boxes = [PlaneBox(index, model, controls, appearance) for index in range(3)]
        self._left, self._bottoms = StyledAxis("left"), [StyledAxis("bottom") for _ in self.boxes]
        self._left.linkToView(self.boxes[0])
        for axis, box in zip(self._bottoms, self.boxes, strict=True):
            axis.linkToView(box)
        for item in (*self.boxes, self._left, *self._bottoms):
            self.addItem(item)
        self.captions = PlaneCaptions(model, appearance)
        self._count, self._size, self._turn = 1, Size(1, 1), Turn.LEVEL
        self._labelled: object = None
        self._arranged: object = None
        self._looked: object = None
        self.sigDeviceRangeChanged.connect(self._follow)
        model.changed.connect(self._follow)
        model.redrawn.connect(self._redraw)
        model.moved.connect(self._animate)
        appearance.changed.connect(self._restyle)
        self._dragging.keys_wanted.connect(self._take_keys)
        self._restyle()

    def use_dye(self, dye: bool) -> None:
        """Choose whether a plain drag drops dye or pans."""
        self.viewport().setCursor(
            Qt.CursorShape.CrossCursor if dye else Qt.CursorShape.OpenHandCursor
        )
        for box in self.boxes:
            box.drags_dye = dye

    def grab(self) -> QPixmap:
        """Return a picture of the view, without the handles of what can be dragged."""
        for box in self.boxes:
            box.shows_handles = False
        picture: QPixmap = super().grab()
        for box in self.boxes:
            box.shows_handles = True
        return picture

    def event(self, event: QEvent) -> bool:
        """Give a key to what is being dragged, before a shortcut or the order of Tab takes it."""
        is_key = event.type() in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress)
        if is_key and isinstance(event, QKeyEvent) and (run := self._use_of(event)):
            event.accept()
            if event.type() == QEvent.Type.KeyPress:
                run()
            return True
        return bool(super().event(event))

    def showEvent(self, event: QEvent) -> None:
        super().showEvent(event)
        self._arranged = None
        self._follow()

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._probe.leave()

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        self.captions.paint(painter, rect)

    def _use_of(self, event: QKeyEvent) -> Callable[[], object] | None:
        held = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        key = Qt.Key(event.key())
        if seen := _ARROW_KEYS.get(key):  # what is dragged knows the arrows of a level view
            key = next(each for each, way in _ARROW_KEYS.items() if way * self._turn == seen)
        name = QKeySequence(QKeyCombination(held, key)).toString()
        return self._dragging.keys(self._model.subject.letter, self.boxes[0].pixel).get(name)

    def _take_keys(self, panel_key: str) -> None:
        if panel_key == self._model.key and self.isVisible():
            self.setFocus()

    def _restyle(self) -> None:
        if self._appearance.has_audience:
            self._dragging.put_away()
        self.setBackground(self._appearance.colour("canvas"))
        self._labelled = self._arranged = None
        self._redraw()

    def _follow(self) -> None:
        """Update the labels, the layout and the range, each only if its inputs have changed."""
        subject, look = self._model.subject, self._model.panel.look
        body = subject.swimmer.domain.body
        viewport = look if isinstance(look, Viewport) else fit_viewport(body)
        length = fitting(subject.units, "a", viewport.reach)
        # A small view drops the titles of its axes, to leave more room for the picture.
        weight = self._appearance.weight
        has_titles = (
            self.height() > _ROOM_FOR_TITLE * weight,
            self.width() > 1.4 * _ROOM_FOR_TITLE * weight,
        )
        turn = self._turn = turn_of(self._model.panel.view, subject)
        bottom = bounds_of(viewport, turn.in_plane(self._size), body).grown(-1).bottom
        is_upper_half = self._model.panel.printing.upper_half and bottom >= 0
        names = turn.ordered(*axis_names(body, is_upper_half))
        if (labelled := (length, names, has_titles)) != self._labelled:
            self._labelled, self._arranged = labelled, None
            unit = length.symbol if subject.units else "<i>a</i>"
            for axis in (self._left, *self._bottoms):
                index = int(axis is self._left)
                axis.setScale(length.factor)
                axis.dress(
                    self._appearance,
                    f"<i>{names[index]}</i> / {unit}" if has_titles[index] else "",
                )
        width = self.width() - self._left.maximumWidth() - 2 - _GUTTER
        if self.captions.follow(width, self.height()):
            self.viewport().update()
        arranged = self._model.key, len(subject.modes), self.size(), self.captions.heights
        if arranged != self._arranged:
            self._arranged, self._count = arranged, len(subject.modes)
            self._arrange()
        if (
            looked := (viewport, self._size, self._count, turn, bool(body.company))
        ) != self._looked:
            self._looked = looked
            for box in self.boxes[: self._count]:
                box.look_at(bounds_of(viewport, turn.in_plane(self._size), body), turn)

    def _arrange(self) -> None:
        """Place the planes on whole pixels, so that all are the same size and stay sharp."""
        left, bottom = int(self._left.maximumWidth()), int(self._bottoms[0].maximumHeight())
        width = max((self.width() - left - 2) // self._count - _GUTTER, 16)
        above, below = self.captions.heights
        top, height = 2 + above, max(self.height() - above - bottom - below - 4, 16)
        self._left.setGeometry(0, top, left, height)
        for index, (box, axis) in enumerate(zip(self.boxes, self._bottoms, strict=True)):
            start = left + index * (width + _GUTTER)
            box.setGeometry(start, top, width, height)
            axis.setGeometry(start, top + height, width, bottom)
            box.setVisible(index < self._count)
            axis.setVisible(index < self._count)
        self.captions.place([box.geometry() for box in self.boxes[: self._count]], bottom)
        self._size = Size(width, height)
        if self.isVisible():
            self._model.resize(width, height)

    def _redraw(self) -> None:
        self._follow()
        for box in self.boxes:
            box.redraw()

    def _animate(self) -> None:
        for box in self.boxes[: self._count]:
            box.animate()
