"""Carries the letters that a page uses, in the fonts in which its text was laid out."""

import io
from collections.abc import Iterator

from fontTools import subset
from fontTools.ttLib import TTFont
from matplotlib.font_manager import FontProperties, findfont

from tanktread.ui.export.web.markup import in_base64

_FAMILIES = {"Slide": "DejaVu Sans", "Slide Code": "DejaVu Sans Mono"}


def font_faces(characters: set[str], *, has_code: bool) -> Iterator[str]:
    """Yield a rule of CSS for each face. A browser finds its own fonts for other scripts."""
    for name, family in _FAMILIES.items() if has_code else list(_FAMILIES.items())[:1]:
        for weight in ("normal", "bold"):
            for style in ("normal", "oblique"):
                font = FontProperties(family=family, weight=weight, style=style)
                woff = in_base64(_with_only(findfont(font), characters))
                yield (
                    f'@font-face{{font-family:"{name}";font-weight:{weight};font-style:{style};'
                    f"src:url(data:font/woff;base64,{woff})}}"
                )


def _with_only(path: str, characters: set[str]) -> bytes:
    options = subset.Options(hinting=False, name_IDs=["*"])  # the names include the licence
    options.drop_tables += ["FFTM", "MATH"]
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(characters))
    with TTFont(str(path)) as font:
        cutter.subset(font)
        font.flavor = "woff"
        font.save(woff := io.BytesIO())
    return woff.getvalue()
