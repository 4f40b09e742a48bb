"""Steers the chosen swimmer: by keys, by the handle on a ring, or by the spins of its motors."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.physics import InputError, Necklace
from tanktread.physics.necklace.abilities import has_motor_torques, has_motors
from tanktread.physics.necklace.steering import spin_presets
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.numbers.text import read_number, read_spins
from tanktread.viewmodels.scenes.common.dials import Torque, motor_torques
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_FLIGHT_PAUSE_MS = 900


def necklace_of(subject: Subject) -> Necklace | None:
    return subject.swimmer if has_motors(subject.swimmer) else None


class SteeringViewModel(QObject):
    refused = Signal(str, str)
    """This carries a subject's letter, and why its spins were refused."""
    failed = Signal(str)
    """This says why a key or the handle cannot steer the swimmer."""
    solved = Signal()
    """There may be new `torques`."""

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow = workspace, flow
        self._runner = runner
        self._hands_off = QTimer(self, singleShot=True, interval=_FLIGHT_PAUSE_MS)
        self._hands_off.timeout.connect(workspace.end_gesture)
        flow.changed.connect(self.solved)

    @property
    def necklace(self) -> Necklace | None:
        return necklace_of(self._workspace.subject)

    @property
    def has_controls(self) -> bool:
        return bool(self._workspace.subject.swimmer.controls)

    def torques(self, subject: Subject) -> list[Torque]:
        """Return the motors' torques in the subject's latest picture."""
        picture = self._flow.pictures.get(subject.letter)
        if picture and has_motor_torques(solution := picture.solved.solution):
            return motor_torques(solution, subject.units)
        return []

    def begin_drag(self) -> None:
        self._workspace.begin_gesture()

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def set_spins(self, spins: ArrayLike) -> None:
        if self.necklace:
            try:
                self._workspace.edit_subject(
                    "Change the spins", swimmer=self.necklace.varied("spins", spins)
                )
            except InputError as error:
                self.refused.emit(self._workspace.subject.letter, str(error))

    def enter(self, text: str) -> None:
        try:
            self.set_spins(read_spins(text))
        except InputError as error:
            self.refused.emit(self._workspace.subject.letter, str(error))

    def set_spin(self, index: int, spin: float) -> None:
        if self.necklace and index < self.necklace.spheres:
            spins = self.necklace.spin_rates
            spins[index] = spin
            self.set_spins(spins)

    def cycle(self, index: int) -> None:
        """Cycle a sphere's spin through forwards, stopped and backwards."""
        if self.necklace and index < self.necklace.spheres:
            spin = self.necklace.spin_rates[index]
            self.set_spin(index, 0.0 if spin > 0 else -1.0 if spin == 0 else 1.0)

    def use_preset(self, name: str) -> None:
        if self.necklace:
            self._workspace.end_gesture()
            self.set_spins(spin_presets.preset(name, self.necklace.spheres))

    def fly(self, key: str) -> None:
        """Steer by a key press. Presses in quick succession are one undo step."""
        if self.has_controls:
            self._workspace.begin_gesture()
            self._hands_off.start()
            _, faster, wave = spin_presets.KEYS[key]
            self._steer(self._workspace.subject, faster, wave)

    def move_handle(self, letter: str, steering: complex) -> None:
        """Give a subject this `skin_steering`."""
        self._hands_off.stop()
        if letter in self._workspace.slide.letters:
            subject = self._workspace.slide.subject(letter)
            self._steer(subject, 0.0, steering - (subject.swimmer.skin_steering or 0))

    def find_cheapest(self, speed: str, rate: str, towards: str, spare_stopped: bool) -> None:
        """Take the spins that give this motion for the least power. `towards` is in degrees."""
        necklace, units = self.necklace, self._workspace.subject.units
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

        take = partial(self._take_spins, self._workspace.slide.key, self._workspace.subject)
        self._runner.submit(
            "inverse", search(), take, partial(self.refused.emit, self._workspace.subject.letter)
        )

    def close(self) -> None:
        self._hands_off.stop()

    def _steer(self, subject: Subject, faster: float, wave: complex) -> None:
        try:
            swimmer = subject.swimmer.steered(faster, wave)
            slide = self._workspace.slide.with_subject(subject.letter, swimmer=swimmer)
        except InputError as error:
            self.failed.emit(str(error))
        else:
            self._workspace.put("Steer", slide)

    def _take_spins(self, slide_key: str, asked: Subject, spins: tuple[float, ...]) -> None:
        """Give the spins to the necklace that they were found for, if it is unchanged."""
        slide = self._workspace.slide
        swimmers = {each.letter: each.swimmer for each in slide.subjects}
        if slide.key == slide_key and swimmers.get(asked.letter) == asked.swimmer:
            steered = slide.with_subject(asked.letter, swimmer=asked.swimmer.varied("spins", spins))
            self._workspace.put("Change the spins", steered)
