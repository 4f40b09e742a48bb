"""Comparing swimmers, and adding, sharing, copying and arranging panels."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMainWindow, QMenu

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
    "One More Column": ("across", 1),
    "One Column Less": ("across", -1),
    "One More Row": ("down", 1),
    "One Row Less": ("down", -1),
}


class PanelMenu(Menu):
    """What acts on one panel alone is in `of_one`, which opens from that panel's heading."""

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
        tip = "Put a copy of this swimmer beside it, to change and compare"
        self.compare = self.add(
            "&Compare", _after_typing(panels.compare), "Ctrl+D", icon="compare", tip=tip
        )
        self.adding = self.submenu("&Add")
        self._kinds = {
            kind: self.adding.add(kind.label, partial(panels.add, kind), tip=kind.help)
            for kind in VIEWS.values()
        }
        self.layouts = _listing(self, "La&yout", self._list_layouts)
        self.addSeparator()
        self.close_panel = self.add("C&lose", _after_typing(panels.close), "Ctrl+W")
        self.remove = self.add(
            "&Remove the Swimmer", _after_typing(panels.remove_subject), "Ctrl+Shift+W"
        )

        self.of_one = own = Menu("This Panel", window, appearance)
        self.subjects = _listing(own, "Show &Swimmer", self._list_subjects)
        self.sharing: dict[Shared, Menu] = {
            "look_group": _listing(own, "Share &Zoom or Camera With", self._list_look_partners),
            "colour_group": _listing(own, "Share C&olour Scale With", self._list_colour_partners),
        }
        self.copying = _listing(own, "Copy &to Slide", self._list_slides)
        self.spans = own.submenu("S&pan")
        for name, (direction, by) in _SPANS.items():
            self.spans.add(name, partial(layout.span, direction, by))
        own.addSeparator()
        own.addActions([self.close_panel, self.remove])
        self._of_every_panel = own.actions()

        for name, step, keys in (("Next", 1, "F6"), ("Previous", -1, "Shift+F6")):
            self.add_key(f"{name} Panel", _after_typing(partial(panels.choose_next, step)), keys)
        for way, offset in _WAYS.items():
            self.add_key(f"Move {way}", partial(layout.move, *offset), f"Ctrl+Shift+{way}")
        for name, (direction, steps, key) in _SIZES.items():
            self.add_key(name, partial(layout.grow, direction, steps), f"Alt+Shift+{key}")
        panels.changed.connect(self._refresh)
        self._refresh()

    def open_for_one(self, place: QPoint, tools: list[QMenu]) -> None:
        """Open `of_one`, headed by the menus of `tools` for which the panel has no room."""
        for action in self.of_one.actions():
            if action not in self._of_every_panel:
                self.of_one.removeAction(action)
        for menu in tools:
            self.of_one.insertMenu(self._of_every_panel[0], menu)
        self.of_one.popup(place)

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
        for action in (self.close_panel, self.layouts.menuAction(), self.spans.menuAction()):
            action.setEnabled(len(slide.panels) > 1)
        is_view = bool(chosen and chosen.view.shows_subject)
        self.compare.setEnabled(self._panels.view_to_compare is not None)
        self.copying.menuAction().setEnabled(chosen is not None)
        self.remove.setEnabled(len(slide.subjects) > 1)
        self.subjects.menuAction().setEnabled(is_view and len(slide.subjects) > 1)
        for what, menu in self.sharing.items():
            menu.menuAction().setEnabled(bool(chosen and len(slide.could_share(chosen, what)) > 1))


def _after_typing(run: Callable[[], None]) -> Callable[[], None]:
    """Return a command that first applies any half-typed text to the swimmer chosen so far."""

    def finish_and_run() -> None:
        commit_typing()
        run()

    return finish_and_run


def _listing(parent: Menu, title: str, fill: Callable[[Menu], None]) -> Menu:
    """Add a submenu that is refilled whenever it opens."""
    menu = parent.submenu(title)
    menu.aboutToShow.connect(menu.clear)
    menu.aboutToShow.connect(partial(fill, menu))
    return menu
