"""The streamlines of a view, as Cartesian arrays for a script."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.half_plane import StreamHalfPlane
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.analysis.planes.streamlines import streamlines
from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bounds import ViewBounds


class Streamline(NamedTuple):
    """One of the lines that `Solution.streamlines` gives.

    Attributes
    ----------
    points : ndarray, shape (count, 3), or (count, 2) for the disks
        Cartesian, in units of a, and in the order in which the fluid passes them.
    closed : bool
        Whether it comes back to its start. Its last point is then its first, unless the limits
        have cut it.

    Examples
    --------
    >>> points, closed = Disks().solve().streamlines()[0]
    >>> points.shape[1], closed
    (2, False)
    """

    points: Floats
    closed: bool


def lines_in_space(
    plane: PlaneSlice, bounds: ViewBounds, frame: Frame, spacing: float, *, dividing: bool
) -> Iterator[Streamline]:
    """Yield the open lines and then the closed ones, or else the `dividing` ones."""
    half, tables = plane.upper.plane, plane.tables
    sample = plane.upper.sample(bounds.folded(), FINE, "none")
    traced = bounds.folded() if tables.is_symmetric else bounds
    found = streamlines(plane, sample, traced, frame, spacing, FINE)
    groups = [(found.dividing, False)] if dividing else [(found.open, False), (found.closed, True)]
    for lines, is_trapped in groups:
        for line in lines:
            closed = is_trapped or bool(line[0] == line[-1])
            if isinstance(half, StreamHalfPlane) and tables.is_symmetric:
                # A contour is only as exact as its grid.
                line = half.onto_level(line, None, frame, sample.step)
            velocity = tables.velocity(line) + (tables.to_lab(line) if frame == "lab" else 0)
            if np.nansum((velocity[1:] * np.diff(line).conj()).real) < 0:
                line = line[::-1]
            for image in (line, line.conj()) if tables.is_symmetric else (line,):
                places = half.domain.in_space(image)
                seen = (bounds.distance(image) == 0) & (half.domain.space.clearance(places) >= 0)
                for run in _runs(places[:, : half.domain.space.body.dimensions], seen):
                    yield Streamline(run, closed)


def _runs(points: Floats, kept: Mask) -> list[Floats]:
    pieces = np.split(np.arange(len(points)), np.flatnonzero(np.diff(kept)) + 1)
    return [points[piece] for piece in pieces if len(piece) > 1 and kept[piece[0]]]
