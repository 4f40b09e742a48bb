"""On paper, an upright meridian view is the level one turned by a quarter."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from tanktread.physics import Experiment, Gravity, Torus
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.viewmodels.document.examples.bench import RISING_RING
from tanktread.viewmodels.document.finishing.outline import outline
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.common.axes_map import AxesMap, AxisRange
from tanktread.viewmodels.scenes.common.turn import Turn

_OFF_CENTRE = PrintOptions(x_limits=(-5.0, 3.0), y_limits=(-2.0, 6.0), x_label="along")


def part_of(axis, lean):
    swimmer = Torus(gravity=Gravity(10, lean=lean))
    slide = slide_of(Subject(swimmer), MeridianOptions("pressure", axis=axis))
    arrow = Annotation("length", (-4.0, 4.0), (-1.0, 5.0), " ")
    panel = replace(slide.panels[0], printing=_OFF_CENTRE, annotations=(arrow,))
    return JournalFigure(slide.with_panels(panel)).parts[0]


def sampled(part):
    """The picture inside the axes, in 16 × 16 blocks."""
    canvas = FigureCanvasAgg(part.axes.figure)
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba()))
    left, bottom, right, top = part.axes.bbox.extents
    box = left, image.height - top, right, image.height - bottom
    return np.asarray(image.resize((16, 16), Image.Resampling.BOX, box), float)


@pytest.mark.parametrize(("lean", "quarters"), [(0, -1), (180, 1)])
def test_the_picture_is_turned_and_labels_stay_with_their_quantity(lean, quarters):
    level, upright = part_of("level", lean), part_of("auto", lean)
    difference = np.abs(np.rot90(sampled(level), quarters) - sampled(upright))
    assert difference.mean() < 3
    assert np.abs(np.rot90(sampled(level), -quarters) - sampled(upright)).mean() > 10
    assert (level.axes.get_xlabel(), upright.axes.get_ylabel()) == ("along", "along")
    tip = upright.frame.map.pixel((-1.0, 5.0))
    assert tip == pytest.approx(upright.frame.pixels(5.0, -1.0)[0])


@pytest.mark.parametrize("turn", Turn)
def test_pixels_turn_as_directions_do(turn):
    axes = AxesMap(AxisRange(-1, 3), AxisRange(2, 6), 100, 100, turn)
    assert axes.pixel((1, 4)) - axes.pixel((0, 2)) == pytest.approx(25 * (1 + 2j) * turn)
    assert axes.point(axes.pixel((0.5, 3))) == pytest.approx((0.5, 3))


def test_the_page_has_room_for_ticks_that_change_as_it_is_laid_out():
    ring = replace(RISING_RING, layout=None, panels=RISING_RING.panels[:1], title="")
    page = JournalFigure(ring)
    assert page.parts[0].axes.yaxis.get_tightbbox().x0 >= 0


def test_the_editor_names_the_axes_as_they_are_seen():
    names = {each.name: each.target.kind for each in reversed(outline(RISING_RING, {}))}
    assert (names["Vertical axis"], names["Horizontal axis"]) == ("x", "y")


@pytest.mark.parametrize(
    ("field", "name", "value"),
    [("speed", "spin_rate", "1 Hz"), ("pressure", "viscosity", "2 Pa s")],
)
def test_a_colour_keeps_its_real_value_from_frame_to_frame(field, name, value):
    ring = Experiment(Torus(), radius="0.5 mm", spin_rate="0.5 Hz", viscosity="1 Pa s")
    slide = slide_of(Subject(ring), MeridianOptions(field))
    first = JournalFigure(slide).colours.scales
    later = JournalFigure(slide.with_experiment("A", ring.varied(name, value)), first)
    (before,), (after,) = first.values(), later.colours.scales.values()
    assert after.high == pytest.approx(before.high / 2)
    assert (after.factor * after.high, after.unit) == (
        pytest.approx(before.factor * before.high),
        before.unit,
    )
