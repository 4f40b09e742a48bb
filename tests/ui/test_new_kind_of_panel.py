"""One registration in each layer puts a new kind of plot everywhere that the others go."""

import csv
from dataclasses import replace

import pytest
from pypdf import PdfReader

from support.driving import choose_from, edit, painted_with, pixels, press, settle
from support.slides import pane
from support.spot_speeds import SpotOptions, SpotPlot, runs_in_this_process
from tanktread.physics import InputError, Torus
from tanktread.ui.export.data.writing import write_data
from tanktread.ui.export.figure.still import write_figure
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.ui.panes.catalogue import PANES, PaneKind
from tanktread.ui.panes.plot import PlotPane
from tanktread.viewmodels.document.finishing.outline import outline
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.figure import FigureOptions
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import VIEWS, TextOptions
from tanktread.viewmodels.scenes.catalogue import SCENES, SceneKind

SLIDE = slide_of(Subject(), SpotOptions((1.5, 4.0)))


def spot_pane(model, supplies):
    return PlotPane(model, supplies.laboratory.plots[SpotOptions], supplies.appearance)


@pytest.fixture(autouse=True)
def registrations(monkeypatch):
    monkeypatch.setitem(VIEWS, SpotOptions.kind, SpotOptions)
    monkeypatch.setitem(SCENES, SpotOptions, SceneKind(plot=SpotPlot()))
    monkeypatch.setitem(PANES, SpotOptions, PaneKind(spot_pane))


def speeds(*aspects):
    return pytest.approx([Torus(aspect).solve().speed for aspect in aspects])


def shown_speeds(window):
    return list(pane(window, "spots").graph.graphs[0].traces[0].y)


@pytest.mark.starts_on(slide_of(Subject(), TextOptions("Spots")))
def test_it_is_added_from_the_menu_worked_out_in_the_background_and_presented(window, lab):
    runs_in_this_process.clear()
    choose_from(window.menus.panel.adding, "Spot Speeds")
    settle(lab)
    assert shown_speeds(window) == speeds(2, 3)
    edit(lab, aspects=(1.5, 4.0))
    assert shown_speeds(window) == speeds(1.5, 4)
    lab.workspace.undo_stack.undo()
    assert shown_speeds(window) == speeds(2, 3)  # at once, as the results were kept
    press(window, "Shift+F5")
    graph = pane(window, "spots").graph
    assert window.presenter.active
    assert graph.isVisible()
    assert painted_with(pixels(graph), window, "uniform").any()
    assert not runs_in_this_process


def test_it_is_printed_in_a_figure_and_a_talk_and_solved_only_once(tmp_path):
    write_figure(SLIDE, tmp_path / "figure.pdf", "pdf")
    runs_in_this_process.clear()
    edited = replace(SLIDE, figure=FigureOptions(font_size=10))
    list(export_talk(tmp_path / "talk.pdf", Project((edited,)), "talk.pdf", TALK_MOVIES))
    for name in ("figure.pdf", "talk.pdf"):
        assert "Spot speed" in PdfReader(tmp_path / name).pages[0].extract_text()
        assert open_project(tmp_path / name).slides[0].panels[0].view == SLIDE.panels[0].view
    list(write_data(SLIDE, tmp_path / "spots.csv", "csv", None))
    rows = csv.DictReader((tmp_path / "spots.csv").read_text(encoding="utf-8").splitlines())
    assert [float(row["y"]) for row in rows] == speeds(1.5, 4)
    assert not runs_in_this_process
    names = [item.name for item in outline(SLIDE, {})]
    assert names[1:] == ["1. Spot Speeds", "Horizontal axis", "Vertical axis"]


def test_it_is_saved_through_its_schema(tmp_path):
    project = Project((SLIDE,))
    save_project(project, tmp_path / "spots.tanktread")
    assert open_project(tmp_path / "spots.tanktread") == project
    with pytest.raises(InputError, match=r"expected a finite number, not 'many'.*view.aspects"):
        from_json(to_json(project, compact=True).replace("[1.5,4.0]", '["many"]'), "spots")
