"""Colours by their role, and the colour maps."""

import tomllib
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from tanktread.physics.base.arrays import Floats
from tanktread.resources import read_text
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale

THEMES = ("dark", "light")
_LEVELS = 1024


@dataclass(frozen=True, eq=False)
class Theme:
    name: str
    colours: dict[str, str]
    maps: dict[str, list[str]]

    def code(self, colour: str) -> str:
        """Return "#rrggbb" for the name of a role. A code is returned as it is."""
        return colour if colour.startswith("#") else self.colours[colour]

    def rgb(self, role: str) -> Floats:
        return _rgb(self.colours[role])

    def colour_map(self, scale: ColourScale) -> list[str]:
        """Return evenly spaced colours: sequential for a size, diverging for a signed field."""
        return self.maps["diverging" if scale.signed else "sequential"]

    def paint(self, values: Floats, scale: ColourScale) -> NDArray[np.uint8]:
        """Return the RGBA colour of each of `values`."""
        shares = (values - scale.low) / (scale.high - scale.low)
        return self.shades("diverging" if scale.signed else "sequential", shares)

    def shades(self, colour_map: str, shares: Floats) -> NDArray[np.uint8]:
        """Return the RGBA colour of each of `shares`, which run from 0 to 1 along the map."""
        levels = np.clip(shares * (_LEVELS - 1), 0, _LEVELS - 1).astype(int)
        return _table(tuple(self.maps[colour_map])).take(levels, axis=0)


@cache
def load_theme(name: str) -> Theme:
    return Theme(name, **tomllib.loads(read_text("themes", f"{name}.toml")))


def _rgb(code: str) -> Floats:
    return np.array(list(bytes.fromhex(code[1:]))) / 255


@cache
def _table(codes: tuple[str, ...]) -> NDArray[np.uint8]:
    anchors = np.array([[*_rgb(code), 1.0] for code in codes])
    at, known = np.linspace(0, 1, _LEVELS), np.linspace(0, 1, len(codes))
    channels = [np.interp(at, known, channel) for channel in anchors.T]
    return np.rint(255 * np.column_stack(channels)).astype(np.uint8)
