"""The window's speed and memory goals, beside bare pyqtgraph and vispy. Needs Linux and a display.

``xvfb-run -s "-screen 0 1600x1000x24" .venv/bin/python benchmarks/window.py``
"""

import gc
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from time import perf_counter

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication
from timing import Row, report

from tanktread.physics import Disks, Necklace, Torus
from tanktread.ui.app import prepare_process
from tanktread.ui.export.jobs import export_by_name
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.document import View
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.film import Film
from tanktread.viewmodels.scenes.primitives import Lines

BARE_START = """
import os, pyqtgraph as pg
from PySide6.QtWidgets import QApplication, QSplitter
from vispy import scene
application, window = QApplication([]), QSplitter()
window.addWidget(pg.PlotWidget()); window.addWidget(scene.SceneCanvas(app="pyside6").native)
window.resize(1366, 738); window.show(); application.processEvents(); window.grab(); os._exit(0)
"""
OUR_START = """
import os, sys
from tanktread.main import main
from tanktread.ui import window
show = window.MainWindow.show
def watched(self):
    self.laboratory.flow.changed.connect(lambda: (self.grab(), os._exit(0)))
    show(self)
window.MainWindow.show = watched
main([])
"""


def run_until(condition: Callable[[], object]) -> None:
    loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()
    timer.stop()


def settle(lab: Laboratory) -> None:
    for _ in range(3):
        run_until(lambda: lab.flow.settled and lab.curves.settled and not lab.runner.busy)


def start_up(scratch: str) -> Iterator[Row]:
    def seconds(code: str) -> float:
        start = perf_counter()
        home = [f"XDG_{name}_HOME={scratch}" for name in ("CONFIG", "DATA")]
        subprocess.run(["env", *home, sys.executable, "-c", code], check=True)
        return perf_counter() - start

    ours, bare = np.median([(seconds(OUR_START), seconds(BARE_START)) for _ in range(5)], axis=0)
    yield Row(
        "Start to the first picture",
        f"{ours:.2f} s, {ours / bare:.2f}×",
        "1.5×",
        ours <= 1.5 * bare,
    )


def bare_repaint(window: MainWindow) -> float:
    """Of the present picture's colours and lines, with one-pixel pens."""
    picture = window.laboratory.flow.picture
    assert picture
    panel = picture.panels[0]
    assert panel.raster
    paths = [path for each in panel.under if isinstance(each, Lines) for path in each.paths]
    points = np.concatenate([np.append(path, np.nan) for path in paths])
    plot, image = pg.PlotWidget(), pg.ImageItem()
    plot.addItem(image)
    curve = plot.plot(antialias=True, connect="finite")
    plot.resize(window.stage.meridian.size())
    plot.show()
    area = panel.window.left, panel.window.bottom, panel.window.width, panel.window.height
    times = []
    for _ in range(40):
        start = perf_counter()
        image.setImage(panel.raster.values.T, rect=area)
        curve.setData(points.real, points.imag)
        QApplication.processEvents()
        plot.viewport().repaint()
        times.append(perf_counter() - start)
    plot.close()
    return statistics.median(times)


def slider(window: MainWindow) -> Iterator[Row]:
    lab = window.laboratory
    for swimmer in (Torus(), Necklace(), Disks()):
        lab.workspace.edit("", swimmer=swimmer, panes=("meridian",), view=View())
        settle(lab)
        bare, parameter, times = (
            bare_repaint(window),
            swimmer.parameters[-1 if swimmer.name == "necklace" else 0],
            [],
        )
        lab.parameters.begin_drag()
        for step in range(200):
            before, start = lab.flow.picture, perf_counter()
            lab.parameters.set_value(
                parameter, getattr(swimmer, parameter.name) * (1.002 + step / 400)
            )
            run_until(lambda before=before: lab.flow.picture is not before)
            QApplication.processEvents()  # which paints it
            times.append(perf_counter() - start)
        lab.parameters.end_drag()
        median, worst = np.quantile(times, [0.5, 0.99])
        measured = (
            f"{1e3 * median:.0f} ms, {median / bare:.1f}×; 99th percentile {worst / bare:.1f}×"
        )
        yield Row(
            f"Slider to frame, {swimmer.name}",
            measured,
            "3×; 6×",
            median <= 3 * bare and worst <= 6 * bare,
        )


def stalls(window: MainWindow, scratch: str) -> Iterator[Row]:
    lab, movie = window.laboratory, f"{scratch}/movie.mp4"
    jobs: dict[str, Callable[[], None]] = {
        "a sweep": lambda: lab.curves.change(parameter="gap", span=(0.02, 1.0)),
        "a movie": lambda: lab.exports.start(
            movie, export_by_name, lab.workspace.document, movie, Film(3)
        ),
        "the gap 0.01 solve": lambda: lab.workspace.edit("", swimmer=Necklace(4, 0.01)),
    }
    for name, begin in jobs.items():
        panes = ("meridian", "curves") if name == "a sweep" else ("meridian",)
        lab.workspace.edit("", swimmer=Necklace(), panes=panes, view=View())
        settle(lab)
        bare, ticks = bare_repaint(window), []
        begin()

        def done(ticks: list[float] = ticks) -> bool:
            ticks.append(perf_counter())
            return len(ticks) > 200 and lab.flow.settled and not lab.runner.busy

        run_until(done)
        stall = np.diff(ticks).max()
        yield Row(
            f"Longest stall during {name}",
            f"{1e3 * stall:.0f} ms, {stall / bare:.1f}×",
            "3×",
            stall <= 3 * bare,
        )


def memory(window: MainWindow) -> Iterator[Row]:
    lab, random, sizes = window.laboratory, np.random.default_rng(0), {}
    lab.workspace.edit("", panes=("meridian", "space"))
    for change in range(1, 2001):
        size, before = 1 + random.exponential(2), lab.flow.picture
        swimmer = (Torus(size + 0.1), Necklace(int(size) + 1, 0.1 * size), Disks(size + 0.1))[
            change % 3
        ]
        lab.workspace.edit("", swimmer=swimmer, view=View())
        run_until(lambda before=before: lab.flow.picture is not before)
        if change % 100 == 0:
            settle(lab)
            gc.collect()
            sizes[change] = int(Path("/proc/self/statm").read_text().split()[1])
    growth = sizes[2000] / sizes[200] - 1
    yield Row("Memory after 2,000 changes, beside 200", f"{growth:+.1%}", "+10 %", growth <= 0.1)


def main(scratch: str) -> int:
    rows = list(start_up(scratch))
    _application = QApplication([])
    prepare_process()
    lab = Laboratory()
    lab.playback.set_playing(False)
    window = MainWindow(lab, QSettings(f"{scratch}/settings", QSettings.Format.IniFormat))
    window.resize(1366, 738)
    window.show()
    gc.freeze()
    rows += (
        [*memory(window)] if "--memory" in sys.argv else [*slider(window), *stalls(window, scratch)]
    )
    lab.close()
    return report(rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(folder))
