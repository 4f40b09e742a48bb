"""A talk as a web page, opened from its file in Chromium."""

import io
import shutil
import threading
from contextlib import contextmanager
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tanktread.main import main
from tanktread.physics import Disks, Torus, Wall
from tanktread.ui.export.page.style import house_style
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.export.web.pictures import figures
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.pictures import stored_picture
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    FlightOptions,
    MeridianOptions,
    PictureOptions,
    SketchOptions,
    SpaceOptions,
    TextOptions,
)
from tanktread.viewmodels.scenes.motion.animation import Animation
from tanktread.viewmodels.scenes.page import sliders

HOSTILE = (
    "</script><script>window.ran = 1</script> <img src=\"//a.invalid\" onerror='window.ran = 1'> "
    "</template></title> &lt; <!-- [a](b) ${script} javascript:x one\u2028two"
)
SCREEN, UPRIGHT, SIDEWAYS = (1366, 768), (360, 640), (640, 320)
POINTS = r"""- At {A.aspect:3} it swims at **{A.speed:4}**, which is a well-known result.
- Exactly:

$$U = \frac{v_s}{2 s_0}$$"""


def photograph():
    Image.new("RGB", (90, 30), "teal").save(png := io.BytesIO(), "PNG")
    picture = PictureOptions(stored_picture(png.getvalue()), description="A tank")
    return Panel(picture, annotations=(Annotation("note", (0.5, 0.5), text='"<b>'),))


STOP_AND_ANSWER = frozenset({"stop", "answer"})
DISKS = slide_of(
    Subject(Disks(2)),
    TextOptions(POINTS),
    CurvesOptions(span=(1.5, 6.0), extras=frozenset({"marker"})),
    title="Two disks",
    talk=TalkOptions(("speed",), ("aspect",)),
    notes="Speak slowly",
)
SLIDES = (
    Slide(panels=(), title=HOSTILE, caption="שלום $x$ עולם", notes=HOSTILE),
    DISKS,
    slide_of(
        Subject(Torus(2, "1 + A cos θ", constants={"A": 0.0})),
        TextOptions("{A.aspect:3} and {A.A:3}"),
        SketchOptions(),
        talk=TalkOptions(sliders=("aspect", "A"), theme="dark"),
    ),
    slide_of(Subject(Disks(2)), MeridianOptions("none"), talk=TalkOptions(buttons=STOP_AND_ANSWER)),
    Slide(
        (Subject(Disks(2)),),
        (Panel(TextOptions(f"{{A.aspect:3}}\n\n{HOSTILE}")), photograph()),
        plays=(Play("aspect", 2, 3, period=0.5),),
    ),
)


def exported(folder, slides, flags):
    save_project(Project(slides), source := folder / "talk.tanktread")
    assert main(["export", str(source), "-o", str(folder / "talk.html"), *flags.split()]) == 0
    return folder / "talk.html"


@pytest.fixture(scope="module")
def talk(tmp_path_factory):
    flags = "--seconds 0.6 --fps 10 --pixels 640x360 --notes"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sliders, "STATES", 5)
        return exported(tmp_path_factory.mktemp("web"), SLIDES, flags)


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium")
    assert program, "these tests need Chromium, which scripts/test installs on Debian"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def opened(browser, talk):
    """Opens the talk at a slide. No page may complain, or ask for anything but itself."""
    pages, complaints = [], []

    def open_at(number, size=SCREEN, address=None, wait_until="load", **options):
        is_phone = size != SCREEN
        viewport = {"width": size[0], "height": size[1]}
        page = browser.new_page(
            viewport=viewport, is_mobile=is_phone, has_touch=is_phone, **options
        )
        pages.append(page)
        address = address or talk.as_uri()
        allowed = address, "data:", "blob:"
        page.on("pageerror", complaints.append)
        page.on("console", complaints.append)
        page.on("request", lambda r: r.url.startswith(allowed) or complaints.append(r.url))
        page.goto(f"{address}#{number}", wait_until=wait_until)
        return page

    yield open_at
    for page in pages:
        page.close()
    assert not complaints


def shown(page, selector=""):
    return page.locator(f"section:visible {selector}")


def words(locator):
    return " ".join(locator.text_content().split())


def pixels(locator):
    return np.asarray(Image.open(io.BytesIO(locator.screenshot())).convert("RGB"), int)


def touch(page, *points):
    device = page.context.new_cdp_session(page)
    for index, (x, y) in enumerate(points):
        kind = "touchMove" if index else "touchStart"
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_each_state_has_its_exact_speed_and_its_marker(opened):
    page = opened(2)
    slider, places, seen = shown(page, "input"), [], []
    for index in range(5):
        slider.fill(str(index))
        page.wait_for_function("() => !current.isDecoding")
        aspect = float(slider.get_attribute("aria-valuetext"))
        speed = f"{1 / (2 * aspect):#.4g} vₛ"
        assert f"At {aspect:g} it swims at {speed}, which is a well-known" in words(shown(page))
        assert words(shown(page, ".results")).endswith(speed)
        assert f"marker is at {aspect:#.3g}" in shown(page, "img").get_attribute("alt")
        places.append(slider.bounding_box())
        seen.append((aspect, pixels(shown(page, "img"))))
    assert [seen[0][0], seen[-1][0]] == [1.5, 6]
    assert places == places[:1] * 5
    # Only the marker differs. It goes from the left edge of the axes to their right edge.
    moved = np.abs(seen[-1][1] - seen[0][1]).max(axis=2) > 90
    columns = np.flatnonzero(moved.any(axis=0))
    assert np.ptp(columns) > 0.7 * moved.shape[1]
    assert len(columns) < 0.1 * moved.shape[1]


def test_one_slider_moves_at_a_time_and_the_other_goes_back(opened):
    page = opened(3)
    aspect, constant = shown(page, "input").all()
    saved = aspect.input_value()
    aspect.fill("4")
    expect(shown(page, ".text")).to_have_text("10 and 0")
    constant.fill("0")
    expect(shown(page, ".text")).to_have_text("2 and −2")
    expect(aspect).to_have_value(saved)
    expect(aspect).to_have_attribute("aria-valuetext", "2")


def test_text_stands_where_the_page_has_it_and_can_be_selected_and_read_aloud(opened):
    page, scale = opened(2), SCREEN[1] / 540
    with house_style():
        (box,) = (part.text for part in TalkFigure(as_presented(DISKS), 2).page.parts if part.text)
    bold = next(each for each in box.layout.runs if each.run.is_bold)
    formula = next(each for each in box.layout.runs if each.run.is_maths)
    for run, selector in ((bold, ".text strong"), (formula, ".formula svg")):
        place = shown(page, selector).bounding_box()
        assert [place["x"], place["width"]] == pytest.approx(
            [scale * run.left, scale * run.width], abs=2
        )
    place = shown(page, ".text strong").bounding_box()
    ascent = 0.928 * bold.size  # of DejaVu Sans
    assert place["y"] == pytest.approx(scale * (bold.baseline - ascent), abs=1.5)
    shown(page, "h1 strong").dblclick(position={"x": 20, "y": 20})
    assert page.evaluate("getSelection().toString()") == "Two"
    heard = shown(page).aria_snapshot()
    assert 'heading "Two disks"' in heard
    assert "U equals the fraction v sub s, over 2 s sub 0, end of fraction" in heard
    assert 'img "A plot of Speed U / vₛ against Aspect s₀.' in heard
    assert page.evaluate("[...document.fonts].every((font) => font.status !== 'error')")


def test_hostile_text_stays_text(opened):
    page, plain = opened(1), " ".join(HOSTILE.split())
    assert " ".join(page.title().split()) == plain
    assert words(shown(page, "h1")).replace("onetwo", "one two") == plain
    page.keyboard.press("n")
    expect(shown(page, "aside")).to_contain_text("</script><script>window.ran = 1</script>")
    page.keyboard.press("End")
    expect(shown(page, ".text p").first).to_have_text("3")  # in a state, too
    assert words(shown(page, ".text p").last) == plain
    assert shown(page, "img").get_attribute("alt") == 'A tank. Its notes say: "<b>.'
    assert page.evaluate("window.ran") is None
    assert page.locator("a, main script, img:not([alt])").count() == 0


def test_the_policy_forbids_the_network_and_other_scripts(browser, talk):
    page = browser.new_page()
    page.goto(talk.as_uri())
    refused = page.evaluate(
        """() => new Promise((done) => {
          const refused = [];
          addEventListener("securitypolicyviolation", (event) => {
            if (refused.push(event.effectiveDirective) === 2) done(refused.sort());
          });
          document.body.append(Object.assign(document.createElement("script"), { text: "1" }));
          fetch(location.href).catch(() => {});
        })"""
    )
    page.close()
    assert refused == ["connect-src", "script-src-elem"]


def test_keys_and_links_turn_the_slides(opened):
    page = opened(2)
    for key, number in [("ArrowRight", 3), ("Space", 4), ("End", 5), ("PageDown", 5), ("Home", 1)]:
        page.keyboard.press(key)
        assert (shown(page).get_attribute("id"), page.url[-2:]) == (str(number), f"#{number}")
    page.evaluate("location.hash = 2")
    shown(page, "input").click()
    page.wait_for_function("() => document.activeElement === document.body")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#place")).to_have_text("1/5")
    page.keyboard.press("f")
    page.wait_for_function("() => document.fullscreenElement")
    expect(opened("no-such-slide").locator("#place")).to_have_text("1/5")


def test_a_view_loops_and_gives_up_its_movie_with_its_slide(opened):
    page = opened(4)
    video = shown(page, "video")
    page.wait_for_function("() => document.querySelector('video')?.currentTime > 0.3")
    page.wait_for_function("() => document.querySelector('video').currentTime < 0.3")
    assert video.evaluate("(video) => [video.paused, video.duration]") == [False, 0.6]
    page.get_by_role("button", name="Stop").click()
    assert video.evaluate("(video) => video.paused")
    expect(shown(page, "button").last).to_have_accessible_name("Go")
    filmed = pixels(video)
    page.keyboard.press("p")
    page.get_by_role("button", name="Show the Answer").click()
    assert (page.url[-2:], page.locator("video").count()) == ("#5", 0)
    page.keyboard.press("ArrowLeft")
    assert 0 < np.abs(filmed - pixels(shown(page, "figure").first)).mean() < 8


def test_the_numbers_follow_a_flight_which_a_button_runs_back(opened, tmp_path):
    flight = slide_of(
        Subject(Torus(2, surroundings=Wall(3)), time=2.0),
        TextOptions("{A.clearance:4}"),
        FlightOptions("clearance"),
        talk=TalkOptions(buttons=frozenset({"reverse"})),
    )
    talk = exported(tmp_path, (flight,), "--seconds 0.5 --fps 5 --pixels 320x180")
    page, end = (
        opened(1, address=talk.as_uri()),
        flight.subjects[0].swimmer.fly([0, 2]).clearance[-1],
    )
    page.wait_for_function("() => current.holds(document.querySelector('video'))")
    page.evaluate("() => { document.querySelector('video').currentTime = 0.5 }")
    expect(shown(page, ".text")).to_have_text(f"{end:.4g}")
    page.get_by_role("button", name="Reverse").click()
    page.wait_for_function("() => document.querySelector('video').ended")
    expect(shown(page, ".text")).to_have_text("3")


def test_nothing_moves_unasked_if_motion_is_to_be_reduced(opened):
    page = opened(5, reduced_motion="reduce")
    page.wait_for_timeout(250)
    assert words(shown(page, ".text p").first) == "2"
    page.keyboard.press("ArrowLeft")
    assert page.locator("video").count() == 0
    page.get_by_role("button", name="Pause").click()
    page.wait_for_function("() => document.querySelector('video')?.currentTime > 0")


@pytest.mark.parametrize("size", [UPRIGHT, SIDEWAYS], ids=["upright", "sideways"])
def test_on_a_phone_a_finger_turns_slides_and_drags_sliders(opened, size):
    page, (width, height) = opened(1, size), size
    touch(page, (0.7 * width, height / 2), (0.5 * width, height / 2), (0.3 * width, height / 2))
    expect(page.locator("#place")).to_have_text("2/5")
    x, y, wide, high = shown(page, "input").bounding_box().values()
    assert (wide > 200, high >= 44, y + high / 2 < height) == (True, True, True)
    touch(page, *((x + share * wide, y + high / 2) for share in (0.25, 0.6, 1)))
    expect(shown(page, ".text")).to_contain_text("At 6 it swims at 0.08333")
    size_of_type = "(line) => parseFloat(getComputedStyle(line).fontSize)"
    assert shown(page, ".text strong").evaluate(size_of_type) > 14
    for number in range(1, 6):
        page.evaluate(f"goTo({number})")
        assert page.evaluate("document.documentElement.scrollWidth") == width


@contextmanager
def served_up_to(content, length):
    """Serves `content`, but holds back all after `length` until the event is set."""
    go_on = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(content[:length])
            go_on.wait()
            self.wfile.write(content[length:])

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.timeout = 30
        (thread := threading.Thread(target=server.handle_request)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", go_on
        finally:
            go_on.set()
            thread.join()


def test_the_slides_show_while_the_rest_is_still_on_its_way(opened, talk):
    content = talk.read_bytes()
    with served_up_to(content, content.index(b"<template") + 100) as (address, go_on):
        page = opened(2, address=address, wait_until="commit")
        expect(page.locator("#place")).to_have_text("2/5")
        expect(shown(page, "img")).to_be_visible()
        expect(shown(page, "input")).to_be_disabled()
        go_on.set()
        expect(shown(page, "input")).to_be_enabled()


def test_with_no_script_the_slides_stand_one_below_the_other(opened):
    assert shown(opened(1, java_script_enabled=False)).count() == 5


def test_notes_and_movies_can_be_left_out(tanktread, tmp_path):
    save_project(Project((replace(SLIDES[3], notes="A secret"),)), "talk.tanktread")
    assert tanktread("export talk.tanktread -o talk.html --stills")[0] == 0
    page = (tmp_path / "talk.html").read_text(encoding="utf-8")
    assert ["<img" in page, "secret" in page, "<template" in page] == [True, False, False]
    for flag, name in (("--notes", "talk.pptx"), ("--stills", "talk.mp4")):
        status, _, message = tanktread(f"export talk.tanktread -o {name} {flag}")
        assert (status, f"{flag} is for" in message) == (2, True)


def test_a_still_of_a_swimmer_that_crosses_the_view_is_framed_as_its_movie():
    slide = slide_of(Subject(Torus(), frame="lab"), SpaceOptions(layers=frozenset()))
    with house_style():
        drawn = TalkFigure(as_presented(slide), 1)
    (space,), moving = drawn.spaces, Animation(Torus())
    printed = space.frame
    moving.show({"view": space.scene})
    moving.advance(0.0, 0.0, {})
    figures(drawn, [], 640)
    assert space.frame.zoom == moving.frames()["view"].zoom > 1.4 * printed.zoom
