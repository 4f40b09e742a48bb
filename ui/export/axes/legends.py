"""Places a graph's legend in a free corner, where the author put it, or else below the axes."""

from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.transforms import ScaledTranslation

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.export.axes.occupancy import Occupancy
from tanktread.ui.export.axes.painter import worded
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.ui.export.text.typesetting import authored
from tanktread.viewmodels.document.model.figure import Point
from tanktread.viewmodels.document.text.maths import as_typed, literal
from tanktread.viewmodels.scenes.text.lines import wrapped

_LETTER = 6.4  # the width of a letter, in pixels
_SAMPLE = 52.0  # the width of an entry apart from its text, in pixels
_FRAME = 9 + 9j
_STEP = 4.0
_UNBROKEN = 1000
_GAP = 2 / 72
"""This is the gap in inches between an axis and a legend below it."""


class LegendEntry(NamedTuple):
    sample: Artist | tuple[Artist, ...]
    """Several artists are drawn on top of each other."""
    own_words: str
    authors_words: str = ""


class GraphLegend:
    def __init__(self, frame: PixelFrame, entries: list[LegendEntry]) -> None:
        """Create the legend, which is not drawn if it has no entries."""
        self._frame, self.entries = frame, entries
        self._sizes: dict[tuple[int, int, int], complex] = {}
        self.artist: Legend | None = None
        self._most_columns = 4
        """This limit below the axes never rises, or the legend and the layout could oscillate."""
        self._scale = 1.0

    @property
    def hides_something(self) -> bool:
        return self.artist is not None and self.artist.get_frame_on()

    @property
    def height(self) -> float:
        """Return the height as drawn, in the figure's dots."""
        return self.artist.get_window_extent().height if self.artist else 0.0

    @property
    def size_below(self) -> complex:
        return self._size(self._columns_below)

    @property
    def share_of_axes(self) -> float:
        """Return the part of the axes that one column covers, or infinity if it is too large."""
        size, room = self._size(1), self._frame.size
        if size.real > room.real or size.imag > room.imag:
            return np.inf
        return size.real * size.imag / (room.real * room.imag)

    def scale_type(self, scale: float) -> None:
        """Use `scale` times the usual size of type when the legend is next placed."""
        self._scale = scale
        self._sizes.clear()

    def put_at(self, place: Point, room: Occupancy) -> None:
        centre = complex(place[0] * room.size.real, place[1] * room.size.imag)
        self._put(centre, 1, room, is_backed=False)

    def put_inside(self, room: Occupancy) -> bool:
        """Place the legend inside, and return whether it hides nothing.

        If it hides something, it is given a background.
        """
        for columns in range(1, min(len(self.entries), 3) + 1):
            centre, is_clear = self._best_place(room, columns)
            if is_clear:
                self._put(centre, columns, room, is_backed=False)
                return True
        self._put(self._best_place(room, 1)[0], 1, room, is_backed=True)
        return False

    def put_below(self, foot: Axes) -> None:
        """Place the legend under the x label of `foot`, where the layout makes room."""
        columns, figure = self._columns_below, foot.figure
        self._most_columns = columns
        label = foot.xaxis.get_tightbbox()
        drop = (foot.bbox.y0 - (label.y0 if label else foot.bbox.y0)) / figure.dpi
        below = foot.transAxes + ScaledTranslation(0, -drop - _GAP, figure.dpi_scale_trans)
        self._make(foot, columns, loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=below)

    @property
    def _columns_below(self) -> int:
        counts = range(2, min(len(self.entries), self._most_columns) + 1)
        return max((n for n in counts if self._size(n).real <= self._frame.size.real), default=1)

    def _best_place(self, room: Occupancy, columns: int) -> tuple[complex, bool]:
        size = self._size(columns)
        return room.best(_from_the_corners(room.size - _FRAME, size) + _FRAME / 2, size)

    def _put(self, centre: complex, columns: int, room: Occupancy, is_backed: bool) -> None:
        size, anchor = self._size(columns), self._frame.shares(centre)
        legend = self._make(self._frame.axes, columns, loc="center", bbox_to_anchor=anchor)
        legend.set(in_layout=False, frame_on=is_backed)
        room.add_boxes(np.array([centre]), size)

    def _size(self, columns: int, letters: int | None = None) -> complex:
        key = columns, letters or self._letters, len(self.entries)
        if key not in self._sizes:
            self._sizes[key] = self._frame.measure(self._legend(self._frame.axes, *key[:2]))
        return self._sizes[key]

    @property
    def _letters(self) -> int:
        """Return the letters per line. Entries wrap only if they would be wider than the axes."""
        width = self._frame.size.real
        if self._size(1, _UNBROKEN).real <= width - _FRAME.real:
            return _UNBROKEN
        return max(int((width / self._scale - _SAMPLE) / _LETTER), 12)

    def _make(self, axes: Axes, columns: int, **place: Any) -> Legend:
        if self.artist:
            self.artist.remove()
        self.artist = legend = self._legend(axes, columns, self._letters, **place)
        axes.add_artist(legend)
        legend.set(clip_on=False, zorder=7)
        return legend

    def _legend(self, axes: Axes, columns: int, letters: int, **place: Any) -> Legend:
        """Make a legend, setting texts afterwards as matplotlib drops any that start with "_"."""
        options = {"loc": "center", "borderaxespad": 0, "borderpad": 0.3, "fancybox": False} | place
        options["fontsize"] = self._scale * mpl.rcParams["legend.fontsize"]
        samples, blanks = [each.sample for each in self.entries], ["-"] * len(self.entries)
        legend = Legend(axes, samples, blanks, ncols=columns, frameon=False, **options)  # type: ignore[arg-type]
        legend.get_frame().set(facecolor=self._frame.painter.colour("canvas"), linewidth=0)
        for text, (_, own, authors) in zip(legend.get_texts(), self.entries, strict=True):
            lines = wrapped(authors or literal(own), letters)
            marked, style = authored(lines) if authors else worded(as_typed(lines))
            text.set(text=marked, **style)
        return legend


def _from_the_corners(room: complex, size: complex) -> Complexes:
    """Return candidate centres for a box, the corners first, starting at the top right."""
    spare = complex(max((room - size).real, 0), max((room - size).imag, 0))
    across, up = (np.linspace(1, 0, int(side / _STEP) + 2) for side in (spare.real, spare.imag))
    x, y = np.meshgrid(across, up)
    from_side, from_end = spare.real * np.minimum(x, 1 - x), spare.imag * np.minimum(y, 1 - y)
    order = np.argsort((from_side + from_end).ravel(), kind="stable")
    return ((room - spare) / 2 + spare.real * x + 1j * spare.imag * y).ravel()[order]
