"""The results of a fit, and the sizes against which their errors are judged."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.accuracy import error_scales
from tanktread.physics.base.arrays import EPSILON, TURN, Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.torus.rings.fit import RingFit
from tanktread.physics.torus.rings.kernel import PSI, VORTICITY


class FitResults(NamedTuple):
    values: dict[str, float]
    scales: dict[str, float]
    rounding: float
    """Rounding leaves at least this relative error."""
    towed_flux: tuple[float, float]
    """These are the glider's flux through the hole, and its natural size."""

    def distance(self, other: "FitResults") -> float:
        """Return the largest relative difference between these results and the `other`."""
        return max(
            abs(value - other.values[name]) / (self.scales[name] or 1)
            for name, value in self.values.items()
        )


def results_of(fit: RingFit, domain: HalfPlaneDomain) -> FitResults:
    nodes, speeds, surroundings = fit.nodes, fit.speeds, domain.space.surroundings
    glider, pump = fit.strengths
    drag, pump_force = -float(glider[1].sum()), float(pump[1].sum()) + 0.0
    speed = pump_force / drag
    free = fit.surface[1] + speed * fit.surface[0]
    power = float(speeds * (free[VORTICITY] + 2 * nodes.curvatures * speeds) @ nodes.areas)
    # ψ is constant on the surface, and its mean converges twice as fast as any one value.
    r = nodes.points.imag
    surface_psi = _mean(free[PSI] - speed * r * r / 2, r**-4)
    values = {
        "speed": speed,
        "power": power,
        "efficiency": drag * speed**2 / power if power else 0.0,
        "drag": drag,
        "pump_force": pump_force,
        "hole_flux": TURN * surface_psi + 0.0,
    }

    # This would be the thrust if no part of the surface worked against another.
    thrust = float(np.abs(speeds * fit.surface[0, VORTICITY]) @ nodes.areas)
    s, typical = domain.height, _mean(np.abs(speeds), nodes.areas)
    natural = {
        "speed": thrust / drag,
        "pump_force": thrust,
        "hole_flux": math.pi * (s - 1) ** 2 * min(typical / s, thrust / drag),
    }
    if isinstance(surroundings, Cylinder):
        carried = -float(glider[1] @ (1 - (fit.rings.imag / surroundings.radius) ** 2))
        values["stall_current"] = pump_force / carried
        natural["stall_current"] = thrust / abs(carried)
    elif not surroundings.has_boundary:
        moment = float(pump[1] @ fit.rings.real - pump[0] @ fit.rings.imag / 2)
        values["stresslet"] = 0.0 if fit.is_even else moment
        natural["stresslet"] = float(np.abs(speeds) @ nodes.areas)
    scales = error_scales(values, natural)
    lost = np.abs(glider).sum() / drag + np.abs(pump).sum() / (scales["pump_force"] or 1)
    towed_flux = TURN * _mean(fit.surface[0, PSI] - r * r / 2, r**-4), math.pi * (s - 1) ** 2
    return FitResults(values, scales, EPSILON * (100 + 4 * float(lost)), towed_flux)


def _mean(values: Floats, weights: Floats) -> float:
    return float(values @ weights / weights.sum())
