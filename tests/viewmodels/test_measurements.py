"""Measurements are facts, and fits to them have honest errors."""

import json
import math
from dataclasses import asdict, replace

import numpy as np
import pytest

from tanktread.physics import Disks, InputError, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import SPIN_RATE, meant_by
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.wording import cautions
from tanktread.viewmodels.document.model.data_set import DataSet, with_table
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.document.numbers.units import PRESETS
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

MM_S, RPM = ColumnUnit("mm/s", 1e-3, "m/s"), ColumnUnit("rpm", math.tau / 60, "rad/s")
BENCH = Table(
    "bench",
    {
        "aspect": [1.25, 1.5, 2, 3, 4, 6],
        "speed": [5.9, 5.4, 4.95, 3.9, 3.4, 2.5],
        "error": [0.4, 0.35, 0.3, 0.3, 0.25, 0.25],
    },
    {"speed": MM_S, "error": MM_S},
)


def at(motion, swimmer=None):
    bench = Experiment(swimmer or Torus(), **PRESETS["A bench model in silicone oil"])
    return bench.changed({"radius": "5 mm", meant_by(SPIN_RATE, motion).name: motion})


def graphs(slide):
    return [part.content for part in page_parts(SolvedSlide(slide))]


def test_only_the_theory_moves_with_the_units_and_a_table_is_saved_as_it_is():
    curves = []
    for motion in ("20 rpm", "17.5 rpm"):
        slide = slide_of(Subject(at(motion)), CurvesOptions(data=(DataSet(BENCH),)))
        assert from_json(to_json(Project((slide,))), "saved").slides == (slide,)
        (graph,) = graphs(slide)
        exact, measured = graph.traces
        assert (graph.y.label.unit, measured.y[0], measured.errors[0]) == ("mm/s", 5.9, 0.4)
        curves.append(exact.y)
    assert curves[1] == pytest.approx(curves[0] * 17.5 / 20)
    assert len(graphs(slide.with_experiment("A", Experiment(Torus())))[0].traces) == 1


def test_a_version_1_table_goes_on_showing_what_it_showed():
    units = asdict(at("10 mm/s").units)
    old = {"panes": ["curves"], "units": units, "chart": {"measured": {"table": 0}}}
    table = {"name": "lab", "columns": {"aspect": [2], "speed": [0.59], "error": [0.04]}}
    text = json.dumps({"format": "tanktread", "version": 1, "slides": [old], "tables": [table]})
    (slide,) = from_json(text, "old").slides
    for shown in (slide, slide.with_experiment("A", at("5 mm/s"))):
        measured = graphs(shown)[0].traces[-1]
        assert (measured.y[0], measured.errors[0]) == (5.9, 0.4)


def test_each_data_set_has_a_style_of_its_own_up_to_the_limit():
    data = ()
    for number in (*range(8), 0):
        data = with_table(data, Table(f"run {number}", BENCH.columns))
    assert len({(each.marker, each.colour) for each in data}) == len(data) == 8
    with pytest.raises(InputError, match="8 data sets"):
        with_table(data, BENCH)


def test_the_bench_gives_its_surface_speed_with_a_band_and_residuals():
    options = CurvesOptions(data=(DataSet(BENCH),), free=("surface_speed",))
    plot, residuals = graphs(slide_of(Subject(at("20 rpm")), options))
    exact, fitted, _ = plot.traces
    assert fitted.label == "Fit: vₛ = 9.15 ± 0.27 mm/s"
    speeds = np.array([Torus(aspect).solve().speed for aspect in fitted.x])
    assert fitted.y == pytest.approx(9.1503 * speeds, 1e-5)
    assert fitted.band == pytest.approx(0.2662 * speeds, 2e-4)
    rows = residuals.traces[0]
    assert np.sum((rows.y / rows.errors) ** 2) == pytest.approx(0.3166, abs=5e-5)
    assert exact.y[0] == pytest.approx(5 * math.tau / 3 * speeds[0], 1e-4)


def test_speed_against_the_spin_rate_is_a_straight_line_that_gives_the_aspect():
    rpm = np.array([10.0, 20, 40])
    speeds = 5 * rpm * math.tau / 60 / (2 * 2.5)  # the disks swim at vₛ/(2 s₀)
    table = Table(
        "spins",
        {"spin_rate": rpm, "speed": speeds, "error": [0.01] * 3},
        {"spin_rate": RPM, "speed": MM_S, "error": MM_S},
    )
    options = CurvesOptions(parameter="spin_rate", data=(DataSet(table),), free=("aspect",))
    plot, _ = graphs(slide_of(Subject(at("1 cm/s", Disks(2))), options))
    exact, fitted, measured = plot.traces
    assert (plot.x.label.unit, measured.x.tolist()) == ("rpm", [10, 20, 40])
    assert exact.y == pytest.approx(5 * exact.x * math.tau / 60 / 4)
    assert fitted.label.startswith("Fit: s₀ = 2.500")


def test_the_radius_and_the_spin_cannot_be_told_apart_by_speeds():
    problem = FitProblem(Subject(at("20 rpm")), (BENCH,), ("radius", "spin_rate", "viscosity"))
    fit = problem.solve()
    assert fit.values[0] * fit.values[1] == pytest.approx(9.1503e-3, 1e-5)
    assert sorted(cautions(fit)) == [
        "the data cannot tell radius and spin-rate apart: hold one of them fixed",
        "these measurements do not depend on viscosity",
    ]


@pytest.mark.parametrize(
    ("with_x_errors", "has_error_bars"), [(False, True), (True, True), (False, False)]
)
def test_the_errors_cover_the_truth_as_often_as_they_claim(with_x_errors, has_error_bars):
    """The disks swim at vₛ/(2 s₀), so the measurements are made without the solver."""
    random, trials, pulls = np.random.default_rng(1), 200, []
    truth = np.linspace(2, 4, 5 if has_error_bars else 30)
    for _ in range(trials):
        aspects = truth + 0.05 * with_x_errors * random.standard_normal(len(truth))
        columns = {
            "aspect": aspects,
            "speed": 9 / (2 * truth) + 0.03 * random.standard_normal(len(truth)),
        }
        columns |= {"error": 0 * truth + 0.03} if has_error_bars else {}
        columns |= {"x_error": 0 * truth + 0.05} if with_x_errors else {}
        table = Table("made up", columns, {"speed": MM_S, "error": MM_S})
        fit = FitProblem(Subject(at("1 cm/s", Disks())), (table,), ("surface_speed",)).solve()
        pulls.append((fit.values[0] - 9e-3) / fit.errors[0])
    for width, claim in ((1, 0.683), (2, 0.954)):
        by_chance = 3 * math.sqrt(claim * (1 - claim) / trials)
        assert np.mean(np.abs(pulls) < width) == pytest.approx(claim, abs=by_chance)


def test_a_constant_and_a_speed_are_recovered_together():
    aspects, truth = [1.2, 1.5, 2, 4, 8], Torus(stroke="1 + A cos θ", constants={"A": 0.7})
    speeds = [9 * truth.varied("aspect", aspect).solve().speed for aspect in aspects]
    table = Table("exact", {"aspect": aspects, "speed": speeds, "error": [0.1] * 5}, BENCH.units)
    start = Subject(at("1 cm/s", truth.varied("A", 0)))
    assert FitProblem(start, (table,), ("A", "surface_speed")).solve().values == pytest.approx(
        [0.7, 9e-3], 1e-6
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"free": ("aspect",)}, "gives the aspect of each row"),
        ({"free": ("gap",)}, "'gap' cannot be fitted"),
        ({"free": ("spin_rate", "surface_speed")}, "not both"),
        ({"subject": Subject()}, "real units"),
        (
            {"tables": (Table("t", BENCH.columns | {"error": [1, 1, np.nan, 1, 1, 1]}),)},
            "row 3, at aspect 2, has no error bar",
        ),
        (
            {"tables": (Table("t", {"aspect": [0.5, 2, 3], "speed": [1, 1, 1]}),)},
            "row 1, at aspect 0.5, has no value .* aspect must be",
        ),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(changes, cause):
    problem = FitProblem(Subject(at("20 rpm")), (BENCH,), ("surface_speed",))
    with pytest.raises(InputError, match=cause):
        replace(problem, **changes).solve()
