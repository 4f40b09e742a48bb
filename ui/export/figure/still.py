"""Writes a slide's figure as a PDF, SVG, EPS, PNG or TIFF file."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import matplotlib as mpl

from tanktread.physics import InputError
from tanktread.resources import VERSION
from tanktread.ui.export.figure.postscript import eps_of
from tanktread.ui.export.figure.raster import pixels_of, save_image
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.ui.export.text.fonts import embedding_type
from tanktread.viewmodels.document.formats.project_json import to_json
from tanktread.viewmodels.document.formats.storage import METADATA_KEYS
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.scenes.figure.publishing import published
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame

_RASTERS = ("png", "tif")
_COARSEST_FIELD, _FINEST_FIELD = 300, 600
"""These bound the dots per inch of a colour field, in a file that is otherwise vectors."""


def write_figure(
    slide: Slide, target: Path | BinaryIO, kind: str, frame: SpaceFrame | None = None
) -> None:
    content = figure_files(slide, kind, frame=frame)[kind]
    (target.write_bytes if isinstance(target, Path) else target.write)(content)


def figure_files(slide: Slide, *kinds: str, frame: SpaceFrame | None = None) -> dict[str, bytes]:
    """Draw the figure once, and return its file in each format, by the format's ending."""
    with printing([slide]):
        page = _page(slide, frame)
        carried = [published(slide, page.slide)] if slide.figure.embed else []
        return {kind: _encoded(page, kind, metadata(carried, kind)) for kind in kinds}


def _encoded(page: JournalFigure, kind: str, about: dict[str, str]) -> bytes:
    options, file = page.slide.figure, io.BytesIO()
    clear = options.background == "transparent"
    field_dpi = min(max(options.dpi, _COARSEST_FIELD), _FINEST_FIELD)
    if kind == "eps":
        return eps_of(page.figure, field_dpi, about, transparent=clear)
    if kind in _RASTERS:
        page.use_whole_pixels(options.dpi)
        image = pixels_of(page.figure, options.dpi, transparent=clear)
        save_image(image, file, kind, options.dpi, about)
    else:
        page.figure.savefig(file, format=kind, dpi=field_dpi, transparent=clear, metadata=about)
    return file.getvalue()


@contextmanager
def printing(slides: Sequence[Slide]) -> Iterator[None]:
    """Use the house style, with fonts embedded in a way that suits the words of `slides`."""
    words = repr([replace(slide, notes="") for slide in slides])
    font_type = embedding_type(words, {slide.figure.font for slide in slides})
    with house_style(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # `supply_fonts` has said so
        mpl.rcParams.update({"pdf.fonttype": font_type, "ps.fonttype": font_type})
        yield


def preview(
    slide: Slide, pixels: int, frame: SpaceFrame | None = None
) -> tuple[bytes, float, float]:
    """Return a PNG whose longer side has `pixels`, and the figure's size in millimetres."""
    image = io.BytesIO()
    with printing([slide]):
        figure = _page(slide, frame).figure
        width, height = figure.get_size_inches().tolist()
        clear = slide.figure.background == "transparent"
        figure.savefig(image, format="png", dpi=pixels / max(width, height), transparent=clear)
    return image.getvalue(), 25.4 * width, 25.4 * height


def metadata(slides: list[Slide], kind: str) -> dict[str, str]:
    """Return the metadata that carries `slides`, which must have passed through `published`."""
    about = {"Software" if kind in _RASTERS else "Creator": f"Tanktread {VERSION}"}
    if slides:
        try:
            about[METADATA_KEYS[kind]] = to_json(Project(tuple(slides)), compact=True)
        except InputError as error:
            warnings.warn(f"the file cannot be opened as a slide again: {error}", stacklevel=2)
    return about


def _page(slide: Slide, frame: SpaceFrame | None) -> JournalFigure:
    """Draw the figure, with its 3D panel at the moment of `frame` or else at the start."""
    page = JournalFigure(slide)
    for space in page.spaces:
        space.frame = frame or space.frame
    return page
