"""Outlines from tables of points, as people trace them."""

import json
from pathlib import Path

import numpy as np
import pytest

from tanktread.physics import InputError, Outline, Torus
from tanktread.viewmodels.tables.choices import ColumnChoices, UnclearError
from tanktread.viewmodels.tables.outlines import is_traced, read_outline
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import parse_sheet

THETA = np.arange(120) * np.pi / 60
BEAN = Outline("bean").points(THETA) + np.array([2, 0])
CIRCLE = np.column_stack([3 + np.cos(THETA), np.sin(THETA)])


def text_of(rows, header="r,z"):
    return "\n".join([header, *(",".join(f"{each:.10f}" for each in row) for row in rows)]).strip()


def read(rows, header="r,z", radius=None, **choices):
    reading = TableReading(parse_sheet(text_of(rows, header), "trace"), ColumnChoices(**choices))
    return read_outline(reading, radius), reading


def miss(traced, rows):
    return traced.outline.miss(rows - np.array([traced.aspect, 0]))


@pytest.mark.parametrize(
    ("rows", "header", "arguments"),
    [
        (CIRCLE, "r,z", {}),
        (CIRCLE, "", {}),
        (CIRCLE[::-1], "Radius,Height", {}),
        (np.roll(CIRCLE, 37, axis=0)[:, ::-1], "z/a,r/a", {}),
        (np.repeat(CIRCLE, 2, axis=0), "x,z", {}),
        (np.vstack([CIRCLE, CIRCLE[:1]]) + np.array([0, 40]), "r,z", {}),
        (CIRCLE * [-1, 1], "r,z", {}),
        (CIRCLE[:61], "r,z", {"closing": "mirror"}),
        (CIRCLE[30:91], "r,z", {"closing": "mirror"}),
        (CIRCLE * [0.5, 0.05], "r (mm),z (cm)", {"radius": 5e-4}),
        (
            CIRCLE * 10,
            "r (px),z (px)",
            {"radius": 5e-4, "units": (("r", "0.05mm"), ("z", "0.05mm"))},
        ),
    ],
)
def test_every_way_of_writing_a_circle_gives_that_circle(rows, header, arguments):
    traced, _ = read(rows, header, **arguments)
    assert traced.aspect == pytest.approx(3, abs=1e-8)
    assert miss(traced, CIRCLE) < 1e-8


def test_a_photograph_in_pixels_gives_the_shape_and_says_what_a_is():
    pixels = np.round(np.array([700, 300]) + 90 * BEAN * [-1, 1])
    rows = np.column_stack([np.arange(len(pixels)) + 1, pixels])
    with pytest.raises(UnclearError, match="does not say which runs along the swimmer's axis"):
        read(rows, " ,X,Y")
    columns = ("r", "X"), ("z", "Y")
    assert "axis is taken to be at r = 0" in str(read(rows, " ,X,Y", columns=columns)[1].doubts)
    traced, reading = read(rows, " ,X,Y", columns=columns, origin=(700,))
    assert "the radius of a circle of the section" in str(reading.doubts)
    assert "misses the points by at most" in reading.notes[-1]
    ours, exact = Torus(traced.aspect, outline=traced.outline), Torus(2, outline="bean")
    assert ours.solve(1e-4).efficiency == pytest.approx(exact.solve(1e-4).efficiency, rel=0.01)


def test_a_straight_side_with_only_its_ends_stays_straight():
    end = np.column_stack([3 + np.cos(THETA[:61:4]), 3 + np.sin(THETA[:61:4])])
    traced, _ = read(np.vstack([end, np.array([6, 0]) - end]))
    assert miss(traced, np.array([[4, 0], [2, 1.5], [3, 4]])) < 0.05
    joined, _ = read(CIRCLE[:61], closing="join")
    assert joined.outline.section.moments[0] == pytest.approx(np.pi / 2, rel=0.02)


@pytest.mark.parametrize(
    ("rows", "header", "arguments", "cause"),
    [
        (CIRCLE[:61], "r,z", {}, "only a part of the section"),
        (np.vstack([CIRCLE, CIRCLE * [-1, 1]]), "r,z", {}, "on one side of the axis"),
        (CIRCLE - np.array([3, 0]), "r,z", {}, "reaches the axis"),
        (CIRCLE * 100, "r,z", {}, "has no unit"),
        (CIRCLE, "r (mm),z", {}, "lacks the other column's unit"),
        (CIRCLE, "r (px),z", {}, "size of a pixel is not known"),
        (CIRCLE, "r (px),z (px)", {"radius": 1e-3}, "size of a pixel is not known"),
        (CIRCLE, "# All lengths in mm\nr,z", {}, "All lengths in mm"),
        (CIRCLE, "r (s),z (s)", {}, "cannot be converted"),
        (CIRCLE, "a,b", {}, "needs columns named r and z"),
        (CIRCLE[np.argsort(CIRCLE[:, 1])], "r,z", {}, "in order"),
        (np.random.default_rng(0).permutation(CIRCLE), "r,z", {}, "in order"),
        (CIRCLE[:2], "r,z", {}, "at least 4"),
        (CIRCLE * [1, 0], "r,z", {}, "enclose no section"),
    ],
)
def test_what_is_unclear_is_refused_by_name(rows, header, arguments, cause):
    with pytest.raises(InputError, match=cause):
        read(rows, header, **arguments)


def test_only_a_loop_without_velocities_is_taken_for_an_outline():
    grid = np.array([(r, z) for r in range(4, 9) for z in range(5)])
    tables = (BEAN, "r,z"), (BEAN, "X,Y"), (grid, "r,z"), (np.hstack([BEAN, BEAN]), "r,z,v_r,v_z")
    found = [is_traced(parse_sheet(text_of(*table), "table")) for table in tables]
    assert found == [True, True, False, False]


def test_the_command_line_takes_the_aspect_and_the_size_from_the_file(tanktread):
    Path("ring.csv").write_text(text_of(CIRCLE / 2, "r (mm),z (mm)"))
    flags = "solve torus --outline-file ring.csv --preset bench --tank-diameter 5mm --json"
    status, output, messages = tanktread(f"{flags} --radius 0.5mm --tolerance 1e-5")
    plain = tanktread(
        "solve torus --aspect 3 --surroundings tube --clearance 1 --json --tolerance 1e-5"
    )
    assert status == 0
    assert "the aspect is 3, and the fitted outline misses" in messages
    assert json.loads(output)["power"] == pytest.approx(json.loads(plain[1])["power"], rel=1e-4)
    assert "not both" in tanktread(f"{flags} --radius 0.5mm --outer-diameter 4mm")[2]
    assert "go with --outline-file" in tanktread("solve torus --outline-ends mirror")[2]


def test_beside_another_table_its_columns_have_names_of_their_own(tanktread):
    Path("ring.csv").write_text(text_of(CIRCLE, "p,q"))
    Path("points.csv").write_text("r,z\n0,0\n")
    line = "sample torus --outline-file ring.csv --points points.csv --tolerance 1e-4"
    assert "--columns outline-r=… outline-z=…" in tanktread(line)[2]
    assert tanktread(f"{line} --columns outline-r=p outline-z=q")[0] == 0


def test_a_trace_in_millimetres_needs_no_radius(tanktread):
    Path("ring.csv").write_text(text_of(CIRCLE / 2, "r (mm),z (mm)"))
    flags = "--spin-rate 0.01Hz --json --tolerance 1e-5"
    traced = json.loads(tanktread(f"solve torus --outline-file ring.csv {flags}")[1])
    typed = json.loads(tanktread(f"solve torus --aspect 3 --radius 0.5mm {flags}")[1])
    for name in ("speed", "power"):
        assert traced["si"][name]["value"] == pytest.approx(typed["si"][name]["value"], rel=1e-3)
