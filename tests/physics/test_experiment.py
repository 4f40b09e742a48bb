"""A length that was typed stays that length, whatever else changes."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanktread.physics import InputError, Necklace, Torus, Tube, Wall
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.family import Family
from tanktread.physics.studies.scales import RADIUS
from tanktread.physics.studies.units import Amount, Units
from tanktread.physics.treading.swimmer import ASPECT

UNITS = Units(
    Amount(5e-4, "0.5 mm"), Amount(math.pi, "0.5 Hz"), True, Amount(10, "10 Pa s"), Amount(970, "")
)
TANK = BoundaryLength("tank_diameter", Amount(8e-3, "8 mm"))
RING = Experiment(Torus(2, surroundings=Tube()), UNITS, TANK)
CHANGES = st.dictionaries(
    st.sampled_from(["aspect", "elongation", "radius", "spin-rate", "viscosity"]), st.floats(1.1, 3)
).map(lambda drawn: {k: v * (3e-4 if k == "radius" else 1) for k, v in drawn.items()})


def diameter(experiment):
    return 2 * experiment.swimmer.domain.surroundings.radius * experiment.units.radius.value


def test_the_swimmer_follows_from_the_lengths():
    assert RING.swimmer == Torus(2, surroundings=Tube(5))


@given(CHANGES)
def test_the_tank_stays(changes):
    assert diameter(RING.varied(changes)) == pytest.approx(8e-3, rel=1e-10)
    family = Family.of(RING, *(each for each in RING.numbers if each.name in changes))
    assert family.at(changes).swimmer == RING.varied(changes).swimmer


def test_a_typed_clearance_stays():
    gap = BoundaryLength("clearance", Amount(1e-3, "1 mm"))
    necklace = Experiment(Necklace(surroundings=Wall(9, tilt=30)), UNITS, gap)
    assert necklace.swimmer.surroundings == Wall(2, tilt=30)
    moved = necklace.varied({"radius": 2e-3, "spheres": 6, "tilt": 50})
    assert moved.swimmer.surroundings == Wall(0.5, tilt=50)


@pytest.mark.parametrize("clearance", [5, 0.3])
def test_a_clearance_in_radii_takes_the_place_of_the_tank(clearance):
    for changes in ({"aspect": 9, "clearance": clearance}, {"clearance": clearance, "aspect": 9}):
        assert RING.varied(changes) == Experiment(Torus(9, surroundings=Tube(clearance)), UNITS)


def test_a_ring_that_does_not_fit_is_refused():
    with pytest.raises(
        InputError, match=r"aspect 7.5 and radius 0.5 mm.* from 8.51 mm .* not 8 mm"
    ):
        RING.varied({"aspect": 7.5})


def test_a_slider_along_a_curve_or_beside_it_leaves_its_family_equal():
    assert Family.of(RING.varied({"aspect": 3, "viscosity": 2}), ASPECT) == Family.of(RING, ASPECT)
    assert Family.of(RING.varied({"radius": 1e-3}), RADIUS) == Family.of(RING, RADIUS)
    assert Family.of(RING.varied({"radius": 1e-3}), ASPECT) != Family.of(RING, ASPECT)
    assert Family.of(RING, CLEARANCE) == Family.of(Experiment(RING.swimmer), CLEARANCE)
