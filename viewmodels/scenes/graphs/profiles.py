"""Plots along a line through the fluid, and round the surface."""

from dataclasses import replace

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.arrays import TURN, Complexes, Floats
from tanktread.physics.flow import Mode
from tanktread.physics.thrust import thrust_density
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.numbers.report import describe, stroke_name
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.document.numbers.units import fitting
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Trace, look_of, span_of
from tanktread.viewmodels.scenes.meridian.probing import fields_at

THETA_AXIS = Axis(Label("Angle", "θ", "deg"), (0.0, 360.0), ticks=(0, 90, 180, 270, 360))
LINE_FIELDS = {
    "speed": ("Speed", "vₛ"),
    "axial": ("Axial velocity", "vₛ"),
    "upward": ("Upward velocity", "vₛ"),
    "pressure": ("Pressure", "μvₛ/a"),
    "vorticity": ("Vorticity", "vₛ/a"),
}
_IN_TURN = ("uniform", "inextensible", "extensible", "optimal", "custom", "pinned", "necklace")


def line_ends(document: Document) -> tuple[complex, complex]:
    reach = 1.3 * body_of(document.swimmer).radius + 1
    x0, y0, x1, y1 = document.profile.line or (-reach, 0, reach, 0)
    return complex(x0, y0), complex(x1, y1)


def build_profiles(document: Document, solutions: list[Solution], count: int) -> list[Graph]:
    """`solutions` are of the present swimmer and the pinned ones. Curves have `count` points."""
    groups: dict[str, list[Solution]] = {}
    for solution in solutions:
        key = stroke_name(solution.swimmer) if document.profile.by_stroke else ""
        groups.setdefault(key, []).append(solution)
    return [replace(_graph(document, group, count), title=name) for name, group in groups.items()]


def _graph(document: Document, solutions: list[Solution], count: int) -> Graph:
    profile = document.profile
    theta = np.linspace(0, TURN, count)
    start, end = line_ends(document)
    line = np.linspace(start, end, 2 * count)
    name, symbol, unit = {
        "stroke": ("Stroke", "u", "vₛ"),
        "thrust": ("Thrust", "dU/dθ", "vₛ"),
        "traction": ("Traction", "", "μvₛ/a"),
        "line": (LINE_FIELDS[profile.field][0], "", LINE_FIELDS[profile.field][1]),
    }[profile.kind]
    length = fitting(document.units, "a", abs(end - start))
    x = length.factor * np.abs(line - start) if profile.kind == "line" else np.degrees(theta)

    traces = []
    colours = [look_of(solution.swimmer)[0] for solution in solutions]
    colours = colours if len(set(colours)) == len(colours) else list(_IN_TURN)
    unsaid = ("name", "stroke") if profile.by_stroke else ()
    for solution, colour in zip(solutions, colours, strict=False):
        label = describe(solution.swimmer, unsaid) if len(solutions) > 1 else ""
        for part, (suffix, y) in enumerate(_values(document, solution, theta, line).items()):
            filled = profile.kind == "thrust" and solution is solutions[0]
            text = ", ".join(filter(None, (label, suffix)))
            traces.append(Trace(x, y, text, colour, "dashed" if part else "solid", filled=filled))

    low, high = span_of([trace.y for trace in traces])
    high += 0.07 * (high - low) * len(traces) * (len(traces) > 1)  # room for the legend
    factor, unit = fitting(document.units, unit, max(-low, high))
    along = Axis(Label("Distance along the line", "", length.symbol), (0.0, float(x[-1]) or 1.0))
    return Graph(
        x=along if profile.kind == "line" else THETA_AXIS,
        y=Axis(Label(name, symbol, unit), (factor * low, factor * high)),
        traces=[trace._replace(y=factor * trace.y) for trace in traces],
        remark=_halves(document, solutions[0]) if profile.kind == "thrust" else "",
    )


def _values(
    document: Document, solution: Solution, theta: Floats, line: Complexes
) -> dict[str, Floats]:
    kind = document.profile.kind
    mode: Mode = document.modes[-1] if document.modes[-1] in solution.swimmer.modes else "swimmer"
    if kind == "thrust":
        return {"": thrust_density(solution, theta)}
    if kind == "line":
        fields = fields_at(solution, mode, document.frame, document.plane, line)
        velocity = fields.velocity
        parts = np.abs(velocity), velocity.real, velocity.imag, fields.pressure, fields.vorticity
        return {"": dict(zip(LINE_FIELDS, parts, strict=True))[document.profile.field]}
    flow = solution.flow("swimmer" if kind == "stroke" else mode)
    plane, _ = body_of(solution.swimmer).half_planes(flow, "spheres")
    if kind == "stroke":
        return {"": plane.surface_speed(theta)}
    traction = plane.surface_traction(theta) * np.exp(1j * theta)
    return {"tangential": traction.real, "normal": traction.imag}


def _halves(document: Document, solution: Solution) -> str:
    nodes, weights = np.polynomial.legendre.leggauss(48)
    theta = np.concatenate([nodes / 2 % 2, nodes / 2 + 1]) * np.pi
    shares = thrust_density(solution, theta).reshape(2, -1) @ weights * np.pi / 2
    factor, unit = fitting(document.units, "vₛ", np.abs(shares).max())
    outer, inner = (
        "+" * (share > 0) + significant(factor * share, 3) for share in shares.round(12).tolist()
    )
    return f"The outer half gives {outer} {unit}, and the inner half (90° to 270°) {inner} {unit}."
