"""The status bar: the flow under the pointer, the running export, and the accuracy."""

from PySide6.QtWidgets import QProgressBar, QStatusBar, QToolButton

from tanktread.physics.core.quantities import ACCURACY
from tanktread.ui.panes.catalogue import PANES
from tanktread.ui.widgets.labels import ShrinkingLabel, label
from tanktread.ui.widgets.layout import framed, row
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.solving.probe import ProbeViewModel


class StatusBar(QStatusBar):
    def __init__(
        self,
        results: ResultsViewModel,
        exports: ExportsViewModel,
        probe: ProbeViewModel,
        flow: FlowViewModel,
        panels: PanelsViewModel,
    ) -> None:
        super().__init__(sizeGripEnabled=False)
        self._results, self._exports = results, exports
        self._panels = panels
        self.readout, self.accuracy = ShrinkingLabel("muted"), label(role="muted")
        self.readout.setContentsMargins(10, 0, 0, 0)
        self.accuracy.setContentsMargins(0, 0, 8, 0)
        meanings = (f"<p><b>{each.label}.</b> {each.help}</p>" for each in ACCURACY)
        self.accuracy.setToolTip("".join(meanings))
        self._file, self._bar = label(role="muted"), QProgressBar(textVisible=False)
        self._bar.setFixedWidth(140)
        self.cancel = QToolButton()
        self.cancel.setText("Cancel")
        self.cancel.clicked.connect(self._exports.cancel)
        self._export = framed(row(self._file, self._bar, self.cancel))
        self.addWidget(self.readout, 1)
        self.addPermanentWidget(self._export)
        self.addPermanentWidget(self.accuracy)
        probe.changed.connect(self._read)
        flow.progressed.connect(self._show_progress)
        self._results.changed.connect(self._show_accuracy)
        self._exports.changed.connect(self._show_export)
        self._exports.finished.connect(self._read)
        panels.changed.connect(self._follow_choice)
        self._hint = ""
        self._show_export()
        self._follow_choice()

    def _read(self, text: str = "") -> None:
        self.readout.setText(text or self._hint)

    def _follow_choice(self) -> None:
        panel = self._panels.chosen
        if (hint := PANES[type(panel.view)].hint if panel else "") != self._hint:
            self._hint = hint
            self._read()

    def _show_accuracy(self) -> None:
        self.accuracy.setText(self._results.accuracy)

    def _show_progress(self, share: float) -> None:
        self.accuracy.setText(f"Solving the flow: {100 * share:.0f} %" if share else "Solving…")

    def _show_export(self) -> None:
        if self._exports.activity != self._file.text() and self._exports.activity:
            self._read()  # or the last "Wrote …" would seem to be of an export that was cancelled
        self._export.setVisible(bool(self._exports.activity))
        self._file.setText(self._exports.activity)
        self._bar.setValue(round(100 * self._exports.progress))
