"""The time bar and the Flight panel, in the window."""

import pytest
from PySide6.QtCore import QPoint

from support.driving import drag, edit, in_graph, press, settle, type_into
from support.slides import pane
from tanktread.physics import Torus, Wall


@pytest.mark.starts_on(panes=("meridian",))
def test_the_bar_comes_with_a_flight_and_every_view_follows_it(window, lab):
    bar = window.time_bar
    assert not bar.isVisible()
    edit(lab, swimmer=Torus(2, surroundings=Wall(3)), panes=("meridian", "flight"))
    assert bar.isVisible()

    lab.playback.play()
    middle = QPoint(bar.slider.width() // 2, bar.slider.height() // 2)
    drag(bar.slider, middle - QPoint(40, 0), middle)
    assert not lab.playback.playing
    assert 8 < lab.flights.time < 11

    type_into(bar.field, "10")
    assert settle(lab).solved.swimmer.boundary.clearance == pytest.approx(0.25274, abs=5e-6)
    assert bar.remark.text() == "clearance 0.253 a"
    plot = pane(window, "flight").graph
    x, y, *_ = plot.graphs[0].handles[0]
    assert (x, y) == pytest.approx((10, 0.25274), abs=1e-4)

    drag(plot.viewport(), in_graph(plot, x, y), in_graph(plot, 5, 1))
    assert lab.flights.time == pytest.approx(5, abs=0.1)
    type_into(bar.field, "soon")
    assert "must be a number" in window.banner.text()
    assert press(window, "0").solved.swimmer.boundary == Wall(3)
