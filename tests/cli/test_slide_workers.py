"""A talk's slides are drawn by several processes, and what they share is done once."""

import multiprocessing
import os
import threading
import time
import warnings
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from pypdf import PdfReader

from tanktread.physics import InputError
from tanktread.ui.export import slide_workers
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.ui.export.movie.filming import filmed_pages
from tanktread.ui.export.movie.frames import FrameStore, faded
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.export.slide_workers import SlideWorkers
from tanktread.viewmodels.background.worker import Worker
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, ProfileOptions, TextOptions
from tanktread.viewmodels.scenes.movie import MovieOptions

BLANK = [Slide(panels=())] * 5


@pytest.fixture(autouse=True)
def nothing_is_left():
    threads = set(threading.enumerate())
    yield
    assert not multiprocessing.active_children()
    assert {each for each in threading.enumerate() if not each.name.startswith("tqdm")} <= threads


def leave_all_to_two_workers(monkeypatch):
    choose = SlideWorkers._next_slide
    monkeypatch.setattr(slide_workers, "process_count", lambda _: 3)
    monkeypatch.setattr(
        SlideWorkers,
        "_next_slide",
        lambda self, for_worker: choose(self, for_worker=True) if for_worker else None,
    )


def results_of(job):
    with SlideWorkers(BLANK) as workers:
        shares = list(workers.draw(job, (results := []).append))
    assert shares == sorted(shares)
    return results


def slow_at_first(_, number):
    time.sleep(0.3 if number == 1 else 0)
    warnings.warn(f"note {number}", stacklevel=1)
    yield 0.5
    yield number, os.getpid()


def failing(_, number):
    time.sleep(0.3 if number == 2 else 0)
    if number > 1:
        raise InputError(f"fault {number}")
    yield "drawn"


def crashing(_, number):
    if number == 3:
        os._exit(1)
    yield "drawn"


def endless(*_):
    yield 0.5
    time.sleep(600)


def process_ids(*_):
    """In a worker, as in the window's export, where the worker's own worker draws the slides."""
    with pytest.MonkeyPatch.context() as patched, warnings.catch_warnings(action="ignore"):
        leave_all_to_two_workers(patched)
        yield os.getpid(), {pid for _, pid in results_of(slow_at_first)}


def test_results_and_warnings_come_in_the_order_of_the_slides(monkeypatch):
    leave_all_to_two_workers(monkeypatch)
    with pytest.warns(UserWarning, match="note") as caught:
        numbers, processes = zip(*results_of(slow_at_first), strict=True)
    assert numbers == (1, 2, 3, 4, 5)
    assert [str(each.message) for each in caught] == [f"note {each}" for each in numbers]
    assert os.getpid() not in processes


@pytest.mark.parametrize("has_workers", [False, True])
def test_the_first_slide_that_fails_is_named(monkeypatch, has_workers):
    if has_workers:
        leave_all_to_two_workers(monkeypatch)
    with pytest.raises(InputError, match=r"^slide 2: fault 2$"):
        results_of(failing)


def test_a_slide_that_ends_its_process_is_named(monkeypatch):
    leave_all_to_two_workers(monkeypatch)
    with pytest.raises(InputError, match="slide 3: the background process ended"):
        results_of(crashing)


def test_cancelling_ends_the_workers(monkeypatch):
    leave_all_to_two_workers(monkeypatch)
    with SlideWorkers(BLANK) as workers:
        assert any(share > 0 for share in workers.draw(endless, print))
        assert len(multiprocessing.active_children()) == 2


def test_a_worker_may_have_workers():
    worker = Worker()
    try:
        ((own, others),) = filter(None, worker.run(process_ids))
    finally:
        worker.close()
    assert others.isdisjoint({own, os.getpid()})


@pytest.mark.parametrize("name", ["talk.pdf", "talk.pptx", "talk.html"])
def test_the_file_is_the_same_whichever_process_draws_it(monkeypatch, tmp_path, name):
    text = TextOptions(r"It swims at {A.speed}, or $\frac{1}{2}$")
    talk = Project((slide_of(Subject(), text, MeridianOptions()), Slide(panels=(), title="End")))
    movie = replace(TALK_MOVIES, seconds=0.12, width=320)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")  # fonts carry the time of their cutting

    def content():
        list(export_talk(target := tmp_path / name, talk, name, movie))
        if not name.endswith("pptx"):
            return target.read_bytes()
        with zipfile.ZipFile(target) as deck:
            return {each: deck.read(each) for each in deck.namelist() if each.startswith("ppt/")}

    alone = content()
    leave_all_to_two_workers(monkeypatch)
    assert content() == alone


def test_pages_share_a_font_and_keep_their_own_ligatures(tmp_path):
    titles = "Tank", "Tread", "A fine flow", "A flow is fine"
    talk = Project(tuple(Slide(panels=(), title=each) for each in titles))
    list(export_talk(tmp_path / "t.pdf", talk, "t.pdf", TALK_MOVIES))
    pages = PdfReader(tmp_path / "t.pdf", strict=True).pages
    for page, title in zip(pages, titles, strict=True):
        assert title in page.extract_text()
    first, second = (
        {font.idnum for font in page["/Resources"]["/Font"].values()} for page in pages[:2]
    )
    assert first <= second


def test_a_swinging_slider_draws_each_value_once():
    slide = slide_of(Subject(), ProfileOptions(), plays=(Play("aspect", 2, 3, period=1),))
    movie, drawn = MovieOptions(seconds=1, fps=4), []

    def page_of(step, _):
        drawn.append(step.subjects[0].swimmer.aspect)
        return TalkFigure(step, 1)

    steps = movie.steps(as_presented(slide))
    low, up, high, down = (each.copy() for each in filmed_pages(steps, movie, 20, page_of))
    assert len(drawn) == len({*drawn}) == 3
    assert [np.array_equal(up, each) for each in (low, high, down)] == [False, False, True]


def test_frames_are_kept_and_blended_exactly():
    first, second = np.random.default_rng(0).integers(0, 256, (2, 6, 8, 4), np.uint8)
    second[:3], store = first[:3], FrameStore()
    store.keep("first", first)
    store.keep("second", second)
    assert np.array_equal([store.get("first"), store.get("second")], [first, second])
    assert store.get("third") is None
    assert np.array_equal(faded(first, second, 0.25), np.rint(0.75 * first + 0.25 * second))
