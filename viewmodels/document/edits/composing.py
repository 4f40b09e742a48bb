"""Adds, copies, shares and closes the panels of a slide. Each function gives a new slide."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from tanktread.physics import InputError
from tanktread.viewmodels.document.edits import layout_edits
from tanktread.viewmodels.document.model.panel import ALONE, Panel, new_key
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import MAX_PANELS, MAX_SUBJECTS, Shared, Slide
from tanktread.viewmodels.document.model.subject import LETTERS, Subject
from tanktread.viewmodels.document.model.views import VIEWS, FlowOptions, TextOptions, ViewOptions
from tanktread.viewmodels.document.text.quotes import live_quotes, quoted_letters, with_letters

_CURVES_OF_SUBJECTS = {f"subject {letter}" for letter in LETTERS}
"""A plot keeps the styles of its subjects' curves under these names."""


def opened(slide: Slide, kind: type[ViewOptions], letter: str) -> tuple[Slide, Panel]:
    """Add a panel of `kind` for a subject, and return the slide and the panel.

    The subject's first panel of a kind gets the settings of the last one closed, and shares the
    colour scale of existing flow panels. A second one starts from the defaults.
    """
    is_first = kind.shows_subject and not slide.panels_of(letter, kind)
    closed = next((each for each in slide.closed if type(each.view) is kind and is_first), None)
    letters = [letter]
    if kind.compares():  # list first the swimmers of this subject's kind, whose results it can plot
        own = type(slide.subject(letter).swimmer)
        letters = sorted(slide.letters, key=lambda k: type(slide.subject(k).swimmer) is not own)
    first = Panel(kind.first_for(slide.subject(letter).experiment))
    panel = replace(closed or first, subjects=tuple(letters), key=new_key())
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
    """Return the slide and the subject's first panel of `kind`, which is opened if need be."""
    present = slide.panels_of(letter, kind)
    return (slide, present[0]) if present else opened(slide, kind, letter)


def compared(slide: Slide, panel: Panel, letter: str) -> tuple[Slide, Panel, str]:
    """Copy a subject, and return the slide, the copy's counterpart of `panel`, and its letter.

    The copy joins the plots and races that the original is in. Each of its other panels gets a
    twin beside it, with the same zoom and colour scale.
    """
    if not panel.view.shows_subject:
        raise InputError("choose a view of a swimmer to compare it")
    slide, new = _with_new_subject(slide, slide.subject(letter))
    counterpart = panel
    for each in slide.panels_of(letter):
        if each.view.compares() or len(each.subjects) > 1:
            current = slide.panels[slide.place_of(each)]
            slide = slide.with_panels(replace(current, subjects=(*each.subjects, new)))
        else:
            slide, twin = _with_twin(slide, each, new)
            counterpart = twin if each.key == panel.key else counterpart
    return slide, slide.panels[slide.place_of(counterpart)], new


def _with_twin(slide: Slide, panel: Panel, letter: str) -> tuple[Slide, Panel]:
    twin = replace(panel, subjects=(letter,), key=new_key())
    slide = _inserted(slide, twin, slide.place_of(panel) + 1)
    if isinstance(panel.view, FlowOptions):
        slide = shared(shared(slide, twin, panel, "look_group"), twin, panel, "colour_group")
    return slide, twin


def closed(slide: Slide, panel: Panel) -> Slide:
    """Remove a panel, and the subjects that only it showed."""
    kept = [each for each in slide.closed if type(each.view) is not type(panel.view)]
    if not panel.view.shows_subject:
        return pruned(only(slide, _others(slide, [panel])))
    remembered = Panel(panel.view, printing=panel.printing, annotations=panel.annotations)
    return pruned(replace(only(slide, _others(slide, [panel])), closed=(*kept, remembered)))


def only(slide: Slide, panels: Iterable[Panel]) -> Slide:
    """Keep only these panels, and close the gaps in the layout."""
    keys, layout = {panel.key for panel in panels}, slide.layout
    for index in reversed(range(len(slide.panels))):
        if layout and slide.panels[index].key not in keys:
            layout = layout_edits.without(layout, index) if len(layout.cells) > 1 else None
    return replace(slide, panels=tuple(p for p in slide.panels if p.key in keys), layout=layout)


def pruned(slide: Slide) -> Slide:
    """Remove the subjects that no panel shows or quotes."""
    quoted = _quoted(slide)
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
    """Make a panel show the subjects of these `letters`."""
    return pruned(slide.with_panels(replace(panel, subjects=letters)))


def shared(slide: Slide, panel: Panel, partner: Panel, what: Shared) -> Slide:
    """Put `panel` in the group of `partner`, whose zoom or coloured field it adopts."""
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
    """Append a copy of a panel of `source`, with the subjects that it shows or quotes.

    They may get new letters, and references to them are updated. With `reuse`, and always for a
    text panel, an equal subject that the slide already has is used instead of a copy.
    """
    quotes = live_quotes(panel.view.markdown) if isinstance(panel.view, TextOptions) else []
    named = panel.subjects if panel.view.shows_subject else sorted({each[1] for each in quotes})
    wanted = [letter for letter in named if letter in source.letters]
    letters: dict[str, str] = {}
    if not slide.panels or (wanted and not slide.has_physics and not _quoted(slide)):
        # The slide's subject is only a placeholder.
        first = wanted.pop(0) if wanted else source.letters[0]
        letters[first] = "A"
        placeholder = replace(source.subject(first), letter="A")
        slide = replace(slide, subjects=(placeholder,), plays=_plays_as(source, first, "A"))
    for old in wanted:
        same = [
            new
            for new in slide.letters
            if new not in letters.values()
            and slide.subject(new) == replace(source.subject(old), letter=new)
            and _plays_as(slide, new, new) == _plays_as(source, old, new)
        ]
        if same and (reuse or not panel.view.shows_subject):
            letters[old] = same[0]
        else:
            slide, letters[old] = _with_new_subject(slide, source.subject(old))
            slide = replace(slide, plays=slide.plays + _plays_as(source, old, letters[old]))
    for old in named:
        if old not in letters:  # a quote of a missing subject must not match one on this slide
            unused = (each for each in (old, *LETTERS) if each not in slide.letters)
            letters[old] = next(unused, "?")
    copy = _relettered(panel, letters)
    slide = _inserted(slide, copy, len(slide.panels))
    return slide, slide.panels[slide.place_of(copy)]


def _relettered(panel: Panel, letters: Mapping[str, str]) -> Panel:
    """Make a copy that shares nothing, in which each subject has its new letter."""
    view = panel.view
    if isinstance(view, TextOptions):
        view = replace(view, markdown=with_letters(view.markdown, letters))
    shown = tuple(letters[each] for each in panel.subjects) if view.shows_subject else ("A",)
    # The style of a subject that the panel no longer shows could fall to another subject.
    names = {f"subject {old}": f"subject {new}" for old, new in letters.items()}
    styles = tuple(
        replace(style, curve=names.get(style.curve, style.curve))
        for style in panel.printing.curves
        if style.curve in names or style.curve not in _CURVES_OF_SUBJECTS
    )
    printing = replace(panel.printing, curves=styles)
    return Panel(view, shown, printing=printing, annotations=panel.annotations)


def _plays_as(slide: Slide, letter: str, new: str) -> tuple[Play, ...]:
    return tuple(replace(play, subject=new) for play in slide.plays if play.subject == letter)


def _quoted(slide: Slide) -> set[str]:
    return quoted_letters(" ".join(slide.texts))


def _with_new_subject(slide: Slide, like: Subject) -> tuple[Slide, str]:
    """Add a subject, under a letter that no text still quotes."""
    unused = [each for each in LETTERS if each not in slide.letters]
    if not unused:
        raise InputError(f"a slide may have {MAX_SUBJECTS} swimmers, and this would be one more")
    letter = next((each for each in unused if each not in _quoted(slide)), None)
    if letter is None:
        raise InputError(
            f"the text still quotes swimmer {unused[0]}, which has gone, and no other letter is "
            "free: change the text first"
        )
    subjects = sorted([*slide.subjects, replace(like, letter=letter)], key=lambda s: s.letter)
    panels = (_without_style(panel, f"subject {letter}") for panel in slide.panels)
    return replace(slide, subjects=tuple(subjects), panels=tuple(panels)), letter


def _without_style(panel: Panel, curve: str) -> Panel:
    styles = tuple(style for style in panel.printing.curves if style.curve != curve)
    return replace(panel, printing=replace(panel.printing, curves=styles))


def _inserted(slide: Slide, panel: Panel, place: int) -> Slide:
    if len(slide.panels) == MAX_PANELS:
        raise InputError(f"a slide may have {MAX_PANELS} panels, and this would be one more")
    try:
        layout = slide.layout and layout_edits.with_room_after(slide.layout, max(place - 1, 0))
    except InputError:  # the grid cannot be cut any finer
        layout = None
    place = max(place, 1) if layout else place  # no panel is pushed out of its cell
    panels = *slide.panels[:place], panel, *slide.panels[place:]
    return replace(slide, panels=panels, layout=layout)


def _others(slide: Slide, panels: list[Panel]) -> list[Panel]:
    keys = {panel.key for panel in panels}
    return [panel for panel in slide.panels if panel.key not in keys]
