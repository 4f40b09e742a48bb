"""What the sentence says of a swimmer that has company.

Each function returns a template for a `Sentence`, and takes its `way`.
"""

from tanktread.physics import Solution
from tanktread.physics.torus.company import LEAST_GAP, Company
from tanktread.physics.torus.solution import LINK_FORCE, OTHER_SPEED

_IMPERCEPTIBLE = 1e-3


def with_free_company(solution: Solution, company: Company, way: int) -> str:
    goes = "It swims {forwards}" if way else "It stays where it is"
    return f"{goes}. The {company.noun}, kept on the axis, {_course(solution, company, way)}."


def with_held_cargo(solution: Solution, company: Company, way: int) -> str:
    goes = "It swims {forwards}" if way else "It stays where it is"
    if not way:
        return f"{goes}, and so does its cargo."
    force = solution.quietly(LINK_FORCE.name)
    if abs(force) <= _IMPERCEPTIBLE * solution.scale(LINK_FORCE.name):
        return f"{goes}, and the flow alone carries its cargo: the link is slack."
    if force * way > 0:
        return f"{goes}, and its cargo helps: the flow drives that on, and the link holds it back."
    is_ahead = company.part.centre.real * way > 0
    return f"{goes}, and {'pushes its cargo ahead' if is_ahead else 'tows its cargo'} by the link."


def _course(solution: Solution, company: Company, way: int) -> str:
    """Say how free company moves at this instant, as seen from the torus."""
    growth = solution.speed - solution.quietly(OTHER_SPEED.name)  # of the distance
    (torus, _), (section, at) = solution.swimmer.domain.body.parts
    is_ahead = at.real * (way or -1) > 0
    if growth * at.real < 0 and solution.swimmer.domain.gap < LEAST_GAP * (1 + 1e-6):
        return "has closed on it as far as can be solved"
    if abs(growth) <= _IMPERCEPTIBLE * solution.scale("speed"):
        if company.profile or not way or not at.real:
            return "keeps its distance"
        return f"is carried along {'ahead of' if is_ahead else 'behind'} it"
    is_level = torus.extent.front < at.real < torus.extent.back
    if is_level and at.imag + section.half_height < solution.swimmer.domain.body.hole_radius:
        return "is passing through its hole"
    if is_level and at.imag - section.half_height > solution.swimmer.domain.body.outer_radius:
        return "is passing round it"
    if growth * at.real < 0:
        return "is being caught up" if is_ahead else "is catching up"
    return "is drawing ahead" if is_ahead else "is falling behind"
