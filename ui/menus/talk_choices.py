"""What a slide shows in a talk beyond its panels, and whether it is light or dark."""

from functools import partial

from PySide6.QtWidgets import QMenu

from tanktread.ui.menus.menu import add_switch
from tanktread.viewmodels.document.model.talk import TalkTheme
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel

_THEMES: dict[TalkTheme, str] = {"window": "As the Window", "light": "Light", "dark": "Dark"}


def list_footer_choices(menu: QMenu, slides: SlidesViewModel, results: ResultsViewModel) -> None:
    menu.clear()
    slide = slides.current
    add_switch(menu, "The Sentence on Direction", slide.talk.sentence, slides.toggle_sentence)
    menu.addSeparator()
    rows = results.rows
    labels = {name: each.quantity.label for row in rows for name, each in row.readings.items()}
    for name, text in labels.items():
        add_switch(menu, text, name in slide.talk.results, partial(slides.toggle_result, name))
    menu.addSeparator()
    sliders = {n.name: n.label for subject in slide.subjects for n in subject.swimmer.numbers}
    for name, text in sliders.items():
        is_on = name in slide.talk.sliders
        add_switch(menu, f"{text} Slider", is_on, partial(slides.toggle_slider, name))
    for action in menu.actions():
        action.setEnabled(slide.has_physics)


def list_themes(menu: QMenu, slides: SlidesViewModel) -> None:
    menu.clear()
    for theme, text in _THEMES.items():
        is_on = slides.current.talk.theme == theme
        add_switch(menu, text, is_on, partial(slides.set_theme, theme))
    menu.addSeparator()
    spread = menu.addAction("Use for All Slides", slides.spread_theme)
    spread.setEnabled(len({slide.talk.theme for slide in slides.all}) > 1)
