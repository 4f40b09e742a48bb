"""What the 3D view shows, against the exact flow."""

from dataclasses import replace

import numpy as np
import pytest

from support.command import ROOT
from tanktread.physics import Cargo, Disks, Necklace, Torus
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.motion.animation import Animation, first_frame
from tanktread.viewmodels.scenes.space.arrows import arrows
from tanktread.viewmodels.scenes.space.scene import SpaceRequest
from tanktread.viewmodels.scenes.space.shapes import apart, skin_of
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

SIZE = Size(600, 500)


def scene_of(subject, layers="", is_race=False, **options):
    slide = framed(slide_of(subject, SpaceOptions(layers=frozenset(layers.split()), **options)))
    request = replace(SpaceRequest.of(slide, slide.panels[0], subject, SIZE), is_race=is_race)
    return request.build(SolutionCache(subject.swimmer, FINE), FINE)


def exact_velocity(subject, points):
    """In the axes of the scene."""
    solution, axes = subject.swimmer.solve(), list(subject.swimmer.domain.body.axes)
    places = points[:, np.argsort(axes)][:, : solution.dimensions]
    velocity = solution.velocity(places, subject.mode, subject.frame)
    return np.pad(velocity, ((0, 0), (0, 3 - solution.dimensions)))[:, axes]


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def lines_of(scene):
    paths = scene.fluid.tubes.parts[0].paths
    return np.split(paths.points, paths.ends[:-1] + 1)


@pytest.mark.parametrize(
    "subject",
    [
        Subject(Torus(3)),
        Subject(Torus(2, "0.3 + sin θ")),
        Subject(Torus(2), "glider", "lab"),
        Subject(Disks(2)),
        Subject(Necklace(5, 0.5)),
        Subject(Necklace(4, 1, (1, 0, -1, 2)), frame="lab"),
    ],
)
def test_tubes_follow_the_flow_and_have_the_colour_of_its_speed(subject):
    scene = scene_of(subject, "lines3d", seeds=((-2.0, 1.0, 3.5),))
    (tubes, heads), scale, lines = *scene.fluid.tubes, lines_of(scene)
    assert 3 <= len(lines) <= 13
    assert np.linalg.norm(lines[-1] - [-2, 1, 3.5], axis=1).min() == 0
    steps = np.concatenate([np.diff(line, axis=0) for line in lines])
    middles = np.concatenate([(line[1:] + line[:-1]) / 2 for line in lines])
    assert (
        np.quantile(np.sum(unit(steps) * unit(exact_velocity(subject, middles)), 1), 0.02) > 0.998
    )
    speeds = np.linalg.norm(exact_velocity(subject, tubes.paths.points), axis=1)
    assert tubes.colour * scale.high == pytest.approx(speeds, abs=0.02 * scale.high)
    flow = exact_velocity(subject, (heads.bases + heads.tips) / 2)
    assert (np.sum(unit(heads.tips - heads.bases) * unit(flow), 1) > 0.9).all()


def test_the_lines_pass_the_body_and_close_through_its_hole():
    lines = lines_of(scene_of(Subject(Torus(3)), "lines3d"))
    closed = [line for line in lines if (line[0] == line[-1]).all()]
    assert 2 <= len(closed) < len(lines)
    for line in closed:
        assert np.abs(line[:, 1]).min() < 2 < 4 < np.abs(line[:, 1]).max()


@pytest.mark.parametrize(
    "swimmer", [Necklace(5, 0.5, (1, -1, 0, 2, 0.2)), Torus(2, "-1"), Torus(3, "cos θ"), Disks(2)]
)
def test_each_arrow_points_the_way_that_the_surface_under_it_moves(swimmer):
    model, body = scene_of(Subject(swimmer)).model, swimmer.domain.body
    for eye in unit(np.random.default_rng(0).normal(size=(5, 3))):
        _, heads, _, course = arrows(model, tuple(eye))
        under = body.nearest_surface(heads.bases[:, np.argsort(body.axes)], 1e-6)[:, body.axes]
        surface = exact_velocity(Subject(swimmer), under)
        assert (np.sum(unit(heads.tips - heads.bases) * unit(surface), 1) > 0.9).all()
        assert course.tips[0, 0] * swimmer.solve().speed < 0
    assert len(heads.tips) == 4 or not isinstance(swimmer, Necklace)  # none on a stopped motor


def test_a_frozen_body_has_only_its_course_and_a_held_one_only_its_spin():
    for mode, colour in (("glider", "course"), ("pump", "arrow")):
        for swimmer in (Torus(), Necklace(3, 1)):
            model = scene_of(Subject(swimmer, mode)).model
            assert {part.colour for part in arrows(model, (0, 0, 1))} == {colour}


def test_the_bubble_holds_the_trapped_fluid():
    (bubble,) = scene_of(Subject(Torus(2)), "bubble").fluid.bubbles
    a, b, c = bubble.points[bubble.triangles].transpose(1, 0, 2)
    enclosed = abs(np.sum(a * np.cross(b, c))) / 6
    assert enclosed - 4 * np.pi**2 == pytest.approx(Torus(2).solve().trapped_volume, 0.02)


def test_dye_stays_on_its_stream_surface_and_out_of_the_body():
    scene, animation, solution = scene_of(Subject()), Animation(Torus()), Torus().solve()
    animation.show({"": scene})
    animation.release_dye("sheet")
    before = animation.frames()[""].dye
    for _ in range(60):
        animation.advance(0.25, 0.04)
    after = animation.frames()[""].dye
    assert np.ptp(before[:, 0]) == 0
    assert np.ptp(after[:, 0]) > 5
    first, last = (solution.stream_function(each[:, [1, 2, 0]]) for each in (before, after))
    assert last == pytest.approx(first, abs=2e-3)


def test_the_swimmer_passes_a_fixed_camera_at_its_speed_over_a_floor_that_rests():
    scene, animation = scene_of(Subject(), look=Viewpoint(follows=False)), Animation(Torus())
    animation.show({"": scene})
    options, shots = replace(scene.options, scenery={"floor"}), []
    for _ in range(40):
        animation.advance(1.0, 0.04)
        shots.append(SpaceComposer({"A": scene}, {}).shot(options, animation.frames()[""], SIZE))
    places = np.array([shot.actors[0].placement[0, 3] for shot in shots])
    assert np.diff(places[:9]) == pytest.approx(-0.534686069)
    assert shots[0].floor.shift == pytest.approx(shots[8].floor.shift)
    assert (np.diff(places) > 0).sum() == 2  # it comes in again
    assert np.abs(places).max() < 1.3 * scene.focus.reach


def test_a_race_is_run_at_true_speeds_and_real_sizes():
    small = {"radius": "2 um", "surface_speed": "10 um/s"}
    large = {"radius": "4 um", "surface_speed": "30 um/s"}
    for (first, second), gain in ((({}, {}), 1), ((small, large), 3)):
        subjects = Subject(Experiment(Torus(2), **first)), Subject(Experiment(Disks(2), **second))
        scenes = {k: scene_of(s, is_race=True) for k, s in zip("AB", subjects, strict=True)}
        race = SpaceComposer(scenes, {}).race
        frames = (first_frame(scenes["A"])._replace(clock=time) for time in (0, 0.5))
        one, two = (np.array([each.placement[:3, 3] for each in race.at(at)]) for at in frames)
        assert (one - two)[:, 0] == pytest.approx([0.5 * 0.534686069, 0.5 * 0.25 * gain])
        assert abs(one[0, 2] - one[1, 2]) > 3 + 3.3


def test_an_old_ghost_still_shows_its_comparison():
    talk = open_project(ROOT / "tests" / "data" / "version1" / "talk.tanktread")
    slide = next(
        s for s in talk.slides for p in s.panels if "rival" in getattr(p.view, "layers", ())
    )
    necklace = slide.subjects[0].swimmer
    scene = scene_of(slide.subjects[0], "rival")
    stage = SpaceComposer({"A": scene}, {})
    expected = [necklace.solve().speed, Torus(necklace.aspect).solve().speed]
    assert [racer.speed for racer in stage.race.racers] == pytest.approx(expected)
    assert len(stage.shot(scene.options, first_frame(scene), SIZE).actors) == 2
    assert scene_of(Subject(Necklace(1000, 100)), "rival").rival is None


@pytest.mark.parametrize(
    "swimmer",
    [Torus(1.01), Torus(40), Torus(0.612, outline="sleeve"), Torus(company=Cargo()), Disks()],
)
def test_every_triangle_of_a_skin_faces_the_fluid(swimmer):
    for skin in (skin_of(each, 1.0) for each in apart(swimmer.domain.body)):
        for triangles in (skin.triangles, skin.triangles_for(np.inf)):
            a, b, c = skin.points[triangles.T]
            facing = np.vecdot(np.cross(b - a, c - a), skin.normals[triangles].sum(axis=1))
            assert facing.min() > -1e-12
            assert facing.max() > 0
