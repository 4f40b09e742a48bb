"""Checks, measures and outlines one formula, which is given without its dollars.

matplotlib is slow to load, so it is imported only when the first formula is met.
"""

import logging
import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from tanktread.viewmodels.scenes.text.typesetter import Extent

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties
    from matplotlib.mathtext import VectorParse
    from matplotlib.path import Path

EM = 100
"""The font size at which formulas are parsed and outlined."""
MATHS_FONT = "dejavusans"
_MOST_CHARACTERS = 500
_MOST_NESTED_BRACES = 6  # the parser's time grows steeply with the depth
_MOST_EMS = 100
_DUMMY = "¤"  # mathtext draws this for a character that it lacks


@lru_cache(1024)
def fault(formula: str) -> str:
    """Say why `formula` cannot be set. Return "" if it can."""
    depths = [0]
    for brace in re.findall(r"\\.|[{}]", formula):
        depths.append(depths[-1] + (brace == "{") - (brace == "}"))
    if depths[-1] or min(depths) < 0:
        return "its braces do not match"
    if len(formula) > _MOST_CHARACTERS or max(depths) > _MOST_NESTED_BRACES:
        return "it is too long, or too deeply nested"
    try:
        box = parsed(formula)
    except Exception as error:  # besides ValueError, odd formulas raise several other kinds
        unknown = re.search(r"Unknown symbol: (\\\w+)", str(error))
        return f"{unknown[1]} is not known" if unknown else "it is incomplete, or is not TeX"
    if _DUMMY not in formula and any(glyph[2] == ord(_DUMMY) for glyph in box.glyphs):
        return "put words in other scripts outside the dollars"
    if not (box.glyphs and 0 < box.width < _MOST_EMS * EM and box.height < _MOST_EMS * EM):
        return "it is empty, or too large"
    return ""


def extent(formula: str) -> Extent:
    box = parsed(formula)
    return Extent(box.width / EM, (box.height - box.depth) / EM, box.depth / EM)


def outline(formula: str) -> "Path":
    """Return the formula's shape, with y upwards from the left end of its baseline."""
    from matplotlib.textpath import TextPath

    return TextPath((0, 0), f"${formula}$", prop=_font())


@lru_cache(256)
def parsed(formula: str) -> "VectorParse":
    """Return the formula's size, and the places of its glyphs and its bars."""
    from matplotlib.mathtext import MathTextParser

    log = logging.getLogger("matplotlib.mathtext")
    was_disabled, log.disabled = log.disabled, True  # `fault` reports what it would log
    try:
        return MathTextParser("path").parse(f"${formula}$", 72, _font())
    finally:
        log.disabled = was_disabled


@cache
def _font() -> "FontProperties":
    from matplotlib.font_manager import FontProperties

    return FontProperties(family="DejaVu Sans", size=EM, math_fontfamily=MATHS_FONT)
