"""Noisy tables of a stroke are smoothed, and exact ones are not."""

import pickle
from dataclasses import FrozenInstanceError
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tanktread.physics import InputError, SampledStroke, SmoothedStroke, Torus
from tanktread.physics.strokes.smoothing import missing_angles, stroke_through

TURN = 2 * np.pi
ALL_ROUND = np.linspace(0, TURN, 721)
SMOOTH = {
    "wavy": lambda t: 1 + 0.5 * np.cos(2 * t),
    "uniform": np.ones_like,
    "extensible": lambda t: (2 + np.cos(t)) / 3,
    "skewed": lambda t: np.exp(np.sin(t)),
}
SHARP = {
    "kinks": lambda t: np.abs(np.sin(t - 1)),
    "half still": lambda t: np.maximum(0, np.cos(t)),
    "spike": lambda t: 1 + np.exp(-(((t - 1) / 0.1) ** 2)),
    "steps": lambda t: np.tanh(10 * np.sin(t)),
    "ripples": lambda t: 1 + 0.05 * np.cos(12 * t),
}
wavy = SMOOTH["wavy"]


def efficiency(stroke):
    return Torus(2, stroke).solve().efficiency


def measured(stroke, count, noise, seed=0, end=TURN):
    random = np.random.default_rng([seed, count])
    theta = random.uniform(0, end, count)
    return theta, stroke(theta) + random.normal(0, noise, count)


def four_digits(values):
    return np.array([float(f"{value:.4g}") for value in values])


@pytest.mark.parametrize(
    ("name", "unit", "noise"), [("scattered", 1, 0.02), ("ends", TURN / 360, 0.01)]
)
def test_measured_tables(name, unit, noise):
    path = Path(__file__).parent / "data" / f"{name}.csv"
    theta, u = np.loadtxt(path, delimiter=",", skiprows=1).T
    theta = theta * unit
    stroke = stroke_through(theta, u)
    assert efficiency(stroke) == pytest.approx(0.10466, 0.01)
    assert stroke.noise == pytest.approx(noise, 0.3)
    assert Torus(2, stroke).solve().order < 150
    assert missing_angles(theta) == []


@pytest.mark.parametrize("name", SMOOTH)
@pytest.mark.parametrize("count", [30, 100, 2000])
@pytest.mark.parametrize("noise", [0.003, 0.05])
def test_the_efficiency_is_as_good_as_the_noise_allows(name, count, noise):
    stroke = stroke_through(*measured(SMOOTH[name], count, noise))
    assert isinstance(stroke, SmoothedStroke)
    assert efficiency(stroke) == pytest.approx(efficiency(SMOOTH[name]), 8 * noise / count**0.5)


@pytest.mark.parametrize(("waves", "count"), [(5, 40), (20, 300), (100, 2000)])
def test_true_waves_survive(waves, count):
    stroke = stroke_through(*measured(lambda t: 1 + 0.3 * np.cos(waves * t), count, 0.02))
    assert stroke(ALL_ROUND[1:]) @ np.cos(waves * ALL_ROUND[1:]) / 360 == pytest.approx(0.3, 0.05)


@pytest.mark.parametrize("stroke", (SMOOTH | SHARP).values(), ids=SMOOTH | SHARP)
@pytest.mark.parametrize("count", [5, 12, 24, 36, 72, 1000])
def test_exact_tables_are_passed_through(stroke, count):
    for theta in (np.arange(count) * TURN / count, measured(stroke, count, 0)[0]):
        u = stroke(theta)
        for table in ((theta, u), (theta, four_digits(u)), (four_digits(theta), four_digits(u))):
            try:
                expected = SampledStroke(*table)
            except InputError:  # two angles were rounded to one
                continue
            assert stroke_through(*table) == expected


def test_an_exact_table_with_both_kinks_and_ripples():
    theta = np.radians(np.arange(0, 360, 5))
    u = np.abs(np.sin(theta - 1)) + 0.1 * np.cos(15 * theta)
    assert stroke_through(theta, u) == SampledStroke(theta, u)


@pytest.mark.parametrize("count", [5, 13, 73])
def test_a_true_jump_is_still_refused(count):
    theta = np.linspace(0, TURN, count)
    with pytest.raises(InputError, match="jumps"):
        stroke_through(theta, theta)


@pytest.mark.parametrize(
    ("theta", "noise"),
    [
        (np.linspace(0, TURN, 13), 0.01),
        (np.linspace(0, TURN, 73), 1e-4),
        (np.tile(np.arange(12) * TURN / 12, 4), 0.05),
    ],
)
def test_repeated_angles_may_differ_by_noise(theta, noise):
    u = wavy(theta) + np.random.default_rng(0).normal(0, noise, len(theta))
    assert stroke_through(theta, u)(ALL_ROUND) == pytest.approx(wavy(ALL_ROUND), abs=3 * noise)


@pytest.mark.parametrize("amount", [2, 10, 25])
def test_the_amount_is_the_half_width(amount):
    theta = ALL_ROUND[:-1]
    wave = np.cos(100 / amount * theta)
    assert SmoothedStroke(theta, wave, amount)(theta) == pytest.approx(wave / 2, abs=0.01)
    bump = SmoothedStroke(theta, 1.0 * (theta == 0), amount)
    assert bump(np.radians(amount)) / bump(0) == pytest.approx(0.5, abs=0.1)


@pytest.mark.parametrize("amount", [None, 1e-9, 1, 5, 30, 180])
def test_it_does_not_swing_in_a_gap(amount):
    stroke = SmoothedStroke(*measured(wavy, 100, 0.02, end=np.radians(240)), amount)
    assert np.abs(stroke(ALL_ROUND) - 1).max() < 0.8


@settings(max_examples=15)
@given(st.integers(0, 99), st.floats(-9, 9), st.sampled_from([-3, 1e-30, 1e30]))
def test_it_follows_a_turn_a_scale_and_any_order(seed, turn, scale):
    theta, u = measured(wavy, 40, 0.02, seed)
    moved = SmoothedStroke(theta[::-1] + turn, scale * u[::-1])
    assert moved(ALL_ROUND + turn) / scale == pytest.approx(SmoothedStroke(theta, u)(ALL_ROUND))


def test_the_most_samples():
    stroke = stroke_through(*measured(wavy, 100_000, 0.05))
    assert stroke(ALL_ROUND) == pytest.approx(wavy(ALL_ROUND), abs=3e-3)


def test_it_is_a_value_that_keeps_its_samples():
    theta, u = measured(wavy, 50, 0.02)
    stroke = SmoothedStroke(theta, u)
    assert (stroke.theta, stroke.u) == (tuple(theta), tuple(u))
    twins = [pickle.loads(pickle.dumps(stroke)), stroke_through(theta, u, stroke.amount)]
    assert len({stroke, *twins, SmoothedStroke(theta, u, 3)}) == 2
    assert all((twin(ALL_ROUND) == stroke(ALL_ROUND)).all() for twin in twins)
    assert stroke_through(theta, u, 0) == SampledStroke(theta, u)
    with pytest.raises(FrozenInstanceError):
        stroke.amount = 1


@pytest.mark.parametrize("speed", [0, 0.1, 7])
def test_equal_speeds(speed):
    assert SmoothedStroke([0, 1, 2], [speed] * 3)(ALL_ROUND) == pytest.approx(speed)


@pytest.mark.parametrize("amount", [-1, 181, np.nan, np.inf, "5", True, False])
def test_impossible_amounts(amount):
    with pytest.raises(InputError, match="amount of smoothing"):
        stroke_through([0, 1, 2], [1, 2, 3], amount)


@pytest.mark.parametrize("make", [SmoothedStroke, stroke_through])
@pytest.mark.parametrize(
    ("theta", "u", "cause"),
    [
        ([0, 90, 180], [1, 2, 1], "degrees"),
        ([1, 1, 1], [1, 1, 1], "3 different"),
        ([0, 1, 2], [1, np.nan, 1], "finite"),
        ([0, 1, 2], [1, 2, 3, 4], "3 samples"),
    ],
)
def test_impossible_samples(make, theta, u, cause):
    with pytest.raises(InputError, match=cause):
        make(theta, u)


@pytest.mark.parametrize(
    ("degrees", "missing"),
    [
        (np.r_[0:201:10], [(200, 360)]),
        (np.r_[0:181:30], [(180, 360)]),
        (np.r_[-90:91:5], [(90, 270)]),
        (np.r_[0:101:5, 140:251:5, 330:361:5], [(100, 140), (250, 330)]),
        (np.r_[0:101:5, 150, 200:360:5], [(100, 150), (150, 200)]),
        (np.r_[0:361:90], []),
        (np.r_[0:100:10, 110:360:10], []),
        (np.r_[0:300:1, 300:360:10], []),
    ],
)
def test_missing_angles(degrees, missing):
    found = np.degrees(missing_angles(np.radians(degrees[::-1])))
    assert found == pytest.approx(np.array(missing, float))


@pytest.mark.parametrize("count", [10, 30, 100, 2000])
def test_chance_leaves_no_angles_missing(count):
    assert not any(missing_angles(measured(wavy, count, 0, seed)[0]) for seed in range(50))


def test_a_gap_among_random_angles():
    theta, _ = measured(wavy, 100, 0, end=5)
    assert missing_angles(theta) == [(theta.max(), theta.min() + TURN)]
