"""The cross-sections in a mirror plane: their outlines, marks and traction."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.slices import HalfPlaneCache
from tanktread.physics.base.arrays import TURN, Complexes, direction
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.polylines import clamped
from tanktread.viewmodels.scenes.common.primitives import Fills, Glyphs, Lines, Primitive, Text

SMALLEST_BODY = 3.0
"""A cross-section with a radius of fewer pixels than this is drawn as a dot of this radius."""
_MARKS = 5
_ROOM_FOR_A_LABEL = 26  # pixels from the middle of a section to its edge
_ROUND = np.linspace(-np.pi, np.pi, 97)


@dataclass(frozen=True, eq=False)
class Half:
    """One half of a plane, computed as if above the axis. `side` is 1 above, and −1 below."""

    cache: HalfPlaneCache
    side: int
    sample: FieldGrid

    @property
    def domain(self) -> HalfPlaneDomain:
        return self.cache.plane.domain

    def placed(self, points: Complexes) -> Complexes:
        return points if self.side > 0 else points.conj()


def cross_sections(halves: list[Half], bounds: ViewBounds) -> list[Primitive]:
    """Draw the cross-sections. If the plane passes between spheres, the one behind is dotted."""
    cut = [half for half in halves if half.domain.cuts_body]
    if bounds.pixel > 1 / SMALLEST_BODY:
        heights = np.array([half.side * half.domain.height for half in cut])
        return [Glyphs("dot", 1j * heights, styles.BODY_EDGE, 2 * SMALLEST_BODY)]
    outlines = [_outline(half, bounds) for half in cut]
    return [
        Lines([_outline(half, bounds) for half in halves if half not in cut], styles.BEHIND),
        Fills(outlines, styles.BODY),
        Lines(outlines, styles.BODY_EDGE),
    ]


def gain_labels(halves: list[Half], steering: complex, bounds: ViewBounds) -> list[Primitive]:
    """Write in each cross-section, if there is room, how much faster steering makes its skin."""
    labels: list[Primitive] = []
    for half in halves:
        centre, section = 1j * half.side * half.domain.height, half.domain.section
        room = -float(section.distance(np.zeros(1, complex))[0]) / bounds.pixel
        if room > _ROOM_FOR_A_LABEL and bounds.distance(np.array([centre]))[0] == 0:
            gain = f"{round(1 + half.side * steering.real, 2):g}".replace("-", "−")
            labels.append(Text(f"×{gain}", centre, styles.MARK))
    return labels


def _outline(half: Half, bounds: ViewBounds) -> Complexes:
    """Return the section as a polygon, with extra corners near the middle of a close view."""
    share = (bounds.width + bounds.height) / np.pi
    theta = _ROUND if share >= 1 else np.union1d(_ROUND, share * _ROUND)
    nearest = half.domain.surface_angle(half.placed(np.array([bounds.centre])))
    return clamped(half.placed(half.domain.surface_point(nearest + theta)), bounds)


def mark_count(bounds: ViewBounds) -> int:
    """Return the number of marks, which doubles with the zoom so that a few are in view."""
    return _MARKS * 2 ** int(np.clip(np.log2(TURN / _MARKS / (70 * bounds.pixel)), 0, 11))


def traction_arrows(
    halves: list[Half], gain: float, bounds: ViewBounds
) -> tuple[list[Primitive], float]:
    count = 6 * mark_count(bounds)
    theta = np.arange(count) * (TURN / count)
    roots, forces = [], []
    for half in halves:
        plane = half.cache.plane
        seen = theta[bounds.distance(half.placed(half.domain.surface_point(theta))) == 0]
        roots.append(half.placed(half.domain.surface_point(seen)))
        forces.append(half.placed(gain * plane.surface_traction(seen)))
    root, force = np.concatenate(roots), np.concatenate(forces)
    longest = float(np.abs(force).max(initial=0))
    arrow = force * (min(0.9, 60 * bounds.pixel) / (longest or 1))
    shown = np.abs(arrow) > 4 * bounds.pixel
    root, arrow = root[shown], arrow[shown]
    return [
        Lines(list(np.column_stack([root, root + arrow])), styles.TRACTION),
        Glyphs("arrowhead", root + arrow, styles.TRACTION, 7.0, direction(arrow)),
    ], longest
