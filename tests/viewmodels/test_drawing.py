"""Reshaping a section by its points. Places are axial + i·upward, and a pixel is 0.02 long."""

import numpy as np
import pytest
from PySide6.QtCore import QObject

from tanktread.physics import Cargo, Experiment, Gravity, Outline, Torus
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.torus.outline import PRESETS
from tanktread.viewmodels.controls.dragging import DraggingViewModel
from tanktread.viewmodels.controls.section import SectionViewModel
from tanktread.viewmodels.document.edits.reshaping import EditableOutline
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.common.primitives import Glyphs, Text
from tanktread.viewmodels.workspace import Workspace

PIXEL = 0.02
VIEW = ViewBounds(-6, 6, -5, 5, PIXEL)
THETA = np.linspace(0, 2 * np.pi, 200)
STARTS = [Torus(), Torus(elongation=4), *(Torus(3, outline=name) for name in PRESETS)]


class Desk(QObject):
    def __init__(self, swimmer):
        super().__init__()
        self.workspace = Workspace(slide_of(Subject(swimmer), MeridianOptions()), self)
        self.section = SectionViewModel(self.workspace, self)
        self.dragging = DraggingViewModel(self.workspace, [self.section], self)
        self.section.set_drawing(True)

    @property
    def torus(self):
        return self.workspace.subject.swimmer

    @property
    def points(self):
        marks = self.dragging.marks("A", VIEW)
        return next(m for m in marks if isinstance(m, Glyphs) and m.size == 8).points

    def distance(self, place):
        return abs(self.torus.domain.body.parts[0].distance(np.array([place]))[0])

    def drag(self, start, *places):
        self.dragging.begin("A", start, PIXEL)
        for place in places:
            self.dragging.drag(place)
        self.dragging.end()

    def press(self, *keys):
        for key in keys:
            self.dragging.keys("A", PIXEL)[key]()


@pytest.fixture(autouse=True)
def _with_qt(qapp):
    pass


@pytest.mark.parametrize("torus", STARTS, ids=repr)
def test_no_section_jumps_when_a_point_is_taken_or_added(torus):
    desk = Desk(torus)
    desk.drag(desk.points[1], desk.points[1] + 1e-4)
    edge = torus.domain.body.parts[0].point(np.array([0.3]))[0]
    desk.drag(edge, edge + 1e-4j)
    assert desk.torus.outline is not None
    assert desk.workspace.undo_stack.count() == 2
    assert np.abs(desk.torus.section.point(THETA) - torus.section.point(THETA)).max() < 1e-3


@pytest.mark.parametrize("side", [1, -1])
def test_a_drag_moves_one_point_and_is_one_undo_step(side):
    desk = Desk(Torus())
    before = desk.points
    desk.drag(1 + side * 2j, 1.5 + side * 2j, 2.5 + side * 2.3j)
    assert desk.points == pytest.approx([before[0], 2.5 + 2.3j, *before[2:]], abs=1e-4)
    assert max(map(desk.distance, desk.points)) < 1e-9
    desk.workspace.undo()
    assert desk.torus == Torus()


def test_two_drags_give_a_better_tread_than_the_circle_of_the_same_volume():
    desk = Desk(Torus())
    desk.section.keep_volume(True)
    desk.drag(1 + 2j, 2.5 + 2j)
    assert desk.distance(2.5 + 2j) < 1e-4
    desk.drag(desk.points[3], -2.5 + 2j)
    desk.drag(middle := desk.points.mean(), middle - 0.8j)
    assert desk.torus.aspect == pytest.approx(1.2)
    drawn = desk.torus.solve(1e-3)
    assert drawn.volume == pytest.approx(4 * np.pi**2, rel=1e-4)
    assert drawn.efficiency > 1.5 * Torus().solve().efficiency


def test_points_are_added_and_removed_and_come_back_with_undo():
    desk, edge = Desk(Torus()), 2j + np.exp(0.8j)
    desk.dragging.grip_at("A", edge, PIXEL).double_click()
    assert (len(desk.points), desk.torus) == (5, Torus())
    desk.drag(edge, 1.3 + 3.3j)
    desk.dragging.grip_at("A", 1.3 + 3.3j, PIXEL).double_click()
    assert len(desk.points) == 4
    assert desk.distance(1.3 + 3.3j) > 0.4
    desk.press("Del")
    assert desk.section.problem == "an outline has at least 4 points"
    desk.workspace.undo()
    assert desk.points[1] == pytest.approx(1.3 + 3.3j, abs=1e-4)


def test_the_keys_reach_every_point_and_then_let_go():
    desk = Desk(Torus())
    assert "Up" not in desk.dragging.keys("A", PIXEL)
    desk.press("Tab", "Shift+Up", "Tab", "Right", "Return", "Tab", "Tab")
    assert desk.points[:2] == pytest.approx([3.2j, 1.04 + 2j], abs=1e-4)
    assert len(desk.points) == 5
    assert "Tab" not in desk.dragging.keys("A", PIXEL)
    desk.press("Esc")
    assert not desk.dragging.keys("A", PIXEL)
    assert not desk.dragging.marks("A", VIEW)


TANK = Experiment(Torus(), radius="1 mm", spin_rate="1 Hz", tank_diameter="7 mm")


@pytest.mark.parametrize(
    ("swimmer", "start", "good", "bad", "reason", "place"),
    [
        (Torus(), 1j, 0.8j, -0.2j, "hole closes", -0.2j),
        (Torus(), 3j, 2.5j, 0.8j, "inside out", None),
        (Torus(company=Cargo(0.5)), 1j, 0.8j, 0.4j, "overlaps", 0.4j),
        (TANK, 3j, 3.2j, 3.6j, "tank", 3.6j),
        (Torus(gravity=Gravity(1, lean=30)), 3j, 3.2j, 0.5 + 3.2j, "not even in z", 0.5 + 3.2j),
    ],
)
def test_a_refused_shape_keeps_the_last_good_one_and_is_marked(
    swimmer, start, good, bad, reason, place
):
    desk = Desk(swimmer)
    desk.drag(start, good, bad)
    marks = desk.dragging.marks("A", VIEW)
    assert desk.distance(good) < 1e-4
    assert reason in " ".join(each.text for each in reversed(marks) if isinstance(each, Text))
    (ring,) = (each for each in marks if isinstance(each, Glyphs) and each.glyph == "ring")
    assert place is None or ring.points[0] == pytest.approx(place, abs=0.02)
    desk.workspace.undo()
    assert not desk.section.problem


def test_the_shapes_keep_the_aspect_where_it_suits_them():
    desk = Desk(Torus(3, elongation=2))
    for name, expected in (
        ("bean", Torus(3, outline=Outline("bean"))),
        ("sleeve", Torus(0.612, outline=Outline("sleeve"))),
        ("circle", Torus(2)),
    ):
        desk.section.choose_shape(name)
        assert (desk.torus, desk.section.shape) == (expected, name)


def test_few_random_drags_of_a_circle_are_refused():
    random, refused = np.random.default_rng(1), 0
    for _ in range(60):
        curve = EditableOutline.of(Torus().section)
        for index in random.integers(4, size=3):
            place = curve.points[index] * random.uniform(0.6, 2) + random.normal(0, 0.2, 2) @ [
                1,
                1j,
            ]
            curve = curve.moved(index, place)
        try:
            curve.outline()
        except ValueError:
            refused += 1
    assert refused <= 3
