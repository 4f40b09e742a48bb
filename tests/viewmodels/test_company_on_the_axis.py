"""Choosing, dragging, drawing and framing a second body, and what is said of it."""

import numpy as np
import pytest

from support.driving import settle, wait_for
from tanktread.physics import Cargo, Experiment, Gravity, Partner, Torus, Tube
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.torus.company import PARTNER_STROKE
from tanktread.viewmodels.document.model.moments import at_time
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    MeridianOptions,
    ProfileOptions,
    SpaceOptions,
)
from tanktread.viewmodels.scenes.common.flights import moments_of
from tanktread.viewmodels.scenes.common.primitives import Text
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.sentence import sentence
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.meridian.request import MeridianRequest
from tanktread.viewmodels.scenes.motion.animation import first_frame
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.scenes.space.scene import SpaceRequest
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

BENCH = {"radius": "1 mm", "spin_rate": "1 Hz", "viscosity": "1 Pa s", "density": "970 kg/m³"}
SIZE, PIXEL = Size(600, 500), 0.02
OVERTAKING = Torus(5, company=Partner(2, 10))


def opened(lab, stated, view=None):
    lab.playback.set_playing(False)
    lab.workspace.load(Project((slide_of(Subject(stated), view or ProfileOptions()),)))


def refusals(lab):
    reasons = []
    lab.parameters.refused.connect(lambda _, reason, __: reasons.append(reason))
    return reasons


def test_switching_the_company_or_the_swimmer_loses_nothing(lab):
    cargo = Experiment(
        Torus(3, company=Cargo(distance=4)), **BENCH, cargo_diameter="3 mm", cargo_density=2000
    )
    opened(lab, cargo)
    model = lab.parameters
    model.accompany("bead")
    assert model.swimmer == Torus(3, company=Cargo(1.5, 4, held=False))
    model.accompany("torus")
    assert model.enter(PARTNER_STROKE, "0.4")
    assert not model.enter(PARTNER_STROKE, "A sin θ")
    model.accompany(None)
    assert (model.swimmer, list(model.experiment.amounts)) == (Torus(3), list(BENCH))
    model.accompany("cargo")
    assert model.experiment == cargo
    for kind in ("necklace", "disks", "torus"):
        model.choose(kind)
    assert model.experiment == cargo
    model.accompany("torus")
    assert model.text(PARTNER_STROKE) == "0.4"


def test_company_that_has_no_room_in_the_hole_is_put_behind(lab):
    opened(lab, Torus(1.2))
    lab.parameters.accompany("cargo")
    assert lab.parameters.swimmer.company == Cargo(0.5, 2)


@pytest.mark.parametrize(
    ("stated", "cause"),
    [
        (Torus(surroundings=Tube(1)), "with a tube"),
        (Torus(steer=0.5), "steered torus with a second body"),
        (Torus(gravity=Gravity(3)), "with weight"),
        (Experiment(Torus(), **BENCH, body_density=1200), "with weight"),
    ],
)
def test_company_that_has_no_solver_is_refused_by_name(lab, stated, cause):
    opened(lab, stated)
    before, reasons = lab.workspace.subject, refusals(lab)
    lab.parameters.accompany("bead")
    assert cause in reasons.pop()
    assert lab.workspace.subject == before


def test_a_boundary_is_refused_by_name_once_there_is_company(lab):
    opened(lab, Torus(company=Cargo()))
    reasons = refusals(lab)
    lab.parameters.surround("wall")
    assert "a cargo with a wall" in reasons.pop()


def test_a_drag_keeps_the_last_good_place_and_says_why(lab):
    start = Experiment(Torus(2, company=Cargo(1.5, 4)), **BENCH, real_distance="4 mm")
    opened(lab, start, MeridianOptions())
    settle(lab)
    dragging, view = lab.dragging, ViewBounds(-8, 8, -8, 8, PIXEL)
    assert dragging.grip_at("A", 6 + 0j, PIXEL) is None
    dragging.begin("A", 4.5 - 1j, PIXEL)
    for place in (3, 1):
        dragging.drag(complex(place))
    assert lab.parameters.swimmer.company.distance == 2.5
    words = [each.text for each in dragging.marks("A", view) if isinstance(each, Text)]
    assert words == ["The cargo overlaps the torus"]
    dragging.drag(-2.5 + 0j)
    assert lab.parameters.experiment.amounts["real_distance"].text == "-3 mm"
    assert not dragging.marks("A", view)
    dragging.end()
    lab.workspace.undo()
    assert lab.parameters.experiment == start
    assert [each.quantity.name for each in lab.results.readings[:3]] == [
        "speed",
        "efficiency",
        "link_force",
    ]


@pytest.mark.parametrize(
    ("aspect", "company", "words"),
    [
        (2, Cargo(0.5, 0), "its cargo helps"),
        (2, Cargo(0.5, 5), "tows its cargo"),
        (2, Cargo(0.5, -5), "pushes its cargo ahead"),
        (2, Cargo(0.5, -1.5108), "the link is slack"),
        (2, Cargo(0.5, 3, held=False), "is falling behind"),
        (2, Cargo(0.5, 1.3, held=False), "is catching up"),
        (2, Cargo(0.5, 0, held=False), "is passing through its hole"),
        (2, Cargo(0.5, -1.5108, held=False), "is carried along ahead of it"),
        (2, Cargo(0.5, -4, held=False), "is being caught up"),
        (2, Partner(2, 4), "keeps its distance"),
        (2, Partner(5, 0), "is passing round it"),
        (5, Partner(2, -5), "is drawing ahead"),
    ],
)
def test_the_sentence_says_what_happens(aspect, company, words):
    told = sentence(Torus(aspect, company=company).solve(1e-6), "swimmer").told()
    assert words in told
    assert ("kept on the axis" in told) == company.is_free


def shot_of(slide):
    slide = framed(slide)
    subject, panel = slide.subjects[0], slide.panels[0]
    request = SpaceRequest.of(slide, panel, subject, SIZE)
    scene = request.build(SolutionCache(subject.swimmer, DRAFT), DRAFT)
    frame = first_frame(scene, moments_of(slide))
    return SpaceComposer({"A": scene}, {}).shot(panel.view, frame, SIZE)


def points_of(body):
    return body.shape.points @ body.placement[:3, :3].T + body.placement[:3, 3]


@pytest.mark.parametrize("company", [Cargo(1.5, 9), Cargo(0.3, -1, held=False), Partner(6, -7)])
def test_3d_shows_both_bodies_whole_and_where_they_are(company):
    swimmer = Torus(2, company=company)
    shot = shot_of(slide_of(Subject(swimmer), SpaceOptions(layers=frozenset({"cut"}))))
    torus, other = shot.actors[0].bodies
    points = points_of(other)
    places = points[:, 0] + 1j * np.hypot(points[:, 1], points[:, 2])
    assert np.abs(company.part.distance(places)).max() < 1e-12
    seen = shot.camera.project(np.concatenate([points_of(torus), points]), *SIZE)
    assert 0 < seen.real.min() < seen.real.max() < SIZE.width
    assert 0 < seen.imag.min() < seen.imag.max() < SIZE.height
    links = [each for each in torus.fittings if each.colour == "metal"]
    assert len(links) == (not company.is_free)
    for link in links:
        gaps = swimmer.domain.body.clearance(link.paths.points[:, [1, 2, 0]])
        assert np.abs(gaps).max() < 1e-9


def test_3d_places_free_company_by_its_flight_and_not_by_its_last_picture():
    slide = at_time(slide_of(Subject(OVERTAKING), SpaceOptions()), 51.570)
    torus, partner = shot_of(slide).actors[0].bodies
    assert partner.placement[0, 3] - torus.placement[0, 3] == pytest.approx(-10, abs=1e-3)


@pytest.mark.parametrize("size", [Size(900, 300), Size(300, 900)])
def test_a_meridian_view_of_any_shape_holds_both_bodies(size):
    slide = framed(slide_of(Subject(Torus(2, company=Cargo(1, 6))), MeridianOptions()))
    subject = slide.subjects[0]
    request = MeridianRequest.of(slide, slide.panels[0], subject, size)
    bounds = request.build(SolutionCache(subject.swimmer, DRAFT), DRAFT).planes[0].bounds
    assert bounds.right > 7
    assert bounds.top > 3


def test_views_widen_for_company_that_leaves_but_not_for_ever(lab):
    bead = Torus(2, company=Cargo(0.5, 2, held=False))
    slide = framed(slide_of(Subject(bead), MeridianOptions(), SpaceOptions()))
    distance = bead.fly([12]).distance[0]
    flat, space = SolvedSlide(at_time(slide, 12)).slide.panels
    assert (
        slide.panels[0].look.reach < distance + 0.5 < min(flat.look.reach, space.look.focus.reach)
    )
    opened(lab, bead, MeridianOptions())
    lab.flights.go_to(30)
    wait_for(lambda: not lab.flights.is_solving)
    assert flat.look.reach < lab.workspace.slide.panels[0].look.reach < 15


def test_bodies_that_close_on_each_other_stop_and_say_so(lab):
    opened(lab, Torus(2, company=Cargo(1.8, -3, held=False)))
    lab.flights.go_to(500)
    wait_for(lambda: not lab.flights.is_solving)
    assert lab.flights.remark == "Stopped at the solver's limit, a gap of 0.01 a"
    wait_for(lambda: "has closed on it" in lab.results.sentence)
    assert lab.flights.subject_now(lab.workspace.subject).swimmer.domain.gap == pytest.approx(
        0.01, rel=1e-7
    )
