"""The natural scale of a parameter, and curves of a result against one."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.necklace.problem import GAP, SPHERES
from tanktread.physics.studies import curves
from tanktread.physics.studies.curves import ORDER, Sweep, run_sweeps
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family
from tanktread.physics.treading.swimmer import ASPECT

LINEAR = replace(GAP, low=-1, high=1)


def sweep_of(swimmer, parameter, result, low, high, *, log=False, by_aspect=False):
    family = Family.of(Experiment(swimmer), parameter)
    return Sweep(family, parameter, result, low, high, log, by_aspect)


def finished(*arguments, **options):
    *_, (_, curve) = run_sweeps([sweep_of(*arguments, **options)])
    return curve


@pytest.mark.parametrize(
    ("parameter", "values", "places"),
    [
        (GAP, [0.01, 0.1, 1, 10], math.log(10) * np.arange(-2, 2)),
        (ASPECT, [1.01, 1.1, 2, 11], math.log(10) * np.arange(-2, 2)),
        (LINEAR, [-1, -0.5, 0, 0.5], [-1, -0.5, 0, 0.5]),
        (replace(GAP, low=0), [0, 1, 2, 3], [0, 1, 2, 3]),
    ],
)
def test_even_steps_on_the_natural_scale(parameter, values, places):
    assert parameter.spaced(values[0], values[-1], 4) == pytest.approx(values)
    assert [parameter.to_scale(value) for value in values] == pytest.approx(places)
    assert [parameter.from_scale(place) for place in places] == pytest.approx(values)


@pytest.mark.parametrize("log", [False, True])
def test_the_disks_speed_is_half_over_the_aspect(log):
    curve = finished(Disks(), ASPECT, "speed", 1.001, 10, log=log)
    assert (curve.x[0], curve.x[-1], curve.share, curve.best) == (1.001, 10, 1, None)
    assert (np.diff(curve.x) > 0).all()
    assert curve.y == pytest.approx(0.5 / curve.x)


def test_curves_fill_in_from_their_ends_one_after_another(monkeypatch):
    monkeypatch.setattr(curves, "_REPORT_SECONDS", -1)
    sweeps = [sweep_of(Disks(), ASPECT, result, 2, 4) for result in ("speed", "power")]
    reports = list(run_sweeps(pickle.loads(pickle.dumps(sweeps))))
    order = [sweeps.index(sweep) for sweep, _ in reports]
    half = order.index(1)
    assert (order, reports[half - 1][1].share) == (sorted(order), 1)
    assert reports[1][1].x.tolist() == [2, 4]
    assert (np.diff([curve.share for _, curve in reports[:half]]) > 0).all()
    for _, curve in reports[:half]:
        assert curve.y == pytest.approx(0.5 / curve.x)


def test_the_best_point_is_the_true_maximum():
    # The speed is linear in the stroke, so this one's is 1 − (aspect − π)².
    disks = Disks(stroke="2 * aspect * (1 - (aspect - pi)^2)")
    assert finished(disks, ASPECT, "speed", 2, 5).best == pytest.approx((math.pi, 1), 1e-5)


def test_a_curve_has_holes_where_no_swimmer_exists():
    curve = finished(Disks(4, "sqrt(aspect - 3)"), ASPECT, "speed", 2, 4)
    assert (np.isnan(curve.y) == (curve.x < 3)).all()


def test_what_cancels_is_plainly_zero():
    assert not finished(Torus(stroke="sin θ"), ASPECT, "speed", 2, 4).y.any()


def test_a_curve_over_the_spheres_drops_the_spins_and_may_be_plotted_by_aspect():
    curve = finished(Necklace(3, 1, (1, 0, 1)), SPHERES, "speed", 2, 8, by_aspect=True)
    counts = np.arange(2, 9)
    speeds = [Necklace(count, 1).solve().speed for count in counts]
    assert curve.x == pytest.approx(1.5 / np.sin(np.pi / counts))
    assert curve.y == pytest.approx(speeds, 1e-5)
    assert curve.best == pytest.approx((curve.x[np.argmax(speeds)], max(speeds)), 1e-5)


def test_a_curve_over_the_gap_keeps_the_spins():
    curve = finished(Necklace(3, 1, (1, 0, 1)), GAP, "turning_rate", 2, 4)
    assert curve.y[-1] == pytest.approx(Necklace(3, 4, (1, 0, 1)).solve().turning_rate, 1e-5)


def test_a_curve_over_the_order_cuts_the_series():
    necklace = Necklace(4, 0.5)
    curve = finished(necklace, ORDER, "efficiency", 1, 6)
    assert curve.x.tolist() == [1, 2, 3, 4, 5, 6]
    assert curve.y.tolist() == [necklace.solve(order=order).efficiency for order in range(1, 7)]
    assert curve.best is None


@pytest.mark.parametrize(
    ("stroke", "exact"),
    [
        ("abs(aspect - 3.37)", lambda x: abs(x - 3.37)),
        ("sqrt(aspect - 3)", lambda x: np.sqrt(x - 3)),
        ("sin(9 aspect)", lambda x: np.sin(9 * x)),
        ("log(aspect - 2.999) + 0 sqrt(aspect - 3)", lambda x: np.log(x - 2.999)),
    ],
)
def test_the_lines_between_a_curves_points_are_converged(stroke, exact):
    curve = finished(Disks(4, stroke), ASPECT, "speed", 2, 6)
    x = 3 + np.append(np.geomspace(1e-6, 3, 2000), np.linspace(0.01, 3, 2000))
    misses = np.interp(x, curve.x, curve.y) - exact(x) / (2 * x)
    assert np.abs(misses).max() < 1e-3 * (np.nanmax(curve.y) - np.nanmin(curve.y))
    assert not curve.caveat


def test_a_curve_is_converged_on_a_logarithmic_y_axis_too():
    sweep = sweep_of(Disks(), ASPECT, "speed", 2, 10_000)._replace(log_y=True)
    *_, (_, curve) = run_sweeps([sweep])
    x = np.geomspace(2, 10_000, 2000)
    misses = np.interp(x, curve.x, np.log(curve.y)) - np.log(0.5 / x)
    assert np.abs(misses).max() < 1e-3 * np.log(5000)


def test_a_curve_is_broken_at_a_pole_and_says_so():
    curve = finished(Disks(4, "1 / (aspect - pi)"), ASPECT, "speed", 2, 6)
    assert (curve.caveat, curve.best) == ("Not converged near s₀ = 3.142", None)
    assert curve.x[np.isnan(curve.y)] == pytest.approx([math.pi])


def test_the_end_of_a_curve_before_a_blank_is_no_maximum():
    assert finished(Disks(4, "9 - sqrt(aspect - 3)"), ASPECT, "speed", 2, 6).best is None
