"""The necklace's spins. A change moves it at once, and the flow follows."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.physics import InputError, Necklace, Steering
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.numbers.text import read_number, read_spins
from tanktread.viewmodels.document.numbers.units import fitting
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.playback import PlaybackViewModel
from tanktread.viewmodels.scenes.motion import helm
from tanktread.viewmodels.scenes.motion.flight import Drive
from tanktread.viewmodels.workspace import Workspace

_MAP_TOLERANCE = 1e-3
_FLIGHT_PAUSE_MS = 900


class SteeringViewModel(QObject):
    changed = Signal()
    refused = Signal(str)

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow = workspace, flow
        self._playback, self._runner = playback, runner
        self._geometry: Necklace | None = None
        self._map: tuple[Necklace, Steering] | None = None
        self._announced: object = None
        self._hands_off = QTimer(self, singleShot=True, interval=_FLIGHT_PAUSE_MS)
        self._hands_off.timeout.connect(workspace.end_gesture)
        workspace.changed.connect(self._follow)
        flow.changed.connect(self._follow)
        runner.busy_changed.connect(self._follow)

    @property
    def necklace(self) -> Necklace | None:
        swimmer = self._workspace.document.swimmer
        return swimmer if isinstance(swimmer, Necklace) else None

    @property
    def unit_names(self) -> tuple[str, str]:
        """Those in which a speed and a rate of turn are asked for."""
        units = self._workspace.document.units
        return fitting(units, "vₛ").symbol, fitting(units, "vₛ/a").symbol

    def set_spins(self, spins: ArrayLike) -> None:
        if self.necklace:
            try:
                self._workspace.edit(
                    "Change the spins", swimmer=self.necklace.varied("spins", spins)
                )
            except InputError as error:
                self.refused.emit(str(error))

    def enter(self, text: str) -> None:
        try:
            self.set_spins(read_spins(text))
        except InputError as error:
            self.refused.emit(str(error))

    def set_spin(self, index: int, spin: float) -> None:
        if self.necklace and index < self.necklace.spheres:
            spins = self.necklace.spin_rates
            spins[index] = spin
            self.set_spins(spins)

    def cycle(self, index: int) -> None:
        """Forwards, stopped, backwards, and forwards again."""
        if self.necklace and index < self.necklace.spheres:
            spin = self.necklace.spin_rates[index]
            self.set_spin(index, 0.0 if spin > 0 else -1.0 if spin == 0 else 1.0)

    def use_preset(self, name: str) -> None:
        if self.necklace:
            self._workspace.end_gesture()
            self.set_spins(helm.preset(name, self.necklace.spheres))

    def fly(self, key: str) -> None:
        """Presses in quick succession are one undo step."""
        if self.necklace:
            self._workspace.begin_gesture()
            self._hands_off.start()
            self.set_spins(helm.flown(self.necklace.spin_rates, key))

    def find_cheapest(self, speed: str, rate: str, towards: str, spare_stopped: bool) -> None:
        """Take the spins that give this motion for the least power. `towards` is in degrees."""
        necklace, units = self.necklace, self._workspace.document.units
        if necklace is None:
            return
        failed = np.flatnonzero(necklace.spin_rates == 0).tolist() if spare_stopped else []

        def search() -> Iterator[tuple[float, ...]]:
            yield necklace.cheapest_spins(
                read_number(speed, "the speed") / fitting(units, "vₛ").factor,
                read_number(rate, "the rate of turn") / fitting(units, "vₛ/a").factor,
                towards=math.radians(read_number(towards, "the direction")),
                failed=failed,
            )

        self._runner.submit("inverse", search(), self.set_spins, self.refused.emit)

    def close(self) -> None:
        self._hands_off.stop()

    def _follow(self) -> None:
        necklace, document = self.necklace, self._workspace.document
        if (necklace, document.units) != self._announced:
            self._announced = necklace, document.units
            self.changed.emit()
        if necklace is None:
            return
        geometry, picture = replace(necklace, spins=None), self._flow.picture
        is_shown = picture is not None and picture.solved.swimmer == necklace
        # With equal spins the map is only held ready, so it waits until the rest is done.
        is_ready = is_shown and self._flow.settled and not self._runner.jobs_in("accuracy")
        if geometry != self._geometry and (necklace.spins or is_ready):
            self._geometry = geometry
            self._runner.submit("steering", _solve_map(geometry), self._take_map, self.refused.emit)
        if (
            self._map
            and self._map[0] == geometry
            and not is_shown
            and document.modes[-1] == "swimmer"
        ):
            self._playback.steer(
                Drive.of(*self._map[1].motion(necklace.spins), necklace.spin_rates)
            )

    def _take_map(self, solved: tuple[Necklace, Steering]) -> None:
        self._map = solved
        self._follow()


def _solve_map(geometry: Necklace) -> Iterator[tuple[Necklace, Steering]]:
    yield geometry, geometry.steering(_MAP_TOLERANCE)
