"""What all solutions share: the numbers, and the fields at checked points."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.arrays import Floats, in_chunks
from tanktread.physics.errors import InputError, quote
from tanktread.physics.flow import FRAMES, MODES, Flow, Frame, Mode
from tanktread.physics.parameters import check_tolerance
from tanktread.physics.quantities import ACCURACY

if TYPE_CHECKING:
    from tanktread.physics.swimmer import AnySwimmer

MAX_COORDINATE = 1e100
CHUNK = 8192


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(ABC):
    """A solved swimmer, in units of the cross-section radius, the surface speed and the viscosity.

    Fields take Cartesian `points` of shape (..., 3), or (..., 2) for the disks, and are NaN inside
    a body. `mode` is "swimmer" (free), "glider" (frozen, and towed at unit speed) or "pump" (held
    still). In the "body" `frame` the swimmer rests, and in the "lab" frame the far fluid does.
    """

    dimensions: ClassVar[int] = 3
    axis: ClassVar[int] = 2

    swimmer: "AnySwimmer"
    speed: float
    power: float
    efficiency: float
    order: int
    error: float

    @cached_property
    def field_error(self) -> float:
        """The largest miss of the no-slip condition, in any mode. Worked out on first use."""
        return max(self.flow(mode).slip() for mode in self.swimmer.modes)

    def results(self) -> dict[str, float | list[float]]:
        """Every result under its attribute's name, as plain numbers and lists."""
        names = [quantity.name for quantity in (*self.swimmer.quantities, *ACCURACY)]
        return {name: np.asarray(getattr(self, name)).tolist() for name in names}

    def scale(self, name: str) -> float:
        """What `error` is relative to for the result `name`.

        That is the result's own size, or its natural scale if it cancels to nearly zero.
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
        """The fluid's velocity, shaped like `points`.

        A `tolerance`, in surface speeds, saves time by leaving out terms that sum to less.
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
        """The pressure, which is zero far away."""
        return self._field(self.flow(mode).pressure, points)

    def vorticity(self, points: ArrayLike, mode: Mode = "swimmer") -> Floats:
        """The curl of the velocity: a vector, or a scalar for the disks."""
        return self._field(self.flow(mode).vorticity, points)

    def traction(self, points: ArrayLike, mode: Mode = "swimmer") -> Floats:
        """The force per area of the fluid on the body, at the surface point nearest to each."""
        return self._field(self.flow(mode).traction, points)

    def stream_function(
        self, points: ArrayLike, mode: Mode = "swimmer", frame: Frame = "body"
    ) -> Floats:
        """ψ, zero on the axis: v_z = −(∂ψ/∂r)/r for the torus, and v_x = ∂ψ/∂y for the disks."""
        flow = self.flow(mode)
        _check_choice("frame", frame, FRAMES)
        return self._field(lambda chunk: flow.stream_function(chunk, frame), points)

    def flow(self, mode: Mode) -> Flow:
        """The machinery behind the fields of one mode. Not part of the public API."""
        _check_choice("mode", mode, MODES)
        if mode not in self._flows:
            self._flows[mode] = self._make_flow(mode)
        return self._flows[mode]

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
