"""A typed label or limit fixes the unit of its axis, and annotations stay on their marks."""

import math
from dataclasses import replace

import pytest

from support.command import ROOT
from support.observing import run
from tanktread.physics.studies.experiment import Experiment
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.edits.anchors import dimensionless
from tanktread.viewmodels.document.edits.composing import only
from tanktread.viewmodels.document.finishing.targets import Target, with_annotations
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.slide import Project
from tanktread.viewmodels.document.model.views import MapOptions, ProfileOptions
from tanktread.viewmodels.scenes.figure.fixed_units import with_units_fixed

# A file of version 2, whose labels say mm/s. Its spin of 0.5 Hz gives speeds just over 1 mm/s.
TYPED = (ROOT / "tests" / "data" / "faults" / "typed-axis.tanktread").as_posix()
MEASURED = [0.86, 0.8, 0.735, 0.63, 0.59, 0.48, 0.43, 0.365]


@pytest.fixture(scope="module")
def slower(tmp_path_factory):
    target = (tmp_path_factory.mktemp("typed") / "slower.tanktread").as_posix()
    run(f"export {TYPED} --radius 0.5mm --spin-rate 0.2Hz -o {target}")
    return open_project(target).slides[0]


def page_of(slide, *panels):
    with house_style():
        return JournalFigure(replace(only(slide, list(panels)), layout=None))


def curves_of(slide):
    return slide.panels[-1].with_options(free=())


def drawn_curves(slide):
    panel = curves_of(slide)
    return page_of(slide.with_panels(panel), panel).parts[0]


def measurements(part):
    return next(each.y for each in part.graph.graph.traces if each.marker)


def arrow_tip(part):
    """In the numbers on the axes."""
    x, y = part.frame.map.point(part.annotations.laid_out()[0].heads[0][0])
    return x * part.graph.graph.x.factor, y * part.graph.graph.y.factor


def test_the_numbers_of_an_older_file_stay_true_to_its_labels(slower):
    part = drawn_curves(slower)
    assert (part.axes.get_ylabel().count("mm s"), part.graph.units[1]) == (1, "mm/s")
    assert measurements(part) == pytest.approx(MEASURED)
    assert arrow_tip(part) == pytest.approx((5.099, 0.4461), abs=1e-3)
    (bar,) = page_of(slower, slower.panels[0]).bars.values()
    assert bar.scale.unit == "mm/s"
    assert bar.scale.factor == pytest.approx(0.5 * 0.2 * math.tau)  # vₛ, in mm/s


@pytest.mark.parametrize("letter", ["A", "C"])
def test_measurements_stay_put_when_only_some_swimmers_have_real_units(slower, letter):
    untyped = replace(slower.panels[-1], printing=PrintOptions())
    part = drawn_curves(
        slower.with_panels(untyped).with_experiment(
            letter, Experiment(slower.subject(letter).swimmer)
        )
    )
    assert part.graph.units[1] == "µm/s"
    assert measurements(part) / 1e3 == pytest.approx(MEASURED)
    assert arrow_tip(part) == pytest.approx((5.099, 446.1), rel=1e-3)


def test_a_label_is_left_out_of_an_axis_that_shows_something_else(slower):
    with pytest.warns(UserWarning, match="no longer shows mm/s"):
        part = drawn_curves(slower.with_panels(slower.panels[-1].with_options(result="power")))
    assert "Power" in part.axes.get_ylabel()


def test_an_arrow_to_the_theory_follows_it_and_a_scale_bar_keeps_its_length(slower):
    flow, plot = slower.panels[0], slower.panels[-1]
    arrow = Annotation("arrow", (8, 0.5), (9, 0.2), plot="speed, aspect")
    slide = with_annotations(slower, Target("annotation", plot.key), arrow)
    slide = with_annotations(
        slide, Target("annotation", flow.key), Annotation("scale", (0.5, 0.5), length=4)
    )
    for letter in slide.letters:
        slide = slide.with_experiment(
            letter, slide.subject(letter).experiment.varied("radius", "1 mm")
        )
    placed = [dimensionless(p.annotations[0], p.view, slide.lead_of(p)) for p in slide.panels[::4]]
    assert (placed[0].length, placed[1]) == (2, arrow)


@pytest.mark.parametrize(
    ("view", "typed", "units"),
    [
        (None, {"x_limits": (-2.0, 2.0)}, ("mm", "mm", "")),
        (ProfileOptions("line"), {"x_label": "z", "y_label": "v"}, ("mm", "µm/s", "")),
        (
            MapOptions("speed", x_span=(2, 3), y_span=(1, 1.1)),
            {"colour_label": "U"},
            ("", "", "µm/s"),
        ),
    ],
    ids=["meridian", "profile", "map"],
)
def test_every_kind_of_axis_keeps_its_unit(slower, view, typed, units):
    panel = replace(slower.panels[1], printing=PrintOptions(**typed))
    panel = replace(panel, view=view or panel.view.__class__(field="none"))
    (slide,) = with_units_fixed(Project((replace(slower, panels=(panel,), closed=()),))).slides
    printing = slide.panels[0].printing
    assert (printing.x_unit, printing.y_unit, printing.colour_unit) == units
    small = slide.subject("B").experiment.changed({"radius": "0.1 mm", "spin_rate": "9 Hz"})
    page = page_of(slide := slide.with_experiment("B", small), *slide.panels)
    bars = [bar.scale.unit for bar in page.bars.values()]
    assert (*(page.parts[0].flow or page.parts[0].graph).units, *(bars or [""])) == units
