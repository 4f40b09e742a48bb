"""Fits one set of rings to the three flows that vary round the axis."""

from dataclasses import dataclass

import numpy as np

from tanktread.physics.base.accuracy import NEARLY_ZERO
from tanktread.physics.base.arrays import EPSILON, Complexes, Floats, in_chunks
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.rings.layout import RingPlacement, SurfaceNodes
from tanktread.physics.torus.rings.least_squares import folded, least_squares, unfolded
from tanktread.physics.torus.steered.kernel import CURL_PHI, FOR_FITS, wave_fields

SLIDING, TILTING, PUMPING = range(3)
"""In these flows the frozen body moves along x, it turns about y, or it is held while its surface
moves at u(θ) cos φ."""

_DEPTH_SHARE = 2 / 3
_AS_SLIDING = np.array([1.0, 1.0, -1.0, -1.0])
"""The mirror z → −z multiplies v_r, v_φ, v_z and ω_φ of the sliding body by these signs."""
_ROUNDING = 1e-14
_PAIRS_AT_ONCE = 4000


class ShallowPlacement(RingPlacement):
    """Rings that lie nearer the surface than usual, so that the pressure there converges sooner."""

    def pairs(self, crowding: float) -> int:
        return super().pairs(crowding / _DEPTH_SHARE)

    def rings(self, pairs: int) -> tuple[Complexes, float]:
        rings, longest_step = super().rings(pairs)
        above = self.domain.surface_point(self.angles(2 * pairs)[0])
        return above + _DEPTH_SHARE * (rings - above), longest_step


@dataclass(frozen=True, eq=False)
class WaveFit:
    """Fitted rings, and what follows from them. Pairs are of sliding and of tilting."""

    rings: Complexes
    strengths: Floats
    """The shape is (flows, parts of the force, rings)."""
    misfit: float
    """This is the largest error of a velocity at a node, over that flow's top speed."""
    top_speeds: Floats
    is_even: bool
    """This says whether the body and its stroke are both even fore and aft."""
    resistance: Floats
    """This matrix turns the two rigid motions into the force and the torque that they need."""
    motion: Floats
    """These are the free body's two rigid motions, for a `steer` of 1."""
    motion_scales: Floats
    power: float
    """This is what a `steer` of 1 adds to the free body's power."""
    rounding: float
    harmonic: int
    """This is the highest harmonic in θ that the rings resolve everywhere."""

    def distance(self, other: "WaveFit") -> float:
        """Return the largest relative difference between these results and the `other`."""
        sizes = np.sqrt(self.resistance.diagonal())
        return max(
            float(np.abs((self.resistance - other.resistance) / np.outer(sizes, sizes)).max()),
            float((np.abs(self.motion - other.motion) / (self.motion_scales + 1e-300)).max()),
            abs(self.power - other.power) / (abs(self.power) or 1),
        )


def fit_waves(layout: RingPlacement, pairs: int, stroke: StrokeFunction) -> WaveFit:
    (rings, longest_step), nodes = layout.rings(pairs), layout.nodes(pairs)
    speeds = stroke(nodes.theta)
    slip = speeds * np.array([nodes.tangents.imag, 0 * speeds, nodes.tangents.real])
    targets = np.array([*_rigid(nodes.points), slip])
    has_mirror = layout.domain.symmetry.fore_aft
    is_even = has_mirror and np.abs(speeds - speeds[::-1]).max() <= _ROUNDING * np.abs(speeds).max()
    strengths, surface = (_by_halves if has_mirror else _whole)(nodes.points, rings, targets)

    # A force that varies as cos φ does half the work of an even one.
    forces = np.einsum("mpr,fpr->mf", _rigid(rings), strengths) / 2
    resistance = forces[:, :PUMPING] * (np.eye(2) if has_mirror else 1)
    motion = np.linalg.solve(resistance, -forces[:, PUMPING]) * [not is_even, 1] + 0.0
    shears = surface[:, CURL_PHI] - [[0], [2], [0]]  # the tilting body's own turning shears nothing
    shears[PUMPING] += 2 * nodes.curvatures * speeds
    top_speeds = np.linalg.norm(targets, axis=1).max(axis=1)
    misses = np.linalg.norm(surface[:, :CURL_PHI] - targets, axis=1).max(axis=1)
    scales = _motion_scales(motion, resistance, speeds * shears[:PUMPING], nodes)
    sizes = np.einsum("mpr,fpr->mf", np.abs(_rigid(rings)), np.abs(strengths)) / 2
    lost = (sizes.diagonal() + sizes[:, PUMPING] / (scales + 1e-300)) / resistance.diagonal()
    return WaveFit(
        rings=rings,
        strengths=strengths,
        misfit=float((misses / (top_speeds + 1e-300)).max()),
        top_speeds=top_speeds,
        is_even=bool(is_even),
        resistance=resistance,
        motion=motion,
        motion_scales=scales,
        power=float(speeds * (np.append(motion, 1) @ shears) @ nodes.areas) / 2,
        rounding=EPSILON * (100 + 4 * float(lost.max())),
        harmonic=int(0.8 * np.pi / longest_step),
    )


def _rigid(places: Complexes) -> Floats:
    """Return v_r, v_φ and v_z of a body that slides, and of one that tilts."""
    z, r = places.real, places.imag
    return np.array([[1 + 0 * z, -1 + 0 * z, 0 * z], [z, -z, -r]])


def _motion_scales(motion: Floats, resistance: Floats, work: Floats, nodes: SurfaceNodes) -> Floats:
    """Return each motion's size, or if it cancels, its size if all parts worked together."""
    natural = np.abs(work) @ nodes.areas / 2 / resistance.diagonal()
    return np.where(np.abs(motion) < NEARLY_ZERO * natural, natural, np.abs(motion))


def _at_nodes(points: Complexes, rings: Complexes) -> Floats:
    def block(chunk: Complexes) -> Floats:
        return np.moveaxis(wave_fields(chunk, rings, FOR_FITS), 2, 0)

    return np.moveaxis(in_chunks(block, points, max(_PAIRS_AT_ONCE // len(rings), 1)), 0, 2)


def _solved(fields: Floats, targets: Floats) -> tuple[Floats, Floats]:
    """Return each flow's strengths, and its fields at the nodes."""
    strengths = least_squares(fields[:CURL_PHI], targets)
    return strengths, (fields @ strengths.transpose(1, 2, 0)).sum(axis=1).transpose(2, 0, 1)


def _whole(points: Complexes, rings: Complexes, targets: Floats) -> tuple[Floats, Floats]:
    return _solved(_at_nodes(points, rings), targets)


def _by_halves(points: Complexes, rings: Complexes, targets: Floats) -> tuple[Floats, Floats]:
    """Solve for what is even in z and for what is odd, each on half of the nodes."""
    half = len(points) // 2
    fields = _at_nodes(points[:half], rings)
    strengths, surface = np.zeros((3, 3, len(rings))), np.zeros((3, FOR_FITS, len(points)))
    for rigid, signs in ((SLIDING, _AS_SLIDING), (TILTING, -_AS_SLIDING)):
        flows, parts = [rigid, PUMPING], signs[:CURL_PHI]
        alike = (targets[flows] + parts[:, None] * targets[flows, :, ::-1]) / 2
        found, on_surface = _solved(folded(fields, parts), alike[..., :half])
        strengths[flows] += unfolded(found, parts)
        surface[flows] += unfolded(on_surface, signs)
    return strengths, surface
