"""Exact Stokes flows of Purcell's toroidal swimmer and its two relatives. Needs no Qt.

    >>> round(Torus(aspect=2.0, stroke="uniform").solve().speed, 4)
    0.5347

The names exported here, `tanktread.ui.plot` and the command line are Tanktread's public API.
"""

from tanktread.physics.analysis.planes.lines_in_space import Streamline
from tanktread.physics.base.errors import (
    AccuracyWarning,
    ClearanceWarning,
    FitWarning,
    InputError,
    ShapeError,
)
from tanktread.physics.boundaries import FreeSurface, Tube, Wall
from tanktread.physics.core.gravity import Gravity
from tanktread.physics.core.solution import Solution
from tanktread.physics.disks.swimmer import Disks, DisksSolution
from tanktread.physics.flight.path import FlightPath
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.necklace.solution import NecklaceSolution
from tanktread.physics.necklace.steering.motion_map import Steering
from tanktread.physics.necklace.swimmer import Necklace
from tanktread.physics.strokes.sampled import SampledStroke
from tanktread.physics.strokes.smoothing import SmoothedStroke
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.fitting.script import Fit
from tanktread.physics.studies.sweep import sweep
from tanktread.physics.torus.company import Cargo, Partner
from tanktread.physics.torus.outline import Outline
from tanktread.physics.torus.solution import TorusSolution
from tanktread.physics.torus.swimmer import Torus

__all__ = [
    "AccuracyWarning",
    "Cargo",
    "ClearanceWarning",
    "Disks",
    "DisksSolution",
    "Experiment",
    "Fit",
    "FitWarning",
    "FlightPath",
    "FreeSurface",
    "Gravity",
    "InputError",
    "Necklace",
    "NecklaceSolution",
    "Outline",
    "Partner",
    "Pose",
    "SampledStroke",
    "ShapeError",
    "SmoothedStroke",
    "Solution",
    "Steering",
    "Streamline",
    "Torus",
    "TorusSolution",
    "Tube",
    "Wall",
    "sweep",
]
