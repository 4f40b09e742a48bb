"""Turns any of the ways to give a stroke into one kind of function."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import Parameter
from tanktread.physics.geometry.section import Circle, PlacedSection, Section
from tanktread.physics.strokes import suspects
from tanktread.physics.strokes.continuity import (
    MAX_SPEED,
    StrokeFunction,
    check_continuous,
    finite_speeds,
)
from tanktread.physics.strokes.formula import StrokeFormula
from tanktread.physics.strokes.named import FIXED_STROKES, STROKE_NAMES
from tanktread.physics.strokes.sampled import SampledStroke

Stroke: TypeAlias = str | Callable[[Any], Any]
"""A stroke is a name, a formula, a `SampledStroke` or any other function of θ."""


@dataclass(frozen=True, kw_only=True)
class StrokeParameter(Parameter):
    def check(self, value: object) -> Stroke:
        if isinstance(value, str):
            return _standard(value)
        if callable(value):
            return value
        raise InputError(
            f"{self.name} must be a name ({', '.join(STROKE_NAMES)}), a formula, a function of "
            f"theta or a SampledStroke, not {quote(value)}"
        )


@dataclass(frozen=True, eq=False)
class UserStroke:
    """The speed u(θ) of a stroke that a user supplied, which is checked at every call."""

    function: StrokeFunction
    suspects: Floats
    """At these angles the stroke may have detail that evenly spaced samples would miss."""
    suspect_speeds: Floats

    def __call__(self, theta: Floats) -> Floats:
        return finite_speeds(self.function, theta)


def is_named(stroke: Stroke) -> bool:
    return isinstance(stroke, str) and stroke in STROKE_NAMES


def constants_in(stroke: object) -> tuple[str, ...]:
    """Return the letters of a formula, in order. Other strokes have none."""
    return tuple(constant_positions(stroke))


def constant_positions(stroke: object) -> dict[str, int]:
    """Return the position at which each letter of a formula first appears."""
    is_formula = isinstance(stroke, str) and not is_named(_standard(stroke))
    return StrokeFormula(str(stroke)).letters if is_formula else {}


def make_profile(
    stroke: Stroke,
    aspect: float,
    constants: Mapping[str, float] | None = None,
    section: Section | None = None,
) -> StrokeFunction:
    """Return u(θ) for any stroke but the optimal one, checked to be finite and continuous."""
    if isinstance(stroke, str) and stroke in FIXED_STROKES:
        return partial(_call_named, stroke, PlacedSection(section or Circle(), 1j * aspect))
    function: StrokeFunction
    if isinstance(stroke, str):
        formula = StrokeFormula(stroke)
        function = partial(formula, aspect=aspect, constants=constants)
        known = suspects.in_formula(partial(formula.steps, aspect=aspect, constants=constants))
    else:
        function = partial(_call_users_function, stroke)
        known = np.empty(0)
        if isinstance(stroke, SampledStroke):
            known = suspects.between_samples(np.array(stroke.theta))
    angles = np.concatenate([check_continuous(function), known])
    speeds = function(angles) if len(angles) else angles
    usable = np.abs(speeds) <= MAX_SPEED  # a suspect may hit the 0/0 of sin(θ − 1)/(θ − 1)
    return UserStroke(function, angles[usable], speeds[usable])


def _standard(text: str) -> str:
    """Return a stroke's name in its usual spelling, or a formula unchanged."""
    name = "-".join(text.lower().replace("_", " ").split())
    return name if name in STROKE_NAMES else text


def _call_named(name: str, ring: PlacedSection, theta: Floats) -> Floats:
    return FIXED_STROKES[name](theta, ring)


def _call_users_function(function: Callable[[Any], Any], theta: Floats) -> Floats:
    with np.errstate(all="ignore"):
        try:
            speeds = np.asarray(function(theta.copy()))
        except Exception:  # it may be written for one angle at a time, with `math` or `if`
            speeds = _call_angle_by_angle(function, theta)
    if speeds.dtype.kind not in "biuf" or speeds.shape not in ((), theta.shape):
        raise InputError(
            f"stroke must return one real number for each angle, not {quote(speeds.tolist())}"
        )
    return speeds + np.zeros_like(theta)


def _call_angle_by_angle(function: Callable[[Any], Any], theta: Floats) -> Floats:
    try:
        return np.array([function(angle) for angle in theta.tolist()])
    except Exception as error:
        raise InputError(
            f"stroke must be a function of theta, but it raised {type(error).__name__}: {error}"
        ) from error
