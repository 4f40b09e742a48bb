"""Brings a user's table into a slide, from a file or from pasted text."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal, TypeAlias

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.composing import with_view
from tanktread.viewmodels.document.files import MAX_BYTES
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.tables import imports
from tanktread.viewmodels.document.tables.sheet import Sheet, open_sheet, parse_sheet
from tanktread.viewmodels.document.views import CurvesOptions, MeridianOptions, StrokeOptions
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.workspace import Workspace

Use: TypeAlias = Literal["stroke", "measurements", "survey"]
Change: TypeAlias = Callable[[Slide], Slide]
_MOST_ROWS = {"stroke": 100_000, "measurements": 2_000, "survey": 200_000}


class TablesViewModel(QObject):
    """A table goes to the subject and the panel that were chosen when it was asked for."""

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
        """The chosen subject's points, and the measurements on its curves."""

        def emptied(panel: Panel) -> Panel:
            is_curves = isinstance(panel.view, CurvesOptions)
            return panel.with_options(measured=None) if is_curves else panel

        slide, letter = self._workspace.slide, self._workspace.subject.letter
        curves = self._workspace.affected(lambda panel: isinstance(panel.view, CurvesOptions))
        slide = slide.with_subject(letter, survey=None).with_panels(*map(emptied, curves))
        slide = replace(slide, closed=tuple(map(emptied, slide.closed)))
        self._workspace.put("Remove the data", slide)

    def _read(self, source: Callable[[], Sheet], use: Use | None) -> None:
        slide, letter, panel = (
            self._workspace.slide,
            self._workspace.subject.letter,
            self._workspace.panel,
        )
        job = _change(source, use, slide, letter, panel.key if panel else "")
        self._runner.submit("files", job, partial(self._apply, slide.key, letter), self.failed.emit)

    def _apply(self, slide_key: str, letter: str, change: Change) -> None:
        for index, slide in enumerate(self._workspace.project.slides):
            if slide.key == slide_key and letter in slide.letters:
                self._workspace.select(index)
                try:
                    self._workspace.put("Load a table", change(self._workspace.slide))
                except InputError as error:
                    self.failed.emit(str(error))
                return
        self.failed.emit("the table was not loaded, because its swimmer has gone")


def _change(
    source: Callable[[], Sheet], use: Use | None, slide: Slide, letter: str, panel_key: str
) -> Iterator[Change]:
    """The slide may be edited while the table is read, so this gives what to do to it then."""
    sheet, subject = source(), slide.subject(letter)
    swimmer, units = subject.swimmer, subject.units
    use = use or imports.kind_of(sheet) or _likely_use(slide, letter)
    if len(sheet.rows) > _MOST_ROWS[use]:
        raise InputError(
            f"{sheet.name} has {len(sheet.rows)} rows, and the window takes {_MOST_ROWS[use]} of "
            "this kind" + ". For more points, use tanktread sample" * (use == "survey")
        )
    if use == "stroke":
        if STROKE not in swimmer.parameters:
            raise InputError(f"{sheet.name} is a stroke: choose the torus or the disks first")
        stroked = swimmer.varied(STROKE.name, imports.stroke_from(sheet, units))
        yield lambda now: with_view(
            now.with_subject(letter, swimmer=stroked), StrokeOptions, letter
        )[0]
    elif use == "survey":
        points = imports.survey_from(sheet, swimmer.domain.body.dimensions, units)
        yield lambda now: with_view(
            now.with_subject(letter, survey=points), MeridianOptions, letter
        )[0]
    else:
        plan = plan_of(*_with_curves(slide, letter, panel_key))
        plotted = plan.parameter.name, plan.quantity.name
        table = imports.measurements_from(sheet, swimmer, *plotted, units)
        parameter, result = list(table.columns)[:2]

        def with_measurements(now: Slide) -> Slide:
            now, panel = _with_curves(now, letter, panel_key)
            changes = {"parameter": parameter, "result": result, "measured": table, "span": None}
            return now.with_panels(panel.with_options(**changes))

        yield with_measurements


def _likely_use(slide: Slide, letter: str) -> Use:
    has_curves = slide.panels_of(letter, CurvesOptions)
    return "stroke" if slide.panels_of(letter, StrokeOptions) and not has_curves else "measurements"


def _with_curves(slide: Slide, letter: str, panel_key: str) -> tuple[Slide, Panel]:
    """The panel that takes the measurements, with their subject as its first."""
    panel = slide.panel(panel_key)
    if not (panel and isinstance(panel.view, CurvesOptions)):
        slide, panel = with_view(slide, CurvesOptions, letter)
    return slide, replace(panel, subjects=tuple(dict.fromkeys((letter, *panel.subjects))))
