"""Writes the pages of a PDF one by one, in such a way that they can share one copy of each font.

To cut a font down to the letters in use takes longer than to draw a page. So a page only lists
its letters, and the fonts are embedded once for all pages. matplotlib has no public way to do
that, which is one reason why its minor version is pinned.
"""

import io
from collections.abc import Sequence
from functools import partial
from types import SimpleNamespace
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.backends.backend_pdf import PdfFile, PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontPath
from PIL.Image import Image

_IMAGE_EFFORT = 4  # zlib's usual 6 takes over twice as long, to save a tenth of the bytes


class Font(NamedTuple):
    source: tuple[str, int, int]
    """This is the font's file, the index of its face there, and its type in the PDF."""
    letters: dict[int, tuple[int, str]]
    """For each code on the page, this gives the glyph and the characters that it stands for."""

    def can_absorb(self, other: "Font") -> bool:
        """Return whether it is the same face, and no code means something else in `other`."""
        agree = (self.letters.get(code, letter) == letter for code, letter in other.letters.items())
        return self.source == other.source and all(agree)


def without_fonts(figure: Figure, dpi: float) -> tuple[bytes, list[Font]]:
    """Return a PDF of one page, and its fonts. In each font's place it has that font's index."""
    with PdfPages(pdf := io.BytesIO()) as pages:
        pages._file = file = _FileWithoutFonts(pdf)
        figure.savefig(pages, format="pdf", dpi=dpi)
    return pdf.getvalue(), file.fonts


def only_fonts(fonts: Sequence[Font]) -> bytes:
    """Return a PDF of one empty page, whose resources have the fonts as F0, F1 and so on."""
    file: Any = _FileOfFonts(pdf := io.BytesIO(), fonts)
    file.newPage(1, 1)
    file.finalize()
    file.close()
    return pdf.getvalue()


class _FileWithoutFonts(PdfFile):
    def __init__(self, target: io.BytesIO) -> None:
        super().__init__(target)  # type: ignore[no-untyped-call]
        self.fonts: list[Font] = []

    def embedTTF(self, filename: FontPath, subset_index: int, charmap: dict[int, int]) -> int:
        text_of: Any = self._character_tracker.subset_to_unicode
        letters = {
            code: (glyph, text_of(filename, subset_index, code)) for code, glyph in charmap.items()
        }
        source = filename.path, filename.face_index, mpl.rcParams["pdf.fonttype"]
        self.fonts.append(Font(source, letters))
        return len(self.fonts) - 1

    def _writePng(self, image: Image) -> Any:
        quickly = SimpleNamespace(save=partial(image.save, compress_level=_IMAGE_EFFORT))
        return super()._writePng(quickly)  # type: ignore[no-untyped-call]


class _FileOfFonts(PdfFile):
    """It stands in for its own tracker of characters, with a font's index as that of a subset."""

    def __init__(self, target: io.BytesIO, fonts: Sequence[Font]) -> None:
        super().__init__(target)  # type: ignore[no-untyped-call]
        self._fonts = fonts
        self._character_tracker: Any = self

    def subset_to_unicode(self, _: FontPath, index: int, code: int) -> str:
        return self._fonts[index].letters[code][1]

    def writeFonts(self) -> None:
        embedded = {}
        for index, ((path, face, kind), letters) in enumerate(self._fonts):
            glyphs = {code: glyph for code, (glyph, _) in letters.items()}
            with mpl.rc_context({"pdf.fonttype": kind}):
                embedded[f"F{index}"] = self.embedTTF(FontPath(path, face), index, glyphs)  # type: ignore[no-untyped-call]
        self.writeObject(self.fontObject, embedded)  # type: ignore[no-untyped-call]
