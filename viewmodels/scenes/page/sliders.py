"""The states through which a slide's sliders go, where they must be worked out beforehand."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.limits import is_accepted, last_allowed
from tanktread.physics.base.parameters import Number
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions
from tanktread.viewmodels.document.numbers.ranges import span_for
from tanktread.viewmodels.scenes.catalogue import SCENES
from tanktread.viewmodels.scenes.framing import fitted, framed, largest_body
from tanktread.viewmodels.scenes.graphs.maps import map_plan
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.page.boxes import Footer
from tanktread.viewmodels.scenes.page.facts import FooterFacts
from tanktread.viewmodels.scenes.page.footer import lay_out_footer
from tanktread.viewmodels.scenes.page.talk import LEAST_FONT
from tanktread.viewmodels.scenes.text.typesetter import Typesetter

STATES = 40


class SliderStates(NamedTuple):
    """The values that one number of one subject takes. They rise, and include the saved one."""

    letter: str
    number: Number
    values: list[float]
    saved: int
    """This is the index of the value with which the slide was saved."""
    play: Play | None

    def slide_at(self, slide: Slide, value: float) -> Slide:
        """Return the slide at `value`. Its plots keep their ranges, and its views their body."""
        experiment = slide.subject(self.letter).experiment.changed({self.number.name: value})
        moved = _with_ranges_held(slide).with_shared(self.letter, experiment)
        for panel in slide.panels_of(self.letter):
            if _shows_whole_body(slide, panel) and not _shows_whole_body(moved, panel):
                moved = fitted(moved, panel, "whole")
        return framed(moved, changed=self.letter)


def slider_states(slide: Slide) -> list[SliderStates]:
    """List the footer's sliders, and then those that play without being shown."""
    owners = {
        number.name: subject.letter
        for subject in reversed(slide.subjects)
        for number in subject.experiment.numbers
    }
    wanted = [(owners[n], n) for n in slide.talk.sliders if n in owners and slide.has_physics]
    wanted += [(play.subject, play.parameter) for play in slide.playing]
    return [_states(slide, letter, name) for letter, name in dict.fromkeys(wanted)]


def changed_panels(saved: Slide, moved: Slide, letter: str) -> list[Panel]:
    """Return the panels whose pictures may differ once a slider of one subject has moved."""
    edited = (each.letter for each in moved.subjects if each not in saved.subjects)
    shown = [panel for each in {letter, *edited} for panel in moved.panels_of(each)]
    pairs = zip(moved.panels, saved.panels, strict=True)
    return [panel for panel, before in pairs if panel in shown or panel.look != before.look]


def steady_footers(
    states: Sequence[FooterFacts], saved: Footer, typesetter: Typesetter
) -> list[Footer]:
    """Lay out a footer for each state, with room for the widest numbers, so that no slider moves.

    The font shrinks if they would not fit in the area of the `saved` footer.
    """
    font, lay_out = LEAST_FONT, partial(lay_out_footer, has_controls=True)
    while True:
        widest = saved
        for facts in states:
            widest = lay_out(facts, saved.area, font, typesetter, widest)
        if widest.area.top > saved.area.top - 1e-6:
            return [lay_out(facts, saved.area, font, typesetter, widest) for facts in states]
        font *= 0.92


def _states(slide: Slide, letter: str, name: str) -> SliderStates:
    experiment = slide.subject(letter).experiment
    number = next(each for each in experiment.numbers if each.name == name)
    play = next((p for p in slide.plays if (p.subject, p.parameter) == (letter, name)), None)
    saved = experiment.value_of(name)

    def moved(value: float) -> Slide:
        changes = {name: round(value) if number.whole else value}
        return slide.with_shared(letter, experiment.changed(changes))

    is_allowed = partial(is_accepted, moved)
    ends = (play.low, play.high) if play else _plotted_range(slide, letter, number)
    low, high = span_for(experiment, number, ends, [saved])
    low, high = (
        last_allowed(is_allowed, saved, end) for end in (min(low, saved), max(high, saved))
    )
    values = (
        _spread(number, low, high, experiment.unit_for(number).factor) if low < high else [saved]
    )
    if saved not in values:
        nearest = min(values[1:-1], key=lambda value: abs(value - saved), default=saved)
        values = [saved, *(each for each in values if each != nearest)]
    values = sorted(filter(is_allowed, values))
    return SliderStates(letter, number, values, values.index(saved), play)


def _plotted_range(slide: Slide, letter: str, number: Number) -> tuple[float, float] | None:
    """Return the range of the first axis that shows `number`, so that a marker stays on it."""
    for panel in slide.panels_of(letter, CurvesOptions):
        if (plan := plan_of(slide, panel)).parameter == number:
            return plan.span
    for plotted in filter(None, (map_plan(slide, p) for p in slide.panels_of(letter, MapOptions))):
        for axis in (plotted.sweep.x, plotted.sweep.y):
            if axis.parameter == number:
                return axis.low, axis.high
    return None


def _spread(number: Number, low: float, high: float, factor: float) -> list[float]:
    """Space round values halfway between evenly and on the natural scale.

    So few values on the natural scale alone would crowd at the low end. They are round
    when multiplied by `factor`, as they are shown.
    """
    if number.whole and high - low < STATES:
        return list(range(round(low), round(high) + 1))
    fine = number.spaced(low, high, 1000)
    places = np.linspace(0, 0.5, len(fine)) + 0.5 * (fine - low) / (high - low)
    values = factor * np.interp(np.linspace(0, 1, STATES), places, fine)
    rounded = (
        round(value, 0 if number.whole else -math.floor(math.log10(step / 3)))
        for value, step in zip(values.tolist(), np.gradient(values).tolist(), strict=True)
    )
    within = (min(max(value / factor, low), high) for value in rounded)
    return sorted({round(value) if number.whole else value for value in within})


def _with_ranges_held(slide: Slide) -> Slide:
    for panel in slide.panels:
        plot = SCENES[type(panel.view)].plot
        if plot and (plan := plot.plan(slide, panel)) is not None:
            slide = slide.with_panels(plot.with_ranges_of(panel, plan))
    return slide


def _shows_whole_body(slide: Slide, panel: Panel) -> bool:
    """Return whether a meridian view that its author zoomed has all of the body in it."""
    look = panel.look
    if not (isinstance(look, Viewport) and look.framing == "free"):
        return False
    return largest_body(slide, panel).half_size + abs(look.y) < look.reach
