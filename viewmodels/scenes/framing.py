"""Fits the pictures of the fluid to their swimmers, and decides when they must move."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from tanktread.physics.analysis.planes.grid import REACH
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.studies.real_quantities import RADIUS, TANK_DIAMETER
from tanktread.viewmodels.document.model.looks import Focus, Framing, Look, Viewpoint, Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.space.shapes import apart, extent_of

_CLOSE_REACH = 3.0
_SMALLEST_REACH = 2e-3
_WIDEST_TANK = 3.0  # in the body's widths; a view that held a wider one would lose the body
_TANK_MARGIN = 1.2
_FARTHEST_FOLLOWED = 3.0  # in the bodies' radii; a view that held company for ever would be empty
# A view's reach, over the reach that would just fit the body:
_TIGHTEST, _WIDEST = 0.85, 1.4  # a fitted view holds still between these
_OVERFLOWING, _TINY = 0.7, 3.0  # a view that the user set is refitted as the body passes these


def fit_viewport(body: Body, framing: Framing = "whole") -> Viewport:
    if framing == "close":
        return Viewport(0.0, body.radius, _close_reach(body), "close")
    reach = max(_axial_reach(body), *(each.view_reach for each in apart(body)))
    return Viewport(0.0, 0.0, reach, "whole")


def fit_focus(body: Body, framing: Framing = "whole") -> Focus:
    if framing == "close":
        return Focus((0.0, body.radius, 0.0), _close_reach(body), "close")
    return Focus((0.0, 0.0, 0.0), max(1.45 * extent_of(body) + 0.3, _axial_reach(body)), "whole")


def following_company(
    slide: Slide, distances: Mapping[str, float], *, ahead: bool = False
) -> Slide:
    """Widen each fitted view that free company has left. `distances` are by subject's letter.

    With `ahead`, a view widens for all the way that it follows company, and so changes only once.
    """
    for panel in slide.panels:
        aim = _aim(panel.look) if slide.sharing(panel, "look_group") else None
        if not (aim and aim.framing == "whole" and panel.subjects[1:] == ()):
            continue
        if (distance := distances.get(panel.subjects[0])) is None:
            continue
        body, look = _body(slide, panel), panel.look
        fit = fit_focus if isinstance(look, Viewpoint) else fit_viewport
        farthest = _FARTHEST_FOLLOWED * extent_of(body)
        there = _with_company_at(body, min(abs(distance), farthest))
        if aim.reach < _TIGHTEST * fit(there).reach:
            there = _with_company_at(body, farthest) if ahead else there
            look = (
                replace(look, focus=fit_focus(there))
                if isinstance(look, Viewpoint)
                else fit_viewport(there)
            )
            slide = looking(slide, panel, look)
    return slide


def largest_body(slide: Slide, panel: Panel) -> Body:
    """Return the largest body that shares this panel's zoom, over the range of playing sliders."""
    bodies = []
    for letter in {each.subjects[0]: None for each in slide.sharing(panel, "look_group")}:
        largest = slide.subject(letter).experiment
        for play in (each for each in slide.playing if each.subject == letter):
            # Ignore a typed tank, which would refuse the far end although the ring grows up to it.
            largest = largest.changed({TANK_DIAMETER.name: None})
            ends = play.at(largest, 0.0), play.at(largest, 0.5)
            largest = max(ends, key=lambda end: end.swimmer.domain.body.half_size)
        bodies.append(largest.swimmer.domain.body)
    return max(bodies, key=lambda body: body.half_size)


def framing_of(look: Look) -> Framing:
    """Return how a view is framed. One that has no look yet is about to be fitted."""
    return aim.framing if (aim := _aim(look)) else "whole"


def limited_reach(reach: float, body: Body) -> float:
    return min(max(reach, _SMALLEST_REACH), REACH / 10 * body.half_size)


def looking(slide: Slide, panel: Panel, look: Look) -> Slide:
    """Set `look` in `panel`, and in the panels that share its look."""
    if (aim := _aim(look)) and aim.framing == "close":  # each at its own cross-section
        return fitted(slide.with_panels(panel.with_look(look)), panel, "close")
    return slide.with_panels(*(p.with_look(look) for p in slide.sharing(panel, "look_group")))


def fitted(slide: Slide, panel: Panel, framing: Framing) -> Slide:
    """Fit `panel` to its swimmer, with the panels that share its look."""
    largest, look = largest_body(slide, panel), slide.panels[slide.place_of(panel)].look
    changed = []
    for each in slide.sharing(panel, "look_group"):
        body = _body(slide, each) if framing == "close" else largest
        if isinstance(look, Viewpoint):
            changed.append(each.with_look(replace(look, focus=fit_focus(body, framing))))
        else:
            viewport = fit_viewport(body, framing)
            if framing != "close":
                viewport = replace(viewport, reach=max(viewport.reach, _tank_reach(slide, panel)))
            changed.append(each.with_look(viewport))
    return slide.with_panels(*changed)


def framed(slide: Slide, changed: Collection[str] = (), before: Slide | None = None) -> Slide:
    """Give every picture of the fluid a look, the same one within each group that shares it.

    A picture of one of the subjects that have `changed` is fitted again if the body has left it
    or become tiny. The slide as it was `before` tells whether the user had zoomed so on purpose.
    """
    for panel in slide.panels:
        group = slide.sharing(panel, "look_group")
        if not group or group[0].key != panel.key:
            continue
        aims = [aim for each in group if (aim := _aim(each.look))]
        is_affected = any(each.subjects[0] in changed for each in group)
        if len(aims) < len(group):
            slide = fitted(slide, panel, "whole")
        elif is_affected and (
            _needs_fit(aims[0], slide, group) or _has_outgrown(aims[0], slide, panel, before)
        ):
            slide = fitted(slide, panel, "close" if aims[0].framing == "close" else "whole")
        elif len({each.look for each in group}) > 1:
            slide = looking(slide, panel, panel.look)
    return slide


def unfitted(slide: Slide, letter: str) -> Slide:
    """Clear the zoom of one subject's pictures, so they are refitted. Cameras keep their angles."""
    looks = ((panel, panel.look) for panel in slide.panels_of(letter))
    return slide.with_panels(
        *(
            panel.with_look(replace(look, focus=None) if isinstance(look, Viewpoint) else None)
            for panel, look in looks
        )
    )


def _body(slide: Slide, panel: Panel) -> Body:
    return slide.subjects_of(panel)[0].swimmer.domain.body


def _axial_reach(body: Body) -> float:
    """Return the reach that holds company. A view is wide, so it needs little margin there."""
    return 1.2 * body.half_length + 0.5 if body.company else 0.0


def _tank_reach(slide: Slide, panel: Panel) -> float:
    """Return the reach of a meridian view that holds a typed tank, or 0 if none is near enough."""
    reach = 0.0
    for letter in {each.subjects[0] for each in slide.sharing(panel, "look_group")}:
        present = slide.subject(letter).experiment
        plays = (each for each in slide.playing if each.subject == letter)
        ends = (play.at(present, phase) for play in plays for phase in (0.0, 0.5))
        for state in [end for end in ends if end is not present] or [present]:
            if tank := state.amounts.get(TANK_DIAMETER.name):
                radius = tank.value / 2 / state.value_of(RADIUS.name)
                if radius <= _WIDEST_TANK * state.swimmer.domain.body.outer_radius:
                    reach = max(reach, _TANK_MARGIN * radius)
    return reach


def _with_company_at(body: Body, distance: float) -> Body:
    moved = (part._replace(centre=complex(distance, part.centre.imag)) for part in body.company)
    return replace(body, company=tuple(moved))


def _close_reach(body: Body) -> float:
    return _CLOSE_REACH * max(body.section.half_length, body.section.half_height)


def _aim(look: Look) -> Focus | None:
    """Return the target and reach of either kind of look."""
    if isinstance(look, Viewport):
        return Focus((look.x, look.y, 0.0), look.reach, look.framing)
    return look.focus if look else None


def _fitting_reach(slide: Slide, panel: Panel) -> float:
    fit = fit_focus if isinstance(panel.look, Viewpoint) else fit_viewport
    return fit(largest_body(slide, panel)).reach


def _has_outgrown(aim: Focus, slide: Slide, panel: Panel, before: Slide | None) -> bool:
    """Return whether a view that the user set showed the whole body well, and no longer does."""
    earlier = before.panel(panel.key) if before else None
    if not (aim.framing == "free" and before and earlier):
        return False
    room = aim.reach - max(map(abs, aim.target))
    was_well, is_well = (
        room > _OVERFLOWING * fitting and aim.reach < _TINY * fitting
        for fitting in (_fitting_reach(before, earlier), _fitting_reach(slide, panel))
    )
    return was_well and not is_well


def _needs_fit(aim: Focus, slide: Slide, group: list[Panel]) -> bool:
    largest, reach = largest_body(slide, group[0]), aim.reach
    if aim.framing == "whole":
        tank = _tank_reach(slide, group[0]) if isinstance(group[0].look, Viewport) else 0.0
        return not _TIGHTEST < reach / max(_fitting_reach(slide, group[0]), tank) < _WIDEST
    bodies = [_body(slide, panel) for panel in group]
    place = np.array([complex(aim.target[0], np.hypot(*aim.target[1:]))])
    if aim.framing == "close":
        off_centre = abs(place[0] - 1j * bodies[0].radius)
        if slide.playing:  # follow the cross-section continuously, so that the view never jumps
            return bool(off_centre > 0)
        return bool(off_centre + _close_reach(bodies[0]) / _CLOSE_REACH > reach)
    nearest = min(abs(body.shape.distance(place - 1j * body.radius)[0]) for body in bodies)
    return bool(nearest > 1.5 * reach or reach > limited_reach(reach, largest))
