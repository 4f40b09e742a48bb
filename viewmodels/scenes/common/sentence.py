"""Writes the sentence that says which way a swimmer goes, and why."""

from typing import NamedTuple

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import PlaneBoundary, Tube
from tanktread.physics.core.fate import Fate
from tanktread.physics.necklace.abilities import turns_near_plane
from tanktread.viewmodels.document.model.subject import Shown
from tanktread.viewmodels.document.numbers.report import heading

_END_ON = 0.88  # above this cosine to the line of sight, a direction is towards or away
_IMPERCEPTIBLE = 1e-3


class Bearing(NamedTuple):
    """The arrow and the words for a direction on the screen, and the words for its opposite."""

    arrow: str
    forwards: str
    backwards: str


def bearing(direction: Floats) -> Bearing:
    """Describe a unit vector whose components are right, up, and towards the eye."""
    right, up, nearer = direction.tolist()
    if abs(nearer) > _END_ON:
        share, arrows, words = nearer, "⊙⊗", ("towards you", "away from you")
    elif abs(up) > abs(right):
        share, arrows, words = up, "↑↓", ("upwards", "downwards")
    else:
        share, arrows, words = right, "→←", ("to the right", "to the left")
    return Bearing(arrows[share < 0], words[share < 0], words[share >= 0])


def in_both(flat: Bearing, in_space: Bearing) -> Bearing:
    """Describe a direction that is seen in the meridian plane and in 3D at once."""
    if flat == in_space:
        return flat
    forwards = f"{flat.forwards} in the plane and {in_space.forwards} in 3D"
    return Bearing(flat.arrow, forwards, "backwards")


class Sentence(NamedTuple):
    template: str
    way: int
    """This is −1 for motion or force along −z (left in the meridian plane), 1 along +z, or 0."""

    @property
    def flat(self) -> Bearing:
        return bearing(np.array([self.way, 0, 0]))

    def told(self, seen: Bearing | None = None) -> str:
        return self.template.format(**(seen or self.flat)._asdict())

    def as_seen(self, shown: Shown, axis: Floats | None, has_plane: bool) -> tuple[str, str]:
        """Return an arrow and the sentence, both true of the views that are open.

        `axis` is the swimmer's axis in the frame of a 3D view's camera, if there is such a view.
        """
        seen = self.flat
        if axis is not None:
            in_space = bearing(self.way * axis)
            seen = in_both(seen, in_space) if has_plane else in_space
        return seen.arrow if self.way and shown != "pump" else "•", self.told(seen)


def sentence(solution: Solution, shown: Shown) -> Sentence:
    told, boundary = _in_any_surroundings(solution, shown), solution.swimmer.boundary
    if turns_near_plane(solution.swimmer) and boundary and shown == "swimmer":
        return _near_a_plane(solution, boundary.label.lower())
    if isinstance(boundary, PlaneBoundary) and shown != "pump":
        rest = told.template[0].lower() + told.template[1:]
        return told._replace(template=f"At this instant, by the {boundary.label.lower()}, {rest}")
    return told


def _near_a_plane(solution: Solution, plane: str) -> Sentence:
    least = max(solution.uncertainty("speed"), _IMPERCEPTIBLE * solution.scale("speed"))

    def by_sign(rate: float, *words: str) -> str:
        return words[int(rate >= -least) + int(rate > least)]

    if np.abs(solution.rigid_motion("swimmer").translation).max() <= least:
        goes, way = f"hovers at the {plane}", 0
    else:
        course = by_sign(solution.quietly("approach_speed"), "away from", "along", "towards")
        goes, way = f"swims {course} the {plane}", heading(solution)
    tilting_rate = solution.quietly("tilting_rate")
    turns = by_sign(tilting_rate, ", and turns into it", "", ", and turns away from it")
    return Sentence(f"At this instant it {goes}{turns}.", way)


def _in_any_surroundings(solution: Solution, shown: Shown) -> Sentence:
    if shown == "glider":
        return Sentence("Frozen and towed {forwards}, it drags the fluid along.", -1)
    way = _way_of_pump(solution) if shown == "pump" else heading(solution)
    is_free = shown in ("swimmer", "sum")
    if is_free and (fate := solution.fate):
        text = _fate_in_words(fate, solution)
    elif shown == "swimmer" and np.linalg.norm(solution.rigid_motion("swimmer").rotation) > 1e-9:
        moves = way or solution.rigid_motion("swimmer").translation[:2].any()
        path = "swims in a circle" if moves else "turns on the spot"
        text = f"It {path}, because one side of the ring pushes harder than the other."
    elif is_free and solution.swimmer.weighing.axial_weight:
        text = _under_load(solution, way)
    elif not way:
        text = "It stays where it is: the pushes of its surface on the fluid cancel."
    elif shown == "pump":
        text = "Held still, it pumps the fluid {backwards}, and strains {forwards}."
    elif shown == "sum":
        text = "It swims {forwards} so fast that the drag just cancels the pump's force."
    elif _is_reversed_by_its_tube(solution, way):
        text = (
            "It swims backwards, {forwards}: the narrow tube leaves no way back for the fluid "
            "that it pumps through its hole."
        )
    else:
        outer_leads = solution.mean_stroke("swimmer")(np.zeros(1))[0] * way < 0
        cause = solution.swimmer.propulsion if outer_leads else "the surface, on balance, pushes"
        text = f"It swims {{forwards}}, because {cause} the fluid {{backwards}}."
    return Sentence(text, way)


def _way_of_pump(solution: Solution) -> int:
    """Return which way it strains when it is held, which its weight does not change."""
    if not solution.swimmer.has_gravity:
        return heading(solution)
    force = solution.quietly("pump_force")
    return 0 if abs(force) <= solution.uncertainty("pump_force") else -int(np.sign(force))


def _under_load(solution: Solution, way: int) -> str:
    load = solution.swimmer.weighing.axial_weight
    pull = "weight" if solution.swimmer.weighing.weight > 0 else "buoyancy"
    if not way:
        return f"It hovers: its push just balances its {pull}."
    if way * load < 0:
        return f"It swims {{forwards}}, against its {pull}."
    if way == _way_of_pump(solution):
        return f"It swims {{forwards}}, helped by its {pull}."
    return f"It is carried {{forwards}} by its {pull}, which its push cannot match."


def _fate_in_words(fate: Fate, solution: Solution) -> str:
    righting = solution.swimmer.weighing.righting
    if fate.kind == "tumbles":
        cause = "beats the torque that would right it" if righting else "meets no righting torque"
        return f"It tumbles over and over, because its steering {cause}."
    is_level = abs(fate.rise) <= solution.uncertainty("translation")
    goes = "holds its height" if is_level else "climbs" if fate.rise > 0 else "sinks"
    aslant = f"{goes} aslant, leaning by {fate.lean:.3g}°"
    if fate.kind == "glides":
        return f"It {aslant}, and nothing turns it."
    if fate.kind == "settles aslant":
        return f"It settles and {aslant}, where its steering and its righting torque balance."
    if righting > 0:
        return f"It rights itself, because it is tail-heavy, and then {goes}."
    return f"It turns nose down, because it is nose-heavy, and then {goes}."


def _is_reversed_by_its_tube(solution: Solution, way: int) -> bool:
    """Return whether a swimmer in a tube moves the same way as its outer and inner surface."""
    if not isinstance(solution.swimmer.boundary, Tube):
        return False
    stroke = solution.half_planes("pump", "spheres")[0].surface_speed
    outer, inner = stroke(np.array([0, np.pi])).tolist()
    return bool(outer * way > 0 and inner * way > 0)
