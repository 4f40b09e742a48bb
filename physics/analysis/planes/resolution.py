"""How finely a flow is tabulated and traced."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Resolution:
    is_draft: bool
    """A draft takes short cuts that the eye forgives while a slider moves."""
    field_tolerance: float
    """This is a fraction of the swimming speed."""
    density: float
    """This scales the number of rows and columns in the tables."""
    cell: float
    """Samples are this many pixels apart."""
    turn: float
    """A traced line bends by about this many radians in a step."""
    passes: int
    """Newton's method takes this many steps to place the outline of the trapped fluid."""


DRAFT = Resolution(True, field_tolerance=2e-2, density=0.33, cell=16.0, turn=0.33, passes=1)
FINE = Resolution(False, field_tolerance=1e-5, density=1.0, cell=3.0, turn=0.06, passes=3)
