"""The time bar and the Flight panel, in the window."""

import pytest
from PySide6.QtCore import QPoint

from support.driving import click, drag, edit, in_graph, press, settle, type_into, wait_for
from support.slides import pane
from support.tables import measured
from tanktread.physics import Experiment, Torus, Wall
from tanktread.viewmodels.project.table_import import with_measurements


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


@pytest.mark.starts_on(panes=("flight",))
def test_a_track_is_fitted_in_the_flight_s_own_panel(window, lab):
    rows = "".join(f"{time},{0.5 * time}\n" for time in range(5))
    ring = Experiment(Torus(2), radius="1 mm", surface_speed="3 mm/s", viscosity=1)
    table = measured(f"time [s],position [mm]\n{rows}")
    slide = lab.workspace.slide.with_experiment("A", ring)
    lab.workspace.put("Import", with_measurements(slide, "A", "", table))
    flight = pane(window, "flight")
    assert len(lab.workspace.slide.panels) == 1
    assert flight.data.isVisible()

    def choose(text):
        flight.data.menu().aboutToShow.emit()
        next(each for each in flight.data.menu().actions() if each.text() == text).trigger()

    choose("Fit the Surface Speed")
    wait_for(flight.residuals.isVisible)
    choose("Use the Fitted Values")
    speed = lab.workspace.subject.experiment.value_of("surface_speed")
    assert speed == pytest.approx(0.5e-3 / 0.534686, rel=1e-5)
    click(window, "Compare")
    wait_for(lambda: flight.remark.text().startswith("Fit of A: "))
