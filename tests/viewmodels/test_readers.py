"""Properties that hold for every kind of file with a table in it."""

import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from support.command import ROOT
from support.tables import (
    in_this_process,  # noqa: F401
    survey_from,
)
from support.writers import READ_APART, WRITERS
from tanktread.physics import InputError
from tanktread.viewmodels.tables.sources.isolation import read_apart
from tanktread.viewmodels.tables.sources.opening import load_sheet, open_sheet

INSTRUMENTS = sorted((ROOT / "tests" / "data" / "tables" / "flows").iterdir())
COLUMNS = "x", "y", "z", "v_x", "v_y", "v_z"
# Whole thousands and three decimals are what could be taken for a mark of thousands.
NUMBERS = st.floats(-1e6, 1e6, allow_subnormal=False) | st.integers(-9999, 9999).map(
    lambda n: n / 1000
)
ROWS = arrays(float, st.tuples(st.integers(2, 12), st.just(6)), elements=NUMBERS, fill=st.nothing())
JUNK = [b"", b"\0", b"\xff", b"\n", b",", b'"', b"-", b"9" * 30, b"nan", b"1e999", b"<", b"=", b"#"]
DAMAGE = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 4, 40, 10**6]), st.sampled_from(JUNK)),
    min_size=1,
    max_size=3,
)


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.usefixtures("in_this_process")
@given(ROWS)
def test_numbers_come_back_as_they_were_written(tmp_path, name, rows):
    WRITERS[name](tmp_path / name, rows)
    found = survey_from(open_sheet(tmp_path / name), 3).columns
    # A workbook holds 16 digits.
    assert np.column_stack([found[key] for key in COLUMNS]) == pytest.approx(rows, 1e-15, 0)


def is_read_or_refused(data, damage, dimensions):
    for place, lost, junk in damage:
        start = round(place * len(data))
        data = data[:start] + junk + data[start + lost :]
    try:
        columns = survey_from(load_sheet(data, "damaged"), dimensions).columns
    except InputError as error:
        return "damaged" in str(error)  # it names the file
    return not any(np.isinf(values).any() for values in columns.values())


@pytest.mark.parametrize("name", [name for name in WRITERS if name not in READ_APART])
@settings(max_examples=60)
@given(DAMAGE)
def test_a_damaged_file_gives_a_table_or_a_message(tmp_path, name, damage):
    WRITERS[name](tmp_path / name, np.random.default_rng(0).normal(size=(5, 6)))
    assert is_read_or_refused((tmp_path / name).read_bytes(), damage, 3)


@pytest.mark.parametrize("name", READ_APART)
def test_a_cut_off_file_for_a_compiled_reader_is_refused(tmp_path, capfd, name):
    WRITERS[name](tmp_path / name, np.random.default_rng(0).normal(size=(50, 6)))
    data = (tmp_path / name).read_bytes()
    with pytest.raises(InputError, match=f"{name} is not a .* that can be read: it is damaged"):
        load_sheet(data[: 4 * len(data) // 5], name)
    assert capfd.readouterr() == ("", "")


def test_a_reader_that_crashes_gives_a_message():
    with pytest.raises(InputError, match="mesh: it is damaged"):
        read_apart(os._exit, 1, "mesh")


@pytest.mark.parametrize("path", INSTRUMENTS, ids=lambda path: path.name)
@given(DAMAGE)
def test_so_does_that_of_an_instrument(path, damage):
    assert is_read_or_refused(path.read_bytes(), damage, 2 if "disks" in path.name else 3)
