"""What the command line exports from the files that releases saved. It works in the present folder.

`scripts/pin_release.py` records part of this, and tests/released compares with the records.
"""

import re
import shlex
from xml.etree import ElementTree

import numpy as np
from pypdf import PdfReader

from support.observing import DATA, run

_FIELDS = "x", "y", "z", "v_x", "v_y", "v_z", "pressure", "vorticity", "inside"
_PROBES = [23, 71, 160, 188], [181, 12, 133, 64]
"""The rows and columns of four points of a grid. No symmetry relates any two of them."""


def _export(source, output):
    """`source` is a file in tests/data, followed by any flags."""
    run(f"export {shlex.quote(str(DATA))}/{source} -o {output}")
    return output


def talk_pages(source):
    """The words and numbers on each page of a project's PDF, in their order."""
    return [page.extract_text().split() for page in PdfReader(_export(source, "out.pdf")).pages]


def figure_words(source):
    nodes = ElementTree.parse(_export(source, "out.svg")).findall(".//{*}text")
    texts = (re.sub(r"\s*\n\s*", "", "".join(node.itertext())) for node in nodes)
    return [word for text in texts for word in text.split()]


def data_of(source):
    with np.load(_export(source, "out.npz")) as arrays:
        return dict(arrays)


def settings_in(data):
    """What a file of data says once for all of its rows."""
    return {key: each.item() for key, each in data.items() if not each.ndim and key != "version"}


def fields_in(data):
    """For each field on a grid, its mean size and then its values at a few points."""
    fields = {name: np.nan_to_num(data[name]) for name in _FIELDS if name in data}
    return {
        name: [float(np.abs(each).mean()), *each[_PROBES].tolist()] for name, each in fields.items()
    }


def plots_in(data):
    """The finite points of each curve or map, as rows, by its name and what its axes show."""
    labels = np.column_stack([data[key] for key in ("curve", "x_quantity", "y_quantity")])
    plots = {}
    for label in np.unique(labels, axis=0):
        columns = ("x", "y", "value") if label[0] == "map" else ("x", "y")
        points = np.column_stack([data[key] for key in columns])[(labels == label).all(axis=1)]
        plots[" | ".join(label)] = points[np.isfinite(points).all(axis=1)]
    return plots


def evenly_chosen(points, count):
    return points[np.unique(np.linspace(0, len(points) - 1, count).round().astype(int))]
