"""A meridian panel on matplotlib axes. It is built for their size, as it is for the screen's."""

import textwrap
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Colormap
from matplotlib.ticker import FuncFormatter, MaxNLocator

from tanktread.physics import InputError
from tanktread.physics.flow import Mode
from tanktread.physics.planes.grid import REACH
from tanktread.physics.planes.window import Window
from tanktread.ui.export.ink import Ink, printable, typeset, xy
from tanktread.ui.export.plots import draw_panel
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.numbers.units import fitting
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.framing import Size, fit_viewport, window_of
from tanktread.viewmodels.scenes.graphs.graph import Label
from tanktread.viewmodels.scenes.meridian.colouring import ColourScale
from tanktread.viewmodels.scenes.meridian.panel import SPACING, Panel, build_panel
from tanktread.viewmodels.scenes.motion.in_plane import PanelFrame, surface_marks
from tanktread.viewmodels.scenes.primitives import Glyphs, Lines, Primitive
from tanktread.viewmodels.scenes.solved import FINE, Quality, Solved

_PRINT = replace(FINE, cell=2.0)


class FlowAxes:
    def __init__(
        self, axes: Axes, solved: Solved, document: Document, mode: Mode, ink: Ink
    ) -> None:
        self.axes = axes
        self._solved, self._document, self._mode, self._ink = solved, document, mode, ink
        self._viewport = document.view.viewport or fit_viewport(solved.body)
        self._length = fitting(document.units, "a", self._viewport.reach)
        self.panel: Panel | None = None
        self._marks: list[Artist] = []
        factor = self._length.factor
        for axis, name in zip((axes.xaxis, axes.yaxis), solved.body.axes, strict=False):
            axis.set_label_text(typeset(Label("", name, self._length.symbol)))
            axis.set_major_locator(_ScaledLocator(factor))
            axis.set_major_formatter(
                FuncFormatter(lambda at, _: f"{factor * at:.8g}".replace("-", "−"))
            )
        self.fit()

    def fit(self) -> Window:
        """Set the limits for the axes' present size, with round circles."""
        box = self.axes.get_position()
        width, height = (
            np.array(self.axes.figure.bbox.size) / self.axes.figure.dpi * 72 / self._ink.pixel
        )
        size = Size(max(box.width * width, 16), max(box.height * height, 16))
        window = window_of(self._viewport, size)
        wishes = self._document.finish.of("meridian")
        limits = (*wishes.x_limits, *wishes.y_limits)
        if any(limit is not None for limit in limits):
            around = window_of(self._viewport, Size(1, 1))
            left, right, bottom, top = (
                usual if limit is None else limit / self._length.factor
                for limit, usual in zip(limits, around, strict=False)
            )
            reach = REACH * self._solved.body.extent
            if not (
                1e-4 < right - left < 50 * (top - bottom) < 2500 * (right - left) < 2500 * reach
            ):
                raise InputError(
                    "these limits make the meridian view empty, or far too thin or large"
                )
            pixel = max((right - left) / size.width, (top - bottom) / size.height)
            window = Window(left, right, bottom, top, pixel)
            self.axes.set_aspect("equal")
        self.axes.set(xlim=(window.left, window.right), ylim=(window.bottom, window.top))
        return window

    def build(self, quality: Quality) -> Panel:
        spacing = 0.8 * SPACING / self._document.finish.density
        return build_panel(self._solved, self._document, self._mode, self.fit(), quality, spacing)

    def draw(self, scale: ColourScale | None, colours: Colormap) -> None:
        self.panel = panel = self.build(_PRINT)
        draw_panel(self.axes, panel, self._ink, scale, colours)
        self.fit()
        if self._mode != "glider":
            self._marks = self._add([Lines(list(surface_marks(panel)), styles.MARK)], 4)
        if panel.notes and self._document.finish.legend:
            letters = max(20, int(panel.window.width / panel.window.pixel / 6.6))
            self.axes.text(
                0.02,
                0.98,
                "\n".join(textwrap.fill(printable(note), letters) for note in panel.notes),
                transform=self.axes.transAxes,
                fontsize=0.8 * self._ink.font,
                va="top",
                bbox={"facecolor": self._ink.colour("canvas", 0.85), "linewidth": 0, "pad": 1.5},
                parse_math=False,
                zorder=6,
            )

    def prepare_to_move(self) -> None:
        for artist in self._marks:
            artist.remove()

    def paint(self, frame: PanelFrame) -> None:
        """Onto the canvas as it stands, for one frame of a movie."""
        assert self.panel is not None
        tails = xy(np.stack([frame.tails[:-1], frame.tails[1:]], axis=-1)).reshape(-1, 2, 2)
        colours = np.tile(self._ink.colour(styles.TRACER.colour), (len(tails), 1))
        fading = np.linspace(1, 0, len(frame.tails))[:-1] ** 1.5
        colours[:, 3] = 0.85 * np.outer(fading, frame.opacity).ravel()
        comets = LineCollection(list(tails), colors=colours, linewidths=1.3 * self._ink.pixel)
        self.axes.add_collection(comets, autolim=False)
        fluid: list[Primitive] = [
            Glyphs("cross", frame.landmarks, styles.LANDMARK, 9.0),
            Glyphs("disc", frame.tails[0][frame.opacity > 0.6], styles.TRACER, 2.4),
            Glyphs("disc", frame.dye, styles.DYE, 2.6),
        ]
        on_top = [*self.panel.over, Lines(list(frame.marks), styles.MARK)]
        for artist in (comets, *self._add(fluid + on_top, 2)):
            self.axes.draw_artist(artist)
            artist.remove()

    def _add(self, primitives: list[Primitive], depth: float) -> list[Artist]:
        before = len(self.axes.collections)
        self._ink.draw(self.axes, primitives, depth)
        return list(self.axes.collections[before:])


class _ScaledLocator(MaxNLocator):
    """Ticks at round numbers of the real unit."""

    def __init__(self, factor: float) -> None:
        super().__init__("auto", steps=[1, 2, 5, 10])
        self._factor = factor

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        ticks = super().tick_values(self._factor * vmin, self._factor * vmax)
        return [round(tick, 12) / self._factor for tick in ticks]
