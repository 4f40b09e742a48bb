"""The body frame's ψ along normals, at knots between which it only rises or only falls."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.trapping.normals import Normals
from tanktread.physics.base.arrays import Complexes, Floats, Integers

# Knots are evenly spaced in log(height + `_SKIN`). A layer thinner than the first step needs no
# more, since ψ is so nearly a cubic there.
_SKIN, _LOG_STEP, _FEWEST_STEPS = 0.05, 0.25, 6
_KNOTS_AT_AXIS = 4
"""These close in on the axis, where ψ has no slope, and one cubic could miss a small peak."""
_HALVINGS = 36


class Knots(NamedTuple):
    """They are sorted by normal, and then by height."""

    normal: Integers
    heights: Floats
    psi: Floats
    slopes: Floats

    def sorted(self) -> "Knots":
        order = np.argsort(self.normal + 1j * self.heights, kind="stable")
        return Knots._make(each[order] for each in self)

    def joined(self, other: "Knots") -> "Knots":
        return Knots._make(map(np.concatenate, zip(self, other, strict=True))).sorted()

    @property
    def steps(self) -> Integers:
        """Return the indices of the knots that have another above them."""
        return np.flatnonzero(np.diff(self.normal) == 0)

    def cubics(self, steps: Integers) -> tuple[Floats, Floats, Floats]:
        """Return the coefficients of t, t² and t³ in ψ, as t goes from 0 to 1 along each step."""
        width, rise = (each[steps + 1] - each[steps] for each in (self.heights, self.psi))
        first, last = width * self.slopes[steps], width * self.slopes[steps + 1]
        return first, 3 * rise - 2 * first - last, first + last - 2 * rise

    def level_with(self, normal: Integers, heights: Floats) -> tuple[Integers, Floats]:
        """Return the steps that hold these points, and ψ there. One past an end is at that end."""
        steps = self.steps
        starts = self.normal[steps] + 1j * self.heights[steps]
        steps = steps[np.searchsorted(starts, normal + 1j * heights, side="right") - 1]
        low, high, (a, b, c) = self.heights[steps], self.heights[steps + 1], self.cubics(steps)
        t = (heights - low) / (high - low)
        within = self.psi[steps] + t * (a + t * (b + t * c))
        return steps, np.where(t < 1, within, self.psi[steps + 1])

    def height_at(self, steps: Integers, t: Floats) -> Floats:
        return self.heights[steps] + t * (self.heights[steps + 1] - self.heights[steps])


class Profiles:
    """Evaluates ψ along `normals`, and makes it exactly constant where the flow only nearly is."""

    def __init__(self, plane: StreamHalfPlane) -> None:
        self._plane, parts = plane, plane.domain.parts
        on_parts = plane.psi_at(np.concatenate([part.point(np.zeros(1)) for part in parts]))
        self._surface_psi = np.where([part.is_sphere for part in parts], 0.0, on_parts)
        self._drifts = np.array([bool(surface.drift) for surface in plane.surfaces])
        self._skins = _SKIN * np.minimum([part.section.half_length for part in parts], 1)

    def knots(self, normals: Normals) -> tuple[Knots, Floats]:
        """Return the knots, peaks and troughs included, and the error of ψ at each foot."""
        skins = self._skins[normals.parts]
        spans = np.log1p(normals.lengths / skins)
        counts = np.maximum(np.ceil(spans / _LOG_STEP), _FEWEST_STEPS).astype(int)
        sizes = counts + 1 + _KNOTS_AT_AXIS * normals.ends_on_axis
        normal, lasts = np.repeat(np.arange(len(sizes)), sizes), np.cumsum(sizes) - 1
        firsts = lasts + 1 - sizes
        to_go = counts[normal] - (np.arange(len(normal)) - firsts[normal])
        to_go = np.where(to_go > 0, to_go, 0.4 ** (1 - np.minimum(to_go, 0)))
        heights = skins[normal] * np.expm1(spans[normal] * (1 - to_go / counts[normal]))
        heights[lasts] = normals.lengths
        points = normals.feet[normal] + heights * normals.outward[normal]
        points[lasts] = self._plane.domain.nearest_fluid(points[lasts])
        psi, slopes = self._exact(points, normals.outward[normal])

        is_constant, constants = ~self._drifts[normals.parts], self._surface_psi[normals.parts]
        errors = np.where(is_constant, psi[firsts] - constants, 0)
        psi -= errors[normal] * _fading(normals, normal, heights)
        psi[firsts[is_constant]], psi[lasts[normals.ends_on_axis]] = constants[is_constant], 0
        knots = Knots(normal, heights, psi, slopes)
        for _ in range(2):  # The second pass corrects where the first cubics turned.
            steps, t = _turning_points(knots)
            turns = self._at(normals, errors, knots.normal[steps], knots.height_at(steps, t))
            knots = knots.joined(turns)
        return knots, errors

    def crossings(
        self, normals: Normals, errors: Floats, knots: Knots, steps: Integers, levels: Floats
    ) -> Floats:
        """Return the heights at which ψ takes the `levels`, each within one of the `steps`."""
        (a, b, c), wanted = knots.cubics(steps), levels - knots.psi[steps]
        t = np.full(len(steps), 0.5)
        for halving in range(2, _HALVINGS):
            t += np.sign(wanted) * np.sign(wanted - t * (a + t * (b + t * c))) * 0.5**halving
        near = self._at(normals, errors, knots.normal[steps], knots.height_at(steps, t))
        # Beside a peak the slope vanishes, so Newton's step must be held within the knots.
        room = (knots.heights[steps + 1] - knots.heights[steps]) * np.minimum(t, 1 - t)
        return near.heights + np.clip((levels - near.psi) / (near.slopes + 1e-200), -room, room)

    def _at(self, normals: Normals, errors: Floats, normal: Integers, heights: Floats) -> Knots:
        outward = normals.outward[normal]
        psi, slopes = self._exact(normals.feet[normal] + heights * outward, outward)
        psi -= errors[normal] * _fading(normals, normal, heights)
        return Knots(normal, heights, psi, slopes)

    def _exact(self, points: Complexes, outward: Complexes) -> tuple[Floats, Floats]:
        if not len(points):
            return np.empty(0), np.empty(0)
        plane, points = self._plane, points.real + 1j * np.abs(points.imag)
        fields = plane.meridian(points, with_vorticity=False)
        gradient = 1j * plane.flux_weight(points.imag) * (fields.velocity + plane.stream)
        return plane.body_psi(points, fields), (gradient * outward.conj()).real


def _fading(normals: Normals, normal: Integers, heights: Floats) -> Floats:
    """Return the share of a foot's error that is taken from ψ at these heights above it."""
    shares = np.minimum(heights / np.minimum(normals.lengths[normal], 1), 1)
    return (1 - shares**2) ** 2


def _turning_points(knots: Knots) -> tuple[Integers, Floats]:
    """Return each step in which the cubic turns, with the t at which it does. It may turn twice."""
    steps = knots.steps
    a, b, c = knots.cubics(steps)
    discriminant = b * b - 3 * a * c
    q = -(b + np.copysign(np.sqrt(np.abs(discriminant)), b))
    with np.errstate(divide="ignore", invalid="ignore"):
        t = np.array([q / (3 * c), a / q])
    is_inside = (discriminant > 0) & (t > 1e-9) & (t < 1 - 1e-6)
    return np.array([steps, steps])[is_inside], t[is_inside]
