"""The peers of the window: pyqtgraph and vispy, with nothing round them."""

import statistics
from collections.abc import Callable
from time import perf_counter

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSize
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSplitter, QWidget
from vispy import scene
from vispy.geometry import create_sphere

from tanktread.physics.base.arrays import Floats, Integers
from tanktread.viewmodels.scenes.common.primitives import Lines
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame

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
    plot, take = _flat_view(plane, frame)
    _show(plot, size)
    times = []
    for _ in range(60):
        start, before = perf_counter(), plot.paints
        take()
        while plot.paints == before:
            QApplication.processEvents()
        times.append((perf_counter() - start) / (plot.paints - before))
    plot.close()
    return statistics.median(times)


def both_repaint_seconds(
    plane: PlaneScene,
    frame: PlaneFrame,
    surface: tuple[Floats, Integers],
    points: Floats,
    size: QSize,
) -> float:
    """The same, beside a vispy canvas that takes and paints a lit `surface` and `points`."""
    (plot, take), canvas, window = (
        _flat_view(plane, frame),
        scene.SceneCanvas(app="pyside6"),
        QSplitter(),
    )
    view, mesh, markers = (
        canvas.central_widget.add_view(),
        scene.Mesh(*surface, shading="smooth"),
        scene.Markers(),
    )
    markers.set_data(points, size=2, edge_width=0)
    view.add(mesh)
    view.add(markers)
    view.camera = "turntable"
    view.camera.set_range()
    window.addWidget(plot)
    window.addWidget(canvas.native)
    window.setSizes([size.width() // 2] * 2)
    swaps, times = [], []
    canvas.native.frameSwapped.connect(lambda: swaps.append(perf_counter()))
    _show(window, size)
    for _ in range(40):
        start, paints, swapped = perf_counter(), plot.paints, len(swaps)
        take()
        mesh.set_data(*surface)
        markers.set_data(points, size=2, edge_width=0)
        while plot.paints == paints or len(swaps) == swapped:
            QApplication.processEvents()
        times.append((perf_counter() - start) / (plot.paints - paints))
    window.close()
    return statistics.median(times)


def _flat_view(plane: PlaneScene, frame: PlaneFrame) -> tuple[_CountingPlot, Callable[[], None]]:
    """With the function that gives it its arrays anew."""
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
    values, area = plane.raster.values.T, (window.left, window.bottom, window.width, window.height)

    def take() -> None:
        image.setImage(values, rect=area)
        curve.setData(points.real, points.imag)
        specks.setData(heads.real, heads.imag)

    return plot, take


def spheres(centres: Floats) -> tuple[Floats, Integers]:
    """The corners and the triangles of one mesh of unit spheres."""
    ball = create_sphere(24, 32)
    corners = ball.get_vertices()
    faces = ball.get_faces() + len(corners) * np.arange(len(centres))[:, None, None]
    return (centres[:, None] + corners).reshape(-1, 3), faces.reshape(-1, 3)


def frames_per_second(centres: Floats, points: Floats, size: QSize, seconds: float) -> float:
    """Of one lit mesh of unit spheres at `centres`, and markers at `points`. Nothing moves."""
    canvas = scene.SceneCanvas(app="pyside6")
    view = canvas.central_widget.add_view()
    view.add(scene.Mesh(*spheres(centres), shading="smooth"))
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
