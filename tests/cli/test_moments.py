"""Exports of one moment of a flight, and movies that follow it."""

import csv
import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from tanktread.physics import Torus, Wall
from tanktread.ui.export.movie.filming import filmed_pages
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import MeridianOptions, SketchOptions, TextOptions
from tanktread.viewmodels.scenes.movie import MovieOptions

AT_A_WALL = "export torus --surroundings wall --clearance 3"


def rows(name):
    with Path(name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_data_are_of_the_moment_which_may_have_a_unit(tanktread):
    real = "--radius 2mm --surface-speed 4mm/s"
    assert tanktread(f"{AT_A_WALL} {real} --time 5s --view profile -o then.csv")[0] == 0
    row = rows("then.csv")[0]
    assert float(row["clearance"]) == pytest.approx(0.25274, abs=5e-6)
    assert (float(row["moment"]), row["time_unit"]) == (pytest.approx(5), "s")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("5s", "needs real units"),
        ("5mm --radius 1mm --spin-rate 1Hz", "such as 20 s"),
        ("1e13", "within ±1e+12"),
    ],
)
def test_a_time_that_cannot_be_used_is_refused(tanktread, flags, message):
    status, _, problem = tanktread(f"{AT_A_WALL} --time {flags} -o then.csv")
    assert status
    assert message in problem


@pytest.mark.filterwarnings("always::tanktread.physics.ClearanceWarning")
def test_a_figure_past_the_stop_says_so_and_opens_again_at_its_moment(tanktread):
    status, _, problem = tanktread(f"{AT_A_WALL} --time 30 --view flight -o then.svg")
    assert (status, "the flight stops at time 18.196" in problem) == (0, True)
    assert ">t = 30.0<" in Path("then.svg").read_text(encoding="utf-8")
    (subject,) = open_project("then.svg").slides[0].subjects
    assert (subject.time, subject.swimmer) == (30, Torus(2, surroundings=Wall(3)))


def test_the_pages_of_a_movie_follow_the_flight_to_the_moment():
    torus = Torus(2, surroundings=Wall(3))
    slide = slide_of(
        Subject(torus, time=10.0), MeridianOptions("none"), TextOptions("{A.clearance:3}")
    )
    movie, drawn, quoted = MovieOptions(seconds=3, fps=1), [], []

    def page_of(slide, scales):
        page = JournalFigure(slide, scales)
        drawn.append(page.flows[0].plane.domain.surroundings.level)
        quoted.append(float(page.parts[1].box.content.blocks[0].runs[0].text))
        return page

    assert len(list(filmed_pages(movie.steps(slide), movie, 40, page_of))) == 3
    clearances = torus.fly([0, 5, 10], 1e-6).clearance
    assert drawn == pytest.approx(-1 - clearances, abs=1e-5)
    assert quoted == pytest.approx(clearances, rel=5e-3)


def test_a_talk_has_the_numbers_of_the_moment(tanktread):
    later = Subject(Torus(2, surroundings=Wall(3)), time=10.0)
    slide = slide_of(
        later, SketchOptions(), TextOptions("At {A.clearance:3}"), talk=TalkOptions(("speed",))
    )
    save_project(Project((slide, slide)), "talk.tanktread")
    assert tanktread("export talk.tanktread -o talk.pdf")[0] == 0
    text = PdfReader("talk.pdf").pages[0].extract_text()
    assert "0.253" in text
    speed = Torus(2, surroundings=Wall(0.25274)).solve(1e-6).speed
    assert float(re.search(r"Speed\s*([0-9.]+)", text)[1]) == pytest.approx(speed, rel=1e-3)


def test_a_flow_that_is_the_same_at_every_moment_is_titled_with_its_time(tanktread):
    assert tanktread("export torus --steer 0.5 --time 20 -o later.svg")[0] == 0
    assert "t = 20.0 a/v" in Path("later.svg").read_text(encoding="utf-8")
