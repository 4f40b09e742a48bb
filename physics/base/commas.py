"""A comma in a number may be a decimal mark or may group thousands. Some could be either."""

import re

AMBIGUOUS_COMMA = re.compile(r"(?<![0-9.])([1-9][0-9]{0,2}),([0-9]{3})(?![0-9])")


def ambiguity_of(match: re.Match[str]) -> str:
    """Return the words that refuse a match of `AMBIGUOUS_COMMA`, with both ways to mend it."""
    whole, rest = match.groups()
    decimal = f"{whole}.{rest}".rstrip("0").rstrip(".")
    return f"{match[0]} is ambiguous: write {whole}{rest} or {decimal}"


def with_decimal_points(text: str) -> str:
    """Return `text` with a decimal point in the place of each ambiguous comma."""
    return AMBIGUOUS_COMMA.sub(r"\1.\2", text)
