"""The experiments that the declarations allow, and a few of them that have every pair of things."""

import math
import re
from itertools import combinations, product
from typing import NamedTuple

from tanktread.physics import Cargo, Gravity, InputError, Outline, Partner
from tanktread.physics.boundaries import BOUNDARIES, OPEN_FLUID, boundary_named
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.studies.unit_text import registry
from tanktread.viewmodels.document.numbers.text import as_ascii

UNITS = "dimensionless", "real", "typed length"
REAL_FLAGS = "--radius 2mm --surface-speed 3mm/s --viscosity 7Pa*s"
_SCALES = {"μ": "(7*Pa*s)", "a": "(2*mm)", "vₛ": "(3*mm/s)"}
_CLEARANCE = 1.5
_WEIGHT_FLAGS = "--density 900kg/m3 --body-density 1000kg/m3 --load 0.1mN"
_GRAVITY = Gravity(
    (100 * 9.80665 * 4 * math.pi**2 * 2e-3**3 + 1e-4) / 42e-6, load=1e-4 / 42e-6
)  # for the aspect 2, where μavₛ is 42 µN
_STEERING = {"steer": 0.4, "side": 30, "weight": 6, "righting": 40, "lean": 25, "roll": 70}
_FILMING_WAYS = "powerpoint", "web_page"  # they show the numbers of a tumbling torus as a movie
_BY_RINGS = "with cargo", "with partner", "drawn"
_SLOW_WAYS = "data_files", "pdf"
# Uneven, so that no result vanishes by symmetry, and quick to solve.
_ARGUMENTS = {
    "stroke": "1+0.3sin(theta)",
    "spheres": 3,
    "gap": 2.0,
    "spins": (1.0, 0.5, 1.25),
    "tilt": 50.0,
}


class Case(NamedTuple):
    kind: str
    surroundings: str
    units: str

    def __str__(self):
        return "-".join(self).replace(" ", "_")

    @property
    def arguments(self):
        names = (each.name for each in SWIMMERS[self.kind].parameters)
        return {name: _ARGUMENTS[name] for name in names if name in _ARGUMENTS}

    @property
    def angles(self):
        """Those that both the swimmer and the boundary have."""
        boundary = BOUNDARIES.get(self.surroundings)
        shared = set(SWIMMERS[self.kind].placing) & set(boundary.numbers if boundary else ())
        return {each.name: _ARGUMENTS[each.name] for each in shared if each.name in _ARGUMENTS}

    @property
    def swimmer(self):
        """It is made without any of the code that reads flags, files or real units."""
        place = {} if self.surroundings == OPEN_FLUID else {"clearance": _CLEARANCE, **self.angles}
        boundary = boundary_named(self.surroundings, **place)
        gravity = _GRAVITY if self.units == "weighed" else None
        swimmer = SWIMMERS[self.kind](**self.arguments, surroundings=boundary, gravity=gravity)
        if self.units == "with cargo":
            return swimmer.varied("company", Cargo(0.75, 3.0))
        if self.units == "with partner":
            return swimmer.varied("company", Partner(3.0, 6.0))
        if self.units == "drawn":
            return swimmer.varied("outline", Outline({1: 1, -1: -0.1, 2: 0.05j}))
        return swimmer.changed(_STEERING) if self.units == "steered" else swimmer

    @property
    def flags(self):
        words = [self.kind, "--surroundings", self.surroundings]
        for name, value in (self.arguments | self.angles).items():
            words += [
                f"--{name}",
                *(map(str, value) if isinstance(value, tuple) else [f"'{value}'"]),
            ]
        if self.units == "typed length" and self.surroundings == "tube":
            words.append(f"--tank-diameter {2 * 2 * (2 + 1 + _CLEARANCE)}mm")
        elif self.units == "typed length":
            words.append(f"--clearance {2 * _CLEARANCE}mm")
        elif self.surroundings != OPEN_FLUID:
            words.append(f"--clearance {_CLEARANCE}")
        if self.units == "weighed":
            words.append(_WEIGHT_FLAGS)
        if self.units == "with cargo":
            words.append("--company cargo --cargo-diameter 3mm --real-distance 6mm")
        if self.units == "with partner":
            words.append("--company torus --partner-aspect 3 --distance 6")
        if self.units == "drawn":
            words.append("--outline '1:1:0;-1:-0.1:0;2:0:0.05'")
        if self.units == "steered":
            words += [f"--{name} {value}" for name, value in _STEERING.items()]
        return " ".join(words if self.units == "dimensionless" else [*words, REAL_FLAGS])

    @property
    def has_solver(self):
        try:
            return bool(self.swimmer)
        except InputError:
            return False

    @property
    def lacking(self):
        """The single numbers that its kind of swimmer has only in other circumstances."""
        available, declared = self.swimmer.available_quantities, SWIMMERS[self.kind].quantities
        return [each for each in declared if each not in available and not each.vector]

    @property
    def checked(self):
        """The results that every way must give. Tables leave out a straight swimmer's turn."""
        swimmer = self.swimmer
        quantities = swimmer.scalar_quantities
        return [each for each in quantities if swimmer.is_steered or each.listed != "if steered"]

    def check(self, quantity, number, unit, solution):
        """Assert that `number`, a float or a text, is the solution's result in the `unit` given."""
        exact = getattr(solution, quantity.name)
        if unit == "%":
            exact *= 100
        elif self.units == "dimensionless" or not quantity.unit:
            assert unit == quantity.unit, quantity.name
        else:
            exact *= _real_size(quantity.unit).m_as(unit.replace("·", "*"))
        allowed = 2e-4 * abs(exact)  # the loosest that anything is solved to, twice
        if isinstance(number, str):
            mantissa, _, power = as_ascii(number).partition("e")
            last_digit = 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))
            assert last_digit < 0.02 * abs(exact), f"{quantity.name} has too few digits: {number}"
            number, allowed = float(as_ascii(number)), max(allowed, last_digit)
        assert math.isclose(number, exact, abs_tol=allowed), (quantity.name, number, exact, unit)


def _real_size(unit):
    if unit == "Ω":  # pint's hertz is a radian a second, but its rpm counts turns
        return registry()("1.5 rad/s")
    expression = re.sub("μ|a|vₛ", lambda match: f"*{_SCALES[match[0]]}", unit)
    expression = expression.replace("/*", "/").replace("²", "**2").replace("³", "**3")
    return registry()(f"1{expression}")


ALL_CASES = [
    case
    for case in map(Case._make, product(SWIMMERS, (OPEN_FLUID, *BOUNDARIES), UNITS))
    if (case.surroundings, case.units) != (OPEN_FLUID, "typed length")
] + [Case("torus", OPEN_FLUID, each) for each in ("weighed", "steered", *_BY_RINGS)]


def pairwise(ways):
    """Return few (way, case) that between them have every pair that any solvable one has.

    The things that are paired are the way out, the swimmer, its surroundings, its units, and each
    result that it has.
    """

    def pairs(way, case):
        things = [way, *case]
        results = [each.name for each in case.checked]
        return {*combinations(things, 2), *product(things, results)}

    solvable = [case for case in ALL_CASES if case.has_solver]
    candidates = {
        (way, case): pairs(way, case)
        for way in ways
        for case in solvable
        if not (case.units == "steered" and way in _FILMING_WAYS)
        and not (case.units in _BY_RINGS and way in (*_FILMING_WAYS, *_SLOW_WAYS))
    }
    missing, chosen = set().union(*candidates.values()), []
    while missing:
        chosen.append(max(candidates, key=lambda each: len(candidates[each] & missing)))
        missing -= candidates[chosen[-1]]
    return chosen
