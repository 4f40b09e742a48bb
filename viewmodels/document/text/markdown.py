"""The Markdown of a text panel, as blocks of styled runs. HTML and addresses stay text."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from tanktread.viewmodels.document.text.maths import Run, runs_of

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_DISPLAYED = re.compile(r"(?<!\\)\$\$\s*((?:\\.|[^\\$])+?)\s*\$\$", re.DOTALL)
_STAND_IN = "\ufdd0"  # a code point that is no character, and so is in nobody's text
_TIMES = re.compile(r"(?<=[A-Za-z0-9Α-ω)])\*(?=[A-Za-z0-9Α-ω(])")
"""An asterisk within a product such as 2*3*4, which Markdown would take for emphasis."""
_TIMES_STAND_IN = "\ufdd2"  # the one before it marks quotes that pass through here
_FORMULA = re.compile(f"{_STAND_IN}([0-9]+){_STAND_IN}")


class Block(NamedTuple):
    kind: Literal["heading", "paragraph", "equation"]
    runs: tuple[Run, ...]
    level: int = 0
    """The rank of a heading, from 1, or else the block's `depth`."""
    marker: str = ""
    """The bullet or the number of an item."""

    @property
    def depth(self) -> int:
        """Count the lists and the quotations by which the block is indented."""
        return 0 if self.kind == "heading" else self.level


@lru_cache(64)
def blocks(markdown: str) -> tuple[Block, ...]:
    """Parse `markdown`, in which ``$…$`` is mathematics and ``$$…$$`` a displayed equation."""
    formulas: list[tuple[Run, bool]] = []
    source = ""
    # A number stands in for each formula, or Markdown would take its _ and * for emphasis.
    for index, part in enumerate(_DISPLAYED.split(markdown.replace(_STAND_IN, ""))):
        is_displayed = index % 2 == 1
        for run in [Run(" ".join(part.split()), is_maths=True)] if is_displayed else runs_of(part):
            if run.is_maths:
                source += f"{_STAND_IN}{len(formulas)}{_STAND_IN}"
                formulas.append((run, is_displayed))
            else:
                source += _TIMES.sub(_TIMES_STAND_IN, run.text)
    return tuple(_blocks_of(_parser().parse(source), formulas))


def first_words(markdown: str) -> str:
    """Return the first line without its Markdown signs, to serve as a title."""
    line = next((each for each in markdown.splitlines() if each.strip()), "")
    return line.strip(" #*_->")[:120]


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt  # slow to load, and most slides have no text

    parser = MarkdownIt("commonmark", {"html": False, "breaks": True})
    return parser.disable(["link", "image", "autolink", "reference", "entity", "code", "hr"])


def _blocks_of(tokens: list["Token"], formulas: list[tuple[Run, bool]]) -> Iterator[Block]:
    depth, heading, marker = 0, 0, ""
    for token in tokens:
        if token.type.startswith(("list_item", "blockquote")):
            depth += token.nesting
            if token.type == "list_item_open":
                marker = f"{token.info}." if token.info else "•" if depth == 1 else "–"
        elif token.type.startswith("heading"):
            heading = int(token.tag[1]) if token.nesting > 0 else 0
        elif token.type == "fence":
            lines = _as_typed(token.content, formulas).rstrip("\n").split("\n")
            runs = [run for line in lines for run in (Run("\n"), Run(line, is_code=True))]
            yield Block("paragraph", tuple(runs[1:]), depth)
        elif token.type == "inline":
            for is_equation, runs in _split_at_equations(token.children or [], formulas):
                if is_equation:
                    yield Block("equation", tuple(runs), depth)
                else:
                    kind: Literal["heading", "paragraph"] = "heading" if heading else "paragraph"
                    yield Block(kind, tuple(runs), heading or depth, marker)
                    marker = ""


def _split_at_equations(
    tokens: list["Token"], formulas: list[tuple[Run, bool]]
) -> Iterator[tuple[bool, list[Run]]]:
    """Yield each part of a paragraph: whether it is a displayed equation, and its runs."""
    runs: list[Run] = []
    bold = italic = 0
    for token in tokens:
        bold += token.nesting * (token.tag == "strong")
        italic += token.nesting * (token.tag == "em")
        style = Run("", bold > 0, italic > 0)
        if token.type.endswith("break"):
            if runs:
                runs.append(Run("\n"))
        elif token.type == "code_inline":
            runs.append(style._replace(text=_as_typed(token.content, formulas), is_code=True))
        elif token.type == "text":
            for index, part in enumerate(_FORMULA.split(_with_asterisks(token.content))):
                plain, is_displayed = formulas[int(part)] if index % 2 else (Run(part), False)
                run = style._replace(text=plain.text, is_maths=plain.is_maths)
                if is_displayed:
                    yield from _if_any(runs)
                    yield True, [run]
                    runs = []
                elif run.text:
                    runs.append(run)
    yield from _if_any(runs)


def _if_any(runs: list[Run]) -> Iterator[tuple[bool, list[Run]]]:
    if any(run.text.strip() for run in runs):
        yield False, runs[:-1] if runs[-1].text == "\n" else runs


def _as_typed(code: str, formulas: list[tuple[Run, bool]]) -> str:
    def typed(match: re.Match[str]) -> str:
        plain, is_displayed = formulas[int(match[1])]
        return f"${plain.as_typed}$" if is_displayed else plain.as_typed

    return _FORMULA.sub(typed, _with_asterisks(code))


def _with_asterisks(text: str) -> str:
    return text.replace(_TIMES_STAND_IN, "*")
