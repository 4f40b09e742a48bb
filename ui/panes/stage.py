"""Arranges the open views: pictures on the left, and plots on the right."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QSplitter

from tanktread.ui.menus.bar import Menus
from tanktread.ui.panes.curves import CurvesPane
from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.steering import SteeringPane
from tanktread.ui.panes.study import ProfilePane, SketchPane, StrokePane
from tanktread.ui.plot2d.meridian import MeridianView
from tanktread.ui.settings import Settings
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.slot import SpaceSlot
from tanktread.ui.widgets.controls import tool_button
from tanktread.ui.widgets.focus import set_shown
from tanktread.viewmodels.document.options import SKETCH
from tanktread.viewmodels.laboratory import Laboratory

_GROUPS = ("meridian", "space", "sketch"), ("curves", "profile", "stroke", "steering")
_USUAL_SIZES = [[5000, 5500], [5500, 4600, 4600], [5500, 4600, 4600, 4600]]


class Stage(QSplitter):
    def __init__(
        self,
        laboratory: Laboratory,
        menus: Menus,
        appearance: Appearance,
        settings: Settings,
    ) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=8)
        self.setMinimumSize(320, 130)  # many panes share the room, and never enlarge the window
        self._workspace = laboratory.workspace
        self.meridian = MeridianView(laboratory, appearance)
        self.space = SpaceSlot(laboratory, appearance)
        self.curves = CurvesPane(
            laboratory, appearance, menus.file.load["measurements"], menus.file.unload
        )
        self.profile = ProfilePane(laboratory, appearance)
        self.stroke = StrokePane(laboratory, appearance, menus.file.load["stroke"])
        self.steering = SteeringPane(
            laboratory,
            appearance,
            menus.swimmer.presets,
            menus.swimmer.restart,
            menus.file.exports.path,
        )
        menus.play.dye.toggled.connect(self.meridian.use_dye)
        dye_tools = tool_button(menus.play.dye, with_text=True), tool_button(menus.play.clear_dye)
        self.panes: dict[str, Pane] = {
            "meridian": Pane("Meridian plane", self.meridian, *dye_tools),
            "space": Pane("3D", self.space, *map(tool_button, menus.view.cameras)),
            "sketch": SketchPane(laboratory, appearance, menus.view.options[SKETCH].values()),
            "curves": self.curves,
            "profile": self.profile,
            "stroke": self.stroke,
            "steering": self.steering,
        }
        self._groups = [QSplitter(self, childrenCollapsible=False, handleWidth=8) for _ in _GROUPS]
        for group, names in zip(self._groups, _GROUPS, strict=True):
            for name in names:
                group.addWidget(self.panes[name])
        self._shown: tuple[str, ...] | None = None
        self._settings = settings
        for splitter in self._splitters:
            splitter.splitterMoved.connect(self._remember_sizes)
        laboratory.display.changed.connect(self._refresh)
        self._refresh()

    def set_presenting(self, presenting: bool) -> None:
        for pane in self.panes.values():
            pane.heading.setVisible(not presenting)
        self.steering.controls.setVisible(not presenting)

    def copy_view(self) -> None:
        """The view under the pointer, or else the one that has the focus, or else the first."""
        views = [pane.view for pane in self.panes.values() if pane.isVisible()]
        if views:
            chosen = max(views, key=lambda view: (view.underMouse(), view.hasFocus()))
            QGuiApplication.clipboard().setPixmap(chosen.grab())

    def _refresh(self) -> None:
        """Panes are hidden and never moved, because moving an OpenGL canvas can crash."""
        shown = self._workspace.document.panes
        if shown == self._shown:
            return
        self._shown = shown
        for name, pane in sorted(self.panes.items(), key=lambda item: item[0] in shown):
            set_shown(pane, name in shown)
        used = [bool({*names} & {*shown}) for names in _GROUPS]
        for group, is_used in zip(self._groups, used, strict=True):
            group.setVisible(is_used)
            group.setOrientation(
                Qt.Orientation.Vertical if all(used) else Qt.Orientation.Horizontal
            )
        remembered = self._settings.pane_sizes(shown)
        for splitter, sizes in zip(self._splitters, remembered or _USUAL_SIZES, strict=False):
            splitter.setSizes([*sizes])

    @property
    def _splitters(self) -> list[QSplitter]:
        return [self, *self._groups]

    def _remember_sizes(self) -> None:
        """Enlarged, because Qt keeps proportions only of sizes above the panes' minimum."""
        sizes = [[10 * size for size in splitter.sizes()] for splitter in self._splitters]
        self._settings.set_pane_sizes(self._shown or (), sizes)
