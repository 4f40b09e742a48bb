"""Finds what makes a drawn section unfit to solve, and says where it is."""

import math
from typing import NoReturn

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes
from tanktread.physics.base.errors import ShapeError
from tanktread.physics.geometry.fourier_section import FourierSection

FINEST = 0.01
"""No tip, neck or slit may have a radius under this share of that of a circle of equal area."""


def refuse_shape(reason: str, offset: complex, advice: str = "") -> NoReturn:
    """Raise a `ShapeError` for the place at this `offset` from the section's centre."""
    place = round(offset.imag, 12) + 0.0, round(offset.real, 12) + 0.0
    across, along = (round(each, 3) + 0.0 for each in place)
    text = f"{reason} at r = aspect {'−' if across < 0 else '+'} {abs(across):g}, z = {along:g}"
    raise ShapeError(f"{text}: {advice}" if advice else text, reason, place)


def check_section(section: FourierSection) -> None:
    """Raise a `ShapeError` if the section crosses itself, runs clockwise, or is too fine."""
    count = max(128, 16 * section.highest)
    _check_crossing(section.point(np.arange(count) * (TURN / count)))
    area = math.pi * sum(k * abs(value) ** 2 for k, value in section.terms)
    if area <= 0:
        reason = "the outline runs clockwise" if area else "the outline encloses no area"
        advice = "θ must go from the outside towards +z, so that Σ k|cₖ|² is positive"
        refuse_shape(reason, complex(section.point(np.zeros(1))[0]), advice)
    survey, least = section.survey, FINEST * math.sqrt(area / math.pi)
    points, curvatures = survey.curve.points, survey.curve.curvatures
    if len(points) > 2 * count:
        _check_crossing(points)
    faults = {
        "tip is too sharp": np.where(curvatures > 0, 1 / (np.abs(curvatures) + 1e-100), np.inf),
        "dent is too sharp": np.where(curvatures < 0, 1 / (np.abs(curvatures) + 1e-100), np.inf),
        "neck is too thin": survey.inner,
        "slit is too narrow": survey.outer,
        "outline nearly has a corner": survey.singular,
    }
    for fault, radii in faults.items():
        if radii.min() < least:
            advice = f"its radius is {radii.min():.2g}, and must be at least {least:.2g}"
            refuse_shape(f"the {fault}", complex(points[radii.argmin()]), advice)


def _check_crossing(polygon: Complexes) -> None:
    corners, edges = np.append(polygon, polygon[0]), np.roll(polygon, -1) - polygon
    lines = np.column_stack([-edges.imag, edges.real, -(edges.conj() * polygon).imag])
    sides = lines @ np.array([corners.real, corners.imag, np.ones(len(corners))])
    straddles = sides[:, :-1] * sides[:, 1:] < 0
    first, second = np.nonzero(straddles & straddles.T)
    are_apart = (second - first > 1) & (second - first < len(polygon) - 1)
    if are_apart.any():
        line, edge = first[are_apart][0], second[are_apart][0]
        share = sides[line, edge] / (sides[line, edge] - sides[line, edge + 1])
        refuse_shape("the outline crosses itself", complex(polygon[edge] + share * edges[edge]))
