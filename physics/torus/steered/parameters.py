"""The numbers that steer a torus. Its skin moves at u(θ) [1 + steer · cos(φ − side)]."""

import cmath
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
WHAT_STEERS = "the torus can be steered when it is alone in open fluid"
MOST_BY_KEYS = 2.0


def as_vector(steer: float, side: float) -> complex:
    """Return the steering as x + iy, which points to the faster side."""
    return steer * complex(cosdg(side), sindg(side))


def from_vector(steering: complex) -> dict[str, float]:
    """Return `steer` and `side` by name, without the noise of rounding."""
    tidy = complex(round(steering.real, 10) + 0.0, round(steering.imag, 10) + 0.0)
    # The polar form keeps its digits unless it is nearly round, so that key presses can cancel.
    polar = abs(tidy), math.degrees(cmath.phase(tidy))
    steer, side = (round(each, 4) if abs(each - round(each, 4)) < 1e-7 else each for each in polar)
    return {STEER.name: steer, SIDE.name: side + 0.0}
