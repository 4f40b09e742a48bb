"""``tanktread sample`` on files as solvers and instruments write them."""

import csv
import io
import shlex
from pathlib import Path

import numpy as np
import pytest

from support.command import ROOT
from support.writers import write_ods
from tanktread.physics import Disks, Necklace, Torus

FLOWS = ROOT / "tests" / "data" / "tables" / "flows"
REAL = "--radius 10mm --surface-speed 20mm/s"
SI = f"{REAL} --length-unit m --velocity-unit m/s"
POINTS = np.array([[0.5, 0.2, 0.3], [3.5, 0.4, 0.5], [1, 1, 1.5], [-2, -0.5, -1.6], [4, 1, -2]])
FLAT = np.array([[-1.5, 0.5], [-1.5, -3.4], [0.4, 4.2], [0.4, -0.5], [2.5, 3.0]])


@pytest.fixture(scope="module")
def space():
    """Rows of x, y, z, u, v, w round the torus."""
    return np.c_[POINTS, Torus().solve().velocity(POINTS)]


@pytest.fixture(scope="module")
def meridian():
    """Rows of z, x, w, u in a plane through the torus."""
    velocity = Torus().solve().velocity(np.c_[FLAT[:, 1], 0 * FLAT[:, 0], FLAT[:, 0]])
    return np.c_[FLAT, velocity[:, [2, 0]]]


@pytest.fixture(scope="module")
def plane():
    """Rows of x, y, u, v round the disks."""
    return np.c_[FLAT, Disks().solve().velocity(FLAT)]


@pytest.fixture
def sample(tanktread):
    """Gives the columns of the output, and what was said."""

    def run(swimmer, source, flags=""):
        if isinstance(source, str):
            Path("in.txt").write_text(source, encoding="utf-8")
        path = shlex.quote("in.txt" if isinstance(source, str) else str(source))
        status, output, said = tanktread(f"sample {swimmer} --points {path} {flags}")
        assert status in (0, 2)
        names, *rows = [*csv.reader(io.StringIO(output))] or [[]]
        assert len(set(names)) == len(names)
        return dict(zip(names, zip(*rows, strict=True), strict=True)), said

    return run


def written(rows, line=None):
    line = line or ",".join(["{}"] * rows.shape[1])
    return "".join(line.format(*row) + "\n" for row in rows.tolist())


def errors(found):
    columns, said = found
    assert columns, said
    return np.array(columns["velocity_error"], float)


def is_exact(found, left_out=()):
    misses = errors(found)
    assert np.flatnonzero(np.isnan(misses)).tolist() == list(left_out)
    return np.nanmax(misses) < 1e-8


@pytest.mark.parametrize(
    ("name", "flags", "left_out"),
    [
        ("cfdpost.csv", REAL, []),
        ("comsol-2d-sweep-disks.txt", REAL, []),
        ("comsol-3d-mm.csv", REAL, []),
        ("dantec-disks.csv", REAL, []),
        ("davis8-disks.txt", REAL, []),
        ("fluent-repeated-coordinates.csv", "", []),
        ("openpiv-masked-disks.txt", "", [4]),
        ("paraview-si.csv", SI, []),
        ("piv-x-y-u-v.csv", "--axis x", []),
        ("pivlab-disks.txt", REAL, []),
        ("tecplot-point.dat", "", []),
        ("tracker-gap-disks.txt", "", [0, 3, 5]),
        ("tsi-disks.vec", REAL, []),
    ],
)
def test_saved_files(sample, name, flags, left_out):
    assert is_exact(sample("disks" if "disks" in name else "torus", FLOWS / name, flags), left_out)


def test_a_wrong_velocity_is_not_dropped(sample, plane):
    assert errors(sample("torus", FLOWS / "meridian-r-z-u-w-wrong-u.csv")) == pytest.approx(5)
    found = sample("disks", "x,y,z,u,v,w\n" + written(plane, "{0},{1},7,{2},{3},0.25"))
    assert errors(found) == pytest.approx(0.25)
    assert found[0]["z"] == ("7",) * 5


@pytest.mark.parametrize(
    ("source", "flags", "cause"),
    [
        (FLOWS / "piv-x-y-u-v.csv", "", "--axis x"),
        (FLOWS / "tracker-t-x-y.txt", "", "--axis x"),
        (FLOWS / "pixels.csv", f"--axis x {REAL}", "--length-unit"),
        (FLOWS / "comsol-3d-mm.csv", "", "--radius"),
        ("x,y,p\n4,1,0\n", "", "--axis"),
        ("x,t,p\n4,1,0\n", "", "--columns x="),
        ("x,z,u,v\n4,1,0,1\n", "", "'v' is ambiguous"),
        ("r,z,u,v\n4,1,0,1\n", "", "'v' is ambiguous"),
        ("x,y,z,u1,u2,u3\n4,1,0,1,2,3\n", "", "'u1' seems to be a velocity"),
        ("x,y,v_r,v_theta\n4,1,0,1\n", "--axis x", "'v_r' seems to be a velocity"),
        ("x,y,z,vx,v\n4,1,0,1,2\n", "", "'v' seems to be a velocity"),
        ("x,y,z,u @ t=1,u @ t=2\n4,1,0,1,2\n", "", "--columns v_x=4"),
        ("x,y,u [px/frame],v [px/frame]\n4,1,0,1\n", "--axis x", "--velocity-unit"),
        ("x,y,z,u,mask\n4,1,0,1,1\n", "", "masks every row"),
        ("x y z u\n4 1 0 1\n4 2 0 1\n4 1 1\n", "", "line 4.*--skip-lines 4"),
        ("x,y,z\n4,1,0\n", "--origin 1", "needs 3 numbers"),
        ("x,y,z\n4,1,0\n", "--columns q=1", "no role"),
        ("x,y,z\n4,1,0\n", "--columns x=depth", "no column 'depth'"),
        ('VARIABLES="X" "Y" "Z"\nZONE I=2, F=BLOCK\n1 2\n3 4\n5\n', "", "not 2 numbers for each"),
        ('VARIABLES="X" "Y" "Z"\nZONE I=2\n1 2\n3 4 5\n', "", "line 3"),
    ],
)
def test_a_refusal_names_its_cause(sample, source, flags, cause):
    columns, said = sample("torus", source, flags)
    assert not columns
    assert all(part in said for part in cause.split(".*")), said


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("x,y,z,U\n4,1,0,1\n", "not for a magnitude"),
        ("x,y,z,u,v\n4,1,0,1,1\n5,1,0,1,1\n", "same z"),
        ("x,y\n1,2\n\nx,y,z\n4,1,0\n4,1,1\n", "line 2 has only numbers"),
    ],
)
def test_what_is_taken_for_granted_is_said(sample, text, doubt):
    columns, said = sample("torus", text)
    assert columns
    assert doubt in said.partition("warning")[2]


@pytest.mark.parametrize("title", ["mass A", "Run 3 2024"])
def test_gaps_between_tabs_keep_their_places(sample, title):
    text = f"{title}\nt\tx\ty\n0,1\t\t\n0,2\t\t2,5\n0,3\t1,6\t4,5\n0,4\t1,7\t4,25\n"
    columns = sample("disks", text)[0]
    assert columns["y"] == ("nan", "2.5", "4.5", "4.25")


def test_it_says_how_it_read(sample):
    said = sample("torus", FLOWS / "paraview-si.csv", REAL)[1]
    assert "x = column 'Points:0'" in said
    assert "taken in a and vₛ" in said
    assert "1 masked" in sample("disks", FLOWS / "openpiv-masked-disks.txt")[1]


@pytest.mark.parametrize(
    ("header", "line", "footer"),
    [
        ("", None, ""),
        ("X,Y,Z,Velocity[i],Velocity[j],Velocity[k]\n", None, ""),
        ("Position[X],Position[Y],Position[Z],U_0,U_1,U_2\n", None, ""),
        ("Coordinates:0,Coordinates:1,Coordinates:2,UMean:0,UMean:1,UMean:2\n", None, ""),
        ("x,y,z,v_{x},v_{y},v_{z},v,r\n", "{},{},{},{},{},{},9,8", ""),
        ("x,y,z,u,v,w,Velocity: Magnitude\n", "{},{},{},{},{},{},9", ""),
        ("# U  POINT_DATA 5\n#  x  y  z  U_x  U_y  U_z\n", "{} {} {} {} {} {}", ""),
        (
            "% x   y   z   " + " ".join(f"Velocity field, {k} component (1)" for k in "xyz") + "\n",
            "{} {} {} {} {} {}",
            "",
        ),
        ("", "({} {} {}) ({} {} {})", ""),
        (
            "[Name]\nA\n\n[Data]\nX, Y, Z, Velocity u, Velocity v, Velocity w\n",
            None,
            "[Faces]\n0, 1, 2\n",
        ),
        (
            'VARIABLES = "X"\n"Y"\n"Z"\n"U"\n"V"\n"W"\nZONE\n Nodes=5\n DT=(SINGLE )\n',
            "{} {} {} {}\n{} {}",
            "1 2 3 4\n",
        ),
        ("variables = x, y, z, u, v, w\nzone i=5\n", "{} {} {} {} {} {}", ""),
    ],
)
def test_layouts_in_space(sample, space, header, line, footer):
    found = sample("torus", header + written(space, line) + footer)
    assert is_exact(found)
    assert np.array(found[0]["given_v_z"], float) == pytest.approx(space[:, 5])


def test_openfoam_probes(sample, space):
    places = "".join(f"# Probe {k} ({x} {y} {z})\n" for k, (x, y, z) in enumerate(POINTS))
    last = written(space[:, 3:], "({} {} {})").replace("\n", " ")
    assert is_exact(sample("torus", f"{places}#  Time\n0 {'(0 0 0) ' * 5}\n5 {last}\n"))


@pytest.mark.parametrize(
    ("header", "line", "bad", "footer"),
    [
        (
            'TITLE="D"\nVARIABLES= "x" "y" "x (pix)[pix]" "y (pix)[pix]" "x (mm)[mm]" "y (mm)[mm]" '
            '"U pix[pix]" "V pix[pix]" "U[m/s]" "V[m/s]" "Length[m/s]" "Status"\nZONE I=3 J=2\n',
            "0 1 16 32 {} {} 3 4 {} {} 9 0",
            "0 1 16 32 40 0 3 4 1 1 9 16\n",
            'DATASETAUXDATA Common.UVar = "9"\n',
        ),
        (
            "x [mm];y [mm];Velocity u [m/s];Velocity v [m/s];Velocity |V| [m/s]\n",
            "{};{};{};{};1",
            "40;0;;;\n",
            "",
        ),
        ("x [mm];y [mm];u [m/s];v [m/s];Vector type [-]\n", "{};{};{};{};1", "40;0;1;1;2\n", ""),
        (
            'VARIABLES="X mm", "Y mm", "U m/s", "V m/s", "CHC"\n',
            "{}, {}, {}, {}, 1",
            "40, 0, 1, 1, -1\n",
            "",
        ),
        (
            'VARIABLES = "x [mm]", "y [mm]", "Vx [m/s]", "Vy [m/s]", "isValid"\n',
            "{} {} {} {} 1",
            "40 0 0 0 0\n",
            "",
        ),
        (
            '#DaVis 8.4 2D-vector 16 3 2 "" "mm" "" "mm" "velocity" "m/s"\n',
            "{}\t{}\t{}\t{}",
            "40\t0\t0\t-0\n",
            "",
        ),
        (
            "% Length unit: mm\n% x  y  u (m/s) @ a=1, b=2  v (m/s) @ a=1, b=2\n",
            "{} {} {} {}",
            "40 0 NaN NaN\n",
            "",
        ),
        (
            '"X (mm)","Y (mm)","Velocity[i] (m/s)","Velocity[j] (m/s)"\n',
            None,
            "40,0,-1e300,-1e300\n",
            "",
        ),
    ],
)
def test_units_and_masks(sample, plane, header, line, bad, footer):
    text = header + bad + written(plane * [10, 10, 0.02, 0.02], line) + footer
    assert is_exact(sample("disks", text, REAL), left_out=[0])


def test_trackmate(sample):
    text = (
        "LABEL,ID,TRACK_ID,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,RADIUS\n"
        "Label,Spot ID,Track ID,X,Y,Z,T,Radius\nLabel,Spot ID,Track ID,X,Y,Z,T,R\n"
        ",,,(micron),(micron),(micron),(sec),(micron)\nID7,7,0,12,9,0,0.5,1\nID8,8,,13,8,0,1,1\n"
    )
    columns = sample("torus", text, "--preset cell --axis x --origin 10 1")[0]
    assert [float(columns[axis][0]) for axis in "xyz"] == pytest.approx([8e-6, 0, 2e-6])
    assert columns["LABEL"] == ("ID7", "ID8")


@pytest.mark.parametrize("axis", ["x", "-x", "y", "-y"])
def test_a_plane_in_pixels(sample, meridian, plane, axis):
    sign, order = (-1 if "-" in axis else 1), ([0, 1, 2, 3] if "x" in axis else [1, 0, 3, 2])
    flags = f"{REAL} --axis {axis} --origin 512 -300 --length-unit 0.05mm --velocity-unit 2mm/s"
    for swimmer, rows in (("torus", meridian), ("disks", plane)):
        rows = (rows * [200 * sign, 200, 10 * sign, 10])[:, order] + [512, -300, 0, 0]
        text = "x [px],y [px],u [px/frame],v [px/frame]\n" + written(rows)
        assert is_exact(sample(swimmer, text, flags))


@pytest.mark.parametrize(
    ("axis", "ours"),
    [("x", "y z x"), ("-x", "y -z -x"), ("y", "x -z y"), ("-y", "x z -y"), ("-z", "x -y -z")],
)
def test_space_is_turned_and_never_mirrored(sample, axis, ours):
    turn = np.array([np.eye(3)["xyz".index(e[-1])] * (-1) ** ("-" in e) for e in ours.split()])
    assert np.linalg.det(turn) == pytest.approx(1)
    points = 3 * np.random.default_rng(1).normal(size=(4, 3)) + [0, 0, 9]
    velocity = Necklace(3, 1, spins=(1, 0.5, -1)).solve().velocity(points)
    text = "x,y,z,u,v,w\n" + written(np.c_[points @ turn, velocity @ turn])
    assert is_exact(sample("necklace", text, f"--gap 1 --spins 1 0.5 -1 --axis {axis}"))


def test_cylindrical_components(sample, space, meridian):
    x, y, z, u, v, w = space.T
    r = np.hypot(x, y)
    radial = (x * u + y * v) / r
    for header, columns, flags in (
        (
            "x,y,z,radial-velocity,axial-velocity,tangential-velocity",
            (x, y, z, radial, w, 0 * w),
            "",
        ),
        (
            "axial-coordinate,radial-coordinate,axial-velocity,radial-velocity",
            (z, r, w, radial),
            "",
        ),
        ("x-coordinate,y-coordinate,axial-velocity,radial-velocity", (z, r, w, radial), ""),
        ("x,r,u,v", (z, r, w, radial), ""),
        ("r,phi (deg),z,v_r,v_z", (r, np.degrees(np.arctan2(y, x)), z, radial, w), ""),
        ("n,b,height,w,u", (x, r, z, w, radial), "--columns r=2 z=height v_r=u v_z=w"),
        ("x,y,v_axial,v_r", (meridian * np.c_[np.ones((5, 3)), np.sign(FLAT[:, 1])]).T, "--axis x"),
    ):
        found = sample("torus", f"{header}\n{written(np.column_stack(columns))}", flags)
        assert is_exact(found), header
        assert sum(key.startswith("given_v_") for key in found[0]) == len(columns) // 2


def test_other_columns_pass_through_last(sample, monkeypatch):
    monkeypatch.setattr("tanktread.ui.cli.sample._BLOCK", 2)
    text = "id;x;y;z;pressure;=note\n007;4;0;1;-1,5;=1+1\n8;;0;1;2;\n9;2;0;0;3;b\n"
    columns, said = sample("torus", text, "--preset cell")
    assert list(columns)[-4:] == ["vorticity_unit", "id", "given_pressure", "'=note"]
    assert [*columns.values()][-3:] == [("007", "8", "9"), ("-1.5", "2", "3"), ("'=1+1", "", "b")]
    assert (columns["v_z"][1], columns["inside"]) == ("nan", ("0", "0", "1"))
    assert "3 points, 1 inside the body, 1 with no position" in said


@pytest.mark.parametrize("kind", ["csv", "npz", "vtk"])
def test_our_own_exports(tanktread, sample, kind, monkeypatch):
    monkeypatch.setattr("tanktread.ui.export.data.writing.PLANE_POINTS", 8)
    assert tanktread(f"export disks {REAL} -o own.{kind}")[0] == 0
    assert np.nanmax(errors(sample("disks", Path(f"own.{kind}"), REAL))) < 1e-9


def test_numpy_files(sample, space):
    names = [*"xyzuvw"]
    np.save("plain.npy", space)
    np.save("named.npy", np.rec.fromarrays(space.T[::-1], names=names[::-1]))
    np.savez("columns.npz", **dict(zip(names, space.T, strict=True)))
    np.savez("vectors.npz", velocity=space[:, 3:], points=POINTS)
    for name in ("plain.npy", "named.npy", "columns.npz", "vectors.npz"):
        assert is_exact(sample("torus", Path(name))), name
    x, y = np.array([2.0, 3, 4]), np.array([0.5, 4])
    u, v = np.moveaxis(Disks().solve().velocity(np.stack(np.meshgrid(x, y), -1)), -1, 0)
    np.savez("grid.npz", x=x, y=y, u=u, v=v)
    assert is_exact(sample("disks", Path("grid.npz")))
    np.save("objects.npy", np.array([{}], object))
    assert "never loaded" in sample("torus", Path("objects.npy"))[1]


def test_workbooks(sample, space):
    rows = [["Run 3"], [*"xyzuvw"], *space.tolist()]
    write_ods("one.ods", {"Notes": [["made today"]], "Flow": rows})
    assert is_exact(sample("torus", Path("one.ods")))
    write_ods("two.ods", {"Old": [[1, 2, 3]], "New": rows})
    assert "--sheet 'Old'" in sample("torus", Path("two.ods"))[1]
    assert is_exact(sample("torus", Path("two.ods"), "--sheet New"))
    assert is_exact(sample("disks", FLOWS / "workbook-disks.xlsx", REAL))


@pytest.mark.parametrize("seed", range(4))
def test_the_order_of_columns_and_rows_does_not_matter(sample, space, seed):
    random = np.random.default_rng(seed)
    order, names = random.permutation(8), np.array([*"xyzuvwtp"])
    rows = random.permutation(np.c_[space, random.normal(size=(5, 2))])[:, order]
    text = (",".join(names[order]) + "\n" + written(rows)).replace(",", ",;\t "[seed])
    assert is_exact(sample("torus", text))


def test_a_stroke_and_points_share_the_flags(sample, space):
    Path("stroke.csv").write_text("at,speed of skin,q\n0,5,1\n120,6,1\n240,7,1\n")
    flags = "--stroke-file stroke.csv --columns theta=at u=q x=1"
    assert is_exact(sample("torus", "p,y,z,u,v,w\n" + written(space), flags))


@pytest.mark.parametrize("name", ["exact.vtk", "exact.NPZ", "exact.png"])
def test_csv_is_not_written_under_the_name_of_another_format(sample, space, name):
    _, said = sample("torus", "x,y,z,u,v,w\n" + written(space), f"-o {name}")
    assert "end its name in .csv" in said
    assert not Path(name).exists()


def test_a_field_may_have_more_points_than_a_table_of_runs_has_rows(tanktread, plane):
    Path("piv.csv").write_text("x,y,u,v\n" + written(plane) * 4001, encoding="utf-8")
    status, output, _ = tanktread("fit disks --points piv.csv --aspect 2.01 --free aspect")
    assert (status, float(output.split()[1])) == (0, pytest.approx(2))


def test_a_misspelt_density_is_offered_though_no_flag_gives_it(tanktread, space):
    Path("piv.csv").write_text("x,y,z,u,v,w\n" + written(space), encoding="utf-8")
    fluid = "--viscosity 100cSt --density 970kg/m3"
    said = tanktread(f"fit torus --points piv.csv {REAL} {fluid} --free body-densty")[2]
    assert "body_density, load" in said
