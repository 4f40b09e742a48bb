"""A small drawing of an experiment's sizes: the swimmer cut in half, in its tank if it has one.

Places are in pixels, right and down from the top left corner.
"""

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes
from tanktread.physics.geometry.bodies import Body, SolidRing, SphereRing
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER, RADIUS, TANK_DIAMETER, Real
from tanktread.viewmodels.scenes.common.primitives import (
    ARROWHEAD,
    Fills,
    Gradient,
    Lines,
    Primitive,
    Style,
    Text,
    rectangle,
)
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.theme import Theme

_LOOKING_DOWN = 0.3  # the sine of the angle from which the far half is seen
_WALL, _LINE_ROOM, _HEAD = 3.0, 20.0, 6.0  # pixels
_TRUE_TANK, _WIDEST_TANK = 1.5, 2.2  # in the ring's widths
"""A tank wider than the first is drawn between the two, with a break in its dimension line."""
_THINNEST = 1.5  # the least radius of a section, in pixels
_MOST_SPHERES = 60


def sizes_drawing(experiment: Experiment, size: Size, theme: Theme) -> list[Primitive]:
    """Draw it to scale. The dimensions that were typed have the accent colour."""
    domain = experiment.swimmer.domain
    body, tube = domain.body, domain.surroundings
    tank = tube.radius if isinstance(tube, Cylinder) else 0.0
    ratio = max(tank / body.outer_radius, 1.0)
    is_shrunk = ratio > _TRUE_TANK
    if is_shrunk:
        ratio = _WIDEST_TANK - (_WIDEST_TANK - _TRUE_TANK) * _TRUE_TANK / ratio
    half_width = ratio * body.outer_radius
    above, below = _LINE_ROOM if tank else 4.0, _LINE_ROOM
    room, rise = size.height - above - below, _LOOKING_DOWN * body.outer_radius
    depth = body.section.half_length
    scale = min((size.width / 2 - _WALL - 1) / half_width, room / (2 * depth + rise))
    centre = complex(size.width / 2, above + room / 2 + scale * rise / 2)
    points = body.section.point(np.linspace(0, TURN, 97)) * max(scale, _THINNEST)
    tail = -1 if experiment.swimmer.weighing.lean > 90 else 1
    section = scale * body.radius + points.imag + 1j * tail * points.real

    def style(real: Real) -> Style:
        return Style("accent" if real.name in experiment.amounts else "muted")

    parts: list[Primitive] = []
    if tank:
        parts += _tank(centre.real, scale * half_width, size.height)
        line = complex(centre.real, _LINE_ROOM / 2)
        parts += _dimension(line, scale * half_width, TANK_DIAMETER, style(TANK_DIAMETER))
        if is_shrunk:
            parts += _breaks(line, scale * half_width / 2, style(TANK_DIAMETER))
    parts += _far_half(body, centre, section, scale, theme)
    for face in (centre + section, centre - section.conj()):
        parts += [Fills([face], Style("stripe")), Lines([face], Style("solid"))]
    reach, ink = scale * body.outer_radius, style(OUTER_DIAMETER)
    drop = min(scale * depth + 17, size.height - centre.imag - 8)
    leaders = [centre + side * reach + 1j * np.array([4, drop + 3]) for side in (-1, 1)]
    parts.append(Lines(leaders, ink._replace(width=0.7, opacity=0.7)))
    parts += _dimension(centre + 1j * drop, reach, OUTER_DIAMETER, ink)
    return parts + _radius(centre + scale * body.radius, centre + section, style(RADIUS))


def _tank(middle: float, reach: float, height: float) -> list[Primitive]:
    fluid = rectangle(middle - reach, complex(2 * reach, height))
    walls = [rectangle(middle + x, complex(_WALL, height)) for x in (-reach - _WALL, reach)]
    return [Fills([fluid], Style("accent", opacity=0.1)), Fills(walls, Style("metal"))]


def _far_half(
    body: Body, centre: complex, section: Complexes, scale: float, theme: Theme
) -> list[Primitive]:
    """Draw what lies behind the cut, lit from above."""

    def shade(light: float) -> str:
        colour = theme.rgb("solid") * min(light, 1) + max(light - 1, 0) * (1 - theme.rgb("solid"))
        return f"#{bytes(np.rint(255 * colour).astype(int).tolist()).hex()}"

    def behind(azimuths: np.ndarray) -> Complexes:
        return np.asarray(np.cos(azimuths) - 1j * _LOOKING_DOWN * np.sin(azimuths))

    offsets = section - scale * body.radius
    if isinstance(body, SphereRing):
        step = TURN / min(body.count, _MOST_SPHERES)
        places = centre + scale * body.radius * behind(np.arange(step, np.pi - step / 4, step))
        radius, colours = float(abs(offsets[0])), (shade(1.4), shade(1), shade(0.6))
        return [
            Gradient(at + offsets, colours, at - 0.45j * radius, at + radius * 1j, is_radial=True)
            for at in sorted(places.tolist(), key=lambda place: place.imag)
        ]
    if not isinstance(body, SolidRing):
        return []
    # Each point of the section sweeps half an ellipse. Those nearest the eye are drawn last.
    arc, heights = behind(np.linspace(0, np.pi, 33)), -offsets.imag / np.abs(offsets.imag).max()
    width = max(1.3 * float(np.abs(np.diff(section)).max()), 1.2)
    return [
        Lines(
            [centre + section[k].real * arc + 1j * section[k].imag],
            Style(shade(0.8 + 0.3 * heights[k] + 0.2 * max(heights[k], 0) ** 6), width),
        )
        for k in np.argsort(-offsets.real - _LOOKING_DOWN * offsets.imag).tolist()
    ]


def _dimension(middle: complex, reach: float, real: Real, ink: Style) -> list[Primitive]:
    """Draw a level line with two heads, and its symbol in a gap at its middle."""
    gap = min(5.0 + 3 * len(real.symbol), reach)
    return [
        Lines([middle + side * np.array([gap, max(reach - 2, gap)]) for side in (-1, 1)], ink),
        Fills([_head(middle + side * reach, side) for side in (-1, 1)], ink),
        Text(real.symbol, middle, ink, is_math=True, size=12.0),
    ]


def _breaks(middle: complex, offset: float, ink: Style) -> list[Primitive]:
    slash = np.array([-1.5 + 4j, 1.5 - 4j])
    places = (side * offset + apart for side in (-1, 1) for apart in (-1.5, 1.5))
    return [Lines([middle + place + slash for place in places], ink)]


def _radius(centre: complex, outline: Complexes, ink: Style) -> list[Primitive]:
    """Draw a radius of a section towards the hole and down, with its symbol beyond it."""
    way = np.exp(0.75j * np.pi)
    rim = complex(outline[np.abs(np.angle((outline - centre) / way)).argmin()])
    parts: list[Primitive] = [
        Text(RADIUS.symbol, rim + 6.5 * way - 1j, ink, is_math=True, size=12.0)
    ]
    if abs(rim - centre) > _HEAD:
        on_the_face = Style("#18212d")
        shaft = Lines([np.array([centre, rim - 2 * way])], on_the_face)
        parts += [shaft, Fills([_head(rim, way, 0.8 * _HEAD)], on_the_face)]
    return parts


def _head(tip: complex, way: complex, size: float = _HEAD) -> Complexes:
    return tip + size * way * (np.array(ARROWHEAD) - ARROWHEAD[0])
