"""One formula, as matplotlib's mathtext reads it. The screen and the paper both ask here."""

import logging
import re
from collections.abc import Iterable
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser, VectorParse

from tanktread.viewmodels.document.text.markdown import Block, Run
from tanktread.viewmodels.document.text.maths import Piece, pieces

FONT = FontProperties(family="DejaVu Sans", size=100, math_fontfamily="dejavusans")
_LONGEST, _DEEPEST = 500, 6
"""In characters and in braces. The parser's time grows steeply with the depth."""
_LARGEST = 100 * FONT.get_size_in_points()
_DUMMY = "¤"
"""What mathtext draws for a character that it lacks."""


def settable(text: str) -> list[Piece]:
    """The pieces of `text`, with each formula that cannot be set turned into words, as typed."""
    return [
        Piece(piece.as_typed) if piece.is_maths and fault(piece.text) else piece
        for piece in pieces(text)
    ]


def settable_blocks(blocks: Iterable[Block]) -> tuple[tuple[Block, ...], str]:
    """Likewise for a text panel, with the hint. In a displayed equation fractions are full size."""
    hints = [""]

    def checked(run: Run, is_displayed: bool) -> Run:
        if run.is_maths and fault(run.text):
            hints.append(_hint_for(run.text))
            return run._replace(text=f"${run.text}$", is_maths=False)
        return run._replace(text=run.text.replace(r"\frac", r"\dfrac")) if is_displayed else run

    kept = tuple(
        block._replace(runs=tuple(checked(run, block.kind == "equation") for run in block.runs))
        for block in blocks
    )
    return kept, hints[min(len(hints) - 1, 1)]


def hint(text: str) -> str:
    """What is wrong with the first bad formula in `text`, if there is one."""
    faulty = (piece.text for piece in pieces(text) if piece.is_maths and fault(piece.text))
    return next(map(_hint_for, faulty), "")


def _hint_for(formula: str) -> str:
    shown = formula if len(formula) < 30 else f"{formula[:24]}…"
    return f"${shown}$ is shown as typed: {fault(formula)}"


@lru_cache(1024)
def fault(formula: str) -> str:
    """Why `formula` cannot be set, or nothing if it can."""
    depths = [0]
    for brace in re.findall(r"\\.|[{}]", formula):
        depths.append(depths[-1] + (brace == "{") - (brace == "}"))
    if depths[-1] or min(depths) < 0:
        return "its braces do not match"
    if len(formula) > _LONGEST or max(depths) > _DEEPEST:
        return "it is too long, or too deeply nested"
    try:
        box = measured(formula)
    except Exception as error:  # besides ValueError, odd formulas raise several other kinds
        unknown = re.search(r"Unknown symbol: (\\\w+)", str(error))
        return f"{unknown[1]} is not known" if unknown else "it is incomplete, or is not TeX"
    if _DUMMY not in formula and any(glyph[2] == ord(_DUMMY) for glyph in box.glyphs):
        return "put words in other scripts outside the dollars"
    if not (box.glyphs and 0 < box.width < _LARGEST and box.height < _LARGEST):
        return "it is empty, or too large"
    return ""


def measured(formula: str) -> VectorParse:
    """In hundredths of the size of the type."""
    log = logging.getLogger("matplotlib.mathtext")
    was_disabled, log.disabled = log.disabled, True  # `fault` says it better
    try:
        return MathTextParser("path").parse(f"${formula}$", 72, FONT)
    finally:
        log.disabled = was_disabled
