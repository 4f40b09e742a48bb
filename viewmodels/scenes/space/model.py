"""A swimmer as the 3D view shows it, without its fluid."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.modes import Mode
from tanktread.physics.geometry.bodies import Body, RollerPair, SphereRing
from tanktread.physics.geometry.pose import RigidMotion
from tanktread.physics.geometry.surroundings import Surroundings
from tanktread.viewmodels.document.numbers.report import heading
from tanktread.viewmodels.scenes.space import shapes
from tanktread.viewmodels.scenes.space.parts import Beads, Faces, Skin, Tubes

STROKE_ANGLES = np.arange(240) * (TURN / 240)
STRIPES = 10
_STRIPE_TEXELS = 512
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
        return cls(
            body=body,
            surroundings=solution.swimmer.domain.surroundings,
            motion=motion,
            tread=Tread(body.section, stroke, STRIPES),
            stroke=stroke(STROKE_ANGLES),
            steering=steering,
            course=velocity / np.linalg.norm(velocity) if goes else np.zeros(3),
            reach=reach,
            swell=swell,
            shape=shape or shapes.skin_of(body, swell)._replace(radius=swell, steering=steering),
            ends=shapes.roller_ends(body, swell) if isinstance(body, RollerPair) else None,
            rigging=shapes.rigging(body, swell),
        )

    @cached_property
    def reversed(self) -> Self:
        """Return the model whose arrows point the other way, for time that runs backwards."""
        shape = self.shape
        shape = shape._replace(spins=-shape.spins) if isinstance(shape, Beads) else shape
        return replace(self, stroke=-self.stroke, course=-self.course, shape=shape)

    @property
    def depth(self) -> float:
        """Return how far below the swimmer's centre a floor must lie."""
        return 1.16 * (self.body.half_size + self.swell - 1)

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
