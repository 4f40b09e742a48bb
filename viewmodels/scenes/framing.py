"""Fits the views to the swimmer, and decides when they must move."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tanktread.physics.planes.grid import REACH
from tanktread.physics.planes.window import Window
from tanktread.viewmodels.document.document import Focus, Framing, View, Viewport
from tanktread.viewmodels.scenes.bodies import Body

_CLOSE_REACH = 3.0
_SMALLEST_REACH = 2e-3
_TOO_WIDE = 2.5


class Size(NamedTuple):
    width: float
    height: float


def window_of(viewport: Viewport, size: Size) -> Window:
    """Circles stay round: the longer side of the picture shows more than the viewport."""
    # A tall panel may crop the sides a little, as the swimmer is taller than it is long.
    pixel = 2 * viewport.reach / min(size.height, 1.7 * size.width)
    across, up = pixel * size.width / 2, pixel * size.height / 2
    return Window(viewport.x - across, viewport.x + across, viewport.y - up, viewport.y + up, pixel)


def fit_viewport(body: Body, framing: Framing = "whole") -> Viewport:
    if framing == "close":
        return Viewport(0.0, body.radius, _CLOSE_REACH, "close")
    return Viewport(0.0, 0.0, 1.45 * (body.radius + 1) + 0.5, "whole")


def fit_focus(body: Body, framing: Framing = "whole") -> Focus:
    if framing == "close":
        return Focus((0.0, body.radius, 0.0), _CLOSE_REACH, "close")
    return Focus((0.0, 0.0, 0.0), 1.45 * body.extent + 0.3, "whole")


def limited_reach(reach: float, body: Body) -> float:
    return min(max(reach, _SMALLEST_REACH), REACH / 10 * (body.radius + 1))


def reframed(view: View, body: Body) -> View:
    """`view`, with each part refitted if it has no fit yet or has lost the body."""
    viewport, focus = view.viewport, view.focus
    if viewport is None or _lost(
        body, (viewport.x, viewport.y, 0), viewport.reach, viewport.framing
    ):
        viewport = fit_viewport(body, viewport.framing if viewport else "whole")
    if focus is None or _lost(body, focus.target, focus.reach, focus.framing):
        focus = fit_focus(body, focus.framing if focus else "whole")
    return replace(view, viewport=viewport, focus=focus)


def _lost(body: Body, target: tuple[float, float, float], reach: float, framing: Framing) -> bool:
    if framing == "whole":
        return not 1.08 * (body.radius + 1) < reach < _TOO_WIDE * fit_viewport(body).reach
    to_core = np.hypot(target[0], np.hypot(*target[1:]) - body.radius)
    if framing == "close":
        return bool(to_core + 1 > reach)
    return bool(abs(to_core - 1) > 1.5 * reach or reach > limited_reach(reach, body))
