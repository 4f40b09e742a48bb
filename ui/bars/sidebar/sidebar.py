"""The left side of the window: the chosen swimmer, its parameters and their folded groups."""

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.parameters import GroupName, Parameter
from tanktread.ui.bars.sidebar.choices import ChoiceRow
from tanktread.ui.bars.sidebar.experiment import ExperimentForm
from tanktread.ui.bars.sidebar.groups import FoldedGroup, ParameterList
from tanktread.ui.bars.sidebar.rows import Row
from tanktread.ui.bars.sidebar.section import SectionForm
from tanktread.ui.bars.sidebar.subjects import SubjectChooser
from tanktread.ui.bars.sidebar.units import UnitsForm
from tanktread.ui.menus.bar import Menus
from tanktread.ui.settings import Settings
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import segments
from tanktread.ui.widgets.focus import tab_in_layout_order
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, Scroller, column, framed
from tanktread.viewmodels.controls.groups import GROUPS
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.controls.section import SectionViewModel
from tanktread.viewmodels.controls.units import UnitsViewModel
from tanktread.viewmodels.document.model.choices import OF_THE_SUBJECT
from tanktread.viewmodels.panels.display import DisplayViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel

WIDTH = 292
_CONTENT_WIDTH = WIDTH - 9  # which leaves room for a scroll bar, so that nothing moves as it comes


class Sidebar(Scroller):
    def __init__(
        self,
        display: DisplayViewModel,
        parameters: ParametersViewModel,
        panels: PanelsViewModel,
        units: UnitsViewModel,
        section: SectionViewModel,
        menus: Menus,
        settings: Settings,
        appearance: Appearance,
    ) -> None:
        super().__init__(WIDTH)
        self.setObjectName("sidebar")
        self._model = parameters
        self._summary = label(role="muted", wrap=True)
        self.parameters = ParameterList(parameters)
        self.choices = {choice: ChoiceRow(display, choice, self) for choice in OF_THE_SUBJECT}
        self.units = UnitsForm(units, menus.swimmer.units)
        self.section = SectionForm(section, menus.file.load["outline"])
        parameters.changed.connect(self.section.refresh)  # before its group asks whether it shows
        forms: dict[GroupName, list[QWidget]] = {
            "experiment": [self.units],
            "company": [self.section],
        }
        self.experiment = ExperimentForm(parameters, appearance)
        lists = {"experiment": self.experiment}
        self.groups = {
            group.name: FoldedGroup(
                group, parameters, forms.get(group.name, []), settings, lists.get(group.name)
            )
            for group in GROUPS
        }
        self.subjects = SubjectChooser(panels, self)
        self._content = framed(
            column(
                self.subjects,
                column(segments(menus.swimmer.kinds.values()), self._summary, spacing=5),
                self.parameters,
                column(*self.groups.values(), spacing=0),
                *self.choices.values(),
                STRETCH,
                spacing=14,
            )
        )
        self._content.setContentsMargins(15, 12, 6, 12)
        self._content.setMaximumWidth(_CONTENT_WIDTH)
        self.setWidget(self._content)
        # Queued, so that the message has been laid out by then.
        units.refused.connect(self._show_refusal, Qt.ConnectionType.QueuedConnection)
        parameters.refused.connect(self._show_problem, Qt.ConnectionType.QueuedConnection)
        parameters.changed.connect(self._describe)
        for each in self._lists:
            each.rearranged.connect(self._order_tabs)
        self.section.refresh()
        for group in self.groups.values():
            group.refresh()
            group.fold.pressed.connect(self._keep_scrolled)
        self._order_tabs()
        self._describe()

    @property
    def rows(self) -> dict[Parameter, Row]:
        """Return the row of each parameter of the chosen swimmer, folded or not."""
        return {parameter: row for each in self._lists for parameter, row in each.rows.items()}

    def leaveEvent(self, event: QEvent) -> None:
        self._content.setMinimumHeight(0)

    @property
    def _lists(self) -> list[ParameterList]:
        return [self.parameters, *(group.parameters for group in self.groups.values())]

    def _order_tabs(self) -> None:
        tab_in_layout_order(self._content)
        self.experiment.order_tabs()

    def _describe(self) -> None:
        self._summary.setText(self._model.swimmer.summary)

    def _show_refusal(self) -> None:
        self._scroll_to(self.units.problem)

    def _show_problem(self, name: str) -> None:
        """Bring a row's message into view, unless that would move a slider under the pointer."""
        is_held = QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton
        for parameter, row in self.rows.items():
            if parameter.name == name and row.problem.isVisible() and not is_held:
                self._scroll_to(row.problem)

    def _scroll_to(self, message: QWidget) -> None:
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.ensureWidgetVisible(message, 0, message.height() // 2 + 4)

    def _keep_scrolled(self) -> None:
        """Keep the room that a fold frees, or the sidebar would scroll under the pointer."""
        self._content.setMinimumHeight(self.verticalScrollBar().value() + self.viewport().height())
