"""A heading is understood whole, or it is asked about."""

import pytest

from support.tables import measured, survey_from
from tanktread.physics import InputError
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import parse_sheet
from tanktread.viewmodels.tables.strokes import read_samples

TWO, THREE = "\n2;8\n3;7\n", "\n2;8;0,25\n3;7;0,2\n"


def cases(text):
    return [each.strip() for each in text.replace("\n", " | ").split(" | ") if each.strip()]


@pytest.mark.parametrize(
    "heading",
    cases("""
    Velocity(mm/s) (meas.) | speed (measured) [mm/s] | speed (mm/s, from video) | speed in mm/s
    Mean swimming speed U (mm/s) | speed of the ring [mm s^-1] | speed mm s⁻¹ | U_exp (mm/s)
    speed (mm/s) (run 3) | speed (mm/s) (n = 5) | speed @ 20 C (mm/s) | speed (in mm/s)
    speed (10^-3 m/s) | speed (10⁻³ m/s) | speed (10³ µm/s) | speed [1e-3 m/s] | speed_mm_per_s
    """),
)
def test_a_speed_in_mm_per_second(heading):
    assert measured(f"aspect ratio (b/a);{heading}{TWO}").scaled("speed")[0] == pytest.approx(8e-3)


@pytest.mark.parametrize(
    "heading",
    cases("""
    speed x 10^3 (m/s) | speed ×10³ [m/s] | speed (m/s) x1000 | 1000*U (m/s) | 10^3 speed (m/s)
    speed (x10^-3 m/s) | speed (m/s) (×1000) | speed/1000 (m/s) | speed*1e3 | speed (1000)
    U·10^{3} m/s | speed (m/s, x 1000) | speed x 10**3
    """),
)
def test_a_factor_is_asked_about_until_the_unit_is_given(heading):
    text = f"aspect;{heading}{TWO}"
    for columns in ("", "speed=2"):
        with pytest.raises(InputError, match=r"has a factor.*--column-units speed="):
            measured(text, columns)
    assert measured(text, units="speed=mm/s").scaled("speed")[0] == pytest.approx(8e-3)


@pytest.mark.parametrize(
    "heading",
    cases("""
    log speed | speed^2 | max speed (mm/s) | normalised speed | -U (mm/s)
    speed (mm/s) (theory) | speed (mm/s) (cm/s) | speed furlongs | speed - offset (mm/s)
    speed (mm/s) (in thousands) | tank speed (mm/s)
    speed (mm/s) (tenths) | speed (m/s) (milli) | speed (mm/s, downwards) | speed (m/s) (k)
    """),
)
def test_a_heading_that_says_more_is_asked_about(heading):
    with pytest.raises(InputError, match=r"not understood.*--columns speed=2"):
        measured(f"aspect;{heading}{TWO}")
    assert measured(f"aspect;{heading}{TWO}", "speed=2").columns["speed"][0] == 8


def test_the_same_holds_for_parameters_strokes_and_points():
    with pytest.raises(InputError, match="'tank' is not understood"):
        measured(f"tank radius (mm);speed{TWO}")
    for header, cause in (("cos theta;u", "'cos' is not"), ("theta;u x 100", "has a factor")):
        with pytest.raises(InputError, match=cause):
            read_samples(TableReading(parse_sheet(f"{header}\n0;1\n120;2\n240;1\n", "t")), None)
    with pytest.raises(InputError, match=r"has a factor.*--velocity-unit"):
        survey_from(parse_sheet("x;y;u x 1000 (m/s);v (m/s)\n1;2;3;4\n", "t"), 2)


PER_CENTS = cases("""
    % error | %error | error % | Percent error | percentage error | pct_err | error (%) | %RSD
    rel. error (%) | CV (%) | error (percent) | speed error [%] | ΔU/U (%) | error (% of speed)
    % uncertainty | Fehler in % | error (% of reading) | ± % | error (per cent)
    """)
FRACTIONS = cases("""
    relative error | rel. err. | rel_err | RelErr | fractional uncertainty | error (relative) | CV
    coefficient of variation | dU/U | ΔU/U [-] | σ/U | sigma_U / U | error/speed | SD/mean
    relative speed error | relativer Fehler | erreur relative | error (fraction) | error (dU/U)
    relative standard deviation | rel. error [-]
    """)
ABSOLUTES = cases("""
    error | ± | +/- | SD | S.D. | Std. Dev. | standard error | s.e.m. | σ_U | dU | Δ speed | yerr
    abs. error | error (1σ) | error bar (±mm/s) | uncertainty in speed
    stdSpeed | speed_std | SD (mm/s)
    """)


@pytest.mark.parametrize(
    ("heading", "expected"),
    [(each, 0.02) for each in PER_CENTS]
    + [("error (‰)", 2e-3), ("error [ppm]", 2e-6)]
    + [(each, 2) for each in FRACTIONS]
    + [(each, 0.25) for each in ABSOLUTES],
)
def test_the_wordings_of_an_error(heading, expected):
    for columns in ("", "error=3"):
        table = measured(f"aspect;speed (mm/s);{heading}{THREE}", columns)
        assert table.scaled("error")[0] == pytest.approx(expected * 1e-3)


def test_a_per_cent_sign_that_starts_a_header_is_no_comment():
    assert measured("% error,aspect,speed\n2,2,8\n2,3,7\n").columns["error"][0] == 0.16


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("95% confidence error", "not understood"),
        ("2 sigma", "'2' is not understood"),
        ("error (mm/s) (2σ)", "'2' is not understood"),
        ("temperature error", "'temperature' is not understood"),
        ("error x 100", "has a factor"),
        ("relative error (mm/s)", "relative error, but is in mm/s"),
        ("error (prozentual)", "cannot be converted.*error=% or error=fraction"),
    ],
)
def test_an_unclear_error_is_asked_about(heading, cause):
    with pytest.raises(InputError, match=cause):
        measured(f"aspect;speed (mm/s);{heading}{THREE}")


def test_a_large_relative_error_may_be_in_per_cent():
    text = "aspect;speed;relative error\n2;8;2\n3;7;2\n"
    with pytest.raises(InputError, match="error=% or error=fraction"):
        measured(text)
    assert measured(text, units="error=%").columns["error"][0] == 0.16
    assert measured(text, units="error=fraction").columns["error"][0] == 16


def test_the_error_of_another_column_is_not_taken():
    assert "error" not in measured("aspect;speed;T;T error\n2;8;20;1\n3;7;21;1\n").columns


@pytest.mark.parametrize(
    ("heading", "expected"), [("error (%)", 0.0025), ("% error", 2e-4), ("relative error", 0.02)]
)
def test_the_error_of_an_efficiency(heading, expected):
    table = measured(f"aspect;efficiency (%);{heading}{THREE}")
    assert table.scaled("error")[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    "header",
    [
        "aspect;speed;error\n;mm/s;mm/s\n;bench run;one SD",
        "aspect;speed;error\n-;mm/s;mm/s\nas built;by video;of five runs",
        "aspect;speed (mm/s);\n;mean;SD",
        ";speed (mm/s);\naspect;mean;SD",
        "aspect;speed;speed\n;mean;std\n;(mm/s);(mm/s)",
        ";speed;speed\n;mean;std\n;mm/s;mm/s\naspect;;",
        "Aspect;Swimming;Speed\nratio;speed;error\n;[mm/s];[mm/s]",
        "Geometry;Measured (mm/s);\naspect;speed;error",
        "Bench test;;\nRadius;5 mm\naspect;speed (mm/s);error",
        "Speed of ring 3;by video\naspect;speed (mm/s);error",
        "Run 3;tank B;glycerol\naspect;speed (mm/s);error",
        "# aspect;speed;error\n# -;mm/s;mm/s",
    ],
)
def test_headers_of_several_rows(header):
    table = measured(header + THREE)
    assert {key: table.scaled(key)[0] for key in table.columns} == pytest.approx(
        {"aspect": 2, "speed": 8e-3, "error": 2.5e-4}
    )


@pytest.mark.parametrize("error", ["SD (%)", "% error", "CV %"])
def test_a_relative_error_under_the_unit_of_its_speed(error):
    table = measured(f"aspect;speed (mm/s);\n;mean;{error}{THREE}")
    assert table.scaled("error")[0] == pytest.approx(2e-5)


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("aspect;speed;error\n;m/s;m/s\n;x 1000;x 1000", "has a factor"),
        ("aspect;speed (mm/s);\n;run 1;run 2", "could mean the same"),
        ("aspect;speed;error\n;volts;volts", "cannot be converted"),
        (";Surface;\naspect;speed (mm/s);error", "'surface' is not understood"),
    ],
)
def test_no_row_of_a_header_is_passed_over(header, cause):
    with pytest.raises(InputError, match=cause):
        measured(header + THREE)


@pytest.mark.parametrize("names", ["x;y;u;v", "x;y;vx;vy", "x;y;x;y"])
def test_headings_that_span_positions_and_velocities(names):
    table = survey_from(parse_sheet(f"Position (mm);;Velocity (cm/s);\n{names}\n1;2;3;4\n", "t"), 2)
    found = [table.scaled(key)[0] for key in ("x", "y", "v_x", "v_y")]
    assert found == pytest.approx([1e-3, 2e-3, 0.03, 0.04])
