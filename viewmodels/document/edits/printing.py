"""Chooses the panels of a slide that are printed, and joins several slides into one figure."""

from collections.abc import Collection
from dataclasses import replace

from tanktread.physics import InputError
from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import MAX_PINNED, Slide
from tanktread.viewmodels.document.model.views import (
    FlowOptions,
    MeridianOptions,
    SpaceOptions,
    ViewOptions,
)


def printed(slide: Slide) -> Slide:
    """Keep only the panels that a figure shows. If there are none, use meridian views."""

    def is_printed(panel: Panel) -> bool:
        has_content = panel.view.suits(slide.subjects_of(panel)[0].experiment)
        return panel.view.is_printable and panel.printing.shown and has_content

    if panels := list(filter(is_printed, slide.panels)):
        return composing.pruned(composing.only(slide, panels))
    flows = [panel for panel in slide.in_reading_order if isinstance(panel.view, FlowOptions)]
    letters = list(dict.fromkeys(panel.subjects[0] for panel in flows)) or slide.letters[:1]
    stand_ins = [meridian_of(slide, letter) for letter in letters]
    group = 1 if len(stand_ins) > 1 else 0
    panels = [replace(panel, look_group=group, colour_group=group) for panel in stand_ins]
    return composing.pruned(replace(slide, panels=tuple(panels), layout=None))


def with_space(slide: Slide, *, shown: bool) -> Slide:
    """Include all the 3D panels in print, or leave them all out."""
    spaces = (panel for panel in slide.panels if isinstance(panel.view, SpaceOptions))
    return slide.with_panels(
        *(replace(p, printing=replace(p.printing, shown=shown)) for p in spaces)
    )


def viewed(slide: Slide, kinds: Collection[type[ViewOptions]]) -> Slide:
    """Keep only these kinds of view, in this order, opening a missing kind for each subject."""
    for kind in kinds:
        if not any(isinstance(panel.view, kind) for panel in slide.panels):
            for letter in slide.letters:
                slide = composing.with_view(slide, kind, letter)[0]
    ordered = (p for kind in kinds for p in slide.in_reading_order if isinstance(p.view, kind))
    panels = tuple(replace(p, printing=replace(p.printing, shown=True)) for p in ordered)
    return composing.pruned(replace(slide, panels=panels, layout=None))


def meridian_of(slide: Slide, letter: str) -> Panel:
    """Return a subject's first meridian panel, or else the one that would open for it."""
    flows = composing.only(slide, slide.panels_of(letter, FlowOptions)[:1])
    present = slide.panels_of(letter, MeridianOptions)
    return present[0] if present else composing.opened(flows, MeridianOptions, letter)[1]


def joined(slides: list[Slide], apart: Collection[int] = ()) -> Slide:
    """Join the printed panels of all slides into one figure, with a colour bar for each field.

    It takes the first slide's figure options. Each slide's title goes to its first panel. Equal
    swimmers are merged, unless the index of their slide is in `apart`.
    """
    pinned = tuple(dict.fromkeys(each for slide in slides for each in slide.pinned))
    if len(pinned) > MAX_PINNED:
        raise InputError(f"a figure may have {MAX_PINNED} pinned swimmers, not {len(pinned)}")
    figure = replace(slides[0].figure, width=None, height=None, title="")
    figure = replace(figure, embed=all(slide.figure.embed for slide in slides))
    whole = Slide(panels=(), pinned=pinned, figure=figure)
    groups: dict[tuple[int, int], int] = {}
    for number, source in enumerate(map(printed, slides)):
        for place, panel in enumerate(source.in_reading_order):
            whole, copy = composing.with_copy(whole, panel, source, reuse=number not in apart)
            title = panel.printing.title or (source.figure.title if place == 0 else "")
            copy = replace(copy, printing=replace(copy.printing, shown=True, title=title))
            if isinstance(panel.view, FlowOptions):
                # Views that were never zoomed are fitted together, and so are drawn to one scale.
                is_fitted = panel.look is None or getattr(panel.look, "framing", "") == "whole"
                own = (-1, 0) if is_fitted else (number, panel.look_group or -1 - place)
                copy = copy.with_look(None) if is_fitted else copy
                group = groups.setdefault(own, len(groups) + 1)
                copy = replace(copy, look_group=group, colour_group=1)
            whole = whole.with_panels(copy)
    return whole
