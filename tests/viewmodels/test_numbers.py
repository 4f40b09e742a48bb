import pytest

from tanktread.physics import InputError
from tanktread.viewmodels.document.numbers.text import (
    as_ascii,
    read_number,
    right_digits,
    significant,
)


@pytest.mark.parametrize("text", ["0.5", "0,5", "5e-1", " 0. 5 ", ".5", "5E−1", "+0,500"])
def test_numbers_as_people_type_them(text):
    assert read_number(text, "gap") == 0.5


@pytest.mark.parametrize("text", ["", "half", "nan", "inf", "1e999", "1,2,3", "1_0", "10,000"])
def test_what_is_no_clear_number(text):
    with pytest.raises(InputError, match=r"^gap"):
        read_number(text, "gap")


@pytest.mark.parametrize(
    ("value", "uncertainty", "shown"),
    [
        (0.534741, 1e-9, "0.5347"),
        (0.534741, 3e-3, "0.53"),
        (-51.2989, 1e-9, "−51.30"),
        (9.99996, 1e-9, "10.00"),
        (713563.6, 1, "7.136×10⁵"),
        (4.8377e-9, 1e-15, "4.838×10⁻⁹"),
        (3e-17, 1e-14, "0"),
    ],
)
def test_only_right_digits_are_shown(value, uncertainty, shown):
    assert right_digits(value, uncertainty, 4) == shown
    assert float(as_ascii(shown)) == pytest.approx(value, rel=1e-2, abs=1e-14)


@pytest.mark.parametrize(("value", "text"), [("inf", "∞"), ("-inf", "−∞"), ("nan", "unknown")])
def test_a_value_that_is_not_finite_is_said_in_words(value, text):
    assert significant(float(value), 3) == text
