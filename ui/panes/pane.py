"""The frame round a panel's view, with its heading and a line of remarks."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QEnterEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QGridLayout, QWidget

from tanktread.ui.panes.heading import Heading
from tanktread.ui.plot2d.annotating import AnnotationOverlay
from tanktread.ui.plot2d.key import ColourBarWidget
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.opengl import follow_ancestors, let_cover_3d
from tanktread.ui.view3d.slot import SpaceSlot
from tanktread.ui.widgets.controls import set_state
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import framed, row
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
        self.heading.setObjectName("tools")
        self.colour_bar = ColourBarWidget(appearance)
        self.remark = label(role="name", wrap=True)
        self.remark.setContentsMargins(8, 0, 8, 3)
        self._remarks = framed(row(self.remark), "remarks")
        self._appearance, self._is_on_a_slide = appearance, False
        self._grid = grid = QGridLayout(self)
        grid.setSpacing(2)
        grid.setRowStretch(1, 1)
        for line, part in enumerate((self.heading, view, self.colour_bar, self._remarks)):
            grid.addWidget(part, line, 0)
        if not model.panel.view.shows_subject:
            AnnotationOverlay(model, appearance, view)
        self.colour_bar.hide()
        say(self.remark, "")
        model.redrawn.connect(self._show_scale)
        appearance.changed.connect(self._follow_appearance)
        self._follow_appearance()

    def offer_tools(self) -> None:
        """On a slide, show the heading and remarks only to an author who is at this panel."""
        is_in_use = self.underMouse() or self.isAncestorOf(
            QApplication.focusWidget() or self.window()
        )
        may_show = not self._appearance.has_audience
        is_offered = may_show and (is_in_use or not self._is_on_a_slide)
        self.heading.setVisible(is_offered and self._has_room_for_heading())
        is_advice = not self.model.panel.view.shows_subject
        self._remarks.setVisible(is_offered or (may_show and is_advice))
        self.move_native_windows()

    def move_native_windows(self) -> None:
        if isinstance(self.view, SpaceSlot) and self.view.view:
            self._grid.activate()
            follow_ancestors(self.view.view)
            follow_ancestors(self.heading)
            if self._is_on_a_slide:
                self.heading.raise_()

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
        self.offer_tools()

    def leaveEvent(self, event: QEvent) -> None:
        self.heading.set_hovered(False)
        self.offer_tools()

    def _has_room_for_heading(self) -> bool:
        return True

    def _follow_appearance(self) -> None:
        """On a slide the heading and the remarks float over the view, and so take no room."""
        is_on_a_slide, sides = bool(self._appearance.slide_height), Qt.AlignmentFlag
        if is_on_a_slide != self._is_on_a_slide:
            self._is_on_a_slide = is_on_a_slide
            if isinstance(self.view, SpaceSlot):
                let_cover_3d(self.heading)
            for part, line, side in (
                (self.heading, 0, sides.AlignTop),
                (self._remarks, 3, sides.AlignBottom),
            ):
                self._grid.removeWidget(part)
                self._grid.addWidget(part, *((1, 0, side) if is_on_a_slide else (line, 0)))
                part.raise_()
        # The slide's page gives a text its margins.
        margin = 0 if is_on_a_slide and not self.model.panel.view.shows_subject else _MARGIN
        self._grid.setContentsMargins(margin, margin, margin, margin)
        self.offer_tools()

    def _show_scale(self) -> None:
        self.colour_bar.show_scale(self.model.scale)
