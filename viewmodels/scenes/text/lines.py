"""Breaks runs of text into lines, and finds the direction in which a line is read."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from tanktread.viewmodels.document.text.maths import Run, runs_of, typed_text
from tanktread.viewmodels.scenes.text.typesetter import Extent, Measure

_PARTS = re.compile(r"\n|[^\S\n\u00a0]+|[\S\u00a0]+")
_HYPHEN_IN_A_WORD = re.compile(r"(?<=[^\W\d]{2}-)(?=[^\W\d]{2})")
_FIRST_UNSPACED = "\u2e80"  # Chinese and Japanese, which have no spaces, begin here
_TEX_COMMAND = re.compile(r"\\[A-Za-z]+|\\.")
_TIED_EQUALS = "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"


def broken_into_lines(
    runs: Iterable[Run], width: float, measure: Measure, *, splits_words: bool = False
) -> Iterator[list[Run]]:
    """Yield lines that are at most `width` ems wide. A formula is never broken.

    A word that is wider than a line sticks out, unless `splits_words` is set.
    """
    line: list[Run] = []
    length = 0.0
    words = _words(runs, width, measure)
    for word in _split_if_too_wide(words, width, measure) if splits_words else words:
        extra = _width(word, measure)
        is_break, is_space = word[0].text == "\n", word[0].text.isspace() and not word[0].is_code
        if is_break or (line and not is_space and length + extra > width):
            yield _joined(line)
            line, length = [], 0.0
        if is_break or (is_space and not line):
            continue
        line += word
        length += extra
    yield _joined(line)


def starts_from_the_right(runs: Iterable[Run]) -> bool:
    """Return whether the first letter is of a script like Arabic or Hebrew."""
    return next(_letters_from_the_right(runs), False)


def in_visual_order(line: Sequence[Run], *, from_the_right: bool) -> list[Run]:
    """Order the runs of a line from left to right.

    Each run is drawn alone, so where the direction matters it gets an invisible mark of it.
    """
    others = (run for run in line if not run.text.isascii())
    if not (from_the_right or any(_letters_from_the_right(others))):
        return list(line)
    mark = "\N{RIGHT-TO-LEFT MARK}" if from_the_right else "\N{LEFT-TO-RIGHT MARK}"
    marked = [run if run.is_maths else run._replace(text=mark + run.text) for run in line]
    return marked[::-1] if from_the_right else marked


def wrapped(text: str, letters: int) -> str:
    """Break an author's `text` into lines of about so many `letters`."""
    runs = runs_of("\n".join(text.splitlines()))
    lines = broken_into_lines(runs, letters, _count_letters, splits_words=True)
    return "\n".join(map(typed_text, lines))


def wrapped_title(text: str, letters: int) -> str:
    """Break a title as `wrapped` does, but keep an equality such as "a = 2" on one line."""
    return wrapped(text.replace(" = ", _TIED_EQUALS), letters).replace(_TIED_EQUALS, " = ")


def _words(runs: Iterable[Run], width: float, measure: Measure) -> Iterator[list[Run]]:
    """Yield the spaces, and each word together with the formulas and the signs that touch it."""
    word: list[Run] = []
    for run in runs:
        for part, may_break_before in _parts(run):
            if word and (may_break_before or word[-1].text.isspace()):
                yield word
                word = []
            if _is_unspaced(part) and measure(part).width > 0.2 * width:
                *others, last = ([run._replace(text=each)] for each in _characters(part.text))
                yield from filter(None, [word, *others])
                word = last
            else:
                word.append(part)
    if word:
        yield word


@lru_cache(1024)
def _parts(run: Run) -> list[tuple[Run, bool]]:
    """Split `run` at spaces and hyphens, and say of each part whether a line may end before it."""
    if run.is_maths:
        return [(run, False)]
    return [
        (run._replace(text=part), index > 0 or part.isspace())
        for text in _PARTS.findall(run.text)
        for index, part in enumerate(_HYPHEN_IN_A_WORD.split(text))
    ]


def _is_unspaced(run: Run) -> bool:
    return not (run.is_maths or run.text.isascii()) and max(run.text) >= _FIRST_UNSPACED


def _split_if_too_wide(
    words: Iterable[list[Run]], width: float, measure: Measure
) -> Iterator[list[Run]]:
    for word in words:
        if _width(word, measure) <= width:
            yield word
            continue
        for run in word:
            parts = [run.text] if run.is_maths else _characters(run.text)
            yield from ([run._replace(text=part)] for part in parts)


def _characters(text: str) -> list[str]:
    """Split `text` into its characters, each with the accents that follow it."""
    characters: list[str] = []
    for each in text:
        if characters and unicodedata.category(each).startswith("M"):
            characters[-1] += each
        else:
            characters.append(each)
    return characters


def _width(runs: list[Run], measure: Measure) -> float:
    return sum(measure(run).width for run in runs)


def _joined(parts: list[Run]) -> list[Run]:
    """Join neighbours in one style, so that the font shapes them as a whole, and trim the end."""
    line: list[Run] = []
    for style, group in groupby(parts, lambda part: part[1:]):
        alike = list(group)
        line += alike if alike[0].is_maths else [Run("".join(each.text for each in alike), *style)]
    if line and not line[-1].is_maths:
        line[-1] = line[-1]._replace(text=line[-1].text.rstrip(" "))
    return [run for run in line if run.text]


def _letters_from_the_right(runs: Iterable[Run]) -> Iterator[bool]:
    letters = (each for run in runs if not run.is_maths for each in run.text if each.isalpha())
    return (unicodedata.bidirectional(each) in ("R", "AL") for each in letters)


def _count_letters(run: Run) -> Extent:
    shown = re.sub(r"[{}^_]", "", _TEX_COMMAND.sub("x", run.text)) if run.is_maths else run.text
    return Extent(len(shown))
