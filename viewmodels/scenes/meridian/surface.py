"""The cross-sections in a mirror plane: their outlines, marks and traction."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.slices import HalfPlaneCache
from tanktread.physics.base.arrays import TURN, Complexes, Floats, direction
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.section import Circle, PlacedSection
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.polylines import clamped
from tanktread.viewmodels.scenes.common.primitives import Fills, Glyphs, Lines, Primitive, Text

SMALLEST_BODY = 3.0
"""A cross-section with a radius of fewer pixels than this is drawn as a dot of this radius."""
_MARKS, _FEWEST_MARKS = 5, 2
_ROOM_FOR_ALL_MARKS = 18  # pixels to the unit a; in less, five arrows run together
_ROOM_FOR_A_LABEL = 32  # pixels from the middle of a section to its edge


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
    behind = [(half, half.domain.parts[0]) for half in halves if half not in cut]
    # A sphere's circle crosses the axis, so one half draws all of it.
    parts = [
        (half, part)
        for half in cut
        for part in half.domain.parts
        if half is cut[0] or not part.is_sphere
    ]

    def outlines(chosen: list[tuple[Half, PlacedSection]]) -> list[Complexes]:
        return [_outline(half, part, bounds) for half, part in chosen if not _is_dot(part, bounds)]

    dots = [half.placed(np.array([part.centre])) for half, part in parts if _is_dot(part, bounds)]
    solids = outlines(parts)
    primitives: list[Primitive] = [
        Lines(outlines(behind), styles.BEHIND),
        Fills(solids, styles.BODY),
        Lines(solids, styles.BODY_EDGE),
    ]
    if company := outlines([(half, part) for half, part in parts if part in half.domain.parts[1:]]):
        primitives.append(Lines(company, styles.COMPANY_EDGE))  # in the colour that it has in 3D
    if dots:
        primitives.append(Glyphs("dot", np.concatenate(dots), styles.BODY_EDGE, 2 * SMALLEST_BODY))
    return primitives


def links(halves: list[Half]) -> Lines:
    """Draw the shortest link from a held cargo to each cross-section of the torus."""
    return Lines([half.placed(shortest_link(*half.domain.parts)) for half in halves], styles.LINK)


def shortest_link(torus: PlacedSection, cargo: PlacedSection) -> Complexes:
    """Return the ends of the shortest line from the torus to the cargo."""
    on_torus = torus.centre + torus.section.nearest_point(np.array([cargo.centre - torus.centre]))
    return np.append(on_torus, cargo.point(cargo.nearest_angle(on_torus)))


def _is_dot(part: PlacedSection, bounds: ViewBounds) -> bool:
    size = max(part.section.half_length, part.section.half_height)
    return size < SMALLEST_BODY * bounds.pixel


def gain_labels(halves: list[Half], steering: complex, bounds: ViewBounds) -> list[Primitive]:
    """Write in each cross-section, if there is room, how much faster steering makes its skin."""
    labels: list[Primitive] = []
    for half in halves:
        centre, section = 1j * half.side * half.domain.height, half.domain.section
        room = -float(section.distance(np.zeros(1, complex))[0]) / bounds.pixel
        if room > _ROOM_FOR_A_LABEL and bounds.distance(np.array([centre]))[0] == 0:
            gain = f"{round(1 + half.side * steering.real, 2):g}".replace("-", "−")
            labels.append(Text(f"×{gain}", centre, styles.MARK, size=11.0))
    return labels


def _outline(half: Half, part: PlacedSection, bounds: ViewBounds) -> Complexes:
    """Return a section as a polygon, with extra corners near the middle of a close view."""
    nearest = part.nearest_angle(half.placed(np.array([bounds.centre])))
    is_round = isinstance(part.section, Circle) and part.section.radius <= 1
    whole = np.linspace(-np.pi, np.pi, 97 if is_round else 2 * part.section.sample_count + 1)
    share = (bounds.width + bounds.height) / np.pi / part.section.stretch(nearest)[0]
    theta = whole if share >= 1 else np.union1d(whole, share * whole)
    return clamped(half.placed(part.point(nearest + theta)), bounds)


def mark_count(bounds: ViewBounds) -> int:
    """Return the number of marks, which doubles with the zoom so that a few are in view."""
    if bounds.pixel > 1 / _ROOM_FOR_ALL_MARKS:
        return _FEWEST_MARKS
    return _MARKS * 2 ** int(np.clip(np.log2(TURN / _MARKS / (70 * bounds.pixel)), 0, 11))


def traction_arrows(
    halves: list[Half], gain: float, bounds: ViewBounds
) -> tuple[list[Primitive], float]:
    count = 6 * mark_count(bounds)
    roots, forces = [], []
    for half in halves:
        plane = half.cache.plane
        for surface in plane.surfaces:
            theta = _spread_over(surface.part, count)
            seen = theta[bounds.distance(half.placed(surface.part.point(theta))) == 0]
            roots.append(half.placed(surface.part.point(seen)))
            forces.append(half.placed(gain * plane.traction_on(surface, seen)))
    root, force = np.concatenate(roots), np.concatenate(forces)
    longest = float(np.abs(force).max(initial=0))
    arrow = force * (min(0.9, 60 * bounds.pixel) / (longest or 1))
    shown = np.abs(arrow) > 4 * bounds.pixel
    root, arrow = root[shown], arrow[shown]
    return [
        Lines(list(np.column_stack([root, root + arrow])), styles.TRACTION),
        Glyphs("arrowhead", root + arrow, styles.TRACTION, 7.0, direction(arrow)),
    ], longest


def _spread_over(part: PlacedSection, count: int) -> Floats:
    """Return `count` even angles round a section, or as closely spaced ones over half a sphere."""
    if not part.is_sphere:
        return np.arange(count) * (TURN / count)
    count = max(round(count * part.section.half_length / 2), 3)
    return (np.arange(count) + 0.5) * (np.pi / count) - np.pi / 2
