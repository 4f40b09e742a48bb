"""A talk as a PDF, with a page and a bookmark for each slide."""

import io
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from tanktread.ui.export.figure.pdf_pages import Font, only_fonts, without_fonts
from tanktread.ui.export.figure.still import metadata, printing
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.export.slide_workers import SlideWorkers
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.figure.publishing import published

_DPI = 192  # of fields, 3D and photographs: 2,560 pixels across


class _Page(NamedTuple):
    pdf: bytes
    fonts: list[Font]
    bookmark: str
    carried: Slide
    """This is the slide as the file's metadata may carry it."""


def write_pdf(target: Path, workers: SlideWorkers, window_theme: str = "") -> Iterator[float]:
    """Write the talk, and yield the share of it that is done."""
    from pypdf import PdfReader, PdfWriter  # the workers, which load this module, do without

    talk, fonts, carried = PdfWriter(), list[Font](), []
    uses: list[tuple[Any, str, int]] = []  # a page's table of fonts, a name in it, and its font

    def add(page: _Page) -> None:
        talk.append(io.BytesIO(page.pdf), page.bookmark)
        table = _font_table(talk.pages[-1])
        uses.extend((table, name, _merge(page.fonts[own], fonts)) for name, own in table.items())
        carried.append(page.carried)

    yield from workers.draw(partial(_drawn, window_theme=window_theme), add)
    embedded = _font_table(PdfReader(io.BytesIO(only_fonts(fonts))).pages[0])
    for table, name, index in uses:
        table[name] = embedded.raw_get(f"/F{index}").clone(talk)
    about = metadata(carried if all(each.figure.embed for each in workers.slides) else [], "pdf")
    talk.add_metadata({f"/{key}": text for key, text in about.items()})
    talk.write(whole := io.BytesIO())  # pypdf asks a file for its position, which a pipe lacks
    target.write_bytes(whole.getbuffer())


def _drawn(slide: Slide, number: int, window_theme: str) -> Iterator[_Page]:
    shown = as_presented(slide, window_theme)
    with printing([shown]):
        drawn = TalkFigure(shown, number)
        drawn.write(drawn.page.texts)
        pdf, fonts = without_fonts(drawn.figure, _DPI)
    yield _Page(pdf, fonts, as_typed(slide_name(slide)), published(slide, shown))


def _font_table(page: Any) -> Any:
    return page["/Resources"]["/Font"]


def _merge(font: Font, fonts: list[Font]) -> int:
    """Add the font's letters to one of `fonts`, or else add the font. Return that one's index."""
    for index, known in enumerate(fonts):
        if known.can_absorb(font):
            known.letters.update(font.letters)
            return index
    fonts.append(font)
    return len(fonts) - 1
