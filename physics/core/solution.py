"""The base class of all solutions, which checks the points at which fields are asked for."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, get_args

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.analysis.planes.lines_in_space import Streamline, lines_in_space
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.analysis.trajectory import trajectories
from tanktread.physics.base.arrays import Floats, in_chunks, in_three_dimensions
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.flow import Flow, surface_margin
from tanktread.physics.base.modes import FRAMES, MODES, Frame, Mode, Plane
from tanktread.physics.base.notebook import html_table, known_digits
from tanktread.physics.base.parameters import Quantity, check_tolerance, real_number
from tanktread.physics.core.fate import Fate
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.quantities import ACCURACY, GREATEST_LOAD, HOVER_SPIN_RATE, PUMP_FORCE
from tanktread.physics.geometry.bounds import ViewBounds, checked_limits
from tanktread.physics.geometry.pose import Pose, RigidMotion

MAX_COORDINATE = 1e100
CHUNK = 8192
_PIXELS_BETWEEN_LINES = 21
_USUAL_LINES, _MOST_LINES = 24, 100
"""These count the streamlines across the longer side of a view."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(ABC):
    """A solved swimmer: its numbers, and its flow at any points. `solve` makes it.

    Lengths are in the cross-section's radius a, speeds in the surface speed vₛ, and the viscosity
    μ is 1. Points are Cartesian, in the swimmer's own axes, and fields are NaN inside a body
    and beyond a boundary.

    Attributes
    ----------
    swimmer : Torus, Necklace or Disks
        What was solved.
    speed : float
        The swimming speed U, in vₛ. It is positive towards −z, or towards −x for the disks.
    power : float
        What the swimmer spends, in μavₛ², or in μvₛ² per unit length of the disks. The fluid
        dissipates this, and any work that gravity does.
    efficiency : float
        The power to tow the frozen body at the same speed, over `power` (Lighthill), both with
        no weight.
    order : int
        The highest harmonic in the series, or half the number of rings of force.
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
        # The built-in max would pass over a NaN that does not come first.
        return float(np.max([self.flow(mode).slip() for mode in self.swimmer.modes]))

    @property
    def hover_spin_rate(self) -> float:
        """The spin at which it would neither rise nor sink, as a multiple of its present spin Ω.

        It is negative if the stroke must be reversed, and infinite if no spin can hold it.

        Examples
        --------
        >>> round(Torus(aspect=2, gravity=Gravity(weight=10)).solve().hover_spin_rate, 4)
        0.3646
        """
        weight, lifted = self.swimmer.total_weight, self.hover_weight
        if abs(lifted) <= self.uncertainty(PUMP_FORCE.name):
            return math.inf if weight else 0.0
        return weight / lifted + 0.0

    @property
    def greatest_load(self) -> float:
        """The load with which it would hover, besides its own weight, in μavₛ.

        It is negative if the swimmer sinks even with no load.

        Examples
        --------
        >>> round(Torus(aspect=2, gravity=Gravity(weight=10)).solve().greatest_load, 2)
        17.43
        """
        return self.hover_weight - (self.swimmer.total_weight - self.swimmer.weighing.load)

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
        quantities = (*self.swimmer.available_quantities, *ACCURACY)
        names = [each.name for each in sorted(quantities, key=lambda each: each.column_group)]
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
        size = float(np.linalg.norm(getattr(self, name)))
        if name == GREATEST_LOAD.name:
            return max(size, self.scale(PUMP_FORCE.name))
        if name == HOVER_SPIN_RATE.name and 0 < size < math.inf:
            return size * self.scale(PUMP_FORCE.name) / abs(self.quietly(PUMP_FORCE.name))
        return size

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
            Cartesian, in units of a.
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
        """The pressure, which is zero far away, or opposite at the two ends of a tube.

        Parameters
        ----------
        points : array_like, shape (..., 3), or (..., 2) for the disks
            Cartesian, in units of a.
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
            Cartesian, in units of a.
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
            Cartesian, in units of a.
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
            Cartesian, in units of a.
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

    def trajectory(
        self,
        start: ArrayLike,
        times: ArrayLike,
        mode: Mode = "swimmer",
        frame: Frame = "body",
        *,
        tolerance: float | None = None,
    ) -> Floats:
        """The path of a particle of fluid. However close it starts, it never enters the body.

        Parameters
        ----------
        start : array_like, shape (3,), or (2,) for the disks
            Where it is at time 0, in units of a. Several particles have the shape (..., 3).
        times : array_like, shape (count,)
            In a/vₛ. They may be in any order, and negative.
        mode : {"swimmer", "glider", "pump"}
            As for `velocity`.
        frame : {"body", "lab"}
            The lab's axes are the swimmer's at time 0. The swimmer then moves, and may turn.
        tolerance : float, optional
            The error allowed in each step, in units of a. By default 1e-10. But a series of order
            over 1,000, as for a stroke with a kink, would take minutes, and so by default the flow
            is interpolated: the path is still exact, and the pace along it is right to about 1e-3.

        Returns
        -------
        ndarray, shape (count, 3), or (count, 2) for the disks
            Its place at each time, in units of a. For several particles, shape (count, ..., 3).

        Examples
        --------
        Fluid next to the skin goes round with it, and keeps to its streamline:

        >>> solution = Torus(aspect=2).solve()
        >>> path = solution.trajectory([3.001, 0, 0], np.linspace(0, 20, 100))
        >>> bool(np.ptp(solution.stream_function(path)) < 1e-7)
        True
        """
        _check_choice("frame", frame, FRAMES)
        self.flow(mode)  # so that a bad mode is refused first
        domain = self.swimmer.domain
        given, moments = _check_points(start, self.dimensions), check_times(times)
        starts = in_three_dimensions(given.reshape(-1, self.dimensions))
        if (domain.clearance(starts) < -surface_margin(domain.body.radius)).any():
            raise InputError(
                "a particle must start in the fluid, and not inside the body or a boundary"
            )
        allowed = None if tolerance is None else check_tolerance(tolerance)
        places = self._paths(mode, starts, moments, allowed)
        if frame == "lab":
            for index, pose in enumerate(self._poses(mode, moments)):
                places[index] = pose.position + places[index] @ pose.orientation.T
        return places[..., : self.dimensions].reshape(len(moments), *given.shape)

    def streamlines(
        self,
        mode: Mode = "swimmer",
        frame: Frame = "body",
        *,
        plane: Plane = "spheres",
        limits: ArrayLike | None = None,
        spacing: float | None = None,
        dividing: bool = False,
    ) -> list[Streamline]:
        """The streamlines that the window draws, in a plane through the axis.

        Parameters
        ----------
        mode : {"swimmer", "glider", "pump"}
            As for `velocity`.
        frame : {"body", "lab"}
            As for `velocity`.
        plane : {"spheres", "gaps"}
            Where it cuts a necklace. The first is y = 0, as for the torus. If uneven spins drive
            fluid across the plane, the lines are those of the velocity within it.
        limits : (left, right, bottom, top), optional
            Along the axis and across it, in units of a. By default a square round the swimmer.
        spacing : float, optional
            About how far apart the lines are, in units of a. By default a 24th of the longer side.
        dividing : bool
            Give instead the lines that divide the trapped fluid from the rest.

        Returns
        -------
        list of Streamline
            Each has its Cartesian `points`, and says whether it is `closed`.

        Examples
        --------
        >>> solution = Torus(aspect=2).solve()
        >>> loop = next(line.points for line in solution.streamlines() if line.closed)
        >>> bool(np.ptp(solution.stream_function(loop)) < 1e-9), np.allclose(loop[0], loop[-1])
        (True, True)
        """
        _check_choice("frame", frame, FRAMES)
        _check_choice("plane", plane, get_args(Plane))
        reach = self.swimmer.domain.body.view_reach
        edges = checked_limits((-reach, reach) * 2 if limits is None else limits)
        side = max(edges[1] - edges[0], edges[3] - edges[2])
        apart = side / _USUAL_LINES if spacing is None else real_number(spacing)
        if not side / _MOST_LINES <= apart <= side:
            allowed = f"from {side / _MOST_LINES:.3g} to {side:.3g} for these limits"
            raise InputError(f"spacing must be {allowed}, not {quote(spacing)}")
        bounds = ViewBounds(*edges, min(apart, side / _USUAL_LINES) / _PIXELS_BETWEEN_LINES)
        cut = PlaneSlice.of(self.half_planes(mode, plane), self.speed, FINE)
        return list(lines_in_space(cut, bounds, frame, apart, dividing=dividing))

    def _repr_html_(self) -> str:
        swimmer, rows = self.swimmer, []
        for each in filter(self.is_listed, swimmer.available_quantities):
            value = getattr(self, each.name) if each.vector else self.quietly(each.name)
            rows.append((each.name, known_digits(value, self.uncertainty(each.name)), each.unit))
        rows += [("order", str(self.order), ""), ("error", f"{self.error:.0e}", "")]
        return html_table(f"Solution of {swimmer}", rows)

    def flow(self, mode: Mode) -> Flow:
        """Not public. Return the object that evaluates the fields of one mode."""
        _check_choice("mode", mode, MODES)
        if mode not in self._flows:
            self._flows[mode] = self._make_flow(mode)
        return self._flows[mode]

    def quietly(self, name: str) -> float:
        """Not public. Return a scalar result, with no warning if it is NaN for lack of accuracy."""
        return float(getattr(self, name))

    def plainly(self, name: str) -> float:
        """Not public. Return a result `quietly`, as exactly zero if it cancels within rounding."""
        result = self.quietly(name)
        if math.isnan(result):
            return result
        return 0.0 if abs(result) < min(self.error, 1e-9) * self.scale(name) else result

    def is_listed(self, quantity: Quantity) -> bool:
        """Not public. Return whether a table of results includes `quantity` by default."""
        if quantity.listed == "unless zero":
            return self.quietly(quantity.name) != 0
        return quantity.listed == "always" or self.swimmer.is_steered

    def uncertainty(self, name: str) -> float:
        """Not public. Return the estimated absolute error of the result `name`."""
        return self.error * self.scale(name)

    @property
    def hover_weight(self) -> float:
        """Not public. Return the weight at which it neither rises nor sinks, at its lean."""
        return self.quietly(PUMP_FORCE.name) * float(self.swimmer.weighing.down[2])

    @property
    def fate(self) -> Fate | None:
        """Not public. Return what becomes of it, if it has gravity and is steered or leans."""
        return None

    def mean_stroke(self, mode: Mode) -> Callable[[Floats], Floats]:
        """Not public. Return the skin's speed at θ, without the swimmer's `skin_steering`."""
        return self.half_planes(mode, "spheres")[0].surface_speed

    def rigid_motion(self, mode: Mode) -> RigidMotion:
        """Not public. Return the body's translation and rotation through the resting fluid."""
        translation = -self.flow(mode).stream * np.eye(3)[self.axis]
        return RigidMotion(translation, np.zeros(3), np.empty(0))

    @abstractmethod
    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        """Not public. Return the upper and lower half-planes: one object if they are mirrored."""

    @abstractmethod
    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        """Not public. Return an interpolator in space, given the upper half-plane's `table`."""

    @abstractmethod
    def thrust_density(self, theta: Floats) -> Floats:
        """Not public. Return the contribution of the surface at θ to the speed, per radian.

        By the reciprocal theorem, it is the stroke times the glider's shear stress over its drag.
        """

    @cached_property
    def _flows(self) -> dict[Mode, Flow]:
        return {}

    @abstractmethod
    def _make_flow(self, mode: Mode) -> Flow: ...

    def _paths(self, mode: Mode, starts: Floats, times: Floats, tolerance: float | None) -> Floats:
        """Return the particles' positions in the body frame, in the shape (times, starts, 3)."""

        def velocity(_: float, points: Floats) -> Floats:
            return in_three_dimensions(self.velocity(points[:, : self.dimensions], mode))

        return trajectories(velocity, self.swimmer.domain, starts, times, tolerance or 1e-10)

    def _poses(self, mode: Mode, times: Floats) -> list[Pose]:
        """Return the body's poses in the lab, for the particles' paths."""
        return list(map(self.rigid_motion(mode).step, times))

    def _mixture(self, mode: Mode) -> tuple[float, float]:
        """Return the weights of the glider's flow and the pump's flow that add up to `mode`."""
        return {"glider": (1.0, 0.0), "pump": (0.0, 1.0), "swimmer": (self.speed, 1.0)}[mode]

    def _field(self, field: Callable[[Floats], Floats], points: ArrayLike) -> Floats:
        checked = _check_points(points, self.dimensions)
        values = in_chunks(field, checked.reshape(-1, self.dimensions), CHUNK)
        return values.reshape(checked.shape[:-1] + values.shape[1:])[()]


def _check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {quote(value)}")


def check_times(times: ArrayLike) -> Floats:
    with suppress(TypeError, ValueError):
        array = np.asarray(times)
        if array.dtype.kind in "iuf" and array.ndim == 1 and np.isfinite(array).all():
            return array.astype(float)
    raise InputError(f"times must be a list of finite numbers, not {quote(times)}")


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
