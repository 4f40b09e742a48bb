"""The footer of a slide: its results, and its real sliders and buttons."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from tanktread.ui.export.web.markup import element, placed, variables
from tanktread.ui.export.web.text import text_element
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.talk import BUTTONS
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.page.boxes import Footer
from tanktread.viewmodels.scenes.page.sliders import SliderStates
from tanktread.viewmodels.scenes.text.box import TextBox

_LONG_SLIDER = 380.0  # points


def footer_parts(footer: Footer, theme: Theme) -> dict[str, Element]:
    """Return the results as one part, and the name and the value of each slider as another."""

    def phrase(boxes: list[TextBox]) -> Element:
        is_result = boxes[0].colour == "muted" and _is_number(boxes[-1])
        words = (text_element(box, theme) for box in boxes)
        return element("div", *words, class_="phrase" if is_result else "phrase row")

    phrases, parts = list(_phrases(footer.texts)), {}
    for name, area in footer.sliders.items():
        before = [each for each in phrases if _stands_before(each[0].area, area)]
        parts[f"slider-{name}"] = phrase(before[-1])
        phrases.remove(before[-1])
    return {"results": element("div", *map(phrase, phrases), class_="results"), **parts}


def button_elements(footer: Footer, *, has_movies: bool) -> Iterator[Element]:
    """Yield the buttons, each with both its labels. All but the answer's act on the movies."""
    for name, area in footer.buttons.items():
        if has_movies or name == "answer":
            labels = (element("span", label) for label in BUTTONS[name])
            yield element("button", *labels, data_button=name, style=placed(area))


def slider_area(footer: Footer, name: str) -> Area:
    """Lengthen a slider that ends its line, so that a finger can find each of its states."""
    area = footer.sliders[name]
    others = *footer.sliders.values(), *(box.area for box in footer.texts)
    if any(_stands_before(area, other) for other in others):
        return area
    return area._replace(right=max(area.right, min(area.left + _LONG_SLIDER, footer.area.right)))


def slider_element(states: SliderStates, label: Element | None, area: Area | None) -> Element:
    """Make a slider over the indices of its states. One with no `area` plays unseen."""
    values, name = states.values, states.number.label
    play = states.play or Play(states.number.name, values[0], values[-1] + 1, playing=False)
    played = [index for index, value in enumerate(values) if play.low <= value <= play.high]
    last = len(values) - 1
    controls = element(
        "div",
        element(
            "input", type="range", max=last, value=states.saved, aria_label=name, disabled=True
        ),
        element("button", aria_label=f"Play the slider {name}", disabled=True),
        class_="track",
        style=area and f"{placed(area)};{variables(saved=states.saved / max(last, 1))}",
    )
    return element(
        "div",
        "" if label is None else label,
        controls,
        class_="slider",
        hidden=area is None,
        data_low=min(played, default=states.saved),
        data_high=max(played, default=states.saved),
        data_period=play.period,
        data_plays=play.playing,
    )


def _phrases(texts: tuple[TextBox, ...]) -> Iterator[list[TextBox]]:
    """Group the boxes in reading order: a name with its numbers, or a row of a table."""
    phrase: list[TextBox] = []
    for box in sorted(texts, key=lambda each: (round(each.area.top), each.area.left)):
        if phrase:
            is_on_next_line = round(box.area.top) != round(phrase[-1].area.top)
            if is_on_next_line or not (phrase[-1].colour == "muted" or _is_number(box)):
                yield phrase
                phrase = []
        phrase.append(box)
    if phrase:
        yield phrase


def _is_number(box: TextBox) -> bool:
    return box.blocks[0].runs[0].is_bold


def _stands_before(one: Area, other: Area) -> bool:
    return round(one.top) == round(other.top) and one.left < other.left
