"""A swimmer's weight and its direction. A member marked "Not public." may change."""

from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np
from scipy.special import cosdg, sindg

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.groups import GroupParameter, NumberGroup
from tanktread.physics.base.parameters import Number

WEIGHT = Number(
    name="weight",
    group="steering",
    label="Weight",
    symbol="G",
    help="The weight less the buoyancy, in μavₛ. It is negative for a swimmer that would float.",
    low=-1e12,
    high=1e12,
    usual=(-20, 60),
    unit="μavₛ",
)
RIGHTING = Number(
    name="righting",
    group="steering",
    label="Righting",
    symbol="τ",
    help="The whole weight times how far behind the centre it acts, in μa²vₛ. A positive one "
    "turns the nose up.",
    low=-1e12,
    high=1e12,
    usual=(-50, 200),
    unit="μa²vₛ",
)
LEAN = Number(
    name="lean",
    group="steering",
    label="Lean",
    symbol="",
    help="The angle between the heading and straight up, in degrees. 180 is nose down.",
    low=0,
    high=180,
)
ROLL = Number(
    name="roll",
    group="steering",
    label="Roll",
    symbol="",
    help="The azimuth of the side that hangs lowest, in degrees from +x towards +y.",
    low=-360,
    high=360,
    usual=(-180, 180),
)
WHAT_HAS_WEIGHT = (
    "the torus can have weight at any lean if it is alone in open fluid and even in z, and "
    "otherwise at lean 0 or 180; the necklace at lean 0 or 180, with equal spins in open fluid"
)


@dataclass(frozen=True, repr=False)
class Gravity(NumberGroup):
    """A swimmer's weight, and which way is down.

    In the swimmer's axes, down is (sin lean cos roll, sin lean sin roll, cos lean). So at lean 0
    it points straight up, and a wall ahead is a ceiling.

    Parameters
    ----------
    weight : float
        The weight less the buoyancy, in μavₛ. It is negative for a swimmer that would float.
    righting : float
        The whole weight times the offset of the centre of mass along +z, in μa²vₛ. A positive
        one makes the swimmer tail-heavy, which turns its nose up.
    lean : float
        The angle between its heading and straight up, in degrees from 0 to 180. Only a torus in
        open fluid takes other angles than those two.
    roll : float
        The azimuth of the side that hangs lowest, in degrees from +x towards +y.
    load : float
        The part of `weight` that it carries besides itself. Only `greatest_load` depends on it.

    Examples
    --------
    It hovers where its weight is its `pump_force`, 27.43:

    >>> [round(Torus(aspect=2, gravity=Gravity(weight)).solve().speed, 3) for weight in (10, 40)]
    [0.34, -0.245]
    """

    numbers = (WEIGHT, RIGHTING, LEAN, ROLL)

    weight: float = 0.0
    righting: float = 0.0
    lean: float = 0.0
    roll: float = 0.0
    load: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "load", replace(WEIGHT, name="load").check(self.load))

    @property
    def down(self) -> Floats:
        """The unit vector down, in the swimmer's axes, as an array of shape (3,).

        Examples
        --------
        >>> Gravity(weight=10, lean=90, roll=90).down
        array([0., 1., 0.])
        """
        leaning = sindg(self.lean)
        parts = leaning * cosdg(self.roll), leaning * sindg(self.roll), cosdg(self.lean)
        return np.array(parts) + 0.0

    @property
    def is_axial(self) -> bool:
        """Not public. Return whether the swimmer points straight up or straight down."""
        return self.lean in (0, 180)

    @property
    def axial_weight(self) -> float:
        """Not public. Return the part of the weight that pulls towards +z, against the swimming."""
        return self.weight * float(self.down[2])


@dataclass(frozen=True, kw_only=True)
class GravityParameter(GroupParameter):
    def check(self, value: object) -> Gravity | None:
        if value is None or isinstance(value, Gravity):
            return value
        raise InputError(
            f"{self.name} must be None, or such as Gravity(weight=10), not {quote(value)}"
        )


GRAVITY = GravityParameter(
    name="gravity",
    group="steering",
    label="Gravity",
    symbol="",
    help="The swimmer's weight, and which way is down.",
    numbers=Gravity.numbers,
    neutral=Gravity(),
    absent="no weight",
)


def refuse_weight(swimmer: str) -> NoReturn:
    """Raise the `InputError` for a swimmer whose weight has no solver, such as "the disks"."""
    raise InputError(f"there is no solver for the weight of {swimmer}: {WHAT_HAS_WEIGHT}")
