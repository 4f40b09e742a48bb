"""What an exported figure carries in its metadata, so that it can be opened again."""

from dataclasses import replace

from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.catalogue import SCENES


def published(slide: Slide, drawn: Slide) -> Slide:
    """Return the slide without its notes, and without data that the page, `drawn`, leaves out."""

    def stripped(panel: Panel) -> Panel:
        if not drawn.panel(panel.key):
            printing = replace(panel.printing, curves=())
            return replace(panel, view=panel.view.without_data(), printing=printing, annotations=())
        embedded = SCENES[type(panel.view)].embedded
        return embedded(slide, panel) if embedded else panel

    for subject in slide.subjects:
        if not drawn.panels_of(subject.letter, MeridianOptions):
            slide = slide.with_subject(subject.letter, survey=None)
    shows_pinned = any(panel.view.compares() for panel in drawn.panels)
    return replace(
        slide,
        panels=tuple(map(stripped, slide.panels)),
        closed=tuple(map(stripped, slide.closed)),
        pinned=slide.pinned if shows_pinned else (),
        notes="",
    )
