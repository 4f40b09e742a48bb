"""The paper's claims beside our numbers."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from tanktread.physics.paper.claims import DISKS_NOTE, NECKLACE_NOTE
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import column, resize_within_screen, row
from tanktread.viewmodels.document.examples.gallery import DISKS_EVIDENCE, ORDER_EVIDENCE
from tanktread.viewmodels.project.paper import PaperViewModel

_INTRODUCTION = (
    "Each claim of the preprint is recomputed as you watch. Nearly all hold, and one "
    "remark holds for a fat torus only. It errs in the two places below, which the journal's "
    "version may have mended: we have not seen that."
)
_VERDICTS = {"holds": "✓ holds", "close": "≈ close", "differs": "✗ differs"}


class CheckDialog(QDialog):
    def __init__(self, parent: QWidget, model: PaperViewModel) -> None:
        super().__init__(parent)
        self.setWindowTitle("Check the Paper")
        resize_within_screen(self, 820, 660)
        self._model = model
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setAlternatingRowColors(True)
        self.table.setAccessibleName("Claims")
        self.table.setHeaderLabels(["Claim", "Published", "Tanktread", "Verdict"])
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._note = label("Choose a row to read more about it.", "muted", wrap=True)
        layout = column(
            label(_INTRODUCTION, wrap=True), self.table, self._note, margin=12, spacing=10
        )
        for name, note, evidence in (
            ("The necklace's efficiency", NECKLACE_NOTE, ORDER_EVIDENCE),
            ("The disks' torque", DISKS_NOTE, DISKS_EVIDENCE),
        ):
            words = column(label(name.upper(), "heading"), label(note, wrap=True), spacing=2)
            line = row(words, push_button("Plot It", partial(model.show, evidence)), spacing=16)
            line.setStretch(0, 1)
            layout.addLayout(line)
        self.setLayout(layout)
        self.table.currentItemChanged.connect(self._explain)
        model.checked.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._model.check()

    def _refresh(self) -> None:
        for claim in self._model.claims[self.table.topLevelItemCount() :]:
            verdict = _VERDICTS[claim.verdict]
            if not claim.agrees_with_reference:
                verdict += f", but our own reference is {claim.reference}"
            item = QTreeWidgetItem(
                self.table, [claim.claim, claim.paper_text, claim.our_text, verdict]
            )
            item.setToolTip(0, claim.note)

    def _explain(self, item: QTreeWidgetItem) -> None:
        self._note.setText(item.toolTip(0))
