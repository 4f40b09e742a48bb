"""Programs and files that worked with a release still work. None of our inner classes is used."""

import json

import numpy as np
import pytest
from PIL import Image

from support import observing

# The release drew a meridian view in place of these slides' 3D view, which is now drawn itself.
ONLY_3D = {("sparse.tanktread", 4), ("talk.tanktread", 9), ("talk.tanktread", 10)}
MERIDIAN_WORDS = {"a", "vs", "x", "z"}


def recorded(name):
    return json.loads((observing.RECORDS / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_names_stay_and_new_arguments_are_optional_and_last():
    now = observing.api()
    for name, old in recorded("api").items():
        assert name in now
        by_place = [each for each in old if each[0] != "*"]
        assert now[name][: len(by_place)] == by_place, name
        assert set(old) <= set(now[name]), name
        assert all("=" in each for each in now[name] if each not in old), name


@pytest.mark.parametrize(("command", "old"), recorded("flags").items())
def test_flags_and_their_choices_stay(command, old):
    assert set(old) <= set(observing.flags(command))


@pytest.mark.parametrize("line", recorded("outputs"))
def test_keys_stay_and_new_columns_come_last(line):
    old, now = recorded("outputs")[line], observing.output_keys(line)
    assert set(old) <= set(now)
    if line.endswith(".csv"):
        assert now[: len(old)] == old


@pytest.mark.parametrize("slide", recorded("figure_words"))
def test_a_version_1_slide_shows_what_it_showed(slide):
    assert observing.figure_words(slide) == recorded("figure_words")[slide]
    assert observing.data_summary(slide) == pytest.approx(recorded("data")[slide], 1e-6)
    now = np.asarray(observing.figure_thumbnail(slide), float)
    with Image.open(observing.thumbnail_path(slide)) as old:
        assert now.shape == (old.height, old.width, 3)
        assert np.abs(now - np.asarray(old)).mean() < 1.5


@pytest.mark.parametrize("project", recorded("talk_words"))
def test_a_version_1_talk_says_what_it_said(project):
    pages = zip(recorded("talk_words")[project], observing.talk_words(project), strict=True)
    for number, (old, now) in enumerate(pages, 1):
        stand_in = MERIDIAN_WORDS if (project, number) in ONLY_3D else set()
        assert set(old) - stand_in <= set(now), number
