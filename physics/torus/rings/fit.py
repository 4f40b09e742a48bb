"""Fits one set of rings to the glider, to the pump, and to the motion of any company."""

from collections.abc import Sequence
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


GLIDER, PUMP, COMPANY = range(3)
"""These index a fit's cases. In the last, the company alone is towed, and the torus rests."""


class RingFit(NamedTuple):
    """Fitted rings. `strengths`, `surface` and `misfits` hold each case in turn.

    The torus's own rings and nodes come first, and then any of its company.
    """

    rings: Complexes
    strengths: Floats
    nodes: SurfaceNodes
    surface: Floats
    """This holds v_r, v_z, ω and ψ at the nodes."""
    strokes: tuple[StrokeFunction | None, ...]
    """Each part has a stroke, or None if its surface is frozen."""
    speeds: Floats
    """These are the strokes' values at the nodes."""
    misfits: Floats
    """These are the largest errors of the velocity at any node."""
    is_even: bool
    """This says whether the pump's streamlines mirror each other fore and aft."""
    harmonics: tuple[int, ...]
    """These are the highest harmonics in θ that each part's rings resolve everywhere."""
    own_rings: int
    own_nodes: int


def fit_rings(
    placements: Sequence[RingPlacement],
    shares: Sequence[int],
    strokes: Sequence[StrokeFunction | None],
    damping: float,
) -> RingFit:
    """Fit the rings' strengths to each part's stroke, or to its frozen surface if that is None.

    Each part has its share of pairs of rings. For the torus itself, None means the optimal stroke.
    """
    domain = placements[0].domain
    placed = [each.rings(share) for each, share in zip(placements, shares, strict=True)]
    each_nodes = [each.nodes(share) for each, share in zip(placements, shares, strict=True)]
    nodes = SurfaceNodes._make(map(np.concatenate, zip(*each_nodes, strict=True)))
    rings, own = [each for each, _ in placed], len(each_nodes[0].theta)
    each_speeds = [
        stroke(each.theta) if stroke else np.zeros(len(each.theta))
        for stroke, each in zip(strokes, each_nodes, strict=True)
    ]
    speeds, top_speed = np.concatenate(each_speeds), max(np.abs(u).max() for u in each_speeds)
    odd = np.concatenate([(each - each[::-1]) / 2 for each in each_speeds])
    is_even = domain.symmetry.fore_aft and bool(np.abs(odd).max() <= _ROUNDING * top_speed)
    is_halved = _is_halved(domain)
    is_split = is_halved and not is_even

    wanted = np.zeros((len(placements) + 1, 2, len(speeds)))
    wanted[GLIDER, V_Z] = wanted[COMPANY:, V_Z, own:] = -1
    wanted[PUMP] = _along(speeds - odd if is_halved else speeds, nodes)
    system = _System(domain, rings, nodes, (1, -1) if is_split else (1,), damping)
    strengths, surface = system.moving(wanted)
    if is_split:
        more, on_surface = system.moving(_along(odd, nodes)[None], parity=-1)
        strengths[PUMP] += more[0]
        surface[PUMP] += on_surface[0]
    if strokes[0] is None:
        # Towed with perfect slip, a body dissipates the least: that slip is the best stroke.
        (slipping,), (on_slipping,) = system.slipping(own)
        slip = ((on_slipping[V_Z] + 1 + 1j * on_slipping[V_R]) / nodes.tangents).real[:own]
        profile = SlipProfile(placements[0], slip)
        strokes, speeds[:own] = (profile, *strokes[1:]), slip / profile.outer_slip
        strengths[PUMP] = (slipping - strengths[GLIDER]) / profile.outer_slip
        surface[PUMP] = (on_slipping - surface[GLIDER]) / profile.outer_slip
    wanted[PUMP] = _along(speeds, nodes)
    misses = surface[:, :2] - wanted
    return RingFit(
        rings=np.concatenate(rings),
        strengths=strengths,
        nodes=nodes,
        surface=surface,
        strokes=tuple(strokes),
        speeds=speeds,
        misfits=np.hypot(misses[:, 0], misses[:, 1]).max(axis=1),
        is_even=is_even,
        harmonics=tuple(int(0.8 * np.pi / longest_step) for _, longest_step in placed),
        own_rings=len(rings[0]),
        own_nodes=own,
    )


def _is_halved(domain: HalfPlaneDomain) -> bool:
    """Return whether the mirror z → −z reverses the order of all the rings, and of the nodes."""
    return domain.symmetry.fore_aft and len(domain.parts) == 1


class _System:
    """The fields of each ring at each node. With fore-aft symmetry, half the nodes are enough.

    Its methods return the rings' strengths and the fields at all nodes, for each case.
    """

    def __init__(
        self,
        domain: HalfPlaneDomain,
        each_rings: Sequence[Complexes],
        nodes: SurfaceNodes,
        parities: tuple[int, ...],
        damping: float,
    ) -> None:
        self.has_mirror, rings = _is_halved(domain), np.concatenate(each_rings)
        self._nodes, self._damping = nodes, damping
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
        outward, start = np.zeros((len(each_rings), len(rings)), complex), 0
        for row, each in zip(outward, each_rings, strict=True):
            chords = np.concatenate(
                [each[1:2] - each[-1], each[2:] - each[:-2], each[:1] - each[-2]]
            )
            row[start : start + len(each)] = 1j * direction(chords)
            start += len(each)
        self._gauge = _GAUGE_WEIGHT / len(rings) * np.array([outward.imag, outward.real])
        if isinstance(surroundings, Cylinder):
            reflection = np.zeros((4, 2, len(points), len(rings)))
            tube.add_reflection(reflection, points, rings, surroundings.radius)
            for parity, fields in self._fields.items():
                fields += self._of(reflection, parity)

    def moving(self, velocities: Floats, parity: int = 1) -> tuple[Floats, Floats]:
        """Solve for a surface that moves with the given v_r and v_z."""
        fields, gauge = self._fields[parity], self._of(self._gauge, parity)
        strengths = least_squares(fields[:2], velocities[..., self._kept], gauge, self._damping)
        return self._whole(strengths, fields, parity)

    def slipping(self, count: int) -> tuple[Floats, Floats]:
        """Solve for towing at unit speed, with perfect slip at the first `count` nodes."""
        fields, gauge = self._fields[1], self._of(self._gauge, 1)
        nodes = SurfaceNodes._make(each[self._kept] for each in self._nodes)
        t_z, t_r = nodes.tangents.real[:, None], nodes.tangents.imag[:, None]
        bend = 2 * nodes.curvatures[:, None]
        # A derivative is weighted by the step, so that both conditions count alike.
        step = (nodes.areas / (2 * np.pi * nodes.points.imag))[:, None]
        through = t_z * fields[V_R] - t_r * fields[V_Z]
        shear = step * (fields[VORTICITY] + bend * (t_r * fields[V_R] + t_z * fields[V_Z]))
        blocks, targets = np.array([through, shear]), np.array([t_r, -step * bend * t_z])[..., 0]
        blocks[:, :, count:], targets[:, count:] = fields[:2, :, count:], [[0], [-1]]
        return self._whole(least_squares(blocks, targets[None], gauge, self._damping), fields, 1)

    def _of(self, per_ring: Floats, parity: int) -> Floats:
        return folded(per_ring, parity * _EVEN[:2]) if self.has_mirror else per_ring

    def _whole(self, strengths: Floats, fields: Floats, parity: int) -> tuple[Floats, Floats]:
        surface = (fields @ strengths.transpose(1, 2, 0)).sum(axis=1).transpose(2, 0, 1)
        if not self.has_mirror:
            return strengths, surface
        return unfolded(strengths, parity * _EVEN[:2]), unfolded(surface, parity * _EVEN)


def _along(speeds: Floats, nodes: SurfaceNodes) -> Floats:
    return speeds * np.array([nodes.tangents.imag, nodes.tangents.real])
