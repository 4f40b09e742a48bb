"""The main window, which only puts its parts together."""

from PySide6.QtCore import QByteArray, QEvent, QSettings
from PySide6.QtGui import QCloseEvent, QHideEvent, QShowEvent
from PySide6.QtWidgets import QMainWindow

from tanktread.ui.actions import Actions
from tanktread.ui.panels.legend import Legend
from tanktread.ui.panels.results import ResultsPanel
from tanktread.ui.panels.sidebar import Sidebar
from tanktread.ui.panels.stage import Stage
from tanktread.ui.panels.toolbar import Toolbar
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.basic import column, framed, label, row, shrinkable
from tanktread.viewmodels.laboratory import Laboratory

_HINT = "Point at the flow to read it. Click to drop dye, scroll to zoom, and right-drag to pan."


class MainWindow(QMainWindow):
    def __init__(self, laboratory: Laboratory, settings: QSettings) -> None:
        super().__init__()
        self.laboratory, self._settings = laboratory, settings
        self.appearance = Appearance(settings.value("theme"), self)
        self.setWindowTitle("Tanktread")
        self.setWindowIcon(self.appearance.icon("tanktread"))
        self.commands = Actions(self, laboratory, self.appearance)
        self.sidebar = Sidebar(laboratory, self.commands)
        self.stage = Stage(laboratory, self.commands, self.appearance)
        self.legend = Legend(laboratory.flow, self.appearance)
        self.results = ResultsPanel(laboratory.results, self.commands.copy_results)
        self.banner = label(wrap=True)
        self.banner.setObjectName("banner")
        toolbar = Toolbar(laboratory.playback, self.commands)
        middle = column(toolbar, self.banner, self.stage, self.legend, self.results, margin=8)
        middle.setStretchFactor(self.stage, 1)
        self.setCentralWidget(framed(row(self.sidebar, middle, spacing=0)))
        self.banner.hide()

        self.readout, self.accuracy = shrinkable(label(_HINT, "muted")), label(role="muted")
        self.readout.setIndent(10)
        self.accuracy.setContentsMargins(0, 0, 8, 0)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().addWidget(self.readout, 1)
        self.statusBar().addPermanentWidget(self.accuracy)
        laboratory.probe.changed.connect(self._show_readout)
        laboratory.results.changed.connect(self._show_accuracy)
        laboratory.flow.problem_changed.connect(self.show_problem)
        self._restore_layout()
        self.stage.meridian.setFocus()

    def show_problem(self, text: str) -> None:
        self.banner.setText(text)
        self.banner.setVisible(bool(text))

    def showEvent(self, event: QShowEvent) -> None:
        self.laboratory.playback.set_watched(not self.isMinimized())

    def hideEvent(self, event: QHideEvent) -> None:
        self.laboratory.playback.set_watched(False)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.WindowStateChange:
            self.laboratory.playback.set_watched(self.isVisible() and not self.isMinimized())
        super().changeEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._settings.setValue("theme", self.appearance.theme.name)
        self._settings.setValue("geometry", self.saveGeometry())
        self._settings.setValue("stage", self.stage.saveState())
        self._settings.sync()

    def _restore_layout(self) -> None:
        geometry, stage = self._settings.value("geometry"), self._settings.value("stage")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableGeometry()
            self.resize(min(1440, room.width()), min(860, room.height() - 30))
        if isinstance(stage, QByteArray):
            self.stage.restoreState(stage)

    def _show_readout(self, text: str) -> None:
        self.readout.setText(text or _HINT)

    def _show_accuracy(self) -> None:
        self.accuracy.setText(self.laboratory.results.accuracy)
