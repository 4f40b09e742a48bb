"""Drawn sections and company, through the command line and through files."""

import csv
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from support.observing import run
from tanktread.main import main
from tanktread.physics import Cargo, Experiment, Outline, Partner, SmoothedStroke, Torus
from tanktread.ui.export.movie import filming
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions, MeridianOptions
from tanktread.viewmodels.scenes.graphs.maps import map_plan
from tanktread.viewmodels.scenes.graphs.plan import abscissas_of, plan_of


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def swimmer_in(name):
    return open_project(name).slides[0].subjects[0].swimmer


def test_solve_gives_the_results_and_the_settings_of_a_partner():
    output = run(
        "solve torus --company torus --partner-aspect 3 --distance 4 --partner-stroke -1 --json"
    )
    found = json.loads(output)
    assert (found["speed"], found["other_speed"]) == pytest.approx((0.33177009941, -0.34765591472))
    assert (found["company"], found["partner_aspect"], found["company_distance"]) == ("torus", 3, 4)
    assert found.keys().isdisjoint({"drag", "efficiency", "link_force"})


def test_a_sweep_of_the_distance_has_the_link_force():
    run("sweep torus --company cargo --distance -1:0:2 --tolerance 1e-7 -o rows.csv")
    rows = list(csv.DictReader(Path("rows.csv").read_text(encoding="utf-8").splitlines()))
    found = [[float(row[name]) for name in ("company_distance", "link_force")] for row in rows]
    assert np.array(found) == pytest.approx(np.array([[-1, -5.7364342], [0, -13.4893808]]))


def test_flags_change_only_what_they_name_in_a_saved_project():
    run("export torus --outline sleeve --aspect 0.612 --company cargo --distance 7 -o a.tanktread")
    sleeve = Torus(0.612, outline="sleeve", company=Cargo(0.5, 7))
    assert swimmer_in("a.tanktread") == sleeve
    run("export a.tanktread --aspect 0.7 --company bead --cargo-radius 1 -o b.tanktread")
    assert swimmer_in("b.tanktread") == replace(sleeve, aspect=0.7, company=Cargo(1, 7, False))
    run("export b.tanktread --aspect 3 --outline none --company none -o c.tanktread")
    assert swimmer_in("c.tanktread") == Torus(3)
    run("export torus --outline '-2:0:0.25;1:1:0' -o d.tanktread")
    assert swimmer_in("d.tanktread").outline == Outline({1: 1, -2: 0.25j})


@pytest.mark.parametrize(
    "company",
    [Cargo(0.3, -3, weight=2), Partner(2, 6, SmoothedStroke([0, 2, 4, 5], [1, 0.5, 0.7, 0.9], 20))],
)
def test_a_project_keeps_every_digit(company):
    outline = Outline.through([[1, 0.1], [0.2, 1.3], [-0.9, 0.4], [-0.5, -1], [0.6, -0.8]])
    torus = Torus(2, outline=outline, company=company)
    save_project(Project((slide_of(Subject(torus), MeridianOptions()),)), "kept.tanktread")
    assert swimmer_in("kept.tanktread") == torus


def test_a_curve_of_a_drawn_section_reaches_aspects_under_one():
    subject = Subject(Torus(0.612, outline="sleeve", company=Cargo(0.5, 7)))
    names = [each.name for each in abscissas_of(subject, CurvesOptions())]
    assert names.count("aspect") == 1
    assert {"cargo_radius", "company_distance"} < set(names)
    panel = Panel(CurvesOptions(others=(Torus(),)))
    plan = plan_of(replace(slide_of(subject, MeridianOptions()), panels=(panel,)), panel)
    assert [sweep.low < 0.612 for sweep in plan.sweeps] == [True, False]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--distance 1", "needs --company"),
        ("--company bead --partner-aspect 3", "needs --company torus"),
        ("--company cargo --surroundings wall", "no solver for a cargo"),
        ("--company cargo --cargo-radius 1", "too close|overlaps"),
        ("--outline 1:1:0;2:0.7:0", "crosses itself at"),
        ("--outline egg", "teardrop, bean"),
        ("--outline bean --elongation 2", "not both"),
        ("--aspect 0.612", "from 1.001"),
    ],
)
def test_bad_flags_are_refused_by_name(flags, words, capsys):
    assert main(["solve", "torus", *flags.split()]) == 2
    error = capsys.readouterr().err
    assert any(each in error for each in words.split("|"))


@pytest.mark.filterwarnings("always:the sweep leaves out")
def test_a_sweep_goes_on_past_bodies_that_overlap(capsys):
    run(
        "sweep torus --company cargo --cargo-radius 1.5 --distance -4:4:3 --tolerance 1e-4 -o a.csv"
    )
    rows = csv.DictReader(Path("a.csv").read_text(encoding="utf-8").splitlines())
    assert [float(row["company_distance"]) for row in rows] == [-4, 4]
    assert (
        "1 of its 3 points: at company_distance = 0, the cargo overlaps" in capsys.readouterr().err
    )


def test_a_distance_with_a_unit_is_told_its_flag(capsys):
    assert main(["solve", "torus", "--company", "cargo", "--distance", "1mm"]) == 2
    assert "--real-distance" in capsys.readouterr().err


def test_the_first_map_of_a_drawn_section_with_cargo_varies_the_cargo():
    slide = slide_of(Subject(Torus(outline="bean", company=Cargo())), MapOptions())
    sweep = map_plan(slide, slide.panels[0]).sweep
    assert (sweep.x.parameter.name, sweep.y.parameter.name) == ("aspect", "cargo_radius")
    assert MapOptions.first_for(slide.subjects[0].experiment).result == "efficiency"
    assert MapOptions.first_for(Experiment(Torus(outline="bean"))).result == "speed"


def test_a_movie_of_overtaking_has_the_colours_of_its_fastest_moment(monkeypatch):
    scales = []

    def page_of(slide, given, places):
        scales.append(given)
        return JournalFigure(slide, given, places)

    monkeypatch.setattr(filming, "JournalFigure", page_of)
    flags = "--company torus --partner-aspect 5 --distance=-10 --time 50 --view meridian"
    run(f"export torus {flags} --seconds 1 --fps 2 --pixels 320x180 -o pass.gif")
    (scale,) = scales[-1].values()
    assert scale.high > Torus(company=Partner(5, 0)).solve(1e-4).speed  # the far stream's
