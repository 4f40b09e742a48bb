"""Prepares a user's matplotlib axes to be drawn on by the code that exports figures."""

import sys

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar
from matplotlib.colors import Normalize, to_rgba
from matplotlib.figure import Figure

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.ui.export.axes.colour_bars import Colouring, pointed_ends
from tanktread.ui.export.axes.painter import MatplotlibPainter, typeset
from tanktread.viewmodels.scenes.common.theme import load_theme
from tanktread.viewmodels.scenes.graphs.graph import Label

_BAR_GAP, _BAR_WIDTH, _BAR_ROOM = 0.03, 0.04, 0.22
"""These are fractions of the width of the axes."""


def host(ax: Axes | None) -> tuple[Axes, MatplotlibPainter]:
    """Return `ax`, or new axes, and a painter that suits their background and font size."""
    if ax is None:
        ax = _new_figure().add_subplot()
    if not isinstance(ax, Axes) or ax.name != "rectilinear":
        raise InputError(f"ax must be one ordinary matplotlib Axes, not {quote(ax)}")
    *colour, opacity = to_rgba(ax.get_facecolor())
    is_dark = opacity > 0.5 and sum(colour) < 1.2
    theme = load_theme("dark" if is_dark else "light")
    return ax, MatplotlibPainter(theme, float(mpl.rcParams["font.size"]))


def leave_room_for_a_bar(ax: Axes) -> None:
    """Shrink the axes to make room for a colour bar, unless the figure has a layout engine."""
    figure = ax.get_figure(root=True)
    if figure and figure.get_layout_engine() is None:
        in_layout = ax.get_in_layout()
        ax.set_position(ax.get_position(original=True).shrunk(1 - _BAR_ROOM, 1))
        ax.set_in_layout(in_layout)


def add_colour_bar(ax: Axes, shown: Colouring) -> None:
    """Add a colour bar as an inset of `ax`, so that no other axes have to move."""
    scale, place = shown.scale, ax.inset_axes((1 + _BAR_GAP, 0, _BAR_WIDTH, 1))
    colours = ScalarMappable(Normalize(scale.low, scale.high), shown.colours)
    Colorbar(place, colours, extend=pointed_ends(scale)).set_label(
        typeset(Label(scale.label, "", scale.unit))
    )


def _new_figure() -> Figure:
    """Create a figure, through pyplot only if that is in use, because pyplot may load Qt."""
    if "matplotlib.pyplot" in sys.modules or "ipykernel" in sys.modules:
        from matplotlib import pyplot

        return pyplot.figure(layout="constrained")
    return Figure(layout="constrained")
