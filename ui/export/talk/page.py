"""Draws a slide as the audience sees it."""

import warnings
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import matplotlib as mpl

from tanktread.physics import Necklace, NecklaceSolution
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.axes.matter_axes import draw_picture, draw_runs
from tanktread.ui.export.axes.painter import MatplotlibPainter, width_of
from tanktread.ui.export.page.style import rc_parameters
from tanktread.ui.export.rendering import NO_OPENGL, can_render
from tanktread.ui.export.talk.colours import SlideColours
from tanktread.ui.export.talk.footer import footer
from tanktread.ui.export.talk.headings import headings, slide_number
from tanktread.ui.export.talk.plots import Plot, fit_plots, new_plot, shares_within_panel, type_size
from tanktread.ui.export.talk.sheet import (
    GAP,
    HEIGHT,
    LEAST_TYPE,
    blank_sheet,
    position_of,
    share_of,
    size_of,
)
from tanktread.ui.export.talk.writing import LINE, Writing, label, shortened
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.document.edits.composing import only
from tanktread.viewmodels.document.edits.printing import printed, with_space
from tanktread.viewmodels.document.model.figure import FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import PictureOptions, SpaceOptions, SteeringOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.common.dials import dial_ring, motor_torques
from tanktread.viewmodels.scenes.common.primitives import TYPE_SIZE
from tanktread.viewmodels.scenes.common.slide_sizes import TEXT_SIZE
from tanktread.viewmodels.scenes.common.theme import load_theme
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.meridian.key import KeyLayout, lay_out_key
from tanktread.viewmodels.scenes.pages import Content, SolvedSlide, Wording

_FONT_GAIN = 13 / TYPE_SIZE  # so that the words over a 3D view are large enough too
_KEY_PIXEL = LEAST_TYPE / TYPE_SIZE
_DENSITY = 1.2  # of streamlines, which would be sparse if they kept in proportion to such type


def as_presented(slide: Slide, window_theme: str = "") -> Slide:
    """Without what is set for its figure, but for the author's names of the axes.

    With no `window_theme`, the figure's background stands in for it.
    """
    theme = slide.talk.theme if slide.talk.theme != "window" else window_theme
    is_dark = (theme or slide.figure.background) == "dark"
    slide = slide.with_panels(*map(_with_labels_alone, slide.panels))
    flat = [panel for panel in slide.panels if not isinstance(panel.view, SpaceOptions)]
    if len(flat) < len(slide.panels) and not can_render():
        warnings.warn(f"the 3D panels are left out: {NO_OPENGL}", stacklevel=1)
        slide = only(slide, flat) if flat else printed(with_space(slide, shown=False))
    figure = FigureOptions(background="dark" if is_dark else "white", density=_DENSITY)
    return framed(replace(slide, figure=figure))


def _with_labels_alone(panel: Panel) -> Panel:
    own = panel.printing
    labels = PrintOptions(
        x_label=own.x_label, y_label=own.y_label, x_unit=own.x_unit, y_unit=own.y_unit
    )
    return replace(panel, printing=labels)


class Region(NamedTuple):
    """A box in which something is drawn: a panel, the key, or results that change."""

    box: Area
    name: str
    panel: Panel | None = None


class SlidePage:
    """Make it inside `house_style`, of a slide that has passed through `as_presented`.

    Its `writings` are not on the figure until they are given to `write`.
    """

    def __init__(self, slide: Slide, number: int, like: "SlidePage | None" = None) -> None:
        """A frame of a movie keeps the colours and the places of the page that it is `like`."""
        self.slide, self.number, self._solved = slide, number, SolvedSlide(slide)
        theme = load_theme("dark" if slide.figure.background == "dark" else "light")
        self.writings, room = headings(slide)
        last = slide_number(number)
        foot = room._replace(right=min(room.right, last.box.left - GAP))
        results = footer(self._solved, foot)
        foot = foot._replace(top=min((each.box.top for each in results), default=room.bottom))
        cells = [
            self._cell(panel, room._replace(bottom=foot.top))
            for panel in slide.panels
            if panel.view.shows_subject
        ]
        size = like.painter.least_font if like else type_size(cells)
        self.painter: MatplotlibPainter = MatplotlibPainter(theme, _FONT_GAIN * size, size)
        mpl.rcParams.update(rc_parameters(self.painter) | {"axes.labelsize": size})  # type: ignore[arg-type]
        self._sheet = blank_sheet()
        figure = self._sheet.get_figure(root=True)
        assert figure is not None
        self.figure = figure
        self.regions: list[Region] = []
        self.changing_writings: list[Writing] = []
        """Those of the `writings` that a slider changes as it plays, but for text panels."""
        self._contents: dict[str, list[Content]] = {panel.key: [] for panel in slide.panels}
        for part in page_parts(self._solved):
            self._contents[part.panel.key].append(part.content)

        self.plots = [plot for panel in slide.panels for plot in self._new_plots(panel, room)]
        self.flows: list[FlowAxes] = [plot.flow for plot in self.plots if plot.flow]
        self.spaces = [plot.space for plot in self.plots if plot.space]
        self._colours: SlideColours = SlideColours(
            slide, self.plots, self.painter, like._colours if like else None
        )
        self.scales = self._colours.scales
        self._keys: list[tuple[str | None, Area]] = []
        """Each with its panel, if any, and its box. They wait to learn where their bars clip."""
        self.writings += [*results, last]
        if results and slide.playing:
            self.changing_writings += results
            self.regions.append(Region(foot, "Results"))
        room = room._replace(bottom=min(self._add_key(foot), last.box.top) - GAP / 2)
        self._room: Area = like._room if like else room
        for panel in slide.in_reading_order:
            self._fill(panel, self._cell(panel, self._room))
        fit_plots(self.plots)
        for flow, earlier in zip(self.flows, like.flows if like else (), strict=False):
            flow.axes.set_position(earlier.axes.get_position(original=True))
        self._colours.draw()
        for panel_key, box in self._keys:
            key = self._key(panel_key, box, self._colours.clips(panel_key))
            self.painter.draw_flat(self._sheet, key.primitives, complex(*box[:2]), _KEY_PIXEL)
        for plot in self.plots:
            plot.annotations.draw()
        supply_fonts(self.figure)

    def write(self, writings: list[Writing]) -> None:
        draw_runs(self._sheet, [run for each in writings for run in each.prose.runs], self.painter)
        supply_fonts(self._sheet)

    def use_whole_pixels(self, dpi: float, multiple: int = 1) -> tuple[int, int]:
        """For a movie. matplotlib would round down, and make its frames a pixel short."""
        width, height = (
            multiple * round(side * dpi / multiple) for side in self.figure.get_size_inches()
        )
        self.figure.set_dpi(dpi)
        self.figure.set_size_inches((width + 1e-6) / dpi, (height + 1e-6) / dpi)
        return width, height

    def _cell(self, panel: Panel, room: Area) -> Area:
        grid = self.slide.grid
        return share_of(room, grid.area(grid.cells[self.slide.place_of(panel)]), GAP)

    def _new_plots(self, panel: Panel, room: Area) -> list[Plot]:
        """In about their places, as the room is not yet known."""
        contents = self._contents[panel.key] if panel.view.shows_subject else []
        cell, plots = self._cell(panel, room), []
        for number, share in enumerate(shares_within_panel(contents, cell)):
            box = share_of(cell, share, GAP)
            axes = self.figure.add_axes(position_of(box))
            shown = self._solved, panel, contents[number], number
            plots.append(new_plot(axes, *shown, box, self.painter))
        for before, after in reversed(list(pairwise(plots))):
            if before.graph and after.graph:
                after.graph.drop_legend_like(before.graph)
        return plots

    def _key(
        self, panel: str | None, box: Area, clips: tuple[bool, bool] = (False, False)
    ) -> KeyLayout:
        """Lay out a panel's own colour bar, or with None the key to the whole slide."""
        colours, width = self._colours, size_of(box)[0] / _KEY_PIXEL
        shown, entries = (
            (colours.own.get(panel), []) if panel else (colours.common, colours.entries)
        )
        scale = shown.pointed(clips).scale if shown else None
        return lay_out_key(scale, entries, self.painter.theme, width, width_of)

    def _add_key(self, foot: Area) -> float:
        """Above the `foot`. Returns its top."""
        top = foot.top - _KEY_PIXEL * self._key(None, foot).height
        if top < foot.top:
            self._keys.append((None, foot._replace(top=top)))
            box = foot._replace(left=foot.left - GAP / 2, top=top, bottom=foot.top)
            self.regions.append(Region(box, "Key"))
        return top

    def _fill(self, panel: Panel, cell: Area) -> None:
        contents, swimmer = self._contents[panel.key], self.slide.subjects_of(panel)[0].swimmer
        if contents and isinstance(contents[0], Wording):
            self.writings.append(Writing(contents[0], cell, TEXT_SIZE * HEIGHT, "text"))
            return
        whole, cell = cell, self._add_name(panel, cell)
        if isinstance(panel.view, PictureOptions):
            axes = self.figure.add_axes(position_of(cell))
            axes.set_axis_off()
            draw_picture(axes, panel.view)
        elif isinstance(panel.view, SteeringOptions) and isinstance(swimmer, Necklace):
            solution = self._solved[panel.subjects[0]].solution
            assert isinstance(solution, NecklaceSolution)
            torques, _ = motor_torques(solution, self.slide.subjects_of(panel)[0].units)
            room, theme = complex(*size_of(cell)), self.painter.theme
            ring = dial_ring(swimmer.spin_rates, torques, room, theme, 1.1 * LEAST_TYPE)
            self.painter.draw_flat(self._sheet, ring, complex(*cell[:2]), 1.0)
        elif contents:
            self._place_plots(panel, cell)
        else:
            return
        box = whole if self._is_played(panel) else cell
        self.regions.append(Region(box, panel.view.label, panel))

    def _is_played(self, panel: Panel) -> bool:
        return any(play.subject in panel.subjects for play in self.slide.playing)

    def _add_name(self, panel: Panel, cell: Area) -> Area:
        """An audience is told which swimmer is which. Returns the room below."""
        name = subject_names(self.slide)[panel.subjects[0]]
        if not (name and panel.view.shows_subject and len(panel.subjects) == 1):
            return cell
        text = shortened(f"{panel.subjects[0]}: {name}", size_of(cell)[0], LEAST_TYPE)
        self.writings.append(label(text, cell.left, cell.top, LEAST_TYPE))
        self.changing_writings += self.writings[-1:] * self._is_played(panel)
        return cell._replace(top=min(cell.top + LINE * LEAST_TYPE, (cell.top + cell.bottom) / 2))

    def _place_plots(self, panel: Panel, cell: Area) -> None:
        top = cell.bottom - _KEY_PIXEL * self._key(panel.key, cell).height
        self._keys.append((panel.key, cell._replace(top=top)))
        room = cell._replace(bottom=max(top, (cell.top + cell.bottom) / 2))
        plots = [plot for plot in self.plots if plot.panel.key == panel.key]
        shares = shares_within_panel(self._contents[panel.key], room)
        for plot, share in zip(plots, shares, strict=True):
            plot.box = share_of(room, share, GAP)
