"""What the views make of a flight: the camera, the lab, races and the plot against time."""

import numpy as np
import pytest

from tanktread.physics import Gravity, Torus, Tube, Wall
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.model.figure import AUTOMATIC
from tanktread.viewmodels.document.model.moments import at_time
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import FlightOptions, MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.common.flights import flown, moments_of
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.graphs.flight import FlightPlot
from tanktread.viewmodels.scenes.motion.animation import Animation, first_frame
from tanktread.viewmodels.scenes.picture import picture_job, picture_request
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

SIZE = Size(500, 400)
CIRCLING = Torus(2, steer=0.5)
PERIOD = 2 * np.pi / (0.5 * 0.280650)


def scenes_of(slide):
    """The scenes of the first panel at the slide's moment, by letter."""
    slide, scenes = flown(framed(slide)), {}
    for subject in slide.subjects:
        *_, picture = picture_job(picture_request(slide, subject, lambda _: SIZE), DRAFT, [])
        scenes[subject.letter] = picture.scenes[slide.panels[0].key]
    return scenes


def shot_of(slide):
    stage = SpaceComposer(scenes_of(slide), {})
    return stage.shot(slide.panels[0].view, first_frame(stage.scene, moments_of(slide)), SIZE)


@pytest.mark.parametrize("frame", ["body", "lab"])
def test_the_camera_stands_still_and_holds_the_whole_circle(frame):
    slide = slide_of(Subject(CIRCLING, frame=frame), SpaceOptions())
    scene, animation, origins = scenes_of(slide)["A"], Animation(CIRCLING), []
    stage = SpaceComposer({"A": scene}, {})
    animation.show({"": scene})
    for time in np.linspace(0, PERIOD, 7):
        animation.advance(0.0, 0.0, moments_of(at_time(slide, time)))
        now = animation.frames()[""]
        shot = stage.shot(scene.options, now, SIZE)
        skin = scene.model.shape.points @ now.orientation.T + now.offset
        seen = shot.camera.project(skin, *SIZE)
        assert 0 < seen.real.min() < seen.real.max() < SIZE.width
        assert 0 < seen.imag.min() < seen.imag.max() < SIZE.height
        origins.append(now.offset - now.position)
    assert np.ptp(origins, axis=0).max() < 0.02
    path = shot.threads[0].paths.points
    assert np.linalg.norm(path, axis=1) == pytest.approx(1.905 / 0.5, rel=0.01)


def test_earlier_poses_lie_on_the_path_and_face_along_it():
    view = SpaceOptions(layers=frozenset({"poses"}))
    shot = shot_of(slide_of(Subject(CIRCLING, time=0.9 * PERIOD), view))
    path = shot.threads[0].paths.points
    assert 3 <= len(shot.ghosts) <= 5
    for placed, _ in shot.ghosts:
        nearest = np.linalg.norm(path - placed[:3, 3], axis=1).argmin()
        step = path[nearest + 1] - path[nearest]
        assert -placed[:3, 0] @ step / np.linalg.norm(step) > 0.99


def test_with_weight_down_is_down():
    sinking = Torus(2, "0", gravity=Gravity(10, lean=90, roll=30))
    path = shot_of(slide_of(Subject(sinking, time=5.0), SpaceOptions())).threads[0].paths.points
    fall = path[-1] - path[0]
    assert fall / np.linalg.norm(fall) == pytest.approx([0, -1, 0], abs=1e-6)


def test_racers_have_their_surroundings():
    swimmers = {"A": Torus(2, surroundings=Wall(3)), "B": Torus(2, surroundings=Tube(1))}
    subjects = tuple(Subject(each, letter=letter) for letter, each in swimmers.items())
    race = Slide(subjects, (Panel(SpaceOptions(), ("A", "B")),))
    start, later = shot_of(race), shot_of(at_time(race, 10))
    swum = [
        a.placement[0, 3] - b.placement[0, 3]
        for a, b in zip(start.actors, later.actors, strict=True)
    ]
    assert swum == pytest.approx([3 - 0.25274, 10 * swimmers["B"].solve().speed], abs=1e-4)
    assert [glass.kind for _, glass in later.glasses] == ["wall", "tube"]
    nose = later.actors[0].placement[0, 3] - 1
    assert nose - later.glasses[0][0][0, 3] == pytest.approx(0.25274, abs=1e-4)


def test_in_the_lab_the_swimmer_crosses_the_plane_past_landmarks_that_rest():
    scene = scenes_of(slide_of(Subject(frame="lab"), MeridianOptions()))["A"]
    animation, shifts, marks = Animation(Torus()), [], []
    animation.show({"": scene})
    for _ in range(30):
        animation.advance(1.0, 0.04)
        (frame,) = animation.frames()[""]
        shifts.append(frame.shift)
        marks.append(np.abs(frame.landmarks + frame.shift).min())
    plane = scene.planes[0]
    assert np.diff(shifts[:5]) == pytest.approx(-0.5347, abs=2e-3)
    assert np.ptp(shifts) > 0.75 * (plane.bounds.width - 2 * plane.passage)
    assert np.abs(shifts).max() <= plane.passage
    assert marks == pytest.approx(np.zeros(30), abs=1e-9)


def test_in_the_lab_a_wall_stands_still():
    slide, walls = (
        slide_of(Subject(Torus(2, surroundings=Wall(3)), frame="lab"), MeridianOptions()),
        [],
    )
    for time in (0, 5):
        now, animation = at_time(slide, time), Animation(Torus())
        animation.show({"": (scene := scenes_of(now)["A"])})
        animation.advance(0.0, 0.0, moments_of(now))
        walls.append(scene.planes[0].domain.surroundings.level + animation.frames()[""][0].shift)
    assert walls[0] == pytest.approx(walls[1])


def graph_of(slide):
    plot = FlightPlot()
    plan = plot.plan(slide, slide.panels[0])
    return plot.graphs(plan, plot.complete_results(plan), AUTOMATIC)[0]


def test_the_plot_has_the_clearance_in_real_units_and_a_marker_at_the_moment():
    ring = Experiment(Torus(2, surroundings=Wall(3)), radius="2 mm", surface_speed="4 mm/s")
    graph = graph_of(slide_of(Subject(ring, time=10.0), FlightOptions()))
    assert (graph.x.label.unit, str(graph.y.label)) == ("s", "Clearance h / mm")
    assert graph.handles[0][:2] == pytest.approx((5, 2 * 0.25274), abs=1e-4)
    assert (graph.traces[0].y[0], graph.marks[0].y) == pytest.approx((6, 0.02))


def test_the_plotted_speed_is_that_of_the_swimmer_where_it_then_is():
    slide = slide_of(Subject(Torus(2, surroundings=Wall(3)), time=5.0), FlightOptions("speed"))
    speed = flown(slide).subjects[0].swimmer.solve(1e-6).speed
    assert graph_of(slide).handles[0].y == pytest.approx(speed, rel=1e-4)


def test_the_plotted_position_of_a_circle_has_both_its_parts():
    ahead, aside = graph_of(slide_of(Subject(CIRCLING), FlightOptions(until=PERIOD))).traces
    radius, angle = 1.905 / 0.5, 2 * np.pi * ahead.x / PERIOD
    assert ahead.y == pytest.approx(radius * np.sin(angle), abs=2e-3)
    assert aside.y == pytest.approx(radius * (np.cos(angle) - 1), abs=3e-3)
