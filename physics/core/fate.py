"""What becomes of a swimmer with weight that is free to turn."""

import math
from typing import Literal, NamedTuple


class Fate(NamedTuple):
    kind: Literal["rights itself", "settles aslant", "glides", "tumbles"]
    lean: float
    """It ends at this lean, in degrees. This is NaN if it tumbles."""
    rise: float
    """It then gains height at this speed, in vₛ. This is NaN if it tumbles."""
    period: float = math.inf
    """It tumbles once in this time, in a/vₛ."""
