"""The numbers of a second body on the axis that an experiment's real amounts can set."""

from dataclasses import replace

from tanktread.physics.base.parameters import Number
from tanktread.physics.core.gravity import WEIGHT
from tanktread.physics.flight.flight import DISTANCE_NAME

CARGO_RADIUS = Number(
    name="cargo_radius",
    label="Cargo's radius",
    symbol="c",
    help="The radius of the sphere on the axis, in cross-section radii.",
    low=0.01,
    high=10,
    usual=(0.1, 3),
    group="company",
)
DISTANCE = Number(
    name=DISTANCE_NAME,
    label="Distance",
    symbol="d",
    help="How far behind the torus the other body's centre is, in cross-section radii.",
    low=-1e4,
    high=1e4,
    usual=(-8, 8),
    group="company",
)
CARGO_WEIGHT = replace(
    WEIGHT,
    name="cargo_weight",
    label="Cargo's weight",
    symbol="G′",
    help="The held cargo's own weight less its buoyancy, in μavₛ.",
    group="company",
)
