"""Prepares a graph for paper, without the window's aids, and in the author's styles.

Theory is a line, and data are markers. Lines differ in their dashes, and so stay apart in grey.
"""

from dataclasses import replace
from typing import NamedTuple

from tanktread.viewmodels.document.model.figure import CurveMarker, CurveStyle, Dashes, PrintOptions
from tanktread.viewmodels.scenes.graphs.graph import Graph, Trace, named_once

DASH_LENGTHS: dict[Dashes, tuple[float, ...]] = {
    "solid": (),
    "dash-dot": (5, 1.3, 1, 1.3),
    "dotted": (1, 1.3),
    "long": (8, 2),
    "dash-dot-dot": (5, 1.3, 1, 1.3, 1, 1.3),
    "dashed": (4, 2),
}
"""The lengths are in widths of the line. Curves are given the patterns in this order."""


class PrintedCurve(NamedTuple):
    trace: Trace
    style: CurveStyle
    """Its dashes and its marker are no longer "auto"."""

    @property
    def own_label(self) -> str:
        return self.trace.printed_label or self.trace.label

    @property
    def is_in_legend(self) -> bool:
        return self.style.in_legend and bool(self.style.label or self.own_label)


def for_paper(graph: Graph) -> Graph:
    """Remove the window's aids. A labelled handle stays, as it marks another panel's swimmer."""
    return replace(
        graph,
        traces=named_once(graph.traces),
        marks=[mark for mark in graph.marks if mark.is_printed],
        handles=[handle for handle in graph.handles if handle.label],
    )


def printed_curves(graph: Graph, printing: PrintOptions) -> list[PrintedCurve]:
    """Style the curves. The first that asks for a kind of dashes gets it, and no other does."""
    styles = [printing.style_of(trace.identity) for trace in graph.traces]
    dashes = [style.dashes for style in styles]
    for index, trace in enumerate(graph.traces):
        if dashes[index] == "auto" and (trace.pattern == "none" or trace.pattern not in dashes):
            dashes[index] = trace.pattern
    for index in range(len(dashes)):
        if dashes[index] == "auto":
            dashes[index] = min(DASH_LENGTHS, key=dashes.count)
    return [
        PrintedCurve(trace, replace(style, dashes=own, marker=_marker(trace, style, own)))
        for trace, style, own in zip(graph.traces, styles, dashes, strict=True)
    ]


def _marker(trace: Trace, style: CurveStyle, dashes: Dashes) -> CurveMarker:
    """Choose a marker: hollow for measurements, and dots for exact results at single points."""
    if style.marker != "auto":
        return style.marker
    has_dots = trace.is_discrete or dashes == "none" or len(trace.x) == 1
    return trace.marker or ("dot" if has_dots else "none")
