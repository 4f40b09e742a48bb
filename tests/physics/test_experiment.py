"""What was given for an experiment stays as it is, and the swimmer and its results follow."""

import math
import pickle
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanktread.physics import (
    AccuracyWarning,
    Disks,
    Experiment,
    Gravity,
    InputError,
    Necklace,
    Torus,
    Tube,
    Wall,
)
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.studies.family import Family
from tanktread.physics.studies.real_quantities import DENSITY, RADIUS, SPIN_RATE, TANK_DIAMETER
from tanktread.physics.treading.swimmer import ASPECT

G = 9.80665
SCALES = {"radius": "0.5 mm", "spin_rate": "0.5 Hz"}
OIL = SCALES | {"viscosity": "10 Pa s", "density": "970 kg/m³"}
HEAVY = OIL | {"body_density": "1200 kg/m³"}
LIGHT_RING = Experiment(Torus(2), **OIL, tank_diameter="8 mm")
RING = Experiment(Torus(2), **HEAVY, tank_diameter="8 mm")
FORCE = 10 * 5e-4 * math.pi * 5e-4  # μavₛ
CHANGES = st.dictionaries(
    st.sampled_from(["aspect", "elongation", "radius", "spin_rate", "viscosity"]), st.floats(1.1, 3)
).map(lambda drawn: {k: v * (3e-4 if k == "radius" else 1) for k, v in drawn.items()})


def test_the_ring_rises_hovers_and_lifts():
    results = RING.results()
    assert RING.swimmer.surroundings == Tube(5)
    assert results["speed"] == pytest.approx(0.74395e-3, abs=5e-9)
    assert results["hover_spin_rate"] / math.tau == pytest.approx(0.010139, abs=5e-7)
    assert results["greatest_load"] == pytest.approx(0.53776e-3, abs=5e-9)
    assert not {"hover_spin_rate", "greatest_load"} & LIGHT_RING.results().keys()


def test_numbers_in_si_mean_the_same_as_texts():
    numbers = {"radius": 5e-4, "spin_rate": math.pi, "viscosity": 10, "density": 970}
    ring = Experiment(Torus(2), **numbers, body_density=1200, tank_diameter=8e-3)
    assert ring.results() == pytest.approx(RING.results(), rel=1e-9)
    assert pickle.loads(pickle.dumps(RING)) == RING


def test_results_are_in_metres_and_not_in_litres():
    experiment = Experiment(Torus(2), **SCALES)
    results, solution = experiment.results(), Torus(2).solve()
    assert results["trapped_volume"] == pytest.approx(solution.trapped_volume * 5e-4**3)
    assert results["hole_flux"] == pytest.approx(solution.hole_flux * 5e-4**3 * math.pi)
    assert results["power"] == pytest.approx(solution.power * 1e-3 * 5e-4**3 * math.pi**2)


@pytest.mark.parametrize(
    ("swimmer", "volume"),
    [
        (Torus(3), 2 * math.pi**2 * 3),
        (Torus(2, elongation=1.5), 2 * math.pi**2 * 2 * 1.5),
        (Necklace(5, 1), 5 * 4 / 3 * math.pi),
    ],
    ids=["torus", "ellipse", "necklace"],
)
def test_the_weight_is_that_of_the_body_less_its_buoyancy_and_of_the_load(swimmer, volume):
    gravity = Experiment(swimmer, **HEAVY, load="20 mg").swimmer.gravity
    assert gravity.weight * FORCE == pytest.approx(G * (230 * volume * 5e-4**3 + 20e-6))
    alone = Experiment(swimmer, **OIL, load="0.2 mN").swimmer.gravity
    assert alone.weight * FORCE == pytest.approx(2e-4)


def test_the_righting_torque_is_that_of_the_whole_weight_and_not_of_the_load():
    torque = 1200 * G * 4 * math.pi**2 * 5e-4**3 * 1e-4
    for load in (None, "20 mg"):
        ring = Experiment(Torus(2), **HEAVY, mass_offset="0.1 mm", load=load)
        assert ring.swimmer.gravity.righting * FORCE * 5e-4 == pytest.approx(torque)


def test_a_mass_offset_alone_rights_a_body_as_dense_as_the_fluid():
    gravity = Experiment(Torus(2), **OIL, mass_offset="0.1 mm", lean=90).swimmer.gravity
    torque = 970 * G * 4 * math.pi**2 * 5e-4**3 * 1e-4
    assert (gravity.weight, gravity.righting * FORCE * 5e-4) == (0, pytest.approx(torque))


@pytest.mark.parametrize("text", ["-.5 mN", "−,5 mN", "-.5e-3 N"])
def test_an_amount_may_begin_with_its_decimal_point(text):
    assert Experiment(Torus(2), **OIL, load=text).value("load") == pytest.approx(-5e-4)


@pytest.mark.parametrize("lean", [0, 180])
@pytest.mark.parametrize("body_density", [800, 1200])
@pytest.mark.parametrize("tank", [None, "3.1 mm"], ids=["open", "backwards"])
def test_it_hovers_at_the_hovering_spin_and_under_the_greatest_load(lean, body_density, tank):
    ring = Experiment(Torus(2), **OIL, body_density=body_density, lean=lean, tank_diameter=tank)
    results = ring.results(1e-6)
    with pytest.warns(AccuracyWarning, match="trapped volume"):
        loaded = ring.varied("load", results["greatest_load"]).results(1e-6)
    assert loaded["speed"] == pytest.approx(0, abs=1e-9)
    assert loaded["greatest_load"] == pytest.approx(results["greatest_load"])
    spin, climbs = results["hover_spin_rate"], (lean == 0) == (tank is None)
    assert (spin > 0) == (climbs == (body_density > 970))
    turned = ring.varied("stroke", "1" if spin > 0 else "-1").varied("spin_rate", abs(spin))
    assert turned.swimmer.solve(1e-6).speed == pytest.approx(0, abs=1e-6)


def test_a_body_as_dense_as_the_fluid_needs_no_spin_to_hover():
    assert RING.varied("body_density", 970).results()["hover_spin_rate"] == 0


def test_any_two_sizes_set_the_third():
    by_width = Experiment(Torus(2), outer_diameter="3 mm", spin_rate=1)
    assert by_width.varied("aspect", 5).value("radius") == pytest.approx(2.5e-4)
    both = Experiment(Torus(7), **SCALES, outer_diameter="3 mm")
    assert both.swimmer == Torus(2)
    assert both.varied("radius", "0.25 mm").swimmer == Torus(5)
    assert both.varied("aspect", 5) == Experiment(Torus(5), **SCALES)
    necklace = Experiment(Necklace(6), **SCALES, outer_diameter="4 mm")
    assert (necklace.swimmer.gap, necklace.varied("spheres", 4).swimmer.aspect) == pytest.approx(
        (1, 3)
    )


@given(CHANGES)
def test_the_tank_and_the_real_weight_stay(changes):
    ring = RING.changed(changes)
    radius, swimmer = ring.value("radius"), ring.swimmer
    assert 2 * swimmer.domain.surroundings.radius * radius == pytest.approx(8e-3, rel=1e-10)
    force = ring.value("viscosity") * radius**2 * ring.value("spin_rate")
    volume = 2 * math.pi**2 * swimmer.aspect * swimmer.elongation * radius**3
    assert swimmer.gravity.weight * force == pytest.approx(230 * G * volume)
    family = Family.of(RING, *(each for each in RING.numbers if each.name in changes))
    assert family.at(changes).swimmer == swimmer


def test_a_clearance_is_a_length_that_stays():
    necklace = Experiment(Necklace(surroundings=Wall(9, tilt=30)), **SCALES, clearance=1e-3)
    assert necklace.swimmer.surroundings == Wall(2, tilt=30)
    moved = necklace.changed({"radius": 2e-3, "spheres": 6, "tilt": 50})
    assert moved.swimmer.surroundings == Wall(0.5, tilt=50)
    assert RING.varied("clearance", 1e-3).varied("aspect", 9).swimmer.surroundings == Tube(2)


@pytest.mark.parametrize("clearance", [5, 0.3])
def test_a_clearance_in_radii_takes_the_place_of_the_tank(clearance):
    moved = LIGHT_RING.changed({"aspect": 9, "clearance": clearance})
    assert moved == Experiment(Torus(9, surroundings=Tube(clearance)), **OIL)


def test_an_amount_can_be_taken_away():
    assert RING.varied("body_density", None) == LIGHT_RING
    assert RING.varied("lean", "180°").varied("body_density", None).swimmer.gravity.lean == 180


@pytest.mark.parametrize(
    ("swimmer", "amounts", "cause"),
    [
        (Torus(7.5), OIL | {"tank_diameter": "8 mm"}, r"8.5 mm across .* from 8.51 mm .* not 8 mm"),
        (Torus(), SCALES | {"body_density": 1200, "viscosity": 1}, "never taken to be water's"),
        (Torus(), SCALES | {"load": "1 mg", "density": 970}, "never taken to be water's"),
        (Torus(gravity=Gravity(10)), HEAVY, "dimensionless weight of 10"),
        (Torus(gravity=Gravity(righting=1)), HEAVY | {"mass_offset": 1e-4}, "righting of 1"),
        (Disks(), OIL | {"body_density": 970}, "weight of the disks"),
        (Necklace(3, 1, (1, 0, 1)), HEAVY, "unequal spins"),
        (Torus(), {"radius": "1 mm"}, "the surface speed or the spin"),
        (Torus(), SCALES | {"surface_speed": 1}, "not both"),
        (Torus(), SCALES | {"tank_diameter": 1, "clearance": 0.1}, "not both"),
        (Torus(), SCALES | {"clearance": "1 mm"}, "needs a tube, a wall"),
        (Torus(surroundings=Wall()), SCALES | {"tank_diameter": "8 mm"}, "needs a tube"),
        (Torus(), SCALES | {"outer_diameter": "1.5 mm"}, "no torus has .* least 2.001 mm across"),
        (Disks(), SCALES | {"outer_diameter": "1.5 mm"}, r"at least 2(\.0\d*)? mm across"),
        (Torus(), SCALES | {"spin_rate": "0.5 1/s"}, "could count turns or radians"),
        (Torus(), SCALES | {"spin_rate": "-1 Hz"}, "negative stroke"),
        (Torus(), SCALES | {"spin_rate": "1 mm/s"}, "such as 0.5 Hz"),
        (Torus(), SCALES | {"radius": math.nan}, "a number in m"),
        (Torus(), SCALES | {"radius": True}, "a number in m"),
        (Torus(), HEAVY | {"load": "3 mm"}, "such as 20 mg"),
        (Torus(), HEAVY | {"body_density": -1}, "from 0"),
        (Torus(), HEAVY | {"lean": "up"}, "must be an angle"),
        (Torus(), SCALES | {"diameter": 1}, "takes radius, outer_diameter"),
        ("torus", SCALES, "must be a Torus"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(swimmer, amounts, cause):
    with pytest.raises(InputError, match=cause):
        Experiment(swimmer, **amounts)


@pytest.mark.parametrize(("name", "cause"), [("weight", "one or the other"), ("spin", "spin_rate")])
def test_what_cannot_be_varied_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        RING.varied(name, 3)


def test_a_slider_along_a_curve_or_beside_it_leaves_its_family_equal():
    def is_same(experiment, changes, *swept):
        return Family.of(experiment.changed(changes), *swept) == Family.of(experiment, *swept)

    assert is_same(LIGHT_RING, {"aspect": 3, "viscosity": 2}, ASPECT)
    assert is_same(RING, {"radius": 1e-3}, RADIUS)
    assert is_same(RING, {"surface_speed": 1, "clearance": 1}, SPIN_RATE, TANK_DIAMETER)
    assert is_same(RING.varied("viscosity", "100 cSt"), {"density": 900}, DENSITY)
    assert not is_same(LIGHT_RING, {"radius": 1e-3}, ASPECT)
    assert not is_same(RING, {"viscosity": 2}, ASPECT)
    assert not is_same(RING, {"load": 1e-6}, SPIN_RATE)
    assert Family.of(LIGHT_RING, CLEARANCE) == Family.of(Experiment(LIGHT_RING.swimmer), CLEARANCE)


def test_the_usual_units_need_no_library():
    script = f"from tanktread.physics import *; import sys; Experiment(Torus(), **{HEAVY!a})"
    check = "; sys.exit('pint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script + check], check=False).returncode == 0


def test_taking_the_tank_away_leaves_open_fluid():
    ring = Experiment(Torus(), **HEAVY | {"tank_diameter": "8 mm"})
    assert ring.varied("tank_diameter", None).swimmer.surroundings is None
