"""Comparing swimmers, and adding, sharing, copying and arranging panels."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.menu import Menu, add_switch
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.focus import commit_typing
from tanktread.viewmodels.document.model.layout import Direction
from tanktread.viewmodels.document.model.slide import Shared
from tanktread.viewmodels.document.model.views import VIEWS
from tanktread.viewmodels.document.naming import panel_name, subject_names
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.panels.layout import LayoutViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel

_WAYS = {"Left": (0, -1), "Right": (0, 1), "Up": (-1, 0), "Down": (1, 0)}
_SIZES: dict[str, tuple[Direction, int, str]] = {
    "Wider": ("across", 1, "Right"),
    "Narrower": ("across", -1, "Left"),
    "Taller": ("down", 1, "Down"),
    "Shorter": ("down", -1, "Up"),
}
_SPANS: dict[str, tuple[Direction, int]] = {
    "Span One More Column": ("across", 1),
    "Span One Column Less": ("across", -1),
    "Span One More Row": ("down", 1),
    "Span One Row Less": ("down", -1),
}


class PanelMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        panels: PanelsViewModel,
        layout: LayoutViewModel,
        slides: SlidesViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("Pa&nel", window.menuBar(), appearance)
        self._panels, self._layout, self._slides = panels, layout, slides
        self.compare = self._command(
            "&Compare", panels.compare, "Ctrl+D", "Put a copy of this swimmer beside it"
        )
        self.adding = self.submenu("&Add")
        self._kinds = {
            kind: self.adding.add(kind.label, partial(panels.add, kind), tip=kind.help)
            for kind in VIEWS.values()
        }
        self.close_panel = self._command("C&lose", panels.close, "Ctrl+W")
        self.remove = self._command("&Remove the Swimmer", panels.remove_subject, "Ctrl+Shift+W")
        self.addSeparator()
        self.subjects = self._listing("Show &Swimmer", self._list_subjects)
        self.sharing: dict[Shared, Menu] = {
            "look_group": self._listing("Share &Zoom or Camera With", self._list_look_partners),
            "colour_group": self._listing("Share C&olour Scale With", self._list_colour_partners),
        }
        self.copying = self._listing("Copy &to Slide", self._list_slides)
        self.addSeparator()
        self.layouts = self._listing("La&yout", self._list_layouts)
        self.moving, self.sizing = self.submenu("&Move"), self.submenu("S&ize")
        for way, step in _WAYS.items():
            self.moving.add(way, partial(self._layout.move, *step), f"Ctrl+Shift+{way}")
        for name, (direction, steps, key) in _SIZES.items():
            self.sizing.add(name, partial(self._layout.grow, direction, steps), f"Alt+Shift+{key}")
        self.sizing.addSeparator()
        for name, (direction, by) in _SPANS.items():
            self.sizing.add(name, partial(self._layout.span, direction, by))
        self.addSeparator()
        self._steps = (
            self._command("&Next Panel", partial(panels.choose_next, 1), "F6"),
            self._command("&Previous Panel", partial(panels.choose_next, -1), "Shift+F6"),
        )
        panels.changed.connect(self._refresh)
        self._refresh()

    def _command(self, text: str, run: Callable[[], None], keys: str, tip: str = "") -> QAction:
        """Add a command that first applies any half-typed text to the swimmer chosen so far."""

        def finish_and_run() -> None:
            commit_typing()
            run()

        return self.add(text, finish_and_run, keys, tip=tip)

    def _listing(self, title: str, fill: Callable[[Menu], None]) -> Menu:
        """Add a submenu that is refilled whenever it opens."""
        menu = self.submenu(title)
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(partial(fill, menu))
        return menu

    def _list_subjects(self, menu: Menu) -> None:
        chosen = self._panels.chosen
        for letter, name in subject_names(self._panels.slide).items():
            is_shown = chosen is not None and letter in chosen.subjects
            add_switch(
                menu, f"{letter}: {name}", is_shown, partial(self._panels.show_subject, letter)
            )

    def _list_look_partners(self, menu: Menu) -> None:
        self._list_partners(menu, "look_group")

    def _list_colour_partners(self, menu: Menu) -> None:
        self._list_partners(menu, "colour_group")

    def _list_partners(self, menu: Menu, what: Shared) -> None:
        slide, chosen = self._panels.slide, self._panels.chosen
        if chosen is None:
            return
        could = {panel.key for panel in slide.could_share(chosen, what)} - {chosen.key}
        does = {panel.key for panel in slide.sharing(chosen, what)} - {chosen.key}
        add_switch(menu, "No Other Panel", not does, partial(self._panels.stop_sharing, what))
        menu.addSeparator()
        for panel in slide.in_reading_order:
            if panel.key in could:
                toggle = partial(self._panels.toggle_sharing, what, panel)
                add_switch(menu, panel_name(slide, panel), panel.key in does, toggle)

    def _list_slides(self, menu: Menu) -> None:
        menu.add("A New Slide", partial(self._panels.copy_to, None))
        menu.addSeparator()
        for index, name in enumerate(map(as_typed, self._slides.names)):
            text = f"{index + 1}. {' '.join(name[:50].split())}".replace("&", "&&")
            menu.add(text, partial(self._panels.copy_to, index))

    def _list_layouts(self, menu: Menu) -> None:
        for name, layout in self._layout.offered.items():
            add_switch(menu, name, self._layout.is_used(layout), partial(self._layout.use, layout))

    def _refresh(self) -> None:
        slide, chosen = self._panels.slide, self._panels.chosen
        for kind, action in self._kinds.items():
            action.setEnabled(self._panels.can_open(kind))
        arranging = self.layouts, self.moving, self.sizing
        for action in (self.close_panel, *self._steps, *(menu.menuAction() for menu in arranging)):
            action.setEnabled(len(slide.panels) > 1)
        is_view = bool(chosen and chosen.view.shows_subject)
        self.compare.setEnabled(is_view)
        self.copying.menuAction().setEnabled(chosen is not None)
        self.remove.setEnabled(len(slide.subjects) > 1)
        self.subjects.menuAction().setEnabled(is_view and len(slide.subjects) > 1)
        for what, menu in self.sharing.items():
            menu.menuAction().setEnabled(bool(chosen and len(slide.could_share(chosen, what)) > 1))
