"""The time bar, which scrubs the slide's flight. It shows only while the slide has one."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QProgressBar, QWidget

from tanktread.ui.widgets.controls import line_edit, push_button, tool_button
from tanktread.ui.widgets.focus import set_shown
from tanktread.ui.widgets.labels import ShrinkingLabel, label
from tanktread.ui.widgets.layout import framed, row
from tanktread.ui.widgets.slider import Slider
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.solving.flights import FlightsViewModel

_STEPS = 1000
_REFRESH_MS = 100
_PATIENCE_MS = 400  # before a solve shows its progress


class TimeBar(QWidget):
    def __init__(
        self, flights: FlightsViewModel, playback: PlaybackViewModel, restart: QAction
    ) -> None:
        super().__init__()
        self._flights, self._playback = flights, playback
        self._is_wanted, self._span = True, (0.0, 1.0)
        self.slider, self.field = Slider(_STEPS, "Time of the flight"), line_edit("Time", 6)
        self.slider.setToolTip("Drag to any moment of the flight. Exports are of this moment.")
        self.unit, self.remark = label(role="muted"), ShrinkingLabel("muted")
        self.unit.setContentsMargins(0, 0, 14, 0)
        self.hold = QCheckBox("Hold")
        self.hold.setToolTip("Keep the swimmer at this moment, while the fluid goes on moving")
        self._bar = QProgressBar(textVisible=False)
        self.cancel = push_button("Cancel", self._give_up)
        self.progress = framed(row(self._bar, self.cancel))
        parts = self.slider, self.field, self.unit, framed(row(self.remark, self.progress))
        layout = row(tool_button(restart, with_text=True), *parts, self.hold)
        layout.setStretch(1, 3)
        layout.setStretch(4, 2)
        self.setLayout(layout)
        self._refresh_soon = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._refresh_soon.timeout.connect(self._refresh)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._show_progress)
        self.slider.began.connect(lambda: playback.set_playing(False))
        self.slider.dragged.connect(self._scrub)
        self.slider.nudged.connect(lambda steps: self._scrub(self.slider.value() + steps))
        self.slider.ended.connect(self._refresh)
        self.field.editingFinished.connect(self._enter)
        self.field.returnPressed.connect(self.slider.setFocus)  # so that the keys steer again
        self.hold.clicked.connect(flights.set_held)
        flights.moved.connect(self._follow)
        flights.progressed.connect(lambda share: self._bar.setValue(round(100 * share)))
        self.progress.hide()
        self._refresh()

    def set_wanted(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted
        self._refresh()

    def _scrub(self, position: int) -> None:
        first, last = self._span
        time = first + (last - first) * min(max(position, 0), _STEPS) / _STEPS
        self._flights.go_to(time)

    def _enter(self) -> None:
        if self.field.isModified():
            self._playback.set_playing(False)
            self.field.setModified(False)
            self._flights.enter(self.field.text())
            self._refresh()

    def _give_up(self) -> None:
        self._playback.set_playing(False)
        self._flights.cancel()

    def _follow(self) -> None:
        """Refresh at once, but less often than every frame while the clock runs."""
        if not self._playback.is_running or self.isHidden() == bool(self._flights.moments):
            self._refresh()
        elif not self._refresh_soon.isActive():
            self._refresh_soon.start()

    def _refresh(self) -> None:
        flights = self._flights
        waits = self.isHidden() and flights.is_being_edited  # or the views would move under a drag
        set_shown(self, self._is_wanted and bool(flights.moments) and not waits)
        if self.isHidden():
            return
        if not self.slider.is_held:
            self._span = flights.span
        first, last = self._span
        self.slider.show_value(round(_STEPS * (flights.time - first) / (last - first or 1)))
        is_typed_in = self.field.hasFocus() and (flights.is_moving or self.field.isModified())
        if not is_typed_in:
            self.field.setText(flights.time_text)
        self.unit.setText(flights.unit.symbol)
        self.remark.setText(flights.remark)
        self.hold.setChecked(flights.is_held)
        if not flights.is_solving:
            self._patience.stop()
            self._show_progress()
        elif not self._patience.isActive():
            self._patience.start()

    def _show_progress(self) -> None:
        set_shown(self.progress, self._flights.is_solving)
        self.remark.setVisible(not self._flights.is_solving)
