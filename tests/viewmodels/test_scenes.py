"""The pictures as plain arrays, against the solver itself."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.slides import changed
from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.analysis.planes.resolution import DRAFT, FINE
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import Glyphs, Lines
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.motion.animation import Animation, pace_of
from tanktread.viewmodels.scenes.picture import picture_job, picture_request

EVERYTHING = frozenset(
    {"streamlines", "tracers", "trapped", "traction", "lines3d", "cut", "bubble"}
)


def picture_of(swimmer, viewport=None, resolution=FINE, panes=("meridian",), **options):
    slide = changed(Slide(), panes, swimmer=swimmer, **options)
    slide = framed(slide.with_panels(slide.panels[0].with_look(viewport)))
    request = picture_request(slide, slide.subjects[0], lambda _: Size(500, 450))
    *_, picture = picture_job(request, resolution, [])
    return picture


def planes(picture):
    return next(iter(picture.scenes.values())).planes


def lines(scene, *wanted):
    return [p for x in scene.under if isinstance(x, Lines) and x.style in wanted for p in x.paths]


def plane_velocity(picture, points):
    solution, subject = picture.solved.solution, picture.request.subject
    if solution.dimensions == 2:
        return solution.velocity(np.c_[points.real, points.imag], frame=subject.frame) @ [1, 1j]
    at = np.c_[points.imag, 0 * points.real, points.real]
    return solution.velocity(at, subject.mode, subject.frame) @ [1j, 0, 1]


@pytest.mark.parametrize(
    ("swimmer", "viewport", "options"),
    [
        (Torus(2), None, {}),
        (Torus(2), None, {"mode": "glider"}),
        (Torus(2), None, {"mode": "pump"}),
        (Torus(2, "optimal"), None, {"frame": "lab"}),
        (Torus(1.001), None, {}),
        (Torus(1.01), Viewport(0.1, 0, 0.08), {}),
        (Torus(10_000), None, {}),
        (Torus(10_000), Viewport(0, 10_000, 3), {}),
        (Disks(1.3, "1 + 0.5sin θ"), Viewport(1, -2, 1.5), {}),
        (Necklace(5, 0.2), None, {}),
        (Necklace(4, 0.2), Viewport(2, 1, 1.5), {"mode": "glider"}),
        (Necklace(28, 0.2), None, {"frame": "lab"}),
    ],
)
def test_streamlines_follow_the_flow_and_end_only_where_they_must(swimmer, viewport, options):
    picture = picture_of(swimmer, viewport, **options)
    scene = planes(picture)[0]
    paths = lines(scene, styles.OPEN, styles.CLOSED)
    assert len(paths) >= 4
    middles = np.concatenate([(path[1:] + path[:-1]) / 2 for path in paths])
    edges = np.concatenate([np.diff(path) for path in paths])
    flow = plane_velocity(picture, middles)
    seen = np.isfinite(flow) & (scene.bounds.distance(middles) == 0)
    astray = np.abs((edges * np.exp(-1j * np.angle(flow))).imag)[seen] / scene.bounds.pixel
    assert np.quantile(astray, 0.99) < 0.35  # pixels

    for path in paths:
        ends = path[[0, -1]]
        from_core = np.abs(ends.real + 1j * (np.abs(ends.imag) - swimmer.aspect))
        on_body = from_core < 1 + scene.bounds.pixel
        is_loop = abs(ends[0] - ends[1]) < 1e-3 * scene.bounds.pixel
        assert is_loop or (on_body | (scene.bounds.distance(ends) > 0)).all()

    for arrows in scene.under:
        if isinstance(arrows, Glyphs) and len(arrows.points):
            along = arrows.headings.conj() * plane_velocity(picture, arrows.points)
            assert (along.real > 0.8 * np.abs(along)).all()


@pytest.mark.parametrize("swimmer", [Torus(2), Torus(500), Disks(2), Necklace(4, 0.2)])
def test_closed_lines_are_told_from_open_ones(swimmer):
    scene = planes(picture_of(swimmer))[0]
    assert lines(scene, styles.CLOSED)
    assert all(abs(path[0] - path[-1]) < 1e-6 for path in lines(scene, styles.CLOSED))
    assert all(scene.bounds.distance(path[[0, -1]]).all() for path in lines(scene, styles.OPEN))
    assert lines(scene, styles.DIVIDING)


def test_the_gliders_dividing_line_has_the_surfaces_psi():
    picture = picture_of(Torus(2), mode="glider")
    points = np.concatenate(lines(planes(picture)[0], styles.DIVIDING))
    psi = picture.solved.solution.stream_function
    values = psi(np.c_[points.imag, 0 * points.real, points.real], "glider")
    assert np.nanmax(np.abs(values - psi([3, 0, 0], "glider"))) < 2e-4
    assert not lines(planes(picture)[0], styles.CLOSED)


@pytest.mark.parametrize("swimmer", [Torus(2, "exp(sin θ)"), Necklace(3, 0.3)])
@pytest.mark.parametrize("field", ["speed", "pressure", "vorticity"])
def test_the_colours_are_the_solved_field(swimmer, field):
    picture = picture_of(swimmer, Viewport(0.5, -0.7, 4), field=field)
    raster, solution = planes(picture)[0].raster, picture.solved.solution
    row, column = np.indices(raster.values.shape)[:, ::7, ::7]
    at = np.stack(
        [raster.bottom + row * raster.step, 0 * row, raster.left + column * raster.step], -1
    )
    exact = {
        "speed": np.linalg.norm(solution.velocity(at), axis=-1),
        "pressure": solution.pressure(at),
        "vorticity": solution.vorticity(at)[..., 1],
    }[field]
    assert np.isfinite(raster.values).all()
    assert np.nanmax(np.abs(raster.values[row, column] - exact)) < 1e-3


def test_the_three_panels_add_up():
    scenes = planes(picture_of(Torus(2), mode="sum", field="pressure"))
    pump, glider, swimmer = (scene.raster.values for scene in scenes)
    assert pump + glider == pytest.approx(swimmer, abs=1e-4)


@pytest.mark.parametrize(
    ("stroke", "way"), [("uniform", "left"), ("-1", "right"), ("sin θ", "stays")]
)
def test_the_sentence_says_which_way(stroke, way):
    assert way in picture_of(Torus(2, stroke), resolution=DRAFT).sentence.told().split(",")[0]


def test_tracers_go_downstream_and_the_outer_surface_too():
    picture = picture_of(Torus(2), panes=("meridian", "space"), frame="lab")
    animation = Animation(Torus())
    animation.show(picture.scenes)
    (old,), _ = animation.frames().values()
    animation.advance(0.02, 0.01)
    (new,), in_space = animation.frames().values()
    far = (np.abs(old.tails[0]) > 4) & (np.abs(new.tails[0] - old.tails[0]) < 0.1)
    assert np.median((new.tails[0] - old.tails[0])[far]).real == pytest.approx(0.0107, rel=0.2)
    outer = np.abs(old.marks[:, 0].imag) > 2.5
    assert ((new.marks - old.marks)[outer].real > 0).all()
    assert in_space.position == pytest.approx([-0.02 * 0.5347, 0, 0], 1e-3)


swimmers = st.one_of(
    st.builds(
        lambda kind, power, stroke: kind(1 + 10**power, stroke),
        st.sampled_from([Torus, Disks]),
        st.floats(-2.99, 3.99),
        st.sampled_from(["uniform", "inextensible", "0", "sin θ", "-cos 3θ", "max(0, cos θ)^2"]),
    ),
    st.builds(Necklace, st.sampled_from([2, 3, 4, 7, 1000]), st.sampled_from([0.05, 1, 100])),
)


@settings(max_examples=120)
@given(
    swimmers,
    st.sampled_from(["swimmer", "glider", "pump", "sum"]),
    st.sampled_from(["body", "lab"]),
    st.sampled_from(["spheres", "gaps"]),
    st.none() | st.tuples(st.floats(-2, 2), st.floats(-2, 2), st.floats(-2.6, 1.5)),
)
def test_any_picture_can_be_built_and_moved(swimmer, mode, frame, plane, look):
    viewport = look and Viewport(look[0], look[1] * swimmer.aspect, 10 ** look[2])
    options = {"mode": mode, "frame": frame, "plane": plane, "layers": EVERYTHING}
    picture = picture_of(swimmer, viewport, DRAFT, ("meridian", "space"), **options)
    animation = Animation(swimmer)
    animation.show(picture.scenes)
    assert animation.drop_dye(next(iter(picture.scenes)), 2 + 1j, 2 + 1j)
    animation.advance(pace_of(picture.scenes.values()) / 30, 1 / 30)
    in_planes, in_space = animation.frames().values()
    for scene, scene_frame in zip(planes(picture), in_planes, strict=True):
        paths = lines(scene, styles.OPEN, styles.CLOSED, styles.DIVIDING)
        assert all(np.isfinite(part).all() for part in (scene.raster.values, *paths, *scene_frame))
    assert all(np.isfinite(part).all() for part in in_space if isinstance(part, float | np.ndarray))


def test_the_progress_of_a_long_solve_goes_on_through_its_scenes(monkeypatch):
    monkeypatch.setattr(Torus, "cost", lambda *_: 60.0)
    slide = framed(changed(Slide(), swimmer=Torus(elongation=1.5), panes=("meridian",)))
    request = picture_request(slide, slide.subjects[0], lambda _: Size(200, 150))
    *shares, _ = picture_job(request, FINE, [])
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-2] < shares[-1] < 1
