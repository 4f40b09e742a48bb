"""A swimmer as the 3D view shows it, without its fluid."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.analysis.flight import RigidMotion
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.modes import Mode
from tanktread.physics.geometry.bodies import Body, RollerPair, SphereRing
from tanktread.physics.geometry.surroundings import Surroundings
from tanktread.viewmodels.document.numbers.report import heading
from tanktread.viewmodels.scenes.space import shapes
from tanktread.viewmodels.scenes.space.parts import Beads, Faces, Skin, Tubes

STROKE_ANGLES = np.arange(240) * (TURN / 240)
STRIPES = 10
_STRIPE_TEXELS = 512


@dataclass(frozen=True, eq=False)
class SwimmerModel:
    body: Body
    surroundings: Surroundings
    motion: RigidMotion
    """The motion is in Cartesian axes, whereas the shapes are in the scene's."""
    tread: Tread
    stroke: Floats
    """This is the speed of the surface at the `STROKE_ANGLES`."""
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
        stroke = solution.half_planes(mode, "spheres")[0].surface_speed
        velocity = motion.translation[list(body.axes)]
        goes = np.linalg.norm(velocity) > 1e-9 and (mode != "swimmer" or heading(solution) != 0)
        return cls(
            body=body,
            surroundings=solution.swimmer.domain.surroundings,
            motion=motion,
            tread=Tread(body.section, stroke, STRIPES),
            stroke=stroke(STROKE_ANGLES),
            course=velocity / np.linalg.norm(velocity) if goes else np.zeros(3),
            reach=reach,
            swell=swell,
            shape=shape or shapes.skin_of(body, swell)._replace(radius=swell),
            ends=shapes.roller_ends(body, swell) if isinstance(body, RollerPair) else None,
            rigging=shapes.rigging(body, swell),
        )

    @property
    def depth(self) -> float:
        """Return how far below the swimmer's centre a floor must lie."""
        return 1.16 * (self.body.half_size + self.swell - 1)

    def stripes(self, laps: float) -> Floats:
        """Return the strength of the skin's stripes, from 0 to 1, at even steps of θ.

        Each stripe is the skin between two marks, so it widens where the skin stretches.
        """
        theta = (np.arange(_STRIPE_TEXELS) + 0.5) * (TURN / _STRIPE_TEXELS)
        marks, visible = self.tread.marks(laps * self.tread.period)
        ascending = np.argsort(marks)
        marks, visible = marks[ascending], visible[ascending]
        count = np.interp(
            theta, np.concatenate([marks - TURN, marks, marks + TURN]), np.arange(3 * len(marks))
        )
        nearest = np.rint(count).astype(int)
        edge = (0.1 - np.abs(count - nearest)) / (np.abs(np.gradient(count)) + 1e-9) + 0.5
        return np.clip(edge, 0, 1) * visible[nearest % len(marks)]
