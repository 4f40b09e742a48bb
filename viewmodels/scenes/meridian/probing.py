"""The exact fields at points of the meridian view, on either side of the axis."""

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.arrays import Complexes
from tanktread.physics.flow import Frame, Mode
from tanktread.physics.planes.half_plane import MeridianFields
from tanktread.viewmodels.document.document import Plane
from tanktread.viewmodels.scenes.bodies import body_of


def fields_at(
    solution: Solution, mode: Mode, frame: Frame, plane: Plane, points: Complexes
) -> MeridianFields:
    """With the velocity in `frame`, and no stream function."""
    halves = body_of(solution.swimmer).half_planes(solution.flow(mode), plane)
    fields = MeridianFields(np.empty(len(points), complex), *np.full((3, len(points)), np.nan))
    for half, side, chosen in zip(
        halves, (1, -1), (points.imag >= 0, points.imag < 0), strict=True
    ):
        places = points[chosen].real + 1j * np.abs(points[chosen].imag)
        above = half.meridian(places)
        velocity = above.velocity + (
            half.stream if frame == "body" else half.frame_velocity(places)
        )
        fields.velocity[chosen] = velocity if side > 0 else velocity.conj()
        fields.pressure[chosen], fields.vorticity[chosen] = above.pressure, side * above.vorticity
    return fields
