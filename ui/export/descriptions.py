"""Says in words what the pictures of a slide show, for those who cannot see them."""

from collections.abc import Iterator

from tanktread.ui.export.footage import Cutout
from tanktread.ui.export.page.talk import TalkFigure
from tanktread.ui.maths.speech import spoken_text
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.views import FlowOptions, PictureOptions
from tanktread.viewmodels.document.numbers.report import describe_experiment
from tanktread.viewmodels.document.numbers.text import plain, significant
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.flights import flown
from tanktread.viewmodels.scenes.graphs.graph import Graph


def description(drawn: TalkFigure, cutout: Cutout) -> str:
    phrases = _of_panel(drawn, cutout.panel) if cutout.panel else _of_strip(drawn, cutout)
    return " ".join(f"{each.rstrip('.')}." for each in phrases if each)


def _of_strip(drawn: TalkFigure, cutout: Cutout) -> Iterator[str]:
    yield cutout.name
    if not cutout.moves:  # as the results do, while a slider plays
        scale, entries = drawn.common_key
        yield _of_colours(scale) if scale else ""
        yield ", ".join(dict.fromkeys(entry.label for entry in entries)).capitalize()


def _of_panel(drawn: TalkFigure, panel: Panel) -> Iterator[str]:
    view, parts = panel.view, [each for each in drawn.parts if each.panel.key == panel.key]
    if isinstance(view, PictureOptions) and view.description:
        yield view.description
    elif not any(part.graph for part in parts):
        yield view.help
    for part in parts:
        if not ((graph := part.graph) and isinstance(part.box.content, Graph)):
            continue
        yield from _of_graph(part.box.content, graph.labels)
        if len(names := [curve.own_label for curve in graph.curves if curve.is_in_legend]) > 1:
            yield f"It has the curves {'; '.join(names)}"
    for subject in flown(drawn.slide).subjects_of(panel) if view.shows_subject else ():
        mode = subject.modes[-1]
        yield describe_experiment(subject.experiment) + (
            "" if mode == "swimmer" else f", as a {mode}"
        )
    if isinstance(view, FlowOptions) and (scale := drawn.colours.scales.get(panel.key)):
        yield _of_colours(scale)
    if notes := [spoken_text(each.text) for each in panel.annotations if each.text]:
        yield f"Its notes say: {'; '.join(notes)}"


def _of_graph(graph: Graph, authors_labels: tuple[str, str]) -> Iterator[str]:
    x, y = (
        spoken_text(own) or str(axis.label)
        for own, axis in zip(authors_labels, (graph.x, graph.y), strict=True)
    )
    yield f"A plot of {y} against {x}"
    if graph.shading:
        yield _of_colours(graph.shading.scale)
    for handle in (each for each in graph.handles if each.subject):
        place = f"{significant(handle.x, 3)}, {significant(handle.y, 3)}"
        yield f"The marker {handle.label}".strip() + f" is at {place}"


def _of_colours(scale: ColourScale) -> str:
    low, high = (plain(scale.factor * end) for end in (scale.low, scale.high))
    return f"The colours show {over(scale.label, scale.unit)}, from {low} to {high}"
