"""Gives each panel of the slide a pane, and puts it in its cell."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QGuiApplication, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QWidget

from tanktread.ui.panes.grid import Grid
from tanktread.ui.panes.pane import Pane
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.slot import SpaceSlot
from tanktread.ui.widgets.focus import set_shown
from tanktread.viewmodels.document.model.layout import Cell, Square
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.panels.layout import LayoutViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.scenes.picture import SubjectPicture
from tanktread.viewmodels.solving.flow import FlowViewModel


class Stage(Grid):
    """Panes are kept for the next panel of their kind, and are never destroyed or reparented.

    Moving an OpenGL canvas can crash, and so can deleting pyqtgraph's items.
    """

    def __init__(
        self,
        panels: PanelsViewModel,
        layout: LayoutViewModel,
        flow: FlowViewModel,
        appearance: Appearance,
        make_pane: Callable[[Panel], Pane],
    ) -> None:
        super().__init__(layout)
        self.panes: dict[str, Pane] = {}
        """By the keys of their panels."""
        self._panels, self._flow = panels, flow
        self._appearance, self._make_pane = appearance, make_pane
        self._spare: list[Pane] = []
        self._boxes: Mapping[str, QRect] = {}
        self._target: Square | None = None
        self._painted: object = None
        self._arrangement: object = None
        self._last_chosen: Pane | None = None
        self._panels.changed.connect(self._refresh)
        appearance.changed.connect(self._mark)
        flow.changed.connect(self._place_colour_bars)
        QApplication.instance().focusChanged.connect(self._follow_focus)  # type: ignore[union-attr]
        self._refresh()

    @property
    def chosen(self) -> Pane | None:
        return self.panes.get(self._panels.chosen.key) if self._panels.chosen else None

    def place_in(self, room: QRect, boxes: Mapping[str, QRect], gutter: int) -> None:
        """Fill `room`. A pane that has one of the page's `boxes` takes that, and not its cell."""
        if (room, boxes, gutter) != (self.geometry(), self._boxes, self.gutter):
            self._boxes, self.gutter = boxes, gutter
            self.setGeometry(room)
            self.place_panes()

    def place_panes(self) -> None:
        grid = self._layout_model.grid
        for (key, pane), cell in zip(self.panes.items(), grid.cells, strict=False):
            pane.setGeometry(self._boxes.get(key, self.rectangle(cell)))
            pane.show()
            pane.move_native_windows()

    def preload(self, slide: Slide, pictures: Mapping[str, SubjectPicture]) -> None:
        """Make the panes that a later slide needs, and have 3D views draw it once, unseen."""
        free = [*self.panes.values(), *self._spare]
        for panel in slide.panels:
            if not (pane := _take_alike(free, panel)):
                pane = self._new_pane(Panel(type(panel.view)(), (self._panels.letter,)))
                pane.hide()
                pane.model.hide()
                self._spare.append(pane)
            if isinstance(pane.view, SpaceSlot) and pictures.keys() >= set(panel.subjects):
                scenes = {k: pictures[k].scenes.get(panel.key) for k in panel.subjects}
                pane.view.preload(panel, scenes)

    def copy_view(self) -> None:
        """Copy a picture of the view under the pointer, or else of the chosen one."""
        pane = next((each for each in self.panes.values() if each.underMouse()), self.chosen)
        if pane:
            QGuiApplication.clipboard().setPixmap(pane.view.grab())

    def paintEvent(self, event: QPaintEvent) -> None:
        """An empty cell is outlined, as a place to drag a panel to."""
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for square in self._free_squares():
                colour = "accent" if square == self._target else "border"
                painter.setPen(QPen(self._appearance.colour(colour), 1, Qt.PenStyle.DashLine))
                outline = QRectF(self.rectangle(Cell(*square))).adjusted(0.5, 0.5, -0.5, -0.5)
                painter.drawRoundedRect(outline, 8, 8)

    def _free_squares(self) -> list[Square]:
        return [] if self._appearance.has_audience else self._layout_model.grid.free

    def _refresh(self) -> None:
        panels, before = self._panels.slide.panels, self.panes
        keys = [panel.key for panel in panels]
        # Panes that are on the screen come first, so that a change of slide does not flicker.
        self._spare[:0] = [pane for key, pane in before.items() if key not in keys]
        self.panes = {panel.key: before.get(panel.key) or self._pane_for(panel) for panel in panels}
        for pane in self._spare:
            if not pane.isHidden():
                set_shown(pane, False)
                pane.model.hide()
        for panel in panels:
            self.panes[panel.key].model.show(panel)
        slide = self._panels.slide
        arrangement = keys, slide.grid, slide.letters, self.chosen
        if arrangement != self._arrangement:  # which a drag of a slider leaves as it is
            self._arrangement = arrangement
            self._place_colour_bars()
            self.place_panes()
            self._mark()
        self._lead_focus()

    def _lead_focus(self) -> None:
        """If a command has chosen another panel, the focus must not stay in the old one."""
        before, chosen = self._last_chosen, self.chosen
        self._last_chosen = chosen
        focused = self._pane_with(self.window().focusWidget())
        if chosen and chosen is not before and focused not in (None, chosen):
            chosen.setFocus()

    def _pane_for(self, panel: Panel) -> Pane:
        return _take_alike(self._spare, panel) or self._new_pane(panel)

    def _new_pane(self, panel: Panel) -> Pane:
        pane = self._make_pane(panel)
        pane.setParent(self)
        pane.heading.dragged.connect(self._aim)
        pane.heading.dropped.connect(partial(self._drop, pane))
        pane.heading.close_wanted.connect(self._panels.close)
        return pane

    def _place_colour_bars(self) -> None:
        """One scale for all is in the legend below. Of several, each panel shows its own."""
        has_several = len(self._flow.distinct_scales) > 1
        for key, pane in self.panes.items():
            pane.colour_bar.setVisible(has_several and key in self._flow.scales)

    def _mark(self) -> None:
        """The chosen panel stands out only once the choice matters."""
        slide, grid = self._panels.slide, self._layout_model.grid
        kinds = {type(panel.view) for panel in slide.panels}
        matters = len(slide.subjects) > 1 or len(slide.panels) > min(len(kinds), 2)
        chosen = self.chosen if matters and not self._appearance.has_audience else None
        target = grid.taken.get(self._target) if self._target else None
        for index, pane in enumerate(self.panes.values()):
            is_chosen = pane is chosen
            pane.mark("chosen" if is_chosen else "target" if index == target else "")
        painted = (grid, self._target) if self._free_squares() else None
        if painted != self._painted:
            self._painted = painted
            self.update()

    def _aim(self, on_screen: QPoint) -> None:
        self._target = self.square_at(self.mapFromGlobal(on_screen))
        self._mark()

    def _drop(self, pane: Pane, on_screen: QPoint) -> None:
        self._target = None
        if square := self.square_at(self.mapFromGlobal(on_screen)):
            self._layout_model.drop(pane.model.key, square)
        self._mark()

    def _pane_with(self, widget: QWidget | None) -> Pane | None:
        return next(
            (pane for pane in self.panes.values() if widget and pane.isAncestorOf(widget)), None
        )

    def _follow_focus(self, _: QWidget | None, focused: QWidget | None) -> None:
        for each in self.panes.values():
            each.offer_tools()
        if pane := self._pane_with(focused):
            self._panels.choose(pane.model.key)


def _take_alike(panes: list[Pane], panel: Panel) -> Pane | None:
    """Remove and return the first of `panes` that could show `panel`."""
    for pane in panes:
        if type(pane.model.panel.view) is type(panel.view):
            panes.remove(pane)
            return pane
    return None
