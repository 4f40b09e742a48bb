"""A talk on the screen: its look, its footer, its keys and its thumbnails."""

import io
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, QRect, QTimer
from PySide6.QtGui import QCursor, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from support.driving import (
    LEFT,
    choose_from,
    drag,
    on_the_screen,
    painted_with,
    pixels,
    press,
    settle,
    wait_for,
)
from support.qt import without_flow
from support.slides import curves, pane, view
from tanktread.physics import Disks, Necklace, Torus
from tanktread.ui.export.page.style import house_style
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.plot2d.axes import StyledAxis
from tanktread.viewmodels.document.model.layout import one_row
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    ProfileOptions,
    SpaceOptions,
    TextOptions,
)

OLD_TALK = Path(__file__).parents[1] / "data" / "version1" / "talk.tanktread"
FULL_FOOTER = TalkOptions(("speed", "efficiency", "power"), ("aspect",), sentence=True)


def words(text, **more):
    return Slide(panels=(Panel(TextOptions(text)),), **more)


def disks(**more):
    """They swim at exactly 1 / (2 × aspect)."""
    return slide_of(Subject(Disks(2)), MeridianOptions("none", layers=frozenset()), **more)


def compose(window, *slides):
    window.laboratory.workspace.arrange("Test", list(slides), 0)
    settle(window.laboratory)


def present(window, *slides):
    window.laboratory.thumbnails.job = None  # they would only take time from the test
    compose(window, *slides)
    press(window, "Shift+F5")


def words_of(texts):
    return ["".join(run.text for run in each.blocks[0].runs) for each in texts]


def footer_of(window):
    return words_of(window.slide_view.page.footer.texts)


def text_in_role(window, role):
    (text,) = (each for each in window.slide_view.page.texts if each.role == role)
    return text


@pytest.mark.parametrize("size", [(1366, 768), (1024, 768), (1600, 900)])
@without_flow
def test_a_slide_has_margins_large_type_and_a_small_footer(window, size):
    window.resize(*size)
    present(window, disks(title="A title", caption="A caption", talk=FULL_FOOTER))
    height = window.height()
    assert window.size().toTuple() == size
    labels = [each for each in window.findChildren(QLabel) if each.isVisible() and each.text()]
    fonts = [each.font() for each in labels]
    axes = [
        item for item in view(window, "meridian").scene().items() if isinstance(item, StyledAxis)
    ]
    fonts += [axis.style["tickFont"] for axis in axes if axis.isVisible()]
    page = window.slide_view.page
    scale = height / page.size.height
    sizes = [font.pixelSize() for font in fonts] + [scale * t.layout.size for t in page.texts]
    assert len(sizes) >= 10
    assert min(sizes) >= height / 30 - 1e-9
    assert scale * text_in_role(window, "title").layout.size >= height / 16 - 1e-9
    assert 0 < scale * (page.footer.area.bottom - page.footer.area.top) < height / 5

    is_bare, margin = painted_with(pixels(window), window, "canvas", within=1), height // 25
    assert is_bare[:margin].all()
    assert is_bare[:, :margin].all()
    assert is_bare[: -height // 10, -margin:].all()  # the number is below
    is_bare = painted_with(pixels(pane(window, "meridian")), window, "canvas", within=1)
    assert is_bare[:, 0].all()  # it has no frame


@pytest.mark.parametrize("key", ["F5", "Shift+F5"])
@without_flow
def test_the_window_is_as_it_was_after_a_talk(window, key):
    window.resize(1366, 600)
    compose(window, disks(title="A title", talk=replace(FULL_FOOTER, theme="light")))
    before = pixels(pane(window, "meridian")).shape, window.appearance.theme.name
    press(window, key)
    press(window, "Esc")
    assert (pixels(pane(window, "meridian")).shape, window.appearance.theme.name) == before
    assert not window.slide_view.page.footer.texts
    assert not any(each.isVisible() for each in window.slide_view.sliders.values())
    assert QGuiApplication.overrideCursor() is None


def test_the_screen_has_the_boxes_of_the_pdf(window):
    window.resize(1440, 810)  # 1.5 pixels to the point
    subjects = Subject(Disks(2)), Subject(Disks(3), letter="B")
    panels = Panel(MeridianOptions("none"), ("A",)), Panel(TextOptions("Words"))
    slide = Slide(subjects, panels, title="Two $s_0$", caption="A caption", talk=FULL_FOOTER)
    present(window, slide)
    settle(window.laboratory)
    with house_style():
        paper = TalkFigure(as_presented(slide), 1).page
    on_paper = [each for each in paper.texts if each.role != "text"]
    assert words_of(window.slide_view.page.texts) == words_of(on_paper)
    is_bare = painted_with(pixels(window), window, "canvas", within=1)
    for text in window.slide_view.page.texts:
        left, top, right, bottom = (round(1.5 * edge) for edge in text.area)
        assert not is_bare[top:bottom, left:right].all()
    for box in paper.panels:
        live = window.stage.panes[box.panel.key]
        corner = live.mapTo(window, QPoint())
        edges = corner.x(), corner.y(), corner.x() + live.width(), corner.y() + live.height()
        assert edges == pytest.approx([1.5 * edge for edge in box.body], abs=2)


@pytest.mark.skipif(sys.platform != "linux", reason="only under X11 has it a window of its own")
def test_a_3d_view_follows_its_box_when_that_only_moves(window):
    both = Panel(SpaceOptions()), Panel(TextOptions("Words"))
    first, second = (Slide(panels=each, layout=one_row((1, 1))) for each in (both, both[::-1]))
    present(window, first, second.duplicate())
    for _ in range(2):
        settle(window.laboratory)
        space = view(window, "space").view
        assert space.windowHandle().geometry() == QRect(space.mapTo(window, QPoint()), space.size())
        press(window, "Right")


@without_flow
def test_each_slide_chooses_its_footer(window, lab):
    compose(window, disks())
    menu = window.menus.slides.footer
    for choice in ("Sentence", "Efficiency", "Speed", "Aspect Slider"):
        choose_from(menu, choice)
    lab.workspace.undo()
    assert lab.slides.current.talk == TalkOptions(("efficiency", "speed"), sentence=True)
    lab.workspace.redo()
    choose_from(menu, "Efficiency")
    lab.slides.add()
    press(window, "Shift+F5")
    assert not footer_of(window)
    press(window, "Left")
    sentence, name, result, *slider = footer_of(window)
    assert "swims to the left" in sentence
    assert (name, float(result.split()[0]), slider) == ("Speed", 0.25, ["Aspect s₀ =", "2"])


def test_a_full_footer_makes_room(lab):
    names = [quantity.name for quantity in Torus().quantities][:7]
    for name in names:
        lab.slides.toggle_result(name)
    assert list(lab.slides.current.talk.results) == names[1:]


@without_flow
def test_a_version_1_slide_keeps_its_footer(window, lab):
    lab.thumbnails.job = None
    window.menus.file.open(str(OLD_TALK))
    settle(lab)
    lab.slides.select(next(k for k, slide in enumerate(lab.slides.all) if slide.has_physics))
    press(window, "Shift+F5")
    for part in ("It swims", "Speed", "Efficiency", "Power", "Aspect"):
        assert part in " ".join(footer_of(window))


@without_flow
def test_a_slider_stays_under_the_mouse_while_the_numbers_before_it_grow(window, lab):
    present(window, disks(talk=TalkOptions(("speed", "efficiency"), ("aspect",))))
    (control,) = window.slide_view.sliders.values()
    place, far = control.geometry(), control.slider.rect().center()
    far.setX(round(0.8 * control.slider.width()))
    boxes = window.slide_view.page.footer.sliders
    QTest.mousePress(control.slider, LEFT, pos=far)
    wait_for(lambda: window.slide_view.page.footer.sliders != boxes, seconds=60)
    assert control.geometry() == place
    QTest.mouseRelease(control.slider, LEFT, pos=far)
    assert control.geometry().topLeft() != place.topLeft()


@without_flow
def test_a_slider_moves_by_hand_by_key_and_by_itself(window, lab):
    slide = disks(
        talk=TalkOptions(("speed",), ("aspect",)), plays=(Play("aspect", 3, 4, 2, False),)
    )
    present(window, slide)
    (control,) = window.slide_view.sliders.values()
    place, middle = control.geometry(), control.slider.rect().center()
    drag(control.slider, middle, middle + QPoint(40, 0))
    settle(lab)
    dragged = lab.parameters.swimmer.aspect
    assert dragged > 2
    speed = float(footer_of(window)[1].split()[0])
    assert speed == pytest.approx(1 / (2 * dragged), rel=1e-3)
    assert control.geometry() == place
    press(window, "-")
    assert lab.parameters.swimmer.aspect < dragged

    QTest.mouseClick(control.play, LEFT)
    seen = set()
    wait_for(lambda: seen.add(lab.parameters.swimmer.aspect) or sum(3 < x < 4 for x in seen) > 3)
    press(window, "P")
    assert not lab.slides.current.playing
    press(window, "Esc")
    assert (lab.slides.current.subjects, lab.slides.current.plays) == (slide.subjects, slide.plays)


@without_flow
def test_light_and_dark_are_chosen_by_slide(window, lab):
    compose(window, words("One"), words("Two"))
    window.appearance.choose("dark")
    choose_from(window.menus.slides.themes, "Light")
    press(window, "Shift+F5")
    assert pixels(window).mean() > 200
    press(window, "Right")
    assert pixels(window).mean() < 50
    press(window, "Left")
    press(window, "Esc")
    assert window.appearance.theme.name == "dark"
    choose_from(window.menus.slides.themes, "All Slides")
    assert [slide.talk.theme for slide in lab.slides.all] == ["light", "light"]
    lab.workspace.undo()
    assert [slide.talk.theme for slide in lab.slides.all] == ["light", "window"]


@without_flow
def test_a_talk_starts_playing_and_shows_a_pause(window, lab):
    assert not lab.playback.playing
    present(window, disks())
    sign = window.presenter.corners.pause
    assert (lab.playback.playing, sign.isVisible()) == (True, False)
    press(window, "Space")
    assert (lab.playback.playing, sign.isVisible()) == (False, True)


@without_flow
def test_the_overview_jumps_by_number_arrow_and_click(window, lab):
    present(window, *(words(f"Point {k}") for k in range(12)))
    overview = window.presenter.overview
    for keys, expected in (
        ("1 1 Return", 11),
        ("5 Return", 5),
        ("1 Return", 1),
        ("9 3 Return", 3),
        ("Down Right Return", 8),
        ("Left Esc", 8),
    ):
        for key in ("O", *keys.split()):
            press(window, key)
        (number,) = words_of([text_in_role(window, "number")])
        assert (number, overview.isVisible()) == (str(expected), False), keys
    press(window, "O")
    second = overview.grid.visualItemRect(overview.grid.item(1)).center()
    QTest.mouseClick(overview.grid.viewport(), LEFT, pos=second)
    press(window, "Right")
    assert (lab.slides.index, window.presenter.active) == (2, True)


def test_the_overview_covers_3d_or_goes_to_the_speaker(window):
    present(window, slide_of(Subject(), SpaceOptions()))
    press(window, "O")
    middle = np.s_[300:500, 500:900]
    wait_for(lambda: painted_with(on_the_screen(window)[middle], window, "window", 2).all())
    press(window, "Esc")
    window.presenter.show_console(window.screen())
    press(window, "O")
    assert window.presenter.overview.isVisible()
    assert window.presenter.overview.window() is window.presenter.console


@without_flow
def test_the_pointer_and_the_clock(window):
    present(window, words("One"))
    pointer, clock = window.presenter.pointer, window.presenter.corners.clock
    wait_for(lambda: pointer.shape == "hidden")
    QCursor.setPos(QCursor.pos() + QPoint(5, 5))
    wait_for(lambda: pointer.shape == "arrow")
    wait_for(lambda: pointer.shape == "hidden")
    press(window, "Ctrl+L")
    dot = QGuiApplication.overrideCursor()
    glow = dot.pixmap().toImage().pixelColor(dot.hotSpot() + QPoint(7, 0))
    assert glow.red() > 2 * glow.green()

    assert not clock.isVisible()
    press(window, "C")
    assert clock.isVisible()
    assert not clock.text().startswith("0:00")  # the arrow took over two seconds to hide


def test_the_next_slide_is_ready_with_its_3d_and_its_curves(window, lab):
    necklace = Subject(Necklace(3, 0.5))
    plot = CurvesOptions(parameter="gap", span=(0.5, 1.0))
    present(window, words("One"), slide_of(necklace, SpaceOptions(), plot))
    upcoming = lab.slides.upcoming
    wait_for(lambda: lab.flow.pictures_ahead(upcoming))
    settle(lab)
    wait_for(lambda: not window.preloader.findChild(QTimer).isActive())
    canvases = [each for each in window.findChildren(object) if each.inherits("QOpenGLWidget")]

    lab.slides.turn(1)  # and no events pass, so nothing can arrive from a worker
    assert not lab.flow.picture.is_draft
    assert lab.curves.progress(upcoming.panels[1].key) == 1
    assert len(curves(lab).traces[0].x) > 5
    assert view(window, "space").view.canvas.native in canvases
    assert view(window, "space").view.canvas.native.isValid()


@without_flow
def test_a_text_slide_shows_no_physics(window):
    compose(window, words("One", talk=FULL_FOOTER), disks())
    parts = window.sidebar, window.results, window.legend
    assert not any(part.isVisible() for part in parts)
    press(window, "PgDown")
    assert window.sidebar.isVisible()
    press(window, "PgUp")
    press(window, "Shift+F5")
    assert not any(part.isVisible() for part in parts)
    assert not footer_of(window)


@without_flow
def test_the_strip_shows_thumbnails_that_follow_edits(window, lab):
    window.appearance.choose("dark")
    compose(window, words("One"), slide_of(Subject(), ProfileOptions()))
    strip = window.slides.strip

    def card(row):
        box = strip.visualItemRect(strip.item(row)).adjusted(10, 10, -10, -25)
        return pixels(strip.viewport())[box.top() : box.bottom(), box.left() : box.right()]

    wait_for(lambda: all(np.ptp(card(row).mean(axis=-1)) > 30 for row in (0, 1)))
    plot = lab.thumbnails.of(lab.slides.all[1], "dark")
    assert Image.open(io.BytesIO(plot)).size == (640, 360)
    assert card(0).mean() < 50
    choose_from(window.menus.slides.themes, "Light")
    wait_for(lambda: card(0).mean() > 200)
    assert lab.thumbnails.of(lab.slides.all[1], "dark") is plot
