"""The dialog that edits a figure on an exact preview. It is accepted if it is to be exported."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from tanktread.ui.dialogs.figure.desk import PageScroller
from tanktread.ui.dialogs.figure.inspector import Inspector
from tanktread.ui.dialogs.figure.outline import OutlineTree
from tanktread.ui.dialogs.figure.tools import Tools
from tanktread.ui.export.jobs import proofs
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.focus import commit_typing
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import column, resize_within_screen, row, scrolling
from tanktread.viewmodels.document.model.figure import MAX_PIXELS
from tanktread.viewmodels.project.figure import FigureViewModel

_HINT = "Click anything to change it. Drag legends and notes."


class FigureDialog(QDialog):
    def __init__(self, parent: QWidget, model: FigureViewModel) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit the Figure")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        resize_within_screen(self, 1340, 780)
        self._model = model
        self._is_export_wanted = False
        self.outline, self.desk, self.inspector = (
            OutlineTree(model),
            PageScroller(model),
            Inspector(model),
        )
        self.canvas = self.desk.canvas
        self.tools = Tools(model, self.desk, self.inspector.begin_typing)
        self.problem, self.status = label(role="problem", wrap=True), label(role="muted", wrap=True)
        self.export_button = push_button("Export…", self._ask_to_export)
        self._lay_out()
        self.canvas.typing_wanted.connect(self.inspector.begin_typing)
        self.outline.itemActivated.connect(lambda: self.inspector.begin_typing())
        model.changed.connect(self._refresh)
        self.canvas.set_zoom(self.desk.true_zoom)
        model.open(proofs, self.desk.density)
        self.canvas.setFocus()

    def done(self, result: int) -> None:
        self.inspector.stop()
        self._is_export_wanted = False
        self._model.close()
        super().done(result)

    def _lay_out(self) -> None:
        self.outline.setFixedWidth(210)
        self.problem.setFixedWidth(290)
        settings = column(scrolling(self.inspector, 290), self.problem)
        buttons = row(push_button("Back", self.reject), self.export_button)
        foot = row(self.status, buttons)
        foot.setStretch(0, 1)
        middle = row(self.outline, self.desk, settings, spacing=12)
        self.setLayout(column(self.tools, middle, foot, margin=12, spacing=8))

    def _refresh(self) -> None:
        model, proof = self._model, self._model.proof
        remarks = "\n".join(each[:1].upper() + each[1:] for each in proof.remarks) if proof else ""
        say(self.problem, model.refusal or model.failure or remarks)
        self.export_button.setEnabled(model.is_drawing or not model.failure)
        if model.is_drawing or model.failure or not proof:
            self.status.setText("Drawing…" if model.is_drawing else "")
        else:
            width, height = proof.size.real, proof.size.imag
            across, up = (round(side * model.slide.figure.dpi / 25.4) for side in (width, height))
            excess = ", which is too many for an image" if max(across, up) > MAX_PIXELS else ""
            size = f"{width:.4g} × {height:.4g} mm, or {across} × {up} pixels{excess}"
            self.status.setText(f"{size}.  {_HINT}")
        if self._is_export_wanted and not model.is_drawing:
            self._is_export_wanted = False
            if not model.failure:
                self.accept()

    def _ask_to_export(self) -> None:
        """Go on to the export once the proof has shown that the figure can be drawn."""
        commit_typing()
        self._is_export_wanted = not self.inspector.has_refusal
        self._refresh()
