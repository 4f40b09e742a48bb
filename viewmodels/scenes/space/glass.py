"""Builds a tube, a wall or a free surface in 3D, transparent so that the swimmer shows through."""

import numpy as np

from tanktread.physics.geometry.surroundings import Cylinder, HalfSpace, Surroundings
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.space.parts import Glass
from tanktread.viewmodels.scenes.space.shapes import revolved

_SHARES = np.linspace(0, 1, 33)
_TUBE_LENGTH, _PLANE_RADIUS = 1.2, 0.95  # from the middle of the view, in units of its reach
_IN_SIGHT = 2.5


def glass_of(surroundings: Surroundings, focus: Focus) -> Glass | None:
    """Return the part of the boundary near the view, fading at its edges, or None if it is far."""
    (along, *across), reach = focus.target, focus.reach
    off_axis = float(np.linalg.norm(across))
    if isinstance(surroundings, Cylinder):
        places = along + _TUBE_LENGTH * reach * (2 * _SHARES - 1)
        line, normal, kind = places + 1j * surroundings.radius, 1j, "tube"
        distance, inset = surroundings.radius - off_axis, 1 - np.abs(2 * _SHARES - 1)
    elif isinstance(surroundings, HalfSpace):
        first, last = max(off_axis - reach, 0), off_axis + _PLANE_RADIUS * reach
        places = first + (last - first) * _SHARES
        line, normal = surroundings.level + 1j * places, 1
        kind = "free" if surroundings.is_free else "wall"
        distance, inset = along - surroundings.level, 1 - _SHARES
    else:
        return None
    if abs(distance) > _IN_SIGHT * reach:
        return None
    fade = np.sin(np.minimum(inset / 0.3, 1) * np.pi / 2) ** 2
    skin = revolved(line, np.full(len(line), normal + 0j), fade, off_axis > 10)
    apart = round_up(reach / 6, (1, 2, 5, 10))
    rulings = np.tile(2 * np.pi * places / apart, len(skin.points) // len(line))
    return Glass(skin._replace(theta=rulings), apart, kind)
