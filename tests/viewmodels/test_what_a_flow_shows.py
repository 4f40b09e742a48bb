"""A still of a flow says which way the body goes, which way its skin moves, and in which frame."""

from dataclasses import replace

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Torus, Tube, Wall
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.model.figure import CurveStyle, PrintOptions
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions
from tanktread.viewmodels.scenes.common.primitives import Fills
from tanktread.viewmodels.scenes.meridian.key import key_entries
from tanktread.viewmodels.scenes.motion.in_plane import surface_marks

BARE = MeridianOptions(field="none", layers=frozenset())


def page_of(slide):
    with house_style():
        return JournalFigure(slide)


def plane_of(swimmer, **more):
    return page_of(slide_of(Subject(swimmer, **more), BARE)).flows[0].plane


def arrow_of(plane):
    return next((each.polygons[0] for each in plane.course if isinstance(each, Fills)), None)


@pytest.mark.parametrize(
    ("swimmer", "way"),
    [
        (Torus(), -1),
        (Torus(stroke="-1"), 1),
        (Torus(5, surroundings=Tube(0.1)), 1),
        (Torus(surroundings=Wall(0.3)), -1),
        (Disks(), -1),
    ],
)
def test_the_arrow_points_the_way_that_it_swims_and_lies_in_the_fluid(swimmer, way):
    plane = plane_of(swimmer)
    arrow = arrow_of(plane)
    assert np.sign((arrow[3] - arrow[0]).real) == way
    assert (plane.bounds.distance(arrow) == 0).all()
    assert (plane.domain.clearance(plane.domain.body.in_space(arrow)) > 0).all()


def test_a_body_that_stays_has_no_arrow_and_a_frozen_one_no_marks():
    assert arrow_of(plane_of(Torus(), mode="pump")) is None
    assert arrow_of(plane_of(Torus(stroke="sin θ"))) is None
    assert not len(surface_marks(plane_of(Torus(), mode="glider")))


@pytest.mark.parametrize("way", [1, -1])
def test_the_marks_point_the_way_that_the_skin_moves(way):
    marks = surface_marks(plane_of(Torus(stroke=str(way))))
    upper = marks[marks[:, 0].imag > 0] - 2j
    # A positive stroke moves the outer side towards +z, which is clockwise above the axis.
    assert len(upper) >= 4
    assert (np.sign(np.angle(upper[:, 4] / upper[:, 0])) == -way).all()


def test_the_key_names_the_frame_unless_the_planes_differ_in_it():
    body, lab = plane_of(Torus()), plane_of(Torus(), frame="lab")
    assert key_entries([body])[-1].label == "body frame"
    assert key_entries([lab])[-1].label == "lab frame"
    assert not any("frame" in each.label for each in key_entries([body, lab]))


def test_a_remark_stands_on_the_page_and_under_the_flow():
    page = page_of(slide_of(Subject(Torus(surroundings=Wall(20))), BARE))
    axes = page.flows[0].axes
    (remark,) = (each for each in axes.texts if "out of view" in each.get_text().replace("\n", " "))
    box = remark.get_window_extent()
    assert 0 <= box.y0 < box.y1 <= axes.xaxis.label.get_window_extent().y0
    assert 0 <= box.x0 < box.x1 <= page.figure.bbox.x1


def test_theory_at_whole_numbers_is_a_line_and_its_maximum_is_labelled_only_if_asked():
    slide = slide_of(Subject(Necklace(gap=1)), CurvesOptions("speed", "spheres", (2, 6)))
    graph = page_of(slide).parts[0].graph
    (line,) = graph.lines
    assert (line.get_linestyle(), line.get_marker(), line.get_markevery()) == ("-", "o", None)
    assert not graph.graph.marks

    chosen = PrintOptions(curves=(CurveStyle("subject A", maximum="labelled"),))
    graph = page_of(slide.with_panels(replace(slide.panels[0], printing=chosen))).parts[0].graph
    (mark,) = graph.graph.marks
    assert (mark.x, mark.y) == (4, pytest.approx(line.get_ydata().max(), rel=1e-5))
