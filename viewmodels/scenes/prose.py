"""Sets a text panel in lines, at the largest size that fits. Screen and paper each measure it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from tanktread.physics import InputError, Solution
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.document.numbers.report import reading
from tanktread.viewmodels.document.text.markdown import Block, Run, blocks
from tanktread.viewmodels.document.text.quotes import with_numbers
from tanktread.viewmodels.scenes.common.request import Size

HEADING_SIZES = {1: 1.75, 2: 1.25}
EQUATION_SIZE = 1.12
INDENT = 1.25
_ASCENT, _DESCENT, _LEADING, _GAP, _MARGIN = 0.93, 0.25, 0.1, 0.55, 0.4
_WORDS = re.compile(r"[^\S\u00a0]+|[\S\u00a0]+")


class Extent(NamedTuple):
    """In sizes of the type."""

    width: float
    ascent: float = 0.0
    descent: float = 0.0


Measure: TypeAlias = Callable[[Run], Extent]


class Placed(NamedTuple):
    run: Run
    left: float
    baseline: float
    """From the panel's top."""
    size: float
    colour: str


class Prose(NamedTuple):
    runs: list[Placed]
    size: float
    """Of the body's type."""


def live_blocks(
    options: TextOptions, solved: Mapping[str, tuple[Solution, Units | None]]
) -> tuple[Block, ...]:
    """With the numbers that it quotes, from the subjects that are `solved`."""

    def number(letter: str, name: str, digits: int) -> str | None:
        if letter not in solved:
            return None
        solution, units = solved[letter]
        swimmer = solution.swimmer
        if any(each.name == name for each in swimmer.numbers):
            return f"{swimmer.value_of(name):.{digits}g}".replace("-", "−")
        if all(each.name != name or each.vector for each in swimmer.quantities):
            return None
        try:
            shown = reading(solution, swimmer.scalar_quantity(name), units, digits)
        except InputError as error:
            return f"{{{letter}.{error}}}"
        return f"{shown.short}\u00a0{shown.unit}".strip()

    return with_numbers(blocks(options.markdown), number)


def fitted(
    text: Sequence[Block], is_centred: bool, room: Size, largest: float, measure: Measure
) -> Prose:
    """In the middle of its `room`, in type no larger than `largest`."""
    size = largest
    while True:
        runs, width, height = _set(text, is_centred, room.width / size - 2 * _MARGIN, measure)
        fits = (width + 2 * _MARGIN) * size <= room.width + 1e-6 and height * size <= room.height
        if fits or size < 0.1 * largest:
            break
        # The area that text takes goes as the square of its size.
        size *= min(max((room.height / (height * size)) ** 0.45, 0.5), 0.96)
    top = max(room.height - height * size, 0) / 2
    scaled = (
        Placed(run, size * (left + _MARGIN), top + size * baseline, size * gain, colour)
        for run, left, baseline, gain, colour in runs
    )
    return Prose(list(scaled), size)


def _set(
    text: Sequence[Block], is_centred: bool, width: float, measure: Measure
) -> tuple[list[Placed], float, float]:
    """For type of unit size. With the width and the height that it takes."""
    placed, widest, bottom = [], 0.0, -_GAP
    for block in text:
        is_heading, is_equation = block.kind == "heading", block.kind == "equation"
        gain = (
            HEADING_SIZES.get(block.level, 1) if is_heading else EQUATION_SIZE if is_equation else 1
        )
        indent = 0 if is_heading else INDENT * block.level
        runs = [run._replace(is_bold=run.is_bold or is_heading) for run in block.runs]
        bottom, marker = bottom + _GAP, block.marker
        for line in _lines(runs, (width - indent) / gain, measure):
            extents = [measure(run) for run in line]
            length = gain * sum(extent.width for extent in extents)
            left = indent + max(width - indent - length, 0) / 2 * (is_centred or is_equation)
            baseline = bottom + gain * max([_ASCENT, *(each.ascent + 0.1 for each in extents)])
            if marker:
                beside = left - 0.4 - measure(Run(marker)).width
                placed.append(Placed(Run(marker), beside, baseline, 1, "accent"))
            for run, extent in zip(line, extents, strict=True):
                placed.append(Placed(run, left, baseline, gain, "text"))
                left += gain * extent.width
            descent = max([_DESCENT, *(extent.descent for extent in extents)])
            widest, marker = max(widest, indent + length), ""
            bottom = baseline + gain * (descent + _LEADING)
    return placed, widest, max(bottom, 1.0)


def _lines(runs: list[Run], width: float, measure: Measure) -> Iterator[list[Run]]:
    """Neighbours in one style are joined again, so that the font can shape them as a whole."""
    line: list[Run] = []
    length = 0.0
    for word in _unbreakable(runs, measure, width):
        extra = sum(measure(run).width for run in word)
        is_break, is_space = word[0].text == "\n", word[0].text.isspace() and not word[0].is_code
        if is_break or (line and not is_space and length + extra > width):
            yield _trimmed(line)
            line, length = [], 0.0
        if is_break or (is_space and not line):
            continue
        for run in word:
            if line and line[-1][1:] == run[1:] and not run.is_maths:
                line[-1] = run._replace(text=line[-1].text + run.text)
            else:
                line.append(run)
        length += extra
    yield _trimmed(line)


def _unbreakable(runs: list[Run], measure: Measure, width: float) -> Iterator[list[Run]]:
    """Words with whatever touches them, and spaces. Scripts that have no spaces break anywhere."""
    word: list[Run] = []
    for run in runs:
        for text in [run.text] if run.is_maths else _WORDS.findall(run.text):
            piece = run._replace(text=text)
            is_wide = (
                not run.is_maths and max(text) >= "\u2e80" and measure(piece).width > 0.2 * width
            )
            if text.isspace() or is_wide:
                yield from filter(None, [word])
                yield from ([run._replace(text=each)] for each in (text if is_wide else [text]))
                word = []
            else:
                word.append(piece)
    yield from filter(None, [word])


def _trimmed(line: list[Run]) -> list[Run]:
    if line and not line[-1].is_maths:
        line[-1] = line[-1]._replace(text=line[-1].text.rstrip(" "))
    return [run for run in line if run.text]
