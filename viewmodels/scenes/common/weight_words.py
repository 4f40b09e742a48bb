"""Says whether a swimmer with weight rises, hovers or sinks, how fast, and why."""

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.core.fate import Fate
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.numbers.report import HEADLINE_DIGITS
from tanktread.viewmodels.document.numbers.text import right_digits

_BALANCED = 1e-3
"""It all but hovers if its lift and its weight agree to this, as at a spin that was rounded."""
_CAUSES = {
    (1, 1): "its stroke and its buoyancy both lift it",
    (1, 0): "its stroke lifts it, and it is as dense as the fluid",
    (0, 1): "its buoyancy lifts it, and its stroke does nothing",
    (-1, -1): "its stroke and its {weight} both drive it down",
    (-1, 0): "its stroke drives it down, and it is as dense as the fluid",
    (0, -1): "its {weight} pulls it down, and its stroke does nothing",
    (0, 0): "neither its stroke nor its weight moves it",
}
"""These are listed by the signs of the upward forces of the stroke and of gravity."""
_CONTESTS = {
    (1, 1): "its stroke lifts more than its {weight}",
    (1, -1): "its stroke cannot lift its {weight}",
    (-1, 1): "its buoyancy beats its stroke, which drives it down",
    (-1, -1): "its stroke drives it down against its buoyancy",
}
"""Where those forces are opposed, these are listed by the signs of the stroke's and the rise."""


def along_the_vertical(solution: Solution, units: Units | None) -> str:
    """Describe a swimmer that points straight up or down. The text has the field {aside}."""
    swimmer, lift = solution.swimmer, solution.hover_weight
    rise, weight = solution.speed * float(swimmer.weighing.down[2]), swimmer.total_weight
    rises = _sign(rise, solution.uncertainty("speed"))
    forces = _sign(lift, solution.uncertainty("pump_force")), -_sign(weight, 0)
    heavy = "weight and load" if swimmer.weighing.load else "weight"
    goes = f"{_verb(rises)}{{aside}} at"
    speed = _speed(rise, solution.uncertainty("speed"), units)
    balance = f"its stroke just balances its {heavy if weight > 0 else 'buoyancy'}"
    if weight and not rises:
        return f"It hovers: {balance}."
    if abs(lift - weight) < _BALANCED * abs(weight):
        return f"It hovers, or nearly: {balance}, and it {goes} only {speed}."
    cause = (_CAUSES.get(forces) or _CONTESTS[forces[0], rises]).format(weight=heavy)
    return f"It {goes} {speed}: {cause}." if rises else f"It hovers: {cause}."


def free_to_turn(fate: Fate, solution: Solution, units: Units | None) -> str:
    """Describe what becomes of a swimmer that is steered or leans."""
    righting, doubt = solution.swimmer.weighing.righting, solution.uncertainty("translation")
    if fate.kind == "tumbles":
        cause = "beats the torque that would right it" if righting else "meets no righting torque"
        return f"It tumbles over and over, because its steering {cause}."
    rises = _sign(fate.rise, doubt)
    goes = f"{_verb(rises)} at {_speed(fate.rise, doubt, units)}" if rises else "holds its height"
    aslant = f"{goes}, leaning by {fate.lean:.3g}°"
    if fate.kind == "glides":
        return f"It {aslant}, and nothing turns it."
    if fate.kind == "settles aslant":
        return f"It settles and {aslant}, where its steering and its righting torque balance."
    if righting > 0:
        return f"It rights itself, because it is tail-heavy, and then {goes}."
    return f"It turns nose down, because it is nose-heavy, and then {goes}."


def _sign(value: float, doubt: float) -> int:
    return int(np.sign(value)) if abs(value) > doubt else 0


def _verb(rises: int) -> str:
    return "rises" if rises > 0 else "sinks"


def _speed(value: float, doubt: float, units: Units | None) -> str:
    factor, unit = fitting(units, "vₛ", value)
    return f"{right_digits(factor * abs(value), factor * doubt, HEADLINE_DIGITS)}\xa0{unit}"
