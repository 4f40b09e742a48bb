"""Short ways to make slides, and to find things on them by the kind of their panel."""

from dataclasses import fields, replace

from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import VIEWS


def changed(slide, panes=None, **changes):
    """With just these kinds of view, and each change made to subject A or to all views that can."""
    for kind in panes or ():
        slide, _ = composing.with_view(slide, VIEWS[kind], "A")
    if panes is not None:
        slide = composing.only(slide, [p for p in slide.panels if p.view.kind in panes])
    names = "swimmer", *(each.name for each in fields(Subject))
    own = {name: changes.pop(name) for name in names if name in changes}
    return replace(
        slide.with_subject("A", **own), panels=tuple(_with(p, changes) for p in slide.panels)
    )


def _with(panel, changes):
    options = {name: value for name, value in changes.items() if hasattr(panel.view, name)}
    if "layers" in options:
        options["layers"] = frozenset(options["layers"]) & {*panel.view.offered_layers}
    return panel.with_options(**options)


def kinds(slide):
    return [panel.view.kind for panel in slide.in_reading_order]


def panel(lab, kind, letter="A"):
    return lab.workspace.slide.panels_of(letter, VIEWS[kind])[0]


def scene(lab, kind, letter="A"):
    return lab.flow.pictures[letter].scenes[panel(lab, kind, letter).key]


def plane(lab, letter="A"):
    return scene(lab, "meridian", letter).planes[0]


def frame(lab, kind, letter="A"):
    return lab.playback.frames[panel(lab, kind, letter).key]


def curves(lab):
    return lab.curves.graphs[panel(lab, "curves").key][0]


def pane(window, kind, letter="A"):
    return window.stage.panes[panel(window.laboratory, kind, letter).key]


def view(window, kind, letter="A"):
    return pane(window, kind, letter).view


def canvas(window, letter="A"):
    return view(window, "space", letter).view.canvas.native


def unfold(window, group):
    window.sidebar.groups[group].fold.setChecked(True)


def parameter_row(window, name):
    """The sidebar's row, with its group unfolded."""
    parameter, row = next(pair for pair in window.sidebar.rows.items() if pair[0].name == name)
    if parameter not in window.sidebar.parameters.rows:
        unfold(window, parameter.group)
    return row
