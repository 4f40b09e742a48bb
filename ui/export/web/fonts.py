"""Carries the letters that a page uses, in the fonts in which its text was laid out."""

import io
from collections.abc import Iterator
from itertools import product

from fontTools import subset  # type: ignore[import-untyped]
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]
from matplotlib.font_manager import FontProperties, findfont

from tanktread.ui.export.web.markup import in_base64


def font_faces(characters: set[str], tags: set[str]) -> Iterator[str]:
    """Yield a rule of CSS for each face that `tags` need. A browser finds other scripts itself."""

    def choices(tag: str, plain: str, marked: str) -> list[str]:
        return [plain, marked] if tag in tags else [plain]

    for family, weight, style in product(
        choices("code", "DejaVu Sans", "DejaVu Sans Mono"),
        choices("strong", "normal", "bold"),
        choices("em", "normal", "oblique"),
    ):
        path = findfont(FontProperties(f"{family}:weight={weight}:style={style}"))
        yield (
            f'@font-face{{font-family:"{family}";font-weight:{weight};font-style:{style};'
            f"src:url(data:font/woff;base64,{in_base64(_with_only(path, characters))})}}"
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
