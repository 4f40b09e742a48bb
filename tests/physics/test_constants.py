"""Letters in a formula, and their values."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.fitting import predicted
from tanktread.physics import Disks, InputError, Necklace, Torus
from tanktread.physics.base.parameters import constant
from tanktread.physics.strokes.formula import StrokeFormula
from tanktread.physics.strokes.stroke import constants_in
from tanktread.physics.strokes.tokens import FUNCTIONS, FormulaError
from tanktread.physics.studies.curves import ORDER, Sweep, run_sweeps
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family
from tanktread.physics.treading.swimmer import ASPECT

T = np.linspace(0.1, 0.9, 7)
VALUES = {"A": 0.5, "a": 7.0, "k": 3.0, "s": 5.0, "α": 0.2, "Ω": 4.0}
WAVY = Disks(2, "B + A cos θ", {"A": 0.5, "B": 1})


@pytest.mark.parametrize(
    ("text", "letters", "expected"),
    [
        ("1 + A cos θ", "A", 1 + 0.5 * np.cos(T)),
        ("a + 2A - a A", "aA", 4.5),
        ("A θ + Aθ + θA", "A", 1.5 * T),
        ("cos(kθ) + cos kθ + cos k theta", "k", 3 * np.cos(3 * T)),
        ("sin2πkθ", "k", np.sin(6 * np.pi * T)),
        ("cos 2 k A θ", "kA", np.cos(3 * T)),
        ("αcosΩθ", "αΩ", 0.2 * np.cos(4 * T)),
        ("A(1 + cos^k θ)", "Ak", 0.5 + 0.5 * np.cos(T) ** 3),
        ("cos θ * A²", "A", np.cos(T) / 4),
        ("s + s0 + S0", "s", 9),
        ("E + PI + Π + COS(Θ) + 1E1", "", np.e + 2 * np.pi + np.cos(T) + 10),
        ("Acos θ + Asin(θ)", "", np.pi / 2),
        ("u = cos aspect*θ", "", np.cos(2) * T),
    ],
)
def test_formulas(text, letters, expected):
    assert constants_in(text) == tuple(letters)
    assert StrokeFormula(text)(T, 2.0, VALUES) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "position", "hint"),
    [
        ("A + coss(θ)", 4, "did you mean 'cos'"),
        ("1 + Bcos θ", 4, "'B cos'"),
        ("cos ktheta", 4, "'k theta'"),
        ("AB", 0, "one letter"),
        ("2 A1", 2, "one letter"),
        ("a_0", 0, "one letter"),
        ("sec θ", 0, "unknown name"),
        ("συν θ", 0, "unknown name"),
        ("cοs θ", 0, "unknown name"),  # with an omicron
        ("np.k", 3, "unknown name"),
        ("cos k*θ", 0, "in brackets"),
        ("cos k(θ - 1)", 0, "in brackets"),
        ("cos θ A", 0, "in brackets"),
        ("1/2A", 1, "add brackets"),
    ],
)
def test_mistakes_are_pointed_at(text, position, hint):
    with pytest.raises(FormulaError, match=hint) as caught:
        constants_in(text)
    assert caught.value.position == position


@given(
    st.sampled_from([*FUNCTIONS, "theta", "aspect"]), st.integers(0, 6), st.sampled_from("acsxK")
)
def test_a_stray_letter_in_a_name_is_never_a_constant(name, place, letter):
    try:
        letters = constants_in(f"{name[:place]}{letter}{name[place:]}(θ)")
    except FormulaError:
        return
    assert not letters or name == "log10"


@pytest.mark.parametrize("stroke", ["uniform", " Inextensible_Outer", np.cos, None])
def test_other_strokes_have_none(stroke):
    assert constants_in(stroke) == ()


@pytest.mark.parametrize(
    ("stroke", "constants", "cause"),
    [
        ("1 + A cos θ", None, r"A has no value \(at character 5"),
        ("cos x", {}, "the angle is theta"),
        ("1 + A cos θ", {"a": 1}, "no constant a, but it has A"),
        ("1 + Acos θ", {"A": 1}, "write A cos"),
        ("uniform", {"A": 1}, "no constant A"),
        (np.cos, {"A": 1}, "only a formula"),
        *[("A", {"A": 1, name: 1}, "one Latin or Greek") for name in ("e", "E", "θ", "Π", "AB", 1)],
        *[("A", {"A": value}, "A must be a number") for value in (np.nan, 2e6, "1", None, True)],
        ("A", [("A", 1)], "must map letters"),
        ("cos kθ", {"k": 1.5}, "jumps"),
        ("1/A", {"A": 0}, "pole"),
    ],
)
def test_refusals(stroke, constants, cause):
    with pytest.raises(InputError, match=cause):
        Torus(2, stroke, constants)


@pytest.mark.parametrize("kind", [Torus, Disks])
def test_a_constant_solves_as_its_number_does(kind):
    solution = kind(2, "1 + A cos kθ", {"k": 2, "A": 0.5}).solve()
    assert solution.results() == kind(2, "1 + 0.5 cos 2θ").solve().results()


def test_swimmers_are_values():
    given = {"B": 1, "A": 0.5}
    twin = Disks(2, "B + A cos θ", given)
    given["A"] = 9
    assert len({WAVY, twin, pickle.loads(pickle.dumps(twin)), WAVY.varied("A", 0.6)}) == 2
    assert twin.constants == {"A": 0.5, "B": 1} == twin.constants
    with pytest.raises(TypeError):
        twin.constants["A"] = 2
    assert repr(twin) == "Disks(aspect=2.0, stroke='B + A cos θ', constants={'B': 1.0, 'A': 0.5})"
    assert repr(Torus(constants={})) == "Torus(aspect=2.0, stroke='uniform')"
    assert Torus(constants={}).constants is None


def test_numbers_and_their_values():
    assert WAVY.numbers == (ASPECT, constant("B"), constant("A"))
    assert [WAVY.value_of(each.name) for each in WAVY.numbers] == [2, 1, 0.5]
    assert [Necklace().value_of(each.name) for each in Necklace().numbers] == [4, 0.05, 0]
    for call in (lambda: WAVY.value_of("stroke"), lambda: WAVY.varied("C", 1)):
        with pytest.raises(InputError, match="must be one of aspect"):
            call()


def test_varied_keeps_the_constants_that_are_used():
    assert WAVY.varied("A", 0.7).constants == {"A": 0.7, "B": 1}
    assert WAVY.varied("aspect", 3).constants == WAVY.constants
    assert WAVY.varied("stroke", "A sin θ") == Disks(2, "A sin θ", {"A": 0.5})
    assert WAVY.varied("stroke", "Uniform") == Disks(2)
    with pytest.raises(InputError, match="C has no value"):
        WAVY.varied("stroke", "A + C")


def sweep_of(swimmer, parameter, low, high, log=False):
    family = Family.of(Experiment(swimmer), parameter)
    return Sweep(family, parameter, "speed", low, high, log)


@pytest.mark.parametrize(("low", "log"), [(-2, False), (-2, True), (0.01, True)])
def test_a_curve_over_a_constant(low, log):
    sweep = sweep_of(WAVY, constant("B"), low, 2, log)
    assert {sweep} == {sweep_of(WAVY.varied("B", 0.1), constant("B"), low, 2, log)}
    assert sweep != sweep_of(WAVY.varied("A", 0.1), constant("B"), low, 2, log)
    *_, (_, curve) = run_sweeps([pickle.loads(pickle.dumps(sweep))])
    assert curve.y == pytest.approx(curve.x / 4 + Disks(2, "0.5 cos θ").solve().speed, abs=1e-6)


def test_curves_hold_constants_fixed():
    *_, (_, curve) = run_sweeps([sweep_of(Disks(2, "A", {"A": 3}), ASPECT, 2, 4)])
    assert curve.y == pytest.approx(1.5 / curve.x)
    assert sweep_of(WAVY, ORDER, 1, 4).swimmer(2) == WAVY


def test_predictions_over_a_constant():
    disks = Experiment(Disks(2, "A", {"A": 3}))
    assert predicted(disks, "speed", A=[2, 4]) == pytest.approx([0.5, 1])
    assert predicted(disks, "speed", aspect=[2, 4]) == pytest.approx([0.75, 0.375])
    with pytest.raises(InputError, match="no parameter"):
        predicted(disks, "speed", B=[2, 4])
