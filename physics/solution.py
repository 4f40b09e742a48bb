"""What all solutions share: the numbers, and the fields at checked points."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.analysis.flight import RigidMotion
from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.arrays import Floats, in_chunks
from tanktread.physics.errors import InputError, quote
from tanktread.physics.flow import Flow
from tanktread.physics.modes import FRAMES, MODES, Frame, Mode, Plane
from tanktread.physics.parameters import check_tolerance
from tanktread.physics.problem import Problem
from tanktread.physics.quantities import ACCURACY

MAX_COORDINATE = 1e100
CHUNK = 8192


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(ABC):
    """A solved swimmer: its numbers, and its flow at any points. `solve` makes it.

    Lengths are in the cross-section's radius a, speeds in the surface speed vₛ, and the viscosity
    μ is 1. Points are Cartesian, in the swimmer's own axes, and fields are NaN inside a body.

    Attributes
    ----------
    swimmer : Torus, Necklace or Disks
        What was solved.
    speed : float
        The swimming speed U, in vₛ. It is positive towards −z, or towards −x for the disks.
    power : float
        What the free swimmer dissipates, in μavₛ², or in μvₛ² per unit length of the disks.
    efficiency : float
        The power to tow the frozen body at the same speed, over `power` (Lighthill).
    order : int
        The highest harmonic in the series.
    error : float
        The estimated relative error of the worst number. See `scale`.

    Examples
    --------
    >>> solution = Torus(aspect=2).solve()
    >>> print(f"{solution.speed:.6f} {solution.efficiency:.6f}")
    0.534686 0.087962
    """

    dimensions: ClassVar[int] = 3
    axis: ClassVar[int] = 2

    swimmer: Problem
    speed: float
    power: float
    efficiency: float
    order: int
    error: float

    @cached_property
    def field_error(self) -> float:
        """The largest miss of the no-slip condition in any mode, in vₛ. Worked out on first use.

        Examples
        --------
        >>> Torus(aspect=2).solve().field_error < 1e-9
        True
        """
        return max(self.flow(mode).slip() for mode in self.swimmer.modes)

    def results(self) -> dict[str, float | list[float]]:
        """Every result, under its attribute's name.

        Returns
        -------
        dict
            Plain numbers, and lists of three for vectors.

        Examples
        --------
        >>> list(Disks().solve().results())[:5]
        ['speed', 'efficiency', 'power', 'torque', 'side_force']
        """
        names = [quantity.name for quantity in (*self.swimmer.quantities, *ACCURACY)]
        return {name: np.asarray(getattr(self, name)).tolist() for name in names}

    def scale(self, name: str) -> float:
        """What `error` is relative to, for one result.

        Parameters
        ----------
        name : str
            The result's attribute, such as "speed".

        Returns
        -------
        float
            The result's own size, or its natural size if it cancels to under 1 % of that.

        Examples
        --------
        >>> still = Torus(stroke="sin θ").solve()
        >>> abs(still.speed) <= still.error * still.scale("speed") < 1e-9
        True
        """
        return float(np.linalg.norm(getattr(self, name)))

    def velocity(
        self,
        points: ArrayLike,
        mode: Mode = "swimmer",
        frame: Frame = "body",
        *,
        tolerance: float | None = None,
    ) -> Floats:
        """The fluid's velocity.

        Parameters
        ----------
        points : array_like, shape (..., 3), or (..., 2) for the disks
            Cartesian, in a.
        mode : {"swimmer", "glider", "pump"}
            Free to move; frozen, and towed at unit speed; or treading, and held still. The disks
            have the swimmer only.
        frame : {"body", "lab"}
            What is at rest: the swimmer, or the far fluid.
        tolerance : float, optional
            In vₛ. It saves time by leaving out terms that sum to less.

        Returns
        -------
        ndarray, shaped like `points`
            In vₛ, and NaN inside a body.

        Examples
        --------
        >>> Torus(aspect=2).solve().velocity([[0, 0, 0], [2, 0, 0]], frame="lab").round(3) + 0
        array([[ 0.   ,  0.   , -1.511],
               [   nan,    nan,    nan]])
        """
        flow = self.flow(mode)
        _check_choice("frame", frame, FRAMES)
        allowed = 0.0 if tolerance is None else check_tolerance(tolerance)
        if frame == "lab":
            return self._field(lambda chunk: flow.velocity(chunk, allowed), points)
        velocity = self._field(
            lambda chunk: flow.velocity(chunk, allowed) - flow.turning(chunk), points
        )
        velocity[..., self.axis] += flow.stream
        return velocity

    def pressure(self, points: ArrayLike, mode: Mode = "swimmer") -> Floats:
        """The pressure, which is zero far away.

        Parameters
        ----------
        points : array_like, shape (..., 3), or (..., 2) for the disks
            Cartesian, in a.
        mode : {"swimmer", "glider", "pump"}
            As for `velocity`.

        Returns
        -------
        ndarray, shape (...)
            In μvₛ/a, and NaN inside a body.

        Examples
        --------
        >>> ahead, behind = Torus().solve().pressure([[2, 0, -1.5], [2, 0, 1.5]], mode="glider")
        >>> bool(ahead > 0 > behind)
        True
        """
        return self._field(self.flow(mode).pressure, points)

    def vorticity(self, points: ArrayLike, mode: Mode = "swimmer") -> Floats:
        """The curl of the velocity in the lab frame.

        Parameters
        ----------
        points : array_like, shape (..., 3), or (..., 2) for the disks
            Cartesian, in a.
        mode : {"swimmer", "glider", "pump"}
            As for `velocity`.

        Returns
        -------
        ndarray, shape (..., 3), or (...) for the disks
            In vₛ/a, and NaN inside a body.

        Examples
        --------
        >>> Torus().solve().vorticity([1.9416, 0, 1.9991], mode="glider").round(4) + 0
        array([ 0.    , -0.1193,  0.    ])
        """
        return self._field(self.flow(mode).vorticity, points)

    def traction(self, points: ArrayLike, mode: Mode = "swimmer") -> Floats:
        """The force per area of the fluid on the body, at the surface point nearest to each.

        Parameters
        ----------
        points : array_like, shape (..., 3), or (..., 2) for the disks
            Cartesian, in a.
        mode : {"swimmer", "glider", "pump"}
            As for `velocity`.

        Returns
        -------
        ndarray, shaped like `points`
            σ·n in μvₛ/a, with n pointing into the fluid.

        Examples
        --------
        The fluid resists the outer equator, which moves towards +z:

        >>> bool(Torus(aspect=2).solve().traction([3, 0, 0])[2] < 0)
        True
        """
        return self._field(self.flow(mode).traction, points)

    def stream_function(
        self, points: ArrayLike, mode: Mode = "swimmer", frame: Frame = "body"
    ) -> Floats:
        """The stream function ψ, which is zero on the axis. The necklace has none.

        Parameters
        ----------
        points : array_like, shape (..., 3), or (..., 2) for the disks
            Cartesian, in a.
        mode : {"swimmer", "glider", "pump"}
            As for `velocity`.
        frame : {"body", "lab"}
            As for `velocity`.

        Returns
        -------
        ndarray, shape (...)
            For the torus in a²vₛ, with v_z = −(∂ψ/∂r)/r. For the disks in avₛ, with v_x = ∂ψ/∂y.

        Examples
        --------
        >>> solution = Torus(aspect=2).solve()
        >>> bool(np.isclose(2 * np.pi * solution.stream_function([1, 0, 0]), solution.hole_flux))
        True
        """
        flow = self.flow(mode)
        _check_choice("frame", frame, FRAMES)
        return self._field(lambda chunk: flow.stream_function(chunk, frame), points)

    def flow(self, mode: Mode) -> Flow:
        """Not public. The machinery behind the fields of one mode."""
        _check_choice("mode", mode, MODES)
        if mode not in self._flows:
            self._flows[mode] = self._make_flow(mode)
        return self._flows[mode]

    def quietly(self, name: str) -> float:
        """Not public. A scalar result, with no warning if it is out of reach and so NaN."""
        return float(getattr(self, name))

    def uncertainty(self, name: str) -> float:
        """Not public. The estimated absolute error of the result `name`."""
        return self.error * self.scale(name)

    def rigid_motion(self, mode: Mode) -> RigidMotion:
        """Not public. How the body moves through the resting fluid."""
        translation = -self.flow(mode).stream * np.eye(3)[self.axis]
        return RigidMotion(translation, np.zeros(3), np.empty(0))

    @abstractmethod
    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        """Not public. Above the axis and below it: one object twice, if they mirror each other."""

    @abstractmethod
    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        """Not public. The flow in space, given the `table` of an upper half-plane."""

    @abstractmethod
    def thrust_density(self, theta: Floats) -> Floats:
        """Not public. What the surface at θ adds to the speed, per radian.

        By the reciprocal theorem, it is the stroke times the glider's shear stress over its drag.
        """

    @cached_property
    def _flows(self) -> dict[Mode, Flow]:
        return {}

    @abstractmethod
    def _make_flow(self, mode: Mode) -> Flow: ...

    def _mixture(self, mode: Mode) -> tuple[float, float]:
        """How much of the glider and of the pump make up `mode`."""
        return {"glider": (1.0, 0.0), "pump": (0.0, 1.0), "swimmer": (self.speed, 1.0)}[mode]

    def _field(self, field: Callable[[Floats], Floats], points: ArrayLike) -> Floats:
        checked = _check_points(points, self.dimensions)
        values = in_chunks(field, checked.reshape(-1, self.dimensions), CHUNK)
        return values.reshape(checked.shape[:-1] + values.shape[1:])[()]


def _check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {quote(value)}")


def _check_points(points: ArrayLike, dimensions: int) -> Floats:
    wanted = f"points must be real numbers in an array of shape (..., {dimensions})"
    try:
        array = np.asarray(points)
    except (TypeError, ValueError):
        raise InputError(f"{wanted}, with rows of equal length") from None
    if array.dtype.kind not in "iuf":
        raise InputError(f"{wanted}, not {quote(points)}")
    if array.shape[-1:] != (dimensions,):
        raise InputError(f"{wanted}, not of shape {array.shape}")
    array = array.astype(float, copy=False)
    if array.size and not (array.min() >= -MAX_COORDINATE and array.max() <= MAX_COORDINATE):
        culprit = float(array[~(np.abs(array) <= MAX_COORDINATE)][0])
        raise InputError(f"points must be finite and within ±{MAX_COORDINATE:g}, not {culprit:g}")
    return array
