"""The levels of ψ at which its hills and hollows join the far fluid.

Only the ends of the normals, and the peaks and troughs along them, bear on that. They are the nodes
of a graph, in which a path is as high as its lowest node.
"""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.trapping.normals import Normals
from tanktread.physics.analysis.trapping.profiles import Knots
from tanktread.physics.base.arrays import Floats, Integers, Mask


class Rims(NamedTuple):
    """For each step between two knots, the fluid escapes only if ψ lies between these levels."""

    of_hollow: Floats
    of_hill: Floats
    at_saddles: Integers
    """These normals pass nearest to the saddles, whose ψ sets such a level."""


def find_rims(normals: Normals, knots: Knots, is_ring: Mask, resolution: float) -> Rims:
    """Return the rims, which ignore a depth below `resolution`. A ring's outline is a loop."""
    graph = _Graph(normals, knots, is_ring)
    (hollows, at_lows), (hills, at_highs) = (graph.rims(sense, resolution) for sense in (-1, 1))
    return Rims(hollows, hills, np.append(at_lows, at_highs))


class _Graph:
    """From each node, a path goes straight across to a waypoint on each neighbouring normal."""

    def __init__(self, normals: Normals, knots: Knots, is_ring: Mask) -> None:
        rising = np.where(np.diff(knots.normal) == 0, np.diff(knots.psi) > 0, -1)
        nodes = np.flatnonzero(np.diff(rising, prepend=-1, append=-1))
        normal, neighbours = knots.normal[nodes], _neighbours(normals, is_ring)
        self._nodes = np.arange(len(nodes))
        sources, beside = np.tile(self._nodes, 2), neighbours[:, normal].ravel()
        steps, psi_beside = knots.level_with(beside, knots.heights[nodes[sources]])
        self._waypoints = len(nodes) + np.arange(len(sources))
        self._psi, self._normal = np.append(knots.psi[nodes], psi_beside), np.append(normal, beside)
        self._below_waypoints, self._below_steps = (
            np.searchsorted(nodes, each, side="right") - 1 for each in (steps, knots.steps)
        )

        along = np.flatnonzero(np.diff(normal) == 0)
        ends = np.flatnonzero(np.diff(normal, append=-1))
        meeting = np.flatnonzero(~np.isnan(normals.facing))
        opposite = np.searchsorted(normals.places, normals.facing[meeting])
        across = [[ends[meeting], ends[each]] for each in (opposite, neighbours[1, opposite])]
        self._links = np.hstack([[along, along + 1], [sources, self._waypoints], *across])
        self._outlets = ends[np.isnan(normals.facing) | normals.ends_on_axis]
        # On a surface or at an outlet, no further normal could change a level.
        self._exact_levels = np.append(self._psi[self._outlets], knots.psi[knots.heights == 0])

    def rims(self, sense: int, resolution: float) -> tuple[Floats, Integers]:
        """Return each step's rim, and the normals at the saddles, of the hills of `sense` times ψ.

        The rim is infinitely high if the step is on no hill.
        """
        values = sense * self._psi
        peaks = _higher(values, self._below_waypoints)
        # Two peaks that lead to each other lie on one ridge, which need not run straight across.
        onward, back = peaks.reshape(2, -1)
        on_ridge = np.flatnonzero(back[onward] == self._nodes)
        links = np.hstack([self._links, [self._waypoints, peaks], [on_ridge, onward[on_ridge]]])
        rims = _highest_way_out(values, links, self._outlets)[self._nodes]
        rims[values[self._nodes] - rims <= resolution + 1e-12 * np.abs(rims)] = np.inf
        is_saddle = np.isin(values, rims) & ~np.isin(self._psi, self._exact_levels)
        return sense * rims[_higher(values, self._below_steps)], self._normal[is_saddle]


def _neighbours(normals: Normals, is_ring: Mask) -> Integers:
    """Return the normals after and before each, as two rows. A sphere's pole is its own."""
    lasts = np.flatnonzero(np.diff(normals.parts, append=-1))
    firsts = np.append(0, lasts[:-1] + 1)
    neighbours = np.arange(len(normals.places)) + np.array([[1], [-1]])
    neighbours[0, lasts], neighbours[1, firsts] = np.where(
        is_ring, [firsts, lasts], [lasts, firsts]
    )
    return neighbours


def _higher(values: Floats, below: Integers) -> Integers:
    """Return whichever of the nodes `below`, and those that follow them, has the higher value."""
    return below + (values[below + 1] > values[below])


def _highest_way_out(values: Floats, links: Integers, outlets: Integers) -> Floats:
    """Return, for each node, the lowest value on its highest path to any of the `outlets`."""
    from scipy.sparse import coo_array, csgraph  # slow to load

    outside = len(values)
    lowest = np.append(values, np.inf)
    depths = np.argsort(np.argsort(-lowest)) + 1
    links = np.sort(np.hstack([links, [outlets, np.full(len(outlets), outside)]]), axis=0)
    one, other = np.divmod(np.unique(links[0] * len(lowest) + links[1]), len(lowest))
    pairs = one.astype(np.int32), other.astype(np.int32)
    graph = coo_array((np.maximum(depths[one], depths[other]), pairs), (len(lowest),) * 2)
    # All the highest paths lie in this tree.
    tree = csgraph.minimum_spanning_tree(graph)
    onward = csgraph.breadth_first_order(tree, outside, directed=False)[1]
    onward[outside] = outside
    while (onward != outside).any():
        lowest, onward = np.minimum(lowest, lowest[onward]), onward[onward]
    return lowest[:-1]
