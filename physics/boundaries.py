"""The boundaries that a swimmer can be given. Each is placed by its clearance from the body.

Lengths are in units of a, the radius of the cross-section. The swimmer moves towards −z. A member
marked "Not public." is not for users' scripts, and may change.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Self

from scipy.special import cosdg, sindg

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.groups import GroupParameter, NumberGroup
from tanktread.physics.base.parameters import Number
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.surroundings import Cylinder, HalfSpace, Surroundings

CLEARANCE = Number(
    name="clearance",
    label="Clearance",
    symbol="h",
    help="The least distance between the swimmer and the boundary, in cross-section radii.",
    low=0.01,
    high=1000,
    usual=(0.05, 20),
)
TILT = Number(
    name="tilt",
    label="Tilt",
    symbol="",
    help="The angle between the axis and a plane's normal, in degrees. 0 is head-on.",
    low=0,
    high=180,
)
TWIST = Number(
    name="twist",
    label="Twist",
    symbol="",
    help="The angle by which the swimmer is turned about its own axis, in degrees.",
    low=-360,
    high=360,
)
BOUNDARY_NUMBERS = {each.name: each for each in (CLEARANCE, TILT, TWIST)}
OPEN_FLUID = "none"
WHAT_IS_POSSIBLE = (
    "the torus can swim along the axis of a tube, or head-on at a wall or a free surface; "
    "the necklace can swim near a wall or a free surface, at any tilt; "
    "the disks swim in open fluid"
)


@dataclass(frozen=True, repr=False)
class Boundary(NumberGroup, ABC):
    name: ClassVar[str]
    label: ClassVar[str]
    numbers: ClassVar[tuple[Number, ...]] = (CLEARANCE,)

    clearance: float = 1.0

    def varied(self, name: str, value: object) -> Self:
        _check_numbers(self.name, self.numbers, [name])
        return super().varied(name, value)

    @abstractmethod
    def around(self, body: Body) -> Surroundings:
        """Not public. Return the boundary's geometry round a body that is not tilted."""


@dataclass(frozen=True, repr=False)
class Tube(Boundary):
    """An endless tube round the swimmer's axis, with no slip. Far along it the fluid rests.

    Parameters
    ----------
    clearance : float
        The least distance from the torus to the tube, in cross-section radii, from 0.01 to 1,000.

    Examples
    --------
    In a narrow tube the torus swims backwards:

    >>> round(Torus(aspect=2, surroundings=Tube(clearance=0.1)).solve().speed, 4)
    -0.0503
    """

    name, label = "tube", "Tube"

    def around(self, body: Body) -> Surroundings:
        return Cylinder(body.outer_radius + self.clearance)


@dataclass(frozen=True, repr=False)
class PlaneBoundary(Boundary):
    numbers = (CLEARANCE, TILT, TWIST)
    is_free: ClassVar[bool]

    tilt: float = 0.0
    twist: float = 0.0

    def around(self, body: Body) -> Surroundings:
        return HalfSpace(body.section.extent.front - self.clearance, self.is_free)

    @property
    def normal(self) -> tuple[float, float, float]:
        """Not public. Return the normal into the fluid in the swimmer's axes, with exact zeros."""
        leaning = sindg(self.tilt)
        x, y, z = leaning * cosdg(self.twist), leaning * sindg(self.twist), cosdg(self.tilt)
        return float(x) + 0.0, float(y) + 0.0, float(z) + 0.0


@dataclass(frozen=True, repr=False)
class Wall(PlaneBoundary):
    """A plane with no slip, ahead of the swimmer. A solution is that of one instant.

    Parameters
    ----------
    clearance : float
        The least distance from the swimmer to the plane, in cross-section radii, from 0.01 to
        1,000. A necklace needs at least 0.05.
    tilt : float
        The angle between the axis and the plane's normal, in degrees. At 0 the swimmer heads for
        the plane, at 90 along it, and at 180 away. The torus takes only 0.
    twist : float
        The angle by which a necklace is turned about its own axis, in degrees. In its axes, the
        normal into the fluid is (sin tilt cos twist, sin tilt sin twist, cos tilt).

    Examples
    --------
    >>> round(Torus(aspect=2, surroundings=Wall(clearance=1)).solve().speed, 4)
    0.2745
    """

    name, label, is_free = "wall", "Wall", False


@dataclass(frozen=True, repr=False)
class FreeSurface(PlaneBoundary):
    """A flat surface with no shear, ahead of the swimmer. A solution is that of one instant.

    Parameters
    ----------
    clearance : float
        As for `Wall`.
    tilt : float
        As for `Wall`.
    twist : float
        As for `Wall`.

    Examples
    --------
    >>> round(Torus(aspect=2, surroundings=FreeSurface(clearance=0.05)).solve().speed, 4)
    0.0279
    """

    name, label, is_free = "free-surface", "Free surface", True


BOUNDARIES: dict[str, type[Boundary]] = {kind.name: kind for kind in (Tube, Wall, FreeSurface)}


@dataclass(frozen=True, kw_only=True)
class BoundaryParameter(GroupParameter):
    def check(self, value: object) -> Boundary | None:
        if value is None or isinstance(value, Boundary):
            return value
        raise InputError(
            f"{self.name} must be None, or such as Tube(clearance=1), Wall(clearance=1) or "
            f"FreeSurface(clearance=1), not {quote(value)}"
        )


SURROUNDINGS = BoundaryParameter(
    name="surroundings",
    label="Surroundings",
    symbol="",
    help="What bounds the fluid: a tube round the axis, or a wall or a free surface ahead.",
    numbers=(CLEARANCE, TILT, TWIST),
    absent="open fluid",
)


def boundary_named(name: object, /, **numbers: float) -> Boundary | None:
    """Return the boundary that a flag or a file names, or None for `OPEN_FLUID`."""
    kind = BOUNDARIES.get(name) if isinstance(name, str) else None
    if kind is None and name != OPEN_FLUID:
        names = ", ".join([OPEN_FLUID, *BOUNDARIES])
        raise InputError(f"surroundings must be one of {names}, not {quote(name)}")
    _check_numbers(str(name), kind.numbers if kind else (), numbers)
    return kind(**numbers) if kind else None


def _check_numbers(kind: str, numbers: tuple[Number, ...], names: Iterable[str]) -> None:
    if strange := set(names) - {each.name for each in numbers}:
        raise InputError(f"{surroundings_text(kind)} has no {min(strange)}: {WHAT_IS_POSSIBLE}")


def surroundings_text(name: str) -> str:
    """Return the words for surroundings within a sentence, such as "a tube"."""
    return "open fluid" if name == OPEN_FLUID else f"a {BOUNDARIES[name].label.lower()}"


def refuse_boundary(swimmer: str, surroundings: object) -> None:
    """Raise an `InputError` if a swimmer that needs open fluid is given a boundary."""
    if boundary := SURROUNDINGS.check(surroundings):
        raise InputError(
            f"there is no solver for the {swimmer} with a {boundary.label.lower()}: "
            f"{WHAT_IS_POSSIBLE}"
        )
