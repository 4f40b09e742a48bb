"""One line in the catalogue gives a new swimmer its controls, flags, curves and files."""

import csv
import json

import numpy as np
import pytest

from support.driving import click, drag, in_graph, settle, type_into
from support.geared import Geared
from support.observing import run
from support.slides import curves, pane, parameter_row, plane, scene
from tanktread.physics import Torus
from tanktread.physics.catalogue import SWIMMERS
from tanktread.viewmodels.document.formats.storage import open_project

PLAIN_SPEED = Torus().solve().speed


@pytest.fixture(autouse=True)
def registered(monkeypatch, tmp_path):
    monkeypatch.setitem(SWIMMERS, Geared.name, Geared)
    monkeypatch.chdir(tmp_path)


def test_it_has_flags_and_files():
    result = json.loads(run("solve geared --top-gear -1.5 --json"))
    assert (result["top_gear"], result["speed"]) == (-1.5, pytest.approx(-1.5 * PLAIN_SPEED))
    rows = list(csv.DictReader(run("sweep geared --top-gear 1:2:3").splitlines()))
    assert [float(row["speed"]) / PLAIN_SPEED for row in rows] == pytest.approx([1, 1.5, 2])
    run("export geared torus --subject A --top-gear 2 -o both.svg")
    swimmers = [each.swimmer for each in open_project("both.svg").slides[0].subjects]
    assert swimmers == [Geared(top_gear=2), Torus()]


def test_it_has_controls_pictures_and_curves(window, lab):
    click(window, "Geared")
    type_into(parameter_row(window, "top_gear").field, "-1")
    assert settle(lab).sentence.told().startswith("It swims to the right")
    assert parameter_row(window, "top_gear").slider.value() == 250
    assert plane(lab).interpolator.stream == pytest.approx(-PLAIN_SPEED)
    assert scene(lab, "space").model.motion.translation == pytest.approx([0, 0, PLAIN_SPEED])

    click(window, "Curves")
    plot = pane(window, "curves")
    plot.parameter.setCurrentText("Gear")
    plot.parameter.activated.emit(plot.parameter.currentIndex())
    settle(lab)
    x, y = curves(lab).traces[0][:2]
    assert (x[0], x[-1]) == (-2, 2)
    assert y == pytest.approx(PLAIN_SPEED * np.array(x), abs=1e-5)
    drag(plot.graph.viewport(), in_graph(plot.graph, -1, -PLAIN_SPEED), in_graph(plot.graph, 1, 0))
    assert lab.parameters.swimmer.top_gear == pytest.approx(1, abs=0.03)
    assert lab.project.save("mine.tanktread")
    assert open_project("mine.tanktread") == lab.workspace.project
