"""The necklace's helm: a dial for each sphere, presets, and the inverse question."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QFormLayout, QGridLayout

from tanktread.ui.panes.pane import Pane
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit, push_button, tool_button
from tanktread.ui.widgets.dials import DialRing
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, row, scrolling
from tanktread.viewmodels.document.numbers.report import spins_text
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.motion.helm import DIAL_LIMIT

_HINT = "Drag a dial, or click it or its sphere. Fly with I J K L; W and S change the speed."


class SteeringPane(Pane):
    def __init__(
        self,
        laboratory: Laboratory,
        appearance: Appearance,
        presets: Iterable[QAction],
        *tools: QAction,
    ) -> None:
        self._model = model = laboratory.steering
        self.dials = DialRing(appearance, DIAL_LIMIT, "Spins, seen from the front")
        self.spins = line_edit("Spins")
        self.wishes = {name: line_edit(name) for name in ("Speed", "Turn rate", "Towards")}
        for field, text in zip(self.wishes.values(), ("0.2", "0.05", "0"), strict=True):
            field.setText(text)
        self.wishes["Towards"].setToolTip("Where the nose swings to: 0° is sphere 0, on top")
        self._names = [label(name) for name in self.wishes]
        self.spare = QCheckBox("Stopped motors have failed")
        self.problem = label(role="problem", wrap=True)

        buttons, form = QGridLayout(), QFormLayout()
        buttons.setSpacing(4)
        form.setSpacing(4)
        for index, action in enumerate(presets):
            buttons.addWidget(push_button(action.text(), action.trigger), index // 2, index % 2)
        for name, field in zip(self._names, self.wishes.values(), strict=True):
            form.addRow(name, field)
        inverse = (
            label("LEAST POWER FOR", "heading"),
            form,
            self.spare,
            push_button("Find the Spins", self._find),
        )
        controls = column(buttons, self.spins, *inverse, self.problem, STRETCH, margin=4)
        self.controls = scrolling(framed(controls), 240)
        body = row(self.dials, self.controls)
        body.setStretch(0, 1)
        super().__init__("Spins, from the front", framed(body), *map(tool_button, tools))

        self.dials.began.connect(laboratory.parameters.begin_drag)
        self.dials.turned.connect(model.set_spin)
        self.dials.ended.connect(laboratory.parameters.end_drag)
        self.dials.clicked.connect(model.cycle)
        self.spins.editingFinished.connect(self._enter)
        model.refused.connect(self._complain)
        model.changed.connect(self._refresh)
        self._refresh()

    def _enter(self) -> None:
        if self.spins.isModified():
            self._complain("")
            self._model.enter(self.spins.text())

    def _find(self) -> None:
        self._complain("")
        speed, rate, towards = (field.text() for field in self.wishes.values())
        self._model.find_cheapest(speed, rate, towards, self.spare.isChecked())

    def _complain(self, reason: str) -> None:
        say(self.problem, reason)

    def _refresh(self) -> None:
        necklace = self._model.necklace
        self.view.setEnabled(necklace is not None)
        self.dials.show_values(necklace.spin_rates if necklace else np.empty(0))
        self.spins.setText(spins_text(necklace) if necklace else "")
        self.spins.setCursorPosition(0)
        for text, name, unit in zip(
            self._names, self.wishes, (*self._model.unit_names, "°"), strict=True
        ):
            text.setText(over(name, unit))
        self._complain("")
        say(self.remark, _HINT if necklace else "Only the necklace can be steered.")
