"""A solution's flow, in a plane and in space."""

from collections.abc import Collection
from dataclasses import replace
from typing import get_args

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.colors import same_color
from numpy.typing import ArrayLike

from tanktread.physics import InputError, Solution
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.base.errors import quote
from tanktread.physics.base.modes import FRAMES, Frame, Mode, Plane
from tanktread.physics.base.parameters import real_number
from tanktread.physics.geometry.bounds import checked_limits
from tanktread.ui.export.axes.colour_bars import Colouring, clipped_in, colouring
from tanktread.ui.export.axes.flow_axes import ROUGH, FlowAxes
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.axes.space_axes import SpaceAxes
from tanktread.ui.export.rendering import NO_OPENGL, can_render
from tanktread.ui.plot.arguments import a_range, a_solution, a_swimmer, one_of, some_of
from tanktread.ui.plot.hosting import add_colour_bar, host, leave_room_for_a_bar
from tanktread.viewmodels.document.model.figure import FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import Field, MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.common.colour_scales import colour_scales
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

_UNCOLOURED = None, mpl.colormaps["viridis"]
_FLAT_LAYERS = ("streamlines", "trapped", "traction")


class _AlreadySolved(SolvedSlide):
    def __init__(self, slide: Slide, solution: Solution) -> None:
        super().__init__(framed(slide))
        self._cache = SolutionCache(a_swimmer(solution.swimmer), FINE, solution=solution)

    def __getitem__(self, letter: str) -> SolutionCache:
        return self._cache


def flow(
    solution: Solution,
    ax: Axes | None = None,
    field: Field = "speed",
    mode: Mode = "swimmer",
    frame: Frame = "body",
    *,
    plane: Plane = "spheres",
    limits: ArrayLike | None = None,
    layers: Collection[str] = ("streamlines", "trapped"),
    density: float = 1.0,
    colour_limits: tuple[float, float] | None = None,
    colour_bar: bool = True,
) -> Axes:
    """Draw the flow in a plane through the axis. Nothing is solved again.

    Lengths are in units of a. The axes are z and x, or x and y for the disks, so it swims to the
    left.

    Parameters
    ----------
    solution : Solution
        What a swimmer's `solve` gave.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    field : {"speed", "pressure", "vorticity", "none"}
        What the colours show.
    mode : {"swimmer", "glider", "pump"}
        As for `Solution.velocity`.
    frame : {"body", "lab"}
        As for `Solution.velocity`.
    plane : {"spheres", "gaps"}
        Where it cuts a necklace.
    limits : (left, right, bottom, top), optional
        By default a square round the swimmer. Nothing is drawn beyond them.
    layers : collection of {"streamlines", "trapped", "traction"}
        Trapped fluid is hatched, and traction is arrows on the surface.
    density : float
        Of the streamlines, from 0.25 to 4.
    colour_limits : (float, float), optional
        The values at the two ends of the colours. Give several flows the same to compare them.
    colour_bar : bool
        Without it, make your own from ``ax.images[0]``.

    Returns
    -------
    matplotlib.axes.Axes
        Those that it drew on.

    Examples
    --------
    >>> ax = plot.flow(Torus(aspect=2).solve(), field="pressure", limits=(-4, 4, 0, 4))
    >>> ax.get_ylim()
    (np.float64(0.0), np.float64(4.0))
    """
    subject = _subject(solution, mode, frame)
    options = MeridianOptions(
        one_of("field", field, get_args(Field)),
        one_of("plane", plane, get_args(Plane)),
        some_of("layers", layers, _FLAT_LAYERS),
        axis="level",  # so that a script's own points and limits are always z and x
    )
    reach = solution.swimmer.domain.body.view_reach
    edges = checked_limits((-reach, reach) * 2 if limits is None else limits)
    printing = PrintOptions(x_limits=edges[:2], y_limits=edges[2:])
    printing = replace(printing, colour_limits=a_range("colour_limits", colour_limits))
    slide = slide_of(subject, options, figure=FigureOptions(density=real_number(density)))
    solved = _AlreadySolved(
        slide.with_panels(replace(slide.panels[0], printing=printing)), solution
    )

    ax, painter = host(ax)
    has_bar = colour_bar and field != "none"
    if has_bar:
        leave_room_for_a_bar(ax)
    ax.set_aspect("equal")
    drawn = FlowAxes(ax, solved, solved.slide.panels[0], mode, painter)
    shown = _colouring(solved.slide, drawn.build(ROUGH).field_peak, painter)
    drawn.draw(*shown or _UNCOLOURED)
    if shown and has_bar:
        add_colour_bar(ax, shown.pointed(clipped_in([drawn], {drawn.panel.key: shown})))
    return ax


def space(
    solution: Solution,
    ax: Axes | None = None,
    *,
    mode: Mode = "swimmer",
    frame: Frame = "body",
    azimuth: float = Viewpoint.azimuth,
    elevation: float = Viewpoint.elevation,
    layers: Collection[str] = ("lines3d",),
    field: Field = "speed",
) -> Axes:
    """Show the swimmer and its flow in 3D. It needs OpenGL, which runs in a child process.

    The picture is rendered when the figure is drawn or saved, for just that many pixels.

    Parameters
    ----------
    solution : Solution
        What a swimmer's `solve` gave.
    ax : matplotlib.axes.Axes, optional
        Ordinary flat axes. By default those of a new figure.
    mode : {"swimmer", "glider", "pump"}
        As for `Solution.velocity`.
    frame : {"body", "lab"}
        As for `Solution.velocity`.
    azimuth, elevation : float
        Of the camera, in degrees. With both zero it sees the side, as `flow` does.
    layers : collection of {"lines3d", "tracers", "cut", "bubble", "rival"}
        Streamlines; tracers; a coloured plane; the trapped fluid; the torus like a necklace.
    field : {"speed", "pressure", "vorticity", "none"}
        What the colours of the "cut" show.

    Returns
    -------
    matplotlib.axes.Axes
        Those that it drew on.

    Examples
    --------
    >>> ax = plot.space(Necklace(spheres=6, gap=0.5).solve(), elevation=30)
    >>> len(ax.images)
    1
    """
    subject, angles = (
        _subject(solution, mode, frame),
        (real_number(azimuth), real_number(elevation)),
    )
    if not (abs(angles[0]) <= 360 and abs(angles[1]) <= 90):
        given = f"{quote(azimuth)} and {quote(elevation)}"
        raise InputError(f"azimuth must be within ±360 and elevation within ±90, not {given}")
    options = SpaceOptions(
        one_of("field", field, get_args(Field)),
        layers=some_of("layers", layers, SpaceOptions.offered_layers),
        look=Viewpoint(None, *angles),
    )
    if not can_render():
        raise InputError(NO_OPENGL)

    ax, painter = host(ax)
    # Use a transparent background only if necessary, because EPS would make it black.
    is_plain = same_color(ax.figure.get_facecolor(), painter.colour("canvas"))
    figure = FigureOptions(background="white" if is_plain else "transparent")
    solved = _AlreadySolved(slide_of(subject, options, figure=figure), solution)
    drawn = SpaceAxes(ax, solved, solved.slide.panels[0], painter)
    peak = drawn.scene.field_peak
    shown = None if peak is None else _colouring(solved.slide, peak, painter)
    drawn.draw(*shown or _UNCOLOURED)
    if shown:
        leave_room_for_a_bar(ax)
        add_colour_bar(ax, shown.pointed(clipped_in([drawn], {drawn.panel.key: shown})))
    return ax


def _subject(solution: Solution, mode: Mode, frame: Frame) -> Subject:
    swimmer = a_swimmer(a_solution(solution).swimmer)
    return Subject(swimmer, one_of("mode", mode, swimmer.modes), one_of("frame", frame, FRAMES))


def _colouring(slide: Slide, peak: float, painter: MatplotlibPainter) -> Colouring | None:
    (panel,) = slide.panels
    scale = colour_scales(slide, {panel.key: peak}).get(panel.key)
    return colouring(scale, painter.theme, printing=panel.printing) if scale else None
