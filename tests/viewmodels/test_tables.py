"""Tables and quantities as people really write them."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.command import ROOT
from support.tables import measurements_from, survey_from
from tanktread.physics import InputError, Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import REALS, meant_by
from tanktread.viewmodels.document.numbers.report import readings
from tanktread.viewmodels.document.numbers.units import PRESETS, reynolds_remark
from tanktread.viewmodels.tables.choices import ColumnChoices, SheetLayout, read_lines
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import load_sheet, open_sheet, parse_sheet
from tanktread.viewmodels.tables.strokes import read_samples, read_stroke

TABLES = ROOT / "tests" / "data" / "tables"
IN_A_CELL, ON_A_BENCH = (Experiment(Torus(), **each) for each in PRESETS.values())
CELL, BENCH = IN_A_CELL.units, ON_A_BENCH.units


def typed(experiment, name, text):
    real = meant_by(REALS["spin_rate" if name == "motion" else name], text)
    return experiment.varied(real.name, text)


ROWS = [(0, 1.5), (90, 0.25), (180, -1.0), (270, 0.75)]


def stroke_from(sheet):
    return read_stroke(TableReading(sheet), None)


def table(header, line):
    return header + "".join(line.format(angle, u, str(u).replace(".", ",")) for angle, u in ROWS)


@pytest.mark.parametrize(
    "path", sorted(set(TABLES.glob("*.*")) - {TABLES / "bad-cell.csv"}), ids=lambda p: p.name
)
def test_saved_files_give_the_same_stroke(path):
    speed = Torus(2, stroke_from(open_sheet(path))).solve().speed
    assert speed == pytest.approx(0.61219513949, 1e-6)


def test_noise_is_smoothed_and_missing_angles_are_named():
    theta = np.setdiff1d(np.arange(0, 360, 3), np.arange(93, 150, 3))
    u = 1 + np.random.default_rng(1).normal(0, 0.02, len(theta))
    text = "theta,u\n" + "".join(f"{a},{b}\n" for a, b in zip(theta, u, strict=True))
    reading = TableReading(parse_sheet(text, "table"))
    efficiency = Torus(2, read_stroke(reading, None)).solve().efficiency
    assert efficiency == pytest.approx(Torus(2).solve().efficiency, rel=0.03)
    assert "from 90° to 150°" in reading.doubts[0][0]
    assert "smoothed over" in reading.notes[0]
    assert read_stroke(TableReading(reading.sheet), None, 0)(np.radians(theta)) == pytest.approx(u)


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
        (table("theta,p\n", "{0},{1}\n"), "--columns theta=… u=…"),
        ("theta,u\n0,1\n90,2\nlost\n180,1\n270,2\n", "line 4.*'lost'"),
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
        lambda sheet: np.nan_to_num(survey_from(sheet, 2).columns["x"], posinf=np.inf),
        lambda sheet: measurements_from(sheet, Torus(), "aspect", "speed").columns["aspect"],
    )
    for read in readers:
        try:
            numbers = read(parse_sheet(text, "table"))
        except InputError:
            continue
        assert np.isfinite(numbers).all()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("repeats", [1, 400])
def test_encodings(encoding, repeats):
    text = "Winkel [°];u [µm/s]\r\n" + table("", "{0};{2}\r\n") * repeats
    theta, u = read_samples(TableReading(load_sheet(text.encode(encoding), "table")), CELL)
    assert np.c_[np.degrees(theta), u * 40 * math.pi] == pytest.approx(np.array(ROWS * repeats))


@pytest.mark.parametrize("header", ["Ω (rad/s),U (μm/s),±", "x,y,vₛ", "θ,u,é"])
@pytest.mark.parametrize("rows", [1, 4, 40])
def test_utf_8_is_never_taken_for_another_encoding(header, rows):
    sheet = load_sheet((f"{header}\n" + "1,0.25,3\n" * rows).encode(), "table")
    assert [heading.text for heading in sheet.headings] == header.split(",")


def test_the_user_settles_what_the_table_does_not():
    text = "pos\tval\n0\t1,500\n10\toops\n20\t1,250\n"
    choices = ColumnChoices((("theta", "pos"), ("u", "2")), (("theta", "deg"),))
    for mark, expected in ((",", [1.5, 1.25]), (".", [1500, 1250])):
        sheet = parse_sheet(text, "table", SheetLayout(skipped=read_lines("3"), decimal_mark=mark))
        theta, u = read_samples(TableReading(sheet, choices), None)
        assert [*np.degrees(theta), *u] == pytest.approx([0, 20, *expected])


def measured(text, swimmer=None, **choices):
    sheet = parse_sheet(text, "lab")
    return measurements_from(sheet, swimmer or Torus(), choices=ColumnChoices(**choices))


def test_measurements_keep_their_values_and_units():
    found = measured("b/a;Speed (µm/s);Speed error\n2;62,8;6,28\n3;50;\n")
    assert list(found.columns) == ["aspect", "speed", "error"]
    assert found.columns["speed"].tolist() == [62.8, 50]
    assert found.scaled("error") == pytest.approx([6.28e-6, np.nan], nan_ok=True)
    assert found.dimensionless("speed", "vₛ", CELL)[0] == pytest.approx(0.5, 1e-3)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("aspect,efficiency (%)", {"aspect": 2, "efficiency": 0.08}),
        ("rpm,U [mm/s]", {"spin_rate": 2 * math.tau / 60, "speed": 8e-3}),
        ("f (Hz),speed_mm_s", {"spin_rate": 2 * math.tau, "speed": 8e-3}),
        ("Ω [rad/s],drag (mN)", {"spin_rate": 2, "drag": 8e-3}),
        ("surface speed (cm/s),swimming speed (mm/s)", {"surface_speed": 0.02, "speed": 8e-3}),
        ("viscosity (cP),power (µW)", {"viscosity": 2e-3, "power": 8e-6}),
        ("a (mm),U (mm/s),error (%)", {"radius": 2e-3, "speed": 8e-3, "error": 8e-5}),
        ("aspect,speed,aspect error,dU", {"aspect": 2, "speed": 8, "error": 3, "x_error": 1}),
        (
            "radius [mm],speed,x_error,y_error",
            {"radius": 2e-3, "speed": 8, "error": 3, "x_error": 1e-3},
        ),
        ("aspect,speed,power,power error", {"aspect": 2, "speed": 8}),
    ],
)
def test_measurements_by_their_headings(header, expected):
    width = header.count(",") + 1
    rows = (",".join(row[:width]) for row in ("2813", "3712"))
    found = measured("\n".join([header, *rows]))
    assert list(found.columns) == list(expected)
    assert {key: found.scaled(key)[0] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("aspect,efficiency,n", "per cent"),
        ("t,speed,error", "--columns aspect="),
        ("aspect,p,error", "--columns aspect="),
        ("radius,speed,error", "--column-units radius=mm"),
        ("aspect,speed [px/s],error", "size of a pixel"),
        ("aspect,speed [kg],error", "cannot be converted"),
        ("spin (1/s),speed,error", "turns or radians"),
        ("viscosity (cSt),speed,error", "kinematic"),
    ],
)
def test_measurements_are_never_guessed_at(header, cause):
    with pytest.raises(InputError, match=cause):
        measured(f"{header}\n2,8,1\n3,7,2\n")


def test_measurements_by_the_user_s_word():
    columns = ("radius", "size"), ("speed", "3"), ("error", "pm")
    units = ("radius", "mm"), ("speed", "cm/s")
    found = measured("size,pm,got\n2,1,8\n3,1,7\n", columns=columns, units=units)
    assert [found.scaled(key)[0] for key in found.columns] == pytest.approx([2e-3, 0.08, 0.01])


def test_a_sweep_is_read_against_what_varies():
    found = measured("spheres,gap,aspect,speed\n4,1,2.1,0.3\n4,2,2.8,0.2\n", Necklace())
    assert list(found.columns) == ["gap", "speed", "spheres"]


def test_a_kinematic_viscosity_follows_the_density():
    steps = [("viscosity", "100 cSt"), ("density", "960 kg/m³")]
    for first, second in (steps, steps[::-1]):
        units = typed(typed(IN_A_CELL, *first), *second).units
        assert units.viscosity.value == pytest.approx(0.096)
    assert typed(ON_A_BENCH, "density", "1 g/cc").units.viscosity == BENCH.viscosity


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
    assert getattr(typed(ON_A_BENCH, field, text).units, field).value == pytest.approx(expected)


@pytest.mark.parametrize("text", ["5 Hz", "5hz", "300 rpm", "300 RPM", "5 rev/s", "5000 mHz"])
def test_hertz_and_rpm_count_turns(text):
    assert typed(ON_A_BENCH, "motion", text).units.speed == pytest.approx(2 * math.pi * 5 * 0.01)


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("radius", "2", "with a unit"),
        ("radius", "2 kg", "with a unit"),
        ("radius", "-2 m", "above zero"),
        ("radius", "9 m**9**9**9", "with a unit"),
        ("motion", "5 /s", "turns or radians"),
        ("radius", "5 pixels", "with a unit"),
    ],
)
def test_bad_quantities(field, text, cause):
    with pytest.raises(InputError, match=cause):
        typed(IN_A_CELL, field, text)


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
    assert not reynolds_remark(BENCH, Torus(2), 0.5)[1]
    remark, warns = reynolds_remark(typed(ON_A_BENCH, "viscosity", "1 cP").units, Torus(2), 0.5)
    assert warns
    assert "no longer holds" in remark
