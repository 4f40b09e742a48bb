"""Lets matplotlib draw a line that mixes mathematics with a script such as Arabic.

matplotlib hands such a line whole to mathtext, which does not fall back on other fonts and cannot
join letters. Here the line is split into runs, each of words or of one formula, and the renderer is
given one run at a time.
"""

import cmath
import math
from functools import partial
from typing import Any

from matplotlib.backend_bases import RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from tanktread.viewmodels.document.text.maths import Run, runs_of
from tanktread.viewmodels.scenes.text.lines import in_visual_order, starts_from_the_right


def draw_run_by_run(text: Text) -> None:
    """Make `text` measure and draw itself one run at a time.

    It is changed in place, because axes and legends choose the class of their own texts.
    """
    for method in ("draw", "_get_layout"):
        setattr(text, method, partial(_call, text, method))


def _call(text: Text, method: str, renderer: Any) -> Any:
    by_run = renderer if isinstance(renderer, _RunRenderer) else _RunRenderer(renderer)
    return getattr(type(text), method)(text, by_run)


class _RunRenderer:
    """Wraps a renderer, and splits each line with mathematics that it is given into runs."""

    def __init__(self, renderer: RendererBase) -> None:
        self._renderer = renderer

    def __getattr__(self, name: str) -> Any:
        return getattr(self._renderer, name)

    def get_text_width_height_descent(
        self, line: str, font: FontProperties, ismath: bool
    ) -> tuple[float, float, float]:
        measure = self._renderer.get_text_width_height_descent
        if not ismath:
            return measure(line, font, False)
        runs = runs_of(line)
        sizes = [measure(run.as_typed, font, run.is_maths) for run in runs]
        descent = max(below for _, _, below in sizes)
        ascent = max(height - below for _, height, below in sizes)
        return sum(self._advance(run, font) for run in runs), ascent + descent, descent

    def draw_text(
        self, gc: Any, x: float, y: float, line: str, font: FontProperties, angle: float, **how: Any
    ) -> None:
        along = cmath.rect(1, math.radians(-angle if self._renderer.flipy() else angle))
        place = complex(x, y)
        runs = runs_of(line) if how["ismath"] else [Run(line)]
        for run in in_visual_order(runs, from_the_right=starts_from_the_right(runs)):
            self._renderer.draw_text(
                gc, place.real, place.imag, run.as_typed, font, angle, run.is_maths
            )
            place += along * self._advance(run, font)

    def _advance(self, run: Run, font: FontProperties) -> float:
        """Return a run's width. Words are measured between two |, so that end spaces count."""
        measure = self._renderer.get_text_width_height_descent
        if run.is_maths:
            return measure(run.as_typed, font, True)[0]
        return measure(f"|{run.text}|", font, False)[0] - measure("||", font, False)[0]
