"""The window's speed and memory goals. Needs Linux and a display; see docs/performance.md.

Name any of start, slider, stalls, space and memory to measure those alone.
"""

import gc
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from time import perf_counter

import bare
import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from timing import Row, report

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.necklace import response
from tanktread.physics.necklace.cache import BoundedCache
from tanktread.ui.app import prepare_process, prepare_qt
from tanktread.ui.export.jobs import export_by_name
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.document import View
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.motion.animation import Animation
from tanktread.viewmodels.scenes.motion.film import Film

START = """
import os, tanktread.main
def watched(file, launch=tanktread.main._open_window):
    import gc; gc.disable()  # as `launch` does before these imports
    from tanktread.ui.app import MainWindow
    def show(window, show=MainWindow.show):
        window.{signal}.connect(lambda: (window.grab(), os._exit(0)))
        show(window)
    MainWindow.show = show
    return launch(file)
tanktread.main._open_window = watched
tanktread.main.main([])
"""
LEFT = Qt.MouseButton.LeftButton


def run_until(condition: Callable[[], object]) -> None:
    loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()
    timer.stop()


def settle(lab: Laboratory) -> None:
    for _ in range(3):
        run_until(lambda: lab.flow.settled and lab.curves.settled and not lab.runner.busy)


def bare_repaint(window: MainWindow) -> float:
    lab = window.laboratory
    assert lab.flow.picture
    settle(lab)
    lab.playback.set_playing(False)
    panel, frame = lab.flow.picture.panels[0], lab.playback.frame.panels[0]
    seconds = bare.repaint_seconds(panel, frame, window.stage.meridian.size())
    lab.playback.set_playing(True)
    settle(lab)
    return seconds


def start(_: MainWindow, scratch: str) -> Iterator[Row]:
    def seconds(code: str) -> float:
        begun = perf_counter()
        subprocess.run([sys.executable, "-c", code], check=True, cwd=scratch, env=environment)
        return perf_counter() - begun

    environment = os.environ | {f"XDG_{name}_HOME": scratch for name in ("CONFIG", "DATA")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program is compiled
    signals = "laboratory.flow.changed", "stage.space.filled"
    scripts = [*(START.format(signal=signal) for signal in signals), bare.START]
    ours, with_space, peer = np.median([[*map(seconds, scripts)] for _ in range(11)], axis=0)
    measured = f"{ours:.2f} s, {ours / peer:.2f}×; its 3D view follows at {with_space / peer:.2f}×"
    yield Row("Start to the first solved picture", measured, "1.5×", ours <= 1.5 * peer)


class PaintWatcher(QObject):
    """Knows which swimmer the meridian view painted last."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.painted: object = None
        self._flow = window.laboratory.flow
        window.stage.meridian.viewport().installEventFilter(self)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:  # noqa: N802
        if event.type() == QEvent.Type.Paint and self._flow.picture:
            self.painted = self._flow.picture.solved.swimmer
        return False


def drag(window: MainWindow, name: str) -> list[float]:
    """The seconds from each move of the mouse on a slider until its picture is on the screen."""
    lab, slider = window.laboratory, window.sidebar.parameters.rows[name].slider
    grip = QPoint(9 + (slider.width() - 18) * slider.value() // slider.maximum(), 10)
    watcher, times = PaintWatcher(window), []
    QTest.mousePress(slider, LEFT, pos=grip)
    for offset in [*range(1, 21), *range(19, -21, -1), *range(-19, 1)]:
        begun, before = perf_counter(), lab.parameters.swimmer
        QTest.mouseMove(slider, grip + QPoint(offset, 0))
        assert lab.parameters.swimmer != before
        while watcher.painted != lab.parameters.swimmer:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        times.append(perf_counter() - begun)
    QTest.mouseRelease(slider, LEFT, pos=grip)
    watcher.deleteLater()
    return times


def slider(window: MainWindow, _: str) -> Iterator[Row]:
    lab, kept = window.laboratory, response._SOLVED
    response._SOLVED = BoundedCache(0)  # the slider goes to and fro, but every solve shall be new
    for swimmer, name in (Torus(), "aspect"), (Necklace(), "gap"), (Disks(), "aspect"):
        lab.workspace.edit("", swimmer=swimmer, panes=("meridian",), view=View())
        settle(lab)
        rounds = [(bare_repaint(window), drag(window, name)) for _round in range(8)]
        median, worst = np.quantile([np.divide(times, peer) for peer, times in rounds], [0.5, 0.99])
        seconds = np.median([times for _, times in rounds])
        yield Row(
            f"Slider to frame, {swimmer.name}",
            f"{1e3 * seconds:.0f} ms, {median:.2f}×; 99th percentile {worst:.1f}×",
            "3×; 6×",
            median <= 3 and worst <= 6,
        )
    response._SOLVED = kept


def stalls(window: MainWindow, scratch: str) -> Iterator[Row]:
    lab, movie = window.laboratory, f"{scratch}/movie.mp4"
    jobs: dict[str, Callable[[], None]] = {
        "a sweep": lambda: lab.curves.change(parameter="gap", span=(0.02, 1.0)),
        "a movie export": lambda: lab.exports.start(
            movie, export_by_name, lab.workspace.document, movie, Film(3)
        ),
        "the gap 0.01 solve": lambda: lab.workspace.edit("", swimmer=Necklace(4, 0.01)),
    }
    for name, begin in jobs.items():
        lab.workspace.edit("", swimmer=Necklace(), panes=("meridian",), view=View())
        settle(lab)
        peer = bare_repaint(window)
        if name == "a sweep":
            lab.workspace.edit("", panes=("meridian", "curves"))
            settle(lab)
        ticks = [perf_counter()]
        begin()

        def done(ticks: list[float] = ticks) -> bool:
            ticks.append(perf_counter())
            at_rest = lab.flow.settled and lab.curves.settled and not lab.runner.busy
            return at_rest and len(ticks) > 200

        run_until(done)
        stall = np.diff(ticks).max()
        measured = f"{1e3 * stall:.0f} ms, {stall / peer:.1f}×"
        yield Row(f"Longest stall during {name}", measured, "3×", stall <= 3 * peer)


def space(window: MainWindow, _: str) -> Iterator[Row]:
    lab, usual = window.laboratory, window.laboratory.playback.animation
    lab.playback.animation = Animation(space_tracers=5000)
    lab.workspace.edit("", swimmer=Necklace(28), panes=("space",), view=View())
    settle(lab)
    canvas, frames, rates = window.stage.space.view.canvas, [], []
    canvas.events.draw.connect(lambda _: frames.append(perf_counter()))
    for _round in range(3):
        lab.playback.set_playing(True)
        frames.clear()
        run_until(lambda: len(frames) > 1 and frames[-1] - frames[0] > 2)
        lab.playback.set_playing(False)
        ours = (len(frames) - 1) / (frames[-1] - frames[0])
        centres, points = lab.flow.picture.space.shape.centres, lab.playback.frame.space.tails[0]
        rates.append((ours, bare.frames_per_second(centres, points, canvas.native.size(), 2)))
    lab.playback.animation = usual
    ours, peer = np.median(rates, axis=0)
    work = f"3D frames, 28 spheres and {len(points):,} tracers"
    yield Row(work, f"{ours:.0f} a second, {ours / peer:.2f}×", "0.7×", ours >= 0.7 * peer)


def memory(window: MainWindow, _: str) -> Iterator[Row]:
    lab, random, pages = window.laboratory, np.random.default_rng(0), {}
    lab.workspace.edit("", panes=("meridian", "space"))
    lab.playback.set_playing(True)
    for change in range(1, 2001):
        aspect, spheres, gap = np.exp(random.uniform(*np.log([[1.02, 2, 0.05], [50, 40, 2]])))
        swimmers = Torus(aspect), Necklace(round(spheres), gap), Disks(aspect)
        before = lab.flow.picture
        lab.workspace.edit("", swimmer=swimmers[change % 3], view=View())
        run_until(lambda before=before: lab.flow.picture is not before)
        if change % 10 == 0:
            settle(lab)
        if change in (200, 2000):  # compared in the same state
            lab.workspace.edit("", swimmer=Torus(), view=View())
            settle(lab)
            pages[change] = int(Path("/proc/self/statm").read_text().split()[1])
    growth = pages[2000] / pages[200] - 1
    yield Row("Memory after 2,000 changes, beside 200", f"{growth:+.1%}", "+10 %", growth <= 0.1)


def main(scratch: str, names: list[str]) -> int:
    goals = {goal.__name__: goal for goal in (start, slider, stalls, space, memory)}
    prepare_qt()
    _application = QApplication([])
    prepare_process()
    lab = Laboratory()
    lab.playback.set_playing(False)
    window = MainWindow(lab, QSettings(f"{scratch}/settings", QSettings.Format.IniFormat))
    window.resize(1366, 738)
    window.show()
    gc.freeze()
    settle(lab)
    rows = [row for name in names or goals for row in goals[name](window, scratch)]
    lab.close()
    return report(rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(folder, sys.argv[1:]))
