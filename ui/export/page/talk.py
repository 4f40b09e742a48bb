"""The style of a talk: each plot with all its words inside its own box, and keys as strips."""

import warnings
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from tanktread.physics.base.arrays import Floats
from tanktread.ui.export.axes.graph_axes import MOST_CHANGES, GraphAxes
from tanktread.ui.export.axes.painter import width_of
from tanktread.ui.export.page.figure import PageFigure
from tanktread.ui.export.page.parts import PartAxes
from tanktread.ui.export.page.shared_axes import join_residuals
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
from tanktread.viewmodels.scenes.page.boxes import is_residual, size_of
from tanktread.viewmodels.scenes.page.facts import solved_facts
from tanktread.viewmodels.scenes.page.talk import (
    GAP,
    KEY_PIXEL,
    LEAST_FONT,
    for_an_audience,
    talk_page,
    with_panels,
)
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.scenes.text.box import TextBox

_MOST_FOR_A_LEGEND = 0.55  # of the height of its axes
_MOST_UNDER_A_LEGEND = 0.25  # of the area of its axes, if it hides any data
_LEGEND_SCALES = (0.8, 0.65, 0.5, 0.35, 0.25, 0.15)
_RESIDUAL_SHARE = 0.3  # of the height of a plot and its residuals, without their words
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

    def __init__(
        self,
        slide: Slide,
        number: int,
        like: "TalkFigure | None" = None,
        *,
        has_controls: bool = False,
    ) -> None:
        """A frame of a movie keeps the colours and the places of the figure that it is `like`.

        The footer leaves room for live sliders and buttons only if it `has_controls`.
        """
        self._has_controls: bool = like._has_controls if like else has_controls
        self.number, self._like, solved = number, like, SolvedSlide(slide)
        earlier = like.page.footer if like else None
        self.facts = solved_facts(solved)
        page = talk_page(
            slide, number, self.facts, PAPER, earlier=earlier, has_controls=self._has_controls
        )
        if like:
            page = replace(like.page, slide=slide, footer=page.footer)
        self._contents = page_parts(solved)
        page = with_panels(page, PAPER, self._contents)
        super().__init__(page, solved, 144, like.colours.scales if like else None)
        for flow in self.flows if slide.talk.dye else ():
            flow.draw_starting_dye()

    def write(self, texts: list[TextBox]) -> None:
        draw_text_boxes(self._sheet, texts, self.painter.theme)
        supply_fonts(self._sheet)

    @property
    def common_key(self) -> tuple[ColourScale | None, list[KeyEntry]]:
        """Return the colour scale and the entries of the key below the panels."""
        return self._bar_scales()[0], self._entries

    def _new_axes(self) -> list[Axes]:
        width, height = self.page.size
        self._sheet = self.figure.add_axes((0, 0, 1, 1), zorder=1)
        """It lies over all the other axes, and its data are the points of the page."""
        # Even ticks that are not drawn take long to make.
        self._sheet.set(xlim=(0, width), ylim=(height, 0), xticks=[], yticks=[])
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
        for plot, below in pairwise(self.parts):
            if plot.graph and is_residual(below.box.content) and plot.box.number == 0:
                join_residuals(plot.graph, below.axes)
        graphs = [part.graph for part in self.parts if part.graph]
        self._arrange_graphs(graphs)
        self._uncover_plots(graphs)
        for flow, first in zip(self.flows, self._like.flows if self._like else (), strict=False):
            # It keeps the first frame's place, unless longer tick labels need more room.
            fresh, kept = (each.axes.get_position(original=True) for each in (flow, first))
            flow.axes.set_position(Bbox.intersection(fresh, kept) or kept)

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

    def _uncover_plots(self, graphs: list[GraphAxes]) -> None:
        """Shrink the legends that hide data, and warn of any that becomes too small to read."""
        for scale in _LEGEND_SCALES:
            is_too_small = scale * self.page.least_font < LEAST_FONT / 2
            hiding = [graph.legend for graph in graphs if graph.legend.hides_something]
            if is_too_small:  # only for a legend that would cover much of its plot
                hiding = [each for each in hiding if each.share_of_axes > _MOST_UNDER_A_LEGEND]
            if not hiding:
                return
            if is_too_small:
                warnings.warn(
                    f"a legend on slide {self.number} is too small to read, so as not to hide its "
                    "plot: give the panel more room, or fewer curves",
                    stacklevel=1,
                )
            for legend in hiding:
                legend.scale_type(scale)
            self._arrange_graphs(graphs)

    def _arrange_graphs(self, graphs: list[GraphAxes]) -> None:
        """Make room for labels until no graph asks for a change."""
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

        plots = [part for part in self.parts if part.has_coordinates]
        for plot, below in pairwise(self.parts):
            if plot.graph and plot.graph.foot is below.axes:
                self._stack(plot, below)
                plots = [part for part in plots if part not in (plot, below)]
        for _, group in groupby(sorted(plots, key=kind), kind):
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

    def _stack(self, plot: PartAxes, residuals: PartAxes) -> None:
        """Fit a plot and its residuals into their two boxes as one, so that their x axes agree."""
        both, insets = plot.box.area._replace(bottom=residuals.box.area.bottom), np.zeros(4)
        for _ in range(_MOST_ROUNDS):
            needed = np.maximum(_overhang(plot.axes), _overhang(residuals.axes) * (1, 0, 1, 1))
            if (needed < insets).all():
                break
            insets = np.maximum(insets, needed + _PADDING)
            area = _inset(both, insets)
            line = area.bottom - _RESIDUAL_SHARE * size_of(area).height
            gap = min(GAP, (line - area.top) / 4)
            plot.axes.set_position(self._position(area._replace(bottom=line - gap)))
            residuals.axes.set_position(self._position(area._replace(top=line)))
            _thin_ticks(residuals.axes)

    def _place(self, part: PartAxes, insets: Floats) -> None:
        part.axes.set_position(self._position(_inset(part.box.area, insets)))
        if part.flow:
            part.flow.fit()

    def _position(self, area: Area) -> tuple[float, float, float, float]:
        left, top, right, bottom = self.page.shares_of(area)
        return left, 1 - bottom, right - left, bottom - top


def _inset(area: Area, insets: Floats) -> Area:
    """Return `area` less `insets` on the left, at the top, on the right and below."""
    taken = (insets[:2] + insets[2:]) / size_of(area)
    insets = insets * np.tile(_MOST_FOR_LABELS / np.maximum(taken, _MOST_FOR_LABELS), 2)
    return Area(*(area + insets * (1, 1, -1, -1)))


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
