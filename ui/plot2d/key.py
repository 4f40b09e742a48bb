"""The widgets that show a colour bar, and the key to the lines."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QFontMetricsF, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.primitives import TYPE_SIZE
from tanktread.viewmodels.scenes.meridian.key import (
    ROW_HEIGHT,
    KeyEntry,
    KeyLayout,
    key_entries,
    lay_out_key,
)
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.solving.flow import FlowViewModel

_MARGIN = 4 + 1j


class ColourBarWidget(QWidget):
    """One row of a key: a colour bar, and after it as many of the `entries` as fit."""

    def __init__(self, appearance: Appearance, name: str = "Colour bar") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._appearance = appearance
        self.scale: ColourScale | None = None
        self.entries: list[KeyEntry] = []
        appearance.changed.connect(self._resize)
        self._resize()

    def show_scale(self, scale: ColourScale | None) -> None:
        if scale != self.scale:
            self.scale = scale
            self.update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), self.meaning_at(event.x()), self)
            return True
        return super().event(event)

    def meaning_at(self, x: float) -> str:
        place = (x - _MARGIN.real) / self._appearance.weight
        meanings = () if self._appearance.has_audience else self._laid_out().meanings
        return next((text for left, right, text in meanings if left <= place <= right), "")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            brush = Brush.flat(painter, self._appearance, self._appearance.weight, _MARGIN)
            brush.draw_all(self._laid_out().primitives)

    def _laid_out(self) -> KeyLayout:
        appearance, weight = self._appearance, self._appearance.weight
        metrics = QFontMetricsF(appearance.font(TYPE_SIZE))
        return lay_out_key(
            self.scale,
            self.entries,
            appearance.theme,
            (self.width() - 2 * _MARGIN.real) / weight,
            lambda text: metrics.horizontalAdvance(text) / (TYPE_SIZE * weight),
            wraps=False,
        )

    def _resize(self) -> None:
        self.setFixedHeight(round(ROW_HEIGHT * self._appearance.weight + 2 * _MARGIN.imag))


class Legend(ColourBarWidget):
    """The key to the whole slide. It has a bar only while one scale serves all the panels."""

    def __init__(self, flow: FlowViewModel, appearance: Appearance) -> None:
        super().__init__(appearance, "Legend")
        self._flow = flow
        flow.changed.connect(self._refresh)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._flow.pictures:  # until then it only keeps the room that the last slide's had
            super().paintEvent(event)

    def _refresh(self) -> None:
        if not (pictures := self._flow.pictures.values()):
            return
        scenes = [scene for picture in pictures for scene in picture.scenes.values()]
        entries = key_entries(
            plane for scene in scenes if isinstance(scene, MeridianScene) for plane in scene.planes
        )
        if entries != self.entries:
            self.entries = entries
            self.update()
        scales = self._flow.distinct_scales
        self.show_scale(scales[0] if len(scales) == 1 else None)
        self.setVisible(bool(self.scale or self.entries))
