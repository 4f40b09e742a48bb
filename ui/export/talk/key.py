"""A colour bar and the key to the lines, in a strip as on the screen."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from tanktread.ui.export.axes.colour_bars import Colouring
from tanktread.ui.export.axes.painter import MatplotlibPainter, typeset, xy
from tanktread.ui.export.talk.sheet import LEAST_TYPE
from tanktread.ui.export.talk.writing import LINE, width_of
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.colour_scales import bar_outline
from tanktread.viewmodels.scenes.graphs.graph import Label
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, key_sample

_ROW = 1.1 * LINE * LEAST_TYPE
_BAR, _LEAST_BAR, _BAR_HEIGHT = 76.0, 24.0, 11.0
_SAMPLE, _SPACE, _APART = 20.0, 5.0, 12.0


class _Item(NamedTuple):
    width: float
    draw: Callable[[complex], None]
    """At the middle of its left edge."""


class Key:
    """It takes as many rows of its `width` as it needs."""

    def __init__(
        self,
        sheet: Axes,
        painter: MatplotlibPainter,
        width: float,
        shown: Colouring | None,
        entries: Sequence[KeyEntry] = (),
    ) -> None:
        self._sheet, self._painter = sheet, painter
        self._clips = False, False
        items = self._bar_items(shown, width) if shown else []
        for entry in entries:
            needed = _SAMPLE + _SPACE + width_of(entry.label, LEAST_TYPE)
            items.append(_Item(needed, partial(self._draw_entry, entry)))
        self._placed: list[tuple[complex, _Item]] = []
        place = 0.5j * _ROW
        for item in items:
            if place.real and place.real + item.width > width + 1e-6:
                place = 1j * (place.imag + _ROW)
            self._placed.append((place, item))
            place += item.width + _APART
        self.height = place.imag + _ROW / 2 if items else 0.0

    def draw(self, left: float, top: float, clips: tuple[bool, bool]) -> None:
        self._clips = clips
        for place, item in self._placed:
            item.draw(complex(left, top) + place)

    def _bar_items(self, shown: Colouring, room: float) -> list[_Item]:
        scale = shown.scale
        ends = plain(scale.factor * scale.low), plain(scale.factor * scale.high)
        name = width_of(over(scale.label, scale.unit), LEAST_TYPE)
        numbers = sum(width_of(end, LEAST_TYPE) + _SPACE for end in ends)
        beside = room - name - _APART - numbers
        length = max(min(_BAR, beside if beside >= _LEAST_BAR else room - numbers), _LEAST_BAR)
        return [
            _Item(name, partial(self._write, typeset(Label(scale.label, "", scale.unit)), "text")),
            _Item(numbers + length, partial(self._draw_bar, shown, ends, length)),
        ]

    def _draw_bar(
        self, shown: Colouring, ends: tuple[str, str], length: float, place: complex
    ) -> None:
        left, top = (
            place.real + width_of(ends[0], LEAST_TYPE) + _SPACE,
            place.imag - _BAR_HEIGHT / 2,
        )
        outline, start, end = bar_outline(shown.pointed(self._clips).scale, length, _BAR_HEIGHT)
        edge = Polygon(
            xy(outline + complex(left, top)), fc="none", ec=self._painter.colour("muted"), lw=0.5
        )
        self._sheet.add_patch(edge)
        self._sheet.imshow(
            [(np.linspace(0, length, 256) - start) / (end - start)],
            shown.colours,
            vmin=0,
            vmax=1,
            extent=(left, left + length, top + _BAR_HEIGHT, top),
            aspect="auto",
        ).set_clip_path(edge)
        self._write(ends[0], "muted", place)
        self._write(ends[1], "muted", complex(left + length + _SPACE, place.imag))

    def _draw_entry(self, entry: KeyEntry, place: complex) -> None:
        self._painter.draw(self._sheet, key_sample(entry, place + _SAMPLE / 2, _SAMPLE / 2))
        self._write(entry.label, "muted", place + _SAMPLE + _SPACE)

    def _write(self, text: str, colour: str, place: complex) -> None:
        baseline = place.imag + 0.35 * LEAST_TYPE
        self._sheet.text(
            place.real, baseline, text, size=LEAST_TYPE, color=self._painter.colour(colour)
        )
