"""The necklace as a ring of dials. Places are in pixels, x + iy with y downwards."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics import NecklaceSolution
from tanktread.physics.base.arrays import Complexes
from tanktread.physics.studies.units import Units, fitting

_LEAST_FOR_ARROW, _LEAST_FOR_NUMBER = 6, 19  # radii
_FULL_GAUGE, _ALONG_GAUGE = 1.7 * math.pi, np.linspace(0, 1, 40)
_STOP = 0.2 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])


def ring_of_dials(count: int, room: complex) -> tuple[Complexes, float]:
    """Their centres, clockwise from the top, and their radius."""
    places, reach = max(count, 2), min(room.real, room.imag) / 2 - 6
    reach *= 0.97  # for the gauges
    share = min(0.8 * math.sin(math.pi / places), 0.42)
    ring, turns = reach / (1 + share), np.exp(2j * np.pi * np.arange(count) / places)
    return room / 2 - 1j * ring * turns, max(share * ring, 2.0)


class Torque(NamedTuple):
    share: float
    """Of the largest, with its sign."""
    text: str


def motor_torques(solution: NecklaceSolution, units: Units | None) -> tuple[list[Torque], str]:
    """With their unit."""
    torques = solution.torques
    largest = float(np.abs(torques).max())
    factor, unit = fitting(units, "μa²vₛ", largest)
    decimals = max(2 - math.floor(math.log10(factor * largest or 1)), 0)
    texts = (f"{round(factor * each, decimals) + 0:.{decimals}f}" for each in torques.tolist())
    shares = (torques / (largest or 1)).tolist()
    return [
        Torque(share, text.replace("-", "−")) for share, text in zip(shares, texts, strict=True)
    ], unit


class Dial(NamedTuple):
    """A sphere on its axle, with an arrow that shows how the side that we see moves."""

    centre: complex
    outward: complex
    """From the middle of the ring. A positive spin carries the front of the sphere this way."""
    radius: float
    spin: float
    has_focus: bool = False
    torque: Torque | None = None

    @property
    def gauge(self) -> Complexes:
        """An arc round the sphere, from its inner side. The largest torque goes nearly round."""
        sweep = _FULL_GAUGE * self.torque.share if self.torque else 0
        return self.centre - 1.1 * self.radius * self.outward * np.exp(1j * sweep * _ALONG_GAUGE)

    @property
    def torque_text(self) -> str:
        return self.torque.text if self.torque and self.number else ""

    @property
    def torque_size(self) -> float:
        return 0.3 * max(self.radius, 34)

    @property
    def torque_place(self) -> complex:
        half = 0.33 * len(self.torque_text) * abs(self.outward.real) + 0.75 * abs(self.outward.imag)
        return self.centre - self.outward * (1.18 * self.radius + half * self.torque_size)

    @property
    def colour(self) -> str:
        return "solid" if self.spin > 0 else "reversed" if self.spin < 0 else "stopped"

    @property
    def axle(self) -> Complexes:
        return self.centre + 1.12j * self.outward * self.radius * np.array([-1, 1])

    @property
    def highlight(self) -> complex:
        return self.centre - (0.35 + 0.45j) * self.radius

    @property
    def arrow(self) -> Complexes | None:
        """An outline. A motor that has stopped has a square."""
        if self.radius < _LEAST_FOR_ARROW:
            return None
        shape = _arrow(min(abs(self.spin), 2)) if self.spin else _STOP
        along, shift = self.outward * (np.sign(self.spin) or 1), 0.3 * bool(self.number)
        return self.centre + self.radius * (shape.real * along + (shape.imag + shift) * self._aside)

    @property
    def number(self) -> str:
        text = f"{round(self.spin, 2) + 0:g}".replace("-", "−")
        return text if self.radius >= _LEAST_FOR_NUMBER else ""

    @property
    def number_size(self) -> float:
        return self.radius * min(0.42, 1.35 / len(self.number))

    @property
    def number_place(self) -> complex:
        return self.centre - 0.42 * self.radius * self._aside

    @property
    def _aside(self) -> complex:
        """The arrow stands aside for the number, to whichever side is higher."""
        across = 1j * self.outward
        return -across if across.imag + 1e-3 * across.real > 0 else across


def _arrow(spin: float) -> Complexes:
    """Along +x in a unit sphere. It bows as the surface does, and grows with the spin."""
    half = 0.3 + 0.5 * np.tanh(0.8 * spin)
    shaft = np.linspace(-half, half - 0.36, 12) + 0j
    widths = 0.085j * np.linspace(0.15, 1, len(shaft))
    head = [shaft[-1] + 0.23j, half, shaft[-1] - 0.23j]
    flat = np.concatenate([shaft + widths, head, (shaft - widths)[::-1]])
    return flat + 0.1j - 0.32j * flat.real**2
