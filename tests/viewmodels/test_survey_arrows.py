"""A measured velocity field is drawn as arrows beside the exact ones, to the scale of a key."""

import numpy as np
import pytest

from tanktread.physics import Torus
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.scenes.common.primitives import Lines, Text
from tanktread.viewmodels.scenes.common.turn import Turn
from tanktread.viewmodels.scenes.meridian.survey import survey_primitives
from tanktread.viewmodels.tables.velocities.survey import compare

SOLUTION, BOUNDS = Torus(2).solve(), ViewBounds(-8, 8, -8, 8, 16 / 600)


def drawn(columns, turn=Turn.LEVEL):
    comparison = compare(SOLUTION, Table("piv", columns), "swimmer", "body", None)
    primitives = survey_primitives(comparison, BOUNDS, turn, None)
    exact, measured, _, key, _ = (np.array(e.paths) for e in primitives if isinstance(e, Lines))
    speed = float([each.text for each in primitives if isinstance(each, Text)][-1].split()[0])
    return exact, measured, speed, key


def tips(arrows):
    """A shaft ends two pixels short of its head."""
    shafts = arrows[:, 1] - arrows[:, 0]
    return shafts * (1 + 2 * BOUNDS.pixel / abs(shafts))


@pytest.mark.parametrize("turn", list(Turn))
def test_arrows_off_the_plane_are_turned_into_it_and_have_the_scale_of_the_key(turn):
    points = np.array([[4, 0, 1], [-3, 3, 2], [0.5, -4, -3]])
    flow = 1.3 * SOLUTION.velocity(points)
    names = "x", "y", "z", "v_x", "v_y", "v_z"
    exact, measured, speed, key = drawn(dict(zip(names, [*points.T, *flow.T], strict=True)), turn)
    in_plane = np.array([[4, 0, 1], [-np.hypot(3, 3), 0, 2], [np.hypot(0.5, 4), 0, -3]])
    velocities = SOLUTION.velocity(in_plane) @ [1j, 0, 1]
    scale = (tips(key)[0] * turn).real / speed
    assert exact[:, 0] == pytest.approx(in_plane @ [1j, 0, 1])
    assert tips(exact) == pytest.approx(scale * velocities)
    assert tips(measured) == pytest.approx(1.3 * scale * velocities)


def test_a_dense_grid_is_thinned_to_a_grid_and_keeps_its_outlier():
    x, z = (each.ravel() for each in np.meshgrid(*[np.linspace(-7, 7, 141)] * 2))
    v_z = SOLUTION.velocity(np.column_stack([x, 0 * x, z]))[:, 2] + 0.01
    v_z[143] += 1
    exact, measured, *_ = drawn({"x": x, "y": 0 * x, "z": z, "v_z": v_z})
    roots = measured[:, 0]
    is_outlier = np.isclose(roots, z[143] + 1j * x[143])
    assert (is_outlier.sum(), 200 < len(roots) < 450) == (1, True)
    assert np.median(np.diff(np.unique(roots[~is_outlier].real))) == pytest.approx(0.8)
    assert not (exact[:, 1] - exact[:, 0]).imag.any(), "only the measured component is drawn"
