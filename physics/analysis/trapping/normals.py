"""The normals of the bodies' surfaces, each as far as its own foot is the nearest point."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers, Mask
from tanktread.physics.geometry.domain import HalfPlaneDomain

_MOST_SHRINKINGS = 40
_FIRST_ANGLE = 0.0123  # so that no normal lies in a plane of symmetry, where ψ may be all rounding


class Normals(NamedTuple):
    places: Floats
    """These rise from 2k to 2k + 1 round the outline of the part with the index k."""
    feet: Complexes
    outward: Complexes
    curvatures: Floats
    widths: Floats
    """These are the lengths of the outline per unit of place."""
    lengths: Floats
    facing: Floats
    """Each ends where the normal from this place does, or if that is NaN, where the fluid does."""

    @property
    def parts(self) -> Integers:
        return (self.places // 2).astype(int)

    @property
    def ends(self) -> Complexes:
        return self.feet + self.lengths * self.outward

    @property
    def ends_on_axis(self) -> Mask:
        return self.ends.imag < 1e-12 * (self.lengths + self.feet.imag)

    def volume_below(self, index: Integers, heights: Floats) -> Floats:
        """Return the volume per unit of place, up to `heights` on the normals with that `index`."""
        h, r, slope = heights, self.feet.imag[index], self.outward.imag[index]
        bend = self.curvatures[index]
        swept = h * (r + h * (slope + bend * r) / 2 + h * h * bend * slope / 3)
        return TURN * self.widths[index] * swept


def normals_at(domain: HalfPlaneDomain, places: Floats, reach: float) -> Normals:
    """Return the normals at ascending `places`. None is longer than `reach`."""
    pieces = []
    for index, (part, (first, span)) in enumerate(zip(domain.parts, _angles(domain), strict=True)):
        curve = part.section.at(first + span * (places[places // 2 == index] - 2 * index))
        feet, lengths = part.centre + curve.points, np.full(len(curve.points), reach)
        for inward, offset in domain.edges_round(part):
            gaps = (feet * np.conj(inward)).real + offset
            nearing = np.maximum(-(curve.normals * np.conj(inward)).real, 1e-100)
            lengths = np.minimum(lengths, gaps / nearing)
        pieces.append((feet, curve.normals, curve.curvatures, span * curve.stretches, lengths))
    feet, outward, curvatures, widths, lengths = map(np.concatenate, zip(*pieces, strict=True))
    normals = Normals(places, feet, outward, curvatures, widths, lengths, np.nan * places)
    if not domain.is_one_convex_part:
        _end_halfway_to_other_surfaces(domain, normals)
    return normals


def _angles(domain: HalfPlaneDomain) -> list[tuple[float, float]]:
    """Return the first θ of each part, and the range of θ that follows it."""
    return [(-np.pi / 2, np.pi) if at.is_sphere else (_FIRST_ANGLE, TURN) for at in domain.parts]


def _end_halfway_to_other_surfaces(domain: HalfPlaneDomain, normals: Normals) -> None:
    """Shrink the circle that touches each foot, about the normal's end, until it cuts no solid."""
    index = np.arange(len(normals.places))
    for _ in range(_MOST_SHRINKINGS):
        centres = normals.ends[index]
        places, nearest = _nearest_surface(domain, centres)
        cuts = np.abs(nearest - centres) < (1 - 1e-9) * normals.lengths[index]
        if not cuts.any():
            break
        index = index[cuts]
        chords = nearest[cuts] - normals.feet[index]
        rises = (chords * normals.outward[index].conj()).real
        normals.lengths[index], normals.facing[index] = (
            np.abs(chords) ** 2 / (2 * rises),
            places[cuts],
        )


def _nearest_surface(domain: HalfPlaneDomain, points: Complexes) -> tuple[Floats, Complexes]:
    """Return the place and the point of any part's outline that is nearest to each point."""
    places, found = [], []
    for index, (part, (first, span)) in enumerate(zip(domain.parts, _angles(domain), strict=True)):
        theta = part.nearest_angle(points)
        from_middle = (theta - first - span / 2 + np.pi) % TURN - np.pi
        places.append(2 * index + np.clip(0.5 + from_middle / span, 0, 1))
        found.append(part.point(theta))
    nearest = np.abs(np.array(found) - points).argmin(axis=0)
    return np.choose(nearest, places), np.choose(nearest, found)
