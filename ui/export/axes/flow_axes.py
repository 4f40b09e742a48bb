"""Draws a meridian plane on matplotlib axes, with a scene that is built for their size."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import Colormap
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import Bbox

from tanktread.physics.analysis.planes.resolution import DRAFT, FINE, Resolution
from tanktread.physics.base.arrays import TURN
from tanktread.physics.base.modes import Mode
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.studies.units import fitting
from tanktread.ui.export.axes.painter import MatplotlibPainter, typeset, width_of
from tanktread.ui.export.axes.plots import BODY_DEPTH, draw_plane
from tanktread.ui.export.text.typesetting import printable
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.primitives import Fills, Glyphs, Lines, Primitive
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.turn import turn_of
from tanktread.viewmodels.scenes.graphs.graph import Label
from tanktread.viewmodels.scenes.meridian.notes import note_lines
from tanktread.viewmodels.scenes.meridian.printed import axis_names, printed_bounds, printed_notes
from tanktread.viewmodels.scenes.meridian.scene import (
    SPACING,
    TITLES_IN_A_SUM,
    TRACED_LAYERS,
    PlaneScene,
    boundary_notes,
    build_plane,
)
from tanktread.viewmodels.scenes.motion.dye import starting_drops
from tanktread.viewmodels.scenes.motion.in_plane import surface_marks
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

MARK_DEPTH = BODY_DEPTH + 1
ROUGH = replace(DRAFT, cell=6.0)
"""This resolution is just fine enough to choose the colour scale by."""
_PRINT = replace(FINE, cell=2.0)
_remembered_plane = lru_cache(maxsize=18)(build_plane)
"""Planes are remembered so that the figure editor rebuilds a flow only if it has changed."""


class FlowAxes:
    def __init__(
        self, axes: Axes, solved: SolvedSlide, panel: Panel, mode: Mode, painter: MatplotlibPainter
    ) -> None:
        assert isinstance(panel.view, MeridianOptions)
        assert panel.view.look is not None, "the slide must be framed first"
        self.axes, self.panel, self.options = axes, panel, panel.view
        self.subject = solved.slide.subjects_of(panel)[0]
        self.title = TITLES_IN_A_SUM[mode] if self.subject.shown == "sum" else ""
        self.plane: PlaneScene | None = None
        """The scene is None until it has been drawn."""
        self._slide, self._solved = solved.slide, solved[self.subject.letter]
        self._mode, self._viewport, self._turn = (
            mode,
            panel.view.look,
            turn_of(panel.view, self.subject),
        )
        self.painter = replace(painter, turn=self._turn)
        self._length = fitting(self.subject.units, "a", self._viewport.reach, panel.printing.x_unit)
        self.units = self._length.symbol, self._length.symbol
        self._printing = panel.printing.for_unit("x", self.units[0]).for_unit("y", self.units[1])
        self.labels = self._printing.x_label, self._printing.y_label
        """These are the author's labels, if they were written for the unit of these axes."""
        self._marks: list[Artist] = []
        factor = self._length.factor
        self._names = axis_names(self._solved.body, panel.printing.upper_half)
        for axis, name in zip(self._turn.ordered(axes.xaxis, axes.yaxis), self._names, strict=True):
            axis.set_label_text(typeset(Label("", name, self._length.symbol)))
            axis.set_major_locator(_ScaledLocator(factor))
            axis.set_major_formatter(
                FuncFormatter(lambda at, _: f"{factor * at:.8g}".replace("-", "−"))
            )
        self._notes = axes.annotate(
            "",
            (0, 0),
            (0, -0.3 * painter.font),
            xycoords=lambda _: self._with_x_axis(),
            textcoords="offset points",
            annotation_clip=False,
            va="top",
            size=painter.small(0.8),
            color=painter.colour("muted"),
            parse_math=False,
        )
        self._lasting_notes: list[str] = []
        """These notes do not depend on the axes' size. The page makes room for them early."""
        # No note depends on the lines, which take most of the time.
        bare = replace(self.options, field="none", layers=self.options.layers - TRACED_LAYERS)
        rough = _remembered_plane(self._solved, self.subject, bare, mode, self.fit(), ROUGH)
        passing = self._boundary_notes(rough.bounds)
        self._lasting_notes = [note for note in rough.notes if note not in passing]
        self.fit()

    @property
    def length_factor(self) -> float:
        """Return the factor from dimensionless lengths to the numbers on the axes."""
        return self._length.factor

    @property
    def longest_number(self) -> int:
        """Return the most characters in a number beside the vertical axis, at its present size."""
        return max((len(each.get_text()) for each in self.axes.get_yticklabels()), default=0)

    @property
    def axes_key(self) -> object:
        """Return a key that is equal for two panels of one size if they have the same axes."""
        own = self._printing
        wanted = own.x_label, own.y_label, own.x_limits, own.y_limits, own.upper_half
        return self._viewport, self._length, self._names, self._turn, wanted

    def fit(self) -> ViewBounds:
        """Set the limits for the axes' present size, with round circles."""
        box = self.axes.get_position(original=True)
        width, height = (
            np.array(self.axes.figure.bbox.size) / self.axes.figure.dpi * 72 / self.painter.pixel
        )
        size = self._turn.in_plane(Size(max(box.width * width, 16), max(box.height * height, 16)))
        bounds = printed_bounds(
            self._viewport, size, self._printing, self._length.factor, self._solved.body
        )
        if not np.isclose(bounds.width * size.height, bounds.height * size.width):
            self.axes.set_aspect("equal")
        across, up = self._turn.ordered((bounds.left, bounds.right), (bounds.bottom, bounds.top))
        leftwards, downwards = self._turn.inversions
        self.axes.set(
            xlim=across[::-1] if leftwards else across, ylim=up[::-1] if downwards else up
        )
        self._write_notes([*self._lasting_notes, *self._boundary_notes(bounds)], bounds)
        return bounds

    def build(self, resolution: Resolution, may_cross: bool = False) -> PlaneScene:
        spacing = 0.8 * SPACING / self._slide.figure.density
        lines = tuple(self._slide.profile_lines(self.subject.letter).values())
        shown = self._solved, self.subject, self.options, self._mode
        return _remembered_plane(*shown, self.fit(), resolution, spacing, lines, may_cross)

    def draw(self, scale: ColourScale | None, colours: Colormap) -> None:
        self._colouring, self._undrawn = (scale, colours), {*self.axes.get_children()}
        self._draw(self.build(_PRINT))

    def let_cross(self) -> bool:
        """Draw it again for a movie in which it crosses the view, and return whether it does."""
        may_cross = self.subject.frame == "lab" and not self.panel.annotations
        if not (may_cross and (plane := self.build(_PRINT, may_cross)).passage):
            return False
        self.remove_marks()
        for artist in {*self.axes.get_children()} - self._undrawn:
            artist.remove()
        self._draw(plane)
        return True

    def _draw(self, plane: PlaneScene) -> None:
        self.plane, (scale, colours) = plane, self._colouring
        on_axis = [each for each in plane.over if self._straddles_the_edge(each)]
        inside = [each for each in plane.over if not self._straddles_the_edge(each)]
        draw_plane(self.axes, replace(plane, over=inside), self.painter, scale, colours)
        for rings in on_axis:
            assert isinstance(rings, Glyphs)
            seen = rings.points[plane.bounds.distance(rings.points) == 0]
            (drawn,) = self.painter.draw(self.axes, [rings._replace(points=seen)], MARK_DEPTH)
            drawn.set_clip_on(False)
        self.fit()
        if self.panel.printing.marks:
            marks = Lines(list(surface_marks(plane)), styles.MARK)
            self._marks = self.painter.draw(self.axes, [marks], MARK_DEPTH)
        if self.panel.printing.course_arrow:
            self.painter.draw(self.axes, plane.course, MARK_DEPTH)
        self._write_notes(plane.notes, plane.bounds)

    def draw_starting_dye(self) -> None:
        centres, radius = starting_drops(self._solved.body)
        circle = radius * np.exp(1j * np.linspace(0, TURN, 48))
        dye = Fills([centre + circle for centre in centres], styles.DYE)
        self._marks += self.painter.draw(self.axes, [dye], BODY_DEPTH - 0.5)

    def remove_marks(self) -> None:
        """Remove the dye and the marks on the surface, so that a movie can draw moving ones."""
        while self._marks:
            self._marks.pop().remove()

    def _straddles_the_edge(self, primitive: Primitive) -> bool:
        """Return whether these are stagnation points that an upper half's frame would cut."""
        return (
            self.panel.printing.upper_half
            and isinstance(primitive, Glyphs)
            and primitive.style == styles.STAGNATION
        )

    def _boundary_notes(self, bounds: ViewBounds) -> list[str]:
        azimuth = self._solved.body.azimuth(self.options.plane)
        return boundary_notes(self.subject, self._mode, bounds, azimuth)

    def _write_notes(self, notes: list[str], bounds: ViewBounds) -> None:
        """Write the notes under the x axis, wrapped to the width of the picture."""
        shown = printed_notes(notes, self.subject) if self._slide.figure.legend else []
        width, _ = self._turn.ordered(bounds.width, bounds.height)
        widest = width / bounds.pixel * self.painter.pixel / self.painter.small(0.8)
        self._notes.set_text(printable("\n".join(note_lines(shown, widest, width_of))))
        self._notes.set_visible(bool(shown))

    def _with_x_axis(self) -> Bbox:
        """Return the box of the axes, taken down to the bottom of the x axis's label."""
        box, axis = self.axes.bbox, self.axes.xaxis.get_tightbbox()
        return Bbox.from_extents(box.x0, axis.y0 if axis else box.y0, box.x1, box.y1)


class _ScaledLocator(MaxNLocator):
    """Puts ticks at round numbers of the real unit."""

    def __init__(self, factor: float) -> None:
        super().__init__("auto", steps=[1, 2, 5, 10])
        self._factor = factor

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        ticks = super().tick_values(self._factor * vmin, self._factor * vmax)
        return [round(tick, 12) / self._factor for tick in ticks]
