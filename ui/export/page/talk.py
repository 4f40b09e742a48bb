"""The style of a talk: each plot with all its words inside its own box, and keys as strips."""

import warnings
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
from matplotlib.axes import Axes

from tanktread.physics.base.arrays import Floats
from tanktread.ui.export.axes.graph_axes import MOST_CHANGES
from tanktread.ui.export.axes.painter import width_of
from tanktread.ui.export.page.figure import PageFigure
from tanktread.ui.export.page.parts import PartAxes
from tanktread.ui.export.rendering import NO_OPENGL, can_render
from tanktread.ui.export.text.drawing import PAPER, draw_text_boxes
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.edits.composing import only
from tanktread.viewmodels.document.edits.printing import printed, with_space
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.meridian.key import KeyEntry, KeyLayout, lay_out_key
from tanktread.viewmodels.scenes.page.boxes import size_of
from tanktread.viewmodels.scenes.page.facts import solved_facts
from tanktread.viewmodels.scenes.page.talk import (
    KEY_PIXEL,
    for_an_audience,
    talk_page,
    with_panels,
)
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.scenes.text.box import TextBox

_MOST_FOR_A_LEGEND = 0.45  # of the height of its axes
_MOST_FOR_LABELS = 0.75  # of a box
_PADDING = 2.0  # points
_MOST_ROUNDS = 4


def as_presented(slide: Slide, window_theme: str = "") -> Slide:
    """Prepare a slide for `TalkFigure`. With no OpenGL its 3D panels are left out."""
    flat = [panel for panel in slide.panels if not isinstance(panel.view, SpaceOptions)]
    if len(flat) < len(slide.panels) and not can_render():
        warnings.warn(f"the 3D panels are left out: {NO_OPENGL}", stacklevel=1)
        slide = only(slide, flat) if flat else printed(with_space(slide, shown=False))
    return for_an_audience(slide, window_theme)


class TalkFigure(PageFigure):
    """The page's texts are left off until they are given to `write`, as PowerPoint sets its own."""

    def __init__(self, slide: Slide, number: int, like: "TalkFigure | None" = None) -> None:
        """A frame of a movie keeps the colours and the places of the figure that it is `like`."""
        self.number, self._like, solved = number, like, SolvedSlide(slide)
        earlier = like.page.footer if like else None
        page = talk_page(slide, number, solved_facts(solved), PAPER, earlier=earlier)
        if like:
            page = replace(like.page, slide=slide, footer=page.footer)
        self._contents = page_parts(solved)
        page = with_panels(page, PAPER, self._contents)
        super().__init__(page, solved, 144, like.colours.scales if like else None)

    def write(self, texts: list[TextBox]) -> None:
        draw_text_boxes(self._sheet, texts, self.painter.theme)
        supply_fonts(self._sheet)

    def _new_axes(self) -> list[Axes]:
        width, height = self.page.size
        self._sheet = self.figure.add_axes((0, 0, 1, 1), zorder=1)
        """It lies over all the other axes, and its data are the points of the page."""
        self._sheet.set(xlim=(0, width), ylim=(height, 0))
        self._sheet.set_axis_off()
        return [self.figure.add_axes(self._position(part.area)) for part in self.page.parts]

    def _fit(self) -> None:
        self._entries: list[KeyEntry] = self._like._entries if self._like else self.colours.entries
        common, own = self._bar_scales()
        bar_heights = {
            box.panel.key: KEY_PIXEL * self._key(own.get(box.panel.key), [], box.key).height
            for box in self.page.panels
        }
        key_height = KEY_PIXEL * self._key(common, self._entries, self.page.key).height
        self.page = with_panels(self.page, PAPER, self._contents, key_height, bar_heights)
        for part, box in zip(self.parts, self.page.parts, strict=True):
            part.box = box
            self._place(part, np.zeros(4))
            if part.graph and isinstance(box.content, Graph):
                part.graph.room_below = _MOST_FOR_A_LEGEND
                self._mark_lone_swimmer(part.axes, box.content)
        self._arrange_graphs()
        for flow, first in zip(self.flows, self._like.flows if self._like else (), strict=False):
            flow.axes.set_position(first.axes.get_position(original=True))

    def _finish_keys(self) -> None:
        common, own = self._bar_scales()
        strips = [(common, self._entries, self.page.key)]
        strips += [(own.get(box.panel.key), [], box.key) for box in self.page.panels]
        for scale, entries, area in strips:
            key = self._key(scale, entries, area)
            self.painter.draw_flat(self._sheet, key.primitives, complex(*area[:2]), KEY_PIXEL)

    def _bar_scales(self) -> tuple[ColourScale | None, dict[str, ColourScale]]:
        """Return the scale that serves all the fields, if one does, and those of single panels."""
        colours = self.colours
        maps = {bar.keys[0]: bar.colouring.scale for bar in colours.maps}
        fields = {
            key: scale._replace(clips=colours.clips(p for p in self.parts if p.panel.key == key))
            for key, scale in colours.scales.items()
        }
        if len({(s.label, s.unit, f"{s.factor * s.high:.6g}") for s in fields.values()}) != 1:
            return None, maps | fields
        return next(iter(fields.values()))._replace(clips=colours.clips(self.parts)), maps

    def _key(self, scale: ColourScale | None, entries: list[KeyEntry], area: Area) -> KeyLayout:
        width = size_of(area).width / KEY_PIXEL
        return lay_out_key(scale, entries, self.painter.theme, width, width_of)

    def _mark_lone_swimmer(self, axes: Axes, graph: Graph) -> None:
        """Mark its place on its curve, as the screen does. A journal's figure leaves that out."""
        for handle in graph.handles:
            if handle.subject and not handle.label:
                colour, size = self.painter.colour("text"), 7 * self.painter.pixel
                axes.plot(handle.x, handle.y, "o", color=colour, markersize=size, zorder=5)

    def _arrange_graphs(self) -> None:
        """Make room for labels until no graph asks for a change."""
        graphs = [part.graph for part in self.parts if part.graph]
        for _ in range(MOST_CHANGES):
            self._make_room_for_labels()
            if not sum(graph.arrange() for graph in graphs):
                return
        self._make_room_for_labels()
        for graph in graphs:
            graph.place_words()

    def _make_room_for_labels(self) -> None:
        """Shrink axes in rounds, as ticks change with the size. Like neighbours stay level."""

        def kind(part: PartAxes) -> tuple[float, ...]:
            area = part.box.area
            return bool(part.flow), bool(part.graph), round(area.top), round(area.bottom)

        plots = sorted((part for part in self.parts if part.has_coordinates), key=kind)
        for _, group in groupby(plots, kind):
            alike = list(group)
            insets = np.zeros((len(alike), 4))
            for _ in range(_MOST_ROUNDS):
                needed = np.array([_overhang(part.axes) for part in alike])
                if (needed < insets).all():
                    break
                insets = np.maximum(insets, needed + _PADDING)
                shared = slice(None) if alike[0].flow else slice(1, None, 2)
                insets[:, shared] = insets[:, shared].max(axis=0)
                for part, own in zip(alike, insets, strict=True):
                    self._place(part, own)
                    if part.graph:
                        _thin_ticks(part.axes)

    def _place(self, part: PartAxes, insets: Floats) -> None:
        """Put axes in their box, less `insets` on the left, at the top, on the right and below."""
        area = part.box.area
        taken = (insets[:2] + insets[2:]) / size_of(area)
        insets = insets * np.tile(_MOST_FOR_LABELS / np.maximum(taken, _MOST_FOR_LABELS), 2)
        part.axes.set_position(self._position(Area(*(area + insets * (1, 1, -1, -1)))))
        if part.flow:
            part.flow.fit()

    def _position(self, area: Area) -> tuple[float, float, float, float]:
        left, top, right, bottom = self.page.shares_of(area)
        return left, 1 - bottom, right - left, bottom - top


def _thin_ticks(axes: Axes) -> None:
    """Drop every other tick if their labels collide, as the fixed ticks of an angle may."""
    low, high = sorted(axes.get_xlim())
    shown = [each for each in axes.get_xticklabels() if low <= each.get_position()[0] <= high]
    boxes = [each.get_window_extent().padded(_PADDING) for each in shown]
    if len(shown) > 2 and any(one.overlaps(other) for one, other in pairwise(boxes)):
        axes.set_xticks([each.get_position()[0] for each in shown[::2]])


def _overhang(axes: Axes) -> Floats:
    """Return how many points the words of `axes` reach beyond its left, top, right and bottom."""
    supply_fonts(axes)
    outer, inner = axes.get_tightbbox(for_layout_only=True), axes.bbox
    assert outer is not None
    dots = inner.x0 - outer.x0, outer.y1 - inner.y1, outer.x1 - inner.x1, inner.y0 - outer.y0
    return np.maximum(dots, 0) * 72 / axes.figure.dpi
