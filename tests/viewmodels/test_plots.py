"""Curves, profiles and the gallery as plain data."""

from dataclasses import replace

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Torus
from tanktread.viewmodels.document.edits.printing import printed
from tanktread.viewmodels.document.examples.gallery import FIGURES
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.wording import deviation_remark
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.model.views import CurvesOptions, ProfileOptions
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

THETA = np.linspace(0, 2 * np.pi, 721)


def graphs(slide):
    return [part.content for part in page_parts(SolvedSlide(printed(slide)))]


@pytest.mark.parametrize(
    ("swimmer", "chart", "label"),
    [
        (Torus(), CurvesOptions("efficiency"), "12.88 % at 1.174"),
        (Torus(stroke="inextensible"), CurvesOptions("speed", log_x=True), "0.1902 at 3.172"),
        (Disks(), CurvesOptions("efficiency"), "7.507 % at 1.144"),
        (Necklace(), CurvesOptions("speed", "spheres"), "0.3707 at 4"),
        (Necklace(), CurvesOptions("efficiency", "gap", (0.05, 0.5)), "4.679 % at 0.087"),
    ],
)
def test_maxima(swimmer, chart, label):
    (graph,) = graphs(slide_of(Subject(swimmer), replace(chart, extras=frozenset({"maxima"}))))
    assert [mark.text for mark in graph.marks] == [label]


def test_a_maximum_that_two_curves_share_is_labelled_once():
    chart = CurvesOptions("efficiency", "aspect", (1.1, 4), extras=frozenset({"maxima"}))
    (graph,) = graphs(slide_of(Subject(Necklace(4, 1)), replace(chart, others=(Necklace(6, 1),))))
    assert len(graph.marks) == 1


def test_the_figures_follow_their_captions():
    def looks(number):
        return [
            (t.colour, t.pattern) for graph in graphs(FIGURES[number - 1]) for t in graph.traces
        ]

    red, yellow, blue = (("uniform", "solid"), ("inextensible", "solid"), ("extensible", "solid"))
    limit, dots = ("text", "dashed"), ("necklace", "solid")
    assert looks(3) == [red, limit, ("text", "none")]
    assert looks(5) == [red, dots, limit]
    assert looks(7) == [red, yellow, blue] * 2
    assert looks(8) == [red, yellow, ("inextensible", "dashed"), blue]
    assert looks(9) == [red, yellow, blue, dots, limit]
    for number, index, most in ((5, 1, 28), (9, 3, 12)):
        aspects = graphs(FIGURES[number - 1])[0].traces[index].x
        assert aspects.tolist() == [Necklace(n).aspect for n in range(2, most + 1)]
    drag = graphs(FIGURES[2])[0].traces[0]
    assert np.interp(10, drag.x, drag.y) == pytest.approx(11 * 0.7843079, 1e-4)


@pytest.mark.parametrize(
    "swimmer",
    [
        Torus(1.3, "exp(sin θ)"),
        Disks(1.2, "1 + cos 2θ"),
        Necklace(3, 0.5),
        Necklace(3, 0.5, (1, 0, 2)),
    ],
)
def test_the_thrust_sums_to_the_speed(swimmer):
    solution = swimmer.solve()
    assert np.trapezoid(solution.thrust_density(THETA), THETA) == pytest.approx(
        solution.speed, 1e-6
    )


def test_a_profile_along_a_line_crosses_the_axis_and_skips_the_body():
    profile = ProfileOptions("line", "upward", (0.5, -4.0, 0.5, 4.0))
    (graph,) = graphs(slide_of(Subject(), profile))
    distance, values = graph.traces[0][:2]
    exact = Torus().solve().velocity(np.c_[distance - 4, 0 * distance, 0 * distance + 0.5])[:, 0]
    assert np.isnan(exact).any()
    assert values == pytest.approx(exact, nan_ok=True)


def test_deviation_of_measurements():
    table = Table(
        "lab", {"aspect": [2, 2, 0.5], "speed": [0.26, 0.24, 1], "error": [0.01, 0.005, 1]}
    )
    remark = deviation_remark(FitProblem(Subject(Disks()), (table,), ()).compare(table)[0])
    for part in ("2 points", "4.00 % rms", "χ² per point 2.50", "1 more"):
        assert part in remark
