"""Which way a subject goes, and why."""

import numpy as np

from tanktread.physics import Solution
from tanktread.viewmodels.document.numbers.report import heading
from tanktread.viewmodels.document.subject import Shown


def sentence(solution: Solution, shown: Shown) -> str:
    if shown == "glider":
        return "Frozen and towed to the left, it drags the fluid along."
    way = heading(solution)
    if shown == "swimmer" and np.linalg.norm(solution.rigid_motion("swimmer").rotation) > 1e-9:
        path = "swims in a circle" if way else "turns on the spot"
        return f"It {path}, because one side of the ring pushes harder than the other."
    if not way:
        return "It stays where it is: the pushes of its surface on the fluid cancel."
    forwards, backwards = ("left", "right") if way < 0 else ("right", "left")
    if shown == "pump":
        return f"Held still, it pumps the fluid to the {backwards}, and strains to the {forwards}."
    if shown == "sum":
        return f"It swims to the {forwards} so fast that the drag just cancels the pump's force."
    plane, _ = solution.half_planes("swimmer", "spheres")
    outer_leads = plane.surface_speed(np.zeros(1))[0] * way < 0
    cause = solution.swimmer.propulsion if outer_leads else "the surface, on balance, pushes"
    return f"It swims to the {forwards}, because {cause} the fluid to the {backwards}."
