"""In a talk the plots are ready before their slide is, and stay so."""

import time
from dataclasses import replace

from support.driving import settle, wait_for
from tanktread.physics import Disks, Experiment, InputError, Torus, Wall
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions
from tanktread.viewmodels.scenes.graphs.curves import CurvesPlot

COVER = Slide(panels=(), title="Cover")
DATA = (DataSet(Table("bench", {"aspect": [1.5, 2, 3], "speed": [0.6, 0.5, 0.4]})),)
MM_S = ColumnUnit("mm/s", 1e-3, "m/s")
_run_curve = CurvesPlot.run


def curve(end, **options):
    return slide_of(Subject(Disks(2)), CurvesOptions(span=(1.5, end), **options))


def present(lab, *slides, index=0):
    lab.playback.set_playing(False)
    lab.workspace.load(Project(slides))
    lab.slides.select(index)
    lab.slides.set_presenting(True)
    settle(lab)


def arrive_at(lab, index):
    """No events pass, so nothing can come from a worker. Return the plan, which must be drawn."""
    lab.slides.select(index)
    ((key, plan),) = lab.curves.plans.items()
    assert lab.curves.progress(key) == 1
    return plan


def test_curves_fits_and_comparisons_are_ready_after_a_jump_and_on_the_way_back(lab):
    table = Table("runs", {"aspect": [1.5, 2, 3], "speed": [6, 5, 4]}, {"speed": MM_S})
    ring = Experiment(Torus(), radius="5 mm", surface_speed="1 cm/s", viscosity="10 Pa s")
    rings = slide_of(Subject(ring), CurvesOptions(data=(DataSet(table),), free=("surface_speed",)))
    present(lab, curve(3), COVER, COVER, COVER, curve(4, data=DATA), rings, index=2)
    measurements = lab.curves.measurements
    for _ in range(2):
        assert measurements.fit(arrive_at(lab, 5))
        arrive_at(lab, 0)
        assert measurements.analysis(arrive_at(lab, 4)).residuals


def test_the_first_slide_is_ready_before_the_talk_starts(lab):
    lab.workspace.load(Project((curve(3), COVER)))
    lab.slides.select(1)
    settle(lab)
    arrive_at(lab, 0)


def test_the_next_slide_is_ready_at_its_moment(lab):
    flown = Subject(Torus(surroundings=Wall(3)), time=2.0)
    present(lab, COVER, slide_of(flown, CurvesOptions(span=(2, 2.1)), is_held=True))
    assert arrive_at(lab, 1).subjects[0].swimmer.boundary.clearance != 3


def failing_for_one_span(task):
    if "3.25" in repr(task):
        raise InputError("no such curve")
    return _run_curve(task)


def test_a_later_plot_that_fails_stops_no_other_and_is_told_on_its_own_slide(lab, monkeypatch):
    monkeypatch.setattr(CurvesPlot, "run", staticmethod(failing_for_one_span))
    present(lab, curve(3), curve(3.25), curve(4))
    assert not lab.curves.queue.problem
    arrive_at(lab, 2)
    lab.slides.select(1)
    settle(lab)
    assert lab.curves.queue.problem.endswith("no such curve")


def endless_for_a_map(slide, _):
    time.sleep(600 if slide.panels else 0)
    yield slide.title.encode()


def test_a_slow_map_holds_up_no_other_thumbnail(lab):
    lab.thumbnails.job = endless_for_a_map
    lab.thumbnails.of(slide_of(Subject(), MapOptions()), "dark")
    last = replace(COVER.duplicate(), title="Last")
    wait_for(lambda: lab.thumbnails.of(last, "dark"), seconds=100)
    assert lab.thumbnails.of(last, "dark") == b"Last"
