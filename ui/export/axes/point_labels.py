"""Places the labels of a graph's points and lines where they hide nothing."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.text import Text

from tanktread.physics.base.arrays import Complexes, direction
from tanktread.ui.export.axes.legends import LegendEntry
from tanktread.ui.export.axes.occupancy import Occupancy
from tanktread.ui.export.axes.painter import worded
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.viewmodels.scenes.graphs.graph import Graph

_WAYS = np.array([1 + 1j, 0.7 + 1j, 1j, -0.7 + 1j, -1 + 1j, 1 + 0.5j, 1, -1 + 0.5j, -1])
"""A label's centre is tried in these directions, in units of its half size, best first."""
_REACHES = 6.5, 13, 20, 28, 38, 50, 65, 85
_LEADER_FROM = 10.0
_MARGIN, _SYMBOL = 2 + 2j, 8 + 8j
_TAGS = "①②③④⑤⑥⑦⑧⑨⑩"
_SHORT = 4


@dataclass
class _Label:
    words: str
    x: float | None
    """This is None for a horizontal line, along which the label can slide."""
    y: float
    prefers_below: bool
    symbol: Line2D
    text: Text
    leader: Line2D
    size: complex
    is_clear: bool = True
    is_tagged: bool = False


class PointLabels:
    def __init__(self, frame: PixelFrame, graph: Graph) -> None:
        self._frame, self._is_on_colour = frame, graph.shading is not None
        axes, painter = frame.axes, frame.painter
        self._labels: list[_Label] = []
        self.maxima: dict[str, Text] = {}
        """These are the labels of maxima, by the identities of their curves."""
        ink: dict[str, Any] = {"color": painter.colour("text"), "zorder": 5}
        for mark in graph.marks:
            if mark.x is None:
                dots: dict[str, Any] = {"lw": 0.8 * painter.pixel, "linestyle": (0, (1, 1.3))}
                line = axes.axhline(mark.y, color=painter.colour(mark.colour), **dots)
            else:
                (line,) = axes.plot(
                    mark.x, mark.y, "|", ms=8 * painter.pixel, mew=painter.pixel, **ink
                )
            self._labels.append(self._label(mark.text, mark.x, mark.y, line, mark.below))
            if mark.curve:
                self.maxima[mark.curve] = self._labels[-1].text
        names: dict[tuple[float, float], list[str]] = {}
        for handle in graph.handles:
            names.setdefault((handle.x, handle.y), []).append(handle.label)
        for (x, y), own in names.items():
            (dot,) = axes.plot(x, y, "o", markersize=6 * painter.pixel, markeredgewidth=0, **ink)
            self._labels.insert(0, self._label(" ".join(dict.fromkeys(own)), x, y, dot))
        self._contours: list[_Label] = []
        for each in graph.shading.contours if graph.shading else ():
            if each.label and each.is_bold:  # its meaning is never left out
                line = Line2D([], [], color=painter.colour("text"), lw=1.6 * painter.pixel)
                self._labels.append(self._label(each.label, *each.label_at, line))
            elif each.label:
                self._contours.append(
                    self._label(each.label, *each.label_at, Line2D([], []), size=0.75)
                )

    def place(self, room: Occupancy) -> bool:
        """Place the labels, add them to `room`, and return whether none hides anything."""
        for label in self._labels:
            anchor = self._anchor(label)
            if label.x is None:
                room.add_line(np.array([anchor.imag * 1j, anchor]))
            else:
                room.add_boxes(np.array([anchor]), _SYMBOL)
        for label in self._labels:
            self._place(label, room)
        for label in self._contours:  # a contour can do without its number
            centre, is_clear = room.best(np.array([self._anchor(label)]), label.size)
            self._show(label, centre if is_clear else None, room)
        return all(label.is_clear for label in self._labels)

    def tag_crowded(self) -> list[LegendEntry]:
        """Replace long labels that found no room by numbers, and return legend entries for them."""
        entries = []
        for label in self._labels:
            number = sum(each.is_tagged for each in self._labels)
            if not (label.is_clear or label.is_tagged or len(label.words) <= _SHORT):
                tag = _TAGS[number] if number < len(_TAGS) else f"[{number + 1}]"
                label.text.set(text=tag, fontsize=self._frame.painter.font)
                label.is_tagged, label.size = True, self._frame.measure(label.text) + _MARGIN
                # A sample of a horizontal line would look like one more such line.
                sample = Line2D([], [], linestyle="none") if label.x is None else label.symbol
                entries.append(LegendEntry(sample, f"{tag} {label.words}"))
        return entries

    def _place(self, label: _Label, room: Occupancy) -> None:
        anchor = self._anchor(label)
        if not self._frame.map.holds(anchor):
            label.is_clear = True
            self._show(label, None, room)
            return
        places = _along(anchor, label) if label.x is None else _round(anchor, label)
        hidden = room.covered(places, label.size)
        clear = (
            centre
            for centre in places[hidden == 0].tolist()
            if not _is_blocked(_leader(anchor, centre, label), room)
        )
        centre = next(clear, None)
        label.is_clear = centre is not None
        centre = complex(places[hidden.argmin()]) if centre is None else centre
        self._show(label, centre, room)
        if len(ends := _leader(anchor, centre, label)):
            label.leader.set_data(*zip(*map(self._frame.shares, ends), strict=True))
            room.add_line(ends)

    def _show(self, label: _Label, centre: complex | None, room: Occupancy) -> None:
        label.text.set_visible(centre is not None)
        label.leader.set_data([], [])
        if centre is not None:
            backing = {"facecolor": self._frame.painter.colour("canvas", 0.8), "lw": 0, "pad": 0.4}
            label.text.set_position(self._frame.shares(centre))
            label.text.set_bbox(backing if self._is_on_colour or not label.is_clear else None)
            room.add_boxes(np.array([centre]), label.size)

    def _anchor(self, label: _Label) -> complex:
        x = self._frame.axes.get_xlim()[1] if label.x is None else label.x
        return complex(self._frame.pixels(x, label.y)[0])

    def _label(
        self,
        words: str,
        x: float | None,
        y: float,
        symbol: Line2D,
        prefers_below: bool = False,
        size: float = 0.85,
    ) -> _Label:
        axes, painter = self._frame.axes, self._frame.painter
        shared: dict[str, Any] = {"transform": axes.transAxes, "in_layout": False, "zorder": 6}
        marked, options = worded(words)
        text = axes.text(0, 0, marked, ha="center", va="center", **shared, **options)
        text.set(
            color=painter.colour("muted" if x is None else "text"), fontsize=painter.small(size)
        )
        leader = Line2D([], [], lw=0.6 * painter.pixel, color=painter.colour("muted"), **shared)
        axes.add_artist(leader)
        extent = self._frame.measure(text) + _MARGIN
        return _Label(words, x, y, prefers_below, symbol, text, leader, extent)


def _leader(anchor: complex, centre: complex, label: _Label) -> Complexes:
    """Return the ends of the line from a label to its point, or none if they are close."""
    start = complex(centre.real, anchor.imag) if label.x is None else anchor
    low, high = centre - label.size / 2, centre + label.size / 2
    end = complex(
        min(max(start.real, low.real), high.real), min(max(start.imag, low.imag), high.imag)
    )
    is_far = abs(end - start) > (_REACHES[0] / 2 if label.x is None else _LEADER_FROM)
    return np.array([start, end] if is_far else [], complex)


def _is_blocked(leader: Complexes, room: Occupancy) -> bool:
    """Return whether a leader crosses text, ignoring its start, where points may crowd."""
    if not len(leader) or abs(leader[1] - leader[0]) < _LEADER_FROM:
        return False
    start, end = leader.tolist()
    return room.crosses_words(start + _LEADER_FROM * (end - start) / abs(end - start), end)


def _round(anchor: complex, label: _Label) -> Complexes:
    """Return places on all sides of a point, the nearest first."""
    ways = np.concatenate([_WAYS, _WAYS.conj()][:: -1 if label.prefers_below else 1])
    beside = ways.real * label.size.real / 2 + 1j * ways.imag * label.size.imag / 2
    # Straight out from the side of the label that faces the point.
    outward = direction(np.trunc(ways.real) + 1j * np.trunc(ways.imag))
    return (anchor + beside + np.outer(_REACHES, outward)).ravel()


def _along(end: complex, label: _Label) -> Complexes:
    """Return places above and below a horizontal line, starting from its right end."""
    across = np.linspace(end.real - label.size.real / 2 - 1, label.size.real / 2 + 1, 24)
    gaps = np.array([2.0, *(_REACHES if label.is_tagged else ())])
    lifts = np.outer(label.size.imag / 2 + gaps, (-1, 1) if label.prefers_below else (1, -1))
    return (across + 1j * (end.imag + lifts.reshape(-1, 1))).ravel()
