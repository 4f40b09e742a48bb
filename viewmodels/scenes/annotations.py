"""Lays out a panel's notes, arrows, dimension lines and scale bars, for screen and paper alike."""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Complexes
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.edits.anchors import dimensionless
from tanktread.viewmodels.document.model.annotations import Annotation, offered_kinds
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.scenes.common.axes_map import AxesMap
from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    Fills,
    Lines,
    Primitive,
    Style,
    Text,
    rectangle,
)

_LINE_WIDTH, _THIN_WIDTH, _BAR_WIDTH, _HALO = 1.2, 0.7, 3.0, 1.8
_PADDING = 2.0
"""The room between a text and the edge of its backing."""
_HEAD, _SMALL_HEAD = 9.0, 7.0
_OVERSHOOT = 3.0
_CLEAR = 3.0

Measure: TypeAlias = Callable[[Text], complex]
"""Returns the width + i·height of a text."""


class Stroke(NamedTuple):
    points: Complexes
    width: float = _LINE_WIDTH


class Drawn(NamedTuple):
    """One annotation, in the pixels of an `AxesMap`."""

    number: int
    """Its place among the panel's annotations."""
    colour: str
    text: str
    centre: complex
    size: complex
    """The width + i·height of the text with its backing."""
    strokes: list[Stroke]
    heads: list[Complexes]

    def primitives(self) -> list[Primitive]:
        """Return its lines and text, over a halo in the canvas's colour that keeps them clear."""
        ink = Style(self.colour or "text")
        parts: list[Primitive] = [
            *(Lines([points], Style("canvas", width + _HALO)) for points, width in self.strokes),
            *(Lines([np.append(head, head[:2])], Style("canvas", _HALO)) for head in self.heads),
            *(Lines([points], ink._replace(width=width)) for points, width in self.strokes),
            *(Fills([head], ink) for head in self.heads),
        ]
        if self.text:
            backing = rectangle(self.centre - self.size / 2, self.size)
            parts.append(Fills([backing], Style("canvas", opacity=0.9)))
            parts.append(Text(self.text, self.centre, ink, is_authored=True))
        return parts


def laid_out(
    panel: Panel, subject: Subject, part: int, axes: AxesMap, measure: Measure
) -> list[Drawn]:
    """Lay out those of a panel's annotations that belong on its plot number `part`."""
    offered = offered_kinds(panel.view, subject.swimmer.domain.body)
    layout = _Layout(axes, subject, isinstance(panel.view, MeridianOptions), measure)
    drawn = [
        layout.draw(placed)._replace(number=number, colour=each.colour)
        for number, each in enumerate(panel.annotations)
        if (each.part, each.plot) == (part, panel.view.plotted) and each.kind in offered
        if (placed := dimensionless(each, panel.view, subject))
    ]
    return [each for each in drawn if _is_finite(each)]


def length_text(length: float, units: Units | None) -> str:
    factor, symbol = fitting(units, "a", length)
    number = plain(float(f"{factor * length:.3g}"))
    return f"{number} {symbol}" if units else f"{number}\u2009$a$"


class _Layout(NamedTuple):
    axes: AxesMap
    subject: Subject
    has_true_lengths: bool
    measure: Measure

    def draw(self, annotation: Annotation) -> Drawn:
        if annotation.kind in ("note", "arrow"):
            return self._note(annotation)
        if annotation.kind == "scale":
            return self._scale_bar(annotation)
        if annotation.kind == "a":
            return self._section_radius(annotation)
        return self._length(annotation) if annotation.to else self._across_the_axis(annotation)

    def _words(self, text: str, centre: complex) -> Drawn:
        words = Text(text.strip(), 0j, Style("text"), is_authored=True)
        size = self.measure(words) + 2 * _PADDING * (1 + 1j) if words.text else 0j
        return Drawn(0, "", words.text, centre, size, [], [])

    def _note(self, note: Annotation) -> Drawn:
        words = self._words(note.text, self.axes.pixel(note.at))
        if self.axes.holds(words.centre):  # so that the frame cuts no word in two
            spare = complex(self.axes.width, self.axes.height) - words.size
            corner = words.centre - words.size / 2
            corner = complex(
                max(min(corner.real, spare.real), 0), max(min(corner.imag, spare.imag), 0)
            )
            words = words._replace(centre=corner + words.size / 2)
        if note.to is None:
            return words
        tip = self.axes.pixel(note.to)
        heading = _heading(tip - words.centre)
        start = words.centre + heading * _to_edge(words.size, heading)
        if ((tip - start) / heading).real < _HEAD:  # it points into its own text
            return words
        shaft = Stroke(np.array([start, tip - 0.7 * _HEAD * heading]))
        return words._replace(strokes=[shaft], heads=[_head(tip, heading, _HEAD)])

    def _length(self, line: Annotation) -> Drawn:
        assert line.to is not None
        length = math.dist(line.at, line.to)
        own = length_text(length, self.subject.units) if self.has_true_lengths and length else ""
        return self._dimension(self.axes.pixel(line.at), self.axes.pixel(line.to), line.text or own)

    def _section_radius(self, line: Annotation) -> Drawn:
        """Draw a radius of the upper cross-section, towards where the annotation was put."""
        body = self.subject.swimmer.domain.body
        toward = complex(*line.at) - 1j * body.radius
        rim = complex(body.section.nearest_point(np.array([toward or 1]))[0]) + 1j * body.radius
        centre, tip = self.axes.pixel((0, body.radius)), self.axes.pixel((rim.real, rim.imag))
        heading, words = _heading(tip - centre), self._words(line.text or "$a$", 0j)
        head = min(_SMALL_HEAD, 0.8 * abs(tip - centre))
        return words._replace(
            centre=tip + heading * (_CLEAR + _to_edge(words.size, heading)),
            strokes=[Stroke(np.array([centre, tip - 0.7 * head * heading]))],
            heads=[_head(tip, heading, head)],
        )

    def _across_the_axis(self, line: Annotation) -> Drawn:
        """Draw a dimension across the axis where it was put, with thin lines back to the body."""
        body = self.subject.swimmer.domain.body
        inner = body.hole_radius
        heights = (0.0, body.radius) if line.kind == "b" else (-inner, inner)
        ends = [self.axes.pixel((line.at[0], height)) for height in heights]
        roots = [self.axes.pixel((0, height)) for height in heights]
        side = math.copysign(1, line.at[0])
        own = "$b$" if line.kind == "b" else length_text(2 * inner, self.subject.units)
        start, end = ends if side < 0 else ends[::-1]  # so that its text faces outwards
        drawn = self._dimension(start, end, line.text or own)
        leaders = [
            Stroke(np.array([root, end + side * self.axes.turn * _OVERSHOOT]), _THIN_WIDTH)
            for root, end in zip(roots, ends, strict=True)
            if abs(end.imag) > 1 and abs(end.real) > 1  # or the frame itself serves
        ]
        return drawn._replace(strokes=leaders + drawn.strokes)

    def _dimension(self, start: complex, end: complex, text: str) -> Drawn:
        """Draw a two-headed line with the text on its left. A short one has its heads outside."""
        along, words = _heading(end - start), self._words(text, 0j)
        inward = 1 if abs(end - start) > 2.6 * _SMALL_HEAD else -1
        beyond = along * _SMALL_HEAD * (-0.7 if inward > 0 else 1.6)
        across = 1j * along
        reach = (abs(across.real) * words.size.real + abs(across.imag) * words.size.imag) / 2
        return words._replace(
            centre=(start + end) / 2 + across * (_CLEAR + reach),
            strokes=[Stroke(np.array([start - beyond, end + beyond]))],
            heads=[
                _head(start, -inward * along, _SMALL_HEAD),
                _head(end, inward * along, _SMALL_HEAD),
            ],
        )

    def _scale_bar(self, bar: Annotation) -> Drawn:
        axes, units = self.axes, self.subject.units
        horizontal, _ = axes.turn.ordered(axes.x, axes.y)
        shown = horizontal.high - horizontal.low
        factor = fitting(units, "a", shown / 4).factor
        length = bar.length or _round_down(factor * shown / 4) / factor
        half = min(length / shown, 1e3) * axes.width / 2
        centre = axes.in_shares.pixel(bar.at)
        words = self._words(bar.text or length_text(length, units), 0j)
        return words._replace(
            centre=centre + 1j * (_CLEAR + words.size.imag / 2),
            strokes=[Stroke(np.array([centre - half, centre + half]), _BAR_WIDTH)],
        )


def _heading(way: complex) -> complex:
    return way / abs(way) if way else 1 + 0j


def _to_edge(size: complex, heading: complex) -> float:
    """Return the distance from the centre of a box to its edge, along `heading`."""
    sides = (size.real, heading.real), (size.imag, heading.imag)
    return min((side / 2 / abs(part) for side, part in sides if part), default=0.0)


def _head(tip: complex, heading: complex, size: float) -> Complexes:
    return tip + size * heading * (np.array(ARROWHEAD) - ARROWHEAD[0])


def _round_down(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * max(step for step in (1, 2, 5) if step * decade <= value * (1 + 1e-9))


def _is_finite(drawn: Drawn) -> bool:
    return cmath.isfinite(drawn.centre) and all(np.isfinite(s.points).all() for s in drawn.strokes)
