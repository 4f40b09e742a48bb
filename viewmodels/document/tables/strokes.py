"""A table of angles and the speed of the surface at each."""

import math
import warnings

import numpy as np

from tanktread.physics import InputError, SampledStroke
from tanktread.physics.arrays import TURN, Floats
from tanktread.physics.errors import quote
from tanktread.viewmodels.document.numbers.units import Units
from tanktread.viewmodels.document.tables.cells import DEGREES, NO_UNIT, RADIANS
from tanktread.viewmodels.document.tables.choices import AS_NAMED, Choices, UnclearError
from tanktread.viewmodels.document.tables.column_units import column_unit
from tanktread.viewmodels.document.tables.reading import Reading
from tanktread.viewmodels.document.tables.sheet import Sheet

ROLES = {"theta": "Angle θ", "u": "Surface speed u"}
THETA = {"theta", "θ", "ϑ", "angle", "winkel", "phi", "φ", "thetadeg", "thetarad", "ángulo"}
THETA |= {"th", "deg", "degrees", "rad", "radians", "angulo", "angolo"}
_U = {"u", "us", "speed", "velocity", "stroke", "v", "vs", "slip", "vel", "utheta", "uθ"}
_U |= {"vtheta", "geschwindigkeit", "vitesse", "velocidad", "velocità"}


def stroke_from(
    sheet: Sheet, units: Units | None = None, choices: Choices = AS_NAMED
) -> SampledStroke:
    """The spline through every sample."""
    return stroke_through(*stroke_samples(sheet, units, choices), sheet.name)


def stroke_samples(
    sheet: Sheet, units: Units | None = None, choices: Choices = AS_NAMED
) -> tuple[Floats, Floats]:
    """θ in radians and u in vₛ, in the file's order, with any repeated angles."""
    reading = Reading(sheet, choices)
    samples = read_stroke(reading, units)
    for doubt, _ in reading.doubts:
        if "vₛ" in doubt:
            warnings.warn(f"{sheet.name}: {doubt}", stacklevel=1)
    return samples


def read_stroke(reading: Reading, units: Units | None) -> tuple[Floats, Floats]:
    """Without real `units`, the speeds are taken as they stand: vₛ is one of their unit."""
    reading.obey(ROLES)
    reading.take("theta", reading.named(THETA, loosely=True))
    reading.take("u", reading.named(_U, loosely=True))
    reading.take_in_order(["theta", "u"])
    reading.check()
    angle, speed = reading.column("theta"), reading.column("u")
    if angle is None or speed is None:
        raise reading.lacking("theta and u", ROLES)
    values, text = reading.values(), reading.units[speed]
    theta = _radians(reading, angle, values[angle])
    if units is None and text.casefold() not in NO_UNIT | {"%", "vₛ"}:
        reading.doubt(f"with no real units, vₛ stands for 1 {text}", "")
        return theta, values[speed]
    remedy = "Give its unit, as with --column-units u=mm/s"
    unit = column_unit(text, "vₛ", "m/s", reading.place(speed), remedy)
    size = unit.size / (units.speed if units and unit.si else 1) if unit else 1
    return theta, size * values[speed]


def stroke_through(theta: Floats, u: Floats, name: str) -> SampledStroke:
    try:
        stroke = SampledStroke(theta, u)
    except InputError as error:
        raise InputError(f"{name}: {str(error).removeprefix('stroke: ')}") from None
    gaps = np.diff(stroke.theta, append=stroke.theta[0] + TURN)
    if gaps.max() > max(0.45 * TURN, 2 * np.median(gaps)):
        raise InputError(
            f"{name}: theta leaves {np.degrees(gaps.max()):.0f}° of the turn with no speed. "
            "If the stroke is symmetric, give its mirror image too"
        )
    return stroke


def _radians(reading: Reading, index: int, angles: Floats) -> Floats:
    """With no unit given, the angles' span must show which unit makes about one turn."""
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
