"""Fits where the theory has no slope, and fits to long tables. The disks swim at u/(2 s₀)."""

import threading
import tracemalloc

import numpy as np
import pytest

from support.fitting import predicted
from tanktread.physics import Disks, InputError, Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.background.reporting import with_progress
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.wording import cautions, fitted_values
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table

ASPECTS, ERROR = np.array([1.5, 2, 3, 4]), 0.01
ERROR_OF_U = ERROR / np.linalg.norm(0.5 / ASPECTS)


def problem_of(swimmer, u, aspects=ASPECTS):
    columns = {"aspect": aspects, "speed": u / (2 * aspects), "error": 0 * aspects + ERROR}
    return FitProblem(Subject(swimmer), (Table("made up", columns),), tuple(swimmer.constants))


def fitted(stroke, u, **start):
    problem = problem_of(Disks(2, stroke, start), u)
    fit = problem.solve()
    return fit, cautions(fit)


@pytest.mark.parametrize("start", [0, 0.5, 40])
@pytest.mark.parametrize("kind", [Torus, Disks])
def test_a_constant_that_changes_only_the_solvers_noise_is_undetermined(kind, start):
    problem = problem_of(kind(2, "1 + A sin θ", {"A": start}), 1)
    fit = problem.solve()
    assert (fit.values[0], fit.errors[0]) == (start, np.inf)
    assert "these measurements do not depend on A" in cautions(fit)


@pytest.mark.parametrize(
    ("stroke", "u", "value", "slope"),
    [
        ("A^2", 0.49, 0.7, 1.4),
        ("1 + A^2", 1.49, 0.7, 1.4),
        ("1 + abs(A)", 1.49, 0.49, 1),
        ("cos(A)", np.cos(0.7), 0.7, np.sin(0.7)),
        ("1 + A^4", 2, 1, 4),
    ],
)
def test_a_fit_leaves_a_stationary_start_and_says_that_the_sign_is_open(stroke, u, value, slope):
    fit, said = fitted(stroke, u, A=0)
    assert (fit.values[0], fit.errors[0]) == pytest.approx((value, ERROR_OF_U / slope), 1e-5)
    assert said == [f"the data do not give the sign of A: −{value:#.4g} fits as well"]


def test_a_fit_leaves_an_inflection_and_a_saddle():
    fit, said = fitted("1 + A^3", 0.875, A=0)
    assert (fit.values[0], said) == (pytest.approx(-0.5), [])
    fit, said = fitted("1 + A B", 0.5, A=0, B=0)
    assert fit.values.prod() == pytest.approx(-0.5)
    assert said == ["the data cannot tell A and B apart: hold one of them fixed"]


def test_a_second_value_that_fits_as_well_is_named():
    fit, said = fitted("1 + (A - 1)^2", 1.25, A=2)
    assert fit.values[0] == pytest.approx(1.5)
    assert said == ["the data do not single out A: 0.5000 fits as well"]


@pytest.mark.parametrize("start", [0, 0.5, -3])
def test_the_error_at_a_stationary_minimum_is_where_chi_square_has_risen_by_1(start):
    fit, (caution,) = fitted("1 + A^2", 0.99, A=start)
    error = np.sqrt(np.hypot(0.01, ERROR_OF_U) - 0.01)
    assert fit.errors[0] == pytest.approx(error, 1e-3)
    assert fit.covariance[0, 0] == pytest.approx(error**2, 1e-3)
    assert fit.spread(lambda values: 1 + values**2) == pytest.approx([error**2], 1e-2)
    assert list(fitted_values(fit, Experiment(Torus())).values()) == [f"0 ± {error:.2g}"]
    assert "far from linear here, so the error of A is" in caution


def test_a_constant_that_is_bounded_on_one_side_only_is_undetermined():
    fit, said = fitted("1 + 1 / (1 + A^2)", 1.001, A=1)
    assert fit.errors[0] == np.inf
    assert "the data set no bound on A, on one side at least" in said


@pytest.mark.parametrize(
    ("swimmer", "parameter", "low", "high", "tolerance"),
    [
        (Torus(), "aspect", 1.01, 50, 1e-8),
        (Disks(4, "abs(aspect - 4) + sqrt(aspect - 3)"), "aspect", 2.95, 6, 1e-8),
        (Necklace(6), "gap", 0.4, 5, 1e-5),
    ],
)
def test_a_long_table_is_predicted_as_if_each_row_were_solved(
    swimmer, parameter, low, high, tolerance
):
    places = np.random.default_rng(0).uniform(low, high, 2000)
    solves, experiment = [], Experiment(swimmer)
    theory = predicted(experiment, "power", lambda: solves.append(1), **{parameter: places})
    exact = predicted(experiment, "power", **{parameter: places[:60]})
    assert theory[:60] == pytest.approx(exact, tolerance, nan_ok=True)
    assert len(solves) < 1000


def test_20_000_rows_are_fitted_in_little_memory_and_with_progress():
    random, shares = np.random.default_rng(1), []
    aspects = random.uniform(1.2, 8, 20_000)
    u = 1.3 + 2 * aspects * ERROR * random.standard_normal(len(aspects))
    problem = problem_of(Disks(2, "A", {"A": 1}), u, aspects)
    fitted("A", 1, A=2)  # so that the imports are not counted
    tracemalloc.start()
    fit = problem.solve(shares.append)
    _, most_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    weights = (2 * aspects * ERROR) ** -2
    assert fit.values[0] == pytest.approx(np.average(u, weights=weights), 1e-8)
    assert fit.errors[0] == pytest.approx(weights.sum() ** -0.5, 1e-5)
    assert most_bytes < 50e6
    assert shares == sorted(shares)
    assert shares[0] < 0.5 < shares[-1] < 1


def test_more_rows_are_refused_before_any_solve():
    problem = problem_of(Disks(2, "A", {"A": 1}), 1, np.linspace(2, 3, 20_001))
    with pytest.raises(InputError, match="at most 20,000 rows, and there are 20,001"):
        problem.solve(pytest.fail)


def test_a_job_that_reports_its_progress_ends_when_it_is_closed():
    def endless(report):
        while True:
            report(0.25)
        yield

    threads, steps = threading.active_count(), with_progress(endless)
    assert 0.25 in steps
    steps.close()
    assert threading.active_count() == threads
