"""Follows many streamlines of a plane at once, in circular arcs."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.whole import WholePlane
from tanktread.physics.base.arrays import Complexes, Floats, Mask
from tanktread.physics.geometry.bounds import ViewBounds

_MAX_STEPS = 500
_CLOSING_PIXELS = 4
MOST_TURNING = 2.5 * np.pi
"""With no mirror, a line that has turned by more than this is a spiral, and is cut short."""


class TracedPath(NamedTuple):
    points: Complexes
    reaches_mirror: bool
    """This says whether the path ends on x = 0, in a flow with fore-and-aft symmetry."""
    is_loop: bool
    """This says whether the path ends where it began, in a flow without that symmetry."""


def follow(
    plane: WholePlane,
    bounds: ViewBounds,
    turn: float,
    starts: Complexes,
    senses: Floats,
    in_lab: Mask,
) -> list[TracedPath]:
    """Trace from each start until the path leaves, closes, spirals, or meets a mirror.

    `senses` are 1 to go with the flow and −1 to go against it. A step bends by about `turn`
    radians. The last arc's curvature predicts where the next ends, so a step looks the flow up
    only once.
    """
    has_mirror, body = plane.symmetry.fore_aft, plane.upper.plane.domain.space.body
    beyond = 1.02 * max(-bounds.left, bounds.right, bounds.top, -bounds.bottom, 4 * body.half_size)
    longest, any_in_lab = 2000 * turn**2 * bounds.pixel, in_lab.any()
    history = np.empty((_MAX_STEPS, 2, len(starts)), complex)  # the middle and the end of each arc
    history[0] = starts
    lengths = np.full(len(starts), _MAX_STEPS)
    arrived: Mask = np.zeros(len(starts), bool)
    middle_of_view, corner = bounds.centre, abs(complex(bounds.width, bounds.height)) / 2
    active, here = np.arange(len(starts)), starts

    def along(points: Complexes) -> Complexes:
        velocity = plane.velocity(points)
        if any_in_lab:
            velocity += in_lab[active] * plane.to_lab(points)
        return velocity * (senses[active] / (np.abs(velocity) + 1e-300))

    def passes_start(before: Complexes, after: Complexes) -> Mask:
        """Return whether a step crosses the start's normal line, nearby and in the same sense."""
        old, new = ((at - starts[active]) * first_heading[active].conj() for at in (before, after))
        miss = old.imag + (new.imag - old.imag) * old.real / (old.real - new.real - 1e-300)
        allowed = _CLOSING_PIXELS * bounds.pixel + turn * np.abs(after - before) / 4
        return (old.real < 0) & (new.real >= 0) & (np.abs(miss) < allowed)

    first_heading = heading = along(here)
    clearance, curvature = plane.clearance(here), np.zeros(len(here))
    turned = np.zeros(len(starts))
    step = np.full(len(here), 150 * turn**2 * bounds.pixel)
    for count in range(1, _MAX_STEPS):
        outside = np.maximum(np.abs(here - middle_of_view) - corner, 0)
        room = 2 * turn * (np.abs(clearance) + 0.5)
        step = np.minimum(step, np.minimum(room, longest + outside / 2))
        arrival = along(here + step * heading * np.exp(0.5j * curvature * step))
        bend = np.angle(arrival * heading.conj())
        sharpness = np.abs(bend)
        is_taken = sharpness < 2.5 * turn  # Otherwise the step is tried again, shorter.
        lean = np.exp(0.25j * bend)
        half = heading * lean * (step * is_taken / 2)
        history[count, 0, active] = middle = here + half
        history[count, 1, active] = there = middle + half * lean * lean
        heading, curvature = np.where(is_taken, arrival, heading), bend / step * is_taken
        step = step * np.minimum(np.maximum(turn / (sharpness + 1e-9), 0.3), 3)
        clearance = plane.clearance(there)
        arrives = is_taken & (there.real <= 0 if has_mirror else passes_start(here, there))
        done = arrives | (step < 0.02 * min(bounds.pixel, 0.02)) | (clearance < 0)
        done |= np.maximum(np.abs(there.real), np.abs(there.imag)) > beyond
        if not has_mirror:
            turned[active] += bend * is_taken
            done |= np.abs(turned[active]) > MOST_TURNING + 5 * turn
        if done.any():
            arrived[active[arrives]] = True
            began_on_mirror = arrives & (here.real == 0) & has_mirror
            lengths[active[done]] = count + 1 - began_on_mirror[done]
            state = active, there, step, clearance, heading, curvature
            active, there, step, clearance, heading, curvature = (each[~done] for each in state)
        here = there
        if not len(active):
            break

    # The last step of those that arrived went too far.
    cut = np.flatnonzero(arrived & (lengths > 1))
    last = lengths[cut] - 1
    before = history[last - 1, 1, cut]
    end = _on_mirror(before, history[last, 1, cut]) if has_mirror else starts[cut]
    history[last, :, cut] = np.column_stack([(before + end) / 2, end])
    return [
        TracedPath(
            history[:length, :, k].ravel()[1:], ended and has_mirror, ended and not has_mirror
        )
        for k, (length, ended) in enumerate(zip(lengths.tolist(), arrived.tolist(), strict=True))
    ]


def _on_mirror(before: Complexes, beyond: Complexes) -> Complexes:
    """Return where each step crosses x = 0."""
    share = before.real / (before.real - beyond.real + 1e-300)
    return 1j * (before + (beyond - before) * share).imag
