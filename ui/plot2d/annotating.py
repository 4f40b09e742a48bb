"""Paints a panel's notes, arrows, dimension lines and scale bars over its view."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.maths_text import MathsText
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.annotations import HALO, Drawn, laid_out
from tanktread.viewmodels.scenes.common.axes_map import AxesMap, Span

_TYPE_SIZE = 14
_CENTRED = Qt.AlignmentFlag.AlignCenter


class Annotator:
    """For the plots of one view, of which the first is the panel's `first_part`."""

    def __init__(self, model: PanelViewModel, appearance: Appearance, first_part: int = 0) -> None:
        self._model, self._appearance, self._first_part = model, appearance, first_part
        self._painted_for: object = None

    def on_change(self, repaint: Callable[[], None]) -> None:
        """Not for every change of the panel, since a view with no annotations must stay cached."""

        def compare() -> None:
            panel = self._model.panel
            wanted = (panel, self._model.lead) if panel.annotations else None
            if wanted != self._painted_for:
                self._painted_for = wanted
                repaint()

        self._model.changed.connect(compare)
        compare()

    def paint(self, painter: QPainter, frame: QRectF, x: Span, y: Span, part: int = 0) -> None:
        """`frame` is in the painter's own pixels, and shows the data within `x` and `y`."""
        panel, weight = self._model.panel, self._appearance.weight
        if not panel.annotations or frame.isEmpty():
            return
        font = self._appearance.font(_TYPE_SIZE)
        set_text = cache(lambda text: MathsText(text, font, alignment=_CENTRED))

        def measure(text: str) -> complex:
            size = set_text(text).size
            return complex(size.width(), size.height()) / weight

        axes = AxesMap(x, y, frame.width() / weight, frame.height() / weight)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(frame.bottomLeft())
        for drawn in laid_out(panel, self._model.lead, self._first_part + part, axes, measure):
            colour = QColor(drawn.colour) if drawn.colour else self._appearance.colour("text")
            self._paint_lines(painter, drawn, self._appearance.colour("canvas"), HALO)
            self._paint_lines(painter, drawn, colour, 0)
            if drawn.text:
                box = QRectF(0, 0, weight * drawn.size.real, weight * drawn.size.imag)
                box.moveCenter(self._point(drawn.centre))
                painter.fillRect(box, self._appearance.colour("canvas", 0.9))
                painter.setPen(colour)
                set_text(drawn.text).paint_in(painter, box, _CENTRED)
        painter.restore()

    def _paint_lines(self, painter: QPainter, drawn: Drawn, colour: QColor, extra: float) -> None:
        weight = self._appearance.weight
        for stroke in drawn.strokes:
            pen = QPen(colour, weight * (stroke.width + extra))
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            painter.setPen(pen)
            painter.drawPolyline(self._polygon(stroke.points))
        painter.setPen(QPen(colour, weight * extra) if extra else Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        for head in drawn.heads:
            painter.drawPolygon(self._polygon(head))

    def _point(self, pixel: complex) -> QPointF:
        return QPointF(pixel.real, -pixel.imag) * self._appearance.weight

    def _polygon(self, pixels: Complexes) -> QPolygonF:
        return QPolygonF([self._point(each) for each in pixels.tolist()])


class AnnotationOverlay(QWidget):
    """It covers its parent, a picture that has no axes. It hides while it has nothing to show."""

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
