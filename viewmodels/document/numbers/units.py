"""Presets of real units, and the labels and remarks that are shown with real units."""

import re

from tanktread.physics.core.problem import Problem
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.studies.real_quantities import REALS, WATER_DENSITY, WATER_VISCOSITY
from tanktread.physics.studies.units import Amount, Units, length_text
from tanktread.viewmodels.document.numbers.text import significant

STOKES_LIMIT = 0.1
PRESETS: dict[str, dict[str, Amount]] = {
    title: {name: REALS[name].amount(text) for name, text in texts.items()}
    for title, texts in {
        "A cell in water": {"radius": "2 µm", "spin_rate": "10 Hz"}
        | {"viscosity": WATER_VISCOSITY.text, "density": WATER_DENSITY.text},
        "A bench model in silicone oil": {"radius": "1 cm", "spin_rate": "30 rpm"}
        | {"viscosity": "12.2 Pa s", "density": "975 kg/m³"},
    }.items()
}
FIRST_AMOUNTS = {name: PRESETS["A cell in water"][name] for name in ("radius", "spin_rate")}
"""Real units start with these. No fluid is among them, so that a weight must ask for its own."""


def over(name: str, symbol: str) -> str:
    """Return a label such as "Speed / (µm/s)"."""
    if not symbol:
        return name
    return f"{name} / ({symbol})" if re.search("[/·]", symbol) else f"{name} / {symbol}"


def reynolds_remark(units: Units, swimmer: Problem, speed: float) -> tuple[str, bool]:
    """Describe the Reynolds number and the tank. Also return whether inertia matters."""
    number, tank = units.reynolds(swimmer.domain.body.radius, speed), _tank_remark(units, swimmer)
    text = f"Re = ρ max(vₛa, U(a + b))/μ = {significant(number, 2)}"
    if number < STOKES_LIMIT:
        return f"{text}, so inertia is negligible. {tank}", False
    effect = "no longer holds" if number >= 1 else "is only an approximation"
    return f"{text}: inertia matters, and Stokes flow {effect}. {tank}", True


def _tank_remark(units: Units, swimmer: Problem) -> str:
    if not (boundary := swimmer.boundary):
        return "The swimmer is in open fluid."
    if isinstance(tube := swimmer.domain.surroundings, Cylinder):
        return f"The tube's diameter is {length_text(units, 2 * tube.radius)}."
    where = "away" if boundary.settings.get("tilt") else "ahead"
    return f"The {boundary.label.lower()} is {length_text(units, boundary.clearance)} {where}."
