"""The key to a picture: its colour bar, and just the kinds of line that it has.

Places are in the pixels of an ordinary screen, as x + iy from the key's top left corner.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from tanktread.viewmodels.document.model.choices import FIELD, FRAME
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, bar_outline
from tanktread.viewmodels.scenes.common.primitives import (
    TYPE_SIZE,
    Fills,
    Glyphs,
    Gradient,
    Lines,
    Primitive,
    Style,
    Text,
    rectangle,
)
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene

ROW_HEIGHT = 18.0
_BAR_HEIGHT, _SHORTEST_BAR = 10.0, 20.0
_BAR_EDGE = Style("muted", 0.5)


class KeyEntry(NamedTuple):
    label: str
    kind: type[Primitive]
    """An entry of the kind `Text` is only its words, with no sample."""
    style: Style


_ENTRIES = (
    KeyEntry("open", Lines, styles.OPEN),
    KeyEntry("closed", Lines, styles.CLOSED),
    KeyEntry("dividing", Lines, styles.DIVIDING),
    KeyEntry("closed", Lines, styles.CLOSED_DASHED),
    KeyEntry("dividing", Lines, styles.DIVIDING_SOLID),
    KeyEntry("trapped fluid", Fills, styles.TRAPPED),
    KeyEntry("stagnation", Glyphs, styles.STAGNATION),
    KeyEntry("traction", Lines, styles.TRACTION),
    KeyEntry("spheres behind", Lines, styles.BEHIND),
    KeyEntry("link", Lines, styles.LINK),
)
_FRAME_WORDS = {"body": "body frame", "lab": "lab frame"}
_MEANINGS = {
    "streamline": "A streamline: a line along which the fluid moves.",
    "open": "An open streamline: the path of fluid that comes from far away, and leaves again.",
    "closed": "A closed streamline: fluid that goes round and round the same loop.",
    "dividing": "The dividing streamline, between the fluid that passes and the fluid that stays.",
    "trapped fluid": "The fluid on closed streamlines, which the swimmer takes along with it.",
    "stagnation": "A stagnation point, where the fluid is at rest and streamlines part.",
    "traction": "The force per area of the fluid on the surface.",
    "spheres behind": "The spheres that lie behind this plane.",
    **{_FRAME_WORDS[option.value]: option.help for option in FRAME.options},
}


def key_entries(planes: Iterable[PlaneScene]) -> list[KeyEntry]:
    """List the kinds of line that the planes have, and then their frame if they share one."""
    planes = list(planes)
    drawn = {
        (type(primitive), primitive.style)
        for plane in planes
        for primitive in (*plane.under, *plane.over)
        if not isinstance(primitive, Gradient)
        if len(primitive.points if isinstance(primitive, Glyphs) else primitive[0])
    }
    entries = [entry for entry in _ENTRIES if entry[1:] in drawn]
    if all(entry.label != "closed" for entry in entries) and entries[:1] == [_ENTRIES[0]]:
        entries[0] = entries[0]._replace(label="streamline")
    if len({plane.frame for plane in planes}) == 1:
        entries.append(KeyEntry(_FRAME_WORDS[planes[0].frame], Text, Style("text")))
    return entries


class KeyLayout(NamedTuple):
    primitives: list[Primitive]
    height: float
    meanings: list[tuple[float, float, str]]
    """Each item of the first row has its left edge, its right edge, and what it means."""


def lay_out_key(
    scale: ColourScale | None,
    entries: Sequence[KeyEntry],
    theme: Theme,
    width: float,
    width_of: Callable[[str], float],
    *,
    wraps: bool = True,
    for_journal: bool = False,
) -> KeyLayout:
    """Lay out a colour bar and the entries in a strip that is `width` pixels wide.

    `width_of` measures a text in sizes of the type. The bar, the samples and the gaps shrink to
    fit one row. What still does not fit goes on further rows if the key `wraps`, and is otherwise
    left out. For a journal the rows are centred, and the words are in full ink.
    """
    ink = Style("text" if for_journal else "muted")
    measure = cache(lambda text: TYPE_SIZE * width_of(text))
    for lengths in _ROOMY_TO_TIGHT:
        maker = _ItemMaker(lengths, measure, ink)
        items = maker.bar_items(scale, theme, width, wraps) if scale else []
        items += maker.entry_items(entries)
        if _row_width(items, lengths.gap) <= width:
            break
    rows: list[list[_Item]] = []
    for item in items:
        if not rows or _row_width([*rows[-1], item], lengths.gap) > width + 1e-6:
            rows.append([])
        rows[-1].append(item)
    rows = rows if wraps else rows[:1]
    primitives: list[Primitive] = []
    meanings = []
    for index, row in enumerate(rows):
        left = (width - _row_width(row, lengths.gap)) / 2 if for_journal else 0.0
        for item in row:
            primitives += item.primitives_at(complex(left, (index + 0.5) * ROW_HEIGHT))
            if index == 0:
                meanings.append((left, left + item.width, item.meaning))
            left += item.width + lengths.gap
    return KeyLayout(primitives, len(rows) * ROW_HEIGHT, meanings)


class _Lengths(NamedTuple):
    bar: float
    sample: float
    space: float
    """The room between a bar or a sample and its words."""
    gap: float
    """The room between one item and the next."""


_ROOMY_TO_TIGHT = [
    *(_Lengths(*row) for row in np.linspace((150, 24, 6, 18), (50, 14, 3.5, 8), 8).tolist()),
    _Lengths(45, 12, 3, 7),
    _Lengths(40, 11, 2.5, 6),
]


class _Item(NamedTuple):
    width: float
    primitives_at: Callable[[complex], list[Primitive]]
    """Returns its primitives, given the middle of its left edge."""
    meaning: str = ""


def _row_width(items: list[_Item], gap: float) -> float:
    return sum(item.width + gap for item in items) - gap


class _ItemMaker(NamedTuple):
    lengths: _Lengths
    measure: Callable[[str], float]
    ink: Style

    def bar_items(self, scale: ColourScale, theme: Theme, room: float, wraps: bool) -> list[_Item]:
        """Return the bar with its name beside it, or as two items if they need a row each."""
        space = self.lengths.space
        low, high = (plain(scale.factor * end) for end in (scale.low, scale.high))
        name_width = self.measure(over(scale.label, scale.unit)) + 2 * space
        before, after = self.measure(low) + space, space + self.measure(high)
        room -= before + after
        is_beside = room - name_width >= _SHORTEST_BAR or not wraps
        room -= name_width if is_beside else 0
        length = max(min(self.lengths.bar, room), _SHORTEST_BAR)

        def name(place: complex) -> list[Primitive]:
            return [self._words(scale.label, place)._replace(style=Style("text"), unit=scale.unit)]

        def bar(place: complex) -> list[Primitive]:
            outline, start, end = bar_outline(scale, length, _BAR_HEIGHT)
            corner = place + complex(before, -_BAR_HEIGHT / 2)
            colours = tuple(theme.colour_map(scale))
            return [
                self._words(low, place),
                Gradient(corner + outline, colours, corner + start, corner + end),
                Lines([corner + np.append(outline, outline[0])], _BAR_EDGE),
                self._words(high, place + before + length + space),
            ]

        bar_width = before + length + after
        if is_beside:
            meaning = _meaning_of(scale)
            return [
                _Item(name_width + bar_width, lambda at: name(at) + bar(at + name_width), meaning)
            ]
        return [_Item(name_width, name), _Item(bar_width, bar)]

    def entry_items(self, entries: Sequence[KeyEntry]) -> list[_Item]:
        """Return an item for each label. Lines of one meaning in two styles share an item."""
        step, items = self.lengths.sample + self.lengths.space, []
        for label in dict.fromkeys(entry.label for entry in entries):
            alike = [each for each in entries if each.label == label and each.kind is not Text]
            width = len(alike) * step + self.measure(label)
            items.append(_Item(width, partial(self._entry, label, alike), _MEANINGS.get(label, "")))
        return items

    def _entry(self, label: str, alike: list[KeyEntry], place: complex) -> list[Primitive]:
        length, samples = self.lengths.sample, []
        for entry in alike:
            samples.append(_sample(entry, place, length))
            place += length + self.lengths.space
        return [*samples, self._words(label, place)]

    def _words(self, text: str, place: complex) -> Text:
        return Text(text, place, self.ink, size=TYPE_SIZE, align="left")


def _meaning_of(scale: ColourScale) -> str:
    field = "".join(option.help for option in FIELD.options if option.label == scale.label)
    unit = f", in units of {scale.unit}" if scale.unit else ""
    return f"The colours show the {scale.label.lower()}{unit}. {field}".strip()


def _sample(entry: KeyEntry, left: complex, length: float) -> Primitive:
    if entry.kind is Lines:
        return Lines([np.array([left, left + length])], entry.style)
    if entry.kind is Fills:
        patch = rectangle(left - 0.5j * _BAR_HEIGHT, complex(length, _BAR_HEIGHT))
        return Fills([patch], entry.style._replace(opacity=1.0))
    return Glyphs("ring", np.array([left + length / 2]), entry.style, 7.0)
