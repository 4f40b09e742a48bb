"""Finds the columns of a table of measurements that say what each row's experiment was."""

import re
from collections.abc import Iterable, Mapping

from tanktread.physics.base.errors import quote
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.fitting.rows import own_numbers
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.unit_text import size_in
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.tables.headings import words_beyond
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.vocabulary import NEUTRAL, UNCERTAINTY

_BODIES = "body", "ring", "torus", "swimmer", "necklace", "sphere", "solid", "material"
_FLUIDS = "fluid", "liquid", "oil", "medium"
_TANKS = "tank", "tube", "pipe", "vessel", "container"
_DIAMETERS = "diameter", "dia", "diam"


def _of(owners: Iterable[str], names: Iterable[str]) -> set[str]:
    """Return the keys of headings such as "ring density" and "density of the ring"."""
    forms = "{0}{1}", "{0}s{1}", "{1}{0}", "{1}of{0}", "{1}ofthe{0}"
    return {form.format(owner, name) for owner in owners for name in names for form in forms}


_ALIASES = {
    "aspect": {"s0", "ba", "aspectratio"},
    "spheres": {"n"},
    "gap": {"d"},
    "clearance": {"h"},
    "radius": {"a", "minorradius", "sectionradius", "crosssectionradius", "crosssectionalradius"},
    "outer_diameter": {"od"} | _of(("outer", "outside", "external", "overall"), _DIAMETERS),
    "tank_diameter": _of(_TANKS, (*_DIAMETERS, "innerdiameter", "insidediameter", "bore", "id")),
    "surface_speed": {"vs", "treadspeed", "surfacevelocity"},
    "spin_rate": {"spin", "ω", "omega", "rpm", "hz", "f", "frequency", "rotationrate"}
    | {"rotationspeed", "angularvelocity", "angularspeed", "spinspeed", "motorspeed"}
    | {"rotationfrequency", "rotationalspeed", "angularfrequency", "motorfrequency"}
    | {"spinfrequency"},
    "viscosity": {"μ", "mu", "η", "eta"} | _of(_FLUIDS, ["viscosity"]),
    "density": {"ρ", "rho", "ρf", "rhof"} | _of(_FLUIDS, ("density", "ρ", "rho")),
    "body_density": {"ρs", "rhos", "ρb", "rhob"} | _of(_BODIES, ("density", "ρ", "rho")),
    "load": {"payload", "loadmass", "addedmass", "addedload"},
    "cargo_radius": _of(["cargo"], ["radius"]),
    "cargo_diameter": _of(["cargo"], _DIAMETERS),
    "cargo_density": _of(["cargo"], ["density"]),
    "partner_aspect": _of(["partner"], ["aspect"]),
    "time": {"t", "elapsedtime"},
    "position": {"displacement", "distanceswum", "distancetravelled", "distancetraveled"},
    "speed": {"u", "v", "velocity"},
    "efficiency": {"δ", "delta"},
    "drag": {"dragforce"},
}
_UNITS_OF_SETTINGS = "m", "Pa s", "m**2/s", "kg/m³", "kg"


def names_of(name: str) -> set[str]:
    """Return the keys of the headings that mean a setting or a result."""
    return {re.sub("[-_]", "", name.casefold()), *_ALIASES.get(name, ())}


def settings_for(swimmer: AnySwimmer) -> dict[str, Number]:
    """Return what a column may set, by its role. A clearance is real if its column has a unit."""
    reals = {name: each for name, each in REALS.items() if not each.alias}
    own = own_numbers(swimmer)
    return own | {each.name: own.get(each.name, each) for each in (ASPECT, CLEARANCE)} | reals


def varies(reading: TableReading, index: int) -> bool:
    """Return whether a column varies in the sheet's first rows."""
    return len({row.cell(index) for row in reading.sheet.head}) > 1


def find_settings(reading: TableReading, swimmer: AnySwimmer) -> None:
    """Give a role to each column that is headed as a setting, or ask about it."""
    settings, own = settings_for(swimmer), own_numbers(swimmer)
    is_chosen = any(role in settings for role in reading.roles.values())
    found = _candidates(reading, settings)
    if CLEARANCE.name not in own and CLEARANCE.name in found:  # in open fluid, h is anything
        found[CLEARANCE.name] = [
            k for k in found[CLEARANCE.name] if reading.sheet.headings[k].key != "h"
        ]
    varying = [name for name, indices in found.items() if any(varies(reading, k) for k in indices)]
    if ASPECT.name not in own and len(found) + is_chosen > 1 and varying != [ASPECT.name]:
        found.pop(ASPECT.name, None)  # a necklace's follows from its other numbers
    for name, indices in found.items():
        is_needed = not is_chosen and (name in varying or not varying)
        unknown = [_unknown_words(reading, k, name) for k in indices]
        if is_needed or (name in varying and len(indices) > 1) or not any(unknown):
            reading.take_if_understood(name, indices, names_of(name))


def doubt_unused(reading: TableReading) -> None:
    """Mention each unused column whose unit is that of a setting, since it may well be one."""
    if reading.named({"fielderror"}):  # our own sweep has only what we know
        return
    for index in {*reading.free()} & {*reading.sheet.numeric} if reading.sheet.headings else ():
        unit, words = reading.units[index], reading.sheet.headings[index].words
        is_setting = is_spin(unit) or (unit and any(size_in(unit, si) for si in _UNITS_OF_SETTINGS))
        if is_setting and UNCERTAINTY.isdisjoint(words):
            reading.doubt(
                f"{quote(reading.sheet.title(index))} is not understood, and so is not used",
                f"If the result depends on it, give its role with --columns ROLE={index + 1}",
            )


def is_spin(unit: str) -> bool:
    return unit.casefold() in ("hz", "rpm", "rps", "rad/s")


def _candidates(reading: TableReading, settings: Mapping[str, Number]) -> dict[str, list[int]]:
    """Find columns by their whole heading, then by a part of it, and last by any word in it."""
    found: dict[str, list[int]] = {}
    # "Mean body density" has the word density too, so longer names choose first.
    longest_first = sorted(settings, key=lambda name: -name.count("_"))
    for names, loosely, must_understand in (
        (settings, False, False),
        (longest_first, True, True),
        (settings, True, False),
    ):
        for name in (each for each in names if not (each in found or reading.is_settled(each))):
            seen = {index for indices in found.values() for index in indices}
            indices = [
                k
                for k in _columns_of(reading, settings[name], loosely)
                if k not in seen and not (must_understand and _unknown_words(reading, k, name))
            ]
            if indices:
                found[name] = indices
    return {name: found[name] for name in settings if name in found}


def _columns_of(reading: TableReading, number: Number, loosely: bool) -> list[int]:
    name, headings = number.name, reading.sheet.headings
    if len(name) == 1:  # a constant of the formula, whose case matters
        found = reading.named({name.casefold()})
        return [k for k in found if headings[k].text[:1] == name and not _is_length(reading, k)]
    names = {each for each in names_of(name) if len(each) > 1 or not loosely}
    found = reading.named(names, loosely=loosely)
    if name == "spin_rate":  # F may be a force, and a speed may be a motor's
        found = [k for k in found if headings[k].key != "f" or is_spin(headings[k].unit)]
        spins = [k for k in reading.named({"speed", "n"}) if is_spin(headings[k].unit)]
        return found or spins
    if name == "tank_diameter":  # an ID is an inner diameter only if it has a unit
        found = [k for k in found if reading.units[k] or "id" not in headings[k].words]
    if name == "density":
        found = [k for k in found if set(_BODIES).isdisjoint(headings[k].words)]
    if number.group == "steering":  # such words as side and roll also head remarks
        found = [k for k in found if k in reading.sheet.numeric and not loosely]
    return [index for index in found if not is_spin(headings[index].unit)]


def _unknown_words(reading: TableReading, index: int, name: str) -> list[str]:
    return words_beyond(reading.sheet.headings[index].words, names_of(name) | NEUTRAL)


def _is_length(reading: TableReading, index: int) -> bool:
    return re.fullmatch("[nuμmc]?m", reading.units[index]) is not None
