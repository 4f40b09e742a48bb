"""The arrow that marks which way is down, in a meridian plane and over a 3D view."""

import numpy as np

from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    Fills,
    Lines,
    Primitive,
    Style,
    Text,
)

DOWN_REACH = 21.0
"""The badge reaches this many pixels from its centre."""
_BADGE = DOWN_REACH * np.exp(2j * np.pi * np.linspace(0, 1, 49))
_SHAFT, _HEAD = np.array([1.5, 11.0 + 0j]), 12.0 + 9.0 * np.array(ARROWHEAD)
_NAME_AT = -11.5  # far enough for the larger type of a talk


def down_arrow(centre: complex, pixel: complex) -> list[Primitive]:
    """Draw a "g" and an arrow on a round badge. `pixel` is a step of one pixel downwards."""
    ink = Style("text", 1.5)
    return [
        Fills([centre + pixel * _BADGE], Style("canvas")),
        Lines([centre + pixel * _BADGE], Style("muted", 0.8, 0.6)),
        Lines([centre + pixel * _SHAFT], ink),
        Fills([centre + pixel * _HEAD], ink),
        Text("g", centre + pixel * _NAME_AT, ink, is_math=True, size=12.0),
    ]
