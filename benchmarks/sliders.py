"""How closely the pictures follow a slider. `window.py` runs these by name."""

from collections.abc import Callable, Iterator
from functools import partial
from time import perf_counter

import bare
import numpy as np
import pyqtgraph
from driving import bare_repaint, run_until, settle, show, space_pane
from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, QPointF, QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget
from timing import Row

from tanktread.physics import Cargo, Disks, Necklace, Partner, Torus, Tube, Wall
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.multipoles import response
from tanktread.physics.necklace.problem import GAP
from tanktread.physics.torus.steered.parameters import STEER
from tanktread.physics.torus.swimmer import ELONGATION
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.ui.bars.sidebar.rows import NumberRow
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    MeridianOptions,
    SpaceOptions,
)
from tanktread.viewmodels.scenes.space.parts import Beads

LEFT = Qt.MouseButton.LeftButton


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


def drag(window: MainWindow, parameter: Number) -> list[float]:
    """The seconds from each move of the mouse on a slider until its picture is on the screen."""
    window.sidebar.groups[parameter.group].fold.setChecked(True)
    QApplication.processEvents()  # so that the slider has its width
    row = window.sidebar.rows[parameter]
    assert isinstance(row, NumberRow)
    slider = row.slider
    grip = QPoint(9 + (slider.width() - 18) * slider.value() // slider.maximum(), 10)
    return follow(window, slider, grip)


def drag_a_point(window: MainWindow) -> list[float]:
    """The same for the rearmost point of the outline, in the meridian view."""
    lab, view = window.laboratory, window.stage.chosen.view
    lab.section.set_drawing(True)
    body = lab.parameters.swimmer.domain.body
    (rear,) = body.parts[0].point(np.array([np.pi / 2]))
    grip = view.mapFromScene(view.boxes[0].mapViewToScene(QPointF(rear.real, rear.imag)))
    times = follow(window, view.viewport(), grip, QPoint(20, 3))
    lab.section.set_drawing(False)
    return times


def drag_the_company(window: MainWindow) -> list[float]:
    """The same for a cargo or a partner, along the axis."""
    view = window.stage.chosen.view
    centre = window.laboratory.parameters.swimmer.domain.body.parts[1].centre
    grip = view.mapFromScene(view.boxes[0].mapViewToScene(QPointF(centre.real, centre.imag)))
    return follow(window, view.viewport(), grip, QPoint(20, 0))


def follow(
    window: MainWindow, widget: QWidget, grip: QPoint, start: QPoint | None = None
) -> list[float]:
    """Drag to and fro, after a first move by `start` that is not timed."""
    lab, watcher, times = window.laboratory, PaintWatcher(window), []
    QTest.mousePress(widget, LEFT, pos=grip)
    if start:
        # A view takes a drag for a click for its first few pixels, and skips moves within 10 ms.
        pyqtgraph.setConfigOption("mouseRateLimit", 0)
        grip += start
        QTest.mouseMove(widget, grip)
        run_until(lambda: watcher.all_show(lab.parameters.swimmer))
    for offset in [*range(1, 21), *range(19, -21, -1), *range(-19, 1)]:
        response.solve_wave.cache_clear()  # the slider goes to and fro, but no solve shall be known
        begun, before = perf_counter(), lab.parameters.swimmer
        QTest.mouseMove(widget, grip + QPoint(offset, 0))
        if lab.parameters.swimmer == before:  # a slider's round values may be wider than a pixel
            continue
        while not watcher.all_show(lab.parameters.swimmer):
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        times.append(perf_counter() - begun)
    QTest.mouseRelease(widget, LEFT, pos=grip)
    watcher.deleteLater()
    assert len(times) >= 40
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

    for name, swimmer, parameter, goal in (
        ("steering", Torus(steer=0.5), STEER, 1.5),
        ("elongation 3", Torus(elongation=3), ELONGATION, 2),
        ("tube at clearance 1", Torus(surroundings=Tube(1)), CLEARANCE, 2),
        ("wall at clearance 1", Torus(surroundings=Wall(1)), CLEARANCE, 2),
        ("wall at clearance 0.08", Torus(surroundings=Wall(0.08)), CLEARANCE, 2),
        ("wall at clearance 10", Torus(surroundings=Wall(10)), CLEARANCE, 2),
        ("aspect at a wall", Torus(surroundings=Wall(1)), ASPECT, 2),
        ("steering at elongation 3", Torus(steer=0.5, elongation=3), STEER, 2.5),
    ):
        runs = [(median(swimmer, parameter), median(Torus(), ASPECT)) for _round in range(2)]
        ours, plain = np.mean(runs, axis=0)
        measured = f"{1e3 * ours:.0f} ms, {ours / plain:.1f}× the plain torus"
        yield Row(f"Slider to frame, {name}", measured, f"{goal}×", ours <= goal * plain)


def drawing(window: MainWindow, _: str) -> Iterator[Row]:
    def median(swimmer: Torus, dragged: Callable[[MainWindow], list[float]]) -> float:
        show(window.laboratory, swimmer, MeridianOptions())
        return float(np.median(dragged(window)))

    by_slider = partial(drag, parameter=ASPECT)
    for name, swimmer, dragged in (
        ("Point of the circle", Torus(), drag_a_point),
        ("Point of the teardrop", Torus(outline="teardrop"), drag_a_point),
        ("Cargo in the hole", Torus(company=Cargo()), drag_the_company),
        ("Partner", Torus(company=Partner()), drag_the_company),
    ):
        runs = [(median(swimmer, dragged), median(Torus(), by_slider)) for _round in range(2)]
        ours, plain = np.mean(runs, axis=0)
        measured = f"{1e3 * ours:.0f} ms, {ours / plain:.1f}× the plain torus's slider"
        yield Row(f"{name} to frame", measured, "2×", ours <= 2 * plain)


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
