"""Paints a panel's notes, arrows, dimension lines and scale bars over its view."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.annotations import laid_out
from tanktread.viewmodels.scenes.common.axes_map import AxesMap, AxisRange
from tanktread.viewmodels.scenes.common.turn import turn_of


class Annotator:
    """Paints the annotations of one view's plots, which the panel numbers from `first_part`."""

    def __init__(self, model: PanelViewModel, appearance: Appearance, first_part: int = 0) -> None:
        self._model, self._appearance, self._first_part = model, appearance, first_part
        self._painted_for: object = None

    def on_change(self, repaint: Callable[[], None]) -> None:
        """Call `repaint` when the panel changes, unless it had and has no annotations."""

        def compare() -> None:
            panel = self._model.panel
            wanted = (panel, self._model.lead) if panel.annotations else None
            if wanted != self._painted_for:
                self._painted_for = wanted
                repaint()

        self._model.changed.connect(compare)
        compare()

    def paint(
        self, painter: QPainter, frame: QRectF, x: AxisRange, y: AxisRange, part: int = 0
    ) -> None:
        """Paint on a plot that fills `frame`, in the painter's pixels, and spans `x` and `y`."""
        panel, weight = self._model.panel, self._appearance.weight
        if not panel.annotations or frame.isEmpty():
            return
        turn = turn_of(panel.view, self._model.lead)
        axes = AxesMap(x, y, frame.width() / weight, frame.height() / weight, turn)
        painter.save()
        painter.translate(frame.bottomLeft())
        painter.scale(weight, -weight)
        brush, number = Brush(painter, self._appearance), self._first_part + part
        for drawn in laid_out(panel, self._model.lead, number, axes, brush.measure):
            brush.draw_all(drawn.primitives())
        painter.restore()


class AnnotationOverlay(QWidget):
    """Paints annotations over its parent, a picture with no axes. It hides while there are none."""

    def __init__(self, model: PanelViewModel, appearance: Appearance, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._model, self._annotator = model, Annotator(model, appearance)
        self._annotator.on_change(self._refresh)
        appearance.changed.connect(self.update)
        parent.installEventFilter(self)
        self._refresh()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._cover()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        axes = AxesMap.of_picture(self.width(), self.height())
        with QPainter(self) as painter:
            self._annotator.paint(painter, QRectF(self.rect()), axes.x, axes.y)

    def _refresh(self) -> None:
        self.setVisible(bool(self._model.panel.annotations))
        self._cover()
        self.update()

    def _cover(self) -> None:
        if (parent := self.parentWidget()) and not self.isHidden():
            self.setGeometry(parent.rect())
            self.raise_()
