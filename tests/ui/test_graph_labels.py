"""The labels of maxima on the screen can be read, whatever else is on the plot."""

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter, QTransform

from tanktread.ui.plot2d.graph_painting import handle_places, paint_graph, paint_handles
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Handle, Mark, Trace


class Recorder(QPainter):
    """It keeps the box of each text, for the texts that have one."""

    def __init__(self, device):
        super().__init__(device)
        self.boxes = {}

    def drawText(self, place, *rest):  # noqa: N802
        if len(rest) == 2 and rest[1]:
            self.boxes[rest[1]] = place


@pytest.mark.parametrize(("width", "height"), [(170, 200), (440, 140), (600, 400)])
def test_no_label_lies_under_the_legend_a_marker_or_another_label(qapp, width, height):
    x = np.linspace(1, 10, 200)
    peaks = {"Torus, uniform": 12.9, "Disks, uniform": 7.5, "Necklace, d = 0.05": 4.6}
    graph = Graph(
        Axis("x", (1, 10)),
        Axis("y", (0, 14)),
        [Trace(x, peak / x, name, "text") for name, peak in peaks.items()],
        [Mark(1.2, peak, f"{peak} % at 1.200", "text") for peak in peaks.values()],
        handles=[Handle(2, 8.5)],
    )
    image, appearance = QImage(width, height, QImage.Format.Format_RGB32), Appearance("dark")
    with Recorder(image) as painter:
        painter.setWorldTransform(QTransform(width / 9, 0, 0, -height / 14, -width / 9, height))
        brush = Brush(painter, appearance)
        paint_handles(brush, graph, paint_graph(brush, graph, appearance), appearance)
    (marker,) = brush.pixels(handle_places(graph))
    assert painter.boxes.keys() == {*peaks, *(mark.text for mark in graph.marks)}
    for mark in graph.marks:
        box = painter.boxes.pop(mark.text)
        assert not box.adjusted(-6, -6, 6, 6).contains(marker.real, marker.imag)
        assert not any(map(box.intersects, painter.boxes.values()))
