"""PDF, SVG and PNG: one figure, or a whole talk."""

import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from matplotlib.backends.backend_pdf import PdfPages

from tanktread.physics.curves import Curve, Sweep
from tanktread.resources import VERSION
from tanktread.ui.export.page import Page
from tanktread.ui.export.page_style import house_style
from tanktread.viewmodels.document.figure import SIZES
from tanktread.viewmodels.document.formats.project_json import to_json
from tanktread.viewmodels.document.formats.storage import METADATA_KEYS
from tanktread.viewmodels.document.printing import printed
from tanktread.viewmodels.document.slide import Project, Slide
from tanktread.viewmodels.document.views import SpaceOptions
from tanktread.viewmodels.scenes.pages import Image
from tanktread.viewmodels.scenes.publishing import published

_MOST_CURVES = 64
_curves: dict[Sweep, Curve] = {}


def known_curves() -> dict[Sweep, Curve]:
    """Kept for the process, so that a preview is quick the second time."""
    if len(_curves) > _MOST_CURVES:
        _curves.clear()
    return _curves


def write_figure(slide: Slide, target: Path | BinaryIO, kind: str) -> None:
    options = slide.figure
    with house_style():
        page = Page(slide, known_curves())
        if kind == "png":
            page.use_whole_pixels(options.dpi)
        page.figure.savefig(
            target,
            format=kind,
            dpi=options.dpi if kind == "png" else min(options.dpi, 600),
            transparent=options.background == "transparent",
            metadata=metadata([published(slide, page.slide)] if options.embed else [], kind),
        )


def write_talk(
    target: Path, project: Project, render_space: Callable[[Slide, str], Image] | None = None
) -> Iterator[float]:
    """A page for each slide.

    `render_space` draws the 3D panel of a given key. Without it, those panels are left out.
    """
    width, height = SIZES["slide"]
    embed = all(slide.figure.embed for slide in project.slides)
    about = metadata([published(each, printed(each)) for each in project.slides if embed], "pdf")
    with house_style(), PdfPages(target, metadata=about) as pages:
        for number, slide in enumerate(project.slides, 1):
            sized = replace(slide, figure=replace(slide.figure, width=width, height=height))
            spaces = [each.key for each in slide.panels if isinstance(each.view, SpaceOptions)]
            images = {key: render_space(sized, key) for key in spaces} if render_space else {}
            page = Page(sized, known_curves(), as_slide=True, images=images)
            pages.savefig(page.figure, dpi=150)
            yield number / len(project.slides)


def preview(slide: Slide, pixels: int) -> tuple[bytes, float, float]:
    """A PNG whose longer side has `pixels`, and the figure's true size in millimetres."""
    image = io.BytesIO()
    with house_style():
        figure = Page(slide, known_curves()).figure
        width, height = figure.get_size_inches().tolist()
        clear = slide.figure.background == "transparent"
        figure.savefig(image, format="png", dpi=pixels / max(width, height), transparent=clear)
    return image.getvalue(), 25.4 * width, 25.4 * height


def metadata(slides: list[Slide], kind: str) -> dict[str, str]:
    """`slides` are carried in the file, so they must have passed through `published`."""
    about = {"Software" if kind == "png" else "Creator": f"Tanktread {VERSION}"}
    if slides:
        about[METADATA_KEYS[kind]] = to_json(Project(tuple(slides)), compact=True)
    return about
