"""Patterns of spin: the presets, and what each flying key adds."""

from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats

DIAL_LIMIT = 2.0

PRESETS: dict[str, Callable[[Floats], Floats]] = {
    "Straight": np.ones_like,
    "Turn": lambda azimuth: 1 + 0.5 * np.cos(azimuth),
    "Pivot": np.cos,
    "Failed Motor": lambda azimuth: 1.0 * (azimuth > 0),
}
KEYS = {
    "W": ("Faster", 0.25, 0.0),
    "S": ("Slower", -0.25, 0.0),
    "I": ("Nose Up", 0.0, -0.25),
    "K": ("Nose Down", 0.0, 0.25),
    "J": ("Nose Left", 0.0, -0.25j),
    "L": ("Nose Right", 0.0, 0.25j),
}
"""Each key has a name, and amounts that it adds to the mean spin and to the first wave.

The ring turns away from its faster side. Sphere 0 is on top, and +y is to the swimmer's left.
"""


def preset(name: str, spheres: int) -> Floats:
    return PRESETS[name](_azimuths(spheres)).round(10) + 0.0


def flown(spins: Floats, mean: float, wave: complex) -> Floats:
    """Return the spins with a key's amounts added, unchanged if one would pass the dial's limit."""
    pressed = (spins + mean + (wave * np.exp(-1j * _azimuths(len(spins)))).real).round(10) + 0.0
    return pressed if np.abs(pressed).max() <= max(DIAL_LIMIT, np.abs(spins).max()) else spins


def _azimuths(spheres: int) -> Floats:
    return np.arange(spheres) * (TURN / spheres)
