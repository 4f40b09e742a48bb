"""PDF, SVG and PNG: one figure, or a whole talk."""

import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from matplotlib.backends.backend_pdf import PdfPages

from tanktread.resources import VERSION
from tanktread.ui.export.page import Image, Page
from tanktread.ui.export.page_style import house_style
from tanktread.viewmodels.document.document import Document, Pane, Project
from tanktread.viewmodels.document.finish import SIZES
from tanktread.viewmodels.document.saving.project_format import to_json
from tanktread.viewmodels.document.saving.storage import METADATA_KEYS
from tanktread.viewmodels.scenes.graphs.sweeps import Curve, Sweep
from tanktread.viewmodels.scenes.pages import as_published

_MOST_CURVES = 64
_curves: dict[Sweep, Curve] = {}


def known_curves() -> dict[Sweep, Curve]:
    """Kept for the process, so that a preview is quick the second time."""
    if len(_curves) > _MOST_CURVES:
        _curves.clear()
    return _curves


def write_figure(document: Document, target: Path | BinaryIO, kind: str) -> None:
    finish = document.finish
    with house_style():
        page = Page(document, known_curves())
        if kind == "png":
            page.use_whole_pixels(finish.dpi)
        page.figure.savefig(
            target,
            format=kind,
            dpi=finish.dpi if kind == "png" else min(finish.dpi, 600),
            transparent=finish.background == "transparent",
            metadata=metadata([document] if finish.embed else [], kind),
        )


def write_talk(
    target: Path, project: Project, render_space: Callable[[Document], Image] | None = None
) -> Iterator[float]:
    """A page for each slide. Without `render_space`, the meridian plane stands in for 3D."""
    width, height = SIZES["slide"]
    embed = all(slide.finish.embed for slide in project.slides)
    about = metadata(list(project.slides) if embed else [], "pdf")
    with house_style(), PdfPages(target, metadata=about) as pages:
        for number, slide in enumerate(project.slides, 1):
            sized = replace(slide, finish=replace(slide.finish, width=width, height=height))
            space = render_space(sized) if render_space and "space" in slide.panes else None
            page = Page(sized, known_curves(), as_slide=True, space=space)
            pages.savefig(page.figure, dpi=150)
            yield number / len(project.slides)


def preview(document: Document, pixels: int) -> tuple[bytes, float, float]:
    """A PNG whose longer side has `pixels`, and the figure's true size in millimetres."""
    image = io.BytesIO()
    with house_style():
        figure = Page(document, known_curves()).figure
        width, height = figure.get_size_inches().tolist()
        clear = document.finish.background == "transparent"
        figure.savefig(image, format="png", dpi=pixels / max(width, height), transparent=clear)
    return image.getvalue(), 25.4 * width, 25.4 * height


def metadata(documents: list[Document], kind: str, drawn: tuple[Pane, ...] = ()) -> dict[str, str]:
    about = {"Software" if kind == "png" else "Creator": f"Tanktread {VERSION}"}
    if documents:
        project = Project(tuple(as_published(document, drawn) for document in documents))
        about[METADATA_KEYS[kind]] = to_json(project, compact=True)
    return about
