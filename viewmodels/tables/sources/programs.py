"""Handles the special headers and comments that solvers and PIV programs put in text files."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from tanktread.physics import InputError
from tanktread.viewmodels.tables.choices import SheetLayout
from tanktread.viewmodels.tables.headings import read_heading
from tanktread.viewmodels.tables.sheet import Row, Sheet
from tanktread.viewmodels.tables.sources import delimited, tecplot
from tanktread.viewmodels.tables.sources.delimited import Lines, without_skipped
from tanktread.viewmodels.tables.sources.layout import sheet_of

DAVIS = "DaVis"
_SIGNS = {
    "COMSOL": r"^\W*Version\W+COMSOL",
    DAVIS: r"^\W*DaVis\b",
    "PIVlab": r"^\W*PIVlab",
    "Dantec": r"DynamicStudio|>>\*HEADER\*<<",
    "CFD-Post": r"^\W*\[Data\]",
    "TrackMate": r"\bPOSITION_X\b",
}
_STATED_UNIT = r"^\W*{} units?\b[\s:=,;\"]+([^,;\"\t\n]*[^\s,;\"])"
_SECTION = re.compile(r"[\s\"]*\[([A-Z][A-Za-z ]+)\][\s,;\"]*")
_PROBE = re.compile(r"#\s*Probe\s+\d+\s+\(([^()]*)\)")
_DAVIS_COLUMNS = {4: "xyuv", 5: "xyuvw", 6: "xyzuvw"}


def read(lines: Lines, name: str, layout: SheetLayout) -> Sheet:
    every_line, lines = lines, without_skipped(lines, layout)
    start = "\n".join(line[:20_000] for _, line in islice(lines(), 100))
    if tecplot.VARIABLES.search(start):
        return with_statements(tecplot.read(every_line, name, layout), start)
    if start.lstrip('"').startswith("LabVIEW Measurement"):
        return _labview(lines, start, name, layout)
    if _PROBE.match(start):
        return _probes(lines, name)
    if re.search(_SIGNS["CFD-Post"], start, re.MULTILINE):
        return with_statements(delimited.read(lambda: _data_sections(lines), name, layout), start)
    return with_statements(delimited.read(lines, name, layout), start)


def with_statements(sheet: Sheet, start: str) -> Sheet:
    """Add the program's name and the units that the `start` of the file states."""
    signs = (each for each, sign in _SIGNS.items() if re.search(sign, start, re.MULTILINE))
    length, velocity = (
        re.search(_STATED_UNIT.format(kind), start, re.MULTILINE | re.IGNORECASE)
        for kind in ("length", "velocity")
    )
    sheet = replace(
        sheet,
        program=next(signs, sheet.program),
        length_unit=length[1] if length else sheet.length_unit,
        velocity_unit=velocity[1] if velocity else sheet.velocity_unit,
    )
    return _davis(sheet, start) if sheet.program == DAVIS else sheet


def _davis(sheet: Sheet, start: str) -> Sheet:
    """Take headings from DaVis's first line, which before version 10 gives only the units."""
    line = next(each for each in start.splitlines() if DAVIS in each)
    quoted = re.findall(r'"([^"]*)"', line)
    headings = [read_heading(each) for each in re.findall(r'[^";,\t]+\[[^\]]*\]', line) or quoted]
    is_named = {"x", "y"} <= {heading.key for heading in headings[:2]}
    if is_named and len(headings) == len(sheet.head[0].cells):
        return replace(sheet, headings=headings, notes=())
    if {"x", "y"} <= {heading.key for heading in sheet.headings}:
        return sheet
    names = _DAVIS_COLUMNS.get(len(sheet.head[0].cells))
    if names is None or len(quoted) < 6 or "vector" not in line.lower():
        raise InputError(f"{sheet.name} is from DaVis, but is no vector field with its units")
    units = dict.fromkeys("xz", quoted[1]) | {"y": quoted[3]}
    headings = [read_heading(each, units.get(each, quoted[-1])) for each in names]
    return replace(sheet, headings=headings, notes=())


def _labview(lines: Lines, start: str, name: str, layout: SheetLayout) -> Sheet:
    """Read a LabVIEW file, whose segments each have settings, units, names and numbers."""
    separator = "," if re.search(r"^Separator\W+Comma", start, re.MULTILINE) else "\t"
    mark = re.search(r"^Decimal_Separator.([.,])", start, re.MULTILINE)

    def rows() -> Iterator[Row]:
        # A segment's header is given just before its numbers, at the first of its lines.
        units, names, header_line = Row(0, []), list[str](), 0
        for number, line in lines():
            row = Row(
                number, [cell.strip() for cell in line.rstrip(f"{separator} ").split(separator)]
            )
            if row.cells[0] == "Y_Unit_Label":
                units, header_line = Row(number, ["", *row.cells[1:]]), number
            elif row.cells[0] == "X_Value":
                names, header_line = row.cells, header_line or number
            elif any(row.cells) and not re.match("[A-Za-z*]", line):
                if header_line and names:
                    pairs = ((cell, units.cell(k)) for k, cell in enumerate(names))
                    yield Row(header_line, [f"{n} [{unit}]" if unit else n for n, unit in pairs])
                header_line = 0
                yield row

    layout = replace(layout, decimal_mark=layout.decimal_mark or (mark[1] if mark else ""))
    return replace(sheet_of(rows, name, layout), program="LabVIEW")


def _data_sections(lines: Lines) -> Iterator[tuple[int, str]]:
    """Yield only CFD-Post's [Data] sections, since its lists of faces are numbers too."""
    is_data = False
    for number, line in lines():
        if "[" in line and (section := _SECTION.fullmatch(line)):
            is_data = section[1] == "Data"
        elif is_data:
            yield number, line


def _probes(lines: Lines, name: str) -> Sheet:
    """Read OpenFOAM probes: their positions from comments, and vectors from the last time."""
    places, last = [], ""
    for number, line in lines():
        if probe := _PROBE.match(line):
            places.append(Row(number, probe[1].split()))
        elif line.strip() and not line.startswith("#"):
            last = line
    vectors = [vector.split() for vector in re.findall(r"\(([^()]*)\)", last)]
    parts = [*vectors, *(place.cells for place in places)]
    if len(vectors) != len(places) or any(len(part) != 3 for part in parts):
        raise InputError(f"{name} has OpenFOAM probes, but its last line has no vector for each")
    rows = [Row(at.line, at.cells + vector) for at, vector in zip(places, vectors, strict=True)]
    headings = [read_heading(each) for each in ("x", "y", "z", "U_x", "U_y", "U_z")]
    note = f"only the last time is read, {last.split()[0]}"
    return Sheet(name, headings, lambda: iter(rows), "OpenFOAM", decimal_mark=".", notes=(note,))
