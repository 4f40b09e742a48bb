"""What a table says beside the columns that are read is heeded, or asked about."""

import io
import re
import zipfile

import numpy as np
import openpyxl
import pytest

from support.command import ROOT
from support.tables import measured, survey_from
from tanktread.physics import InputError, Torus
from tanktread.viewmodels.tables.choices import AS_WRITTEN, SheetLayout, read_lines
from tanktread.viewmodels.tables.measurements import read_measurements
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.arrays import sheet_of_arrays
from tanktread.viewmodels.tables.sources.opening import load_sheet, open_sheet, parse_sheet
from tanktread.viewmodels.tables.strokes import read_samples

PLAIN = "aspect,speed (mm/s)\n2,8\n3,7\n"
RUNS = "run,aspect,speed (mm/s)\n1,2,8\n2,3,7\n3,5,4\n"


def speeds_as_advised(text):
    """Return the speeds in mm/s, after leaving out the lines that the refusal names."""
    with pytest.raises(InputError, match="--skip-lines") as refusal:
        measured(text)
    lines = read_lines(re.search("--skip-lines ([-0-9 ]+)", str(refusal.value))[1])
    return pytest.approx(
        1e3 * measured(parse_sheet(text, "lab", SheetLayout(skipped=lines))).scaled("speed")
    )


@pytest.mark.parametrize("label", ["Gesamt", "Höchstwert", "Avg of first 3", "合計", "(geomean)"])
def test_a_word_among_run_numbers_is_asked_about(label):
    text = f"{RUNS}{label},10,19\n"
    assert speeds_as_advised(text) == [8, 7, 4]
    assert len(measured(text, "none=1")) == 4


@pytest.mark.parametrize("label", ["3b", "n/a", "", "NaN"])
def test_a_run_with_an_odd_number_or_none_is_data(label):
    assert len(measured(f"{RUNS}{label},6,3\n")) == 4


@pytest.mark.parametrize(
    ("name", "good", "bad"), [("valid", 1, 0), ("Use?", "yes", "no"), ("outlier", "", "x")]
)
def test_a_column_that_marks_rows_is_asked_about(name, good, bad):
    text = f"aspect,speed (mm/s),{name}\n2,8,{good}\n3,9,{{}}\n4,6,{good}\n"
    assert speeds_as_advised(text.format(bad)) == [8, 6]
    assert len(measured(text.format(good))) == 3


@pytest.mark.parametrize(
    ("header", "error"),
    [
        ("aspect,±,speed,t", 2),
        ("aspect,speed,temperature (C),SD", 4),
        ("aspect,speed (mm/s),speed 2 (mm/s),error (mm/s)", 4),
    ],
)
def test_an_error_after_another_column_is_asked_about(header, error):
    text = f"{header}\n2,8,1,5\n3,7,2,6\n"
    with pytest.raises(InputError, match=f"follows.*--columns error={error} or"):
        measured(text)
    assert "error" in measured(text, f"error={error}").columns


@pytest.mark.parametrize("header", ["speed,t,speed error", "speed (mm/s),t (s),SD (mm/s)"])
def test_an_error_that_is_tied_to_the_speed_may_stand_anywhere(header):
    assert measured(f"aspect,{header}\n2,8,1,5\n3,7,2,6\n").columns["error"].tolist() == [5, 6]


@pytest.mark.parametrize(
    "remark",
    ["mean of 3", "measured", "lab frame", "n = 5", "corrected", "run 2", "tank B, 20 °C"],
)
@pytest.mark.parametrize("form", ["speed (mm/s) ({})", "speed (mm/s)\n(as built);({})"])
def test_a_harmless_remark_is_passed_over_and_shown(form, remark):
    reading = TableReading(parse_sheet(f"aspect;{form.format(remark)}\n2;8\n3;7\n", "lab"))
    assert read_measurements(reading, Torus()).scaled("speed")[0] == pytest.approx(8e-3)
    assert remark in reading.account()[0]


def test_an_unknown_remark_under_a_name_or_beside_a_velocity_is_asked_about():
    with pytest.raises(InputError, match=r"percentual.*error=%"):
        measured("aspect,speed (mm/s),error\nring,video,percentual\n2,8,2\n3,7,2\n")
    with pytest.raises(InputError, match="tenths"):
        survey_from(parse_sheet("x,y,u (m/s) (tenths),v (m/s) (tenths)\n1,2,3,4\n", "t"), 2)


@pytest.mark.parametrize(
    "title", ["All speeds x 1000", "# speeds in cm/s", "(×10⁻³)", "Values multiplied by 2"]
)
@pytest.mark.parametrize("form", ["{title}\n{table}", "{table}{title}\n"])
def test_a_factor_or_unit_in_a_title_or_footnote_is_asked_about(form, title):
    text = form.format(title=title, table=PLAIN)
    with pytest.raises(InputError, match=r"taken in mm/s, but line.*--column-units speed="):
        measured(text)
    assert measured(text, units="speed=cm/s").scaled("speed")[0] == pytest.approx(0.08)


@pytest.mark.parametrize(
    "title",
    [
        "Speeds in mm/s",
        "Speeds of 3/10/2024 in a 10 x 10 cm tank",
        "Objective x10",
        "# surface speed (cm/s): 1.2",
        "# speed at a surface speed of 1.2 cm/s; lengths in cm",
    ],
)
def test_other_titles_are_passed_over(title):
    assert measured(f"{title}\n{PLAIN}").scaled("speed")[0] == pytest.approx(8e-3)


def test_the_titles_of_strokes_and_points_are_heeded_too():
    with pytest.raises(InputError, match="--column-units u="):
        read_samples(TableReading(parse_sheet("u x 100\ntheta,u\n0,1\n120,2\n240,1\n", "t")), None)
    with pytest.raises(InputError, match="--velocity-unit cm/s"):
        survey_from(parse_sheet("# velocities in cm/s\nx,y,u,v\n1,2,3,4\n", "t"), 2)


@pytest.mark.parametrize("header", ["# aspect,speed (cm/s)", "aspect,speed (cm/s)", "-,cm/s"])
def test_a_second_block_in_another_unit_is_refused_whole(header):
    assert speeds_as_advised(f"{PLAIN}\n{header}\n4,0.6\n5,0.5\n") == [8, 7]
    assert len(measured(f"{PLAIN}\n{header}\n4,6\n".replace("-,cm/s", "").replace("cm", "mm"))) == 3


def test_so_is_a_segment_of_labview():
    segment = "Y_Unit_Label\t\t{}\nX_Value\taspect\tspeed\n0\t2\t8\n1\t3\t7\n"
    text = "LabVIEW Measurement\n" + segment.format("mm/s") + segment.format("cm/s")
    assert speeds_as_advised(text) == [8, 7]
    with pytest.raises(InputError, match="cm/s"):
        measured(parse_sheet(text, "lab", SheetLayout(skipped=read_lines("7"))))


def workbook(*struck, height=b""):
    book, saved, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in (["aspect", "speed"], [2, 8], [3, 9], [4, 6]):
        book.active.append(row)
    for cell in struck:
        book.active[cell].font = openpyxl.styles.Font(strike=True)
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b'<row r="3"', b'<row r="3" ' + height))
    return load_sheet(edited.getvalue(), "lab.xlsx")


def test_struck_numbers_are_never_data():
    found = measured(workbook("A3", "B3"))
    assert found.columns["speed"].tolist() == [8, 6]
    assert found.notes == ("left out as struck through: line 3",)
    with pytest.raises(InputError, match=r"line 3.*struck through: 9"):
        measured(workbook("B3"))


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_a_struck_row_as_libreoffice_saves_it(ending):
    found = measured(open_sheet(ROOT / "tests/data/tables/workbooks" / f"struck.{ending}"))
    assert found.columns["aspect"].tolist() == [1.25, 1.5, 3, 4, 6]


def test_a_row_of_no_height_is_hidden():
    assert measured(workbook(height=b'ht="0" customHeight="1"')).columns["speed"].tolist() == [8, 6]
    assert "line 3, which lacks its height" in workbook(height=b'customHeight="1"').doubts[0][0]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("run", ["", "1,"])
def test_a_value_with_its_error_in_one_cell_is_refused_by_name(run, separator):
    text = f"{run and 'run,'}aspect,speed\n{run}2,7.6 ± 0.1\n{run}3,6.4 ± 0.1\n"
    with pytest.raises(InputError, match=r"line 2.*a value ± its error"):
        measured(text.replace(",", separator))


def test_a_square_grid_does_not_show_its_axes():
    arrays = dict.fromkeys("xy", np.arange(3.0)) | dict.fromkeys("uv", np.ones((3, 3)))
    with pytest.raises(InputError, match=r"which way x and y run.*meshgrid"):
        sheet_of_arrays(arrays, "grid", AS_WRITTEN)


@pytest.mark.parametrize(
    ("heading", "is_real", "is_told"),
    [("speed", True, True), ("speed", False, False), ("speed (vs)", True, False)],
)
def test_bare_speeds_beside_real_units_are_said_to_be_in_surface_speeds(heading, is_real, is_told):
    reading = TableReading(parse_sheet(f"aspect,{heading}\n2,0.5\n3,0.4\n", "lab"))
    read_measurements(reading, Torus(), has_real_units=is_real)
    assert any("taken in vₛ" in doubt for doubt, _ in reading.doubts) == is_told
