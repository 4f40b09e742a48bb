"""Reads a stroke from a table of angles and surface speeds."""

import math

import numpy as np

from tanktread.physics import InputError, SmoothedStroke
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.errors import quote
from tanktread.physics.strokes.smoothing import TabledStroke, missing_angles, stroke_through
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.column_units import column_unit
from tanktread.viewmodels.tables.context import (
    EVERY_COLUMN,
    check_other_columns,
    check_statements,
)
from tanktread.viewmodels.tables.headings import FACTOR_SIGN
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.vocabulary import DEGREES, NO_UNIT, RADIANS

ROLES = {"theta": "Angle θ", "u": "Surface speed u"}
THETA = {"theta", "θ", "ϑ", "angle", "winkel", "phi", "φ", "thetadeg", "thetarad", "ángulo"}
THETA |= {"th", "deg", "degrees", "rad", "radians", "angulo", "angolo"}
THETA |= {"polarangle", "poloidalangle", "surfaceangle", "angularposition"}
_U = {"u", "us", "speed", "velocity", "stroke", "v", "vs", "slip", "vel", "utheta", "uθ"}
_U |= {"vtheta", "geschwindigkeit", "vitesse", "velocidad", "velocità"}
_U |= {kind + name for kind in ("surface", "tangential", "tread") for name in ("speed", "velocity")}


def read_stroke(
    reading: TableReading, units: Units | None, smoothing: float | None = None
) -> TabledStroke:
    """Read a stroke. By default, exact samples are interpolated and noisy ones are smoothed."""
    theta, u = read_samples(reading, units)
    try:
        stroke = stroke_through(theta, u, smoothing)
    except InputError as error:
        raise InputError(f"{reading.sheet.name}: {str(error).removeprefix('stroke: ')}") from None
    _check_coverage(reading, theta)
    if isinstance(stroke, SmoothedStroke) and smoothing is None:
        reading.notes.append(
            f"the speeds scatter by {stroke.noise:.2g} vₛ, so they are smoothed over "
            f"{stroke.amount:.3g}°"
        )
    return stroke


def read_samples(reading: TableReading, units: Units | None) -> tuple[Floats, Floats]:
    """Return θ in radians and u in vₛ, in the file's order, keeping repeated angles.

    Without real `units`, vₛ is taken to be 1 in the file's unit of speed.
    """
    reading.apply_choices(ROLES)
    reading.take_if_understood("theta", reading.named(THETA, loosely=True), THETA)
    reading.take_if_understood("u", reading.named(_U, loosely=True), _U)
    reading.take_in_order(["theta", "u"])
    reading.check()
    angle, speed = reading.column("theta"), reading.column("u")
    if angle is None or speed is None:
        raise reading.lacking("theta and u", ROLES)
    values, text = reading.values(), reading.units[speed]
    check_other_columns(reading)
    check_statements(
        reading, speed, _U | EVERY_COLUMN, "vₛ", "m/s" if units else "", "--column-units u="
    )
    theta = _radians(reading, angle, values[angle])
    is_relative = text.casefold() in NO_UNIT | {"%", "vₛ"}
    if units is None and not is_relative and not text.startswith(FACTOR_SIGN):
        reading.doubt(f"with no real units, vₛ stands for 1 {text}", "")
        return theta, values[speed]
    remedy = "Give its unit, as with --column-units u=mm/s"
    unit = column_unit(text, "vₛ", "m/s", reading.place(speed), remedy)
    size = unit.size / (units.speed if units and unit.si else 1) if unit else 1
    return theta, size * values[speed]


def _check_coverage(reading: TableReading, theta: Floats) -> None:
    angles = np.unique(theta)
    gaps = np.diff(angles, append=angles[0] + TURN)
    if gaps.max() > max(0.45 * TURN, 2 * np.median(gaps)):
        raise InputError(
            f"{reading.sheet.name}: theta leaves {np.degrees(gaps.max()):.0f}° of the turn with "
            "no speed. If the stroke is symmetric, give its mirror image too"
        )
    if missing := np.degrees(missing_angles(theta)).tolist():
        spans = ", ".join(f"from {start:.4g}° to {end:.4g}°" for start, end in missing)
        reading.doubt(f"there are no angles {spans}, so the stroke is only interpolated there", "")


def _radians(reading: TableReading, index: int, angles: Floats) -> Floats:
    """Convert angles to radians. With no unit, choose that in which they span about one turn."""
    unit, span = reading.units[index].casefold(), float(np.ptp(angles))
    if unit in NO_UNIT and (3 <= span <= TURN + 0.01 or 170 <= span <= 360.5):
        unit = reading.units[index] = "rad" if span < 170 else "deg"
    if unit in RADIANS:
        return angles
    if unit in DEGREES:
        return np.radians(angles)
    if unit in ("turn", "turns", "rev", "π", "pi"):
        return angles * (math.pi if unit in ("π", "pi") else TURN)
    cause = f"spans {span:g}" if unit in NO_UNIT else f"is in {quote(reading.units[index])}"
    raise UnclearError(
        f"{reading.place(index)}: theta {cause}, which is not about one turn in radians or degrees",
        "Head it 'theta (rad)' or 'theta (deg)', or use --column-units theta=deg",
    )
