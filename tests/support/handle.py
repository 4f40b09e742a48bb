"""Finds the steering handle of a 3D view."""

import numpy as np
from PySide6.QtCore import QPoint


def handle_in(space):
    """The pixel of its knob, or None if the view has no handle."""
    if not (space._shown and (handle := space._handle)):
        return None
    knob = np.array([[0, handle.place.real, handle.place.imag]])
    (pixel,) = space._eye(*space._shown).project(knob, space.width(), space.height())
    return QPoint(round(pixel.real), round(pixel.imag))
