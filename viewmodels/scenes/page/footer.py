"""Lays out the footer of a slide, so that a number which changes moves nothing else."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.talk import BUTTONS, Button
from tanktread.viewmodels.document.numbers.report import FormattedResult
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.page.boxes import Footer, size_of
from tanktread.viewmodels.scenes.page.facts import FooterFacts, FooterRow, SliderValue
from tanktread.viewmodels.scenes.text.box import LINE_HEIGHT, TextBox, label, plain_blocks
from tanktread.viewmodels.scenes.text.typesetter import Typesetter

_HIGHEST = 0.43  # of the height above the bottom margin
_WIDEST_IN_A_TABLE, _WIDEST_IN_A_LINE = 0.34, 0.55  # a swimmer's name, of the footer's width
_BETWEEN = "  "  # a number and that of the pinned swimmer
_SHORT_VALUE = "0.000"  # a slider's value has at least the room of this

# These lengths are in ems.
_GUTTER = 1.8  # after each number
_GROWTH = 1.45  # the part of the gutter that a number may grow into, which is two digits
_SLIDER = 9.0  # a slider with its play button
_PADDING = 2.0  # on the two sides of a button's label, together
_OVERHANG = 0.2  # of a button, above and below its line


def lay_out_footer(
    facts: FooterFacts,
    room: Area,
    font: float,
    typesetter: Typesetter,
    earlier: Footer,
    *,
    has_controls: bool,
) -> Footer:
    """Put the footer at the foot of `room`. Its font shrinks if it would crowd the panels out.

    It is never lower than the `earlier` footer, nor is the room for any number narrower.
    Unless it `has_controls`, it has no buttons, and a slider has only its name and value.
    """
    while True:
        lines = _Lines(room, font, typesetter, earlier.widths)
        lines.write(facts, has_controls=has_controls)
        if lines.bottom <= _HIGHEST * room.bottom:
            break
        font *= 0.92
    drop = room.bottom - lines.bottom

    def dropped(area: Area) -> Area:
        return area._replace(top=area.top + drop, bottom=area.bottom + drop)

    return Footer(
        room._replace(top=room.bottom - max(lines.bottom, size_of(earlier.area).height)),
        tuple(replace(each.moved(0, drop), role="result") for each in lines.texts),
        {name: dropped(area) for name, area in lines.sliders.items()},
        {name: dropped(area) for name, area in lines.buttons.items()},
        lines.widths,
    )


class _Lines:
    """Fills lines from left to right, and downwards from a height of 0."""

    def __init__(
        self, room: Area, font: float, typesetter: Typesetter, widths: Mapping[str, float]
    ) -> None:
        self.texts: list[TextBox] = []
        self.sliders: dict[str, Area] = {}
        self.buttons: dict[Button, Area] = {}
        self.widths = dict(widths)
        """They are in ems, so that they hold if the font shrinks."""
        self.bottom = 0.0
        self._room, self._font, self._typesetter = room, font, typesetter
        self._line = LINE_HEIGHT * font
        self._overhang = _OVERHANG * font
        self._left = room.right
        """Where the last line is free. At first there is no line."""

    def write(self, facts: FooterFacts, *, has_controls: bool) -> None:
        """Write one subject's results in a line or several as a table, and then the controls."""
        if facts.sentence:
            area = self._room._replace(top=0, bottom=2 * self._line)
            text = TextBox(self._typesetter, plain_blocks(facts.sentence), area, self._font)
            self.texts.append(text := text.trimmed())
            self.bottom = text.area.bottom
        is_table = sum(row.colour != "pinned" for row in facts.rows) > 1
        if is_table:
            self._add_table(facts.rows)
        for button in facts.buttons if has_controls else ():
            self._add_button(button)
        if not is_table:
            self._add_results(facts.rows)
        for slider in facts.sliders:
            self._add_slider(slider, has_controls=has_controls)

    def _add_button(self, button: Button) -> None:
        width = self._kept_width(f"button {button}", *BUTTONS[button]) + _PADDING * self._font
        if self._left + width > self._room.right:
            self._left, self.bottom = self._room.left, self.bottom + self._line + 2 * self._overhang
        top, bottom = self.bottom - self._line - self._overhang, self.bottom + self._overhang
        self.buttons[button] = Area(self._left, top, self._left + width, bottom)
        self._left += width + _GUTTER * self._font

    def _add_results(self, rows: Sequence[FooterRow]) -> None:
        """Write each result after its name, and that of a pinned swimmer in its colour."""
        for result in _result_names(rows):
            readings = [row.readings.get(result) for row in rows]
            name, *values = _column(readings, shares_unit=len(rows) > 1)
            numbers = [(value, row.colour) for value, row in zip(values, rows, strict=True)]
            width = self._kept_width(result, _BETWEEN.join(values))
            self._add_item(name, "muted", numbers, width)
        for pinned in rows[1:]:
            self._add_item(self._shortened(pinned.name, _WIDEST_IN_A_LINE), pinned.colour, [], 0)

    def _add_slider(self, slider: SliderValue, *, has_controls: bool) -> None:
        width = self._kept_width(f"slider {slider.parameter}", slider.value, _SHORT_VALUE)
        if not has_controls:
            self._add_item(slider.label, "muted", [(slider.value, "text")], width)
            return
        length, gutter = _SLIDER * self._font, _GUTTER * self._font
        self._add_item(slider.label, "muted", [(slider.value, "text")], width + gutter + length)
        right = self._left - gutter
        area = Area(right - length, self.bottom - self._line, right, self.bottom)
        self.sliders[slider.parameter] = area

    def _add_item(
        self, name: str, colour: str, numbers: list[tuple[str, str]], width: float
    ) -> None:
        """Write a name, and its coloured `numbers` in a room of `width`, together on one line."""
        before = self._typesetter.width_of(f"{name} ", self._font)
        if self._left + before + width > self._room.right:
            self._left, self.bottom = self._room.left, self.bottom + self._line
        self._put(name, self._left, 1, colour)
        left = self._left + before
        for words, own_colour in numbers:
            self._put(words, left, 1, own_colour, is_bold=True)
            left += self._typesetter.width_of(words + _BETWEEN, self._font, is_bold=True)
        self._left += before + width + _GUTTER * self._font

    def _add_table(self, rows: Sequence[FooterRow]) -> None:
        """Write a column for each result. Those that do not fit go below, with the names again."""
        room, font = self._room, self._font
        names = [self._shortened(row.name, _WIDEST_IN_A_TABLE) for row in rows]
        indent = self._kept_width("names", *names, is_bold=False) + _GUTTER * font
        for result in _result_names(rows):
            heading, *cells = _column([row.readings.get(result) for row in rows], shares_unit=True)
            width = max(
                self._kept_width(f"heading {result}", heading, is_bold=False),
                self._kept_width(result, *cells),
            )
            if self._left + width > room.right:
                self._left = room.left + indent
                self.bottom += (len(rows) + 1) * self._line
                for index, (name, row) in enumerate(zip(names, rows, strict=True)):
                    self._put(name, room.left, len(rows) - index, row.colour)
            self._put(heading, self._left, len(rows) + 1, "muted")
            for index, (cell, row) in enumerate(zip(cells, rows, strict=True)):
                self._put(cell, self._left, len(rows) - index, row.colour, is_bold=True)
            self._left += width + _GUTTER * font

    def _shortened(self, name: str, share_of_width: float) -> str:
        widest = share_of_width * size_of(self._room).width
        return self._typesetter.shortened(name, widest, self._font)

    def _kept_width(self, name: str, *texts: str, is_bold: bool = True) -> float:
        """Return the width that was kept under `name`, or more if `texts` have outgrown it."""
        needed = max(self._typesetter.width_of(text, 1, is_bold=is_bold) for text in texts)
        if not self.widths.get(name) or needed > self.widths[name] + _GROWTH:
            self.widths[name] = needed
        return self.widths[name] * self._font

    def _put(
        self, words: str, left: float, lines_up: int, colour: str, *, is_bold: bool = False
    ) -> None:
        if words:
            top = self.bottom - lines_up * self._line
            self.texts.append(
                label(self._typesetter, words, left, top, self._font, colour, is_bold=is_bold)
            )


def _result_names(rows: Sequence[FooterRow]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row.readings))


def _column(readings: list[FormattedResult | None], *, shares_unit: bool) -> list[str]:
    """Return a heading and the cells. If it `shares_unit`, a common unit goes in the heading."""
    known = [each for each in readings if each]
    units = {each.unit for each in known if each.short}
    common = min(units) if shares_unit and len(units) == 1 and units != {"%"} else ""
    cells = (f"{r.short} {'' if common else r.unit}".strip() if r else "–" for r in readings)
    return [over(known[0].quantity.label, common), *cells]
