"""Sums the trapped fluid over normals, in panels of five that are halved until it converges."""

import numpy as np

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.trapping.normals import Normals, normals_at
from tanktread.physics.analysis.trapping.profiles import Knots, Profiles
from tanktread.physics.analysis.trapping.rims import Rims, find_rims
from tanktread.physics.base.arrays import TURN, Floats, Integers, Mask

_FIRST_PANELS, _PANELS_PER_REVERSAL = 48, 2
_MOST_LENGTHENING, _MOST_TURNING = 0.4, 0.1
"""These limit how much the length's logarithm, and the angle, differ between two normals."""
_PANEL_ERROR = 1e-7  # of the whole volume
_AT_A_SADDLE, _NARROWEST = 1e-4, 1e-12  # a panel's width, as a share of the outline
_BOOLE = np.array([7, 32, 12, 32, 7]) / 90
_BOOLE_LESS_SIMPSON = np.array([-1, 4, -6, 4, -1]) / 12


def trapped_volume(plane: StreamHalfPlane) -> float:
    """Return the volume of the fluid on closed streamlines, in an axisymmetric flow."""
    domain, reach, profiles = plane.domain, plane.grid(0.25).reach, Profiles(plane)
    is_ring = np.array([not part.is_sphere for part in domain.parts])
    normals = _first_normals(plane, reach)
    knots, errors = profiles.knots(normals)
    speeds = np.abs(knots.slopes) / (normals.feet.imag + normals.lengths)[knots.normal]
    resolution = 1e-13 * domain.height * domain.space.body.hole_radius * speeds.max()
    while True:
        rims = find_rims(normals, knots, is_ring, resolution)
        panels = _panels(normals)
        values = _trapped_along(profiles, normals, errors, knots, rims)[panels]
        widths = np.ptp(normals.places[panels], axis=1)
        total = float(widths @ values @ _BOOLE)
        is_rough = np.abs(widths * (values @ _BOOLE_LESS_SIMPSON)) > _PANEL_ERROR * total
        is_rough |= np.isin(panels, rims.at_saddles).any(axis=1) & (widths > _AT_A_SADDLE)
        if not len(places := _halving(normals, is_rough)):
            return total
        added = normals_at(domain, places, reach)
        more, more_errors = profiles.knots(added)
        knots = knots.joined(more._replace(normal=more.normal + len(errors)))
        normals, order = _merged(normals, added)
        knots = knots._replace(normal=np.argsort(order)[knots.normal]).sorted()
        errors = np.append(errors, more_errors)[order]


def _first_normals(plane: StreamHalfPlane, reach: float) -> Normals:
    """Return normals that follow every reversal of the strokes, and differ little from the next."""
    theta, places = np.linspace(0, TURN, 2048), []
    for index, surface in enumerate(plane.surfaces):
        reversals = int(np.count_nonzero(np.diff(surface.speed(theta) > 0)))
        count = max(_FIRST_PANELS, _PANELS_PER_REVERSAL * reversals)
        places.append(2 * index + np.linspace(0, 1, 4 * count + 1))
    normals = normals_at(plane.domain, np.concatenate(places), reach)
    while True:
        panels = _panels(normals)
        is_uneven = np.abs(np.diff(np.log(normals.lengths)[panels])) > _MOST_LENGTHENING
        is_uneven |= np.abs(np.diff(normals.outward[panels])) > _MOST_TURNING
        if not len(added := _halving(normals, is_uneven.sum(axis=1) > 0)):
            return normals
        normals, _ = _merged(normals, normals_at(plane.domain, added, reach))


def _panels(normals: Normals) -> Integers:
    """Return the indices of each panel's normals. The last of one is the first of the next."""
    return np.flatnonzero(np.diff(normals.parts) == 0)[::4, None] + np.arange(5)


def _halving(normals: Normals, wanted: Mask) -> Floats:
    """Return the places that halve the `wanted` panels."""
    places = normals.places[_panels(normals)[wanted]]
    places = places[np.ptp(places, axis=1) > _NARROWEST]
    return ((places[:, 1:] + places[:, :-1]) / 2).ravel()


def _merged(normals: Normals, added: Normals) -> tuple[Normals, Integers]:
    """Return all the normals by place, and the index that each had in the two, end to end."""
    order = np.argsort(np.append(normals.places, added.places))
    return Normals._make(
        np.append(*pair)[order] for pair in zip(normals, added, strict=True)
    ), order


def _trapped_along(
    profiles: Profiles, normals: Normals, errors: Floats, knots: Knots, rims: Rims
) -> Floats:
    """Return the trapped volume per unit of place, at each normal."""
    steps = knots.steps
    is_rising = knots.psi[steps + 1] > knots.psi[steps]
    lowest, highest = steps + ~is_rising, steps + is_rising
    # A hollow may lie within a hill, and must not count twice.
    levels = np.array([np.minimum(rims.of_hollow, rims.of_hill), rims.of_hill])
    is_below = levels <= knots.psi[lowest]
    heights = np.where(is_below, knots.heights[lowest], knots.heights[highest])
    crosses = ~is_below & (levels < knots.psi[highest])
    crossed = np.array([steps, steps])[crosses]
    heights[crosses] = profiles.crossings(normals, errors, knots, crossed, levels[crosses])

    normal = knots.normal[steps]
    ends = knots.heights[np.array([lowest, highest])]
    volumes = np.abs(normals.volume_below(normal, heights) - normals.volume_below(normal, ends))
    return np.bincount(normal, volumes.sum(axis=0)).astype(float)
