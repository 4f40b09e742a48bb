"""VTK, MATLAB, Tecplot's blocks, LabVIEW and DaVis, and the formats that are refused by name."""

import io
import zipfile

import numpy as np
import pytest
import scipy.io
from vtkmodules import vtkCommonDataModel
from vtkmodules.util.numpy_support import numpy_to_vtk

from support.tables import in_this_process, measured, survey_from  # noqa: F401
from support.writers import add_arrays, vtk_points, write_vtk
from tanktread.physics import InputError
from tanktread.viewmodels.tables.choices import ColumnChoices, SheetLayout, read_lines
from tanktread.viewmodels.tables.sources.opening import load_sheet, open_sheet, parse_sheet

pytestmark = pytest.mark.usefixtures("in_this_process")
AXES = [1.0, 1.5, 2.0], [3.0, 3.25], [-1.0, 1.0]
GRID = np.array([(x, y, z) for z in AXES[2] for y in AXES[1] for x in AXES[0]])
CENTRES = np.array([[1.25, 3.125, 0], [1.75, 3.125, 0]])
BOXES = [[k + corner for corner in (0, 1, 4, 3, 6, 7, 10, 9)] for k in (0, 1)]
PLANE = np.array([[1, 2, 0.5, -0.25], [3, 2, 0.125, 1.5], [1, 4, 2, 0.75], [3, 4, 1, 1]])


def flow(points):
    return points[:, ::-1] * [0.5, -0.25, 2]


def rows_of(sheet, dimensions=3, **choices):
    table = survey_from(sheet, dimensions, ColumnChoices(**choices))
    return np.column_stack([table.scaled(key) for key in table.columns])


def mesh_of(kind):
    if kind == "vti":
        mesh = vtkCommonDataModel.vtkImageData()
        mesh.SetOrigin(GRID[0])
        mesh.SetSpacing(0.5, 0.25, 2)
    elif kind == "vtr":
        mesh = vtkCommonDataModel.vtkRectilinearGrid()
        for axis, values in zip("XYZ", AXES, strict=True):
            getattr(mesh, f"Set{axis}Coordinates")(numpy_to_vtk(np.array(values), deep=True))
    else:
        kinds = {"vts": "vtkStructuredGrid", "vtu": "vtkUnstructuredGrid", "vtp": "vtkPolyData"}
        mesh = getattr(vtkCommonDataModel, kinds[kind])()
        mesh.SetPoints(vtk_points(GRID))
    if kind in ("vtu", "vtp"):
        mesh.Allocate(2)
        for box in BOXES:
            mesh.InsertNextCell(
                vtkCommonDataModel.VTK_HEXAHEDRON
                if kind == "vtu"
                else vtkCommonDataModel.VTK_POLYGON,
                8,
                box,
            )
    else:
        mesh.SetDimensions(3, 2, 2)
    return mesh


FORMS = {
    "legacy ascii": ["SetFileTypeToASCII"],
    "legacy binary": [],
    "ascii": ["SetDataModeToAscii"],
    "inline": ["SetDataModeToBinary", "SetCompressorTypeToNone"],
    "raw": ["EncodeAppendedDataOff", "SetCompressorTypeToNone", "SetHeaderTypeToUInt64"],
    "zlib": ["EncodeAppendedDataOff", "SetByteOrderToBigEndian"],
    "lz4": ["SetCompressorTypeToLZ4"],
    "lzma": ["SetCompressorTypeToLZMA"],
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", ["vti", "vtr", "vts", "vtu", "vtp"])
def test_every_vtk_data_set_at_points_and_in_cells(tmp_path, kind, form):
    path = tmp_path / f"mesh.{'vtk' if 'legacy' in form else kind}"
    at_points, in_cells = mesh_of(kind), mesh_of(kind)
    scalars = dict(zip("wuv", flow(GRID).T[[2, 0, 1]], strict=True))
    add_arrays(at_points.GetPointData(), p=GRID[:, 0], **scalars)
    add_arrays(in_cells.GetPointData(), Normals=GRID)
    add_arrays(in_cells.GetCellData(), U=flow(CENTRES))
    for mesh, points in ((at_points, GRID), (in_cells, CENTRES)):
        write_vtk(path, mesh, *FORMS[form])
        assert rows_of(open_sheet(path)).tolist() == np.c_[points, flow(points)].tolist()


@pytest.mark.parametrize("form", ["legacy ascii", "legacy binary", "raw"])
def test_a_mesh_that_lacks_its_last_values_is_refused(tmp_path, form):
    path, mesh = tmp_path / f"mesh.{'vtk' if 'legacy' in form else 'vti'}", mesh_of("vti")
    add_arrays(mesh.GetPointData(), U=flow(GRID))
    write_vtk(path, mesh, *FORMS[form])
    with pytest.raises(InputError, match="damaged"):
        load_sheet(path.read_bytes().partition(b"METADATA")[0][:-60], "mesh")


def test_the_only_vector_is_asked_about(tmp_path):
    mesh = mesh_of("vtu")
    add_arrays(mesh.GetPointData(), p=GRID[:, 0], Normals=GRID, f_17=flow(GRID))
    write_vtk(tmp_path / "mesh.vtu", mesh)
    sheet = open_sheet(tmp_path / "mesh.vtu")
    with pytest.raises(InputError, match=r"'f_17' may be the velocity.*v_x=8 v_y=9 v_z=10"):
        rows_of(sheet)
    columns = ("v_x", "8"), ("v_y", "9"), ("v_z", "10")
    assert rows_of(sheet, columns=columns)[:, 3:].tolist() == flow(GRID).tolist()
    assert rows_of(sheet, columns=(("v_x", "none"),)).tolist() == GRID.tolist()


def matlab(content, **options):
    stream = io.BytesIO()
    scipy.io.savemat(stream, content, **options)
    return load_sheet(stream.getvalue(), "lab.mat")


COLUMNS = dict(zip("xyuv", PLANE.T, strict=True))


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (COLUMNS | {"dt": 0.1, "note": "run 3", "times": [1, 2, 3], "empty": []}, {}),
        (COLUMNS, {"oned_as": "column", "do_compression": True}),
        (COLUMNS, {"format": "4"}),
        ({key: each.reshape(2, 2) for key, each in COLUMNS.items()}, {}),
        ({"data": PLANE, "dt": 0.1}, {}),
        ({"points": PLANE[:, :2], "velocity": PLANE[:, 2:]}, {}),
        ({"piv": {"grid": {k: COLUMNS[k] for k in "xy"}, "u": PLANE[:, 2], "v": PLANE[:, 3]}}, {}),
        ({"vectors": np.rec.fromarrays(PLANE.T, names=[*"xyuv"])}, {}),
    ],
)
def test_matlab_s_matrices_and_structures(content, options):
    assert rows_of(matlab(content, **options), 2).tolist() == PLANE.tolist()


def test_two_structures_with_the_same_fields_are_told_apart():
    runs = {f"run{k}": {"aspect": [2, 3], "speed": [k, 2 * k]} for k in (1, 2)}
    with pytest.raises(InputError, match="could mean the same"):
        measured(matlab(runs))
    found = measured(matlab(runs), "aspect=run2.aspect speed=run2.speed")
    assert found.columns["speed"].tolist() == [2, 4]


def written(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows.tolist())


TECPLOT = 'VARIABLES = "X" "Y" "U" "V"\n'


@pytest.mark.parametrize(
    "zones",
    [
        f"ZONE I=2, J=2, F=BLOCK\n{written(PLANE.T)}",  # which has the shape of point data
        f'ZONE T="I=9"\n I=4\n DATAPACKING=BLOCK\n# X\n{written(PLANE.T.reshape(-1, 1))}',
        f"ZONE I=1 F=BLOCK\n{written(PLANE[:1])}\nZONE I=3 F=BLOCK\n{written(PLANE[1:].T, ', ')}",
        f"ZONE I=2 F=BLOCK\n{written(PLANE[:2].T)}zone i=2 f=point\n{written(PLANE[2:])}",
        f"ZONE Nodes=4, Elements=1, DATAPACKING=BLOCK\n{written(PLANE.T)}1 2 4 3\n",
        "ZONE I=4 F=BLOCK\n1 3 1 3 2*2 2*4.0D+00\n0.5 .125 2 1 -0.25 1.5 0.75 1\n"
        "GEOMETRY T=LINE X=0 Y=0\n1\n2\n0 0 1 1\n",
    ],
)
def test_tecplot_s_blocks(zones):
    assert rows_of(parse_sheet(TECPLOT + zones, "t"), 2).tolist() == PLANE.tolist()


def test_the_points_of_a_block_count_as_lines():
    text = f"{TECPLOT}ZONE I=4 F=BLOCK\n{written(PLANE.T)}"
    sheet = parse_sheet(text, "t", SheetLayout(skipped=read_lines("2-3")))
    assert rows_of(sheet, 2).tolist() == PLANE[[0, 3]].tolist()


@pytest.mark.parametrize(
    ("zone", "cause"),
    [
        ("I=3 F=BLOCK", "not 3 numbers for each of 4"),
        ("I=5 F=BLOCK", "not 5 numbers for each of 4"),
        ("I=4 DATAPACKING=BLOCK VARLOCATION=([3-4]=CELLCENTERED)", "centres of cells"),
        ("I=8 DATAPACKING=BLOCK VARSHARELIST=([1-2]=1)", "share or lack"),
    ],
)
def test_tecplot_s_blocks_that_are_refused(zone, cause):
    with pytest.raises(InputError, match=cause):
        parse_sheet(f"{TECPLOT}ZONE {zone}\n{written(PLANE.T)}", "t")


@pytest.mark.parametrize(("separator", "mark"), ["\t.", "\t,", ",."])
@pytest.mark.parametrize("times", ["No", "One", "Multi"])
def test_labview(separator, mark, times):
    def line(first, *cells, time=""):
        return f"{first}|{(f'|{time}|' if times == 'Multi' else '|').join(cells)}\n"

    def segment(aspect, speed):
        time = "" if times == "No" else "0.100"
        settings = "|\nChannels|2||\n" + line("Samples", "1", "1") + line("X0", "0.0", "0.0")
        settings += line("Y_Unit_Label", "", "mm/s") + "***End_of_Header***||\n"
        names = line("X_Value", "aspect", "speed|Comment", time="X_Value")
        return settings + names + line(time, aspect, speed, time=time)

    text = (
        f"LabVIEW Measurement|\nSeparator|{'Comma' if separator == ',' else 'Tab'}\n"
        f"Decimal_Separator|.\nX_Columns|{times}\n***End_of_Header***|\n"
        + segment("2.000", "8.125")
        + segment("3.000", "7.250")
    )
    found = measured(text.replace(".", mark).replace("|", separator))
    assert found.scaled("speed") == pytest.approx([8.125e-3, 7.25e-3])


@pytest.mark.parametrize(("separator", "mark"), [";.", ";,", "\t,"])
def test_davis_10_with_three_components(separator, mark):
    names = separator.join(f'"{n}"' for n in ("x [mm]", "y [mm]", *(f"V{a} [m/s]" for a in "xyz")))
    rows = written(np.c_[PLANE, PLANE[:, 0]], separator).replace(".", mark)
    found = rows_of(parse_sheet(f"#DaVis 10.2 3C vector field 4 2 2 {names}\n{rows}", "t"), 2)
    assert found == pytest.approx(np.c_[PLANE * [1e-3, 1e-3, 1, 1], PLANE[:, 0]])


def archive(member):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        file.writestr(zipfile.ZipInfo(member), "")
    return stream.getvalue()


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"MATLAB 7.3 MAT-file, Platform: GLNXA64".ljust(512) + b"\x89HDF", "MATLAB 7.3.*-v7"),
        (b"\x89HDF\r\n\x1a\n", "HDF5.*CSV"),
        (b"#!TDV112", "binary Tecplot.*ASCII"),
        (b"TDSm\x0e\0\0\0", "TDMS.*lvm"),
        (b'<?xml version="1.0"?>\n<VTKFile type="PUnstructuredGrid">', "several parts.*vtu"),
        (b'<VTKFile type="vtkMultiBlockDataSet">', "several parts"),
        (b'<?xml version="1.0"?>\n<Workbook>', "XML.*CSV"),
        (archive("xl/workbook.bin"), "binary Excel.*xlsx"),
        (archive("data.csv"), "ZIP archive: unpack"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_is_not_read_is_refused_by_name(data, advice):
    with pytest.raises(InputError, match=advice):
        load_sheet(data, "file")
