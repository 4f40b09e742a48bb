"""Least squares against closed forms."""

import numpy as np
import pytest

from tanktread.physics import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.fitting.least_squares import least_squares

X = np.arange(1.0, 7.0)
Y = np.array([2.9, 5.2, 6.8, 9.3, 10.9, 13.2])
SIGMA = np.array([0.1, 0.2, 0.2, 0.3, 0.2, 0.4])


def number(name, low=-100, **more):
    return Number(name=name, label=name, symbol=name, help="", low=low, high=100, **more)


LINE = number("slope", low=1e-3), number("offset")


@pytest.mark.parametrize("has_error_bars", [True, False])
def test_a_straight_line_has_numpys_values_errors_and_band(has_error_bars):
    sigma = SIGMA if has_error_bars else np.ones(6)
    fit = least_squares(
        lambda p: (Y - np.polyval(p, X)) / sigma,
        LINE,
        np.array([40, -9]),
        has_error_bars=has_error_bars,
    )
    values, covariance = np.polyfit(
        X, Y, 1, w=1 / sigma, cov="unscaled" if has_error_bars else True
    )
    assert fit.values == pytest.approx(values, 1e-7)
    assert fit.covariance == pytest.approx(covariance, 1e-6)
    assert (fit.dof, fit.entangled, fit.at_limit) == (4, [], [])
    band = np.sqrt(np.array([10, 1]) @ covariance @ [10, 1])
    assert fit.spread(lambda p: np.polyval(p, [10.0])) == pytest.approx([band], 1e-6)


def test_a_product_cannot_be_told_apart_and_the_rest_keeps_its_error():
    parameters = number("a", 1e-3), number("b", 1e-3), number("offset"), number("idle")
    fit = least_squares(
        lambda p: (Y - p[0] * p[1] * X - p[2]) / SIGMA, parameters, np.ones(4), has_error_bars=True
    )
    (slope, offset), covariance = np.polyfit(X, Y, 1, w=1 / SIGMA, cov="unscaled")
    assert sorted(fit.entangled) == [("a", "b"), ("idle",)]
    assert (fit.values[0] * fit.values[1], fit.values[2]) == pytest.approx((slope, offset), 1e-6)
    assert fit.errors == pytest.approx([np.inf, np.inf, np.sqrt(covariance[1, 1]), np.inf], 1e-5)


def test_a_whole_parameter_is_stepped_and_a_limit_is_reported():
    parameters = number("count", 1, whole=True), number("offset", 2, origin=2.5)
    fit = least_squares(
        lambda p: (Y - np.polyval(p, X)) / SIGMA, parameters, np.array([9, 5]), has_error_bars=True
    )
    assert (fit.values.tolist(), fit.errors[0], fit.at_limit) == ([2, 2], 0, ["offset"])


def test_too_few_measurements_are_refused():
    with pytest.raises(InputError, match="at least 3 measurements, and there are 2"):
        least_squares(lambda p: Y[:2] - p, LINE, np.ones(2), has_error_bars=False)


def test_the_others_errors_allow_for_a_parameter_at_a_stationary_point():
    # The data are level, so this is a straight line whose slope cannot fall below zero.
    fit = least_squares(
        lambda p: (1 - p[0] ** 2 * X - p[1]) / SIGMA,
        (number("root"), number("offset")),
        np.zeros(2),
        has_error_bars=True,
    )
    _, covariance = np.polyfit(X, 0 * X + 1, 1, w=1 / SIGMA, cov="unscaled")
    slope_error, offset_error = np.sqrt(np.diag(covariance))
    assert fit.errors == pytest.approx([np.sqrt(slope_error), offset_error], 1e-3)
