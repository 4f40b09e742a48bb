"""Writes the sentence that says which way a swimmer goes, and why."""

from typing import NamedTuple

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import PlaneBoundary, Tube
from tanktread.physics.necklace.abilities import turns_near_plane
from tanktread.physics.studies.units import Units
from tanktread.physics.torus.company import company_of
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Shown, Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.document.numbers.report import heading
from tanktread.viewmodels.scenes.common.company_words import with_free_company, with_held_cargo
from tanktread.viewmodels.scenes.common.turn import Turn, turn_of
from tanktread.viewmodels.scenes.common.weight_words import along_the_vertical, free_to_turn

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
    """This is −1 for motion or force along −z, which is nose first, 1 along +z, or 0."""

    def told(self, seen: Bearing | None = None, aside: str = "") -> str:
        return self.template.format(aside=aside, **(seen or self._in_plane(Turn.LEVEL))._asdict())

    def as_seen(self, slide: Slide, subject: Subject, axis: Floats | None) -> tuple[str, str]:
        """Return an arrow and the sentence, both true of the slide's views of the subject.

        `axis` is the swimmer's axis in the frame of a 3D view's camera, if there is such a view.
        """
        planes = slide.panels_of(subject.letter, MeridianOptions)
        turn = turn_of(planes[0].view if planes else MeridianOptions(), subject)
        seen = self._in_plane(turn)
        aside = "" if turn.is_upright else f" ({seen.forwards} in the plane)"
        if axis is not None:
            in_space = bearing(self.way * axis)
            seen = in_both(seen, in_space) if planes else in_space
        return seen.arrow if self.way and subject.shown != "pump" else "•", self.told(seen, aside)

    def _in_plane(self, turn: Turn) -> Bearing:
        seen = self.way * turn
        return bearing(np.array([seen.real, seen.imag, 0]))


def sentence(solution: Solution, shown: Shown, units: Units | None = None) -> Sentence:
    swimmer, told = solution.swimmer, _in_any_surroundings(solution, shown, units)
    boundary = swimmer.boundary
    if turns_near_plane(swimmer) and boundary and shown == "swimmer":
        return _near_a_plane(solution, boundary.label.lower())
    if isinstance(boundary, PlaneBoundary) and shown != "pump":
        rest = told.template[0].lower() + told.template[1:]
        return told._replace(template=f"At this instant, {_place(solution, boundary)}, {rest}")
    return told


def _place(solution: Solution, plane: PlaneBoundary) -> str:
    """Say where a swimmer is that heads for a plane. With gravity, a wall is a ceiling or floor."""
    swimmer, name = solution.swimmer, plane.label.lower()
    if not swimmer.feels_gravity:
        return f"by the {name}"
    side, wall = ("over", "floor") if swimmer.weighing.lean else ("under", "ceiling")
    return f"{side} the {name if plane.is_free else wall}"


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


def _in_any_surroundings(solution: Solution, shown: Shown, units: Units | None) -> Sentence:
    if shown == "glider":
        return Sentence("Frozen and towed {forwards}, it drags the fluid along.", -1)
    way = _way_of_pump(solution) if shown == "pump" else heading(solution)
    is_free, company = shown in ("swimmer", "sum"), company_of(solution.swimmer)
    if is_free and (fate := solution.fate):
        text = free_to_turn(fate, solution, units)
    elif shown == "swimmer" and np.linalg.norm(solution.rigid_motion("swimmer").rotation) > 1e-9:
        moves = way or solution.rigid_motion("swimmer").translation[:2].any()
        path = "swims in a circle" if moves else "turns on the spot"
        text = f"It {path}, because one side of the ring pushes harder than the other."
    elif company and is_free and company.is_free:
        text = with_free_company(solution, company, way)
    elif is_free and solution.swimmer.feels_gravity and solution.swimmer.weighing.is_axial:
        text = along_the_vertical(solution, units)
        if _is_reversed_by_its_tube(solution, _way_of_pump(solution)):
            text += " The narrow tube reverses the stroke's push."
    elif company and shown == "swimmer":
        text = with_held_cargo(solution, company, way)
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
    if not solution.swimmer.feels_gravity:
        return heading(solution)
    force = solution.quietly("pump_force")
    return 0 if abs(force) <= solution.uncertainty("pump_force") else -int(np.sign(force))


def _is_reversed_by_its_tube(solution: Solution, way: int) -> bool:
    """Return whether a swimmer in a tube moves the same way as its outer and inner surface."""
    if not isinstance(solution.swimmer.boundary, Tube):
        return False
    stroke = solution.half_planes("pump", "spheres")[0].surface_speed
    outer, inner = stroke(np.array([0, np.pi])).tolist()
    return bool(outer * way > 0 and inner * way > 0)
