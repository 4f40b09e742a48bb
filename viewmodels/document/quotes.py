"""Live numbers in a text panel, written as {A.speed} or, to two digits, {A.speed:2}."""

import re
from collections.abc import Callable, Iterable

from tanktread.viewmodels.document.markdown import Block, Run

QUOTE = re.compile(r"\{([A-F])\.([A-Za-z_]+)(?::([1-9]))?\}")


def quoted_letters(markdown: str) -> set[str]:
    return {match[1] for match in QUOTE.finditer(markdown)}


def with_numbers(
    blocks: Iterable[Block], number: Callable[[str, str, int], str | None]
) -> tuple[Block, ...]:
    """`number` is given the letter, the name and the digits. Where it has none, the quote stays."""

    def filled(run: Run) -> Run:
        if run.is_code or run.is_maths:
            return run
        text = QUOTE.sub(lambda m: number(m[1], m[2], int(m[3] or 4)) or m[0], run.text)
        return run._replace(text=text)

    return tuple(block._replace(runs=tuple(map(filled, block.runs))) for block in blocks)
