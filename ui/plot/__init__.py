"""Tanktread's pictures on your own matplotlib axes. It needs no display, and loads no Qt.

    >>> from tanktread.physics import Torus
    >>> from tanktread.ui import plot
    >>> ax = plot.flow(Torus(aspect=2).solve(), field="vorticity")

Each function draws with the code that exports figures, and returns its axes. It takes your font,
and leaves `rcParams` and the rest of your figure alone. These names are public API.
"""

from tanktread.ui.plot.flows import flow, space
from tanktread.ui.plot.results import curve, map

__all__ = ["curve", "flow", "map", "space"]
