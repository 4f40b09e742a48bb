"""The results of a fit, and the sizes against which their errors are judged."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.accuracy import error_scales
from tanktread.physics.base.arrays import EPSILON, TURN, Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.torus.rings.fit import COMPANY, GLIDER, PUMP, RingFit
from tanktread.physics.torus.rings.kernel import PSI, V_Z, VORTICITY


class FitResults(NamedTuple):
    values: dict[str, float]
    scales: dict[str, float]
    rounding: float
    """Rounding leaves at least this relative error."""
    towed: dict[str, tuple[float, float]]
    """These are what the glider adds to a result at unit speed, and the natural size of that."""
    pulled: tuple[float, float]
    """With the torus alone pulled at unit speed, these are the company's lead and the force."""

    def distance(self, other: "FitResults") -> float:
        """Return the largest relative difference between these results and the `other`."""
        return max(
            abs(value - other.values[name]) / (self.scales[name] or 1)
            for name, value in self.values.items()
        )


def results_of(fit: RingFit, domain: HalfPlaneDomain, is_free: bool) -> FitResults:
    """Return the results of a fit, in which any company `is_free` or else is held."""
    nodes, speeds, surroundings = fit.nodes, fit.speeds, domain.space.surroundings
    forces = fit.strengths[:, V_Z].sum(axis=1)
    on_company = fit.strengths[:, V_Z, fit.own_rings :].sum(axis=1)
    drag, pump_force = -float(forces[GLIDER]), float(forces[PUMP]) + 0.0
    weights, pulled = np.array([pump_force / drag, 1, 0])[: len(forces)], (0.0, drag)
    if is_free:
        towing = np.array([forces, on_company])[:, [GLIDER, COMPANY]]
        weights[[GLIDER, COMPANY]] = np.linalg.solve(towing, [-pump_force, -on_company[PUMP]])
        lead = -float(on_company[GLIDER] / on_company[COMPANY])
        pulled = lead, drag - lead * float(forces[COMPANY])
    speed, free = float(weights[GLIDER]), np.einsum("c,cfn->fn", weights, fit.surface)
    power = float(speeds * (free[VORTICITY] + 2 * nodes.curvatures * speeds) @ nodes.areas)

    def flux_of(psi: Floats, stream: float) -> float:
        # ψ is constant on the surface, and its mean converges twice as fast as any one value.
        r = nodes.points.imag[: fit.own_nodes]
        return TURN * _mean(psi[: fit.own_nodes] - stream * r * r / 2, r**-4) + 0.0

    values = {
        "speed": speed,
        "power": power,
        "efficiency": drag * speed**2 / power if power else 0.0,
        "drag": drag,
        "pump_force": pump_force,
        "hole_flux": flux_of(free[PSI], speed),
    }
    # This would be the thrust if no part of the surface worked against another.
    thrust = float(np.abs(speeds * fit.surface[GLIDER, VORTICITY]) @ nodes.areas)
    hole_area = math.pi * domain.space.body.hole_radius**2
    typical = _mean(np.abs(speeds), nodes.areas)
    natural = {
        "speed": thrust / drag,
        "pump_force": thrust,
        "hole_flux": hole_area * min(typical / max(domain.height, 1), thrust / drag),
    }
    towed = {"hole_flux": (flux_of(fit.surface[GLIDER, PSI], 1.0), hole_area)}
    if is_free:
        values["other_speed"], natural["other_speed"] = speed + weights[COMPANY], thrust / drag
    elif len(forces) > COMPANY:
        values["other_speed"], natural["other_speed"] = speed, thrust / drag
        values["link_force"] = -float(on_company @ weights)
        natural["link_force"] = -float(on_company[COMPANY]) * thrust / drag
        towed["link_force"] = -float(on_company[GLIDER]), -float(on_company[GLIDER])
    if isinstance(surroundings, Cylinder):
        in_stream = 1 - (fit.rings.imag / surroundings.radius) ** 2
        carried = -float(fit.strengths[GLIDER, V_Z] @ in_stream)
        values["stall_current"] = pump_force / carried
        natural["stall_current"] = thrust / abs(carried)
    elif not surroundings.has_boundary:
        radial, axial = np.einsum("c,cfn->fn", weights, fit.strengths)
        moment = float(axial @ fit.rings.real - radial @ fit.rings.imag / 2)
        values["stresslet"] = 0.0 if fit.is_even else moment
        natural["stresslet"] = float(np.abs(speeds) @ nodes.areas)
    values = {name: float(value) for name, value in values.items()}
    scales = error_scales(values, natural)
    if is_free:
        # A distant bead hardly moves, so its error is judged against the torus's speed.
        scales["other_speed"] = max(abs(values["other_speed"]), scales["speed"])
        del values["efficiency"]
    sizes = np.abs(fit.strengths).sum(axis=(1, 2))
    lost = sizes[GLIDER] / drag + sizes[PUMP] / (scales["pump_force"] or 1)
    return FitResults(values, scales, EPSILON * (100 + 4 * float(lost)), towed, pulled)


def _mean(values: Floats, weights: Floats) -> float:
    return float(values @ weights / weights.sum())
