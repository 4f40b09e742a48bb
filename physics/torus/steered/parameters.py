"""The numbers that steer a torus. Its skin moves at u(θ) [1 + steer · cos(φ − side)]."""

import math

from scipy.special import cosdg, sindg

from tanktread.physics.base.parameters import Number

STEER = Number(
    name="steer",
    label="Steer",
    symbol="ε",
    help="How much faster one side rolls, and the other slower, as a share of the stroke. The "
    "torus turns away from its faster side.",
    low=-1000,
    high=1000,
    usual=(-1, 1),
    group="steering",
)
SIDE = Number(
    name="side",
    label="Faster side",
    symbol="",
    help="The azimuth of the faster side, in degrees from +x towards +y. 0 is the top.",
    low=-360,
    high=360,
    usual=(-180, 180),
    group="steering",
)


def as_vector(steer: float, side: float) -> complex:
    """Return the steering as x + iy, which points to the faster side."""
    return steer * complex(cosdg(side), sindg(side))


def from_vector(steering: complex, side: float = 0.0) -> dict[str, float]:
    """Return `steer` and `side` by name, without rounding noise. No steering keeps its `side`."""
    steer = round(abs(steering), 12)
    turned = math.degrees(math.atan2(steering.imag, steering.real))
    return {STEER.name: steer, SIDE.name: round(turned, 9) + 0.0 if steer else side}
