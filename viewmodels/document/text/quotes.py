"""Live numbers in a text panel, written as {A.speed} or, to two digits, {A.speed:2}."""

import re
from collections.abc import Callable, Iterable, Mapping

from tanktread.viewmodels.document.text.markdown import Block, blocks
from tanktread.viewmodels.document.text.maths import Run

QUOTE = re.compile(r"\{([A-F])\.([A-Za-z_]+)(?::([1-9]))?\}")
_MARK = "\ufdd1"  # a code point that is no character, and so is in nobody's text


def quoted_letters(markdown: str) -> set[str]:
    return {match[1] for match in QUOTE.finditer(markdown)}


def live_quotes(markdown: str) -> list[re.Match[str]]:
    """Find the quotes that show a number. Those in code or in mathematics are only text."""
    numbered = QUOTE.sub(lambda match: f"{{{_MARK}{match.start()}}}", markdown)
    runs = (run for block in blocks(numbered) for run in block.runs)
    words = " ".join(run.text for run in runs if not (run.is_code or run.is_maths))
    return [match for match in QUOTE.finditer(markdown) if f"{_MARK}{match.start()}}}" in words]


def with_letters(markdown: str, letters: Mapping[str, str]) -> str:
    """Give each live quote the letter that `letters` has for its own."""
    for match in live_quotes(markdown):
        markdown = markdown[: match.start(1)] + letters[match[1]] + markdown[match.end(1) :]
    return markdown


def with_numbers(
    blocks: Iterable[Block], number: Callable[[str, str, int], str | None]
) -> tuple[Block, ...]:
    """Replace each quote by `number(letter, name, digits)`, unless that returns None."""

    def filled(run: Run) -> Run:
        if run.is_code or run.is_maths:
            return run
        text = QUOTE.sub(lambda m: number(m[1], m[2], int(m[3] or 4)) or m[0], run.text)
        return run._replace(text=text)

    return tuple(block._replace(runs=tuple(map(filled, block.runs))) for block in blocks)
