"""Pictures show what is there: clipped colours, one map for the speed, the true section."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure
from pptx import Presentation

from tanktread.physics import Necklace, Torus
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.ui import plot
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions, TextOptions
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, bar_outline
from tanktread.viewmodels.scenes.common.primitives import Fills
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.meridian.request import MeridianRequest
from tanktread.viewmodels.scenes.sketch.scene import SketchRequest
from tanktread.viewmodels.scenes.space.scene import SpaceRequest
from tanktread.viewmodels.scenes.steady_scales import SteadyScales

# A narrow hole has extremes of pressure. A glider's fluid is never faster than its stream.
CLIPPED = slide_of(Subject(Torus(1.2)), MeridianOptions("pressure"))
WHOLE = slide_of(Subject(Torus(2), mode="glider"), MeridianOptions())
CASES = [(CLIPPED, (True, True)), (WHOLE, (False, False))]


def scene_of(request_kind, slide):
    subject = slide.subjects[0]
    request = request_kind.of(slide, slide.panels[0], subject, Size(400, 400))
    return request.build(SolutionCache(subject.swimmer, DRAFT), DRAFT)


@pytest.mark.parametrize(("slide", "clips"), CASES)
def test_a_bar_is_pointed_where_it_clips_on_the_screen_and_on_paper(slide, clips):
    slide, steady = framed(slide), SteadyScales()
    steady.update(slide, {slide.panels[0].key: scene_of(MeridianRequest, slide)}, in_motion=False)
    assert [scale.clips for scale in steady.scales.values()] == [clips]
    with house_style():
        (bar,) = JournalFigure(slide).bars.values()
    assert bar.scale.clips == clips
    assert len(bar.axes.patches) == sum(clips)


def test_a_colour_scale_does_not_depend_on_the_panel():
    slide = framed(slide_of(Subject(Necklace(4, 0.5, (1, 1, 0, 1))), MeridianOptions()))
    (subject,), (panel,) = slide.subjects, slide.panels
    solved = SolutionCache(subject.swimmer, DRAFT)
    peaks = [
        MeridianRequest.of(slide, panel, subject, size)
        .build(solved, replace(DRAFT, cell=cell))
        .field_peak
        for size, cell in ((Size(300, 300), 5.0), (Size(600, 200), 8.0), (Size(150, 400), 8.0))
    ]
    assert peaks == pytest.approx(3 * peaks[:1])


def test_a_scripts_bar_is_pointed_too():
    axes = plot.flow(Torus(2).solve(), Figure().add_subplot(), colour_limits=(0, 0.3))
    assert len(axes.child_axes[0].patches) == 1


def test_the_scale_ends_where_the_point_begins():
    outline, start, end = bar_outline(ColourScale("", "", 0, 1, clips=(False, True)), 100, 10)
    assert (start, end, outline[outline.real > 90].tolist()) == (0, 90, [100 + 5j])


@pytest.mark.parametrize(("field", "has_own_bar"), [("speed", False), ("pressure", True)])
def test_the_speed_has_one_colour_map(field, has_own_bar):
    view = SpaceOptions(field, layers=frozenset({"lines3d", "cut"}))
    tubes = scene_of(SpaceRequest, framed(slide_of(Subject(), view))).fluid.tubes
    assert (tubes.scale is not None) == has_own_bar
    assert isinstance(tubes.parts[0].colour, str) != has_own_bar


def outline_in(sketch, torus):
    drawing = SketchRequest(sketch).build(SolutionCache(torus, DRAFT), DRAFT)
    return next(each for each in drawing.primitives if isinstance(each, Fills))[0][0]


@pytest.mark.parametrize("elongation", [0.2, 10])
def test_a_drawing_has_the_true_section(elongation):
    torus = Torus(2, elongation=elongation)
    section = outline_in("coordinates", torus)
    assert np.ptp(section.real) / np.ptp(section.imag) == pytest.approx(elongation)
    ring, round_ring = (outline_in("purcell", each) for each in (torus, Torus(2)))
    # The eye is 42° from the ring's plane, and the 8° by which it is raised matter little.
    gain = 2 * np.hypot(elongation * np.cos(np.radians(42)), np.sin(np.radians(42))) - 2
    assert np.ptp(ring.real) - np.ptp(round_ring.real) == pytest.approx(gain, abs=0.1)


def test_a_list_counts_on_round_a_pictured_formula(tanktread):
    text = TextOptions("1. one\n2. two\n3. $\\frac{a}{b}$\n4. four\n   1. inner\n5. five\n9. nine")
    save_project(Project((replace(slide_of(Subject(), text), title="List"),)), "list.tanktread")
    assert tanktread("export list.tanktread -o list.pptx")[0] == 0
    numbers = []
    for shape in Presentation("list.pptx").slides[0].shapes:
        counts = {}  # PowerPoint counts within a box, for each level and start
        for mark in shape.element.xpath(".//a:buAutoNum"):
            key = mark.getparent().get("lvl"), int(mark.get("startAt"))
            counts[key] = counts.get(key, key[1] - 1) + 1
            numbers.append(counts[key])
    assert numbers == [1, 2, 3, 4, 1, 5, 9]
