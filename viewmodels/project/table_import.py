"""Brings a user's table into a slide, from a file or from pasted text.

The readers are slow to import, and so are imported only when a table comes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.strokes.smoothing import TabledStroke
from tanktread.physics.studies.real_quantities import RADIUS
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.edits.composing import with_view
from tanktread.viewmodels.document.edits.sections import section_changes, with_changes
from tanktread.viewmodels.document.files import MAX_BYTES, read_bytes
from tanktread.viewmodels.document.measurements.rows import is_track, plotted_names, rows_of
from tanktread.viewmodels.document.model.data_set import PREDICTED, with_table
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    FittedOptions,
    FlightOptions,
    MeridianOptions,
    StrokeOptions,
)
from tanktread.viewmodels.document.naming import PASTED_NAME
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.tables.choices import SheetLayout, UnclearError
from tanktread.viewmodels.workspace import Workspace

if TYPE_CHECKING:
    from tanktread.viewmodels.tables.preview import ImportPreview, ImportRequest, Use
    from tanktread.viewmodels.tables.sheet import Sheet


class TablesViewModel(QObject):
    """Loads a table into the subject and panel that were chosen when it was opened."""

    failed = Signal(str)
    asked = Signal(object)
    """This carries the `ImportPreview` of a table that the user must check before it loads."""
    revised = Signal(object)
    """This carries the `ImportPreview` that `revise` asked for."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner

    def open(self, path: str, use: Use | None = None, *, always_ask: bool = False) -> None:
        """Open a table. With no `use`, its headings decide, or else the views that are open."""
        from tanktread.viewmodels.tables.sources.opening import load_sheet

        name, data = Path(path).name, cache(partial(read_bytes, path))
        self._read(name, lambda layout: load_sheet(data(), name, layout), use, always_ask)

    def paste(self, text: str) -> None:
        from tanktread.viewmodels.tables.sources.opening import parse_sheet

        if len(text) > MAX_BYTES:
            self.failed.emit("the pasted text is larger than the limit of 100 MB")
        else:
            self._read(PASTED_NAME, partial(parse_sheet, text, PASTED_NAME), None, False)

    def revise(self, request: ImportRequest) -> None:
        self._runner.submit("files", _previewed(request), self.revised.emit, self.failed.emit)

    def load(self, preview: ImportPreview) -> None:
        """Put a table into its slide, which may have been edited since the table was opened."""
        request, letter = preview.request, preview.request.letter
        for index, slide in enumerate(self._workspace.project.slides):
            if slide.key == request.slide_key and letter in slide.letters:
                self._workspace.select(index)
                try:
                    self._workspace.put(
                        "Load a table", _with_result(self._workspace.slide, preview)
                    )
                except InputError as error:
                    self.failed.emit(str(error))
                return
        self.failed.emit("the table was not loaded, because its swimmer has gone")

    @property
    def has_data(self) -> bool:
        return self._without_data() != self._workspace.slide

    def remove(self) -> None:
        self._workspace.put("Remove the data", self._without_data())

    def _without_data(self) -> Slide:
        """Drop the chosen subject's points, and the measurements on its curves."""

        def emptied(panel: Panel) -> Panel:
            is_curves = isinstance(panel.view, CurvesOptions)
            return panel.with_options(data=()) if is_curves else panel

        slide, letter = self._workspace.slide, self._workspace.subject.letter
        curves = self._workspace.affected(lambda panel: isinstance(panel.view, CurvesOptions))
        slide = slide.with_subject(letter, survey=None).with_panels(*map(emptied, curves))
        return replace(slide, closed=tuple(map(emptied, slide.closed)))

    def _read(
        self, name: str, source: Callable[[SheetLayout], Sheet], use: Use | None, always_ask: bool
    ) -> None:
        from tanktread.viewmodels.tables.preview import ImportRequest

        workspace = self._workspace
        slide, subject = workspace.slide, workspace.subject
        panel_key = workspace.panel.key if workspace.panel else ""
        request = ImportRequest(
            name,
            lru_cache(maxsize=1)(source),
            subject.letter,
            subject.swimmer,
            subject.units,
            slide.key,
            panel_key,
            _plotted(slide, subject.letter, panel_key),
            _likely_use(slide, subject.letter),
            use,
        )
        take = partial(self._take, always_ask)
        self._runner.submit("files", _previewed(request), take, self.failed.emit)

    def _take(self, always_ask: bool, preview: ImportPreview) -> None:
        can_be_settled = preview.problem is None or isinstance(preview.problem, UnclearError)
        if preview.is_plain and not always_ask:
            self.load(preview)
        elif can_be_settled or (always_ask and preview.reading):
            self.asked.emit(preview)
        else:
            self.failed.emit(str(preview.problem))


def _previewed(request: ImportRequest) -> Iterator[ImportPreview]:
    from tanktread.viewmodels.tables.preview import preview_of

    yield preview_of(request)


def _with_result(slide: Slide, preview: ImportPreview) -> Slide:
    from tanktread.viewmodels.tables.outlines import TracedOutline

    letter, result = preview.request.letter, preview.result
    if isinstance(result, TabledStroke):
        stroked = slide.subject(letter).swimmer
        if STROKE not in stroked.parameters:
            stroked = preview.request.swimmer
        slide = slide.with_subject(letter, swimmer=stroked.varied(STROKE.name, result))
        return with_view(slide, StrokeOptions, letter)[0]
    if isinstance(result, TracedOutline):
        changes, units = section_changes(result.outline), preview.request.units
        if result.radius and units:  # so that a typed outer diameter does not rescale it
            changes[RADIUS.name] = result.radius
        slide = with_changes(slide, letter, changes, result.aspect)
        return with_view(slide, MeridianOptions, letter)[0]
    assert result is not None
    if preview.use == "survey":
        slide = slide.with_subject(letter, survey=result, survey_fit=None)
        return with_view(slide, MeridianOptions, letter)[0]
    return with_measurements(slide, letter, preview.request.panel_key, result)


def with_measurements(slide: Slide, letter: str, panel_key: str, table: Table) -> Slide:
    """Put a track on a plot of the flight, and any other table on one of curves."""
    kind = FlightOptions if is_track(table) else CurvesOptions
    slide, panel = _with_plot(slide, kind, letter, panel_key)
    (parameter, result), rows = plotted_names(table), rows_of(table)
    assert isinstance(panel.view, FittedOptions)
    panel = panel.with_options(result=result, data=with_table(panel.view.data, table))
    if kind is FlightOptions:
        return slide.with_panels(panel.with_options(until=None))
    if len(rows.settings) - len(rows.constant_names) > 1:
        parameter = PREDICTED
    return slide.with_panels(panel.with_options(parameter=parameter, span=None))


def _plotted(slide: Slide, letter: str, panel_key: str) -> tuple[str, str]:
    try:
        plan = plan_of(*_with_plot(slide, CurvesOptions, letter, panel_key))
    except InputError:  # a slide with no room for curves may still take a stroke or points
        return "", "speed"
    return plan.parameter.name, plan.quantity.name


def _likely_use(slide: Slide, letter: str) -> Use:
    has_curves = slide.panels_of(letter, CurvesOptions)
    return "stroke" if slide.panels_of(letter, StrokeOptions) and not has_curves else "measurements"


def _with_plot(
    slide: Slide, kind: type[FittedOptions], letter: str, panel_key: str
) -> tuple[Slide, Panel]:
    """Return the slide and the panel for the measurements, with their subject first in it."""
    panel = slide.panel(panel_key)
    if not (panel and isinstance(panel.view, kind)):
        slide, panel = with_view(slide, kind, letter)
    return slide, replace(panel, subjects=tuple(dict.fromkeys((letter, *panel.subjects))))
