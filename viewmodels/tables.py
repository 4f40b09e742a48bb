"""Brings a user's table into the document, from a file or from pasted text."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Literal, TypeAlias

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.document import Document, Pane
from tanktread.viewmodels.document.options import in_order
from tanktread.viewmodels.document.saving.files import MAX_BYTES
from tanktread.viewmodels.document.tables import imports
from tanktread.viewmodels.document.tables.sheet import Sheet, open_sheet, parse_sheet
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.workspace import Workspace

Use: TypeAlias = Literal["stroke", "measurements", "survey"]
_MOST_ROWS = {"stroke": 100_000, "measurements": 2_000, "survey": 200_000}


class TablesViewModel(QObject):
    failed = Signal(str)

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner

    def open(self, path: str, use: Use | None = None) -> None:
        """With no `use`, the table's headings decide, and after them the views that are open."""
        self._read(partial(open_sheet, path), use)

    def paste(self, text: str) -> None:
        if len(text) > MAX_BYTES:
            self.failed.emit("the pasted text is larger than the limit of 100 MB")
        else:
            self._read(partial(parse_sheet, text, "Pasted table"), None)

    def remove(self) -> None:
        chart = replace(self._workspace.document.chart, measured=None)
        self._workspace.edit("Remove the data", chart=chart, survey=None)

    def _read(self, source: Callable[[], Sheet], use: Use | None) -> None:
        job = _changes(source, use, self._workspace.document)
        self._runner.submit("files", job, self._apply, self.failed.emit)

    def _apply(self, changes: dict[str, Any]) -> None:
        self._workspace.edit("Load a table", **changes)


def _changes(
    source: Callable[[], Sheet], use: Use | None, document: Document
) -> Iterator[dict[str, Any]]:
    sheet, swimmer, units = source(), document.swimmer, document.units
    editing_stroke = "stroke" in document.panes and "curves" not in document.panes
    use = use or imports.kind_of(sheet) or ("stroke" if editing_stroke else "measurements")
    if len(sheet.rows) > _MOST_ROWS[use]:
        raise InputError(
            f"{sheet.name} has {len(sheet.rows)} rows, and the window takes {_MOST_ROWS[use]} of "
            "this kind" + ". For more points, use tanktread sample" * (use == "survey")
        )
    if use == "stroke":
        if STROKE not in swimmer.parameters:
            raise InputError(f"{sheet.name} is a stroke: choose the torus or the disks first")
        stroked = swimmer.varied(STROKE.name, imports.stroke_from(sheet, units))
        yield {"swimmer": stroked, "panes": _with(document, "stroke")}
    elif use == "survey":
        table = imports.survey_from(sheet, body_of(swimmer).dimensions, units)
        yield {"survey": table, "panes": _with(document, "meridian")}
    else:
        plan = plan_of(document)
        table = imports.measurements_from(
            sheet, swimmer, plan.parameter.name, plan.quantity.name, units
        )
        parameter, result = list(table.columns)[:2]
        chart = replace(
            document.chart, parameter=parameter, result=result, measured=table, span=None
        )
        yield {"chart": chart, "panes": _with(document, "curves")}


def _with(document: Document, pane: Pane) -> tuple[str, ...]:
    if pane in document.panes:
        return document.panes
    return in_order({*document.panes, pane} - {"space"})
