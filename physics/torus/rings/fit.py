"""Fits one set of rings to the glider and to the pump."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, direction
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.rings import tube
from tanktread.physics.torus.rings.kernel import V_R, V_Z, VORTICITY, ring_fields
from tanktread.physics.torus.rings.layout import RingPlacement, SurfaceNodes
from tanktread.physics.torus.rings.least_squares import folded, least_squares, unfolded
from tanktread.physics.torus.rings.slip import SlipProfile

_EVEN = np.array([-1.0, 1.0, 1.0, 1.0])
"""The mirror z → −z multiplies v_r, v_z, ω and ψ by these signs, if the stroke is even in θ."""
_ROUNDING = 1e-14
_GAUGE_WEIGHT = 1e-3
_PAIRS_AT_ONCE = 2500
"""This counts (point, ring) pairs. Larger temporary arrays would be slow to allocate each time."""


class RingFit(NamedTuple):
    """Fitted rings. `strengths`, `surface` and `misfits` hold the glider's and then the pump's."""

    rings: Complexes
    strengths: Floats
    nodes: SurfaceNodes
    surface: Floats
    """This holds v_r, v_z, ω and ψ at the nodes."""
    stroke: StrokeFunction
    speeds: Floats
    """These are the stroke's values at the nodes."""
    misfits: Floats
    """These are the largest errors of the velocity at any node."""
    is_even: bool
    """This says whether the pump's streamlines mirror each other fore and aft."""
    harmonic: int
    """This is the highest harmonic in θ that the rings resolve everywhere."""


def fit_rings(layout: RingPlacement, pairs: int, stroke: StrokeFunction | None) -> RingFit:
    """Fit the rings' strengths to the surface's velocity. No `stroke` means the optimal one."""
    (rings, longest_step), nodes = layout.rings(pairs), layout.nodes(pairs)
    towed = np.zeros((2, len(nodes.theta))) - [[0], [1]]
    has_mirror = layout.domain.symmetry.fore_aft
    if stroke is None:
        system = _System(layout.domain, rings, nodes, (1,))
        # Towed with perfect slip, a body dissipates the least: that slip is the best stroke.
        (glider,), (on_glider,) = system.moving(towed[None])
        (slipping,), (on_slipping,) = system.slipping()
        slip = ((on_slipping[V_Z] + 1 + 1j * on_slipping[V_R]) / nodes.tangents).real
        stroke = profile = SlipProfile(layout, slip)
        speeds, is_even = slip / profile.outer_slip, has_mirror
        strengths = np.array([glider, (slipping - glider) / profile.outer_slip])
        surface = np.array([on_glider, (on_slipping - on_glider) / profile.outer_slip])
    else:
        speeds = stroke(nodes.theta)
        odd = (speeds - speeds[::-1]) / 2
        is_even = has_mirror and np.abs(odd).max() <= _ROUNDING * np.abs(speeds).max()
        even, is_split = speeds - odd if has_mirror else speeds, has_mirror and not is_even
        system = _System(layout.domain, rings, nodes, (1, -1) if is_split else (1,))
        strengths, surface = system.moving(np.array([towed, _along(even, nodes)]))
        if is_split:
            more, on_surface = system.moving(_along(odd, nodes)[None], parity=-1)
            strengths[1] += more[0]
            surface[1] += on_surface[0]
    misses = surface[:, :2] - np.array([towed, _along(speeds, nodes)])
    misfits = np.hypot(misses[:, 0], misses[:, 1]).max(axis=1)
    harmonic = int(0.8 * np.pi / longest_step)
    return RingFit(
        rings, strengths, nodes, surface, stroke, speeds, misfits, bool(is_even), harmonic
    )


class _System:
    """The fields of each ring at each node. With fore-aft symmetry, half the nodes are enough.

    Its methods return the rings' strengths and the fields at all nodes, for each case.
    """

    def __init__(
        self,
        domain: HalfPlaneDomain,
        rings: Complexes,
        nodes: SurfaceNodes,
        parities: tuple[int, ...],
    ) -> None:
        self.has_mirror = domain.symmetry.fore_aft
        self._nodes = nodes
        self._kept = slice(len(nodes.theta) // 2 if self.has_mirror else None)
        points, surroundings = nodes.points[self._kept], domain.space.surroundings
        shape = 4, 2, len(points), len(rings) // (2 if self.has_mirror else 1)
        self._fields = {parity: np.empty(shape) for parity in parities}
        step = max(_PAIRS_AT_ONCE // len(rings), 1)
        for start in range(0, len(points), step):
            rows = slice(start, start + step)
            block = ring_fields(points[rows], rings, surroundings)[:4]
            for parity, fields in self._fields.items():
                fields[:, :, rows] = self._of(block, parity)
        # Forces that press evenly outwards move no fluid, so rounding alone would set their size.
        outward = _GAUGE_WEIGHT * direction(rings - 1j * domain.height) / len(rings)
        self._gauge = np.array([outward.imag, outward.real])[:, None]
        if isinstance(surroundings, Cylinder):
            reflection = np.zeros((4, 2, len(points), len(rings)))
            tube.add_reflection(reflection, points, rings, surroundings.radius)
            for parity, fields in self._fields.items():
                fields += self._of(reflection, parity)

    def moving(self, velocities: Floats, parity: int = 1) -> tuple[Floats, Floats]:
        """Solve for a surface that moves with the given v_r and v_z."""
        fields, gauge = self._fields[parity], self._of(self._gauge, parity)
        strengths = least_squares(fields[:2], velocities[..., self._kept], gauge)
        return self._whole(strengths, fields, parity)

    def slipping(self) -> tuple[Floats, Floats]:
        """Solve for towing at unit speed, with no flow through the surface and no shear."""
        fields, gauge = self._fields[1], self._of(self._gauge, 1)
        nodes = SurfaceNodes._make(each[self._kept] for each in self._nodes)
        t_z, t_r = nodes.tangents.real[:, None], nodes.tangents.imag[:, None]
        bend = 2 * nodes.curvatures[:, None]
        # A derivative is weighted by the step, so that both conditions count alike.
        step = (nodes.areas / (2 * np.pi * nodes.points.imag))[:, None]
        through = t_z * fields[V_R] - t_r * fields[V_Z]
        shear = step * (fields[VORTICITY] + bend * (t_r * fields[V_R] + t_z * fields[V_Z]))
        targets = np.array([t_r, -step * bend * t_z])[None, ..., 0]
        return self._whole(least_squares(np.array([through, shear]), targets, gauge), fields, 1)

    def _of(self, per_ring: Floats, parity: int) -> Floats:
        return folded(per_ring, parity * _EVEN[:2]) if self.has_mirror else per_ring

    def _whole(self, strengths: Floats, fields: Floats, parity: int) -> tuple[Floats, Floats]:
        surface = (fields @ strengths.transpose(1, 2, 0)).sum(axis=1).transpose(2, 0, 1)
        if not self.has_mirror:
            return strengths, surface
        return unfolded(strengths, parity * _EVEN[:2]), unfolded(surface, parity * _EVEN)


def _along(speeds: Floats, nodes: SurfaceNodes) -> Floats:
    return speeds * np.array([nodes.tangents.imag, nodes.tangents.real])
