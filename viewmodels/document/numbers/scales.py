"""TEMPORARY."""

from tanktread.physics.scales import RADIUS as RADIUS
from tanktread.physics.scales import SCALES as SCALES
from tanktread.physics.scales import SPIN_RATE as SPIN_RATE
from tanktread.physics.scales import SURFACE_SPEED as SURFACE_SPEED
from tanktread.physics.scales import VISCOSITY as VISCOSITY
from tanktread.physics.scales import scale_of as scale_of
from tanktread.physics.scales import scale_unit as scale_unit
from tanktread.physics.scales import with_scale as with_scale
