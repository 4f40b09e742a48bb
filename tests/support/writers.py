"""Writes a velocity field, as rows of x, y, z, u, v, w, in each kind of file that can be read."""

import zipfile
from functools import partial

import meshio
import numpy as np
import xlsxwriter

NAMES = [*"xyzuvw"]


def write_ods(name, sheets):
    def cell(value):
        if isinstance(value, str):
            text = f"<text:p>{value}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    def table(title, rows):
        body = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in rows)
        return f'<table:table table:name="{title}">{body}</table:table>'

    with zipfile.ZipFile(name, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        tables = "".join(table(*sheet) for sheet in sheets.items())
        book.writestr("content.xml", f"<office:spreadsheet>{tables}</office:spreadsheet>")


def _text(path, rows, header, delimiter):
    np.savetxt(path, rows, "%.17g", delimiter, header=header, comments="")


def _xlsx(path, rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate([NAMES, *rows.tolist()]):
            sheet.write_row(line, 0, cells)


def _mesh(path, rows):
    cells = [("vertex", np.arange(len(rows))[:, None])]
    meshio.Mesh(rows[:, :3], cells, point_data={"U": rows[:, 3:]}).write(path)


WRITERS = {
    "plain.csv": partial(_text, header=",".join(NAMES), delimiter=","),
    "paraview.csv": partial(
        _text, header='"Points:0","Points:1","Points:2","U:0","U:1","U:2"', delimiter=","
    ),
    "comsol.txt": partial(_text, header="% Model: tank.mph\n% x y z u v w", delimiter="   "),
    "tecplot.dat": partial(
        _text, header='VARIABLES = "X" "Y" "Z" "U" "V" "W"\nZONE F=POINT', delimiter=" "
    ),
    "book.xlsx": _xlsx,
    "book.ods": lambda path, rows: write_ods(path, {"Flow": [NAMES, *rows.tolist()]}),
    "named.npy": lambda path, rows: np.save(path, np.rec.fromarrays(rows.T, names=NAMES)),
    "vectors.npz": lambda path, rows: np.savez(path, points=rows[:, :3], velocity=rows[:, 3:]),
    "mesh.vtk": _mesh,
    "mesh.vtu": _mesh,
}
