"""Solves the circular torus in open fluid, by its toroidal series."""

import math
from functools import partial
from typing import Any

import numpy as np

from tanktread.physics.base.accuracy import amplification, error_scales
from tanktread.physics.base.arrays import EPSILON, TURN, Complexes
from tanktread.physics.torus.flow import TorusFlow
from tanktread.physics.torus.revolved import Mixture
from tanktread.physics.torus.series import SampledSurface
from tanktread.physics.torus.solution import TorusSolution
from tanktread.physics.treading.fourier import SeriesProfile, tail
from tanktread.physics.treading.swimmer import TreadingSwimmer


def solve_by_series(torus: TreadingSwimmer[Any], order: int) -> tuple[TorusSolution, float]:
    """Return the solution at `order`, and the part of its error that is due to truncation."""
    surface = SampledSurface(torus.circle, order)
    speeds = torus.profile(surface.theta)
    spectrum = surface.stroke_spectrum(speeds)
    pump = surface.pump(spectrum)
    speed, free = surface.swim(pump)
    drag = float(surface.glider.force)
    power = float((speeds * (surface.vorticity(free) + 2 * speeds)) @ surface.area)
    numbers = {
        "speed": float(speed) + 0.0,
        "power": power,
        "efficiency": drag * float(speed) ** 2 / power if power else 0.0,
        "drag": drag,
        "pump_force": 0.0 - float(pump.force),
        "hole_flux": TURN * float(free.surface_value) + 0.0,
    }

    s = torus.aspect
    magnitudes = np.abs(speeds)
    typical = float(magnitudes @ surface.area) / (TURN**2 * s)
    natural_speed = typical * math.log(8 * s) / (2 * s)
    natural = {
        "speed": natural_speed,
        "pump_force": drag * natural_speed,
        "hole_flux": math.pi * (s - 1) ** 2 * typical / s,
    }
    scales = error_scales(numbers, natural)
    # The harmonic cos θ moves even a thin ring at half its amplitude, so aliasing counts fully.
    sensitivities = {"speed": typical, "hole_flux": natural["hole_flux"] * s}
    frozen_tail = (order + 1) ** 3 * math.exp(-1.5 * order * torus.circle.xi)
    truncation = amplification(sensitivities, scales) * float(tail(spectrum)) + frozen_tail
    # Fitted to the same series in extended precision, over the whole range of aspects.
    peakedness = math.sqrt(magnitudes.max() / typical) if typical else 1.0
    lost = 30 + 2 * s + 4 * peakedness / (s - 1)
    rounding = amplification(natural, scales) * EPSILON * lost
    stresslet, natural_stresslet = surface.stresslet(pump), TURN**2 * s * typical
    if abs(stresslet) <= EPSILON * lost * natural_stresslet:
        stresslet = 0.0
    scales["stresslet"] = max(abs(stresslet), natural_stresslet)
    solution = TorusSolution(
        swimmer=torus,
        order=order,
        error=truncation + rounding,
        _scales=scales,
        _further={"stresslet": stresslet},
        _top_speed=float(magnitudes.max()),
        _towed={"hole_flux": (TURN * float(surface.glider.surface_value), math.pi * (s - 1) ** 2)},
        _pulled=(0.0, drag),
        _mix=partial(_mixed_flow, torus, surface.glider.coefficients, pump.coefficients, spectrum),
        **numbers,
    )
    return solution, truncation


def _mixed_flow(
    torus: TreadingSwimmer[Any],
    glider: Complexes,
    pump: Complexes,
    spectrum: Complexes,
    mixture: Mixture,
) -> TorusFlow:
    towing, treading, _, is_slow = mixture
    return TorusFlow(
        torus.domain,
        towing * glider + treading * pump,
        towing,
        torus.profile if treading else None,
        SeriesProfile(torus.circle, treading * spectrum, exponent=0.5),
        is_slow,
    )
