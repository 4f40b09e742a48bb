"""Block conjugate gradients for (Z⁻¹ + M)x = E, with Z as the preconditioner.

Z⁻¹ is never needed, because each x is kept beside the flow y = Z⁻¹x that causes it.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.near_plane.basis import row_count
from tanktread.physics.necklace.near_plane.open_ring import RingResponse
from tanktread.physics.necklace.near_plane.reflection import Reflection
from tanktread.physics.necklace.near_plane.resistance import ForceBalance

_MOST_STEPS = 120
_RIDGE = 1e-13
_OLDEST = 32


class PoseSolution(NamedTuple):
    """The solution at one pose, with its errors."""

    balance: ForceBalance
    flow: Floats
    """This is the incident flow y, by waves."""
    multipoles: Floats
    """These are the multipoles x, up to the `order`."""
    order: int
    plane_error: float
    """This error comes from the `order`, and from stopping the iteration."""
    ring_error: float
    response: RingResponse
    age: int
    """The `multipoles` have been reused for this many poses, gathering rounding errors."""

    @property
    def error(self) -> float:
        return self.plane_error + self.ring_error


class Equations(NamedTuple):
    response: RingResponse
    reflect: Reflection
    motions: Floats
    """These are the right-hand sides E, in the first degree."""
    order: int
    decay: float
    """This is roughly the ratio of one degree's contribution to that of the degree before."""
    balanced: Callable[[Floats], ForceBalance]

    def solve(self, goal: float, last: PoseSolution | None) -> PoseSolution:
        """Iterate from the `last` solution until the residual's effect is under `goal`."""
        given = self._at_order(self.motions)
        residual, flow, multipoles = given.copy(), np.zeros_like(given), np.zeros_like(given)
        search, before = self._at_order(last.flow) if last else given, None
        is_same = last and last.order == self.order and last.response is self.response
        age = (last.age + 1) % _OLDEST if last and is_same else 0
        step = last.multipoles if last and age else self.response.multipoles(search)
        for _ in range(_MOST_STEPS):
            pushed = search + self.reflect(step)
            amounts = _divide(_inner(step, pushed), _inner(step, residual))
            flow += _mixed(search, amounts)
            multipoles += _mixed(step, amounts)
            residual -= _mixed(pushed, amounts)
            correction = self.response.multipoles(residual)
            left = _inner(residual, correction)
            # In this form the error is of the second order in the residual.
            balance = self.balanced(_forces(_inner(given + residual, multipoles) + left))
            errors = self._truncation_errors(given, multipoles, whole := flow + residual)
            effects = balance.effects(_forces(np.array([left, *errors]))).tolist()
            if effects[0] <= goal:
                break
            if before is None:
                search, step = residual.copy(), correction
            else:
                kept = _divide(before, left)
                search, step = residual + _mixed(search, kept), correction + _mixed(step, kept)
            before = left
        unfinished, highest, next_highest, of_ring = effects
        of_plane = 2 * max(highest, self.decay * next_highest) + 4 * unfinished
        return PoseSolution(
            balance,
            whole,
            multipoles + correction,
            self.order,
            of_plane,
            of_ring,
            self.response,
            age,
        )

    def _truncation_errors(self, given: Floats, multipoles: Floats, flow: Floats) -> list[Floats]:
        """Return the plane's terms in each of the two highest degrees, and the ring's error."""
        ends = [row_count(max(self.order - back, 0)) for back in range(3)]
        degrees = slice(ends[1], ends[0]), slice(ends[2], ends[1])
        added = [
            _inner(multipoles[:, :, rows], given[:, :, rows] - flow[:, :, rows]) for rows in degrees
        ]
        return [*added, self.response.truncation_error(flow)]

    def _at_order(self, values: Floats) -> Floats:
        rows = row_count(self.order)
        if values.shape[2] == rows:
            return values
        resized = np.zeros((*values.shape[:2], rows, *values.shape[3:]))
        resized[:, :, : values.shape[2]] = values[:, :, :rows]
        return resized


def _forces(products: Floats) -> Floats:
    return 2 * math.pi * (products + products.swapaxes(-1, -2))


def _inner(first: Floats, second: Floats) -> Floats:
    columns = first.shape[-1]
    return first.reshape(-1, columns).T @ second.reshape(-1, columns)


def _mixed(values: Floats, amounts: Floats) -> Floats:
    return (values.reshape(-1, len(amounts)) @ amounts).reshape(values.shape)


def _divide(matrix: Floats, right: Floats) -> Floats:
    """Solve, with the diagonal raised a little because converged columns become dependent."""
    raised = matrix + np.diag(_RIDGE * matrix.diagonal() + 1e-200)
    return np.linalg.solve(raised, right)
