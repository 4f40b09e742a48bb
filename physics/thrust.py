"""Where on the surface the speed comes from."""

import numpy as np

from tanktread.physics.arrays import TURN, Floats
from tanktread.physics.disks.series import response
from tanktread.physics.disks.swimmer import Disks
from tanktread.physics.necklace.solution import NecklaceSolution
from tanktread.physics.solution import Solution
from tanktread.physics.torus.swimmer import TorusSolution
from tanktread.physics.treading.fourier import SeriesProfile


def thrust_density(solution: Solution, theta: Floats) -> Floats:
    """What the surface at θ adds to the speed, per radian. Its integral is the speed.

    By the reciprocal theorem, this is the stroke times the glider's shear stress over its drag.
    """
    if isinstance(solution, TorusSolution):
        radius = solution.swimmer.aspect + np.cos(theta)
        points = np.column_stack([radius, 0 * theta, np.sin(theta)])
        shear = -solution.vorticity(points, "glider")[:, 1]
        return solution.swimmer.profile(theta) * shear * TURN * radius / solution.drag
    if isinstance(solution, NecklaceSolution):
        return _of_necklace(solution, theta)
    assert isinstance(solution.swimmer, Disks)
    return _of_disks(solution.swimmer, theta)


def _of_disks(disks: Disks, theta: Floats) -> Floats:
    """They have no glider, but the speed of each harmonic gives the same weight."""
    circle = disks.circle
    speeds = response(circle, int(40 / circle.xi) + 3).speed
    series = np.concatenate([[0.5 / disks.aspect, 1], 2 * speeds]) / (TURN * circle.focus)
    return disks.profile(theta) * SeriesProfile(circle, series.astype(complex), exponent=1)(theta)


def _of_necklace(solution: NecklaceSolution, theta: Floats) -> Floats:
    """Summed along the meridians of sphere 0, from one pole of its spin to the other."""
    nodes, weights = np.polynomial.legendre.leggauss(24)
    latitude = nodes[:, None] * np.pi / 2
    across, along = np.cos(latitude), np.sin(latitude) + 0 * theta
    normals = np.stack([across * np.cos(theta), along, across * np.sin(theta)], axis=-1)
    traction = solution.traction(normals + np.array([solution.swimmer.aspect, 0, 0]), "glider")
    work = (traction * np.cross([0, -1, 0], normals)).sum(axis=-1) * across
    total_spin = solution.swimmer.spin_rates.sum()  # the glider is the same on every sphere
    return total_spin * (np.pi / 2 * weights) @ work / solution.drag
