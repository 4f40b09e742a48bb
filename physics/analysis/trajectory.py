"""The paths of fluid particles, from the series itself. Points have the shape (count, 3)."""

from collections.abc import Callable
from functools import partial

import numpy as np

from tanktread.physics.analysis.continuation import continued
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.geometry.domain import Domain

_LAYER = 0.004
"""Within this distance, under half of any gap, the series' flow through the surface is removed."""


def trajectories(
    velocity: Callable[[float, Floats], Floats],
    domain: Domain,
    starts: Floats,
    times: Floats,
    tolerance: float,
) -> Floats:
    """Return the body-frame positions at `times` of particles that are at `starts` at time 0.

    `velocity` takes a time and points.
    """
    from scipy.integrate import solve_ivp  # slow to load, and the window does not need it

    def rate(time: float, state: Floats) -> Floats:
        without_leak = partial(_without_leak, partial(velocity, time), domain)
        return continued(without_leak, domain, state.reshape(-1, 3)).ravel()

    places = np.tile(starts.ravel(), (len(times), 1))
    for sense in (1, -1):
        chosen = sense * times > 0
        if chosen.any() and len(starts):
            spans, order = np.unique(sense * times[chosen], return_inverse=True)
            # The solver bounds the mean square of the errors, which would hide one large one.
            allowed = {"atol": tolerance / np.sqrt(len(starts)), "rtol": 1e-13}
            path = solve_ivp(
                rate, (0, sense * spans[-1]), starts.ravel(), "DOP853", sense * spans, **allowed
            )
            if not path.success:
                raise InputError(f"the particle cannot be followed that far: {path.message}")
            places[chosen] = path.y.T[order]
    return domain.nearest_fluid(places.reshape(-1, 3)).reshape(len(times), len(starts), 3)


def _without_leak(velocity: Callable[[Floats], Floats], domain: Domain, points: Floats) -> Floats:
    """Return the velocity, less the leak through the surface that a truncated series has."""
    heights = domain.body.clearance(points)
    near = heights < _LAYER
    surface = domain.body.nearest_surface(points[near])
    normals = domain.body.nearest_surface(points[near], 1.0) - surface
    values, at_surface = np.split(velocity(np.concatenate([points, surface])), [len(points)])
    leak = (at_surface * normals).sum(axis=-1) * (1 - (heights[near] / _LAYER) ** 2) ** 4
    values[near] -= leak[:, None] * normals
    return values
