"""Not public. What the rest of the program asks of a swimmer, in place of asking what it is."""

from typing import TypeGuard

from tanktread.physics.core.problem import Problem
from tanktread.physics.core.solution import Solution
from tanktread.physics.necklace.solution import NecklaceSolution
from tanktread.physics.necklace.swimmer import Necklace


def has_motors(swimmer: Problem) -> TypeGuard[Necklace]:
    """Return whether the swimmer is steered by motors, each with a spin of its own."""
    return isinstance(swimmer, Necklace)


def has_motor_torques(solution: Solution) -> TypeGuard[NecklaceSolution]:
    return isinstance(solution, NecklaceSolution)


def turns_near_plane(swimmer: Problem) -> TypeGuard[Necklace]:
    """Return whether the swimmer is near a plane, and free to take any pose beside it."""
    return isinstance(swimmer, Necklace) and swimmer.plane is not None
