"""Writes a velocity field, as rows of x, y, z, u, v, w, in each kind of file that can be read."""

from functools import partial

import numpy as np
import odfdo
import scipy.io
import xlsxwriter
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter

NAMES = [*"xyzuvw"]


def write_ods(name, sheets):
    book = odfdo.Document("spreadsheet")
    book.body.clear()
    for title, rows in sheets.items():
        table = odfdo.Table(title)
        table.set_values(rows)
        book.body.append(table)
    book.save(name)


def vtk_points(places):
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.ascontiguousarray(places, float), deep=True))
    return points


def add_arrays(fields, **arrays):
    for name, values in arrays.items():
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        fields.AddArray(array)


def write_vtk(path, mesh, *settings):
    """The `settings` name methods of the writer. By default, it is binary."""
    is_legacy = str(path).endswith(".vtk")
    writer = vtkDataSetWriter() if is_legacy else vtkXMLDataSetWriter()
    for setting in ("SetFileTypeToBinary", *settings) if is_legacy else settings:
        getattr(writer, setting)()
    writer.SetFileName(str(path))
    writer.SetInputData(mesh)
    assert writer.Write()


def _text(path, rows, header, delimiter):
    np.savetxt(path, rows, "%.17g", delimiter, header=header, comments="")


def _xlsx(path, rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate([NAMES, *rows.tolist()]):
            sheet.write_row(line, 0, cells)


def _mesh(path, rows):
    mesh = vtkUnstructuredGrid()
    mesh.SetPoints(vtk_points(rows[:, :3]))
    add_arrays(mesh.GetPointData(), U=rows[:, 3:])
    write_vtk(path, mesh)


def _blocks(path, rows):
    header = f'VARIABLES = "X" "Y" "Z" "U" "V" "W"\nZONE I={len(rows)}, DATAPACKING=BLOCK'
    _text(path, rows.T, header, " ")


READ_APART = "columns.mat", "mesh.vtk", "mesh.vtu"
"""Each reading of these starts a process."""

WRITERS = {
    "plain.csv": partial(_text, header=",".join(NAMES), delimiter=","),
    "paraview.csv": partial(
        _text, header='"Points:0","Points:1","Points:2","U:0","U:1","U:2"', delimiter=","
    ),
    "comsol.txt": partial(_text, header="% Model: tank.mph\n% x y z u v w", delimiter="   "),
    "tecplot.dat": partial(
        _text, header='VARIABLES = "X" "Y" "Z" "U" "V" "W"\nZONE F=POINT', delimiter=" "
    ),
    "blocks.dat": _blocks,
    "book.xlsx": _xlsx,
    "book.ods": lambda path, rows: write_ods(path, {"Flow": [NAMES, *rows.tolist()]}),
    "named.npy": lambda path, rows: np.save(path, np.rec.fromarrays(rows.T, names=NAMES)),
    "vectors.npz": lambda path, rows: np.savez(path, points=rows[:, :3], velocity=rows[:, 3:]),
    "columns.mat": lambda path, rows: scipy.io.savemat(path, dict(zip(NAMES, rows.T, strict=True))),
    "mesh.vtk": _mesh,
    "mesh.vtu": _mesh,
}
