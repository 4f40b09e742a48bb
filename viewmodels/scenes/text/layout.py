"""Gives every run of some blocks of text its place and its size."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, Self

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.text.lines import (
    broken_into_lines,
    in_visual_order,
    starts_from_the_right,
)
from tanktread.viewmodels.scenes.text.typesetter import Typesetter, formula_hint, settable

# These lengths are in ems.
INDENT = 1.25  # for each level of a list
MARKER_GAP = 0.4  # after a bullet or a number
BLOCK_GAP = 0.55
LEADING = 0.1  # below each line
_ASCENT, _DESCENT = 0.93, 0.25

_HEADING_SCALES = {1: 1.75, 2: 1.25}
_EQUATION_SCALE = 1.12
_LEAST_SCALE = 0.1


class PlacedRun(NamedTuple):
    """A run in its place. Lengths are the painter's pixels or points, with y downwards."""

    run: Run
    left: float
    baseline: float
    size: float
    colour: str
    """The name of a colour of the theme."""
    width: float

    def moved(self, across: float, down: float) -> Self:
        return self._replace(left=self.left + across, baseline=self.baseline + down)


class PlacedBlock(NamedTuple):
    block: Block
    runs: list[PlacedRun]
    """The runs of each line in turn, from left to right."""
    marker: PlacedRun | None

    def moved(self, across: float, down: float) -> Self:
        runs = [each.moved(across, down) for each in self.runs]
        return self._replace(runs=runs, marker=self.marker and self.marker.moved(across, down))


class TextLayout(NamedTuple):
    blocks: list[PlacedBlock]
    size: float
    """The font size of ordinary paragraphs."""
    width: float
    height: float
    hint: str
    """Why a formula is shown as it was typed, if one is."""

    @property
    def runs(self) -> list[PlacedRun]:
        """List all that is to be painted, with the bullets and the numbers of lists."""
        return [run for each in self.blocks for run in (each.marker, *each.runs) if run]


def lay_out(
    typesetter: Typesetter,
    blocks: Sequence[Block],
    width: float,
    size: float,
    colour: str = "text",
    *,
    is_centred: bool = False,
    splits_words: bool = False,
) -> TextLayout:
    """Set `blocks` at one font `size` in a column of this `width`, whose top left is at 0, 0."""
    measure, placed, widest, bottom = typesetter.measure, [], 0.0, -BLOCK_GAP * size
    for block in (_as_shown(block, typesetter) for block in blocks):
        em, indent = size * _scale_of(block), INDENT * size * block.depth
        from_the_right = starts_from_the_right(block.runs)
        runs: list[PlacedRun] = []
        marker = None
        bottom += BLOCK_GAP * size
        room = width - indent
        for line in broken_into_lines(block.runs, room / em, measure, splits_words=splits_words):
            line = in_visual_order(line, from_the_right=from_the_right)
            extents = [measure(run) for run in line]
            length = em * sum(extent.width for extent in extents)
            left = indent
            if is_centred or block.kind == "equation":
                left += max(room - length, 0) / 2
            baseline = bottom + em * max([_ASCENT, *(each.ascent + LEADING for each in extents)])
            if block.marker and not marker:
                wide = typesetter.width_of(block.marker, size)
                beside = left - MARKER_GAP * size - wide
                marker = PlacedRun(Run(block.marker), beside, baseline, size, "accent", wide)
            for run, extent in zip(line, extents, strict=True):
                runs.append(PlacedRun(run, left, baseline, em, colour, em * extent.width))
                left += em * extent.width
            widest = max(widest, indent + length)
            descent = max([_DESCENT, *(extent.descent for extent in extents)])
            bottom = baseline + em * (descent + LEADING)
        placed.append(PlacedBlock(block, runs, marker))
    hint = formula_hint((run for block in blocks for run in block.runs), typesetter.fault)
    return TextLayout(placed, size, widest, max(bottom, 0), hint)


def fit_into(
    typesetter: Typesetter,
    blocks: Sequence[Block],
    area: Area,
    largest: float,
    colour: str = "text",
    *,
    is_centred: bool = False,
    margin: float = 0.0,
) -> TextLayout:
    """Set `blocks` halfway down `area`, at the largest size that fits, with `margin` ems aside."""
    typesetter = Typesetter(cache(typesetter.measure), typesetter.fault)
    size, height = largest, area.bottom - area.top
    while True:
        width = area.right - area.left - 2 * margin * size
        layout = lay_out(typesetter, blocks, width, size, colour, is_centred=is_centred)
        fits = layout.width <= width + 1e-6 and layout.height <= height + 1e-6
        if fits or not blocks or size < _LEAST_SCALE * largest:
            break
        # The area that text takes goes as the square of its size.
        size *= min(max((max(height, 0) / layout.height) ** 0.45, 0.5), 0.96)
    corner = area.left + margin * size, area.top + max(height - layout.height, 0) / 2
    return layout._replace(blocks=[each.moved(*corner) for each in layout.blocks])


def _as_shown(block: Block, typesetter: Typesetter) -> Block:
    """Make a heading bold, and the fractions of a displayed equation full size."""
    runs = settable(block.runs, typesetter.fault)
    if block.kind == "heading":
        runs = [run._replace(is_bold=True) for run in runs]
    elif block.kind == "equation" and runs[0].is_maths:
        runs = [run._replace(text=run.text.replace(r"\frac", r"\dfrac")) for run in runs]
    return block._replace(runs=tuple(runs))


def _scale_of(block: Block) -> float:
    if block.kind == "heading":
        return _HEADING_SCALES.get(block.level, 1)
    return _EQUATION_SCALE if block.kind == "equation" else 1
