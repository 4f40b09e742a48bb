"""The window's speed and memory goals. Needs Linux and a display; see docs/performance.md.

Name any of start, slider, both, further_sliders, compared, stalls, space, flying and memory to
measure those alone. `switching` is measured only if it is named.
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
from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, QSettings, QSize, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from timing import Row, report

from tanktread.physics import Disks, Necklace, Torus, Tube, Wall
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.necklace import response
from tanktread.physics.necklace.problem import GAP
from tanktread.physics.parameters import Number
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.torus.swimmer import ELONGATION
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.ui.app import prepare_process, prepare_qt
from tanktread.ui.export.jobs import export_by_name
from tanktread.ui.panes.pane import Pane
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Slide, slide_of
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.document.views import (
    CurvesOptions,
    MeridianOptions,
    SpaceOptions,
    ViewOptions,
)
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.framing import unfitted
from tanktread.viewmodels.scenes.motion import in_space
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.space.parts import Beads

START = """
import os, tanktread.main
def watched(file, launch=tanktread.main._open_window):
    import gc; gc.disable()  # as `launch` does before these imports
    from tanktread.ui.app import MainWindow
    def show(window, show=MainWindow.show):
        ({signal}).connect(lambda: (window.grab(), os._exit(0)))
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
        run_until(lambda: lab.settled)


def show(lab: Laboratory, swimmer: AnySwimmer, *views: ViewOptions) -> None:
    lab.workspace.put("", slide_of(Subject(swimmer), *views))
    settle(lab)


def bare_repaint(window: MainWindow) -> float:
    lab = window.laboratory
    settle(lab)
    lab.playback.set_playing(False)
    pane = window.stage.chosen
    seconds = bare.repaint_seconds(
        pane.model.scene.planes[0], pane.model.frame[0], pane.view.size()
    )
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
    signals = "window.laboratory.flow.changed", "[*window.stage.panes.values()][1].view.filled"
    scripts = [*(START.format(signal=signal) for signal in signals), bare.START]
    ours, with_space, peer = np.median([[*map(seconds, scripts)] for _ in range(11)], axis=0)
    for work, taken in ("the first solved picture", ours), ("both views", with_space):
        yield Row(
            f"Start to {work}", f"{taken:.2f} s, {taken / peer:.2f}×", "1.5×", taken <= 1.5 * peer
        )


class PaintWatcher(QObject):
    """Knows which swimmer the chosen meridian view painted last, and its subject's 3D view."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._flat = window.stage.chosen
        self._painted: dict[object, object] = {self._flat: None}
        self._flat.view.viewport().installEventFilter(self)
        self._space = space_pane(window)
        if self._space:
            self._painted[self._space] = None
            self._space.view.view.canvas.native.frameSwapped.connect(self._note_space)

    def all_show(self, swimmer: AnySwimmer) -> bool:
        return all(each == swimmer for each in self._painted.values())

    def eventFilter(self, _: QObject, event: QEvent) -> bool:  # noqa: N802
        if event.type() == QEvent.Type.Paint and self._flat.model.scene:
            self._painted[self._flat] = self._flat.model.scene.subject.swimmer
        return False

    def _note_space(self) -> None:
        self._painted[self._space] = self._space.model.scene.subject.swimmer


def space_pane(window: MainWindow) -> Pane | None:
    workspace = window.laboratory.workspace
    panels = workspace.slide.panels_of(workspace.subject.letter, SpaceOptions)
    return window.stage.panes[panels[0].key] if panels else None


def drag(window: MainWindow, parameter: Number) -> list[float]:
    """The seconds from each move of the mouse on a slider until its picture is on the screen."""
    further = window.sidebar.further
    rows = window.sidebar.parameters.rows | {
        ELONGATION: further.elongation,
        CLEARANCE: further.clearance,
    }
    lab, slider = window.laboratory, rows[parameter].slider
    grip = QPoint(9 + (slider.width() - 18) * slider.value() // slider.maximum(), 10)
    watcher, times = PaintWatcher(window), []
    QTest.mousePress(slider, LEFT, pos=grip)
    for offset in [*range(1, 21), *range(19, -21, -1), *range(-19, 1)]:
        response.solve_wave.cache_clear()  # the slider goes to and fro, but no solve shall be known
        begun, before = perf_counter(), lab.parameters.swimmer
        QTest.mouseMove(slider, grip + QPoint(offset, 0))
        assert lab.parameters.swimmer != before
        while not watcher.all_show(lab.parameters.swimmer):
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        times.append(perf_counter() - begun)
    QTest.mouseRelease(slider, LEFT, pos=grip)
    watcher.deleteLater()
    return times


def slider_row(window: MainWindow, work: str, parameter: Number, rounds: int = 8) -> Row:
    runs = [(bare_repaint(window), drag(window, parameter)) for _round in range(rounds)]
    median, worst = np.quantile([np.divide(times, peer) for peer, times in runs], [0.5, 0.99])
    seconds = np.median([times for _, times in runs])
    measured = f"{1e3 * seconds:.0f} ms, {median:.2f}×; 99th percentile {worst:.1f}×"
    return Row(work, measured, "3×; 6×", median <= 3 and worst <= 6)


def further_sliders(window: MainWindow, _: str) -> Iterator[Row]:
    def median(swimmer: Torus, parameter: Number) -> float:
        show(window.laboratory, swimmer, MeridianOptions())
        return float(np.median(drag(window, parameter)))

    for name, swimmer, parameter in (
        ("elongation 3", Torus(elongation=3), ELONGATION),
        ("tube at clearance 1", Torus(surroundings=Tube(1)), CLEARANCE),
        ("wall at clearance 1", Torus(surroundings=Wall(1)), CLEARANCE),
    ):
        runs = [(median(swimmer, parameter), median(Torus(), ASPECT)) for _round in range(2)]
        ours, plain = np.mean(runs, axis=0)
        measured = f"{1e3 * ours:.0f} ms, {ours / plain:.1f}× the plain torus"
        yield Row(f"Slider to frame, {name}", measured, "2×", ours <= 2 * plain)


def slider(window: MainWindow, _: str) -> Iterator[Row]:
    for swimmer, parameter in (Torus(), ASPECT), (Necklace(), GAP), (Disks(), ASPECT):
        show(window.laboratory, swimmer, MeridianOptions())
        yield slider_row(window, f"Slider to frame, {swimmer.name}", parameter)


def both(window: MainWindow, _: str) -> Iterator[Row]:
    """The window as it opens."""
    lab = window.laboratory
    for swimmer, parameter in (Torus(), ASPECT), (Necklace(), GAP), (Disks(), ASPECT):
        show(lab, swimmer, MeridianOptions(), SpaceOptions())
        flat, space, ratios, seconds = window.stage.chosen, space_pane(window), [], []
        run_until(lambda space=space: space.view.view)
        for _round in range(3):
            lab.playback.set_playing(False)
            settle(lab)
            shape = space.model.scene.model.shape
            surface = (
                bare.spheres(shape.centres)
                if isinstance(shape, Beads)
                else (shape.points, shape.triangles)
            )
            flow = flat.model.scene.planes[0], flat.model.frame[0]
            size = QSize(flat.view.width() + space.view.width(), flat.view.height())
            peer = bare.both_repaint_seconds(*flow, surface, space.model.frame.tails[0], size)
            lab.playback.set_playing(True)
            seconds += (times := drag(window, parameter))
            ratios += [each / peer for each in times]
        median, worst = np.quantile(ratios, [0.5, 0.99])
        measured = f"{1e3 * np.median(seconds):.0f} ms, {median:.2f}×; 99th percentile {worst:.1f}×"
        is_met = median <= 1.5 and worst <= 3
        yield Row(f"Slider to both views, {swimmer.name}", measured, "1.5×; 3×", is_met)


def compared(window: MainWindow, _: str) -> Iterator[Row]:
    """Each subject has both views."""
    lab, times = window.laboratory, {4: [], 1: []}
    lab.playback.set_playing(True)
    for count in [4, 1] * 2:
        subjects = tuple(Subject(Torus(2 + k), letter="ABCD"[k]) for k in range(count))
        views = MeridianOptions(), SpaceOptions()
        panels = tuple(Panel(view, (each.letter,)) for each in subjects for view in views)
        lab.workspace.put("", Slide(subjects, panels), panels[0])
        settle(lab)
        run_until(lambda: space_pane(window).view.view)
        times[count] += drag(window, ASPECT)
    among_four, alone = np.median(times[4]), np.median(times[1])
    measured = f"{1e3 * among_four:.0f} ms, {among_four / alone:.2f}× one alone"
    yield Row("Slider to both views, one of four", measured, "1.5×", among_four <= 1.5 * alone)


def switching(window: MainWindow, scratch: str) -> Iterator[Row]:
    """How long a thread may keep the interpreter while another waits for it."""
    usual = sys.getswitchinterval()
    for seconds in (1e-3, 2e-3, 5e-3, 1e-5):
        sys.setswitchinterval(seconds)
        rows = []
        for swimmer, parameter in (Torus(), ASPECT), (Necklace(), GAP):
            show(window.laboratory, swimmer, MeridianOptions())
            rows.append(slider_row(window, f"Slider to frame, {swimmer.name}", parameter, rounds=4))
        rows += stalls(window, scratch)
        yield from (row._replace(work=f"{1e3 * seconds:g} ms: {row.work}") for row in rows)
    sys.setswitchinterval(usual)


def stalls(window: MainWindow, scratch: str) -> Iterator[Row]:
    lab, movie = window.laboratory, f"{scratch}/movie.mp4"
    jobs: dict[str, Callable[[], None]] = {
        "a sweep": lambda: lab.curves.change(
            lab.workspace.panel.key, parameter="gap", span=(0.02, 1.0)
        ),
        "a movie export": lambda: lab.exports.start(
            movie, export_by_name, lab.workspace.slide, movie, MovieOptions(3)
        ),
        "the gap 0.01 solve": lambda: lab.workspace.edit_subject("", swimmer=Necklace(4, 0.01)),
    }
    for name, begin in jobs.items():
        show(lab, Necklace(), MeridianOptions())
        peer = bare_repaint(window)
        if name == "a sweep":
            lab.panels.add(CurvesOptions)
            settle(lab)
        ticks = [perf_counter()]
        begin()

        def done(ticks: list[float] = ticks) -> bool:
            ticks.append(perf_counter())
            at_rest = lab.settled
            return at_rest and len(ticks) > 200

        run_until(done)
        stall = np.diff(ticks).max()
        measured = f"{1e3 * stall:.0f} ms, {stall / peer:.1f}×"
        yield Row(f"Longest stall during {name}", measured, "3×", stall <= 3 * peer)


def space(window: MainWindow, _: str) -> Iterator[Row]:
    lab, usual = window.laboratory, in_space.TRACERS
    in_space.TRACERS = 5000
    show(lab, Necklace(28), SpaceOptions())
    pane = window.stage.chosen
    run_until(lambda: pane.view.view)
    canvas, frames, rates = pane.view.view.canvas, [], []
    canvas.events.draw.connect(lambda _: frames.append(perf_counter()))
    for _round in range(3):
        lab.playback.set_playing(True)
        frames.clear()
        run_until(lambda: len(frames) > 1 and frames[-1] - frames[0] > 2)
        lab.playback.set_playing(False)
        ours = (len(frames) - 1) / (frames[-1] - frames[0])
        centres, points = pane.model.scene.model.shape.centres, pane.model.frame.tails[0]
        rates.append((ours, bare.frames_per_second(centres, points, canvas.native.size(), 2)))
    in_space.TRACERS = usual
    ours, peer = np.median(rates, axis=0)
    work = f"3D frames, 28 spheres and {len(points):,} tracers"
    yield Row(work, f"{ours:.0f} a second, {ours / peer:.2f}×", "0.7×", ours >= 0.7 * peer)


def flying(window: MainWindow, _: str) -> Iterator[Row]:
    """Each flight starts afresh, and stays within a radius of the wall while it is timed."""
    lab, frames = window.laboratory, []
    for views in ((SpaceOptions(),), (SpaceOptions(), MeridianOptions())):
        rates: dict[Wall | None, list[float]] = {None: [], Wall(0.5, tilt=85): []}
        for wall in [*rates] * 3:
            show(lab, Necklace(4, 0.05, surroundings=wall), *views)
            slot = next(iter(window.stage.panes.values())).view
            run_until(lambda slot=slot: slot.view)
            count = slot.view.canvas.events.draw.connect(lambda _: frames.append(perf_counter()))
            frames.clear()
            lab.playback.set_playing(True)
            run_until(lambda: len(frames) > 1 and frames[-1] - frames[0] > 5)
            rates[wall].append((len(frames) - 1) / (frames[-1] - frames[0]))
            lab.playback.set_playing(False)
            slot.view.canvas.events.draw.disconnect(count)
        free, near = map(np.median, rates.values())
        work = f"Frames in flight near a wall, in {' and '.join(each.label for each in views)}"
        yield Row(work, f"{near:.0f} a second, {near / free:.2f}×", "0.7×", near >= 0.7 * free)


def memory(window: MainWindow, _: str) -> Iterator[Row]:
    lab, random, pages = window.laboratory, np.random.default_rng(0), {}
    show(lab, Torus(), MeridianOptions(), SpaceOptions())

    def use(swimmer: AnySwimmer) -> None:
        lab.workspace.put("", unfitted(lab.workspace.slide.with_subject("A", swimmer=swimmer), "A"))

    lab.playback.set_playing(True)
    for change in range(1, 2001):
        aspect, spheres, gap = np.exp(random.uniform(*np.log([[1.02, 2, 0.05], [50, 40, 2]])))
        swimmers = Torus(aspect), Necklace(round(spheres), gap), Disks(aspect)
        before = lab.flow.picture
        use(swimmers[change % 3])
        run_until(lambda before=before: lab.flow.picture is not before)
        if change % 10 == 0:
            settle(lab)
        if change in (200, 2000):  # compared in the same state
            use(Torus())
            settle(lab)
            pages[change] = int(Path("/proc/self/statm").read_text().split()[1])
    growth = pages[2000] / pages[200] - 1
    yield Row("Memory after 2,000 changes, beside 200", f"{growth:+.1%}", "+10 %", growth <= 0.1)


def main(scratch: str, names: list[str]) -> int:
    goals = {
        goal.__name__: goal
        for goal in (start, slider, both, further_sliders, compared, stalls, space, flying, memory)
    }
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
    rows = [
        row
        for name in names or goals
        for row in (goals | {"switching": switching})[name](window, scratch)
    ]
    lab.close()
    return report(rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(folder, sys.argv[1:]))
