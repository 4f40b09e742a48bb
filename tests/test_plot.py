"""`tanktread.ui.plot`, on a user's own axes."""

import re
import subprocess
import sys

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from support.command import ROOT, without_display
from tanktread.physics import Disks, InputError, Necklace, Torus
from tanktread.ui import plot

WAVY = Torus(2, lambda theta: 1 + 0.5 * np.cos(theta))
POLYNOMIAL = Torus(2, np.polynomial.Polynomial([1, 0.2 * np.pi, -0.1]))
DRAWINGS = {
    "flow": lambda ax: plot.flow(WAVY.solve(), ax),
    "flow of an unhashable stroke": lambda ax: plot.flow(POLYNOMIAL.solve(order=40), ax),
    "curve": lambda ax: plot.curve(POLYNOMIAL, "aspect", [2, 3], ax=ax, tolerance=1e-3),
    "map": lambda ax: plot.map(Necklace(), ("spheres", [3, 4]), ("gap", [1, 2]), ax=ax),
    "space": lambda ax: plot.space(WAVY.solve(), ax),
}


def rendered(figure):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.array(canvas.buffer_rgba(), int)[..., :3]


def colour_at(ax, image, x, y):
    column, row = ax.transData.transform((x, y))
    return image[len(image) - 1 - int(row), int(column)]


@pytest.mark.parametrize("name", DRAWINGS)
def test_the_rest_of_the_figure_and_the_settings_are_left_alone(name):
    figure = Figure((8, 3.5))
    mine, other = figure.subplots(1, 2)
    other.plot([0, 1], [1, 0])
    before, settings = rendered(figure), mpl.rcParams.copy()
    assert DRAWINGS[name](mine) is mine
    after = rendered(figure)
    assert np.array_equal(after[:, 405:], before[:, 405:])
    assert np.abs(after - before).mean() > 0.3
    assert figure.axes == [mine, other]
    assert mpl.rcParams.copy() == settings


@pytest.mark.parametrize(("field", "z", "x"), [("speed", -0.9, 0), ("pressure", -1.4, 1.6)])
def test_a_colour_is_the_value_of_the_very_solution_that_was_given(field, z, x):
    rough, exact = Necklace(4, 0.05).solve(order=1), Necklace(4, 0.05).solve()
    ax = plot.flow(rough, field=field, frame="lab", layers=(), colour_limits=(-1, 1.5))
    image, point = rendered(ax.figure), [x, 0, z]

    def expected(solution):
        speed = np.linalg.norm(solution.velocity(point, frame="lab"))
        value = speed if field == "speed" else solution.pressure(point)
        return np.array(ax.images[0].to_rgba(np.array([value]), bytes=True)[0, :3], int)

    assert np.abs(colour_at(ax, image, z, x) - expected(rough)).max() <= 2
    assert np.abs(expected(exact) - expected(rough)).max() > 4


def test_circles_stay_round_when_the_figure_is_resized():
    ax = plot.flow(Disks().solve(), limits=(-6, 6, 0, 4))
    ax.figure.set_size_inches(3, 7)
    rendered(ax.figure)
    assert ax.bbox.width / ax.bbox.height == pytest.approx(3)


def test_curves_are_at_the_given_values_and_can_be_told_apart():
    ax = plot.curve(Disks(), "aspect", [5, 2, 4], label="first")
    plot.curve(Torus(), "aspect", np.linspace(3, 9, 4), ax=ax)
    disks, torus = ax.lines
    assert disks.get_xydata() == pytest.approx(np.array([[2, 1 / 4], [4, 1 / 8], [5, 1 / 10]]))
    assert disks.get_color() != torus.get_color()
    assert disks.get_linestyle() != torus.get_linestyle()
    assert ax.get_xlim() == (2, 9)
    assert ax.get_ylim()[1] > torus.get_ydata().max()
    assert ax.legend().get_texts()[0].get_text() == "first"


def test_a_logarithmic_axis_stays_so():
    ax = Figure().add_subplot(xscale="log", yscale="log")
    plot.curve(Disks(), "aspect", [2, 20, 200], ax=ax)
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "log")
    assert 0 < ax.get_ylim()[0] < 1 / 400


def test_a_map_has_the_colours_of_its_results():
    """The disks' speed is 1/(2s₀) for a stroke of 1, and is linear in the stroke."""
    swimmer = Disks(stroke="A", constants={"A": 1})
    ax = plot.map(swimmer, ("aspect", np.linspace(2, 5, 13)), ("A", [1, 2, 3]), "speed")
    image = ax.images[0].get_array()
    corners = image[0, 0], image[0, -1], image[-1, 0], image[-1, -1]
    assert corners == pytest.approx((1 / 4, 1 / 10, 3 / 4, 3 / 10), 0.01)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda ax: plot.flow(Torus(), ax), r"solve\(\)"),
        (lambda ax: plot.flow(Disks().solve(), ax, mode="pump"), "mode must be one of swimmer,"),
        (lambda ax: plot.flow(Disks().solve(), ax, "heat"), "field"),
        (lambda ax: plot.flow(Disks().solve(), "speed"), "ax must be"),
        (lambda ax: plot.flow(Disks().solve(), ax, colour_limits=(1, 0)), "rise"),
        (lambda ax: plot.flow(Disks().solve(), ax, density="thick"), "density"),
        (lambda ax: plot.space(Disks().solve(), ax, elevation=200), "elevation"),
        (lambda ax: plot.curve(Torus(), "gap", [1, 2], ax=ax), "aspect"),
        (lambda ax: plot.curve(Torus(), "aspect", [0.5, 2], ax=ax), "1.001"),
        (lambda ax: plot.curve(Torus(), "aspect", 2, ax=ax), "two or more"),
        (lambda ax: plot.curve(Torus(), "aspect", [2, 3], "joy", ax), "result"),
        (lambda ax: plot.map(Necklace(), ("gap", [1, 2]), ("gap", [1, 2]), ax=ax), "twice"),
        (lambda ax: plot.map(Necklace(), "spheres", "gap", ax=ax), "values"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(call, message):
    ax = Figure().add_subplot()
    with pytest.raises(InputError, match=message):
        call(ax)
    assert not ax.has_data()


def test_the_tutorial_runs_with_no_display_and_no_qt_and_gives_its_pictures(tmp_path):
    page = (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
    script = "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    script += "import sys\nassert not {'PySide6', 'vispy'} & set(sys.modules)"
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", script],
        cwd=tmp_path,
        env=without_display(MPLBACKEND="agg"),  # on Windows pyplot would choose Qt by itself
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.stderr, done.stdout) == ("", "".join(re.findall(r"\)  # (.*\n)", script)))
    names = re.findall(r"\(images/(.*?)\)", page)
    assert sorted(names) == sorted(path.name for path in tmp_path.glob("*.png"))
    for name in names:
        with Image.open(tmp_path / name) as new, Image.open(ROOT / "docs/images" / name) as shown:
            assert new.size == shown.size
