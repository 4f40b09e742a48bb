"""A swimmer as the 3D view shows it, without its fluid."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.modes import Mode
from tanktread.physics.flight.flight import DISTANCE_NAME, FlightState
from tanktread.physics.geometry.bodies import Body, RollerPair, SphereRing
from tanktread.physics.geometry.pose import RigidMotion
from tanktread.physics.geometry.surroundings import Surroundings
from tanktread.physics.torus.company import HELD_CARGO
from tanktread.viewmodels.document.numbers.report import heading
from tanktread.viewmodels.scenes.space import shapes
from tanktread.viewmodels.scenes.space.parts import Beads, Faces, Skin, Tubes

STROKE_ANGLES = np.arange(240) * (TURN / 240)
STRIPES = 10
_STRIPE_TEXELS = 512
_COMPANY_COLOURS = "company", "company_stripe"
TRACKS = 24
"""A steered skin is drawn as so many tracks side by side, since stripes would wind up for ever."""


@dataclass(frozen=True, eq=False)
class SwimmerModel:
    body: Body
    surroundings: Surroundings
    motion: RigidMotion
    """The motion is in Cartesian axes, whereas the shapes are in the scene's."""
    tread: Tread
    stroke: Floats
    """This is the speed of the surface at the `STROKE_ANGLES`."""
    steering: complex
    """This is the swimmer's `skin_steering`, or 0."""
    course: Floats
    """This is the unit direction of travel, or zeros at rest."""
    reach: float
    """This is the half-size of the view that the model is made for."""
    swell: float
    shape: Skin | Beads
    ends: Faces | None
    rigging: list[Tubes]
    company: "SwimmerModel | None" = None
    """This is the second body on the axis, as if it were alone and at the centre."""
    is_linked: bool = False
    """True if the company is held, and so stays where it is."""

    @classmethod
    def of(cls, solution: Solution, mode: Mode, reach: float) -> Self:
        body, motion = solution.swimmer.domain.body, solution.rigid_motion(mode)
        swell, shape = shapes.swelling(body, reach), None
        if isinstance(body, SphereRing):
            spins = np.resize(motion.spins, body.count)
            if mode == "glider":
                spins = np.zeros(body.count)
            shape = shapes.necklace_beads(body, spins, swell)
        stroke = solution.mean_stroke(mode)
        steering = 0j if mode == "glider" else solution.swimmer.skin_steering or 0j
        velocity = motion.translation[list(body.axes)]
        goes = np.linalg.norm(velocity) > 1e-9 and (mode != "swimmer" or heading(solution) != 0)
        is_linked = HELD_CARGO in solution.swimmer.circumstances
        model = cls(
            body=body,
            surroundings=solution.swimmer.domain.surroundings,
            motion=motion,
            tread=Tread(body.section, stroke, STRIPES),
            stroke=stroke(STROKE_ANGLES),
            steering=steering,
            course=velocity / np.linalg.norm(velocity) if goes else np.zeros(3),
            reach=reach,
            swell=swell,
            shape=shape or shapes.skin_of(body, swell)._replace(steering=steering),
            ends=shapes.roller_ends(body, swell) if isinstance(body, RollerPair) else None,
            rigging=[shapes.link(body)] if is_linked else shapes.rigging(body, swell),
        )
        if not body.company:
            return model
        other = solution.half_planes(mode, "spheres")[0].surfaces[1]
        return replace(model, company=model._as_company(other.speed), is_linked=is_linked)

    def _as_company(self, stroke: Callable[[Floats], Floats]) -> Self:
        body = shapes.apart(self.body)[1]
        swell = shapes.swelling(body, self.reach)
        return replace(
            self,
            body=body,
            tread=Tread(body.section, stroke, STRIPES),
            stroke=stroke(STROKE_ANGLES),
            course=np.zeros(3),
            swell=swell,
            shape=shapes.skin_of(body, swell)._replace(colours=_COMPANY_COLOURS),
            rigging=[],
        )

    def distance_in(self, state: FlightState | None) -> float:
        """Return how far behind the company is in a `state` of flight, or else as solved."""
        solved = self.body.parts[-1].centre.real
        return state.numbers.get(DISTANCE_NAME, solved) if state and not self.is_linked else solved

    @cached_property
    def reversed(self) -> Self:
        """Return the model whose arrows point the other way, for time that runs backwards."""
        shape = self.shape
        shape = shape._replace(spins=-shape.spins) if isinstance(shape, Beads) else shape
        return replace(self, stroke=-self.stroke, course=-self.course, shape=shape)

    @property
    def depth(self) -> float:
        """Return how far below the swimmer's centre a floor must lie."""
        # Gravity can turn a held cargo downwards, but free company stays level with the torus.
        is_level = self.company and not self.is_linked
        size = shapes.extent_of(self.body) if is_level else self.body.half_size
        return 1.16 * (size + self.swell - 1)

    def gain(self, azimuth: Floats) -> Floats:
        """Return the factor by which steering multiplies the stroke at each azimuth."""
        return 1 + (self.steering * np.exp(-1j * azimuth)).real

    def laps(self, time: float) -> Floats:
        """Return how often each track of the skin goes round in `time`."""
        return self.tread.laps(time) * self.gain((np.arange(TRACKS) + 0.5) * (TURN / TRACKS))

    def stripes(self, laps: Floats) -> Floats:
        """Return the strength of the skin's stripes, from 0 to 1, in the shape (tracks, θ).

        Each stripe is a band of the skin, so it widens where the skin stretches.
        """
        if not self.body.radius:  # a cargo has no skin that moves
            return np.zeros((1, 2))
        phase, rate, width, visible = self._stripe_pattern
        times = self.tread.period * laps[: TRACKS if self.steering else 1]
        count = phase - rate * times[:, None]
        return np.clip((0.1 - np.abs(count - np.rint(count))) / width + 0.5, 0, 1) * visible

    @cached_property
    def _stripe_pattern(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the phase, its rate, its step and the visibility at each texel."""
        theta = (np.arange(_STRIPE_TEXELS) + 0.5) * (TURN / _STRIPE_TEXELS)
        phase, rate = self.tread.phases(theta)
        steps = np.abs(np.diff(phase, append=phase[0]))
        width = np.minimum(steps, np.roll(steps, 1)) + 1e-9  # the phase jumps where an arc ends
        return phase, rate, width, self.tread.visibility(theta)
