"""Lists the fonts that matplotlib may fall back on, for characters that a figure's font lacks.

No fixed list would serve every script, so they are chosen from the fonts that are installed.
"""

import unicodedata
import warnings
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.font_manager import (
    FontEntry,
    FontProperties,
    findfont,
    findSystemFonts,
    fontManager,
    get_font,
)
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from tanktread.ui.export.text.mixed_text import draw_run_by_run
from tanktread.viewmodels.document.text.maths import Run, runs_of

_FIRST_SHAPED = "\u0590"
"""From Hebrew on, letters may run from the right or join, which mathtext cannot do."""
_REGIONS = {"HIRAGANA": "JP", "KATAKANA": "JP", "HANGUL": "KR"}
_MOST_NAMED = 6
_DEFAULT = ["DejaVu Sans"]


def supply_fonts(artist: Artist) -> None:
    """Give each text within `artist` the fonts that it needs, and warn if there are none."""
    for text in _texts_in(artist):
        if text.get_text().isascii():
            continue
        runs = runs_of(text.get_text()) if text.get_parse_math() else [Run(text.get_text())]
        words = "".join(run.text for run in runs if not run.is_maths)
        font = text.get_fontproperties()
        lacking = _lacking_in(font, words)
        text.set_fontproperties(with_fallbacks(font, words))
        is_shaped = any(each >= _FIRST_SHAPED and each.isalpha() for each in words)
        if (lacking or is_shaped) and any(run.is_maths for run in runs):
            draw_run_by_run(text)
        if missing := _fallbacks(lacking)[1]:
            warnings.warn(_complaint(missing), stacklevel=1)


def _texts_in(artist: Artist) -> Iterator[Text]:
    """Search as `findobj` does, but in no axis that is switched off, as that would make ticks."""
    if isinstance(artist, Text):
        yield artist
    is_bare = isinstance(artist, Axes) and not artist.axison
    for child in artist.get_children():
        if not (is_bare and isinstance(child, Axis)):
            yield from _texts_in(child)


def with_fallbacks(font: FontProperties, words: str) -> FontProperties:
    """Return `font` with the further families that it needs for `words`."""
    if words.isascii():
        return font
    families, _ = _fallbacks(_lacking_in(font, words))
    font = font.copy()
    font.set_family(list(dict.fromkeys([*font.get_family(), *families])))
    return font


def embedding_type(words: str, families: Collection[str]) -> int:
    """Choose how a PDF or an EPS embeds fonts: as Type 42 if all are TrueType, else as Type 3."""
    needed = {*families, *with_fallbacks(FontProperties(family=_DEFAULT), words).get_family()}
    fonts = (_opened(entry) for entry in fontManager.ttflist if entry.name in needed)
    return 42 if all(map(_is_truetype, filter(None, fonts))) else 3


def _lacking_in(font: FontProperties, words: str) -> frozenset[str]:
    return _lacking(get_font(findfont(font)), frozenset(words))


def _is_truetype(font: FT2Font) -> bool:
    profile = font.get_sfnt_table("maxp")
    return profile is not None and profile["maxPoints"] > 0


def _lacking(font: FT2Font, characters: frozenset[str]) -> frozenset[str]:
    return frozenset(
        each for each in characters if _is_visible(each) and not font.get_char_index(ord(each))
    )


def _is_visible(character: str) -> bool:
    is_selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return unicodedata.category(character) not in ("Cc", "Cf") and not is_selector


@cache
def _fallbacks(lacking: frozenset[str]) -> tuple[tuple[str, ...], frozenset[str]]:
    """Return a few families that have these characters, and the characters that none has."""
    if not lacking:
        return (), lacking
    scripts = {unicodedata.name(each, "").partition(" ")[0] for each in lacking}
    region = next((_REGIONS[each] for each in _REGIONS if each in scripts), "SC")
    entries = sorted(_families(), key=lambda entry: _rank(entry, region))
    gaps = {entry.name: _lacking(font, lacking) for entry in entries if (font := _opened(entry))}
    families: list[str] = []
    while True:
        best = min(gaps, key=lambda name: len(gaps[name] & lacking))
        if gaps[best] >= lacking:
            return tuple(families), lacking
        families.append(best)
        lacking &= gaps[best]


@cache
def _families() -> list[FontEntry]:
    """List the plainest face of each installed family."""
    # matplotlib's own list may be older than the newest font.
    for path in set(findSystemFonts()) - {entry.fname for entry in fontManager.ttflist}:
        with suppress(Exception):  # it cannot read every kind, such as coloured emoji
            fontManager.addfont(path)
    plainest: dict[str, FontEntry] = {}
    for entry in sorted(fontManager.ttflist, key=_rank):
        # A font of last resort has a box for every character.
        if "lastresort" not in entry.name.lower().replace(" ", ""):
            plainest.setdefault(entry.name, entry)
    return list(plainest.values())


def _rank(entry: FontEntry, region: str = "") -> tuple[bool | str, ...]:
    """Sort first what is upright, has no serifs, and has the region's Chinese characters."""
    words = set(entry.name.split())
    return (
        entry.style != "normal",
        entry.weight not in (400, "normal"),
        "Mono" in words,
        not any(word in entry.name for word in ("Sans", "Gothic", "Hei")),
        region not in words,
        entry.name,
    )


def _opened(entry: FontEntry) -> FT2Font | None:
    try:
        font = FT2Font(entry.fname, face_index=entry.index)
    except (OSError, RuntimeError):  # it was removed after matplotlib listed it
        return None
    return font if font.scalable else None


def _complaint(missing: frozenset[str]) -> str:
    named = [f"{each} (U+{ord(each):04X})" for each in sorted(missing)[:_MOST_NAMED]]
    more = " and others" if len(missing) > _MOST_NAMED else ""
    return (
        f"no font on this computer can print {', '.join(named)}{more}, so the figure has a box "
        "for each: install a font for that script, such as one of the Noto family"
    )
