"""Surfaces and lines through functions whose values are known everywhere."""

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from tanktread.physics.analysis.sampling import line
from tanktread.physics.analysis.sampling.grid import converged_grid
from tanktread.physics.analysis.sampling.polynomial import LejaBasis
from tanktread.physics.analysis.sampling.span import SampledRange, range_of
from tanktread.physics.analysis.sampling.surface import SurfaceInterpolant

SPAN = SampledRange(-2, 2)


def root(values):
    return np.sqrt(np.where(values >= 0, values, np.nan))


def refined(function, error=0.0, most_calls=3000, checks=100):
    surface = SurfaceInterpolant(
        lambda x, y: (float(function(x, y)), error),
        lambda x, y: np.isfinite(function(x, y)),
        SPAN,
        SPAN,
    )
    for _ in surface.refine(most_calls, checks):
        pass
    return surface


@pytest.mark.parametrize(
    "function",
    [
        lambda x, y: np.sin(3 * x + y * y),
        lambda x, y: abs(x - 0.37) * y + abs(y - 1),
        lambda x, y: np.exp(-60 * ((x - 1) ** 2 + (y - 0.4) ** 2)) + x / 9,
        lambda x, y: root(x) * root(y),
    ],
    ids=["smooth", "kinks", "narrow peak", "straight edges"],
)
def test_the_cells_of_a_grid_are_converged(function):
    surface = refined(function)
    x, y = converged_grid(surface)
    values, places = surface(x, y), np.random.default_rng(2).uniform(-2, 2, (2, 5000))
    drawn, exact = RegularGridInterpolator((x, y), values.T)(places.T), function(*places)
    assert np.allclose(drawn, exact, rtol=0, atol=1e-3 * range_of(values), equal_nan=True)
    assert surface.unresolved() is None


@pytest.mark.parametrize(
    "function",
    [
        lambda x, y: np.log(0.01 + root(y - x * x / 2 + 0.1) ** 2),
        lambda x, y: root(2 - x * x - y * y) ** 2 + x,
    ],
    ids=["steep edge", "island"],
)
def test_a_surface_reaches_a_curved_edge_and_is_blank_beyond(function):
    surface = refined(function, checks=4)
    x, y = np.sort(np.random.default_rng(3).uniform(-2, 2, (2, 200)))
    exact = function(*np.meshgrid(x, y))
    assert np.allclose(surface(x, y), exact, rtol=0, atol=5e-4 * range_of(exact), equal_nan=True)
    assert surface.unresolved() is None


def test_noise_that_the_function_owns_up_to_is_not_chased():
    surface = refined(lambda x, y: x * y + 0.01 * np.sin(1e7 * x * y), error=0.01, checks=4)
    assert (surface.calls < 100, surface.unresolved(), surface.error) == (True, None, 0.01)


def test_a_surface_that_runs_out_of_calls_says_where():
    surface = refined(lambda x, y: abs(x - 0.8 * y), most_calls=1000)
    x, y = surface.unresolved()
    assert surface.calls < 1100
    assert abs(x - 0.8 * y) < 1


def test_a_line_that_runs_out_of_calls_says_so(monkeypatch):
    monkeypatch.setattr(line, "MOST_CALLS", 200)
    *_, last = line.sample_line(lambda x: (np.sin(40 * x), 0.0), SPAN)
    assert (len(last.x) <= 200, len(last.unresolved)) == (True, 1)


def test_the_nodes_do_not_depend_on_how_a_system_rounds():
    candidates = np.sin(np.linspace(0, np.pi / 2, 1025)) ** 2
    nodes = LejaBasis(candidates, 40).nodes
    for noise in np.random.default_rng(0).uniform(-2e-16, 2e-16, (8, len(candidates))):
        assert LejaBasis(candidates + noise, 40).nodes == pytest.approx(nodes, abs=1e-12)
