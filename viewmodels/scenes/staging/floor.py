"""Builds the floor, which is a visual reference or a real boundary, and the shadows on it."""

from collections.abc import Iterable
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.geometry.bodies import SphereRing
from tanktread.viewmodels.document.model.slide import MAX_SUBJECTS
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.shapes import half_depth, sections
from tanktread.viewmodels.scenes.staging.shot import Floor, Posed

_TEXELS = np.linspace(-1, 1, 112)
_SLANT = np.array([0.42, -0.12])  # the light is slanted, so that the shadow shows the hole
_MOST_BALLS = 48


def floor_under(
    casters: Iterable[Posed],
    centre: Floats,
    radius: float,
    travelled: Floats,
    usual_radius: float = 0.0,
) -> Floor:
    """Build a floor with the shadows of `casters`. Its tiles rest in the lab, and slide past.

    They keep the size that suits any `usual_radius`, while the view widens to hold a path.
    """
    tile = round_up((usual_radius or radius) / 8, (1, 2, 5, 10))
    along, _, across = ((travelled + centre) % tile).tolist()
    bodies = [each for caster in casters for each in caster.bodies]
    return Floor(centre, radius, tile, (along, across), 1.0, _shadows(bodies, centre, radius))


def plane_beside(
    model: SwimmerModel, placement: Floats, height: float, reach: float, travelled: Floats
) -> Floor:
    """Build a wall below the body's centre, or a free surface above if `height` is negative."""
    centre, radius = placement[:3, 3] - [0, height, 0], 1.7 * reach + 1.3 * abs(height)
    tile = round_up(reach / 5, (1, 2, 5, 10))
    along, _, across = ((travelled + centre) % tile).tolist()
    above = placement.copy()
    above[:3, 3] -= centre
    above[1] *= np.sign(height)
    shadow = 1 - np.exp(-_shadow(model, above, np.zeros(3), radius))
    if height > 0:
        return Floor(centre, radius, tile, (along, across), 1.8, shadow, "wall")
    return Floor(centre, radius, tile, (along, across), 1.0, shadow / 2, "free")


def _shadows_key(bodies: list[Posed], centre: Floats, radius: float) -> object:
    return *((each.model, each.placement.tobytes()) for each in bodies), centre.tobytes(), radius


@cached(LRUCache(2 * MAX_SUBJECTS), _shadows_key, Lock())  # in most views they stand still
def _shadows(bodies: list[Posed], centre: Floats, radius: float) -> Floats:
    return 1 - np.exp(-sum(_shadow(each.model, each.placement, centre, radius) for each in bodies))


def _shadow(model: SwimmerModel, placement: Floats, centre: Floats, radius: float) -> Floats:
    """Approximate the body by balls, each with a Gaussian shadow that widens with height."""
    body, scale = model.body, float(np.linalg.norm(placement[:3, 0]))
    count = min(body.count, _MOST_BALLS) if isinstance(body, SphereRing) else _MOST_BALLS
    balls = sections(body, count)[0] @ placement[:3, :3].T + placement[:3, 3] - centre
    balls, size = balls[balls[:, 1] > 0] / radius, scale * model.swell / radius
    apart = scale * (4 * half_depth(body) or TURN * body.radius) / count / radius
    if not body.radius:  # a cargo is one ball
        balls, size = balls[:1], size * body.section.half_length
        apart = 2 * size
    places = balls[:, ::2] + balls[:, 1:2] * _SLANT
    widths = np.hypot(0.55 * size, 0.012 + 0.035 * balls[:, 1:2])
    along, across = (np.exp(-(((_TEXELS - each[:, None]) / widths) ** 2) / 2) for each in places.T)
    strength = 2.4 * min(apart / (2 * size), 1) * 0.55 * size / widths
    return np.asarray((strength * across).T @ along)
