"""Making and ordering slides. The presenter adds its own commands."""

import sys
from functools import partial

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.pictures import choose_picture
from tanktread.ui.menus.menu import Menu
from tanktread.ui.menus.talk_choices import list_footer_choices, list_themes
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.examples.slide_layouts import LAYOUTS
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel

_ADD_KEYS = "Ctrl+Shift+N" if sys.platform == "darwin" else "Ctrl+M"  # Cmd+M is Minimize


class SlidesMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        slides: SlidesViewModel,
        panels: PanelsViewModel,
        text_and_images: TextAndImagesViewModel,
        results: ResultsViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("S&lides", window.menuBar(), appearance)
        self.strip = self.add("&Show Slides", lambda: None, "Ctrl+L", icon="slides", checkable=True)
        self.add_slide = self.add(
            "&Add Slide", slides.add, _ADD_KEYS, icon="add", tip="Add the present state as a slide"
        )
        self.layouts = self.submenu("Add a Slide Wit&h")
        for name in LAYOUTS:
            self.layouts.add(name, partial(slides.add_laid_out, name))
        self.add_title = self.add("Add &Title Slide", slides.add_title, icon="title")
        self.delete_slide = self.add("&Delete Slide", slides.delete, icon="clear")
        self.add("Add Te&xt", partial(panels.add, TextOptions), "Ctrl+T")
        self.add("Add a &Picture…", partial(choose_picture, window, text_and_images))
        self.add("Move &Earlier", lambda: slides.move(slides.index - 1), "Ctrl+Shift+PgUp")
        self.add("Move &Later", lambda: slides.move(slides.index + 1), "Ctrl+Shift+PgDown")
        self.add("Pre&vious", partial(slides.turn, -1), "PgUp")
        self.add("&Next", partial(slides.turn, 1), "PgDown")
        self.addSeparator()
        self.footer = self.submenu("Show in the &Footer")
        self.footer.aboutToShow.connect(partial(list_footer_choices, self.footer, slides, results))
        self.footer.menuAction().setToolTip("Choose what this slide shows in a talk")
        self.themes = self.submenu("Light or Dar&k")
        self.themes.aboutToShow.connect(partial(list_themes, self.themes, slides))
        self.themes.menuAction().setToolTip("Make this slide light or dark in a talk")
        for menu, icon in ((self.footer, "footer"), (self.themes, "contrast")):
            menu.menuAction().setIconVisibleInMenu(False)
            self.set_icon(menu.menuAction(), icon)
        self.addSeparator()
