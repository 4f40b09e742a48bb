"""A flight near a plane as the pictures take it, with no window."""

import numpy as np
import pytest

from tanktread.physics import FreeSurface, Necklace, Wall
from tanktread.physics.analysis.planes.resolution import DRAFT, FINE
from tanktread.physics.necklace.near_plane.approach import run_approach
from tanktread.physics.necklace.near_plane.piloting import HURRIED_TOLERANCE, PlaneFlight
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.common import primitives
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.motion.animation import Animation
from tanktread.viewmodels.scenes.picture import picture_job, picture_request
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

SIZE = Size(400, 400)
STEERED = Necklace(4, 1, (1, 0.8, 0.6, 1), Wall(1, tilt=70, twist=15))


def scene_of(necklace, view, resolution=DRAFT, **settings):
    slide = framed(slide_of(Subject(necklace, **settings), view))
    request = picture_request(slide, slide.subjects[0], lambda _: SIZE)
    *_, picture = picture_job(request, resolution, [])
    return next(iter(picture.scenes.values()))


def animated(necklace, **settings):
    animation = Animation(necklace, can_wait=True)
    animation.show({"": scene_of(necklace, SpaceOptions(), **settings)})
    return animation


def test_the_clock_waits_for_the_solver_and_the_path_does_not_depend_on_it():
    flight = PlaneFlight(STEERED)
    flight.is_held = False
    assert flight.advance(0.5) == 0
    list(flight.track.extended(0.1))
    flown = flight.advance(100.0)
    assert 0.1 <= flown < 100
    next(flight.track.extended(20))
    assert flight.track._integrator.tolerance == HURRIED_TOLERANCE
    list(flight.track.extended(20))
    assert [flight.advance(2.0) for _ in range(10)] == pytest.approx([2.0] * 10)
    assert flight.log()[-1] == pytest.approx(STEERED.fly([flown + 20], 1e-5).log()[0], abs=0.02)


def test_it_stops_at_the_least_clearance_and_can_back_away():
    animation = animated(Necklace(3, 0.5, surroundings=FreeSurface(0.15, tilt=40)))
    for _ in range(6):
        animation.advance(2.0, 0.1)
    placing = animation.frames()[""].placing
    assert (placing.has_stopped, placing.clearance) == (True, pytest.approx(0.05))
    animation.advance(-animation.flight.log()[-1, 0], 0.1)
    placing = animation.frames()[""].placing
    assert (placing.has_stopped, placing.clearance) == (False, pytest.approx(0.15, abs=2e-3))


@pytest.mark.parametrize(("kind", "side"), [(Wall, 1), (FreeSurface, -1)])
def test_in_space_the_plane_is_level_and_as_far_as_the_readout_says(kind, side):
    necklace = STEERED.varied("surroundings", kind(1, 70, 15))
    scene, animation = scene_of(necklace, SpaceOptions()), animated(necklace)
    animation.advance(4.0, 0.1)
    frame = animation.frames()[""]
    shot = SpaceComposer({"A": scene}, {"A": ""}).shot(scene.options, frame, SIZE)
    placed = shot.actors[0].placement
    heights = side * (
        scene.model.shape.centres @ placed[1, :3] + placed[1, 3] - shot.floor.centre[1]
    )
    assert np.linalg.det(placed) == pytest.approx(1)
    assert heights.min() - 1 == pytest.approx(frame.placing.clearance)
    assert frame.placing.clearance == pytest.approx(necklace.fly([4], 1e-4).clearance[0], abs=2e-3)
    seen = frame.tails[0][frame.opacity > 0]
    assert (side * (seen @ placed[1, :3] + placed[1, 3] - shot.floor.centre[1]) > 0).all()
    assert frame.placing.flow_is_behind
    animation.catch_up()
    assert not animation.frames()[""].placing.flow_is_behind


def test_spins_steer_a_flight_and_a_new_pose_restarts_it():
    animation = animated(STEERED)
    animation.advance(2.0, 0.1)
    flight = animation.flight
    animation.place(STEERED.varied("spins", -STEERED.spin_rates))
    animation.advance(2.0, 0.1)
    assert animation.flight is flight
    assert flight.log()[-1, :4] == pytest.approx([4, 0, 0, 0], abs=1e-3)
    assert len(animation.segments) == 2
    animation.place(STEERED.varied("tilt", 20))
    assert (animation.frames()[""].placing.boundary.tilt, animation.segments) == (20, [])


def test_a_pump_keeps_its_pose():
    animation = animated(STEERED, mode="pump")
    animation.advance(4.0, 0.1)
    assert animation.frames()[""].placing.boundary == STEERED.surroundings


@pytest.mark.parametrize(("resolution", "limit"), [(DRAFT, 0.03), (FINE, 0.012)])
def test_tracers_have_the_true_flow_on_every_side(resolution, limit):
    points = np.random.default_rng(0).uniform(-4, 4, (800, 3))
    points = points[STEERED.domain.clearance(points) > 0]
    tabled = scene_of(STEERED, SpaceOptions(), resolution).fluid.interpolator.velocity(points)
    misses = np.linalg.norm(tabled - STEERED.solve(1e-4).velocity(points), axis=1)
    assert np.percentile(misses, 95) < limit


@pytest.mark.parametrize("plane", ["spheres", "gaps"])
def test_the_meridian_view_has_the_true_flow_and_the_plane_in_its_place(plane):
    scene = scene_of(STEERED, MeridianOptions(plane=plane), FINE).planes[0]
    body = STEERED.domain.body
    azimuth, rows = body.azimuth(plane), np.random.default_rng(0).uniform(-4, 4, (300, 2))
    points = body.in_space(rows @ [1, 1j], azimuth)
    wet = STEERED.domain.clearance(points) > 0
    true = STEERED.solve(1e-4).velocity(points[wet]) @ body.in_space(np.array([1, 1j]), azimuth).T
    assert scene.interpolator.velocity(rows[wet]) == pytest.approx(true, abs=5e-3)
    edge = next(each for each in scene.over if isinstance(each, primitives.Lines)).paths[0]
    assert STEERED.plane.clearance(body.in_space(edge, azimuth)) == pytest.approx(0, abs=1e-9)
    assert "no mirror plane" in scene.notes[0]


@pytest.mark.parametrize(
    ("tilt", "fate"), [(0, "hovers"), (40, "reaches the solver's limit"), (80, "escapes")]
)
def test_an_approach_ends_in_one_of_three_ways(tilt, fate):
    *_, (_, found) = run_approach(Necklace(4, 0.5, surroundings=Wall(2, tilt)))
    last = {"hovers": 0.266, "reaches the solver's limit": 0.05, "escapes": 2}[fate]
    assert (found.fate, found.clearance[-1]) == (fate, pytest.approx(last, rel=0.06))
