"""Adds, copies, shares and closes the panels of a slide. Each function gives a new slide."""

from collections.abc import Iterable
from dataclasses import replace

from tanktread.physics import InputError
from tanktread.viewmodels.document import layout_edits
from tanktread.viewmodels.document.panel import ALONE, Panel, new_key
from tanktread.viewmodels.document.quotes import quoted_letters
from tanktread.viewmodels.document.slide import MAX_PANELS, MAX_SUBJECTS, Shared, Slide
from tanktread.viewmodels.document.subject import LETTERS, Subject
from tanktread.viewmodels.document.views import VIEWS, FlowOptions, ViewOptions


def opened(slide: Slide, kind: type[ViewOptions], letter: str) -> tuple[Slide, Panel]:
    """With a new panel of `kind` for a subject.

    The subject's first of a kind opens as the last was closed, and a picture of the fluid takes
    the colours of those that are there. A second one starts on its own, to show something else.
    """
    is_first = kind.shows_subject and not slide.panels_of(letter, kind)
    closed = next((each for each in slide.closed if type(each.view) is kind and is_first), None)
    letters = [letter]
    if kind.compares():  # led by one of this subject's kind, whose results it can plot
        own = type(slide.subject(letter).swimmer)
        letters = sorted(slide.letters, key=lambda k: type(slide.subject(k).swimmer) is not own)
    panel = replace(closed or Panel(kind()), subjects=tuple(letters), key=new_key())
    flows = slide.panels_of(letter, FlowOptions)
    if is_first and flows and hasattr(panel.view, "plane"):
        assert isinstance(flows[0].view, FlowOptions)
        panel = panel.with_options(plane=flows[0].view.plane)
    ranks = [
        (list(VIEWS).index(each.view.kind), each.subjects[0]) for each in (*slide.panels, panel)
    ]
    place = max((k + 1 for k, rank in enumerate(ranks[:-1]) if rank <= ranks[-1]), default=0)
    slide = replace(slide, closed=tuple(each for each in slide.closed if each is not closed))
    slide = _inserted(slide, panel, place)
    if is_first and isinstance(panel.view, FlowOptions):
        alike = [each for each in slide.could_share(panel, "look_group") if each.key != panel.key]
        for partner in (flows or alike)[:1]:
            slide = shared(slide, panel, partner, "colour_group")
        for partner in alike[:1]:
            slide = shared(slide, panel, partner, "look_group")
    return slide, slide.panels[slide.place_of(panel)]


def with_view(slide: Slide, kind: type[ViewOptions], letter: str) -> tuple[Slide, Panel]:
    """The subject's first panel of `kind`, which is opened if there is none."""
    present = slide.panels_of(letter, kind)
    return (slide, present[0]) if present else opened(slide, kind, letter)


def compared(slide: Slide, panel: Panel, letter: str) -> tuple[Slide, Panel, str]:
    """With a copy of a subject: the panel that shows it, and its letter.

    The copy joins the plots that the original is on. Any other panel gets a twin beside it, with
    the same zoom and colour scale.
    """
    if not panel.view.shows_subject:
        raise InputError("choose a view of a swimmer to compare it")
    slide, new = _with_new_subject(slide, slide.subject(letter))
    plots = [each for each in slide.panels_of(letter) if each.view.compares()]
    slide = slide.with_panels(*(replace(each, subjects=(*each.subjects, new)) for each in plots))
    if panel.view.compares():
        return slide, panel, new
    twin = replace(panel, subjects=(new,), key=new_key())
    slide = _inserted(slide, twin, slide.place_of(panel) + 1)
    if isinstance(panel.view, FlowOptions):
        slide = shared(shared(slide, twin, panel, "look_group"), twin, panel, "colour_group")
    return slide, twin, new


def closed(slide: Slide, panel: Panel) -> Slide:
    """Without a panel, and without the subjects that it alone showed."""
    kept = [each for each in slide.closed if type(each.view) is not type(panel.view)]
    if not panel.view.shows_subject:
        return pruned(only(slide, _others(slide, [panel])))
    remembered = Panel(panel.view, printing=panel.printing, annotations=panel.annotations)
    return pruned(replace(only(slide, _others(slide, [panel])), closed=(*kept, remembered)))


def only(slide: Slide, panels: Iterable[Panel]) -> Slide:
    """With just these of its panels, and a layout that closes the gaps."""
    keys, layout = {panel.key for panel in panels}, slide.layout
    for index in reversed(range(len(slide.panels))):
        if layout and slide.panels[index].key not in keys:
            layout = layout_edits.without(layout, index) if len(layout.cells) > 1 else None
    return replace(slide, panels=tuple(p for p in slide.panels if p.key in keys), layout=layout)


def pruned(slide: Slide) -> Slide:
    """Without the subjects that no panel shows or quotes."""
    quoted = quoted_letters(" ".join(slide.texts))
    shown = tuple(s for s in slide.subjects if slide.panels_of(s.letter) or s.letter in quoted)
    return replace(slide, subjects=shown or slide.subjects[:1])


def without_subject(slide: Slide, letter: str) -> Slide:
    own = [panel for panel in slide.panels_of(letter) if panel.subjects == (letter,)]
    slide = only(slide, _others(slide, own))
    plots = (
        replace(panel, subjects=tuple(each for each in panel.subjects if each != letter))
        for panel in slide.panels_of(letter)
    )
    panels = slide.with_panels(*plots).panels
    subjects = tuple(subject for subject in slide.subjects if subject.letter != letter)
    return replace(slide, subjects=subjects, panels=panels)


def swapped(slide: Slide, one: Panel, other: Panel) -> Slide:
    trade = {one.key: other, other.key: one}
    return replace(slide, panels=tuple(trade.get(each.key, each) for each in slide.panels))


def showing(slide: Slide, panel: Panel, letters: tuple[str, ...]) -> Slide:
    """With other subjects in a panel."""
    return pruned(slide.with_panels(replace(panel, subjects=letters)))


def shared(slide: Slide, panel: Panel, partner: Panel, what: Shared) -> Slide:
    """With `panel` in the group of `partner`, whose look or field it takes."""
    panel, partner = (slide.panels[slide.place_of(each)] for each in (panel, partner))
    assert isinstance(partner.view, FlowOptions)
    group = getattr(partner, what) or 1 + max(getattr(each, what) for each in slide.panels)
    if what == "look_group":
        panel = replace(panel.with_look(partner.look), look_group=group)
        return slide.with_panels(panel, replace(partner, look_group=group))
    panel = replace(panel.with_options(field=partner.view.field), colour_group=group)
    return slide.with_panels(panel, replace(partner, colour_group=group))


def unshared(slide: Slide, panel: Panel, what: Shared) -> Slide:
    if what == "look_group":
        return slide.with_panels(replace(panel, look_group=ALONE))
    return slide.with_panels(replace(panel, colour_group=ALONE))


def with_copy(
    slide: Slide, panel: Panel, source: Slide, *, reuse: bool = True
) -> tuple[Slide, Panel]:
    """With a copy of a panel of `source` at its end, and its subjects.

    To `reuse` is to show a subject that the slide has already, where that is equal.
    """
    if not panel.view.shows_subject and slide.panels:
        copy = replace(panel, subjects=(slide.letters[0],), key=new_key())
        return _inserted(slide, copy, len(slide.panels)), copy
    if not slide.panels:  # a title slide's subject is only a placeholder
        reuse = True
        slide = replace(slide, subjects=(replace(source.subjects_of(panel)[0], letter="A"),))
    letters: list[str] = []
    for subject in source.subjects_of(panel):
        same = [
            each.letter
            for each in slide.subjects
            if reuse and each == replace(subject, letter=each.letter) and each.letter not in letters
        ]
        slide, letter = (slide, same[0]) if same else _with_new_subject(slide, subject)
        letters.append(letter)
    copy = Panel(panel.view, tuple(letters), printing=panel.printing, annotations=panel.annotations)
    return _inserted(slide, copy, len(slide.panels)), copy


def _with_new_subject(slide: Slide, like: Subject) -> tuple[Slide, str]:
    letter = next((each for each in LETTERS if each not in slide.letters), None)
    if letter is None:
        raise InputError(f"a slide may have {MAX_SUBJECTS} swimmers, and this would be one more")
    subjects = sorted([*slide.subjects, replace(like, letter=letter)], key=lambda s: s.letter)
    return replace(slide, subjects=tuple(subjects)), letter


def _inserted(slide: Slide, panel: Panel, place: int) -> Slide:
    if len(slide.panels) == MAX_PANELS:
        raise InputError(f"a slide may have {MAX_PANELS} panels, and this would be one more")
    layout = slide.layout and layout_edits.with_room_after(slide.layout, max(place - 1, 0))
    place = max(place, 1) if layout else place  # no panel is pushed out of its cell
    panels = *slide.panels[:place], panel, *slide.panels[place:]
    return replace(slide, panels=panels, layout=layout)


def _others(slide: Slide, panels: list[Panel]) -> list[Panel]:
    keys = {panel.key for panel in panels}
    return [panel for panel in slide.panels if panel.key not in keys]
