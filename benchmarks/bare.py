"""The peers of the window: pyqtgraph and vispy, with nothing round them."""

import statistics
from time import perf_counter

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSize
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget
from vispy import scene
from vispy.geometry import create_sphere

from tanktread.physics.arrays import Floats
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame
from tanktread.viewmodels.scenes.primitives import Lines

START = """
import os, pyqtgraph as pg
from PySide6.QtWidgets import QApplication, QSplitter
from vispy import scene
application, window = QApplication([]), QSplitter()
window.addWidget(pg.PlotWidget()); window.addWidget(scene.SceneCanvas(app="pyside6").native)
window.resize(1366, 738); window.show(); application.processEvents(); window.grab(); os._exit(0)
"""


class _CountingPlot(pg.PlotWidget):
    paints = 0

    def paintEvent(self, event: object) -> None:  # noqa: N802
        super().paintEvent(event)
        self.paints += 1


def repaint_seconds(plane: PlaneScene, frame: PlaneFrame, size: QSize) -> float:
    """To take and paint once the colours, the lines and the tracers, with one-pixel pens."""
    assert plane.raster
    drawn = (each for each in (*plane.under, *plane.over) if isinstance(each, Lines))
    paths = [*(path for each in drawn for path in each.paths), *frame.tails.T]
    points, heads = np.concatenate([np.append(path, np.nan) for path in paths]), frame.tails[0]
    plot, image, specks = _CountingPlot(), pg.ImageItem(), pg.ScatterPlotItem(pen=None, size=2)
    image.setColorMap(pg.colormap.get("viridis"))
    plot.addItem(image)
    plot.addItem(specks)
    curve, window = plot.plot(antialias=True, connect="finite"), plane.bounds
    plot.setRange(xRange=(window.left, window.right), yRange=(window.bottom, window.top), padding=0)
    _show(plot, size)
    area, times = (window.left, window.bottom, window.width, window.height), []
    for _ in range(60):
        start, before = perf_counter(), plot.paints
        image.setImage(plane.raster.values.T, rect=area)
        curve.setData(points.real, points.imag)
        specks.setData(heads.real, heads.imag)
        while plot.paints == before:
            QApplication.processEvents()
        times.append((perf_counter() - start) / (plot.paints - before))
    plot.close()
    return statistics.median(times)


def frames_per_second(centres: Floats, points: Floats, size: QSize, seconds: float) -> float:
    """Of one lit mesh of unit spheres at `centres`, and markers at `points`. Nothing moves."""
    canvas, ball = scene.SceneCanvas(app="pyside6"), create_sphere(24, 32)
    view, corners = canvas.central_widget.add_view(), ball.get_vertices()
    faces = ball.get_faces() + len(corners) * np.arange(len(centres))[:, None, None]
    vertices = (centres[:, None] + corners).reshape(-1, 3)
    view.add(scene.Mesh(vertices, faces.reshape(-1, 3), shading="smooth"))
    view.add(scene.Markers(pos=points, size=2, edge_width=0))
    view.camera = "turntable"
    view.camera.set_range()
    frames = []
    canvas.native.frameSwapped.connect(lambda: (frames.append(perf_counter()), canvas.update()))
    _show(canvas.native, size)
    frames.clear()
    while len(frames) < 2 or frames[-1] - frames[0] < seconds:
        QApplication.processEvents()
    canvas.close()
    return (len(frames) - 1) / (frames[-1] - frames[0])


def _show(widget: QWidget, size: QSize) -> None:
    widget.resize(size)
    widget.show()
    QTest.qWaitForWindowExposed(widget)
    QTest.qWait(100)
