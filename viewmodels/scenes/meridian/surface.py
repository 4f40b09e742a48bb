"""The cross-sections in a mirror plane: their outlines, marks and traction."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics.arrays import TURN, Complexes, direction
from tanktread.physics.planes.half_plane import HalfPlane
from tanktread.physics.planes.sample import Sample
from tanktread.physics.planes.window import Window
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.polylines import clamped
from tanktread.viewmodels.scenes.primitives import Fills, Glyphs, Lines, Primitive
from tanktread.viewmodels.scenes.solved import Atlas

SMALLEST_BODY = 3.0
"""In pixels of radius. A smaller cross-section is drawn as a dot of this size."""
_MARKS = 14
_ROUND = np.linspace(-np.pi, np.pi, 97)


@dataclass(frozen=True, eq=False)
class Half:
    """What was worked out above the axis for one side, which is 1 above the axis and −1 below."""

    atlas: Atlas
    side: int
    sample: Sample

    def placed(self, points: Complexes) -> Complexes:
        return points if self.side > 0 else points.conj()


def cross_sections(halves: list[Half], behind: list[float], window: Window) -> list[Primitive]:
    heights = [half.side * half.atlas.plane.height for half in halves]
    if window.pixel > 1 / SMALLEST_BODY:
        return [Glyphs("dot", 1j * np.array(heights), styles.BODY_EDGE, 2 * SMALLEST_BODY)]
    circles = [_circle(height, window) for height in heights]
    return [
        Lines([_circle(height, window) for height in behind], styles.BEHIND),
        Fills(circles, styles.BODY),
        Lines(circles, styles.BODY_EDGE),
    ]


def _circle(height: float, window: Window) -> Complexes:
    """A polygon, because a painter's own circles are visibly off when they are very large."""
    share = (window.width + window.height) / np.pi
    theta = _ROUND if share >= 1 else np.union1d(_ROUND, share * _ROUND)
    towards_window = np.angle(window.centre - 1j * height)
    return clamped(1j * height + np.exp(1j * (towards_window + theta)), window)


def mark_count(window: Window) -> int:
    """Doubles with the zoom, so that a few are always in view."""
    return _MARKS * 2 ** int(np.clip(np.log2(TURN / _MARKS / (45 * window.pixel)), 0, 11))


def traction_arrows(
    halves: list[Half], gain: float, window: Window
) -> tuple[list[Primitive], float]:
    count = 2 * mark_count(window)
    theta = np.arange(count) * (TURN / count)
    roots, forces = [], []
    for half in halves:
        plane: HalfPlane = half.atlas.plane
        seen = theta[window.distance(half.placed(plane.surface_point(theta))) == 0]
        roots.append(half.placed(plane.surface_point(seen)))
        forces.append(half.placed(gain * plane.surface_traction(seen)))
    root, force = np.concatenate(roots), np.concatenate(forces)
    longest = float(np.abs(force).max(initial=0))
    arrow = force * (min(0.9, 60 * window.pixel) / (longest or 1))
    shown = np.abs(arrow) > 4 * window.pixel
    root, arrow = root[shown], arrow[shown]
    return [
        Lines(list(np.column_stack([root, root + arrow])), styles.TRACTION),
        Glyphs("arrowhead", root + arrow, styles.TRACTION, 7.0, direction(arrow)),
    ], longest
