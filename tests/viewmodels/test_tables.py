"""Tables and quantities as people really write them."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.command import ROOT
from tanktread.physics import InputError, Torus
from tanktread.viewmodels.document.numbers.report import readings
from tanktread.viewmodels.document.numbers.unit_text import with_amount
from tanktread.viewmodels.document.numbers.units import PRESETS, reynolds_remark
from tanktread.viewmodels.document.tables.imports import measurements_from, stroke_from, survey_from
from tanktread.viewmodels.document.tables.sheet import open_sheet, parse_sheet

TABLES = ROOT / "tests" / "data" / "tables"
CELL, BENCH = PRESETS.values()
ROWS = [(0, 1.5), (90, 0.25), (180, -1.0), (270, 0.75)]


def table(header, line):
    return header + "".join(line.format(angle, u, str(u).replace(".", ",")) for angle, u in ROWS)


@pytest.mark.parametrize(
    "path", sorted(set(TABLES.iterdir()) - {TABLES / "bad-cell.csv"}), ids=lambda p: p.name
)
def test_saved_files_give_the_same_stroke(path):
    speed = Torus(2, stroke_from(open_sheet(path))).solve().speed
    assert speed == pytest.approx(0.61219513949, 1e-6)


def test_a_bad_cell_is_named():
    with pytest.raises(
        InputError, match=r"bad-cell.csv, line 8, column 'u': '1.2.5' is not a number"
    ):
        stroke_from(open_sheet(TABLES / "bad-cell.csv"))


@pytest.mark.parametrize(
    "text",
    [
        table("", "{0},{1}\n"),
        table("", "{0};{2}\r"),
        table("", "  {0}   {2}\n"),
        table("Run 3, 2024\n\nTHETA (deg),U\n", "{0},{1}\n,\n"),
        table("sep=;\nWinkel;u;Bemerkung\n[°];[-];\n", "{0};{2};gut, ja\n"),
        table('"u","Angle in degrees"\n', '"{2}","{0}"\n'),
        table(",theta_deg,note,u(θ)\n", '7,{0},"two\nlines",{1}\n'),
        table("# made today\n# theta (deg)  u\n", "{0} {1}  # fine\n"),
        table("| θ | u |\n|---|---|\n", "| {0}° | {1} |\n"),
        table("theta/deg\tspeed / v_s\t\n", "{0}\t{1}\t\n") + "End of data\n",
    ],
)
def test_ordinary_forms(text):
    stroke = stroke_from(parse_sheet(text, "table"))
    assert np.c_[np.degrees(stroke.theta), stroke.u] == pytest.approx(np.array(ROWS))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table("theta,u\n", "{0},{2}\n"), "line 2: there are 3 cells"),
        (table("", "{0},{1},3\n"), "3 columns and no header"),
        (table("theta,u,speed\n", "{0},{1},3\n"), "could mean the same"),
        (table("theta (rad),u\n", "{0},{1}\n"), "degrees"),
        ("0,oops\n" + table("", "{0},{1}\n"), "line 1, column 2: 'oops'"),
        (table("theta,u\n", "{0},{1}\n") + "300,\n", "line 6.*empty"),
        (table("theta,u\n", "{0},{1}\n") + "300,nan\n", "line 6.*'nan'"),
        ("theta\tu\n0\t1,500\n120\t1,250\n240\t1,750\n", "thousands"),
        ("theta,u\n0,1\n10,2\n20,1\n", "spans 20"),
        (table("theta,u\n", "{0},{1}\n") + "#N/A,1\n", "line 6.*'#N/A'"),
        ("theta,u\n0,1\n45,2\n90,3\n135,2\n180,1\n", "180° of the turn"),
        ("just words", "no rows"),
    ],
)
def test_ambiguous_or_bad_tables_say_why(text, cause):
    with pytest.raises(InputError, match=cause):
        stroke_from(parse_sheet(text, "table"))


PIECES = [*'019.,;\t\n\n "#-e°(|', "theta", "u", "x", "1,2\n", "3 4.5\n"]


@settings(max_examples=500)
@given(st.one_of(st.text(max_size=40), st.lists(st.sampled_from(PIECES), max_size=30).map("".join)))
def test_any_text_gives_a_table_or_an_input_error(text):
    readers = (
        lambda sheet: stroke_from(sheet).u,
        lambda sheet: survey_from(sheet, 2, None).columns["x"],
        lambda sheet: measurements_from(sheet, Torus(), "aspect", "speed", None).columns["aspect"],
    )
    for read in readers:
        try:
            numbers = read(parse_sheet(text, "table"))
        except InputError:
            continue
        assert np.isfinite(numbers).all()


@pytest.mark.parametrize(
    "text",
    [
        "x [µm],y,z,vx_um_s,vy,vz\n8,0,4,62.83185,,0\n",
        "x-coordinate,z-coordinate,x-velocity,z-velocity\n4,2,0.5,0\n",
        "x,y,z,v_x,v_z,length_unit,velocity_unit\n8e-6,0,4e-6,6.283185e-5,0,m,m/s\n",
    ],
)
def test_points_with_units_and_other_names(text):
    columns = survey_from(parse_sheet(text, "mesh"), 3, CELL).columns
    first = {name: values[0] for name, values in columns.items()}
    assert first == pytest.approx({"x": 4, "y": 0, "z": 2, "v_x": 0.5, "v_z": 0})


def test_ambiguous_velocities_and_efficiencies():
    with pytest.raises(InputError, match="'v' is ambiguous"):
        survey_from(parse_sheet("x,z,u,v\n4,1,0,1\n", "piv"), 3, None)
    with pytest.raises(InputError, match="per cent"):
        measurements_from(
            parse_sheet("aspect,efficiency\n2,8.8\n", "lab"), Torus(), "aspect", "speed", None
        )


def test_measurements_with_units_and_error_bars():
    sheet = parse_sheet("b/a;Speed (µm/s);Speed error\n2;62,8;6,28\n3;50;\n", "lab")
    columns = measurements_from(sheet, Torus(), "aspect", "efficiency", CELL).columns
    assert list(columns) == ["aspect", "speed", "error"]
    assert [columns["speed"][0], columns["error"][0]] == pytest.approx([0.5, 0.05], 1e-3)
    with pytest.raises(InputError, match="real radius"):
        measurements_from(sheet, Torus(), "aspect", "speed", None)
    percent = parse_sheet("aspect,efficiency (%)\n2,8.8\n3,5.2\n", "lab")
    assert measurements_from(percent, Torus(), "aspect", "speed", None).columns["efficiency"][
        0
    ] == pytest.approx(0.088)


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        *(
            ("radius", text, 2e-6)
            for text in ("2 µm", "2um", "2 μm", "0,002 mm", "2 microns", "2e-6m")
        ),
        ("viscosity", "1 cP", 1e-3),
        ("viscosity", "1 mPa·s", 1e-3),
        ("viscosity", "12 Pa s", 12),
        ("density", "1 g/cm³", 1e3),
        ("density", "998 kg m^-3", 998),
        ("motion", "50 µm/s", 5e-5),
        ("motion", "3 rad/s", 3),
        ("motion", "180 °/s", math.pi),
    ],
)
def test_quantities(field, text, expected):
    assert getattr(with_amount(BENCH, field, text), field).value == pytest.approx(expected)


@pytest.mark.parametrize("text", ["5 Hz", "5hz", "300 rpm", "300 RPM", "5 rev/s", "5000 mHz"])
def test_hertz_and_rpm_count_turns(text):
    assert with_amount(BENCH, "motion", text).speed == pytest.approx(2 * math.pi * 5 * 0.01)


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("radius", "2", "with a unit"),
        ("radius", "2 kg", "with a unit"),
        ("radius", "-2 m", "above zero"),
        ("radius", "9 m**9**9**9", "with a unit"),
        ("motion", "5 /s", "turns or radians"),
        ("viscosity", "100 cSt", "kinematic"),
    ],
)
def test_bad_quantities(field, text, cause):
    with pytest.raises(InputError, match=cause):
        with_amount(CELL, field, text)


def test_results_in_fitting_units_and_the_reynolds_number():
    shown = {
        row.quantity.name: f"{row.short} {row.unit}" for row in readings(Torus().solve(), CELL)
    }
    # vₛ = 2 µm × 2π × 10/s = 125.66 µm/s, and μavₛ = 0.25133 pN.
    assert [shown[name] for name in ("speed", "drag", "power")] == [
        "67.19 µm/s",
        "12.89 pN",
        "5.266 fW",
    ]
    assert CELL.reynolds(2, 0.2) == pytest.approx(998 * 125.66e-6 * 2e-6 / 1e-3, 1e-4)
    assert not reynolds_remark(BENCH, 2, 0.5)[1]
    remark, warns = reynolds_remark(with_amount(BENCH, "viscosity", "1 cP"), 2, 0.5)
    assert warns
    assert "no longer holds" in remark
