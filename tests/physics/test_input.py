"""Strokes as people give them, and a clear refusal of everything else."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tanktread.physics import Disks, InputError, Necklace, SampledStroke, Torus, sweep
from tanktread.physics.strokes.formula import StrokeFormula
from tanktread.physics.strokes.tokens import FormulaError

T = np.linspace(0.1, 6, 7)
SPEED = 0.61219513949  # of 1 + 0.5 cos 2θ at aspect 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1+0.5cos(2θ)", 1 + 0.5 * np.cos(2 * T)),
        ("u(θ) = 1 + 0,5·cos 2θ", 1 + 0.5 * np.cos(2 * T)),
        ("1 + 1/2 cos(2*theta)", 1 + 0.5 * np.cos(2 * T)),
        ("cos^2(theta)", np.cos(T) ** 2),
        ("cos(theta)^2", np.cos(T) ** 2),
        ("np.cos(theta)**2", np.cos(T) ** 2),
        ("cos²θ", np.cos(T) ** 2),
        ("Sin(THETA + Pi)", -np.sin(T)),
        ("2sinθcosθ", np.sin(2 * T)),
        ("(aspect − 1)/(s0 + cos θ)", 2 / (3 + np.cos(T))),
        ("-2^2 + 2^-1 + 2^3^2", 508.5),
        ("e^sin(θ) + 1e-1", np.exp(np.sin(T)) + 0.1),
        ("|sin θ||cos θ|", abs(np.sin(T) * np.cos(T))),
        ("max(0,1 - θ)", np.maximum(0, 1 - T)),
        ("(1 + θ)(2 - θ)", (1 + T) * (2 - T)),
        ("√2 π", 2**0.5 * np.pi),
    ],
)
def test_formulas(text, expected):
    assert StrokeFormula(text)(T, 3.0) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "position", "hint"),
    [
        ("1 + coss(theta)", 4, "did you mean 'cos'"),
        ("unifrom", 0, "did you mean 'uniform'"),
        ("cos(theta", 9, r"expected '\)'"),
        ("1 +", 3, "formula ends"),
        ("", 0, "formula ends"),
        ("1 2", 2, "unexpected"),
        ("9^9^9^9", 3, "too large"),
        ("exp(-9^9^9)", 6, "too large"),
        ("1/0", 1, "not a real number"),
        ("θ/2π", 1, "add brackets"),
        ("cos θ/2", 0, "in brackets"),
        ("sin^-1(θ)", 3, "asin"),
        ("__import__('os')", 0, "no meaning"),
        ("theta.real", 5, "no meaning"),
        ("(" * 50 + "1" + ")" * 50, 21, "nested"),
        ("-" * 400 + "1", 21, "nested"),
    ],
)
def test_mistakes_are_pointed_at(text, position, hint):
    with pytest.raises(FormulaError, match=hint) as caught:
        Torus(stroke=text)
    assert caught.value.position == position


PIECES = [*"0129.,+-*/^()| θπe²√", "cos", "max", "exp", "log", "aspect", "1e308", "tan"]


@settings(max_examples=300)
@given(st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=12).map("".join)))
def test_any_text_gives_a_stroke_or_an_input_error(text):
    try:
        solution = Disks(2, text).solve_quietly(1e-3)
    except InputError:
        return
    assert np.isfinite([solution.speed, solution.power, solution.error]).all()


@pytest.mark.parametrize(
    "stroke",
    [
        lambda theta: 1 + 0.5 * np.cos(2 * theta),
        lambda theta: 1 + 0.5 * math.cos(2 * theta),
        lambda theta: 0.5 + math.cos(theta) ** 2 if theta > 1 else 1.5 - math.sin(theta) ** 2,
    ],
)
def test_callables(stroke):
    assert Torus(2, stroke).solve().speed == pytest.approx(SPEED, 1e-10)


def test_constant_callable_and_names_in_any_case():
    assert Torus(2, lambda theta: 1).solve().speed == pytest.approx(Torus(2).solve().speed)
    assert Torus(2, " Inextensible_Outer ") == Torus(2, "inextensible-outer")


@given(st.integers(0, 1000), st.floats(-20, 20), st.booleans())
def test_samples_in_any_order_and_spacing(seed, start, closed):
    random = np.random.default_rng(seed)
    theta = start + (np.arange(90) + random.uniform(0, 0.6, 90)) * 2 * np.pi / 90
    theta = random.permutation(np.append(theta, theta[0] + 2 * np.pi) if closed else theta)
    stroke = SampledStroke(theta, 1 + 0.5 * np.cos(2 * theta))
    assert Torus(2, stroke).solve(1e-7).speed == pytest.approx(SPEED, 1e-5)


@pytest.mark.parametrize("last", [6.28, 6.2832, 6.28318531])
def test_a_rounded_turn_still_closes(last):
    theta = np.append(np.arange(36) * np.pi / 18, last)
    assert len(SampledStroke(theta, np.sin(theta)).theta) == 36


@pytest.mark.parametrize(
    ("stroke", "cause"),
    [
        ("theta", "jumps by 6.28 between theta = 2π and 0"),
        ("sign(sin(theta - 1))", "jumps by 2"),
        ("sin(5θ) + 1e-5 sign(sin(θ - 1))", "jumps by 2e-05"),
        ("tan(theta - 1)", "pole"),
        ("1/cos(theta)^2", "pole|jumps"),
        ("1/sin(theta)", "pole"),
        ("log(abs(sin(theta - 1)))", "pole|jumps"),
        ("sqrt(cos(theta))", "not a real number"),
        ("cos(8192 theta)", "too fast"),
        ("1e-200", "at least"),
        ("1+" * 300 + "1", "500 characters"),
        (lambda theta: np.nan, "not a real number"),
        (lambda theta: 1j * theta, "real number"),
        (lambda theta: [1, 2], "for each angle"),
        (lambda: 1, "TypeError"),
        (None, "a name"),
        (1.0, "a name"),
    ],
)
def test_impossible_strokes(stroke, cause):
    with pytest.raises(InputError, match=f"^stroke.*({cause})"):
        Torus(2, stroke)


@pytest.mark.parametrize(
    "stroke", ["|θ - π|", "sqrt|sin θ|", "tanh(200 sin θ)", "1/(1.0001 + cos θ)"]
)
def test_steep_but_continuous_strokes_are_allowed(stroke):
    assert Torus(2, stroke).solve_quietly(1e-3).power > 0


@pytest.mark.parametrize(
    ("theta", "u", "cause"),
    [
        ([0, 90, 180, 270], [1, 2, 1, 2], "degrees"),
        ([0, 1, 2], [1, 2, 3, 4], "3 samples"),
        ([0, 1], [1, 2], "3 to"),
        ([0, 1, 1, 2], [1, 2, 3, 4], "jumps from 2 to 3"),
        ([0, 2, 4, 2 * np.pi], [1, 1, 1, 2], "jumps from 2 to 1"),
        ([0, 1, 2], [1, np.nan, 2], r"u\[1\] is nan"),
        ([0, 1, 2], ["a", "b", "c"], "real numbers"),
        ([[0, 1, 2]], [[1, 2, 3]], "flat"),
    ],
)
def test_impossible_samples(theta, u, cause):
    with pytest.raises(InputError, match=cause):
        SampledStroke(theta, u)


NONSENSE = [np.nan, np.inf, -1, 0, "2", None, True, 2j, [2], 10**400]


@pytest.mark.parametrize(
    ("kind", "name", "beyond", "allowed"),
    [
        (Torus, "aspect", [1.0009, 10_001], "1.001 to 10000"),
        (Disks, "aspect", [1, 1e5], "1.001 to 10000"),
        (Necklace, "spheres", [1, 1001, 2.5], "whole number from 2 to 1000"),
        (Necklace, "gap", [0.0099, 100.1], "0.01 to 100"),
    ],
)
def test_parameters_past_their_limits(kind, name, beyond, allowed):
    for value in [*beyond, *NONSENSE]:
        with pytest.raises(InputError, match=f"^{name} .*{allowed}"):
            kind(**{name: value})


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Torus().solve(0), "tolerance"),
        (lambda: Torus().solve(np.nan), "tolerance"),
        (lambda: Torus().solve("1e-3"), "tolerance"),
        (lambda: Torus().solve(1e-3, order=4), "not both"),
        (lambda: Torus().solve(order=0), "order"),
        (lambda: Torus().solve(order=2.5), "order"),
        (lambda: Necklace().solve(order=221), "order .* 220"),
        (lambda: Torus().solve().velocity([1, 2]), r"\(\.\.\., 3\)"),
        (lambda: Disks().solve().velocity([1, 2, 3]), r"\(\.\.\., 2\)"),
        (lambda: Torus().solve().velocity(3.0), "shape"),
        (lambda: Torus().solve().pressure([1, np.nan, 0]), "finite"),
        (lambda: Torus().solve().pressure([1, np.inf, 0]), "finite"),
        (lambda: Torus().solve().pressure([[1, 2, 3], [1]]), "equal length"),
        (lambda: Torus().solve().pressure(["1", "2", "3"]), "real numbers"),
        (lambda: Torus().solve().velocity([9, 9, 9], mode="towed"), "mode"),
        (lambda: Torus().solve().velocity([9, 9, 9], frame="world"), "frame"),
        (lambda: Disks().solve().velocity([9, 9], mode="glider"), "Stokes' paradox"),
        (lambda: Disks().solve().traction([9, 9], mode="pump"), "Stokes' paradox"),
        (lambda: Necklace(3, 1).solve().stream_function([9, 9, 9]), "no stream function"),
        (lambda: sweep(Torus()), "list"),
        (lambda: sweep([Torus(), 2]), "item 1"),
        (lambda: sweep([Torus()], executor=4), "executor"),
    ],
)
def test_bad_arguments(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
