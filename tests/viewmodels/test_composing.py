"""Panels and layouts as plain values."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.documents import AMOUNTS
from support.slides import kinds
from tanktread.physics import Disks, Gravity, InputError, Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.edits import composing, layout_edits
from tanktread.viewmodels.document.edits.printing import printed
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.layout import Cell, Layout, even_grid, one_row, presets
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import VIEWS, CurvesOptions, MeridianOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.scenes.common.colour_scales import colour_scales
from tanktread.viewmodels.scenes.framing import fit_viewport, fitted, framed, looking


def side_by_side(*subjects):
    slide = slide_of(subjects[0], MeridianOptions())
    for subject in subjects[1:]:
        slide, _, letter = composing.compared(slide, slide.panels[-1], slide.letters[-1])
        slide = replace(slide, subjects=(*slide.subjects[:-1], replace(subject, letter=letter)))
    return slide


def test_a_copy_gets_the_same_views_zoom_and_colours_and_joins_the_plots():
    slide, _ = composing.opened(Slide(), CurvesOptions, "A")
    slide, twin, letter = composing.compared(slide, slide.panels[0], "A")
    assert (letter, twin) == ("B", slide.panels[1])
    assert kinds(slide) == ["meridian", "meridian", "space", "space", "curves"]
    assert ["".join(panel.subjects) for panel in slide.panels] == ["A", "B", "A", "B", "AB"]
    assert slide.sharing(twin, "look_group") == list(slide.panels[:2])
    assert slide.sharing(slide.panels[3], "look_group") == list(slide.panels[2:4])
    assert slide.sharing(twin, "colour_group") == list(slide.panels[:4])


def test_the_limits_are_six_swimmers_and_twelve_panels():
    slide = side_by_side(*[Subject()] * 6)
    with pytest.raises(InputError, match="6 swimmers"):
        composing.compared(slide, slide.panels[0], "A")
    for _ in range(6):
        slide, _ = composing.opened(slide, CurvesOptions, "A")
    with pytest.raises(InputError, match="12 panels"):
        composing.opened(slide, CurvesOptions, "A")


def test_a_subject_goes_with_its_last_panel_and_a_view_reopens_as_it_was():
    slide = side_by_side(Subject(), Subject(Torus(3)))
    assert composing.closed(slide, slide.panels[0]).letters == ["B"]
    slide = slide_of(Subject(), MeridianOptions(), CurvesOptions("drag"))
    again, _ = composing.opened(composing.closed(slide, slide.panels[1]), CurvesOptions, "A")
    assert again == slide


def test_a_copied_panel_brings_only_the_subjects_that_are_missing():
    source, plot = composing.opened(side_by_side(Subject(Torus(5)), Subject()), CurvesOptions, "A")
    slide, copy = composing.with_copy(Slide(), plot, source)
    assert [each.swimmer for each in slide.subjects_of(copy)] == [Torus(5), Torus()]
    assert (slide.letters, copy.subjects) == (["A", "B"], ("B", "A"))


@pytest.mark.parametrize(
    ("subjects", "names"),
    [
        ([Subject(Torus(1.2)), Subject(Torus(5))], ["s₀ = 1.2", "s₀ = 5"]),
        ([Subject(), Subject(Torus(2, "optimal"), "pump")], ["uniform, swimmer", "optimal, pump"]),
        ([Subject(Disks()), Subject(Necklace())], ["Disks, s₀ = 2", "Necklace, N = 4"]),
        ([Subject(Necklace(2)), Subject(Necklace(2, spins=(1, 0)))], ["equal spins", "spins 1 0"]),
        (
            [Subject(), Subject(Torus(gravity=Gravity(3, 2, 20)))],
            ["no weight", "G = 3, τ = 2, lean 20°"],
        ),
        ([Subject(Torus(3)), Subject(Torus(outline="bean"))], ["s₀ = 3", "s₀ = 2, bean"]),
    ],
)
def test_subjects_are_named_by_what_sets_them_apart(subjects, names):
    assert list(subject_names(side_by_side(*subjects)).values()) == names


def test_a_shared_zoom_holds_the_largest_and_a_close_up_finds_each_ones_own_section():
    slide = framed(side_by_side(Subject(Torus(1.2)), Subject(Torus(9))))
    assert {panel.look for panel in slide.panels} == {fit_viewport(Torus(9).domain.body)}
    close = fitted(slide, slide.panels[0], "close")
    assert [panel.look.y for panel in framed(close, "AB").panels] == [1.2, 9]
    apart = composing.unshared(slide, slide.panels[1], "look_group")
    moved = looking(apart, apart.panels[0], Viewport(1, 1, 1))
    assert [panel.look for panel in moved.panels] == [Viewport(1, 1, 1), slide.panels[1].look]


def test_a_shared_colour_means_one_real_value_whatever_each_subjects_units():
    slower = Experiment(Torus(), **AMOUNTS)
    faster = slower.varied("surface_speed", "200 µm/s")
    slide = side_by_side(Subject(slower), Subject(faster), Subject())
    slow, fast, bare = colour_scales(slide, {panel.key: 1.0 for panel in slide.panels}).values()
    assert (slow.unit, fast.unit, bare.unit) == ("µm/s", "µm/s", "vₛ")
    assert (slow.factor * slow.high, fast.factor * fast.high) == pytest.approx((200, 200))
    assert (slow.high, fast.high, bare.high) == pytest.approx((4, 1, 1))


def test_layouts_close_their_gaps():
    assert layout_edits.without(one_row([1, 2, 3]), 1) == one_row([1, 3])
    square = layout_edits.without(even_grid(2, 2, 4), 3)
    assert square.cells == (Cell(0, 0), Cell(0, 1), Cell(1, 0, 1, 2))
    assert layout_edits.with_room_after(square, 2) == even_grid(2, 2, 4)
    assert layout_edits.with_room_after(even_grid(2, 1, 2), 0) == even_grid(3, 1, 3)


def test_a_span_pushes_its_neighbour_into_a_new_row():
    wide = layout_edits.spanned(one_row([1, 1]), 0, "across", 1)
    assert wide == Layout((1, 1), (1, 1), (Cell(0, 0, 1, 2), Cell(1, 0)))
    wide = layout_edits.spanned(even_grid(2, 2, 4), 0, "across", 1)
    assert wide.cells == (Cell(0, 0, 1, 2), Cell(1, 0), Cell(1, 1), Cell(2, 0))
    assert layout_edits.spanned(wide, 0, "across", -1) == even_grid(2, 2, 4)


def test_a_dragged_line_moves_alone_and_leaves_room():
    lines = layout_edits.with_line_at(one_row([1, 1, 2]), "across", 1, 0.4).lines("across")
    assert lines == pytest.approx([0, 0.4, 0.5, 1])
    assert layout_edits.with_line_at(one_row([1, 1]), "across", 1, 7).lines("across")[1] < 0.95


def edited(slide, action, number):
    """One of the things that a user can do to a slide, chosen by two numbers."""
    panel, other = (
        slide.panels[number % len(slide.panels)],
        slide.panels[number // 7 % len(slide.panels)],
    )
    place, letter, grid = slide.place_of(panel), panel.subjects[0], slide.grid
    direction, sign = ("across", "down")[number // 5 % 2], (1, 1, -1)[number // 3 % 3]
    layouts = list(presets(len(slide.panels)).values())
    steps = [
        lambda: composing.compared(slide, panel, letter)[0],
        lambda: composing.opened(slide, list(VIEWS.values())[number % len(VIEWS)], letter)[0],
        lambda: composing.closed(slide, panel) if len(slide.panels) > 1 else slide,
        lambda: composing.without_subject(slide, letter) if len(slide.subjects) > 1 else slide,
        lambda: composing.swapped(slide, panel, other),
        lambda: composing.with_copy(slide, panel, slide)[0],
        lambda: composing.showing(slide, panel, other.subjects[:1]),
        lambda: replace(slide, layout=layouts[number % len(layouts)]),
        lambda: replace(slide, layout=layout_edits.spanned(grid, place, direction, sign)),
        lambda: replace(slide, layout=layout_edits.scaled(grid, place, direction, 1.5**sign)),
    ]
    try:
        return steps[action]()
    except InputError as error:
        assert "would be one more" in str(error) or "to compare it" in str(error)  # noqa: PT017
        return slide


@settings(max_examples=150)
@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 10**4)), min_size=10, max_size=40))
def test_any_edits_leave_a_slide_that_can_be_shown_printed_and_saved(steps):
    slide = Slide()
    for action, number in steps:
        slide = edited(slide, action, number)
        assert len(slide.grid.cells) == len({panel.key for panel in slide.panels}) > 0
        assert all(map(slide.panels_of, slide.letters)) or not slide.has_physics
    slide = framed(slide)
    for panel in slide.panels:
        assert len({each.look for each in slide.sharing(panel, "look_group")}) <= 1
    assert all(panel.view.is_printable for panel in printed(slide).panels)
    assert from_json(to_json(Project((slide,))), "edited").slides == (slide,)
