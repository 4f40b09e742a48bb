"""The middle of the window: the views, each under a small heading."""

from PySide6.QtWidgets import QFrame, QSplitter, QWidget

from tanktread.ui.actions import Actions
from tanktread.ui.plot2d.meridian import MeridianView
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.availability import make_space_view
from tanktread.ui.widgets.basic import STRETCH, column, framed, label, row, tool_button
from tanktread.viewmodels.document.options import PANES
from tanktread.viewmodels.laboratory import Laboratory


class Stage(QSplitter):
    def __init__(self, laboratory: Laboratory, actions: Actions, appearance: Appearance) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=8)
        self._display = laboratory.display
        self.meridian = MeridianView(laboratory, appearance)
        self.space = make_space_view(laboratory, appearance)
        actions.dye.toggled.connect(self.meridian.use_dye)
        dye_tools = tool_button(actions.dye, with_text=True), tool_button(actions.clear_dye)
        self._panes = {
            "meridian": _pane("Meridian plane", self.meridian, *dye_tools),
            "space": _pane("3D", self.space, *map(tool_button, actions.cameras)),
        }
        for pane in self._panes.values():
            self.addWidget(pane)
        self.setSizes([5500, 4500])
        self._display.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        for name, pane in self._panes.items():
            pane.setVisible(self._display.is_on(PANES, name))


def _pane(title: str, view: QWidget, *tools: QWidget) -> QFrame:
    heading = framed(row(label(title.upper(), "heading"), STRETCH, *tools, spacing=2))
    heading.setContentsMargins(8, 0, 0, 0)
    heading.setFixedHeight(28)
    layout = column(heading, view, spacing=2, margin=4)
    layout.setStretchFactor(view, 1)
    return framed(layout, "pane")
