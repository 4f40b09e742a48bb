"""Draws the necklace as a ring of dials. Places are in pixels, x + iy with y downwards."""

import colorsys
import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from tanktread.physics import NecklaceSolution
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.scenes.common.primitives import (
    Fills,
    Gradient,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.common.theme import Theme

_LEAST_FOR_ARROW, _LEAST_FOR_NUMBER = 6, 19  # radii
_FULL_GAUGE, _ALONG_GAUGE = 1.7 * math.pi, np.linspace(0, 1, 40)
_CIRCLE = np.exp(2j * np.pi * (np.arange(96) + 0.5) / 96)
_AXLE = 0.1 * _CIRCLE[::4] + 1.12 * np.sign(_CIRCLE[::4].real)  # a rod with round ends
_KEY_SIZE = 0.055  # of the shorter side of the room
_WHITE = Style("#ffffff")
_STOP = 0.2 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])


def ring_of_dials(count: int, room: complex) -> tuple[Complexes, float]:
    """Return the centres of the dials, clockwise from the top, and their radius."""
    places, reach = max(count, 2), min(room.real, room.imag) / 2 - 6
    reach *= 0.97  # for the gauges
    share = min(0.8 * math.sin(math.pi / places), 0.42)
    ring, turns = reach / (1 + share), np.exp(2j * np.pi * np.arange(count) / places)
    return room / 2 - 1j * ring * turns, max(share * ring, 2.0)


class Torque(NamedTuple):
    share: float
    """This is the torque divided by the size of the largest one."""
    text: str
    unit: str


def motor_torques(solution: NecklaceSolution, units: Units | None) -> list[Torque]:
    torques = solution.torques
    largest = float(np.abs(torques).max())
    factor, unit = fitting(units, "μa²vₛ", largest)
    decimals = max(2 - math.floor(math.log10(factor * largest or 1)), 0)
    texts = (f"{round(factor * each, decimals) + 0:.{decimals}f}" for each in torques.tolist())
    shares = (torques / (largest or 1)).tolist()
    return [
        Torque(share, text.replace("-", "−"), unit)
        for share, text in zip(shares, texts, strict=True)
    ]


def dial_ring(
    spins: Floats,
    torques: Sequence[Torque],
    room: complex,
    theme: Theme,
    largest_type: float,
    focused: int | None = None,
) -> list[Primitive]:
    """Draw the dials in a box of width + i·height `room`, with the `focused` one outlined.

    The torques are left out unless there is one for each spin.
    """
    if not len(spins):
        return []
    centres, radius = ring_of_dials(len(spins), room)
    ring = abs(centres[0] - room / 2)
    dials = [
        _Dial(centre, (centre - room / 2) / ring, radius, spin)
        for centre, spin in zip(centres.tolist(), spins.tolist(), strict=True)
    ]
    loaded = list(zip(dials, torques, strict=True)) if len(torques) == len(dials) else []
    primitives: list[Primitive] = [
        Lines([_circle(room / 2, ring)], Style("string", max(radius / 14, 1))),
        Fills([dial.axle() for dial in dials], Style("metal")),
        Lines([dial.gauge(torque) for dial, torque in loaded], Style("closed", radius / 12)),
        *(dial.sphere(theme) for dial in dials),
    ]
    if focused is not None:
        primitives.append(Lines([_circle(centres[focused], radius)], Style("text", 2)))
    if radius >= _LEAST_FOR_ARROW:
        primitives.append(Fills([dial.arrow() for dial in dials], _WHITE))
    if radius >= _LEAST_FOR_NUMBER:
        primitives += [dial.number(largest_type) for dial in dials]
        primitives += [dial.torque_text(torque, 0.85 * largest_type) for dial, torque in loaded]
        if loaded:
            primitives += _key(
                torques[0].unit,
                room,
                min(_KEY_SIZE * min(room.real, room.imag), 0.7 * largest_type),
            )
    return primitives


def _key(unit: str, room: complex, size: float) -> list[Text]:
    """Say what the gauges and their numbers are, in the corner that the ring leaves free."""
    left = max((room.real - room.imag) / 2 - 4 * size, 0) + 2
    corner = complex(left, min(room.imag, (room.imag + room.real) / 2 + 2 * size))
    return [
        Text(words, corner - 1j * height * size, Style("closed"), size=size, align="left")
        for words, height in (("Torque", 2.0), (f"in {unit}", 0.8))
    ]


class _Dial(NamedTuple):
    """A sphere on its axle, with an arrow that shows how the side that we see moves."""

    centre: complex
    outward: complex
    """This points away from the ring's middle. A positive spin moves the near side this way."""
    radius: float
    spin: float

    def sphere(self, theme: Theme) -> Gradient:
        role = "solid" if self.spin > 0 else "reversed" if self.spin < 0 else "stopped"
        lit = self.centre - (0.35 + 0.45j) * self.radius
        outline, shades = self.centre + self.radius * _CIRCLE, _lit_and_shaded(theme.code(role))
        return Gradient(outline, shades, lit, lit + 1.6 * self.radius, is_radial=True)

    def axle(self) -> Complexes:
        return self.centre + 1j * self.outward * self.radius * _AXLE

    def arrow(self) -> Complexes:
        """Return the outline of the arrow, or of a square if the motor has stopped."""
        shape = _arrow(min(abs(self.spin), 2)) if self.spin else _STOP
        along = -self.outward if self.spin < 0 else self.outward
        shift = 0.3 if self.radius >= _LEAST_FOR_NUMBER else 0.0
        return self.centre + self.radius * (shape.real * along + (shape.imag + shift) * self._aside)

    def number(self, largest: float) -> Text:
        text = f"{round(self.spin, 2) + 0:g}".replace("-", "−")
        size = min(self.radius * min(0.42, 1.35 / len(text)), largest)
        return Text(text, self.centre - 0.42 * self.radius * self._aside, _WHITE, size=size)

    def gauge(self, torque: Torque) -> Complexes:
        """Return an arc from the sphere's inner side. The largest torque goes nearly round."""
        turns = np.exp(1j * _FULL_GAUGE * torque.share * _ALONG_GAUGE)
        return self.centre - 1.1 * self.radius * self.outward * turns

    def torque_text(self, torque: Torque, largest: float) -> Text:
        size = min(0.3 * max(self.radius, 34), largest)
        half = 0.33 * len(torque.text) * abs(self.outward.real) + 0.75 * abs(self.outward.imag)
        place = self.centre - self.outward * (1.22 * self.radius + half * size)
        return Text(torque.text, place, Style("closed"), size=size)

    @property
    def _aside(self) -> complex:
        """Return the direction in which the arrow is shifted to make room for the number.

        It is the more upward of the two directions across `outward`.
        """
        across = 1j * self.outward
        return -across if across.imag + 1e-3 * across.real > 0 else across


def _circle(centre: complex, radius: float) -> Complexes:
    return centre + radius * np.append(_CIRCLE, _CIRCLE[:2])  # the overlap hides the join


@cache
def _lit_and_shaded(code: str) -> tuple[str, ...]:
    hue, saturation, value = colorsys.rgb_to_hsv(*bytes.fromhex(code[1:]))
    ends = (colorsys.hsv_to_rgb(hue, saturation, min(gain * value, 255)) for gain in (1.18, 0.48))
    return tuple(f"#{bytes(map(round, end)).hex()}" for end in ends)


@lru_cache(256)
def _arrow(spin: float) -> Complexes:
    """Outline an arrow along +x in a unit sphere. It bows like the surface and grows with spin."""
    half = 0.3 + 0.5 * np.tanh(0.8 * spin)
    shaft = np.linspace(-half, half - 0.36, 12) + 0j
    widths = 0.085j * np.linspace(0.15, 1, len(shaft))
    head = [shaft[-1] + 0.23j, half, shaft[-1] - 0.23j]
    flat = np.concatenate([shaft + widths, head, (shaft - widths)[::-1]])
    return flat + 0.1j - 0.32j * flat.real**2
