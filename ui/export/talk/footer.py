"""The sentence, the sliders' values and the results that a slide asks for."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from tanktread.physics import Solution
from tanktread.physics.studies.units import Units
from tanktread.ui.export.talk.sheet import HEIGHT, LEAST_TYPE, size_of
from tanktread.ui.export.talk.writing import LINE, Writing, label, plain_words, shortened, width_of
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.report import Reading, describe, reading
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.sentence import bearing, in_both, sentence
from tanktread.viewmodels.scenes.common.solved import solution_of
from tanktread.viewmodels.scenes.pages import SolvedSlide
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.scenes.space.shapes import AXIS

_HIGHEST = 0.42 * HEIGHT
_GUTTER = 1.5  # sizes of the type
_WIDEST_NAME = 0.34  # of the room


class _Fact(NamedTuple):
    name: str
    value: str


class _Row(NamedTuple):
    name: str
    colour: str
    readings: dict[str, Reading]


def footer(solved: SolvedSlide, room: Area) -> list[Writing]:
    """At the foot of `room`. The type shrinks only if the panels would have none left."""
    if not solved.slide.has_physics:
        return []
    told, sliders, rows = _sentence(solved), _sliders(solved), _rows(solved)
    size = LEAST_TYPE
    while True:
        written = list(_set(told, sliders, rows, room._replace(top=0), size))
        height = max((each.box.bottom for each in written), default=0)
        if height <= _HIGHEST:
            return [_lowered(each, room.bottom - height) for each in written]
        size *= 0.92


def _lowered(writing: Writing, drop: float) -> Writing:
    box = writing.box._replace(top=writing.box.top + drop, bottom=writing.box.bottom + drop)
    return replace(writing, box=box, role="result")


def _set(
    told: str, sliders: list[_Fact], rows: list[_Row], room: Area, size: float
) -> Iterator[Writing]:
    """A lone subject's results follow the sliders on a line. Several make a table."""
    if told:
        box = room._replace(bottom=room.top + 2 * LINE * size)
        yield (line := Writing(plain_words(told), box, size).at_the_top())
        room = room._replace(top=line.box.bottom)
    alone = rows[0].readings.values() if len(rows) == 1 else ()
    results = [_Fact(each.quantity.label, f"{each.short} {each.unit}".strip()) for each in alone]
    yield from (facts := list(_in_lines(sliders + results, room, size)))
    if len(rows) > 1:
        yield from _table(rows, room._replace(top=facts[-1].box.bottom) if facts else room, size)


def _in_lines(facts: list[_Fact], room: Area, size: float) -> Iterator[Writing]:
    left, top = room.left, room.top
    for name, value in facts:
        before = width_of(f"{name} ", size)
        width = before + width_of(value, size, is_bold=True)
        if left > room.left and left + width > room.right:
            left, top = room.left, top + LINE * size
        yield label(name, left, top, size, "muted")
        yield label(value, left + before, top, size, is_bold=True)
        left += width + _GUTTER * size


def _table(rows: list[_Row], room: Area, size: float) -> Iterator[Writing]:
    """Columns that do not fit go on below, with the names again."""
    names = [shortened(row.name, _WIDEST_NAME * size_of(room)[0], size) for row in rows]
    indent = max((width_of(name, size) + _GUTTER * size for name in names if name), default=0)
    left, top, step = room.right, room.top - (len(rows) + 1) * LINE * size, LINE * size
    for result in dict.fromkeys(name for row in rows for name in row.readings):
        heading, *cells = _column([row.readings.get(result) for row in rows])
        width = max(width_of(heading, size), *(width_of(c, size, is_bold=True) for c in cells))
        if left + width > room.right:
            left, top = room.left + indent, top + (len(rows) + 1) * step
            for line, (name, row) in enumerate(zip(names, rows, strict=True), 1):
                yield from [label(name, room.left, top + line * step, size, row.colour)] * bool(
                    name
                )
        yield label(heading, left, top, size, "muted")
        for line, (cell, row) in enumerate(zip(cells, rows, strict=True), 1):
            yield label(cell, left, top + line * step, size, row.colour, is_bold=True)
        left += width + _GUTTER * size


def _column(readings: list[Reading | None]) -> list[str]:
    """A unit that all have stands in the heading, and any other by its number."""
    known = [each for each in readings if each]
    units = {each.unit for each in known}
    common = known[0].unit if len(units) == 1 and units != {"%"} else ""
    cells = (f"{r.short} {'' if common else r.unit}".strip() if r else "–" for r in readings)
    return [over(known[0].quantity.label, common), *cells]


def _rows(solved: SolvedSlide) -> list[_Row]:
    slide, wanted = solved.slide, solved.slide.talk.results
    if not wanted:
        return []
    rows = [
        _Row(
            name and f"{letter}: {name}",
            "text",
            _readings(solved[letter].solution, slide.subject(letter).units, wanted),
        )
        for letter, name in subject_names(slide).items()
    ]
    for swimmer in slide.pinned[-1:]:
        readings = _readings(solution_of(swimmer), slide.subjects[0].units, wanted)
        rows.append(_Row(f"Pinned: {describe(swimmer)}", "pinned", readings))
    return rows


def _readings(
    solution: Solution, units: Units | None, wanted: tuple[str, ...]
) -> dict[str, Reading]:
    """Only these are worked out, as some results are slow."""
    known = {each.name: each for each in solution.swimmer.scalar_quantities}
    return {name: reading(solution, known[name], units) for name in wanted if name in known}


def _sliders(solved: SolvedSlide) -> list[_Fact]:
    """Each is that of the first subject which has it."""
    slide, facts = solved.slide, {}
    for subject in reversed(slide.subjects):
        whose = f"{subject.letter}: " * (len(slide.subjects) > 1)
        for number in subject.swimmer.numbers:
            value = f"{subject.swimmer.value_of(number.name):.4g}".replace("-", "−")
            facts[number.name] = _Fact(f"{whose}{number.label} {number.symbol} =", value)
    return [facts[name] for name in slide.talk.sliders if name in facts]


def _sentence(solved: SolvedSlide) -> str:
    """Of the first subject, and true of its views as they are drawn."""
    slide, subject = solved.slide, solved.slide.subjects[0]
    if not slide.talk.sentence:
        return ""
    told = sentence(solved[subject.letter].solution, subject.shown)
    seen = told.flat
    for panel in slide.panels_of(subject.letter, SpaceOptions)[:1]:
        assert isinstance(panel.look, Viewpoint)
        in_space = bearing(told.way * camera_axes(panel.look.azimuth, panel.look.elevation) @ AXIS)
        has_plane = slide.panels_of(subject.letter, MeridianOptions)
        seen = in_both(seen, in_space) if has_plane else in_space
    arrow = seen.arrow if told.way and subject.shown != "pump" else "•"
    return f"{arrow} {f'{subject.letter}: ' * (len(slide.subjects) > 1)}{told.told(seen)}"
