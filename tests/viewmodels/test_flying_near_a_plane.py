"""A flight near a plane as the pictures take it, with no window."""

import numpy as np
import pytest

from tanktread.physics import FreeSurface, Necklace, Wall
from tanktread.physics.analysis.planes.resolution import DRAFT, FINE
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.common import primitives
from tanktread.viewmodels.scenes.common.flights import moment_of
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.graphs.approaches import ApproachesPlot
from tanktread.viewmodels.scenes.motion.animation import first_frame
from tanktread.viewmodels.scenes.picture import picture_job, picture_request
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

SIZE = Size(400, 400)
STEERED = Necklace(4, 1, (1, 0.8, 0.6, 1), Wall(1, tilt=70, twist=15))


def scene_of(necklace, view, resolution=DRAFT, **settings):
    slide = framed(slide_of(Subject(necklace, **settings), view))
    request = picture_request(slide, slide.subjects[0], lambda _: SIZE)
    *_, picture = picture_job(request, resolution, [])
    return next(iter(picture.scenes.values()))


@pytest.mark.parametrize(("kind", "side"), [(Wall, 1), (FreeSurface, -1)])
def test_in_space_the_plane_is_level_and_as_far_as_the_readout_says(kind, side):
    necklace = STEERED.varied("surroundings", kind(1, 70, 15))
    scene = scene_of(necklace, SpaceOptions())
    frame = first_frame(scene, {"A": moment_of(Subject(necklace, time=4.0))})
    clearance = frame.placing.boundary.clearance
    shot = SpaceComposer({"A": scene}, {"A": ""}).shot(scene.options, frame, SIZE)
    placed = shot.actors[0].placement
    heights = side * (
        scene.model.shape.centres @ placed[1, :3] + placed[1, 3] - shot.floor.centre[1]
    )
    assert np.linalg.det(placed) == pytest.approx(1)
    assert heights.min() - 1 == pytest.approx(clearance)
    assert clearance == pytest.approx(necklace.fly([4], 1e-4).clearance[0], abs=2e-3)
    seen = frame.tails[0][frame.opacity > 0]
    assert (side * (seen @ placed[1, :3] + placed[1, 3] - shot.floor.centre[1]) > 0).all()


def test_a_pump_keeps_its_pose():
    assert moment_of(Subject(STEERED, "pump", time=4.0)).state.numbers == STEERED.flown_numbers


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
    *_, (_, found) = ApproachesPlot.run(Necklace(4, 0.5, surroundings=Wall(2, tilt)))
    last = {"hovers": 0.266, "reaches the solver's limit": 0.05, "escapes": 2}[fate]
    assert (found.fate, found.clearance[-1]) == (fate, pytest.approx(last, rel=0.06))
