"""What an exported figure carries in its metadata, so that it can be opened again."""

from dataclasses import replace

from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions
from tanktread.viewmodels.scenes.graphs.measured import drawn_data
from tanktread.viewmodels.scenes.graphs.plan import plan_of


def published(slide: Slide, drawn: Slide) -> Slide:
    """Without its notes, and without any data that is not on the page, which shows `drawn`."""

    def stripped(panel: Panel) -> Panel:
        if not drawn.panel(panel.key):
            printing = replace(panel.printing, curves=())
            return replace(panel, view=panel.view.without_data(), printing=printing, annotations=())
        if isinstance(panel.view, CurvesOptions):
            return panel.with_options(data=tuple(drawn_data(plan_of(slide, panel))))
        return panel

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
