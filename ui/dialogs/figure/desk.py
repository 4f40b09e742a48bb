"""The page at a chosen magnification, with scroll bars if it needs them."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollArea

from tanktread.ui.dialogs.figure.canvas import MARGIN, Canvas
from tanktread.ui.widgets.controls import ComboBox
from tanktread.viewmodels.project.figure import FigureViewModel

_FIT, _TRUE = "fit", "1"
_ZOOMS = {
    _FIT: "Fit",
    "0.5": "50 %",
    _TRUE: "True size",
    "1.5": "150 %",
    "2": "200 %",
    "4": "400 %",
}
_BELIEVABLE_DPI = 50, 300
_NOTCH = 120


class PageScroller(QScrollArea):
    """Scrolls and zooms the page. By default it has its true size, or less if that is too big."""

    def __init__(self, model: FigureViewModel) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas, self.zooms = Canvas(model), ComboBox("Zoom")
        self.setWidget(self.canvas)
        self._model, self._chosen, self._turned = model, "", 0
        self.zooms.offer(_ZOOMS, _TRUE)
        self.zooms.activated.connect(lambda: self.choose_zoom(self.zooms.currentData()))
        model.changed.connect(self._follow)

    @property
    def true_zoom(self) -> float:
        """Return the screen's pixels per millimetre, or 96 dpi if it reports an unlikely size."""
        dpi, (low, high) = self.screen().physicalDotsPerInch(), _BELIEVABLE_DPI
        return (dpi if low <= dpi <= high else 96) / 25.4

    @property
    def density(self) -> float:
        """Return the pixels per millimetre that a proof needs to be sharp at this zoom."""
        return self.devicePixelRatioF() * self.canvas.zoom

    def choose_zoom(self, key: str = _TRUE) -> None:
        self._chosen = key
        self._follow()

    def step_zoom(self, way: int) -> None:
        now = self.canvas.zoom / self.true_zoom
        further = [key for key in _ZOOMS if key != _FIT and way * (float(key) - now) > 1e-3]
        if further:
            self.choose_zoom(min(further, key=lambda key: abs(float(key) - now)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
            return
        self._turned += event.angleDelta().y()
        if abs(self._turned) >= _NOTCH:
            self.step_zoom(1 if self._turned > 0 else -1)
            self._turned = 0

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._follow()

    def _follow(self) -> None:
        fitting = self.true_zoom
        if proof := self._model.proof:
            room = self.maximumViewportSize()
            across, up = (side - 2 * MARGIN - 2 for side in (room.width(), room.height()))
            fitting = max(min(across / proof.size.real, up / proof.size.imag), 0.1)
        key = self._chosen or (_TRUE if fitting >= self.true_zoom else _FIT)
        self.zooms.offer(_ZOOMS, key)
        zoom = fitting if key == _FIT else float(key) * self.true_zoom
        if zoom != self.canvas.zoom:
            self.canvas.set_zoom(zoom)
            self._model.set_density(self.density)
