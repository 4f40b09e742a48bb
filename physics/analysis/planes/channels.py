"""Channels between two streamlines that are so thin that they pass between a grid's nodes."""

import numpy as np

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.base.arrays import Floats, Mask


def beside_hidden_channels(table: VelocityTable, excess: Floats) -> Mask:
    """Mark one node of each pair of neighbours between which `excess` changes sign twice.

    `excess` is ψ less a constant. The velocity gives its slopes, so it is taken as a cubic.
    """
    plane, nodes = table.plane, table.grid.nodes
    assert isinstance(plane, StreamHalfPlane)
    gradient = 1j * plane.flux_weight(nodes.imag) * table.velocity
    is_near = np.abs(nodes) < table.grid.reach / 4
    beside = np.zeros(nodes.shape, bool)
    for one, other in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        side, edge = np.sign(excess[one]), (nodes[other] - nodes[one]).conj()
        start, end = side * excess[one], side * excess[other]
        fall, rise = -side * (gradient[one] * edge).real, side * (gradient[other] * edge).real
        dips = (end > 0) & (fall > 0) & (rise > 0) & is_near[one] & is_near[other]
        t = fall / np.where(dips, fall + rise, np.inf)
        lowest = start + t * t * (3 - 2 * t) * (end - start)
        lowest -= t * (1 - t) * ((1 - t) * fall + t * rise)
        beside[one] |= dips & (lowest < 0)
    beside[-1] = False
    return beside
