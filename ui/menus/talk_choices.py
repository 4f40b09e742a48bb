"""What a slide shows in a talk beyond its panels, and whether it is light or dark."""

from functools import partial

from PySide6.QtWidgets import QMenu

from tanktread.ui.menus.menu import add_switch
from tanktread.viewmodels.document.model.talk import Button, TalkTheme
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel

_THEMES: dict[TalkTheme, str] = {"window": "As the Window", "light": "Light", "dark": "Dark"}
_BUTTONS: dict[Button, str] = {
    "stop": "Button: Stop and Go",
    "reverse": "Button: Reverse to the Start",
    "answer": "Button: Show the Answer (the Next Slide)",
}


def list_footer_choices(menu: QMenu, slides: SlidesViewModel, results: ResultsViewModel) -> None:
    menu.clear()
    slide = slides.current
    talk = slide.talk
    add_switch(menu, "The Sentence on Direction", talk.sentence, slides.toggle_sentence)
    menu.addSeparator()
    rows = results.rows
    labels = {name: each.quantity.label for row in rows for name, each in row.readings.items()}
    for name, text in labels.items():
        add_switch(menu, text, name in talk.results, partial(slides.toggle_result, name))
    menu.addSeparator()
    sliders = {n.name: n.label for subject in slide.subjects for n in subject.experiment.numbers}
    for name, text in sliders.items():
        add_switch(
            menu, f"{text} Slider", name in talk.sliders, partial(slides.toggle_slider, name)
        )
    menu.addSeparator()
    add_switch(menu, "Start With Dye", talk.dye, slides.toggle_dye)
    add_switch(menu, "Flap Back and Forth", talk.flaps, slides.toggle_flapping)
    menu.addSeparator()
    for button, text in _BUTTONS.items():
        add_switch(menu, text, button in talk.buttons, partial(slides.toggle_button, button))
    for action in menu.actions()[:-1]:  # a question needs no swimmer
        action.setEnabled(slide.has_physics)


def list_themes(menu: QMenu, slides: SlidesViewModel) -> None:
    menu.clear()
    for theme, text in _THEMES.items():
        is_on = slides.current.talk.theme == theme
        add_switch(menu, text, is_on, partial(slides.set_theme, theme))
    menu.addSeparator()
    spread = menu.addAction("Use for All Slides", slides.spread_theme)
    spread.setEnabled(len({slide.talk.theme for slide in slides.all}) > 1)
