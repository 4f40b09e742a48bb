"""Version 1 stored tables without units, and showed them in whatever units their slide had.

So a table of a slide with real units takes those units, and goes on showing what it showed.
"""

from dataclasses import replace

from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.views import CurvesOptions

_OF_A_SURVEY = dict.fromkeys("xyz", "a") | {f"v_{axis}": "vₛ" for axis in "xyz"}


def with_tables_as_shown(slide: Slide) -> Slide:
    (subject,), units = slide.subjects, slide.subjects[0].units
    if units is None:
        return slide
    results = {each.name: each.unit for each in subject.swimmer.quantities if each.unit}

    def measured(table: Table) -> Table:
        own = {name: results[name] for name in table.columns if name in results}
        of_the_error = {"error": next(iter(own.values()))} if own else {}
        return _in_si(table, own | of_the_error, units)

    def converted(panel: Panel) -> Panel:
        if not isinstance(panel.view, CurvesOptions):
            return panel
        data = tuple(replace(each, table=measured(each.table)) for each in panel.view.data)
        return panel.with_options(data=data)

    if subject.survey is not None:
        slide = slide.with_subject(
            subject.letter, survey=_in_si(subject.survey, _OF_A_SURVEY, units)
        )
    panels, closed = (tuple(map(converted, each)) for each in (slide.panels, slide.closed))
    return replace(slide, panels=panels, closed=closed)


def _in_si(table: Table, dimensionless: dict[str, str], units: Units) -> Table:
    """Convert columns to SI. `dimensionless` gives the present unit of each one to convert."""
    in_si = {name: units.si(unit) for name, unit in dimensionless.items() if name in table.columns}
    columns = table.columns | {
        name: unit.factor * table.columns[name] for name, unit in in_si.items()
    }
    return Table(
        table.name, columns, {k: ColumnUnit(u.symbol, 1.0, u.symbol) for k, u in in_si.items()}
    )
