"""One slide of a web page, and the movies and the states of its sliders that follow it later.

A slide consists of named parts. A state holds only the parts that differ from the saved ones.
"""

import warnings
from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import NamedTuple
from xml.etree.ElementTree import Element

from tanktread.physics import InputError
from tanktread.ui.export.footage import PanelImage, movie_for, movies
from tanktread.ui.export.page.talk import TalkFigure
from tanktread.ui.export.text.drawing import PAPER
from tanktread.ui.export.web.footer import (
    button_elements,
    footer_parts,
    slider_area,
    slider_element,
)
from tanktread.ui.export.web.markup import as_html, element, in_base64, variables
from tanktread.ui.export.web.pictures import figures, part_name, pictured
from tanktread.ui.export.web.text import text_element
from tanktread.ui.maths.speech import spoken_text
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.page.boxes import Page, PanelBox
from tanktread.viewmodels.scenes.page.facts import FooterFacts
from tanktread.viewmodels.scenes.page.sliders import (
    SliderStates,
    changed_panels,
    slider_states,
    steady_footers,
)

_MOVIE_LOSS = 27
_COLOURS = "canvas", "text", "muted", "accent", "on_accent", "border"
_FRAMES_PER_STATE = 6  # a state takes about as long to draw as so many frames of a movie


class _State(NamedTuple):
    parts: dict[str, Element]
    facts: FooterFacts


class WebSlide:
    """Run `draw` to its end inside `printing`, and then take `section` and `templates`."""

    def __init__(self, slide: Slide, number: int, movie: MovieOptions) -> None:
        self._slide, self._number = slide, number
        # The script plays the sliders, so that the text stays text. No movie needs to.
        self._drawn = TalkFigure(replace(slide, plays=()), number, has_controls=True)
        self._movie = movie_for(self._drawn.slide, movie)
        self._cutouts, self._sliders = pictured(self._drawn), slider_states(slide)
        pictures = figures(self._drawn, self._cutouts, movie.width)
        self._saved = _State(_text_parts(self._drawn.page) | pictures, self._drawn.facts)
        self._states: list[list[_State]] = []
        self._movies: dict[str, bytes] = {}
        self._timeline: dict[float, _State] = {}
        """These are the words that go with the movies of a flight, from each second on."""
        self._footer = self._drawn.page.footer

    def draw(self, *, has_movies: bool) -> Iterator[float]:
        """Draw the states and film the movies. Yield the share that is done."""
        moving = [each for each in self._cutouts if each.moves and has_movies]
        frames = self._movie.frames if moving else 0
        work = frames + _FRAMES_PER_STATE * sum(len(each.values) for each in self._sliders)
        for count, _ in enumerate(self._draw_states(), 1):
            yield _FRAMES_PER_STATE * count / work
        filming = movies(self._drawn, moving, self._movie, _MOVIE_LOSS, self._add_to_timeline)
        for image in (yield from _rescaled(filming, 1 - frames / max(work, 1))):
            self._movies[part_name(self._drawn, image.cutout)] = image.mp4
        self._add_footers()

    def section(self, *, has_notes: bool) -> Element:
        page, parts = self._drawn.page, dict(self._saved.parts)
        sliders = []
        for states in self._sliders:
            name = states.number.name
            label = parts.pop(f"slider-{name}", None)
            area = None if label is None else slider_area(self._footer, name)
            sliders.append(slider_element(states, label, area))
        buttons = button_elements(self._footer, has_movies=bool(self._movies))
        footer = element("footer", parts.pop("results"), *buttons, *sliders)
        names = ["headings", *_panel_parts(page), "key"]
        content = element("div", *(parts[n] for n in names if n in parts), footer, class_="page")
        if page.number:
            content.append(text_element(page.number, page.theme))
        notes = self._slide.notes.splitlines() if has_notes else []
        return element(
            "section",
            content,
            element("aside", *(element("p", line) for line in notes), dir="auto") if notes else "",
            id=self._number,
            aria_label=f"Slide {self._number}: {spoken_text(slide_name(self._slide))}",
            style=variables(**{name: page.theme.colours[name] for name in _COLOURS}),
        )

    def templates(self) -> Iterator[Element]:
        """Yield the movies and the states, which a browser holds without decoding them."""
        for name, mp4 in self._movies.items():
            yield element("template", in_base64(mp4), data_slide=self._number, data_movie=name)
        saved = {name: as_html(part) for name, part in self._saved.parts.items()}

        def changes(state: _State, **attributes: object) -> Element:
            parts = (part for name, part in state.parts.items() if as_html(part) != saved.get(name))
            return element("div", *parts, **attributes)

        timeline = [changes(state, data_from=start) for start, state in self._timeline.items()]
        if any(map(len, timeline)):
            yield element("template", *timeline, data_slide=self._number)
        for index, states in enumerate(self._states):
            yield element(
                "template", *map(changes, states), data_slide=self._number, data_slider=index
            )

    def _add_to_timeline(self, start: float, drawn: TalkFigure) -> None:
        self._timeline[start] = _State(_text_parts(drawn.page), drawn.facts)

    def _draw_states(self) -> Iterator[None]:
        """Draw each state in turn. One that cannot be solved is dropped, with a warning."""
        for index, slider in enumerate(self._sliders):
            saved, states = slider.values[slider.saved], {}
            for value in slider.values:
                try:
                    states[value] = self._saved if value == saved else self._state(slider, value)
                except InputError as error:
                    whose = f"on slide {self._number} the slider {slider.number.label}"
                    warnings.warn(f"{whose} leaves out some values: {error}", stacklevel=1)
                yield
            self._sliders[index] = slider._replace(values=[*states], saved=[*states].index(saved))
            self._states.append([*states.values()])

    def _state(self, slider: SliderStates, value: float) -> _State:
        slide = slider.slide_at(self._slide, value)
        drawn = TalkFigure(slide, self._number, like=self._drawn)
        keys = {panel.key for panel in changed_panels(self._slide, slide, slider.letter)}
        has_new_key = drawn.common_key != self._drawn.common_key
        wanted = [c for c in self._cutouts if (c.panel.key in keys if c.panel else has_new_key)]
        parts = _text_parts(drawn.page) | figures(drawn, wanted, self._movie.width)
        drawn.figure.clear()  # it has reference cycles, and its arrays are large
        return _State(parts, drawn.facts)

    def _add_footers(self) -> None:
        """Give every state its footer, with the sliders in the same places in all, and name all."""
        page = self._drawn.page
        states = [
            self._saved,
            *self._timeline.values(),
            *(state for own in self._states for state in own),
        ]
        footers = steady_footers([each.facts for each in states], page.footer, PAPER)
        self._footer = footers[0]
        for state, footer in zip(states, footers, strict=True):
            state.parts.update(footer_parts(footer, page.theme))
            for name, part in state.parts.items():
                part.set("data-part", name)


def _text_parts(page: Page) -> dict[str, Element]:
    place_of, theme = page.slide.place_of, page.theme
    names = {f"name-{place_of(box.panel)}": box.name for box in page.panels}
    texts = {f"text-{place_of(box.panel)}": box.text for box in page.parts}
    parts = {name: text_element(box, theme) for name, box in (names | texts).items() if box}
    return parts | {"headings": element("header", *(text_element(h, theme) for h in page.headings))}


def _panel_parts(page: Page) -> Iterator[str]:
    """Name the panels' parts in reading order, but with a text after the picture above it."""

    def anchor(box: PanelBox) -> tuple[float, float]:
        above = (
            other
            for other in reversed(page.panels)
            if other.area.top < box.area.top and other.area[::2] == box.area[::2]
        )
        area = box.area if box.panel.view.shows_subject else next(above, box).area
        return area.top, area.left

    for box in sorted(page.panels, key=anchor):
        yield from (
            f"{kind}-{page.slide.place_of(box.panel)}" for kind in ("name", "picture", "text")
        )


def _rescaled(
    job: Generator[float, None, list[PanelImage]], start: float
) -> Generator[float, None, list[PanelImage]]:
    """Run `job` as the part of a larger one that begins at the share `start`."""
    while True:
        try:
            yield start + (1 - start) * next(job)
        except StopIteration as end:
            return end.value
