"""The frame round a panel's view, with its heading and a line of remarks."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QEnterEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QWidget

from tanktread.ui.panes.heading import Heading
from tanktread.ui.plot2d.annotating import AnnotationOverlay
from tanktread.ui.plot2d.key import ColourBarWidget
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import set_state
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column
from tanktread.viewmodels.panels.panel import PanelViewModel

_ROOM_FOR_EXTRAS = 230
_MARGIN = 4


class Pane(QFrame):
    def __init__(
        self,
        model: PanelViewModel,
        appearance: Appearance,
        title: str,
        view: QWidget,
        *tools: Iterable[QWidget | None],
    ) -> None:
        """`tools` come in groups. A narrow pane wraps them, or drops them if it has a `title`."""
        super().__init__()
        self.setObjectName("pane")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # the focus is what chooses a panel
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.model, self.view = model, view
        self.heading = Heading(model, appearance, title, tools)
        self.colour_bar = ColourBarWidget(appearance)
        self.remark = label(role="name", wrap=True)
        self.remark.setContentsMargins(8, 0, 8, 3)
        self._column = column(
            self.heading, view, self.colour_bar, self.remark, spacing=2, margin=_MARGIN
        )
        self._column.setStretchFactor(view, 1)
        self.setLayout(self._column)
        if not model.panel.view.shows_subject:
            AnnotationOverlay(model, appearance, view)
        self.colour_bar.hide()
        say(self.remark, "")
        model.redrawn.connect(self._show_scale)

    def set_presenting(self, presenting: bool) -> None:
        """In a talk the slide's page names the swimmer, and gives a text its margins."""
        self.heading.setVisible(not presenting)
        margin = 0 if presenting and not self.model.panel.view.shows_subject else _MARGIN
        self._column.setContentsMargins(margin, margin, margin, margin)

    def mark(self, state: str) -> None:
        """It is "chosen", or the "target" of a drag, or neither."""
        set_state(self, "state", state)
        set_state(self.heading.letter, "state", state)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a low pane the picture comes before tools and remarks."""
        is_high = self.height() >= _ROOM_FOR_EXTRAS
        self.heading.allow_wrapping(is_high)
        self.remark.setMaximumHeight(
            self.height() // 3 if is_high else self.remark.fontMetrics().height() + 3
        )
        self.remark.setAlignment(Qt.AlignmentFlag.AlignTop)

    def enterEvent(self, event: QEnterEvent) -> None:
        self.heading.set_hovered(True)

    def leaveEvent(self, event: QEvent) -> None:
        self.heading.set_hovered(False)

    def _show_scale(self) -> None:
        self.colour_bar.show_scale(self.model.scale)
