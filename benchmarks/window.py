"""The window's speed and memory goals. Needs Linux and a display; see docs/performance.md.

Name any of start, slider, both, further_sliders, drawing, compared, stalls, space and memory to
measure those alone. `switching` is measured only if it is named.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from time import perf_counter

import bare
import numpy as np
from driving import bare_repaint, opened, run_until, settle, show
from sliders import both, compared, drawing, further_sliders, slider, slider_row
from starting import start
from timing import Row, report

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.problem import GAP
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.ui.export.jobs import export_by_name
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    SpaceOptions,
)
from tanktread.viewmodels.scenes.framing import unfitted
from tanktread.viewmodels.scenes.motion import in_space
from tanktread.viewmodels.scenes.movie import MovieOptions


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
        for goal in (start, slider, both, further_sliders, drawing, compared, stalls, space, memory)
    }
    with opened(scratch) as window:
        rows = [
            row
            for name in names or goals
            for row in (goals | {"switching": switching})[name](window, scratch)
        ]
    return report(rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(folder, sys.argv[1:]))
