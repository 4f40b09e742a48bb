"""Drawn sections: their geometry, their refusals, and the laws that their flows obey."""

import pickle

import numpy as np
import pytest

from tanktread.physics import FreeSurface, Gravity, InputError, Outline, ShapeError, Torus, Tube
from tanktread.physics.torus.outline import PRESETS

HOOK = "-2:0:-0.36;-1:0.25:0;1:1:0;2:0:-0.62;3:-0.1:0"
WRY = "-3:0:-0.03;-2:0.03:0.11;-1:-0.26:0.17;1:1:0;2:0:0.25;3:-0.06:0.09"
UNEVEN = "1 + 0.4 sin θ + 0.3 cos 2θ"


def around(outline, count):
    return outline.points(np.arange(count) * (2 * np.pi / count))


@pytest.mark.parametrize("text", [*PRESETS, HOOK, WRY, "-7:0.06:0;1:1:0"])
def test_the_distance_to_a_dented_outline_is_that_to_its_nearest_point(text):
    section = Outline(text).section
    offsets = np.random.default_rng(0).uniform(-1, 1, (300, 2)) @ [section.half_length + 1, 2j]
    polygon = section.point(np.linspace(0, 2 * np.pi, 8001))
    windings = np.diff(np.unwrap(np.angle(polygon - offsets[:, None]))).sum(axis=1) / (2 * np.pi)
    nearest = np.abs(polygon - offsets[:, None]).min(axis=1)
    offsets, windings, nearest = (each[nearest > 0.02] for each in (offsets, windings, nearest))
    expected = np.where(np.abs(windings) > 0.5, -nearest, nearest)
    assert section.distance(offsets) == pytest.approx(expected, abs=1e-4)
    assert np.abs(section.nearest_point(offsets) - offsets) == pytest.approx(nearest, abs=1e-4)
    assert np.abs(section.distance(polygon)).max() < 1e-13
    extremes = polygon.real.min(), polygon.real.max(), polygon.imag.min(), polygon.imag.max()
    assert section.extent == pytest.approx(extremes, abs=1e-6)


def test_the_volume_is_that_of_a_stack_of_discs():
    torus = Torus(3, outline=HOOK)
    r, z = (around(torus.outline, 4000) + np.array([3, 0])).T
    discs = np.pi * (r**2 + np.roll(r, 1) ** 2) / 2 @ (z - np.roll(z, 1))
    assert torus.solve(1e-3).volume == pytest.approx(discs, 1e-5)


@pytest.mark.parametrize("count", [3, 6, 9, 12])
@pytest.mark.parametrize("way", [1, -1])
def test_an_outline_passes_through_its_points_from_the_first(count, way):
    angles = 0.7 + way * 2 * np.pi * (np.arange(count) + 0.2 * np.sin(np.arange(count))) / count
    points = np.column_stack([np.cos(angles), 1.6 * np.sin(angles)])
    outline = Outline.through(points)
    assert outline.miss(points) < 1e-12
    assert outline.points(0) == pytest.approx(points[0])
    assert Outline.through([*points, points[0]]) == outline


def test_a_traced_outline_is_fitted_from_its_outermost_point_whatever_its_order():
    traced = around(Outline("teardrop"), 300)
    traced += np.random.default_rng(1).normal(0, 1e-3, traced.shape)
    outline = Outline.fitted(traced)
    assert outline.miss(traced) < 0.04 < Outline.fitted(traced, 1).miss(traced)
    assert outline.points(0) == pytest.approx(traced[traced[:, 0].argmax()], abs=0.04)
    assert Outline.fitted(np.roll(traced[::-1], 77, axis=0)).miss(around(outline, 50)) < 1e-9
    assert Torus(outline=outline).solve(1e-4).speed == pytest.approx(0.59689769, 5e-3)


def test_an_outline_is_the_same_as_text_as_code_and_in_another_process():
    outline = Outline.through([[1, 0.1], [0.2, 1.3], [-0.9, 0.4], [-0.5, -1], [0.6, -0.8]])
    assert Outline(str(outline)) == Outline(outline.coefficients) == outline
    torus = Torus(0.612, outline="Sleeve")
    assert repr(torus) == "Torus(aspect=0.612, stroke='uniform', outline=Outline('sleeve'))"
    assert pickle.loads(pickle.dumps(torus)).varied("aspect", 0.7).aspect == 0.7


@pytest.mark.parametrize(
    ("coefficients", "reason", "place"),
    [
        ({1: 1, 2: 0.7}, "crosses itself", (-0.7, 0)),
        ({1: 1, 2: 0.49}, "dent is too sharp", (-0.51, 0)),
        ({1: 1, -2: 0.49}, "tip is too sharp", None),
        ({-1: 1}, "clockwise", (1, 0)),
        ({1: 1, -1: 1}, "no area|crosses", None),
    ],
)
def test_a_shape_that_cannot_be_solved_is_refused_with_its_place(coefficients, reason, place):
    with pytest.raises(ShapeError, match=reason) as refusal:
        Outline(coefficients)
    error = pickle.loads(pickle.dumps(refusal.value))
    assert error.reason in str(error)
    assert place is None or error.place == pytest.approx(place, abs=0.01)


def test_a_thin_neck_is_refused_at_the_neck():
    with pytest.raises(ShapeError, match="neck is too thin") as refusal:
        Outline({1: 1.25, -1: -0.75, 3: -0.248, -3: -0.248})
    assert np.abs(refusal.value.place) == pytest.approx([0.004, 0], abs=1e-3)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Outline("1:1"), "k:re:im"),
        (lambda: Outline("1:1:0;1:2:0"), "two terms"),
        (lambda: Outline({1.5: 1}), "whole number"),
        (lambda: Outline({1: float("nan")}), "must be a number"),
        (lambda: Outline({0: 1}), "not zero"),
        (lambda: Outline([1, 2]), "such as"),
        (lambda: Outline.through([[0, 0], [1, 1], [2, 2]]), "no area"),
        (lambda: Outline.through([[0, 0], [1, 1]]), "at least 3"),
        (lambda: Outline.through(around(Outline("bean"), 80)), "Outline.fitted"),
        (lambda: Torus(elongation=2, outline="bean"), "not both"),
        (lambda: Torus(0.52, outline="sleeve"), "hole closes.*at least 0.53"),
        (lambda: Torus(0.612), "from 1.001"),
        (lambda: Torus(2, outline={1: 1}), "such as Outline"),
        (lambda: Torus(2, outline=Outline({1: 1, 31: 0.016})), "too intricate"),
    ],
)
def test_bad_input_is_refused_by_name(make, words):
    with pytest.raises(InputError, match=words):
        make()


@pytest.mark.parametrize("stroke", ["inextensible", "optimal", UNEVEN])
def test_a_circle_drawn_anywhere_at_any_size_swims_as_the_series_says(stroke):
    exact = Torus(2.5, stroke).solve()
    drawn = Torus(0.5, stroke, outline=Outline({0: 0.25 + 2j, 1: 0.3})).solve()
    for name, power in ("speed", 0), ("power", 1), ("drag", 1), ("hole_flux", 2), ("stresslet", 2):
        assert getattr(drawn, name) == pytest.approx(0.3**power * getattr(exact, name), 2e-9, 1e-9)


def test_a_section_and_its_mirror_image_swim_alike():
    hook = Outline(HOOK)
    image = Outline({k: c.conjugate() for k, c in hook.coefficients.items()})
    one, other = (Torus(3, outline=each).solve() for each in (hook, image))
    assert (one.speed, one.power) == pytest.approx((other.speed, other.power), 2e-9)
    assert one.stresslet == pytest.approx(-other.stresslet, 2e-9)


def test_no_stroke_beats_the_optimal_one_and_thrust_adds_up_to_the_speed():
    best = Torus(2, "optimal", outline="teardrop", surroundings=FreeSurface(1))
    efficiency = best.solve(1e-7).efficiency
    for change in (0.05, -0.05):
        nudged = best.varied("stroke", lambda t, by=change: best.profile(t) + by * np.sin(t))
        solution = nudged.solve(1e-6)
        assert 0.9 * efficiency < solution.efficiency < efficiency
    theta = np.arange(400) * (2 * np.pi / 400)
    assert 2 * np.pi * solution.thrust_density(theta).mean() == pytest.approx(solution.speed, 1e-5)


@pytest.mark.parametrize(
    "torus",
    [
        Torus(3, UNEVEN, outline=HOOK, gravity=Gravity(9, lean=180)),
        Torus(2, UNEVEN, outline="teardrop", surroundings=Tube(0.3)),
    ],
)
def test_the_flow_holds_up_to_the_skin_whose_traction_bears_the_weight(torus):
    solution, count = torus.solve(), 700
    theta = (np.arange(count) + 0.3) * (2 * np.pi / count)
    terms = torus.outline.coefficients.items()
    place = torus.aspect + sum(c * np.exp(1j * k * theta) for k, c in terms)
    slope = sum(1j * k * c * np.exp(1j * k * theta) for k, c in terms)
    points = np.column_stack([place.real, 0 * theta, place.imag])
    skin = torus.profile(theta) * slope / np.abs(slope)
    assert np.abs(solution.velocity(points) @ [1, 0, 1j] - skin).max() < 2e-8
    areas = 2 * np.pi * place.real * np.abs(slope) * (2 * np.pi / count)
    traction = solution.traction(points) @ [1, 0, 1j]
    assert traction.imag @ areas == pytest.approx(-torus.weighing.axial_weight, abs=1e-5)
    assert -(traction * skin.conj()).real @ areas == pytest.approx(solution.power, 1e-7)


def test_the_error_of_the_optimal_stroke_covers_its_rounding():
    outline = Outline({-2: -0.0246 - 0.1733j, 1: 1.2, 2: 0.0642 - 0.0214j, 3: 0.0565 - 0.0061j})
    torus = Torus(2.4125, "optimal", outline=outline)
    usual, finest = torus.solve_quietly(), torus.solve_quietly(1e-13)
    for name in ("speed", "power", "efficiency"):
        allowed = usual.uncertainty(name) + finest.uncertainty(name)
        assert getattr(usual, name) == pytest.approx(getattr(finest, name), abs=allowed)
