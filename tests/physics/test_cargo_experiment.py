"""A cargo with its own real size and density, against forces that are worked out here in SI."""

import math

import pytest

from tanktread.physics import Cargo, Experiment, Gravity, InputError, Partner, Torus

RADIUS, SPIN, VISCOSITY, FLUID, BODY, STEEL = 0.5e-3, math.pi, 10.0, 970.0, 1200.0, 7800.0
BENCH = {"radius": RADIUS, "spin_rate": SPIN, "viscosity": VISCOSITY, "density": FLUID}
FORCE = VISCOSITY * RADIUS**2 * SPIN
CARGO_WEIGHT = (STEEL - FLUID) * 9.80665 * math.pi / 6 * 0.8e-3**3
RING_WEIGHT = (BODY - FLUID) * 9.80665 * 2 * math.pi**2 * 1e-3 * RADIUS**2


def loaded(**more):
    amounts = {"cargo_diameter": "0.8 mm", "cargo_density": "7.8 g/cm³", "real_distance": "1.5 mm"}
    return Experiment(Torus(2, company=Cargo()), **BENCH, body_density=BODY, **amounts | more)


@pytest.mark.parametrize(("lean", "up"), [(0, 1), (180, -1)])
def test_speed_hovering_spin_and_greatest_load_follow_from_both_weights(lean, up):
    weightless = Torus(2, company=Cargo(0.8, 3)).solve()
    push, weight = weightless.pump_force * FORCE, CARGO_WEIGHT + RING_WEIGHT
    results = loaded(lean=lean).results()
    drag = weightless.drag * VISCOSITY * RADIUS
    assert results["speed"] == pytest.approx((push - up * weight) / drag, rel=1e-8)
    assert results["hover_spin_rate"] == pytest.approx(up * SPIN * weight / push, rel=1e-8)
    assert results["greatest_load"] == pytest.approx(up * push - weight, rel=1e-8)


def test_it_hovers_at_that_spin_and_with_that_load():
    ring = loaded()
    results = ring.results()
    for name, result in (("spin_rate", "hover_spin_rate"), ("load", "greatest_load")):
        assert abs(ring.varied(name, results[result]).swimmer.solve().speed) < 1e-8


def test_the_link_bears_the_weight_and_the_stokes_drag_of_a_distant_cargo():
    solution = loaded(real_distance="2 m").swimmer.solve()
    drag = 3 * math.pi * VISCOSITY * 0.8e-3 * solution.speed * SPIN * RADIUS
    assert solution.link_force * FORCE == pytest.approx(CARGO_WEIGHT + drag, rel=2e-3)


def test_the_cargo_keeps_its_size_and_place_as_the_ring_changes():
    company = loaded().varied("radius", "1 mm").varied("aspect", 3).swimmer.company
    assert (company.radius, company.distance) == (0.4, 1.5)
    assert company.weight * VISCOSITY * 1e-6 * SPIN == pytest.approx(CARGO_WEIGHT)
    assert "cargo_diameter" not in loaded().varied("cargo_radius", 0.3).amounts


def test_only_the_final_arrangement_has_to_fit():
    ring = Experiment(Torus(3, company=Cargo()), **BENCH, cargo_diameter="1.9 mm")
    narrow = ring.changed({"aspect": 1.5, "cargo_diameter": "0.2 mm"})
    assert narrow.swimmer == Torus(1.5, company=Cargo(0.2))
    assert (
        ring.changed({"outer_diameter": "2.5 mm", "cargo_diameter": 2e-4}).swimmer == narrow.swimmer
    )
    ahead = ring.changed({"cargo_diameter": "4 mm", "real_distance": "-5 mm"})
    assert ahead.swimmer.company == Cargo(4, -10)


def test_a_cargo_has_the_density_of_the_fluid_until_it_is_given_one():
    ring = loaded().varied("cargo_density", None)
    assert (ring.swimmer.company.weight, ring.value("cargo_density")) == (0, FLUID)
    assert ring.number("cargo_weight") is None


def test_its_amounts_go_with_the_cargo():
    assert list(loaded().varied("company", None).amounts) == [*BENCH, "body_density"]


@pytest.mark.parametrize(
    ("swimmer", "amounts", "cause"),
    [
        (Torus(), {"cargo_diameter": "1 mm"}, "needs a cargo or a bead"),
        (Torus(company=Partner()), {"cargo_diameter": "1 mm"}, "needs a cargo or a bead"),
        (Torus(), {"real_distance": "1 mm"}, "needs company"),
        (Torus(), {"cargo_density": BODY}, "needs a held cargo"),
        (Torus(company=Cargo(held=False)), {"cargo_density": BODY}, "needs a held cargo"),
        (Torus(company=Cargo()), {"cargo_diameter": "1.2 mm"}, "the cargo overlaps the torus"),
        (Torus(company=Cargo()), {"cargo_diameter": "2 cm"}, "to 10 mm, not 2 cm"),
        (Torus(company=Cargo(weight=1)), {"body_density": BODY}, "dimensionless cargo_weight"),
        (
            Torus(company=Cargo(), gravity=Gravity(1)),
            {"cargo_density": BODY},
            "dimensionless weight",
        ),
        (Torus(company=Cargo()), {"tank_diameter": "1 cm"}, "a cargo with a tube"),
    ],
)
def test_what_does_not_go_together_is_refused_by_name(swimmer, amounts, cause):
    with pytest.raises(InputError, match=cause):
        Experiment(swimmer, **BENCH, **amounts)


def test_a_fit_finds_the_density_from_cargoes_of_several_sizes():
    sizes = [0.4e-3, 0.6e-3, 0.8e-3]
    speeds = [loaded(cargo_diameter=each).results()["speed"] for each in sizes]
    runs = {"cargo_diameter": sizes, "speed": speeds, "error": 1e-6}
    fit = loaded(cargo_density=3000).fit(runs, free=["cargo_density"])
    assert fit.values["cargo_density"] == pytest.approx(STEEL, rel=1e-4)
