"""Channels between two streamlines that are so thin that they pass between a grid's nodes."""

import numpy as np

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.base.arrays import Floats, Mask


def beside_hidden_channels(table: VelocityTable, excess: Floats) -> Mask:
    """Mark one node of each pair of neighbours between which `excess` changes sign twice.

    `excess` is ψ less a constant. The velocity gives its slopes.
    """
    plane, nodes = table.plane, table.grid.nodes
    assert isinstance(plane, StreamHalfPlane)
    gradient = 1j * plane.flux_weight(nodes.imag) * table.velocity
    is_near = np.abs(nodes) < table.grid.reach / 4
    beside = np.zeros(nodes.shape, bool)
    for one, other in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        edge = (nodes[other] - nodes[one]).conj()
        slopes = (gradient[one] * edge).real, (gradient[other] * edge).real
        dips = dips_to_zero(excess[one], excess[other], *slopes)
        beside[one] |= dips & is_near[one] & is_near[other]
    beside[-1] = False
    return beside


def dips_to_zero(
    first: Floats, last: Floats, first_slope: Floats, last_slope: Floats, slack: float = 0.0
) -> Mask:
    """Return whether the cubic with these values and slopes at 0 and 1 changes sign twice.

    It also counts if it comes within `slack` times its larger end of doing so.
    """
    side = np.sign(first)
    start, end, fall, rise = side * first, side * last, -side * first_slope, side * last_slope
    dips = (end > 0) & (fall > 0) & (rise > 0)
    t = fall / np.where(dips, fall + rise, np.inf)
    lowest = start + t * t * (3 - 2 * t) * (end - start)
    lowest -= t * (1 - t) * ((1 - t) * fall + t * rise)
    return dips & (lowest < slack * np.maximum(start, end))
