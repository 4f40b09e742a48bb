"""Measures matplotlib axes in the pixels of an ordinary screen, the unit of all layout."""

from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.text.fonts import supply_fonts
from tanktread.viewmodels.scenes.common.axes_map import AxesMap, AxisRange


class PixelFrame(NamedTuple):
    """Gives the present pixel coordinates of some axes, as x + iy from their bottom left corner."""

    axes: Axes
    painter: MatplotlibPainter
    factors: tuple[float, float] | None = (1.0, 1.0)
    """These convert dimensionless data to the axes' coordinates. A picture has None."""

    @property
    def dots(self) -> float:
        """Return the number of the figure's dots in one pixel."""
        return self.axes.figure.dpi / 72 * self.painter.pixel

    @property
    def size(self) -> complex:
        self.axes.apply_aspect()
        return complex(*self.axes.bbox.size) / self.dots

    @property
    def map(self) -> AxesMap:
        size = self.size
        if self.factors is None:
            return AxesMap.of_picture(size.real, size.imag)
        turn = self.painter.turn
        x, y = (
            AxisRange(float(low) / factor, float(high) / factor, axis.get_scale() == "log")
            for axis, factor in zip(self.axis_pair, self.factors, strict=True)
            for ends in [axis.get_view_interval()]
            for low, high in [sorted(ends) if turn.is_upright else ends]
        )
        return AxesMap(x, y, size.real, size.imag, turn)

    @property
    def axis_pair(self) -> tuple[Axis, Axis]:
        """Return the axis of the data's x, and that of its y."""
        return self.painter.turn.ordered(self.axes.xaxis, self.axes.yaxis)

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Complexes:
        """Convert coordinates on the axes to pixels."""
        points = np.column_stack(np.broadcast_arrays(np.ravel(x), np.ravel(y))).astype(float)
        across, up = ((self.axes.transData.transform(points) - self.axes.bbox.p0) / self.dots).T
        return np.nan_to_num(across, nan=np.nan) + 1j * np.nan_to_num(up, nan=np.nan)

    def shares(self, pixel: complex) -> tuple[float, float]:
        size = self.size
        return pixel.real / size.real, pixel.imag / size.imag

    def measure(self, artist: Artist) -> complex:
        supply_fonts(artist)
        return complex(*artist.get_window_extent().size) / self.dots
