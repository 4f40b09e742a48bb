"""The meridian view: one panel, or the pump, the glider and the swimmer side by side."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QFrame

from tanktread.ui.plot2d.axes import Axis
from tanktread.ui.plot2d.panel import PanelBox
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.numbers.units import Unit, fitting
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.framing import Size, window_of

_GUTTER = 8


class MeridianView(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, laboratory: Laboratory, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName("Meridian view")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(200, 80)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._laboratory, self._appearance = laboratory, appearance
        self.boxes = [PanelBox(index, laboratory, appearance) for index in range(3)]
        self._left, self._bottoms = Axis("left"), [Axis("bottom") for _ in self.boxes]
        self._left.linkToView(self.boxes[0])
        for axis, box in zip(self._bottoms, self.boxes, strict=True):
            axis.linkToView(box)
        for item in (*self.boxes, self._left, *self._bottoms):
            self.addItem(item)
        self._count, self._size = 1, Size(1, 1)
        self.use_dye(True)
        self.sigDeviceRangeChanged.connect(self._arrange)
        laboratory.display.changed.connect(self._dress)
        laboratory.navigation.changed.connect(self._look)
        laboratory.flow.changed.connect(self._redraw)
        laboratory.playback.moved.connect(self._animate)
        appearance.changed.connect(self._dress)
        self._dress()

    def use_dye(self, dye: bool) -> None:
        """Whether a plain drag drops dye or pans."""
        self.viewport().setCursor(
            Qt.CursorShape.CrossCursor if dye else Qt.CursorShape.OpenHandCursor
        )
        for box in self.boxes:
            box.drags_dye = dye

    def showEvent(self, event: QEvent) -> None:
        super().showEvent(event)
        self._arrange()

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._laboratory.probe.leave()

    def _dress(self) -> None:
        document = self._laboratory.workspace.document
        self.setBackground(self._appearance.colour("canvas"))
        self._label_axes()
        self._count = len(document.modes)
        self._arrange()
        self._redraw()

    def _label_axes(self) -> None:
        document = self._laboratory.workspace.document
        axial, upward = body_of(document.swimmer).axes[:2]
        self._length = self._fitting_length()
        unit = self._length.symbol if document.units else "<i>a</i>"
        for axis in (self._left, *self._bottoms):
            axis.setScale(self._length.factor)
            axis.dress(
                self._appearance, f"<i>{upward if axis is self._left else axial}</i> / {unit}"
            )

    def _fitting_length(self) -> Unit:
        units = self._laboratory.workspace.document.units
        return fitting(units, "a", self._laboratory.navigation.viewport.reach)

    def _arrange(self) -> None:
        """By hand and on whole pixels, so that all panels are the same size and stay sharp."""
        left, bottom = int(self._left.maximumWidth()), int(self._bottoms[0].maximumHeight())
        width = max((self.width() - left - 2) // self._count - _GUTTER, 16)
        height = max(self.height() - bottom - 4, 16)
        self._left.setGeometry(0, 2, left, height)
        for index, (box, axis) in enumerate(zip(self.boxes, self._bottoms, strict=True)):
            start = left + index * (width + _GUTTER)
            box.setGeometry(start, 2, width, height)
            axis.setGeometry(start, 2 + height, width, bottom)
            box.setVisible(index < self._count)
            axis.setVisible(index < self._count)
        self._size = Size(width, height)
        if self.isVisible():
            self._laboratory.flow.resize(width, height)
        self._look()

    def _look(self) -> None:
        if self._length != self._fitting_length():
            self._label_axes()
        window = window_of(self._laboratory.navigation.viewport, self._size)
        for box in self.boxes[: self._count]:
            box.look_at(window)

    def _redraw(self) -> None:
        for box in self.boxes[: self._count]:
            box.redraw()

    def _animate(self) -> None:
        for box in self.boxes[: self._count]:
            box.animate()
