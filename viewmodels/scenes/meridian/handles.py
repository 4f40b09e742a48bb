"""What the window lays over a section while it is drawn: its points, and why a shape is refused.

Points of an outline are (r − aspect) + iz, as in `Outline`. None of this is part of a scene.
"""

import textwrap
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.scenes.common.polylines import clamped
from tanktread.viewmodels.scenes.common.primitives import (
    PROBE_LINE,
    Glyphs,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.common.turn import Turn

_HANDLE = PROBE_LINE._replace(width=1.0)
_RIM, _CHOSEN = Style("canvas"), Style("text")
_LEADER = Style("error")
_REFUSED, _FAULT = Style("error", 1.5, dash=(5, 3)), Style("error", 2.0)
_LETTERS_IN_A_LINE = 40
_LETTER_WIDTH, _LINE_HEIGHT, _RING = 6.6, 16, 6  # pixels


class Fault(NamedTuple):
    """A shape that was refused, with the `place` of the fault. Both are in the meridian plane."""

    reason: str
    place: complex
    polygon: Complexes


def in_plane(points: Complexes, aspect: float) -> Complexes:
    """Convert points of an outline to axial + i·upward, above the axis."""
    return 1j * (points.conj() + aspect)


def point_marks(
    polygon: Complexes, points: Complexes, chosen: int | None, view: ViewBounds
) -> list[Primitive]:
    """Draw an outline and its points, and their mirror images below the axis more faintly."""
    point = points[:0] if chosen is None else points[chosen : chosen + 1]
    return [
        Lines([clamped(each, view.grown(4)) for each in (polygon, polygon.conj())], _HANDLE),
        Glyphs("disc", points.conj(), _HANDLE, 5.0),
        Glyphs("disc", points, _RIM, 11.0),
        Glyphs("disc", point, _CHOSEN, 13.0),
        Glyphs("disc", points, _HANDLE, 8.0),
    ]


def fault_marks(fault: Fault, view: ViewBounds, turn: Turn) -> list[Primitive]:
    """Draw the refused shape with a ring at the fault, and the reason clear of both and in view."""
    lines = textwrap.wrap(fault.reason[:1].upper() + fault.reason[1:], _LETTERS_IN_A_LINE)
    half_width = (_LETTER_WIDTH * max(map(len, lines)) / 2 + 4) * view.pixel
    step, place = _LINE_HEIGHT * view.pixel, fault.place
    # The words are placed as the view is seen, which may be upright.
    corners = turn * np.array([complex(view.left, view.bottom), complex(view.right, view.top)])
    (left, right), (bottom, top) = sorted(corners.real), sorted(corners.imag)
    above = (turn * np.append(fault.polygon, fault.polygon.conj())).imag.max() + 2.5 * step
    across = min(max((turn * place).real, left + half_width), right - half_width)
    foot = complex(across, max(min(above, top - step * len(lines)), bottom + step)) / turn
    radius = _RING * view.pixel
    leader = np.array([place + radius * np.exp(1j * np.angle(foot - place)), foot])
    return [
        Lines([clamped(fault.polygon, view.grown(4))], _REFUSED),
        Lines([clamped(leader, view.grown(4))], _LEADER),
        Glyphs("ring", np.array([place]), _FAULT, 2.0 * _RING),
        Glyphs("disc", np.array([place]), _FAULT, 3.0),
        *(
            Text(line, foot + 1j * row * step / turn, _FAULT, is_backed=True)
            for row, line in enumerate(reversed(lines))
        ),
    ]
