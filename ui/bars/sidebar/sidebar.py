"""The left side of the window: the chosen swimmer, and what to show of it."""

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from tanktread.physics.base.parameters import GroupName, Parameter
from tanktread.ui.bars.sidebar.groups import FoldedGroup, ParameterList
from tanktread.ui.bars.sidebar.rows import Row
from tanktread.ui.bars.sidebar.subjects import SubjectChooser
from tanktread.ui.bars.sidebar.units import UnitsForm
from tanktread.ui.menus.bar import Menus
from tanktread.ui.settings import Settings
from tanktread.ui.widgets.controls import segments
from tanktread.ui.widgets.focus import tab_in_layout_order
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, Scroller, column, framed
from tanktread.viewmodels.controls.groups import GROUPS
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.controls.units import UnitsViewModel
from tanktread.viewmodels.document.model.choices import CHOICES, LAYERS
from tanktread.viewmodels.panels.display import DisplayViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel

WIDTH = 292
_IN_MENUS_ONLY = ("bubble",)


class Sidebar(Scroller):
    def __init__(
        self,
        display: DisplayViewModel,
        parameters: ParametersViewModel,
        panels: PanelsViewModel,
        units: UnitsViewModel,
        menus: Menus,
        settings: Settings,
    ) -> None:
        super().__init__(WIDTH)
        self.setObjectName("sidebar")
        self._display, self._model = display, parameters
        self._summary = label(role="muted", wrap=True)
        self.parameters = ParameterList(parameters)
        self._sections = {
            choice: _section(choice.label, segments(menus.view.options[choice].values()))
            for choice in CHOICES
        }
        self._grid = QGridLayout()
        self._grid.setSpacing(7)
        self._grid.setContentsMargins(0, 2, 0, 0)
        self._boxes = {}
        layers = self._layers = _section(LAYERS.label, framed(self._grid))
        for option in (each for each in LAYERS.options if each.value not in _IN_MENUS_ONLY):
            box = self._boxes[option.value] = QCheckBox(option.label, layers)
            box.setToolTip(option.help)
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            box.clicked.connect(menus.view.options[LAYERS][option.value].trigger)
        self.units = UnitsForm(units, display, menus.swimmer.units)
        forms: dict[GroupName, list[QWidget]] = {"experiment": [self.units]}
        self.groups = {
            group.name: FoldedGroup(group, parameters, forms.get(group.name, []), settings)
            for group in GROUPS
        }
        swimmer = _section("Swimmer", segments(menus.swimmer.kinds.values()))
        self.subjects = SubjectChooser(panels, self)
        parts = (
            self.subjects,
            swimmer,
            self._summary,
            self.parameters,
            *self._sections.values(),
            layers,
            column(*self.groups.values(), spacing=0),
            STRETCH,
        )
        self.setWidget(framed(column(*parts, spacing=12, margin=12)))
        self._display.changed.connect(self._refresh)
        # Queued, so that the message has been laid out by then.
        units.refused.connect(self._show_refusal, Qt.ConnectionType.QueuedConnection)
        parameters.changed.connect(self._describe)
        for each in self._lists:
            each.rearranged.connect(self._order_tabs)
        for group in self.groups.values():
            group.refresh()
        self._order_tabs()
        self._describe()
        self._refresh()

    @property
    def rows(self) -> dict[Parameter, Row]:
        """Return the row of each parameter of the chosen swimmer, folded or not."""
        return {parameter: row for each in self._lists for parameter, row in each.rows.items()}

    @property
    def _lists(self) -> list[ParameterList]:
        return [self.parameters, *(group.parameters for group in self.groups.values())]

    def _order_tabs(self) -> None:
        tab_in_layout_order(self.widget())

    def _describe(self) -> None:
        self._summary.setText(self._model.swimmer.summary)

    def _show_refusal(self) -> None:
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.ensureWidgetVisible(self.units.problem)

    def _refresh(self) -> None:
        for choice, section in self._sections.items():
            section.setVisible(self._display.applies(choice, choice.options[0].value))
        shown = 0
        for value, box in self._boxes.items():
            applies = self._display.applies(LAYERS, value)
            self._grid.removeWidget(box)
            if applies:
                self._grid.addWidget(box, shown // 2, shown % 2)
                shown += 1
            box.setVisible(applies)
            box.setChecked(self._display.is_on(LAYERS, value))
        self._layers.setVisible(shown > 0)


def _section(title: str, content: QWidget) -> QWidget:
    return framed(column(label(title.upper(), "heading"), content, spacing=5))
