"""Reads a table for the import dialog, and returns either the result or the problem."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from tanktread.physics import InputError
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.strokes.smoothing import TabledStroke
from tanktread.physics.studies.fitting.search import MAX_FIELD_POINTS, MAX_FITTED_ROWS
from tanktread.physics.studies.units import Units
from tanktread.physics.torus.outline import OUTLINE
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.tables import outlines, strokes
from tanktread.viewmodels.tables.choices import (
    AS_NAMED,
    AS_WRITTEN,
    NONE,
    ColumnChoices,
    SheetLayout,
)
from tanktread.viewmodels.tables.columns import TooLongError
from tanktread.viewmodels.tables.measurements import (
    read_measurements,
    rivals_of,
    roles_for,
)
from tanktread.viewmodels.tables.outlines import TracedOutline
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sheet import Sheet
from tanktread.viewmodels.tables.sources.workbooks import WorksheetError
from tanktread.viewmodels.tables.velocities import field_names
from tanktread.viewmodels.tables.velocities.fields import read_field
from tanktread.viewmodels.tables.velocities.placement import Placement, placement

Use: TypeAlias = Literal["stroke", "measurements", "survey", "outline"]
_MOST_ROWS = {
    "stroke": 100_000,
    "measurements": MAX_FITTED_ROWS,
    "survey": MAX_FIELD_POINTS,
    "outline": 100_000,
}


@dataclass(frozen=True)
class ImportRequest:
    """Holds a table to import, the swimmer and panel that it is for, and the user's choices."""

    name: str
    source: Callable[[SheetLayout], Sheet]
    letter: str
    swimmer: AnySwimmer
    units: Units | None
    slide_key: str
    panel_key: str
    plotted: tuple[str, str]
    """A table of measurements with no header is taken to have this parameter and result."""
    likely_use: Use
    """This use is assumed if neither the user nor the headings give one."""
    use: Use | None = None
    layout: SheetLayout = AS_WRITTEN
    choices: ColumnChoices = AS_NAMED


@dataclass
class ImportPreview:
    request: ImportRequest
    use: Use
    reading: TableReading | None = None
    result: Table | TabledStroke | TracedOutline | None = None
    problem: InputError | None = None
    worksheets: list[str] = field(default_factory=list)
    placement: Placement | None = None

    @property
    def is_plain(self) -> bool:
        """Return whether the table was read with nothing for the user to check."""
        reading = self.reading
        if reading is None or self.result is None or self.use == "outline":
            return False
        is_partial = any(rows.any() for rows in reading.left_out.values())
        return not (reading.doubts or is_partial or reading.omissions() or reading.sheet.program)

    @property
    def roles(self) -> dict[str, str]:
        """Return the roles that a column may have, each with its label."""
        if self.use == "measurements":
            return roles_for(
                self.request.swimmer, self.reading.roles.values() if self.reading else ()
            )
        return {"stroke": strokes.ROLES, "outline": outlines.ROLES}.get(self.use, field_names.ROLES)


def preview_of(request: ImportRequest) -> ImportPreview:
    preview = ImportPreview(request, request.use or request.likely_use)
    try:
        sheet = request.source(request.layout)
        preview.use = request.use or _named_use(sheet, request.swimmer) or request.likely_use
        preview.worksheets = list(sheet.worksheets)
        _ = sheet.numeric, sheet.shown  # on this thread, as they read the first rows
        preview.reading = TableReading(sheet, request.choices, _MOST_ROWS[preview.use])
        preview.result = _result(preview.reading, replace(request, use=preview.use))
    except WorksheetError as error:
        preview.problem, preview.worksheets = error, error.names
    except TooLongError as error:
        advice = ". For more points, use tanktread sample" if preview.use == "survey" else ""
        preview.problem = InputError(f"{error}, the most of this kind in the window{advice}")
    except InputError as error:
        preview.problem = error
    if preview.reading and preview.use == "survey":
        body = request.swimmer.domain.body
        preview.placement = placement(preview.reading, body, request.units)
    elif preview.reading and preview.use == "outline":
        traced = preview.result if isinstance(preview.result, TracedOutline) else None
        preview.placement = outlines.outline_placement(preview.reading, traced)
    return preview


def _named_use(sheet: Sheet, swimmer: AnySwimmer) -> Use | None:
    reading = TableReading(sheet)
    if field_names.is_field(reading):
        is_outline = OUTLINE in swimmer.further_parameters and outlines.is_traced(sheet)
        return "outline" if is_outline else "survey"
    return "stroke" if reading.named(strokes.THETA, loosely=True) else None


def _result(reading: TableReading, request: ImportRequest) -> Table | TabledStroke | TracedOutline:
    swimmer, units = request.swimmer, request.units
    if request.use == "stroke":
        if STROKE not in swimmer.parameters:
            raise InputError(f"{request.name} is a stroke: choose the torus or the disks first")
        return strokes.read_stroke(reading, units)
    if request.use == "outline":
        if OUTLINE not in swimmer.further_parameters:
            raise InputError(f"{request.name} is an outline: choose the torus first")
        return outlines.read_outline(
            reading, units.radius.value if units else None, may_resize=True
        )
    if request.use == "measurements":
        return read_measurements(
            reading, swimmer, *request.plotted, has_real_units=units is not None
        )
    table = read_field(reading, swimmer.domain.body.dimensions, units is not None)
    if units is None and any(map(table.is_physical, table.columns)):
        reading.doubt("the swimmer needs real units before these points can be shown", "")
    return table


def with_role(
    choices: ColumnChoices, preview: ImportPreview, index: int, role: str
) -> ColumnChoices:
    """Give a column a `role`, and take it and any conflicting role from the other columns."""
    shown = preview.reading.roles if preview.reading else {}
    roles = shown | {int(column) - 1: own for own, column in choices.columns}
    rivals = set() if role in (NONE, *field_names.MASKS) else {role}
    if preview.use == "measurements":
        rivals |= rivals_of(role, preview.request.swimmer)
    roles = {k: NONE if own in rivals else own for k, own in roles.items()} | {index: role}
    columns = tuple((own, str(k + 1)) for k, own in roles.items())
    units = tuple(pair for pair in choices.units if pair[0] in roles.values() and pair[0] != role)
    return replace(choices, columns=columns, units=units)
