"""Figures are right by default, and take an author's changes."""

import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from matplotlib.collections import PathCollection
from matplotlib.colors import to_hex

from support.overlaps import all_words, drawn_page, entries, faults, legends_of
from tanktread.physics import Disks, InputError, Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.figure import CurveStyle, FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.layout import even_grid, presets
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MapOptions,
    MeridianOptions,
    ProfileOptions,
    StrokeOptions,
)

STROKES = "uniform", "inextensible", "extensible", "optimal", "1 + 0.5 cos θ"
BENCH = Table(
    "bench.csv", {"aspect": [1.5, 2, 3, 4], "speed": [0.6, 0.55, 0.42, 0.37], "error": [0.02] * 4}
)


def page_of(slide):
    return drawn_page(slide)


def plot(view, subject=None, annotations=(), figure=None, **printing):
    panel = Panel(view, printing=PrintOptions(**printing), annotations=annotations)
    return Slide((subject or Subject(),), (panel,), figure=figure or FigureOptions())


def three_flows(**printing):
    subjects = tuple(Subject(Torus(s), letter=k) for k, s in zip("ABC", (1.2, 2, 3), strict=True))
    panels = (Panel(MeridianOptions(), (k,), 1, 1, PrintOptions(**printing)) for k in "ABC")
    return Slide(subjects, tuple(panels))


def random_slide(seed):
    draw = random.Random(seed)
    letters = "ABC"[: draw.randint(1, 3)]
    subjects = tuple(
        Subject(Torus(draw.choice([1.2, 2, 3.5]), draw.choice(STROKES)), letter=k) for k in letters
    )

    def curves():
        extras = draw.sample(["marker", "maxima", "asymptote", "rivals"], draw.randint(1, 4))
        others = [Torus(stroke=each) for each in draw.sample(STROKES, draw.randint(0, 3))]
        result = draw.choice(["speed", "efficiency", "efficiency"])
        data = (DataSet(BENCH),) * (result == "speed" and draw.random() < 0.6)
        logs = draw.random() < 0.3, draw.random() < 0.2
        view = CurvesOptions(
            result, "aspect", (1.05, 6.0), *logs, tuple(others), frozenset(extras), data=data
        )
        return Panel(view, tuple(letters))

    def profile():
        return Panel(ProfileOptions(draw.choice(["thrust", "stroke", "traction"])), tuple(letters))

    def flow():
        printing = PrintOptions(upper_half=draw.random() < 0.4)
        view = MeridianOptions(draw.choice(["speed", "vorticity"]))
        return Panel(view, (draw.choice(letters),), colour_group=1, printing=printing)

    panels = (
        curves(),
        *(draw.choice([curves, profile, flow])() for _ in range(draw.randint(0, 3))),
    )
    layout = draw.choice([None, *presets(len(panels)).values()]) if len(panels) > 1 else None
    figure = FigureOptions(
        font_size=draw.choice([None, 7.0, 9.0]), letters=draw.choice(["(a)", "a"])
    )
    return Slide(
        subjects, panels, layout, pinned=(Experiment(Disks(2)),) * draw.randint(0, 1), figure=figure
    )


@pytest.mark.parametrize("slide", FIGURES + EXAMPLES, ids=lambda slide: slide.title)
def test_nothing_in_the_gallery_is_clipped_hidden_or_too_small(slide):
    page = page_of(slide)
    assert page.parts
    assert faults(page) == []
    assert page.painter.font >= 8


@pytest.mark.parametrize("seed", range(24))
def test_nothing_in_a_random_figure_is_clipped_or_hidden(seed):
    assert faults(page_of(random_slide(seed))) == []


def test_the_search_for_overlaps_finds_them():
    others = (Torus(stroke="extensible"),)
    found = faults(page_of(plot(CurvesOptions(others=others), legend_at=(0.3, 0.5))))
    assert any("hides data" in each for each in found)


def test_theory_is_lines_that_differ_in_grey_and_data_are_markers():
    others = tuple(Torus(stroke=each) for each in STROKES[1:4])
    view = CurvesOptions(others=others, extras=frozenset({"asymptote"}), data=(DataSet(BENCH),))
    graph = page_of(plot(view)).parts[0].graph
    *lines, data = graph.lines
    assert [line.get_marker() for line in lines] == [""] * 5
    assert len({curve.style.dashes for curve in graph.curves[:-1]}) == 5
    assert (data.get_marker(), data.get_linestyle()) == ("s", "None")


def test_nothing_of_the_window_reaches_paper():
    views = CurvesOptions(data=(DataSet(BENCH),)), StrokeOptions()
    page = page_of(slide_of(Subject(), *views, pinned=(Experiment(Torus(3, "extensible")),)))
    assert not {"pinned", "This stroke", "bench.csv"} & all_words(page)
    assert {"Stroke: uniform", "Measurements"} <= all_words(page)
    for part in (each for each in page.parts if each.graph):
        marked = [line for line in part.axes.lines if line.get_marker() not in ("", "None")]
        assert [line.get_marker() for line in marked] == ["s"] * (part.box.number == 0)


def test_no_entry_appears_twice():
    twins = DataSet(BENCH, "Run"), DataSet(Table("other", BENCH.columns), "Run", "circle")
    view = CurvesOptions(span=(1.001, 2.0), others=(Necklace(3, 1.0), Necklace(2, 1.0)), data=twins)
    (legend,) = legends_of(page_of(plot(view)))
    assert entries(legend) == ["Torus, uniform", "Necklace, $d$ = 1", "Run (1)", "Run (2)"]
    both = slide_of(Subject(), MeridianOptions(), MeridianOptions(dashed="closed"))
    (key,) = legends_of(page_of(both))
    assert entries(key).count("closed") == entries(key).count("dividing") == 1


def test_a_legend_with_no_room_goes_below_the_axes():
    others = tuple(Torus(stroke=each) for each in STROKES[1:])
    crowded = CurvesOptions(others=others), None, (), FigureOptions(font_size=12.0)
    page = page_of(plot(*crowded, x_limits=(1.0, 3.0), y_limits=(0.35, 0.7)))
    (legend,) = legends_of(page)
    assert legend.get_window_extent().y1 < page.parts[0].axes.xaxis.label.get_window_extent().y0 + 1
    assert faults(page) == []


def test_four_views_are_exported_though_they_make_five_plots(tanktread):
    views = MeridianOptions(), CurvesOptions(), ProfileOptions(), StrokeOptions()
    save_project(Project((slide_of(Subject(), *views),)), "four.tanktread")
    assert tanktread("export four.tanktread -o four.pdf") == (0, "", "")


def test_a_curve_takes_its_style_and_keeps_it_when_the_swimmer_changes():
    style = CurveStyle("subject A", "#009e73", 2.5, "dotted", "diamond", "$U(s_0)$")
    for stroke in STROKES[:2]:
        page = page_of(plot(CurvesOptions(), Subject(Torus(2, stroke)), curves=(style,)))
        (line,) = page.parts[0].graph.lines
        assert (to_hex(line.get_color()), line.get_linewidth()) == ("#009e73", 2.5)
        assert (line.get_marker(), entries(legends_of(page)[0])) == ("D", ["$U(s_0)$"])


@pytest.mark.parametrize(("swimmer", "name"), [(Torus(), "$r"), (Disks(), "$y")])
def test_the_upper_half_ends_at_the_axis_and_fills_its_cell(swimmer, name):
    axes = page_of(plot(MeridianOptions(), Subject(swimmer), upper_half=True)).flows[0].axes
    assert (axes.get_ylim()[0], axes.get_ylabel()[:2]) == (0, name)
    assert axes.get_position().size == pytest.approx(axes.get_position(original=True).size)
    assert np.ptp(axes.get_xlim()) / np.ptp(axes.get_ylim()) == pytest.approx(
        axes.bbox.width / axes.bbox.height
    )


@pytest.mark.parametrize("number", [4, 6])
def test_the_papers_half_planes_say_r(number):
    assert page_of(FIGURES[number - 1]).flows[0].axes.get_ylabel().startswith("$r")


def test_neighbours_are_aligned_and_share_their_axes_unless_told_not_to():
    slide = three_flows()
    boxes = [flow.axes.get_position() for flow in page_of(slide).flows]
    assert np.ptp([[box.y0, box.y1, box.width] for box in boxes], axis=0).max() < 1e-9
    for shares, labelled in ((True, [True, False, False]), (False, [True] * 3)):
        page = page_of(replace(slide, figure=FigureOptions(share_axes=shares)))
        assert [bool(flow.axes.get_ylabel()) for flow in page.flows] == labelled


def test_a_row_is_even_though_the_next_is_divided_otherwise():
    slide = three_flows(upper_half=True)
    plots = Panel(CurvesOptions()), Panel(ProfileOptions())
    page = page_of(replace(slide, panels=slide.panels + plots, layout=presets(5)["3 Above 2"]))
    first, second, third, below, _ = (part.axes.get_position() for part in page.parts)
    assert (second.width, third.width) == pytest.approx((first.width, first.width))
    assert (third.x0 - second.x1, below.x0) == pytest.approx(
        (second.x0 - first.x1, first.x0), abs=0.003
    )


def test_graphs_that_share_an_axis_have_the_same_limits():
    subjects = Subject(), Subject(Torus(2, "inextensible"), letter="B")
    page = page_of(Slide(subjects, tuple(Panel(CurvesOptions(), (k,)) for k in "AB")))
    left, right = (part.axes for part in page.parts)
    assert (right.get_ylabel(), right.get_ylim()) == ("", left.get_ylim())


def test_a_colour_bar_does_not_span_a_tall_page():
    page = page_of(replace(three_flows(), layout=even_grid(3, 1, 3)))
    (bar,) = page.bars.values()
    with_points = bar.axes.get_position(original=True).transformed(page.figure.transFigure)
    assert with_points.intervaly == pytest.approx(page.flows[0].axes.bbox.intervaly, abs=0.5)


def test_a_signed_field_keeps_zero_white_within_any_limits():
    page = page_of(plot(MeridianOptions("vorticity"), colour_limits=(-0.1, 0.3)))
    (image,), (bar,) = page.flows[0].axes.images, page.bars.values()
    assert (*image.get_clim(), *bar.axes.get_ylim()) == pytest.approx([-0.1, 0.3] * 2)
    assert image.to_rgba(0.0) == pytest.approx((1, 1, 1, 1), abs=0.004)
    with pytest.raises(InputError, match="lower limit"):
        page_of(plot(MeridianOptions(), colour_limits=(5.0, None)))


@pytest.mark.parametrize("dpi", [100, 200, 900])
def test_the_colour_field_has_no_steps_at_any_resolution(dpi):
    """Values are interpolated and not colours, which would show the cells where they saturate."""
    view = MeridianOptions("pressure", layers=frozenset(), look=Viewport(0.0, 0.0, 0.4))
    page = page_of(plot(view, Subject(Torus(1.5)), colour_limits=(-0.2, 0.2)))
    page.figure.set_dpi(dpi)
    (image,) = page.flows[0].axes.images
    pixels, *_ = image.make_image(page.figure.canvas.get_renderer())
    on_the_bar = np.rint(255 * image.cmap(np.linspace(0, 1, 1024))[:, :3])
    colours = np.unique(pixels[2:-2, 2:-2].copy().view(np.uint32))  # far quicker than by rows
    seen = np.unique(colours.view(np.uint8).reshape(-1, 4)[:, :3], axis=0)
    assert len(seen) > 50
    assert np.abs(seen[:, None] - on_the_bar).max(axis=2).min(axis=1).max() <= 1


def test_a_map_keeps_its_colours_on_their_values_within_other_limits():
    view = MapOptions("speed", "aspect", "A", (1.5, 4.0), (0.0, 1.0))
    subject = Subject(Torus(2, "1 + A cos θ", constants={"A": 0.5}))
    page = page_of(plot(view, subject, x_limits=(2.0, 3.0), colour_map="viridis"))
    axes = page.parts[0].axes
    (image,) = axes.images
    assert image.get_window_extent().intervalx == pytest.approx(
        axes.transData.transform([(1.5, 0), (4, 0)])[:, 0]
    )
    assert faults(page) == []


def test_residuals_stand_below_their_plot_and_can_be_left_out():
    subject = Subject(Torus(2, "A", constants={"A": 0.9}))
    view = CurvesOptions(data=(DataSet(BENCH),), free=("A",))
    main, strip = (part.axes for part in page_of(plot(view, subject, y_label="Mine")).parts)
    assert main.bbox.intervalx == pytest.approx(strip.bbox.intervalx)
    assert (main.get_xlabel(), main.get_title("left"), strip.get_ylabel()[:8]) == (
        "",
        "",
        "Residual",
    )
    assert len(page_of(plot(view, subject, residuals=False)).parts) == 1


@pytest.mark.parametrize("limits", [(-4.0, 4.0), (-3.0, 9.0)])
def test_dimensions_and_arrows_are_fixed_to_the_data(limits):
    marks = (
        Annotation("b", (-2.0, 0.0)),
        Annotation("gap", (2.0, 0.0)),
        Annotation("a", (0.0, 9.0)),
        Annotation("arrow", (3.0, 4.0), (1.5, 2.0), "Here"),
    )
    page = page_of(plot(MeridianOptions(), Subject(Torus(2.5)), marks, x_limits=limits))
    axes = page.flows[0].axes
    shapes = [each for each in axes.findobj(PathCollection) if each.get_zorder() >= 8]
    outlines = [
        (each.get_transform() - axes.transData).transform(each.get_paths()[0].vertices)
        for each in shapes
    ]
    tips = [
        each[0]
        for each, shape in zip(outlines, shapes, strict=True)
        if shape.get_facecolor()[0, 3] == 1
    ]
    expected = [(-2, 0), (-2, 2.5), (2, 1.5), (2, -1.5), (0, 3.5), (1.5, 2)]
    assert np.array(tips) == pytest.approx(np.array(expected), abs=1e-9)
    assert {"$a$", "$b$", "3\u2009$a$", "Here"} <= all_words(page)


def test_a_legend_keeps_clear_of_a_note():
    view = CurvesOptions(others=(Torus(stroke="extensible"),))
    note = Annotation("note", (8.0, 0.66), text="In the corner", plot="speed, aspect")
    page = page_of(plot(view, annotations=(note,)))
    assert ("In the corner" in all_words(page), faults(page)) == (True, [])


@pytest.mark.parametrize("font", ["DejaVu Serif", "STIXGeneral", "DejaVu Sans Mono"])
def test_one_font_and_size_serve_the_whole_figure(font):
    page = page_of(replace(three_flows(), figure=FigureOptions(font=font, font_size=10.0)))
    label = page.flows[0].axes.xaxis.label
    assert (label.get_fontname(), label.get_fontsize()) == (font, 10)
    assert label.get_math_fontfamily() != "dejavusans"


def test_a_font_that_is_missing_is_named():
    with pytest.warns(UserWarning, match="'No Such: Font' is not installed"):
        page_of(plot(CurvesOptions(), figure=FigureOptions(font="No Such: Font")))


@pytest.mark.filterwarnings("ignore:the fit")
def test_the_long_title_of_a_drawing_is_clear_of_the_plot_above():
    (slide,) = open_project(Path(__file__).parents[1] / "data/version3/figure.png").slides
    assert [each for each in faults(page_of(slide)) if "overlap" in each] == []
