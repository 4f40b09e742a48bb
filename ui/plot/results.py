"""Plots a result against one parameter as a curve, or against two as a map."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import same_color
from numpy.typing import ArrayLike

from tanktread.physics import Experiment, InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import quote
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.curves import Curve
from tanktread.physics.studies.family import Family
from tanktread.physics.studies.maps import ResultMap
from tanktread.physics.studies.real_quantities import are_rivals
from tanktread.ui.export.axes.colour_bars import colouring
from tanktread.ui.export.axes.graph_axes import GraphAxes
from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.ui.export.axes.plots import draw_shading
from tanktread.ui.plot.arguments import a_range, an_experiment, swept_number, swept_values
from tanktread.ui.plot.hosting import add_colour_bar, host, leave_room_for_a_bar
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.exact import SPARE_COLOURS
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.maps import build_map, map_plan
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.graphs.printed import DASH_LENGTHS


def curve(
    swimmer: AnySwimmer | Experiment,
    parameter: str,
    values: ArrayLike,
    result: str = "speed",
    ax: Axes | None = None,
    *,
    tolerance: float | None = None,
    **style: Any,
) -> Axes:
    """Plot a result against one parameter. Another call on the same axes adds a curve.

    Parameters
    ----------
    swimmer : Torus, Necklace, Disks or Experiment
        It gives all the other parameters. An experiment is drawn in real units, and is left blank
        where its ring does not fit.
    parameter : str
        Such as "aspect" or "gap", a constant of the stroke's formula, or an experiment's amount.
    values : array_like, shape (count,)
        At which it is solved. Whole numbers of spheres are drawn as dots.
    result : str
        A solution's attribute, in its usual unit; the efficiency is drawn in per cent.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    tolerance : float, optional
        As for `solve`.
    style : optional
        Properties of the line, such as `color` and `label`. It has a label for `ax.legend()`.

    Returns
    -------
    matplotlib.axes.Axes
        Its last line is the curve.

    Examples
    --------
    >>> ax = plot.curve(Disks(), "aspect", [2, 4, 5], label="disks")
    >>> ax.lines[-1].get_ydata().round(6)
    array([0.25 , 0.125, 0.1  ])
    """
    experiment = an_experiment(swimmer)
    number = swept_number(experiment, parameter)
    places = swept_values(experiment, number, values)
    experiment.swimmer.scalar_quantity(result)  # raises if there is no such result
    span = float(places[0]), float(places[-1])
    options = CurvesOptions(result, number.name, span, extras=frozenset())
    slide = slide_of(Subject(experiment), options)
    plan = plan_of(slide, slide.panels[0])
    (sweep,) = plan.sweeps
    found = _results(sweep.family, [{number.name: at} for at in places.tolist()], result, tolerance)
    curves = {sweep: Curve(places, found, 1.0)}
    (graph,) = build_curves(plan, curves, {}, {})

    ax, painter = host(ax)
    style = _unused_style(ax, painter, graph) | {"label": graph.traces[0].label} | style
    drawn = GraphAxes(ax, _keeping_what_is_there(ax, graph), painter, PrintOptions(), False)
    for name, value in style.items():  # one by one, as "c" may follow "color"
        drawn.lines[0].set(**{name: value})
    drawn.lines[0].set_markerfacecolor(style.get("markerfacecolor", style.get("mfc", "auto")))
    return ax


def map(
    swimmer: AnySwimmer | Experiment,
    x: tuple[str, ArrayLike],
    y: tuple[str, ArrayLike],
    result: str = "efficiency",
    ax: Axes | None = None,
    *,
    tolerance: float | None = None,
    colour_limits: tuple[float, float] | None = None,
    colour_bar: bool = True,
) -> Axes:
    """Show a result over two parameters, in colours and contours.

    Parameters
    ----------
    swimmer : Torus, Necklace, Disks or Experiment
        It gives all the other parameters. An experiment is drawn in real units, and is left blank
        where its ring does not fit.
    x, y : (str, array_like)
        A parameter, as for `curve`, and its values. Every pair is solved,
        and the colours between are interpolated. A wide range gets a logarithmic axis.
    result : str
        A solution's attribute, in its usual unit; the efficiency is drawn in per cent.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    tolerance : float, optional
        As for `solve`.
    colour_limits : (float, float), optional
        The values at the two ends of the colours.
    colour_bar : bool
        Without it, make your own from ``ax.images[0]``.

    Returns
    -------
    matplotlib.axes.Axes
        Those that it drew on.

    Examples
    --------
    >>> ax = plot.map(Necklace(), ("spheres", range(3, 7)), ("gap", [0.5, 1, 2]))
    >>> ax.get_xlim()
    (np.float64(2.5), np.float64(6.5))
    """
    for pair in (x, y):
        if not (isinstance(pair, tuple | list) and len(pair) == 2):
            raise InputError(f'x and y must each be like ("gap", values), not {quote(pair)}')
    experiment = an_experiment(swimmer)
    across, up = (swept_number(experiment, name) for name, _ in (x, y))
    xs, ys = swept_values(experiment, across, x[1]), swept_values(experiment, up, y[1])
    if are_rivals(across, up):
        names = f"{x[0]} twice" if across == up else f"{x[0]} and {y[0]}, which say the same"
        raise InputError(f"a map needs two different parameters, not {names}")
    experiment.swimmer.scalar_quantity(result)  # raises if there is no such result
    printing = PrintOptions(colour_limits=a_range("colour_limits", colour_limits))
    spans = (xs[0], xs[-1]), (ys[0], ys[-1])
    slide = slide_of(
        Subject(experiment), MapOptions(result, across.name, up.name, *spans, marker=False)
    )
    plan = map_plan(slide, slide.panels[0])
    assert plan is not None
    grid = [{across.name: a, up.name: b} for b in ys.tolist() for a in xs.tolist()]
    values = _results(plan.sweep.family, grid, result, tolerance).reshape(len(ys), len(xs))
    graph = build_map(plan, ResultMap(xs, ys, values, 1.0))
    if not (shading := graph.shading):
        raise InputError(f"{result} is out of reach at all of these values")

    ax, painter = host(ax)
    shown = colouring(shading.scale, painter.theme, printing=printing)
    if colour_bar:
        leave_room_for_a_bar(ax)
        add_colour_bar(ax, shown.pointed_for(shading.image))
    drawn = GraphAxes(ax, graph, painter, printing)
    draw_shading(ax, shading._replace(scale=shown.scale), painter, shown.colours)
    drawn.arrange()
    return ax


def _results(
    family: Family, places: list[dict[str, float]], name: str, tolerance: float | None
) -> Floats:
    """Solve at each place. Those that differ only in weight or scale share a solve."""
    alike: dict[AnySwimmer, list[tuple[int, Experiment]]] = {}
    for index, place in enumerate(places):
        try:
            experiment = family.at(place)
        except InputError:
            if not family.member.derived_names:
                raise
        else:
            alike.setdefault(experiment.unloaded, []).append((index, experiment))
    found = np.full(len(places), np.nan)
    while alike:
        solved = lru_cache(1)(lambda swimmer: swimmer.solve(tolerance).plainly(name))
        for index, experiment in alike.pop(next(iter(alike))):
            found[index] = family.size(experiment, name) * solved(experiment.swimmer)
    return found


def _unused_style(ax: Axes, painter: MatplotlibPainter, graph: Graph) -> dict[str, Any]:
    """Choose the least used colour, preferring the stroke's own, and the next dash pattern."""
    trace = graph.traces[0]
    before = [line for line in ax.lines if not str(line.get_label()).startswith("_")]
    colours = [painter.colour(role) for role in (trace.colour, *SPARE_COLOURS)]
    colour = min(colours, key=lambda own: sum(same_color(own, b.get_color()) for b in before))
    lengths = list(DASH_LENGTHS.values())[len(before) % len(DASH_LENGTHS)]
    return {"color": colour, "linestyle": (0, lengths) if lengths else "solid"}


def _keeping_what_is_there(ax: Axes, graph: Graph) -> Graph:
    """Adapt the graph to the scales of `ax`, and widen its limits to keep what `ax` shows."""
    axes = []
    for own, theirs, data in (
        (graph.x, ax.xaxis, graph.traces[0].x),
        (graph.y, ax.yaxis, graph.traces[0].y),
    ):
        is_log, (low, high) = theirs.get_scale() == "log", own.limits
        if is_log:
            if not (data > 0).any():
                raise InputError("a logarithmic axis cannot show this curve: it is not above zero")
            low = low if low > 0 else 0.8 * float(data[data > 0].min())
        if ax.has_data():
            low, high = (
                min(low, *theirs.get_view_interval()),
                max(high, *theirs.get_view_interval()),
            )
        ticks = () if is_log or ax.has_data() else own.ticks
        axes.append(own._replace(limits=(low, high), log=is_log, ticks=ticks))
    return replace(graph, x=axes[0], y=axes[1])
