"""Lists of rows that follow the swimmer's declarations, and the folded groups that hold them."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QLayout, QWidget

from tanktread.physics.base.parameters import GroupName, Number, Parameter
from tanktread.physics.boundaries import BoundaryParameter
from tanktread.physics.core.gravity import LEAN
from tanktread.physics.strokes.stroke import StrokeParameter
from tanktread.physics.studies.real_quantities import Real
from tanktread.physics.torus.company import CompanyParameter
from tanktread.ui.bars.sidebar.company import CompanyRow
from tanktread.ui.bars.sidebar.rows import LeanRow, NumberRow, Row, StrokeRow
from tanktread.ui.bars.sidebar.surroundings import SurroundingsRow
from tanktread.ui.bars.sidebar.units import RealRow
from tanktread.ui.settings import Settings
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.fold import FoldButton
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import column, framed
from tanktread.viewmodels.controls.groups import Group, parameters_in, summary_of
from tanktread.viewmodels.controls.parameters import ParametersViewModel

ROWS: dict[type[Parameter], Callable[[ParametersViewModel, Any], Row]] = {
    Number: NumberRow,
    Real: RealRow,
    StrokeParameter: StrokeRow,
    BoundaryParameter: SurroundingsRow,
    CompanyParameter: CompanyRow,
}
"""This has the row for each class of parameter. One with none, such as the spins, has a panel."""

_TITLE_INDENT = 18


class ParameterList(QWidget):
    """A row for each parameter that the chosen swimmer has in `group`, or for each main one."""

    rearranged = Signal()

    def __init__(self, model: ParametersViewModel, group: GroupName | None = None) -> None:
        super().__init__()
        self._model, self._group = model, group
        self._made: dict[Parameter, Row] = {}
        self.rows: dict[Parameter, Row] = {}
        self.setLayout(self._new_layout())
        model.changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _new_layout(self) -> QLayout:
        self._column = column(spacing=10 if self._group else 14)
        return self._column

    def _prepare_row(self, row: Row) -> None:
        if self._group is None:
            row.explain()

    def _place(self, gone: list[Row]) -> None:
        """Lay out and show the present rows. Those that have `gone` are hidden already."""
        for row in self.rows.values():
            self._column.removeWidget(row)
            self._column.addWidget(row)
            row.show()

    def _row_for(self, parameter: Parameter) -> Row | None:
        makers = [ROWS[kind] for kind in type(parameter).__mro__ if kind in ROWS]
        if makers and parameter not in self._made:
            self._made[parameter] = (
                LeanRow(self._model, LEAN)
                if parameter == LEAN
                else makers[0](self._model, parameter)
            )
            self._prepare_row(self._made[parameter])
        return self._made.get(parameter)

    def _refresh(self) -> None:
        listed = parameters_in(self._group, self._model.experiment)
        rows = {parameter: row for parameter in listed if (row := self._row_for(parameter))}
        if list(rows) != list(self.rows):
            self._arrange(rows)
        if self._group is None or self.isVisible():  # a folded group catches up when it is shown
            for row in self.rows.values():
                row.refresh()

    def _arrange(self, rows: dict[Parameter, Row]) -> None:
        # Hide first, so that the list never holds the rows of two swimmers at once.
        gone = [row for parameter, row in self.rows.items() if parameter not in rows]
        for row in gone:
            set_shown(row, False)
        self.rows = rows
        self._place(gone)
        self.rearranged.emit()


class FoldedGroup(QFrame):
    """A group's parameters after its own `forms`. It hides while it has nothing to show."""

    def __init__(
        self,
        group: Group,
        model: ParametersViewModel,
        forms: Sequence[QWidget],
        settings: Settings,
        parameters: ParameterList | None = None,
    ) -> None:
        super().__init__()
        self.setObjectName("group")
        self._name, self._model, self._forms = group.name, model, forms
        self.fold = FoldButton(group.name, group.label, group.help, settings)
        self.summary = label(role="summary", wrap=True)
        self.summary.setContentsMargins(_TITLE_INDENT, 0, 0, 8)
        self.summary.setIndent(0)
        self.parameters = parameters or ParameterList(model, group.name)
        self._content = framed(column(*forms, self.parameters, spacing=10))
        self._content.setContentsMargins(0, 2, 0, 10)
        self.setLayout(column(self.fold, self.summary, self._content, spacing=0))
        self.fold.toggled.connect(self.refresh)
        model.changed.connect(self.refresh)
        model.played.connect(self.refresh)

    def refresh(self) -> None:
        is_unfolded, has_rows = self.fold.isChecked(), bool(self.parameters.rows)
        self.summary.setText("" if is_unfolded else summary_of(self._name, self._model.experiment))
        self.summary.setVisible(bool(self.summary.text()))
        self.parameters.setVisible(has_rows)
        set_shown(self._content, is_unfolded)
        set_shown(self, has_rows or any(form.isVisibleTo(self._content) for form in self._forms))
