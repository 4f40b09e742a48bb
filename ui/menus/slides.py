"""Making and ordering slides. The presenter adds its own commands."""

import sys
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMainWindow, QToolButton

from tanktread.ui.dialogs.new_slide import NewSlidePopup
from tanktread.ui.menus.menu import Menu
from tanktread.ui.menus.talk_choices import list_footer_choices, list_themes
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel

_ADD_KEYS = "Ctrl+Shift+N" if sys.platform == "darwin" else "Ctrl+M"  # Cmd+M is Minimize


class SlidesMenu(Menu):
    layout_chosen = Signal()
    """A new slide has been made from one of the pictured layouts."""

    def __init__(
        self,
        window: QMainWindow,
        slides: SlidesViewModel,
        panels: PanelsViewModel,
        results: ResultsViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("S&lides", window.menuBar(), appearance)
        self.strip = self.add("&Show Slides", lambda: None, "Ctrl+L", icon="slides", checkable=True)
        self._window, self._slides = window, slides
        self.add_slide = self.add("&New Slide…", self._offer_layouts, icon="add")
        self.add_key("New Slide with the Same Views", slides.add, _ADD_KEYS)
        self.this_slide = this = self.submenu("&This Slide")
        this.add("D&uplicate", slides.duplicate)
        this.add("Add &Text", partial(panels.add, TextOptions), "Ctrl+T")
        self.earlier = this.add("Move &Earlier", partial(self._move, -1), "Ctrl+Shift+PgUp")
        self.later = this.add("Move &Later", partial(self._move, 1), "Ctrl+Shift+PgDown")
        self.delete_slide = this.add("&Delete", slides.delete, icon="clear")
        self.delete_slide.setIconText("Delete Slide")
        turning = self.submenu("&Go To")
        turning.add("The &Previous Slide", partial(slides.turn, -1), "PgUp")
        turning.add("The &Next Slide", partial(slides.turn, 1), "PgDown")
        self.addSeparator()
        # These two act on the slide, and so open from beside it.
        self.footer = Menu("Show in the Footer", window, appearance)
        self.footer.aboutToShow.connect(partial(list_footer_choices, self.footer, slides, results))
        self.footer.menuAction().setToolTip("Choose what this slide shows in a talk")
        self.themes = Menu("Light or Dark", window, appearance)
        self.themes.aboutToShow.connect(partial(list_themes, self.themes, slides))
        self.themes.menuAction().setToolTip("Make this slide light or dark in a talk")
        for menu, icon in ((self.footer, "footer"), (self.themes, "contrast")):
            menu.menuAction().setIconVisibleInMenu(False)
            self.set_icon(menu.menuAction(), icon)

    def _move(self, by: int) -> None:
        self._slides.move(self._slides.index + by)

    def _offer_layouts(self) -> None:
        shown = self.add_slide.associatedObjects()
        buttons = (each for each in shown if isinstance(each, QToolButton) and each.isVisible())
        popup = NewSlidePopup(self._window, self._slides, self.appearance)
        popup.added.connect(self.layout_chosen)
        popup.pop_up(next(buttons, None))
