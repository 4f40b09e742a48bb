"""Tells whether a single cell of a table holds a number."""

import re

PIXEL = r"(?:px|pix|pixels?)"
LENGTH = rf"(?:[nuµμmc]?m|microns?|inch|ft|{PIXEL})"
TIME = r"(?:s|sec|ms|min|frame)"
UNIT = rf"(?:{LENGTH}(?:/{TIME})?|%|s|pa|rpm|hz|rad/s|cp|m?pa.?s|1/s|[pnµμm]?[nw])"
"""This matches the usual units of a column, in lower case."""

NUMBER = re.compile(
    rf"([-+]?(?:[0-9][0-9.,']*|[.,][0-9]+)(?:[eEdD][-+]?[0-9]+)?)\s*(°|º|deg|rad|(?i:{UNIT}))?"
)
MISSING = frozenset({"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--"})
NOT_FINITE = re.compile(
    r"[-+]?(nan(\(ind\))?|inf(inity)?|null|1\.#(ind|inf|qnan)0*)", re.IGNORECASE
)
PLUS_MINUS = re.compile(r"[0-9]\s*(?:±|\+/?-)\s*[.0-9]")
SPLIT_AT_PLUS_MINUS = "Save the errors in a column of their own, headed 'error'"
_TIDY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u200b": None})


def tidied(cell: str) -> str:
    """Remove what spreadsheets and word processors add to a number."""
    text = cell.translate(_TIDY).strip(" '=\"")
    return re.sub(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))", "", text) if " " in text else text


def is_number(cell: str) -> bool:
    match = NUMBER.fullmatch(tidied(cell))
    return match is not None and not _is_malformed(match[1])


def is_numeric(cell: str) -> bool:
    """Return whether the cell is a number, or a stand-in for one such as NaN or inf."""
    return is_number(cell) or NOT_FINITE.fullmatch(cell) is not None


def _is_malformed(number: str) -> bool:
    """Return whether it has several marks that are not thousands marks and then a decimal one."""
    mantissa = re.split("[eEdD]", number.lstrip("+-"))[0]
    grouped = r"[0-9]{1,3}([.,'])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?"
    return len(re.findall("[.,']", mantissa)) > 1 and not re.fullmatch(grouped, mantissa)
