"""Finds, among the computer's fonts, the characters that a figure's own font lacks."""

import unicodedata
import warnings
from collections.abc import Collection
from contextlib import suppress
from functools import cache

from matplotlib.artist import Artist
from matplotlib.font_manager import FontEntry, findfont, findSystemFonts, fontManager, get_font
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from tanktread.ui.export.text.mixed_text import set_piece_by_piece
from tanktread.viewmodels.document.text.maths import Piece, pieces

_FIRST_SHAPED = "\u0590"
"""From Hebrew on, letters may run from the right or join, which mathtext cannot do."""
_REGIONS = {"HIRAGANA": "JP", "KATAKANA": "JP", "HANGUL": "KR"}
_MOST_NAMED = 6


def supply_fonts(artist: Artist) -> None:
    """Gives each text within `artist` the fonts that it needs, and warns if there are none."""
    for text in artist.findobj(Text):
        if text.get_text().isascii():
            continue
        parts = pieces(text.get_text()) if text.get_parse_math() else [Piece(text.get_text())]
        words = "".join(part.text for part in parts if not part.is_maths)
        lacking = _lacking(get_font(findfont(text.get_fontproperties())), frozenset(words))
        families, missing = _fallbacks(lacking)
        text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *families])))
        is_shaped = any(each >= _FIRST_SHAPED and each.isalpha() for each in words)
        if (lacking or is_shaped) and any(part.is_maths for part in parts):
            set_piece_by_piece(text)
        if missing:
            warnings.warn(_complaint(missing), stacklevel=1)


def embedding_type(words: str, families: Collection[str]) -> int:
    """For a PDF or an EPS: Type 42 if all fonts that it needs are TrueType, and else Type 3."""
    fallbacks, _ = _fallbacks(_lacking(get_font(findfont("DejaVu Sans")), frozenset(words)))
    needed = {*families, *fallbacks}
    fonts = (_opened(entry) for entry in fontManager.ttflist if entry.name in needed)
    return 42 if all(map(_is_truetype, filter(None, fonts))) else 3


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
    """A few families that have these characters, and the characters that none has."""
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
    """The plainest face of each. matplotlib's list may be older than the newest font."""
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
    """Upright, without serifs, and with the region's forms of the Chinese characters."""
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
