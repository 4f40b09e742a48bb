"""Reads a number as people type it."""

import math
import re

from tanktread.physics.base.commas import AMBIGUOUS_COMMA, ambiguity_of
from tanktread.physics.base.errors import InputError, quote

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?")
_PARTED_DIGITS = re.compile(r"[0-9]\s+(?![0-9]{3}(?![0-9]))[0-9]")
"""This matches a space between digits that is no thousands separator, as in "2 5"."""


def read_number(text: str, name: str, allowed: str = "a number") -> float:
    """Read `0.5`, `0,5` or `5e-1`, with stray spaces, whatever the locale."""
    if _PARTED_DIGITS.search(text):
        raise InputError(f"{name} must be {allowed}, but {quote(text)} looks like several numbers")
    compact = "".join(text.split()).lower().replace("−", "-")
    if (
        (ambiguous := AMBIGUOUS_COMMA.search(compact))
        and compact.count(",") == 1
        and "." not in compact
    ):
        raise InputError(f"{name} {ambiguity_of(ambiguous)}")
    compact = compact.replace(",", ".")
    if not _NUMBER.fullmatch(compact) or not math.isfinite(float(compact)):
        raise InputError(f"{name} must be {allowed}, not {quote(text)}")
    return float(compact)
