"""The straight swimmer's flow, plus those that vary round the axis."""

import math
from collections.abc import Hashable
from functools import cached_property
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from tanktread.physics.analysis.planes.grid import FittedGrid
from tanktread.physics.analysis.planes.half_plane import MeridianFields
from tanktread.physics.base.arrays import TURN, Complexes, Floats, direction
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.flow import Flow, surface_margin
from tanktread.physics.base.modes import Frame
from tanktread.physics.torus.revolved import RevolvedFlow
from tanktread.physics.torus.rings.flow import RingFlow
from tanktread.physics.torus.rings.patches import by_patches
from tanktread.physics.torus.steered import kernel
from tanktread.physics.torus.steered.fit import PUMPING, SLIDING, TILTING, WaveFit
from tanktread.physics.torus.steered.kernel import ALL_FIELDS, FOR_PICTURES, summed_fields
from tanktread.physics.torus.steered.solver import WaveSolver

_REMEMBERED_BYTES = 24_000_000
_ENTRY_BYTES = 100_000
"""No entry counts for less than this, as each keeps its source alive."""


class SteeredFlow(Flow):
    """An `axial` flow, plus sliding, tilting and pumping in the given `amounts`.

    Each amount is x + iy, and points to the azimuth where its flow's cosine is 1. So that of
    sliding is the velocity across the axis, and that of tilting points to the side that advances.
    """

    def __init__(self, axial: RevolvedFlow, waves: WaveSolver, amounts: Complexes) -> None:
        self.axial, self.waves, self.amounts = axial, waves, amounts
        self.domain, self.stream = axial.domain, axial.stream
        sliding, tilting = complex(amounts[SLIDING]), complex(amounts[TILTING])
        self.drift = np.array([sliding.real, sliding.imag, 0]) + 0.0
        self.rotation = np.array([-tilting.imag, tilting.real, 0]) + 0.0
        self._grids: dict[float, FittedGrid] = {}

    @cached_property
    def _exact(self) -> RevolvedFlow:
        """Return the axial flow, with its pressure as exact on the surface as that of the rest."""
        axial = self.axial
        return axial.with_fit(self.waves.axial_fit) if isinstance(axial, RingFlow) else axial

    def grid(self, density: float) -> FittedGrid:
        """Return the axial flow's grid, as one object for both halves of a plane."""
        if density not in self._grids:
            self._grids[density] = self.axial.grid(density)
        return self._grids[density]

    def gain(self, azimuth: Floats) -> Floats:
        """Return the factor on the stroke at each azimuth."""
        return 1 + (self.amounts[PUMPING] * np.exp(-1j * azimuth)).real

    def turning(self, points: Floats) -> Floats:
        return self.drift + np.cross(self.rotation, points)

    def velocity(self, points: Floats, tolerance: float) -> Floats:
        fields, outward = self._round_the_axis(points, kernel.FOR_FITS, tolerance / 2)
        parts = fields[kernel.V_R].real, fields[kernel.V_PHI].imag, fields[kernel.V_Z].real
        axial = self.axial if tolerance else self._exact
        return axial.velocity(points, tolerance / 2) + _cartesian(outward, *parts)

    def pressure(self, points: Floats) -> Floats:
        fields, _ = self._round_the_axis(points, FOR_PICTURES)
        return self._exact.pressure(points) + fields[kernel.PRESSURE].real

    def vorticity(self, points: Floats) -> Floats:
        fields, outward = self._round_the_axis(points, ALL_FIELDS)
        parts = fields[kernel.CURL_R].imag, fields[kernel.CURL_PHI].real, fields[kernel.CURL_Z].imag
        return self._exact.vorticity(points) + _cartesian(outward, *parts)

    def traction(self, points: Floats) -> Floats:
        """Return σ·n = −p n + (ω − 2W) × n, plus the terms of the stroke where it acts."""
        meridian, outward = _to_meridian(points)
        theta = self.domain.surface_angle(meridian)
        place, normal = self.domain.surface_point(theta), self.domain.section.normal(theta)
        surface, normals = (_cartesian(outward, z.imag, 0, z.real) for z in (place, normal))
        fields = self._exact.meridian(place)
        of_flow = -(fields.pressure - 1j * fields.vorticity) * normal
        of_stroke = self.gain(np.angle(outward)) * (self._exact.surface_traction(theta) - of_flow)
        return (
            np.cross(self.vorticity(surface) - 2 * self.rotation, normals)
            - self.pressure(surface)[:, None] * normals
            + _cartesian(outward, of_stroke.imag, 0, of_stroke.real)
        )

    def stream_function(self, points: Floats, frame: Frame) -> Floats:
        raise InputError(
            "a torus that is steered or leans has no stream function, as its flow is not "
            "axisymmetric"
        )

    def slip(self) -> float:
        count = min(4 * len(self.waves.for_fields(0).rings), 1024)
        theta = np.union1d(self.waves.layout.angles(count)[0], np.arange(360) * (TURN / 360))
        places, tangents = self.domain.surface_point(theta), self.domain.section.tangent(theta)
        z, r = places.real, places.imag
        sliding, tilting, pumping = self.amounts.conj()
        across, slip = sliding + tilting * z, pumping * self.waves.stroke(theta % TURN)
        wanted = across + slip * tangents.imag, -across, slip * tangents.real - tilting * r
        misses = self._waves_at(places, kernel.FOR_FITS, 0.0)[: kernel.CURL_PHI] - wanted
        return self._exact.slip() + float(np.linalg.norm(misses, axis=0).max())

    def in_half_planes(self, points: Complexes, tolerance: float) -> tuple[MeridianFields, Floats]:
        """Return the axial flow's fields, and those of a unit of each other flow.

        A picture asks for the same points whatever the steering, so the answers are remembered.
        """
        axial = _axial_fields(self.axial if tolerance else self._exact, points, tolerance)
        places = np.where(np.isnan(axial.pressure), 0, points)  # the axis is in the fluid
        return axial, _unit_fields(self._fit_within(tolerance), places, tolerance)

    def _fit_within(self, tolerance: float) -> WaveFit:
        top_speeds = self.waves.best[0].top_speeds
        # The floor keeps all usual steering to one fit.
        size = max(float(np.abs(self.amounts) @ top_speeds), 4 * top_speeds[PUMPING], 1e-300)
        return self.waves.for_fields(tolerance / size)

    def _round_the_axis(
        self, points: Floats, count: int, tolerance: float = 0.0
    ) -> tuple[Complexes, Complexes]:
        """Return each field's cosine + i·sine part at Cartesian points, and their exp(iφ)."""
        meridian, outward = _to_meridian(points)
        fluid = self.domain.is_fluid(meridian, surface_margin(self.domain.height))
        fields = np.zeros((count, len(points)), complex)  # the axial flow is NaN in the body
        if fluid.any():
            fields[:, fluid] = self._waves_at(meridian[fluid], count, tolerance) * outward[fluid]
        return fields, outward

    def _waves_at(self, points: Complexes, count: int, tolerance: float) -> Complexes:
        fit = self._fit_within(tolerance)
        strengths = np.tensordot([self.amounts.real, -self.amounts.imag], fit.strengths, 1)
        real, imaginary = summed_fields(points, fit.rings, strengths, count)
        return real + 1j * imaginary


def _to_meridian(points: Floats) -> tuple[Complexes, Complexes]:
    outward = points[:, 0] + 1j * points[:, 1]
    return points[:, 2] + 1j * np.abs(outward), direction(outward)


def _cartesian(outward: Complexes, radial: Floats, around: Floats | float, axial: Floats) -> Floats:
    across = (radial + 1j * around) * outward
    return np.column_stack([across.real, across.imag, axial])


def _size(fields: MeridianFields | Floats) -> int:
    return _ENTRY_BYTES + sum(each.nbytes for each in fields)


def _key(source: RevolvedFlow | WaveFit, points: Complexes, tolerance: float) -> Hashable:
    return source, points.tobytes(), tolerance


@cached(LRUCache(_REMEMBERED_BYTES, _size), _key, Lock())
def _axial_fields(flow: RevolvedFlow, points: Complexes, tolerance: float) -> MeridianFields:
    return flow.meridian(points, tolerance)


@cached(LRUCache(_REMEMBERED_BYTES, _size), _key, Lock())
def _unit_fields(fit: WaveFit, points: Complexes, tolerance: float) -> Floats:
    """Return the fields of the three flows at points in the fluid, in the shape (3, 5, points)."""

    def exact(places: Complexes) -> Floats:
        fields = summed_fields(places, fit.rings, fit.strengths, FOR_PICTURES)
        return fields.reshape(len(fit.strengths) * FOR_PICTURES, len(places))

    terms = max(math.ceil(-1.3 * math.log10(fit.misfit + 1e-16)), 4)
    fields = by_patches(exact, points, fit.rings, terms, 0) if tolerance else exact(points)
    return fields.reshape(len(fit.strengths), FOR_PICTURES, len(points))
