"""What the pictures and the sentence say of a torus that is steered or has weight."""

import cmath
import math

import numpy as np
import pytest

from tanktread.physics import Disks, Gravity, Torus
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.common.primitives import Text
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.sentence import sentence
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.common.turn import Turn, turn_of
from tanktread.viewmodels.scenes.meridian.scene import build_plane
from tanktread.viewmodels.scenes.motion.in_plane import surface_marks
from tanktread.viewmodels.scenes.space.camera import camera
from tanktread.viewmodels.scenes.space.cutaway import cut_plane
from tanktread.viewmodels.scenes.space.handle import Handle
from tanktread.viewmodels.scenes.space.model import TRACKS, SwimmerModel


def plane_of(torus, shown="swimmer"):
    bounds, subject = ViewBounds(-5, 5, -5, 5, 0.02), Subject(torus, shown)
    return build_plane(
        SolutionCache(torus, DRAFT), subject, MeridianOptions(), "swimmer", bounds, DRAFT
    )


@pytest.mark.parametrize(
    ("steer", "gravity", "words"),
    [
        (0.5, None, "swims in a circle"),
        (0, Gravity(10, 50, 120), "rights itself, because it is tail-heavy, and then rises"),
        (0, Gravity(40, 50, 120), "rights itself, because it is tail-heavy, and then sinks"),
        (0, Gravity(10, -50, 20), "turns nose down"),
        (0.2, Gravity(10, 50), "vₛ, leaning by 25.2°"),
        (0.6, Gravity(10, 50), "tumbles"),
        (0, Gravity(10, 0, 100), "vₛ, leaning by 100°, and nothing turns it"),
    ],
)
def test_the_sentence_says_what_becomes_of_it(steer, gravity, words):
    assert words in sentence(Torus(steer=steer, gravity=gravity).solve(), "swimmer").told()


def test_held_still_it_strains_forwards_however_heavy_it_is():
    heavy = Torus(gravity=Gravity(100)).solve()
    assert heavy.speed < 0
    assert "strains to the left" in sentence(heavy, "pump").told()


def test_a_plane_shows_the_faster_side_or_says_that_it_is_no_mirror():
    plane = plane_of(Torus(steer=-0.5))
    labels = {each.text: each.point for each in plane.over if isinstance(each, Text)}
    assert (labels, plane.notes) == ({"×0.5": 2j, "×1.5": -2j}, [])
    marks = surface_marks(plane)
    lengths, is_above = np.abs(marks[:, 4] - marks[:, 0]), marks[:, 0].imag > 0
    assert lengths[is_above].max() < 0.6 * lengths[~is_above].min()
    aside = " ".join(plane_of(Torus(steer=0.5, side=-90)).notes)
    assert "no mirror plane" in aside
    assert "faster side is behind" in aside
    assert "leaves out" in " ".join(plane_of(Torus(steer=0.5), "sum").notes)


def test_a_plane_is_said_to_be_level_only_under_gravity():
    assert plane_of(Disks()).notes == []
    assert "The plane is about level." in plane_of(Torus(gravity=Gravity(10, 0, 90, 90))).notes


def test_each_track_of_the_skin_rolls_at_its_own_speed():
    model, time = SwimmerModel.of(Torus(steer=0.5, side=90).solve(), "swimmer", 5.0), 0.1
    before, after = (np.fft.fft(model.stripes(model.laps(t)))[:, 10] for t in (0, time))
    azimuths = (np.arange(TRACKS) + 0.5) * (2 * np.pi / TRACKS)
    assert np.angle(before / after) / 10 / time == pytest.approx(1 + np.sin(azimuths) / 2, abs=0.01)


@pytest.mark.parametrize("wanted", [0.5, 1j, cmath.rect(0.3, math.radians(-135)), 0])
def test_the_knob_follows_the_mouse(wanted):
    size, held = Size(800, 600), Handle(3.0, 0.2 + 0j)
    eye = camera(Focus((0, 0, 0), 5.0), -48, 18, *size)
    places = [each.place for each in (held, Handle(3.0, wanted))]
    start, end = eye.project(np.array([[0, each.real, each.imag] for each in places]), *size)
    assert held.is_under(eye, start.real - 400, 300 - start.imag)
    assert held.dragged(eye, size, end - start) == pytest.approx(wanted, abs=0.011)


def test_steering_and_gravity_are_saved(tmp_path):
    torus = Torus(gravity=Gravity(10, 50, 30, -40, load=2), steer=-0.5, side=90)
    save_project(Project((slide_of(Subject(torus), MeridianOptions()),)), tmp_path / "a.tanktread")
    assert open_project(tmp_path / "a.tanktread").slides[0].subjects[0].swimmer == torus


@pytest.mark.parametrize(("steer", "count"), [(0, 4), (0.5, 2)])
def test_a_cut_through_both_sides_leaves_no_face_in_the_air(steer, count):
    torus, focus = Torus(2, steer=steer), Focus((0, 0, 0), 4)
    cut = cut_plane(SolutionCache(torus, DRAFT), Subject(torus), SpaceOptions(), focus, DRAFT)
    assert len(cut.faces[0].rims) == count
    assert (np.abs(cut.faces[0].rims[..., 2]).max() < 0.1) == bool(steer)


@pytest.mark.parametrize(
    ("steer", "gravity", "turn"),
    [
        (0, Gravity(10, 50, 120), Turn.NOSE_UP),
        (0, Gravity(10, -50, 20), Turn.NOSE_DOWN),
        (0, Gravity(10, 0, 120), Turn.NOSE_DOWN),
        (0, Gravity(10, 50, 180), Turn.NOSE_DOWN),
        (0.3, Gravity(10, 50, 180), Turn.NOSE_UP),
    ],
)
def test_the_plane_stands_as_the_swimmer_will_settle(steer, gravity, turn):
    assert turn_of(MeridianOptions(), Subject(Torus(2, steer=steer, gravity=gravity))) is turn
