"""A comma or a space that could be read in two ways is refused, wherever it is typed."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanktread.main import main
from tanktread.physics import InputError, Torus
from tanktread.viewmodels.document.formats.project_json import from_json
from tanktread.viewmodels.document.numbers.text import read_number, read_numbers


@pytest.mark.parametrize("text", ["12,500", "-1,001", "999,999", "1,500e3", "12, 500"])
def test_a_comma_before_three_digits_is_refused(text):
    with pytest.raises(InputError, match=r"^gap .* is ambiguous: write"):
        read_number(text, "gap")


@pytest.mark.parametrize("text", ["2 5", "12 50", "1 2345", "1,234.5", "1.234,5", "1,234,567"])
def test_digits_are_not_run_together(text):
    with pytest.raises(InputError, match=r"^gap must be"):
        read_number(text, "gap")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,500", 0.5),
        ("12,50", 12.5),
        ("1,2345", 1.2345),
        ("1234,567", 1234.567),
        ("12 500", 12500),
    ],
)
def test_what_has_one_reading_is_taken(text, value):
    assert read_number(text, "gap") == value


@pytest.mark.parametrize(
    ("text", "tilts"),
    [
        ("22,5 67,5", (22.5, 67.5)),
        ("22,5; 67,5", (22.5, 67.5)),
        ("22.5,67.5", (22.5, 67.5)),
        ("0, 45, 80", (0, 45, 80)),
        ("0,45,80", (0, 45, 80)),
        ("0 ,45", (0, 45)),
        ("45", (45,)),
    ],
)
def test_lists(text, tilts):
    assert read_numbers(text, "each tilt", may_be_one=True) == tilts


@pytest.mark.parametrize("text", ["22,5", "0, 45,65", "0.5 1,5", "0,45,65 75"])
def test_ambiguous_lists(text):
    with pytest.raises(InputError, match="ambiguous"):
        read_numbers(text, "each tilt", may_be_one=True)


@given(
    st.lists(st.integers(-9999, 9999), min_size=2, max_size=6), st.sampled_from([" ", "; ", ";"])
)
def test_a_list_with_decimal_commas_reads_as_one_with_points(hundredths, between):
    text = between.join(f"{each / 100:.2f}" for each in hundredths)
    assert read_numbers(text.replace(".", ","), "each") == tuple(each / 100 for each in hundredths)


@pytest.mark.parametrize(
    "flags",
    [
        ("--viscosity", "12,500 cSt"),
        ("--density", "1,200 kg/m3"),
        ("--tank-diameter", "1,200 mm"),
        ("--aspect", "1,250"),
        ("--stroke", "1 + 1,500cos(theta)"),
    ],
)
def test_every_flag_refuses_it(flags, capsys):
    assert main(["solve", "torus", "--preset", "bench", *flags]) == 2
    assert "is ambiguous: write" in capsys.readouterr().err


def test_an_older_file_keeps_the_reading_that_it_had():
    amounts = {"radius": (1e-3, "1 mm"), "motion": (1e-3, "1 mm/s"), "density": (1e3, "1 g/cm3")}
    amounts["viscosity"] = 0.0125, "12,500 cSt"
    units = {name: {"value": value, "text": text} for name, (value, text) in amounts.items()}
    swimmer = {"kind": "torus", "stroke": "1,250 + 0,5cos θ"}
    slide = {"subjects": [{"swimmer": swimmer, "units": units | {"is_spin": False}}]}
    saved = {"format": "tanktread", "version": 2, "slides": [slide | {"pinned": [swimmer]}]}
    (opened,) = from_json(json.dumps(saved), "old").slides
    assert opened.subjects[0].units.viscosity.text == "12.500 cSt"
    for torus in (opened.subjects[0].swimmer, opened.pinned[0].swimmer):
        assert torus.solve().speed == pytest.approx(Torus(2, "1.25 + 0.5cos θ").solve().speed)
