"""Converts the curves of plots to columns with a row for each point."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.graphs.graph import Graph, Trace


def curve_columns(
    graphs: list[Graph], settings: Mapping[str, object], shared: Mapping[str, object]
) -> dict[str, Any]:
    """Return the columns. Each row has its swimmer's settings, or blanks if it has no swimmer.

    The names in `settings` come first, then what is `shared` by all rows, and then any others.
    """
    blocks = [_block(graph, trace) for graph in graphs for trace in graph.traces]
    blocks += [_map_block(graph) for graph in graphs if graph.shading]
    names = ["curve", "x", "y", "y_error", "x_quantity", "y_quantity", *settings, *shared]
    columns = {}
    for name in dict.fromkeys([*names, *(name for block in blocks for name in block)]):
        is_text = any(isinstance(each.get(name), str) for each in (*blocks, settings))
        blank = shared.get(name, "" if is_text else np.nan)
        parts = [np.broadcast_to(block.get(name, blank), len(block["x"])) for block in blocks]
        columns[name] = np.concatenate(parts)
    return columns


def _block(graph: Graph, trace: Trace) -> dict[str, Any]:
    name = " ".join(filter(None, (graph.title, trace.label))) or "exact"
    block: dict[str, Any] = {"curve": name, "x": trace.x, "y": trace.y, **_quantities(graph)}
    for column, errors in (
        ("y_error", trace.errors),
        ("y_error", trace.band),
        ("x_error", trace.x_errors),
    ):
        if errors is not None:
            block[column] = errors
    return block | dict(trace.settings)


def _map_block(graph: Graph) -> dict[str, Any]:
    assert graph.shading is not None
    (x, y, values), scale = graph.shading.solved.T, graph.shading.scale
    block = {"curve": "map", "x": x, "y": y, **_quantities(graph), **graph.shading.settings}
    return block | {"value": values, "value_quantity": over(scale.label, scale.unit)}


def _quantities(graph: Graph) -> dict[str, str]:
    return {"x_quantity": str(graph.x.label), "y_quantity": str(graph.y.label)}
