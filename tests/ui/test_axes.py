"""The numbers along the axes of the pictures on screen."""

import pyqtgraph as pg
import pytest
from PySide6.QtGui import QPainter, QPicture

from tanktread.ui.plot2d.axes import StyledAxis
from tanktread.ui.theme import Appearance


@pytest.mark.parametrize("title", ["", "x / a"])
@pytest.mark.parametrize("span", [(-4, 4), (-4500, 4500), (-0.003, 0.003), (-2861.9, -2860.1)])
def test_every_tick_has_its_number_however_long(qapp, span, title):
    axis = StyledAxis("left")
    plot = pg.PlotWidget(axisItems={"left": axis})
    axis.dress(Appearance("dark"), title)
    plot.resize(300, 400)
    plot.setYRange(*span)
    plot.grab()
    recording = QPicture()
    with QPainter(recording) as painter:
        _, ticks, numbers = axis.generateDrawSpecs(painter)
    plot.deleteLater()
    assert len(numbers) == len(ticks) >= 3


def test_the_title_stands_by_short_numbers(qapp):
    axis = StyledAxis("left")
    plot = pg.PlotWidget(axisItems={"left": axis})
    axis.dress(Appearance("dark"), "x / a")
    plot.resize(300, 400)
    places = []
    for end in (4000, 4):
        plot.setYRange(0, end)
        plot.grab()
        places.append(axis.label.x())
    plot.deleteLater()
    assert places[1] - places[0] > 15  # the width of three digits
