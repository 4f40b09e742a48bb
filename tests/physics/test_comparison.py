"""Measurements beside the theory."""

import numpy as np
import pytest

from support.fitting import predicted
from tanktread.physics import Disks, InputError, Necklace, Torus
from tanktread.physics.studies.comparison import deviation
from tanktread.physics.studies.experiment import Experiment

NAN = np.nan


def test_deviation_by_hand():
    theory = np.array([1, 7, NAN, -5, 5])  # whose r.m.s. is 5
    measured = np.array([2, 4, 100, -4, 10])  # which miss by 1, −3, 1 and 5
    errors = np.array([0.5, 1, 1, NAN, 0])
    assert deviation(measured, errors, theory) == pytest.approx((4, 3 / 5, 5 / 5, (4 + 9) / 2))


def test_without_error_bars_there_is_no_chi_squared():
    assert deviation(np.array([3.0]), np.array([NAN]), np.array([2.0])) == (1, 0.5, 0.5, None)


@pytest.mark.parametrize("theory", [[], [NAN, NAN], [0, 0], [0, NAN]])
def test_no_deviation_from_a_theory_that_is_unknown_or_zero(theory):
    ones = np.ones(len(theory))
    assert deviation(ones, ones, np.array(theory, float)) is None


def test_predictions_skip_swimmers_that_do_not_exist():
    speeds = predicted(Experiment(Disks()), "speed", aspect=[4, 0.5, 2, 4])
    assert speeds == pytest.approx([0.125, NAN, 0.25, 0.125], nan_ok=True)


def test_predictions_for_a_whole_parameter_and_for_a_missing_one():
    speeds = predicted(Experiment(Necklace(3, 1, (1, 0, 1))), "speed", spheres=[4, 4.5])
    assert speeds == pytest.approx([Necklace(4, 1).solve().speed, NAN], nan_ok=True)
    with pytest.raises(InputError, match="gap, which is no parameter of this swimmer"):
        predicted(Experiment(Torus()), "speed", gap=[0.5])
