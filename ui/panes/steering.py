"""Steering the necklace: a dial for each sphere, presets, and the inverse question."""

from functools import partial

import numpy as np
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QFormLayout, QGridLayout, QToolButton

from tanktread.physics.necklace.steering.spin_presets import DIAL_LIMIT, PRESETS
from tanktread.physics.studies.units import fitting
from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.dials import DialRing
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit, push_button, tool_button
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, row, scrolling
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.playback.steering import SteeringViewModel, necklace_of

_ROOM_FOR_BOTH = 400
_HINT = "Drag a sphere up or down, or click it. Fly with I J K L; W and S change the speed."


class SteeringPane(Pane):
    def __init__(
        self,
        model: PanelViewModel,
        steering: SteeringViewModel,
        appearance: Appearance,
        *tools: QAction,
    ) -> None:
        self._steering = steering
        self.dials = DialRing(appearance, DIAL_LIMIT, "Spins, seen from the front")
        self.spins = line_edit("Spins")
        self.targets = {name: line_edit(name) for name in ("Speed", "Turn rate", "Towards")}
        for field, text in zip(self.targets.values(), ("0.2", "0.05", "0"), strict=True):
            field.setText(text)
        self.targets["Towards"].setToolTip("Where the nose swings to: 0° is sphere 0, on top")
        self._names = [label(name) for name in self.targets]
        self.spare = QCheckBox("Stopped motors have failed")
        self.problem = label(role="problem", wrap=True)

        buttons, form = QGridLayout(), QFormLayout()
        buttons.setSpacing(4)
        form.setSpacing(4)
        for index, preset in enumerate(PRESETS):
            button = push_button(preset, partial(steering.use_preset, preset))
            buttons.addWidget(button, *divmod(index, 2))
        for name, field in zip(self._names, self.targets.values(), strict=True):
            form.addRow(name, field)
        inverse = (
            label("LEAST POWER FOR", "heading"),
            form,
            self.spare,
            push_button("Find the Spins", self._find),
        )
        controls = column(buttons, self.spins, *inverse, self.problem, STRETCH, margin=4)
        self.controls = scrolling(framed(controls), 240)
        self._body = body = row(self.dials, self.controls)
        body.setStretch(0, 1)
        self.unfold = QToolButton()
        self.unfold.setText("Presets")
        self.unfold.setCheckable(True)
        self.unfold.setToolTip("Show the presets and the typed spins, which a talk leaves out")
        buttons_above = [self.unfold], map(tool_button, tools)
        super().__init__(model, appearance, "Spins, from the front", framed(body), *buttons_above)
        self.unfold.toggled.connect(self._show_controls)
        appearance.changed.connect(self._show_controls)
        self._show_controls()

        self.dials.began.connect(steering.begin_drag)
        self.dials.turned.connect(steering.set_spin)
        self.dials.ended.connect(steering.end_drag)
        self.dials.clicked.connect(steering.cycle)
        self.spins.editingFinished.connect(self._enter)
        steering.refused.connect(self._refuse)
        steering.solved.connect(self._show_torques)
        model.changed.connect(self._refresh)
        self._refresh()

    def _show_controls(self) -> None:
        is_on_a_slide = bool(self._appearance.slide_height)
        is_asked_for = self.unfold.isChecked() and not self._appearance.has_audience
        self.unfold.setVisible(is_on_a_slide)
        below_heading = self.heading.sizeHint().height() if is_on_a_slide else 0
        self.controls.setViewportMargins(0, below_heading, 0, 0)
        self.controls.setVisible(is_asked_for or not is_on_a_slide)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        directions = QBoxLayout.Direction
        is_wide = self.width() >= _ROOM_FOR_BOTH
        self._body.setDirection(directions.LeftToRight if is_wide else directions.TopToBottom)

    def _enter(self) -> None:
        if self.spins.isModified():
            self._complain("")
            self._steering.enter(self.spins.text())

    def _find(self) -> None:
        self._complain("")
        speed, rate, towards = (field.text() for field in self.targets.values())
        self._steering.find_cheapest(speed, rate, towards, self.spare.isChecked())

    def _refuse(self, letter: str, reason: str) -> None:
        if letter == self.model.subject.letter:
            self._complain(reason)

    def _complain(self, reason: str) -> None:
        say(self.problem, reason)

    def _refresh(self) -> None:
        necklace, units = necklace_of(self.model.subject), self.model.subject.units
        self.view.setEnabled(necklace is not None)
        self.dials.show_values(necklace.spin_rates if necklace else np.empty(0))
        self.spins.setText(
            " ".join(f"{each:.4g}" for each in necklace.spin_rates) if necklace else ""
        )
        self.spins.setCursorPosition(0)
        symbols = fitting(units, "vₛ").symbol, fitting(units, "vₛ/a").symbol, "°"
        for text, name, unit in zip(self._names, self.targets, symbols, strict=True):
            text.setText(over(name, unit))
        self._complain("")
        self._show_torques()

    def _show_torques(self) -> None:
        self.dials.show_torques(self._steering.torques(self.model.subject))
        say(
            self.remark,
            _HINT if necklace_of(self.model.subject) else "Only the necklace can be steered.",
        )
